//! The generated enum of modes, which also chooses the size of each part of a lexer's state.

use core::fmt::Debug;
use core::hash::Hash;
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::inserted::Inserted;
use super::openers::Openers;
use crate::engine::layout::Layout;
use crate::text::AutoTraits;

/// The enum of a lexer's modes, which the derive adds. Do not implement it yourself.
///
/// ```
/// fn is_as_new<M: maxmunch::LexerMode>(saved: &maxmunch::SavedModes<M>) -> bool {
///     *saved == Default::default()
/// }
/// ```
pub trait LexerMode:
    Copy + Eq + Hash + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static
{
    /// An array of enough words for `MAX_DEPTH` modes.
    #[doc(hidden)]
    type Stack: Array<u64> + Eq + Hash;
    /// An offset with what was inserted there. This and the next two are arrays of one value, or of
    /// none in a grammar that needs none.
    #[doc(hidden)]
    type Insertions: Array<(usize, Inserted)>;
    /// The lines and blocks.
    #[doc(hidden)]
    type Layout: Array<Layout> + Eq + Hash;
    /// What pushed each mode.
    #[doc(hidden)]
    type Openers: Array<Openers>;

    /// How many modes the stack holds.
    #[doc(hidden)]
    const MAX_DEPTH: usize;
    /// The modes by number, so `Initial` comes first.
    #[doc(hidden)]
    const ALL: &'static [Self];

    /// The index of this mode in `ALL`.
    #[doc(hidden)]
    fn __number(self) -> usize;
}

/// An array of `V` whose length the macro chooses.
pub trait Array<V>: Copy + AsRef<[V]> + AsMut<[V]> + AutoTraits {
    /// The array in a new lexer.
    const INITIAL: Self;
}

impl<const N: usize> Array<u64> for [u64; N] {
    const INITIAL: Self = [0; N];
}

impl<const N: usize> Array<(usize, Inserted)> for [(usize, Inserted); N] {
    const INITIAL: Self = [(0, Inserted::NONE); N];
}

impl<const N: usize> Array<Layout> for [Layout; N] {
    const INITIAL: Self = [Layout::START; N];
}

impl<const N: usize> Array<Openers> for [Openers; N] {
    const INITIAL: Self = [Openers::UNKNOWN; N];
}
