//! The current mode, and the stack of modes to return to.

use super::Lexer;
use super::generated::shown::Token;
use crate::text::error::{Error, ErrorKind};

/// The generated enum of a lexer's modes.
pub trait Mode: Copy + 'static {
    /// By entry, so `Initial` comes first.
    const ALL: &'static [Self];
    /// The bits that one takes on the stack, a power of two.
    const BITS: usize;

    /// The mode's entry in the automaton.
    fn entry(self) -> usize;
}

/// What a lexer stores about modes: `()` if it has none.
pub trait Modes: Clone + 'static {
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

    /// Becomes a copy of `other`, at a cost that grows only with its depth.
    #[inline]
    fn copy_from(&mut self, _other: &Self) {}
}

impl Modes for () {
    const HAS_STACK: bool = false;
    const INITIAL: Self = ();
}

/// The modes of a lexer whose stack holds `DEPTH`, packed into `BYTES`.
#[derive(Clone)]
pub struct ModeStack<M, const DEPTH: usize, const BYTES: usize> {
    pub(crate) current: M,
    reported_unclosed: bool,
    depth: u32,
    stack: [u8; BYTES],
}

impl<M: Mode, const DEPTH: usize, const BYTES: usize> Modes for ModeStack<M, DEPTH, BYTES> {
    const HAS_STACK: bool = true;
    const INITIAL: Self =
        Self { current: M::ALL[0], reported_unclosed: false, depth: 0, stack: [0; BYTES] };

    #[inline(always)]
    fn entry(&self) -> usize {
        self.current.entry()
    }

    #[inline]
    fn take_unclosed(&mut self) -> bool {
        !core::mem::replace(&mut self.reported_unclosed, true) && self.depth > 0
    }

    #[inline]
    fn copy_from(&mut self, other: &Self) {
        self.current = other.current;
        self.reported_unclosed = other.reported_unclosed;
        self.depth = other.depth;
        if other.depth > 0 {
            let used = (other.depth as usize * M::BITS).div_ceil(8);
            self.stack[..used].copy_from_slice(&other.stack[..used]);
        }
    }
}

impl<M: Mode, const DEPTH: usize, const BYTES: usize> ModeStack<M, DEPTH, BYTES> {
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

    #[inline]
    pub(crate) fn push(&mut self, mode: M) -> Result<(), ErrorKind> {
        if self.depth() == DEPTH {
            return Err(ErrorKind::TooDeep);
        }
        let (byte, bit) = self.free_slot();
        let entry = core::mem::replace(&mut self.current, mode).entry();
        self.stack[byte] = self.stack[byte] & !(Self::MASK << bit) as u8 | (entry << bit) as u8;
        if M::BITS > 8 {
            self.stack[byte + 1] = (entry >> 8) as u8;
        }
        self.depth += 1;
        Ok(())
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Result<(), ErrorKind> {
        self.depth = self.depth.checked_sub(1).ok_or(ErrorKind::Unbalanced)?;
        let (byte, bit) = self.free_slot();
        let high = if M::BITS > 8 { usize::from(self.stack[byte + 1]) << 8 } else { 0 };
        self.current = M::ALL[(high | usize::from(self.stack[byte])) >> bit & Self::MASK];
        Ok(())
    }
}

/// These exist for a lexer with `#[lexer(modes(..))]`. `M` is its generated enum of modes.
impl<'s, T, M: Mode, const DEPTH: usize, const BYTES: usize> Lexer<'s, T>
where
    T: Token<'s, Modes = ModeStack<M, DEPTH, BYTES>>,
{
    /// The mode in which the next token is read.
    ///
    /// ```
    /// #[derive(maxmunch::Lexer)]
    /// #[lexer(modes(Quoted))]
    /// enum Token {
    ///     #[token("'", push(Quoted))]
    ///     #[token("'", mode(Quoted), pop())]
    ///     Quote,
    /// }
    ///
    /// let mut lex = Token::lexer("''");
    /// lex.next();
    /// assert_eq!((lex.mode(), lex.mode_depth()), (TokenMode::Quoted, 1));
    /// assert!(lex.pop_mode().is_ok());
    /// assert!(lex.pop_mode().is_err());
    /// ```
    #[inline]
    pub fn mode(&self) -> M {
        self.modes.current
    }

    /// How many modes are on the stack.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.modes.depth()
    }

    /// Changes the mode and leaves the stack alone, as `switch(..)` does.
    #[inline]
    pub fn set_mode(&mut self, mode: M) {
        self.modes.current = mode;
    }

    /// Puts the current mode on the stack and enters `mode`, as `push(..)` does.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::TooDeep`] if the stack is full; nothing changes. If a callback fails after
    /// this, its error has that kind.
    #[inline]
    pub fn push_mode(&mut self, mode: M) -> Result<(), Error> {
        self.modes.push(mode).map_err(|kind| self.place.fail(kind))
    }

    /// Returns to the mode on top of the stack, as `pop()` does.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Unbalanced`] if the stack is empty; nothing changes. If a callback fails after
    /// this, its error has that kind.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        self.modes.pop().map_err(|kind| self.place.fail(kind))
    }
}
