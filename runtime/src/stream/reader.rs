//! A feed that reads for itself.

use std::boxed::Box;
use std::io::{ErrorKind, Read};
use std::{fmt, vec};

use super::error::Cause;
use super::feed::{Intake, Need, error_at};
use super::window::Window;
use super::{Feed, Lexeme, StreamError};
use crate::Streamable;

/// Bytes asked for in one read. With the buffer's copy they still fit in the first-level cache.
const READ_SIZE: usize = 64 * 1024;

/// A lexer over any [`Read`], in memory that is bounded by the longest token.
///
/// It reads only when the next token needs it, and needs no `BufReader`. What [`Feed`] says of
/// decoding and of callbacks holds here too.
///
/// ```
/// #[derive(maxmunch::Lexer)]
/// #[lexer(skip r"\s+")]
/// enum Token {
///     #[regex(r"\w+")]
///     Word,
/// }
///
/// let mut stream = maxmunch::Stream::<Token, _>::new("one\ntwo".as_bytes());
/// let mut words = Vec::new();
/// while let Some(lexeme) = stream.next_lexeme()? {
///     words.push(format!("{} {}", lexeme.location(), lexeme.slice()));
/// }
/// assert_eq!(words, ["1:1 one", "2:1 two"]);
/// # Ok::<(), maxmunch::StreamError>(())
/// ```
pub struct Stream<T: Streamable, R> {
    feed: Feed<T>,
    reader: R,
    chunk: Box<[u8]>,
}

impl<T: Streamable, R: Read> Stream<T, R> {
    /// A stream with default extras.
    pub fn new(reader: R) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(reader, T::Extras::default())
    }

    /// A stream with the given extras.
    pub fn with_extras(reader: R, extras: T::Extras) -> Self {
        Self { feed: Feed::with_extras(extras), reader, chunk: vec![0; READ_SIZE].into() }
    }

    /// Limits the bytes of one match attempt, and so the memory. The default is 64 MiB.
    #[must_use]
    pub fn max_token_len(self, limit: usize) -> Self {
        Self { feed: self.feed.max_token_len(limit), ..self }
    }

    /// Decodes input that has no byte-order mark from `encoding` instead of UTF-8.
    ///
    /// # Panics
    ///
    /// If decoding has already begun.
    #[cfg(feature = "encoding")]
    #[must_use]
    pub fn encoding(self, encoding: &'static encoding_rs::Encoding) -> Self
    where
        T: Streamable<Source = str>,
    {
        Self { feed: self.feed.encoding(encoding), ..self }
    }

    /// The next lexeme, or `None` at the end.
    ///
    /// # Errors
    ///
    /// If the reader fails, other than with `Interrupted`; the next call goes on with nothing lost.
    /// If the text cannot be decoded or a token is too long, after every lexeme before that place.
    #[inline]
    pub fn next_lexeme(&mut self) -> Result<Option<Lexeme<'_, T::Token<'_>>>, StreamError> {
        let Self { feed: Feed { window, intake }, reader, chunk } = self;
        window.next(|window| refill(window, intake, reader, chunk))
    }

    /// Your own state.
    pub fn extras(&self) -> &T::Extras {
        self.feed.extras()
    }

    /// Your own state, to change it between lexemes.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.feed.extras_mut()
    }

    /// Gives up your own state.
    pub fn into_extras(self) -> T::Extras {
        self.feed.into_extras()
    }
}

/// Reads until the lexer has something new to try. `false` at the end.
#[cold]
fn refill<T: Streamable>(
    window: &mut Window<T>,
    intake: &mut Intake,
    reader: &mut dyn Read,
    chunk: &mut [u8],
) -> Result<bool, StreamError> {
    loop {
        match intake.diagnose(window)? {
            Need::Retry => return Ok(true),
            Need::Done => return Ok(false),
            Need::Input => {}
        }
        match reader.read(chunk) {
            Ok(0) => intake.finish(window),
            Ok(count) => intake.add(window, &chunk[..count]),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => {
                return Err(error_at(window, Cause::Io, window.scanner().start).with_io(error));
            }
        }
    }
}

impl<T: Streamable, R> fmt::Debug for Stream<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("feed", &self.feed).finish_non_exhaustive()
    }
}
