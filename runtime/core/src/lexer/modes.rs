//! What the loop asks of the state that rules remember: the mode and its stack, the class of the previous
//! token, what has been inserted at the current offset, and the layout.

use super::inserted::Inserted;
use super::openers::Openers;
use crate::engine::layout::Layout;
use crate::text::AutoTraits;
use crate::text::error::ErrorKind;

/// Stands for the mode that a [`ModeChange`] finds.
pub const CURRENT: u16 = u16::MAX;

/// What a rule does to the modes, which are given by their numbers.
#[derive(Clone, Copy)]
pub struct ModeChange {
    /// 1 for a push, -1 for a pop, and otherwise 0.
    pub step: i8,
    /// The mode that a push saves, or else 0.
    pub saved: u16,
    /// The mode to go on in. It is 0 for a pop.
    pub entered: u16,
}

/// What a lexer remembers from one match to the next. The defaults are those of `()`, which stands
/// for a grammar that remembers nothing.
pub trait Modes: Clone + AutoTraits {
    /// The state at the start of the input.
    const INITIAL: Self;

    /// The number of the current mode.
    #[inline(always)]
    fn number(&self) -> usize {
        0
    }

    /// How many modes are on the stack.
    #[inline(always)]
    fn depth(&self) -> usize {
        0
    }

    /// Makes the whole change, or none of it if the stack is full or empty.
    #[inline(always)]
    fn apply(&mut self, _change: ModeChange) -> Result<(), ErrorKind> {
        Ok(())
    }

    /// The class of the previous token.
    #[inline(always)]
    fn previous(&self) -> u16 {
        0
    }

    /// Sets the class of the previous token.
    #[inline(always)]
    fn set_previous(&mut self, _class: u16) {}

    /// What has been inserted at `offset` of the whole input.
    #[inline(always)]
    fn inserted(&self, _offset: usize) -> Inserted {
        Inserted::NONE
    }

    /// Changes what has been inserted at `offset`, and forgets any other offset.
    #[inline(always)]
    fn update_inserted(&mut self, _offset: usize, _change: impl FnOnce(&mut Inserted)) {}

    /// The layout, if the grammar has one.
    #[inline(always)]
    fn layout(&self) -> &[Layout] {
        &[]
    }

    /// The same, to change.
    #[inline(always)]
    fn layout_mut(&mut self) -> &mut [Layout] {
        &mut []
    }

    /// What pushed each mode, if the grammar records that.
    #[inline(always)]
    fn openers_mut(&mut self) -> &mut [Openers] {
        &mut []
    }

    /// Notes that the input has ended. It returns `true` once if the stack is not empty.
    #[inline(always)]
    fn reach_end(&mut self) -> bool {
        false
    }

    /// Whether [`Self::reach_end`] has been called.
    #[inline(always)]
    fn has_reached_end(&self) -> bool {
        false
    }

    /// Forgets the end of the input, all insertions and the blanks just passed, as `seek` must.
    #[inline]
    fn forget_place(&mut self) {}

    /// The whole state of a lexer at `offset`, in few words that do not depend on that offset.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    fn pack(&self, _offset: usize) -> impl Iterator<Item = u64> {
        core::iter::empty()
    }

    /// About how many of those words a deep nesting takes.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    fn words_for_depth(&self) -> usize {
        0
    }

    /// The inverse of [`Self::pack`]. No words stand for [`Self::INITIAL`].
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    fn unpack(_words: &[u64], _offset: usize) -> Self {
        Self::INITIAL
    }

    /// Becomes a copy of `other`, at a cost that grows only with the depths of the two.
    #[inline]
    fn copy_from(&mut self, _other: &Self) {}
}

impl Modes for () {
    const INITIAL: Self = ();
}
