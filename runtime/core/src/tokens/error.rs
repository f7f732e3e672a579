//! Why a text or an edit was refused.

use core::fmt;

use crate::text::Span;

/// A text or an edit that [`Tokens`](crate::Tokens) or a [`Document`](crate::Document) cannot take. Nothing has changed.
///
/// ```
/// use maxmunch::{Lexer, Tokens, TokensErrorKind};
///
/// #[derive(Lexer)]
/// enum Token {
///     #[token("a")]
///     A,
/// }
///
/// let error = Tokens::<Token>::new("aa")?.edit("a", 0..1, 1).unwrap_err();
/// assert_eq!(error.kind(), TokensErrorKind::EditMismatch);
/// assert_eq!(error.to_string(), "after the edit the text should have 2 bytes, but it has 1");
/// # Ok::<(), maxmunch::TokensError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TokensError(pub(super) Cause);

/// The kinds of [`TokensError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TokensErrorKind {
    /// The text has 4 GiB or more.
    TextTooLong,
    /// The edit does not fit the old text and the new.
    EditMismatch,
    /// The extras' type is a parameter without the bound `Clone`, so no copy of them was kept.
    ExtrasNotKept,
    /// The edit lies before the offset at which `Tokens::from_lexer` started.
    EditBeforeStart,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    TooLong(usize),
    Outside {
        removed: Span,
        length: usize,
    },
    Length {
        expected: u128,
        actual: usize,
    },
    /// `text` is "old" or "new".
    InsideCharacter {
        offset: usize,
        text: &'static str,
    },
    BeforeStart {
        offset: usize,
        start: usize,
    },
    ExtrasNotKept,
}

impl TokensError {
    /// What went wrong.
    pub fn kind(&self) -> TokensErrorKind {
        match self.0 {
            Cause::TooLong(_) => TokensErrorKind::TextTooLong,
            Cause::ExtrasNotKept => TokensErrorKind::ExtrasNotKept,
            Cause::BeforeStart { .. } => TokensErrorKind::EditBeforeStart,
            _ => TokensErrorKind::EditMismatch,
        }
    }
}

impl fmt::Display for TokensError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Cause::TooLong(length) => {
                write!(f, "the text has {length} bytes, but must have less than 4 GiB")
            }
            Cause::Outside { removed, length } => {
                write!(
                    f,
                    "the edit replaces bytes {removed:?}, which is no range of the old text's {length}"
                )
            }
            Cause::Length { expected, actual } => {
                write!(
                    f,
                    "after the edit the text should have {expected} bytes, but it has {actual}"
                )
            }
            Cause::InsideCharacter { offset, text } => {
                write!(
                    f,
                    "the edit starts or ends inside a character, at byte {offset} of the {text} text"
                )
            }
            Cause::BeforeStart { offset, start } => {
                write!(f, "the edit is at byte {offset}, but the tokens start at byte {start}")
            }
            Cause::ExtrasNotKept => f.write_str(
                "an edit needs the bound `Clone` on the enum's parameter for the extras",
            ),
        }
    }
}

impl core::error::Error for TokensError {}
