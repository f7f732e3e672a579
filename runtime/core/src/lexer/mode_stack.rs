//! The current mode and the stack of modes to return to. What else rules remember is kept with them.

use super::inserted::Inserted;
use super::lexer_mode::{Array, LexerMode};
use super::modes::{CURRENT, ModeChange, Modes};
use super::openers::Openers;
use crate::engine::layout::Layout;
use crate::text::error::ErrorKind;

/// The state of the modes in a grammar that has modes, asks for the previous token, inserts tokens
/// or has a layout.
#[derive(Clone)]
pub struct ModeStack<M: LexerMode> {
    pub(crate) current: M,
    pub(super) has_reached_end: bool,
    pub(super) previous: u16,
    pub(super) depth: u32,
    pub(super) insertions: M::Insertions,
    pub(super) layout: M::Layout,
    pub(super) openers: M::Openers,
    /// The number of each saved mode in `BITS` bits. All bits above `depth` are zero.
    pub(super) stack: M::Stack,
}

impl<M: LexerMode> Modes for ModeStack<M> {
    const INITIAL: Self = Self {
        current: M::ALL[0],
        has_reached_end: false,
        previous: 0,
        depth: 0,
        insertions: Array::INITIAL,
        layout: Array::INITIAL,
        openers: Array::INITIAL,
        stack: Array::INITIAL,
    };

    #[inline(always)]
    fn number(&self) -> usize {
        self.current.__number()
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        self.depth as usize
    }

    /// Pushes and pops come too irregularly for a branch between them, so both take the same steps.
    #[inline(always)]
    fn apply(&mut self, ModeChange { step, saved, entered }: ModeChange) -> Result<(), ErrorKind> {
        let [saved, mut entered] =
            [saved, entered].map(|it| if it == CURRENT { self.number() as u64 } else { it.into() });
        if step != 0 {
            let depth = self.depth.wrapping_add_signed(step.into());
            if depth as usize > M::MAX_DEPTH {
                return Err(if step > 0 { ErrorKind::TooDeep } else { ErrorKind::Unbalanced });
            }
            let bit = depth.min(self.depth) as usize * Self::BITS;
            let word = &mut self.stack.as_mut()[bit / 64];
            let popped = *word >> (bit % 64);
            *word ^= (popped | saved) << (bit % 64);
            (self.depth, entered) = (depth, entered | popped);
        }
        self.current = M::ALL[entered as usize];
        Ok(())
    }

    #[inline(always)]
    fn previous(&self) -> u16 {
        self.previous
    }

    #[inline(always)]
    fn set_previous(&mut self, class: u16) {
        self.previous = class;
    }

    #[inline(always)]
    fn inserted(&self, offset: usize) -> Inserted {
        match *self.insertions.as_ref() {
            [(at, inserted)] if at == offset => inserted,
            _ => Inserted::NONE,
        }
    }

    #[inline(always)]
    fn update_inserted(&mut self, offset: usize, change: impl FnOnce(&mut Inserted)) {
        let mut inserted = self.inserted(offset);
        change(&mut inserted);
        self.insertions.as_mut().fill((offset, inserted));
    }

    #[inline(always)]
    fn layout(&self) -> &[Layout] {
        self.layout.as_ref()
    }

    #[inline(always)]
    fn layout_mut(&mut self) -> &mut [Layout] {
        self.layout.as_mut()
    }

    #[inline(always)]
    fn openers_mut(&mut self) -> &mut [Openers] {
        self.openers.as_mut()
    }

    #[inline]
    fn reach_end(&mut self) -> bool {
        !core::mem::replace(&mut self.has_reached_end, true) && self.depth > 0
    }

    #[inline(always)]
    fn has_reached_end(&self) -> bool {
        self.has_reached_end
    }

    #[inline]
    fn forget_place(&mut self) {
        self.has_reached_end = false;
        self.insertions = Array::INITIAL;
        self.layout_mut().iter_mut().for_each(Layout::forget_width);
    }

    fn pack(&self, offset: usize) -> impl Iterator<Item = u64> {
        let head = u64::from(self.has_reached_end) << 63
            | u64::from(self.depth) << 32
            | u64::from(self.previous) << 16
            | self.number() as u64;
        let stack = self.stack.as_ref()[..self.used_words()].iter().copied();
        let inserted = Some(self.inserted(offset)).filter(|&it| it != Inserted::NONE);
        let layout = self.layout().iter().flat_map(Layout::pack);
        let openers = self.openers.as_ref().iter().flat_map(|it| it.pack(self.depth()));
        let optional = layout.chain(openers).chain(inserted.into_iter().flat_map(Inserted::words));
        [head].into_iter().chain(stack).chain(optional)
    }

    fn words_for_depth(&self) -> usize {
        // Ordinary code has a few blocks open, and an edit in it should be as quick as in any other.
        self.used_words() + self.layout().first().map_or(0, |layout| layout.depth() / 8)
    }

    fn unpack(words: &[u64], offset: usize) -> Self {
        let &[head, ref rest @ ..] = words else { return Self::INITIAL };
        let mut modes = Self {
            current: M::ALL[usize::from(head as u16)],
            has_reached_end: head >> 63 == 1,
            previous: (head >> 16) as u16,
            depth: (head << 1 >> 33) as u32,
            ..Self::INITIAL
        };
        let (stack, rest) = rest.split_at(modes.used_words());
        modes.stack.as_mut()[..stack.len()].copy_from_slice(stack);
        let (mut rest, depth) = (rest.iter(), modes.depth());
        let words = &mut rest.by_ref().copied();
        modes.layout_mut().iter_mut().for_each(|layout| layout.unpack(words));
        modes.openers_mut().iter_mut().for_each(|openers| openers.unpack(depth, words));
        let inserted = rest.as_slice().try_into().map_or(Inserted::NONE, Inserted::from_words);
        modes.update_inserted(offset, |it| *it = inserted);
        modes
    }

    #[inline]
    fn copy_from(&mut self, other: &Self) {
        let used = self.used_words().max(other.used_words());
        if used > 0 {
            self.stack.as_mut()[..used].copy_from_slice(&other.stack.as_ref()[..used]);
        }
        self.current = other.current;
        self.has_reached_end = other.has_reached_end;
        self.previous = other.previous;
        self.depth = other.depth;
        self.insertions = other.insertions;
        if let ([layout], [other]) = (self.layout.as_mut(), other.layout()) {
            layout.copy_from(other);
        }
        if let ([openers], [theirs]) = (self.openers.as_mut(), other.openers.as_ref()) {
            openers.copy_from(theirs, other.depth());
        }
    }
}

impl<M: LexerMode> ModeStack<M> {
    /// The bits of one mode on the stack. As a power of two, they never straddle two words.
    const BITS: usize = (((M::ALL.len() - 1) | 1).ilog2() as usize + 1).next_power_of_two();

    #[inline(always)]
    fn used_words(&self) -> usize {
        (self.depth() * Self::BITS).div_ceil(64)
    }

    /// Saves the current mode, and enters `mode`.
    #[inline]
    pub(crate) fn push(&mut self, mode: M) -> Result<(), ErrorKind> {
        let level = self.depth() + 1;
        self.openers_mut().iter_mut().for_each(|it| it.record(level, None));
        self.apply(ModeChange { step: 1, saved: CURRENT, entered: mode.__number() as u16 })
    }

    /// Returns to the mode that was saved last.
    #[inline]
    pub(crate) fn pop(&mut self) -> Result<(), ErrorKind> {
        self.apply(ModeChange { step: -1, saved: 0, entered: 0 })
    }
}
