//! The default error type.

use core::fmt;

use super::Span;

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
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Error {
    head: Head,
    start: usize,
}

/// The kind and a number in one word, which for an [`Error`] is the length. Every item of a lexer is at least as large as an error, so
/// an error is kept to two words.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(C, align(8))]
pub(super) struct Head {
    pub kind: ErrorKind,
    /// Little-endian.
    number: [u8; 7],
}

impl Head {
    /// Keeps the low seven bytes of `number`.
    #[inline(always)]
    #[cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]
    pub fn new(kind: ErrorKind, number: u64) -> Self {
        // Written field by field, the word would be kept in pieces in a token too, which shares its
        // place in a `Result`. Reading those back as one stalls the processor.
        let word = number << 8 | kind as u64;
        #[cfg(feature = "forbid_unsafe")]
        {
            let [_, number @ ..] = word.to_le_bytes();
            Self { kind, number }
        }
        #[cfg(not(feature = "forbid_unsafe"))]
        // SAFETY: the first byte is a valid kind, and any seven bytes are a number.
        unsafe {
            core::mem::transmute::<u64, Self>(word.to_le())
        }
    }

    #[inline]
    pub fn number(self) -> u64 {
        self.number.iter().rfold(0, |high, &byte| high << 8 | u64::from(byte))
    }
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
#[repr(u8)]
pub enum ErrorKind {
    /// No rule starts with this character. The span is the character.
    Unexpected,
    /// A rule began and none finished. The span ends before the character that failed.
    ///
    /// It is also the kind of a broken token that could have gone on, and of all the text from an
    /// opener whose closer never comes.
    Incomplete,
    /// A callback gave `false`, `None` or an `Err`. The span is the match.
    Rejected,
    /// A push found the stack of modes full. The span is the match. For a block too many, it is empty.
    TooDeep,
    /// A pop found the stack of modes empty. The span is the match.
    Unbalanced,
    /// The input ended with modes on the stack or with brackets open, or a `statement` began a line
    /// inside brackets. The span is empty.
    Unclosed,
    /// A rule of `invalid(..)` matched. The span is the match.
    Invalid,
    /// A line has a width that no open block has, or one that depends on the size of a tab. The span
    /// is empty, before the line's first token.
    Indentation,
    /// The lexer came back by `morph` to an enum that had blocks or brackets open, and its modes were not
    /// restored. The span is empty.
    LayoutLost,
}

impl Error {
    #[inline]
    pub(crate) fn new(kind: ErrorKind, span: Span) -> Self {
        Self { head: Head::new(kind, span.end.wrapping_sub(span.start) as u64), start: span.start }
    }

    /// What went wrong.
    #[inline]
    pub fn kind(&self) -> ErrorKind {
        self.head.kind
    }

    /// The input that the error covers.
    #[inline]
    pub fn span(&self) -> Span {
        self.start..self.start.wrapping_add(self.head.number() as usize)
    }
}

impl fmt::Debug for Error {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (kind, Span { start, end }) = (&self.kind(), &self.span());
        f.debug_struct("Error").field("kind", kind).field("start", start).field("end", end).finish()
    }
}

impl fmt::Display for ErrorKind {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Unexpected => "unexpected character",
            Self::Incomplete => "incomplete token",
            Self::Rejected => "invalid token",
            Self::Invalid => "malformed token",
            Self::Indentation => "invalid indentation: it matches no open block, or mixes tabs and spaces",
            Self::LayoutLost => "the open blocks were lost by `morph`: call `save_modes` before it, and `restore_modes` after",
            Self::TooDeep => "nesting too deep",
            Self::Unbalanced => "closing token with nothing open",
            Self::Unclosed => "something is still open",
        })
    }
}

impl fmt::Display for Error {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at bytes {}..{}", self.kind(), self.start, self.span().end)
    }
}

impl core::error::Error for Error {}
