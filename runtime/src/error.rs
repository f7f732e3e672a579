//! The default error type.

use core::fmt;

use crate::Span;

/// Input that is not a token. Lexing goes on after its [span](Error::span).
///
/// ```
/// use maxmunch::{ErrorKind, Lexer};
///
/// #[derive(Lexer, Debug)]
/// enum Token {
///     #[regex(r#""[^"]*""#)]
///     Text,
/// }
///
/// let error = Token::lexer("\"open").next().unwrap().unwrap_err();
/// assert_eq!((error.kind(), error.span()), (ErrorKind::Incomplete, 0..5));
/// assert_eq!(error.to_string(), "incomplete token at bytes 0..5");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Error {
    kind: ErrorKind,
    start: usize,
    end: usize,
}

/// Why input is not a token.
///
/// ```
/// use maxmunch::{ErrorKind, Lexer};
///
/// #[derive(Lexer, Debug)]
/// enum Token {
///     #[regex("[0-9]+", |lex| lex.slice().parse())]
///     Byte(u8),
/// }
///
/// let kinds: Vec<_> = Token::lexer("256?").map(|item| item.unwrap_err().kind()).collect();
/// assert_eq!(kinds, [ErrorKind::Rejected, ErrorKind::Unexpected]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule starts with this character. The span is the character.
    Unexpected,
    /// A rule began and none finished. The span ends before the character that failed.
    Incomplete,
    /// A callback gave `false`, `None` or an `Err`. The span is the match.
    Rejected,
    /// A push found the stack of modes full. The span is the match.
    TooDeep,
    /// A pop found the stack of modes empty. The span is the match.
    Unbalanced,
    /// The input ended with modes on the stack. The span is empty, at the end.
    Unclosed,
}

impl Error {
    #[inline]
    pub(crate) fn new(kind: ErrorKind, span: Span) -> Self {
        Self { kind, start: span.start, end: span.end }
    }

    /// What went wrong.
    #[inline]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The input that the error covers.
    #[inline]
    pub fn span(&self) -> Span {
        self.start..self.end
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Unexpected => "unexpected character",
            Self::Incomplete => "incomplete token",
            Self::Rejected => "invalid token",
            Self::TooDeep => "nesting too deep",
            Self::Unbalanced => "closing token with nothing open",
            Self::Unclosed => "end of input with something still open",
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at bytes {}..{}", self.kind, self.start, self.end)
    }
}

impl core::error::Error for Error {}
