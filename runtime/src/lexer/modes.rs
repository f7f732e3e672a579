//! The current mode and the stack of modes to return to, and what else rules remember: the previous
//! token, and which have inserted their token here.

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

    /// Room for one [`Spent`], if a rule inserts a token only once at a place.
    #[doc(hidden)]
    type Spent: Copy + AsRef<[Spent]> + AsMut<[Spent]> + Plain;

    /// With nothing spent.
    #[doc(hidden)]
    const UNSPENT: Self::Spent;
    /// All zero.
    #[doc(hidden)]
    const EMPTY_STACK: Self::Stack;
    /// How many a stack holds.
    #[doc(hidden)]
    const MAX_DEPTH: usize;
    /// By number, so `Initial` comes first.
    #[doc(hidden)]
    const ALL: &'static [Self];
    /// The bits that one takes on the stack, a power of two.
    #[doc(hidden)]
    const BITS: usize;

    /// Its place in `ALL`.
    #[doc(hidden)]
    fn __number(self) -> usize;
}

/// The rules that have inserted their token at one offset of the input.
#[derive(Clone, Copy)]
pub struct Spent {
    offset: usize,
    rules: u64,
}

impl Spent {
    /// No rule has.
    pub const NONE: Self = Self { offset: 0, rules: 0 };
}

/// What a lexer stores about modes and context: `()` if it has none.
pub trait Modes: Clone + Plain {
    /// At the start of the input.
    const INITIAL: Self;

    /// The number of the current mode.
    #[inline(always)]
    fn number(&self) -> usize {
        0
    }

    /// The class of the previous token.
    #[inline(always)]
    fn previous(&self) -> u16 {
        0
    }

    /// Sets that.
    #[inline(always)]
    fn set_previous(&mut self, _class: u16) {}

    /// A bit for each rule that is spent at `offset`. After the end has been closed, `None`.
    #[inline(always)]
    fn spent(&self, _offset: usize) -> Option<u64> {
        Some(0)
    }

    /// Adds such bits.
    #[inline(always)]
    fn spend(&mut self, _offset: usize, _rules: u64) {}

    /// At the end of the input: whether the stack is not empty, and this is the first time asked.
    #[inline(always)]
    fn close(&mut self) -> bool {
        false
    }

    /// The end of the input, or any place, may be reached again.
    #[inline]
    fn reopen(&mut self) {}

    /// All that it holds for a lexer at `offset`, as few numbers that do not depend on that.
    fn pack(&self, _offset: usize) -> impl Iterator<Item = u64> {
        core::iter::empty()
    }

    /// The inverse of [`Self::pack`].
    fn unpack(_numbers: &[u64], _offset: usize) -> Self {
        Self::INITIAL
    }

    /// Becomes a copy of `other`, at a cost that grows only with its depth.
    #[inline]
    fn copy_from(&mut self, _other: &Self) {}
}

impl Modes for () {
    const INITIAL: Self = ();
}

/// The modes of a lexer that has some, or that has context.
#[derive(Clone)]
pub struct ModeStack<M: LexerMode> {
    pub(crate) current: M,
    is_closed: bool,
    previous: u16,
    depth: u32,
    spent: M::Spent,
    stack: M::Stack,
}

impl<M: LexerMode> Modes for ModeStack<M> {
    const INITIAL: Self = Self {
        current: M::ALL[0],
        is_closed: false,
        previous: 0,
        depth: 0,
        spent: M::UNSPENT,
        stack: M::EMPTY_STACK,
    };

    #[inline(always)]
    fn number(&self) -> usize {
        self.current.__number()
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
    fn spent(&self, offset: usize) -> Option<u64> {
        let spent = self.spent.as_ref().first().filter(|spent| spent.offset == offset);
        (!self.is_closed).then_some(spent.map_or(0, |spent| spent.rules))
    }

    #[inline(always)]
    fn spend(&mut self, offset: usize, rules: u64) {
        let rules = rules | self.spent(offset).unwrap_or(0);
        self.spent.as_mut().fill(Spent { offset, rules });
    }

    #[inline]
    fn close(&mut self) -> bool {
        !core::mem::replace(&mut self.is_closed, true) && self.depth > 0
    }

    #[inline]
    fn reopen(&mut self) {
        self.is_closed = false;
        self.spent = M::UNSPENT;
    }

    fn pack(&self, offset: usize) -> impl Iterator<Item = u64> {
        let head = (self.number() as u64) << 17
            | u64::from(self.previous) << 1
            | u64::from(self.is_closed);
        let stack = (0..self.depth()).map(|level| self.number_at(level) as u64);
        [head, self.spent(offset).unwrap_or(0)].into_iter().chain(stack)
    }

    fn unpack(numbers: &[u64], offset: usize) -> Self {
        let (&[head, spent, ref stack @ ..], mut modes) = (numbers, Self::INITIAL) else {
            return Self::INITIAL;
        };
        for &number in stack {
            // They came from a stack of this size.
            _ = modes.switch_and_push(M::ALL[number as usize], modes.current);
        }
        modes.spend(offset, spent);
        Self {
            current: M::ALL[(head >> 17) as usize],
            previous: (head >> 1) as u16,
            is_closed: head & 1 == 1,
            ..modes
        }
    }

    #[inline]
    fn copy_from(&mut self, other: &Self) {
        self.current = other.current;
        self.is_closed = other.is_closed;
        self.previous = other.previous;
        self.depth = other.depth;
        self.spent = other.spent;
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
        self.switch_and_push(self.current, mode)
    }

    /// Saves `saved`, and enters `mode`. If the stack is full, it does neither.
    #[inline]
    pub fn switch_and_push(&mut self, saved: M, mode: M) -> Result<(), ErrorKind> {
        if self.depth() == M::MAX_DEPTH {
            return Err(ErrorKind::TooDeep);
        }
        let (byte, bit) = self.free_slot();
        let number = saved.__number();
        self.current = mode;
        let stack = self.stack.as_mut();
        stack[byte] = stack[byte] & !(Self::MASK << bit) as u8 | (number << bit) as u8;
        if M::BITS > 8 {
            stack[byte + 1] = (number >> 8) as u8;
        }
        self.depth += 1;
        Ok(())
    }

    /// Returns to the mode that was saved last.
    #[inline]
    pub fn pop(&mut self) -> Result<(), ErrorKind> {
        self.depth = self.depth.checked_sub(1).ok_or(ErrorKind::Unbalanced)?;
        self.current = M::ALL[self.number_at(self.depth())];
        Ok(())
    }

    #[inline(always)]
    fn number_at(&self, level: usize) -> usize {
        let (byte, bit) = (level * M::BITS / 8, level * M::BITS % 8);
        let high = if M::BITS > 8 { usize::from(self.stack.as_ref()[byte + 1]) << 8 } else { 0 };
        (high | usize::from(self.stack.as_ref()[byte])) >> bit & Self::MASK
    }
}

/// The mode, its stack and the previous token, from [`save_modes`](crate::Lexer::save_modes). It borrows nothing, so an editor can keep one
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
    previous: u16,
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
        let mut saved = SavedModes {
            current: self.current,
            previous: self.previous,
            depth: self.depth,
            stack: self.stack,
        };
        let (byte, bit) = self.free_slot();
        if let [partly_used, unused @ ..] = &mut saved.stack.as_mut()[byte..] {
            *partly_used &= (1 << bit) - 1;
            unused.fill(0);
        }
        saved
    }

    pub(crate) fn restore(
        &mut self,
        &SavedModes { current, previous, depth, stack }: &SavedModes<M>,
    ) {
        *self = Self { current, is_closed: false, previous, depth, spent: self.spent, stack };
    }
}
