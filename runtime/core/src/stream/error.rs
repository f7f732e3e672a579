//! Why a stream cannot go on.

use alloc::boxed::Box;
use core::fmt;

use crate::text::location::Location;

/// Input that could not be read, decoded or buffered.
///
/// An I/O error is the [`source`](core::error::Error::source) of this one, and is not part of its
/// message. After an I/O error the next call goes on with nothing lost. Any other is given again.
///
/// ```
/// #[derive(maxmunch::Lexer, Debug)]
/// enum Token {
///     #[token("\n")]
///     Newline,
/// }
///
/// let mut feed = maxmunch::Feed::<Token>::new();
/// feed.push(b"\n\xFC");
/// assert!(feed.next_lexeme().is_ok());
/// let error = feed.next_lexeme().unwrap_err();
/// assert!(error.to_string().starts_with("invalid UTF-8 at 2:1"));
/// ```
#[derive(Debug)]
pub struct StreamError(Box<Details>);

#[derive(Debug)]
struct Details {
    cause: Cause,
    location: Location,
    offset: usize,
    #[cfg(feature = "std")]
    io: Option<std::io::Error>,
}

/// The cause of a [`StreamError`].
///
/// ```
/// use maxmunch::{Feed, Lexer, StreamErrorKind};
///
/// #[derive(Lexer, Debug)]
/// enum Token {
///     #[regex("a+")]
///     Run,
/// }
///
/// let mut feed = Feed::<Token>::new().max_token_len(3);
/// feed.push(b"aaaa");
/// assert_eq!(feed.next_lexeme().unwrap_err().kind(), StreamErrorKind::TokenTooLong);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StreamErrorKind {
    /// The reader failed.
    Io,
    /// A match attempt passed `max_token_len`, or the input that a callback may depend on did.
    TokenTooLong,
    /// The bytes are not valid in the input's encoding.
    InvalidEncoding,
    /// A callback asked for text that is gone, or must run again on extras that cannot be restored.
    Callback,
    /// An offset would pass `usize::MAX`, which is 4 GiB on a 32-bit target.
    InputTooLong,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    #[cfg(feature = "std")]
    Io,
    TooLong(usize),
    /// A callback has seen the remainder, which is longer than this limit.
    RestTooLong(usize),
    NeedsWholeText,
    /// The extras have no copy that is apart from them.
    CannotCopyExtras,
    /// They have one, but it was not made, since the callback had never read ahead.
    ExtrasNotCopied,
    OffsetWraps,
    /// The first byte that is wrong.
    NotUtf8(u8),
    /// The encoding's name.
    #[cfg(feature = "encoding")]
    Malformed(&'static str),
}

impl StreamError {
    pub(super) fn new(cause: Cause, location: Location, offset: usize) -> Self {
        Self(Box::new(Details {
            cause,
            location,
            offset,
            #[cfg(feature = "std")]
            io: None,
        }))
    }

    #[cfg(feature = "std")]
    pub(super) fn with_io(mut self, error: std::io::Error) -> Self {
        self.0.io = Some(error);
        self
    }

    /// The cause.
    pub fn kind(&self) -> StreamErrorKind {
        match self.0.cause {
            #[cfg(feature = "std")]
            Cause::Io => StreamErrorKind::Io,
            Cause::TooLong(_) | Cause::RestTooLong(_) => StreamErrorKind::TokenTooLong,
            Cause::NeedsWholeText | Cause::CannotCopyExtras | Cause::ExtrasNotCopied => {
                StreamErrorKind::Callback
            }
            Cause::OffsetWraps => StreamErrorKind::InputTooLong,
            Cause::NotUtf8(_) => StreamErrorKind::InvalidEncoding,
            #[cfg(feature = "encoding")]
            Cause::Malformed(_) => StreamErrorKind::InvalidEncoding,
        }
    }

    /// The line and column of the bad bytes, or else of the token that was being read.
    pub fn location(&self) -> Location {
        self.0.location
    }

    /// The same place as a byte offset, counted as spans are.
    pub fn offset(&self) -> usize {
        self.0.offset
    }

    /// The reader's error, if it is the cause.
    #[cfg(feature = "std")]
    pub fn io_error(&self) -> Option<&std::io::Error> {
        self.0.io.as_ref()
    }
}

impl fmt::Display for StreamError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let at = self.location();
        match self.0.cause {
            #[cfg(feature = "std")]
            Cause::Io => write!(f, "cannot read the input at {at}"),
            Cause::TooLong(limit) => {
                write!(f, "the token at {at} is longer than the limit of {limit} bytes")?;
                f.write_str(" (`max_token_len`)")
            }
            Cause::RestTooLong(limit) => write!(
                f,
                "the callback at {at} may depend on all the rest, which is longer than the limit of \
                 {limit} bytes (`max_token_len`): say how far it looks with `.lookahead(..)`, or \
                 find the token's end with `bump_past` or `bump_by`"
            ),
            Cause::NeedsWholeText => write!(
                f,
                "the callback at {at} calls `seek` or `source`, but a stream does not keep the whole \
                 text: use `slice`, `remainder`, `bump` and `truncate`"
            ),
            Cause::CannotCopyExtras => write!(
                f,
                "the callback at {at} must run again with more input, but the extras cannot be \
                 restored: derive `Clone` and `PartialEq` for them, and keep no cell or lock in them"
            ),
            Cause::ExtrasNotCopied => write!(
                f,
                "the callback at {at} must run again with more input, but the extras were not saved, \
                 since it had never read ahead: let it call `lex.bump(0)` on every run"
            ),
            Cause::OffsetWraps => {
                write!(f, "the input after {at} has offsets that do not fit a `usize`")
            }
            Cause::NotUtf8(byte) => {
                write!(
                    f,
                    "invalid UTF-8 at {at} (byte 0x{byte:02X}): save the text as UTF-8, or "
                )?;
                f.write_str(match cfg!(feature = "encoding") {
                    true => "name its encoding with `.encoding(..)`",
                    false => "read UTF-16 and legacy code pages with maxmunch's feature `encoding`",
                })
            }
            #[cfg(feature = "encoding")]
            Cause::Malformed(encoding) => write!(f, "invalid {encoding} at {at}"),
        }
    }
}

impl core::error::Error for StreamError {
    #[cfg(feature = "std")]
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(self.io_error()?)
    }
}

/// Keeps the kind of an I/O error. Any other becomes `InvalidData`.
#[cfg(feature = "std")]
impl From<StreamError> for std::io::Error {
    #[inline]
    fn from(error: StreamError) -> Self {
        Self::new(error.io_error().map_or(std::io::ErrorKind::InvalidData, Self::kind), error)
    }
}
