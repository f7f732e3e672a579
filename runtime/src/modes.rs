//! The current mode, and the stack of modes to return to.

use crate::{Error, ErrorKind, Lex, Lexer};

/// The generated enum of a lexer's modes.
pub trait Mode: Copy + 'static {
    /// `Initial`.
    const INITIAL: Self;

    /// The mode's entry in the automaton.
    fn entry(self) -> usize;
}

/// What a lexer stores about modes: `()` if it has none.
pub trait Modes: Clone + 'static {
    /// Whether an input can end with something left open.
    const HAS_STACK: bool;

    /// At the start of the input.
    fn initial() -> Self;

    /// The current mode's entry in the automaton.
    #[inline]
    fn entry(&self) -> usize {
        0
    }

    /// At the end of the input: whether the stack is not empty, and this is the first time asked.
    #[inline]
    fn take_unclosed(&mut self) -> bool {
        false
    }

    /// Remembers the modes before a callback.
    #[inline]
    fn mark(&mut self) {}

    /// Undoes what happened since [`Self::mark`], for a callback that a stream will run again.
    #[inline]
    fn undo(&mut self) {}
}

impl Modes for () {
    const HAS_STACK: bool = false;

    #[inline]
    fn initial() {}
}

/// The modes of a lexer whose stack holds `N`.
#[derive(Clone)]
pub struct ModeStack<M, const N: usize> {
    current: M,
    depth: usize,
    stack: [M; N],
    reported_unclosed: bool,
    /// `current` and `depth` at the mark.
    marked: (M, usize),
    /// The least depth since the mark. From there up, `popped` has the stack as it was.
    lowest: usize,
    popped: [M; N],
}

impl<M: Mode, const N: usize> Modes for ModeStack<M, N> {
    const HAS_STACK: bool = true;

    #[inline]
    fn initial() -> Self {
        Self {
            current: M::INITIAL,
            depth: 0,
            stack: [M::INITIAL; N],
            reported_unclosed: false,
            marked: (M::INITIAL, 0),
            lowest: 0,
            popped: [M::INITIAL; N],
        }
    }

    #[inline]
    fn entry(&self) -> usize {
        self.current.entry()
    }

    fn take_unclosed(&mut self) -> bool {
        !core::mem::replace(&mut self.reported_unclosed, true) && self.depth > 0
    }

    #[inline]
    fn mark(&mut self) {
        self.marked = (self.current, self.depth);
        self.lowest = self.depth;
    }

    fn undo(&mut self) {
        (self.current, self.depth) = self.marked;
        self.stack[self.lowest..self.depth].copy_from_slice(&self.popped[self.lowest..self.depth]);
    }
}

/// These exist for a lexer with `#[lexer(modes(..))]`. `M` is its generated enum of modes.
impl<'s, T, M: Mode, const N: usize> Lexer<'s, T>
where
    T: Lex<'s, Modes = ModeStack<M, N>>,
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
        self.modes.depth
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
        let modes = &mut self.modes;
        let Some(slot) = modes.stack.get_mut(modes.depth) else {
            return Err(self.scanner.fail(ErrorKind::TooDeep));
        };
        *slot = core::mem::replace(&mut modes.current, mode);
        modes.depth += 1;
        Ok(())
    }

    /// Returns to the mode on top of the stack, as `pop()` does.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Unbalanced`] if the stack is empty; nothing changes. If a callback fails after
    /// this, its error has that kind.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        let modes = &mut self.modes;
        let Some(top) = modes.depth.checked_sub(1) else {
            return Err(self.scanner.fail(ErrorKind::Unbalanced));
        };
        (modes.current, modes.depth) = (modes.stack[top], top);
        if top < modes.lowest {
            (modes.popped[top], modes.lowest) = (modes.current, top);
        }
        Ok(())
    }
}
