//! The methods of a lexer that has modes.

use super::lexer_mode::LexerMode;
use super::mode_stack::ModeStack;
use super::modes::Modes;
use super::prefix::{PrefixState, PrefixTracker};
use super::reads::READ_BEHIND;
use super::saved_modes::SavedModes;
use super::types::{EndState, Generated, Lexer, Parts};
use crate::text::error::{Error, ErrorKind};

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
pub trait HasModes<'s>:
    Parts<'s, __Modes = ModeStack<<Self as HasModes<'s>>::Mode>> + Sized
{
    /// The generated enum of its modes.
    type Mode: LexerMode;
}

#[doc(hidden)]
impl<'s, T: Parts<'s, __Modes = ModeStack<M>>, M: LexerMode> HasModes<'s> for T {
    type Mode = M;
}

/// These exist for a lexer with `#[lexer(modes(..))]`. `M` is its generated enum of modes.
impl<'s, T: Generated<'s> + HasModes<'s, Mode = M>, M: LexerMode> Lexer<'s, T> {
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

    /// Makes the error for a change of mode that failed. It holds the span, which a callback may keep.
    #[inline]
    fn refuse(&mut self, kind: ErrorKind) -> Error {
        self.record_reads(READ_BEHIND);
        self.place.fail(kind)
    }

    /// The modes, for the user to change. The change holds from the start of the remainder, so a
    /// suspended prefix is dropped, and will be lexed again.
    #[inline(always)]
    fn modes_mut(&mut self) -> &mut ModeStack<M> {
        if let [prefix @ PrefixTracker { state: PrefixState::Suspended(_), .. }] =
            self.prefix.as_mut()
        {
            prefix.state = PrefixState::Empty;
            self.modes.clone_from(&prefix.modes_before);
        }
        &mut self.modes
    }

    /// The mode, its stack, the previous token and what has been inserted here, as a value. They are
    /// those in which to lex the
    /// [`remainder`](Self::remainder), also where a partial lexer has stopped before pieces of `more`.
    pub fn save_modes(&self) -> SavedModes<M> {
        let modes = match self.prefix.as_ref() {
            [PrefixTracker { state: PrefixState::Suspended(_), modes_before, .. }] => modes_before,
            _ => &self.modes,
        };
        let mut saved = modes.save(self.place.span().end);
        saved.has_ended = self.end_state == EndState::Ended;
        saved
    }

    /// Takes on the mode and the stack that any lexer of this enum saved.
    pub fn restore_modes(&mut self, saved: &SavedModes<M>) {
        let (offset, is_at_end) = (self.place.span().end, self.is_at_end());
        self.modes_mut().restore(saved, offset, is_at_end);
        if saved.has_ended && is_at_end {
            self.end_state = EndState::Ended;
        }
    }
}
