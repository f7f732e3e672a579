//! The current mode, and the stack of modes to return to.

use core::fmt::{self, Debug};
use core::hash::Hash;
use core::panic::{RefUnwindSafe, UnwindSafe};

use crate::text::Plain;
use crate::text::error::ErrorKind;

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
    /// The bytes of a stack.
    #[doc(hidden)]
    type Stack: Copy + Eq + Hash + AsRef<[u8]> + AsMut<[u8]> + Plain;

    /// All zero.
    #[doc(hidden)]
    const EMPTY_STACK: Self::Stack;
    /// How many a stack holds.
    #[doc(hidden)]
    const MAX_DEPTH: usize;
    /// By entry, so `Initial` comes first.
    #[doc(hidden)]
    const ALL: &'static [Self];
    /// The bits that one takes on the stack, a power of two.
    #[doc(hidden)]
    const BITS: usize;

    /// The mode's entry in the automaton.
    #[doc(hidden)]
    fn __entry(self) -> usize;
}

/// What a lexer stores about modes: `()` if it has none.
pub trait Modes: Clone + Plain {
    /// Whether an input can end with something left open.
    const HAS_STACK: bool;
    /// At the start of the input.
    const INITIAL: Self;

    /// The current mode's entry in the automaton.
    #[inline(always)]
    fn entry(&self) -> usize {
        0
    }

    /// At the end of the input: whether the stack is not empty, and this is the first time asked.
    #[inline]
    fn take_unclosed(&mut self) -> bool {
        false
    }

    /// The entries on the stack, and then the current one.
    fn entries(&self) -> impl Iterator<Item = u16> {
        core::iter::empty()
    }

    /// The inverse of [`Self::entries`].
    fn from_entries(_entries: &[u16]) -> Self {
        Self::INITIAL
    }

    /// The end of the input may be reached again.
    #[inline]
    fn reopen(&mut self) {}

    /// Becomes a copy of `other`, at a cost that grows only with its depth.
    #[inline]
    fn copy_from(&mut self, _other: &Self) {}
}

impl Modes for () {
    const HAS_STACK: bool = false;
    const INITIAL: Self = ();
}

/// The modes of a lexer that has some.
#[derive(Clone)]
pub struct ModeStack<M: LexerMode> {
    pub(crate) current: M,
    reported_unclosed: bool,
    depth: u32,
    stack: M::Stack,
}

impl<M: LexerMode> Modes for ModeStack<M> {
    const HAS_STACK: bool = true;
    const INITIAL: Self =
        Self { current: M::ALL[0], reported_unclosed: false, depth: 0, stack: M::EMPTY_STACK };

    #[inline(always)]
    fn entry(&self) -> usize {
        self.current.__entry()
    }

    #[inline]
    fn take_unclosed(&mut self) -> bool {
        !core::mem::replace(&mut self.reported_unclosed, true) && self.depth > 0
    }

    fn entries(&self) -> impl Iterator<Item = u16> {
        (0..self.depth())
            .map(|level| self.entry_at(level))
            .chain([self.entry()])
            .map(|entry| entry as u16)
    }

    fn from_entries(entries: &[u16]) -> Self {
        let mut modes = Self { current: M::ALL[usize::from(entries[0])], ..Self::INITIAL };
        // They came from a stack of this size.
        entries[1..].iter().for_each(|&entry| _ = modes.push(M::ALL[usize::from(entry)]));
        modes
    }

    #[inline]
    fn reopen(&mut self) {
        self.reported_unclosed = false;
    }

    #[inline]
    fn copy_from(&mut self, other: &Self) {
        self.current = other.current;
        self.reported_unclosed = other.reported_unclosed;
        self.depth = other.depth;
        if other.depth > 0 {
            let used = (other.depth as usize * M::BITS).div_ceil(8);
            self.stack.as_mut()[..used].copy_from_slice(&other.stack.as_ref()[..used]);
        }
    }
}

impl<M: LexerMode> ModeStack<M> {
    const MASK: usize = (1 << M::BITS) - 1;

    #[inline(always)]
    pub(crate) fn depth(&self) -> usize {
        self.depth as usize
    }

    /// The byte at which the entry above the top starts, and its first bit there.
    #[inline(always)]
    fn free_slot(&self) -> (usize, usize) {
        let bit = self.depth() * M::BITS;
        (bit / 8, bit % 8)
    }

    /// Enters `mode`, and leaves the stack alone.
    #[inline]
    pub fn switch(&mut self, mode: M) -> Result<(), ErrorKind> {
        self.current = mode;
        Ok(())
    }

    /// Saves the current mode, and enters `mode`.
    #[inline]
    pub fn push(&mut self, mode: M) -> Result<(), ErrorKind> {
        if self.depth() == M::MAX_DEPTH {
            return Err(ErrorKind::TooDeep);
        }
        let (byte, bit) = self.free_slot();
        let entry = core::mem::replace(&mut self.current, mode).__entry();
        let stack = self.stack.as_mut();
        stack[byte] = stack[byte] & !(Self::MASK << bit) as u8 | (entry << bit) as u8;
        if M::BITS > 8 {
            stack[byte + 1] = (entry >> 8) as u8;
        }
        self.depth += 1;
        Ok(())
    }

    /// Returns to the mode that was saved last.
    #[inline]
    pub fn pop(&mut self) -> Result<(), ErrorKind> {
        self.depth = self.depth.checked_sub(1).ok_or(ErrorKind::Unbalanced)?;
        self.current = M::ALL[self.entry_at(self.depth())];
        Ok(())
    }

    #[inline(always)]
    fn entry_at(&self, level: usize) -> usize {
        let (byte, bit) = (level * M::BITS / 8, level * M::BITS % 8);
        let high = if M::BITS > 8 { usize::from(self.stack.as_ref()[byte + 1]) << 8 } else { 0 };
        (high | usize::from(self.stack.as_ref()[byte])) >> bit & Self::MASK
    }
}

/// The mode and its stack, from [`save_modes`](crate::Lexer::save_modes). It borrows nothing, so an editor can keep one
/// for each line. The default is that of a new lexer.
///
/// ```
/// #[derive(maxmunch::Lexer, Debug, PartialEq)]
/// #[lexer(modes(Comment))]
/// enum Token {
///     #[token("/*", push(Comment))]
///     Open,
///     #[regex(".+", mode(Comment))]
///     Text,
/// }
///
/// let mut first_line = Token::lexer("/*");
/// first_line.next();
/// let saved: maxmunch::SavedModes<TokenMode> = first_line.save_modes();
/// let mut second_line = Token::lexer("note");
/// second_line.restore_modes(&saved);
/// assert_eq!(second_line.next(), Some(Ok(Token::Text)));
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct SavedModes<M: LexerMode> {
    current: M,
    depth: u32,
    /// Zero above `depth`.
    #[cfg(not(doc))]
    stack: M::Stack,
}

impl<M: LexerMode> Default for SavedModes<M> {
    fn default() -> Self {
        ModeStack::INITIAL.save()
    }
}

impl<M: LexerMode> Debug for SavedModes<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { current, depth, .. } = self;
        f.debug_struct("SavedModes")
            .field("mode", current)
            .field("depth", depth)
            .finish_non_exhaustive()
    }
}

impl<M: LexerMode> ModeStack<M> {
    pub(crate) fn save(&self) -> SavedModes<M> {
        let mut saved = SavedModes { current: self.current, depth: self.depth, stack: self.stack };
        let (byte, bit) = self.free_slot();
        if let [partly_used, unused @ ..] = &mut saved.stack.as_mut()[byte..] {
            *partly_used &= (1 << bit) - 1;
            unused.fill(0);
        }
        saved
    }

    pub(crate) fn restore(&mut self, &SavedModes { current, depth, stack }: &SavedModes<M>) {
        *self = Self { current, reported_unclosed: false, depth, stack };
    }
}
