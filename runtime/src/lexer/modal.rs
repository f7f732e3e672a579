//! The methods of a lexer that has modes.

use super::carry::{Carry, State};
use super::modes::{LexerMode, ModeStack, SavedModes};
use super::sight::BEHIND;
use super::types::shown::Lex;
use super::types::{Lexer, Parts};
use crate::text::error::{Error, ErrorKind};

crate::__with_hidden_supertrait! {
    /// A token type that has modes, or rules with `after`, `not_after`, `insert` or `end(..)`.
    /// Only generic code names it.
    ///
    /// ```
    /// use maxmunch::{HasModes, Lex, Lexer};
    ///
    /// fn is_nested<'s, T: Lex<'s> + HasModes<'s>>(lex: &Lexer<'s, T>) -> bool {
    ///     lex.mode_depth() > 0
    /// }
    /// ```
    #[diagnostic::on_unimplemented(note = "add `#[lexer(modes(..))]` to `{Self}`")]
    pub trait HasModes<'s>: [Parts<'s, __Modes = ModeStack<<Self as HasModes<'s>>::Mode>>] [Sized] {
        /// The generated enum of its modes.
        type Mode: LexerMode;
    }
}

#[doc(hidden)]
impl<'s, T: Parts<'s, __Modes = ModeStack<M>>, M: LexerMode> HasModes<'s> for T {
    type Mode = M;
}

/// These exist for a lexer with `#[lexer(modes(..))]`. `M` is its generated enum of modes.
impl<'s, T: Lex<'s> + HasModes<'s, Mode = M>, M: LexerMode> Lexer<'s, T> {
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
        self.modes_mut().current = mode;
    }

    /// Puts the current mode on the stack and enters `mode`, as `push(..)` does.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::TooDeep`] if the stack is full; nothing changes. If a callback fails after
    /// this, its error has that kind.
    #[inline]
    pub fn push_mode(&mut self, mode: M) -> Result<(), Error> {
        self.modes_mut().push(mode).map_err(|kind| self.refuse(kind))
    }

    /// Returns to the mode on top of the stack, as `pop()` does.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Unbalanced`] if the stack is empty; nothing changes. If a callback fails after
    /// this, its error has that kind.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), Error> {
        self.modes_mut().pop().map_err(|kind| self.refuse(kind))
    }

    /// A callback may keep the error, and with it the span.
    #[inline]
    fn refuse(&mut self, kind: ErrorKind) -> Error {
        self.notice(BEHIND);
        self.place.fail(kind)
    }

    /// A change holds from the remainder on, so pieces in that are lexed again.
    #[inline(always)]
    fn modes_mut(&mut self) -> &mut ModeStack<M> {
        if let [carry @ Carry { state: State::Parked(_), .. }] = self.carry.as_mut() {
            carry.state = State::Empty;
            self.modes.clone_from(&carry.modes_before);
        }
        &mut self.modes
    }

    /// The mode, its stack and the previous token, as a value. They are those in which to lex the
    /// [`remainder`](Self::remainder), also where a partial lexer has stopped before pieces of `more`.
    pub fn save_modes(&self) -> SavedModes<M> {
        match self.carry.as_ref() {
            [Carry { state: State::Parked(_), modes_before, .. }] => modes_before.save(),
            _ => self.modes.save(),
        }
    }

    /// Takes on the mode and the stack that any lexer of this enum saved.
    pub fn restore_modes(&mut self, saved: &SavedModes<M>) {
        self.modes_mut().restore(saved);
    }
}
