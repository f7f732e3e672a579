//! A feed that reads for itself.

use std::fmt;
use std::io::{ErrorKind, Read};

use super::driver::Driver;
use super::error::{Cause, StreamError};
use super::feed::Feed;
use super::lexeme::Lexeme;
use crate::lexer::streamable::Streamable;

/// Bytes asked for in one read. They stay in the first-level cache until they are lexed.
const READ_SIZE: usize = 32 * 1024;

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
    pub(super) feed: Feed<T>,
    reader: R,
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
        Self { feed: Feed::with_extras(extras), reader }
    }

    /// Limits the bytes of one match attempt, and so the memory. The default is 64 MiB.
    #[must_use]
    pub fn max_token_len(self, limit: usize) -> Self {
        Self { feed: self.feed.max_token_len(limit), ..self }
    }

    /// Your word that no callback looks more than `length` bytes past the end of its token, as for
    /// [`Feed::lookahead`].
    #[must_use]
    pub fn lookahead(self, length: usize) -> Self {
        Self { feed: self.feed.lookahead(length), ..self }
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
        self.feed.driver.next(|driver| read(driver, &mut self.reader).map(|()| true))
    }

    /// The reader.
    pub fn get_ref(&self) -> &R {
        &self.reader
    }

    /// The reader. What you read from it yourself is not lexed.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.reader
    }

    /// Gives up the reader. What has been read from it and not lexed is dropped.
    pub fn into_inner(self) -> R {
        self.reader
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

/// Reads once.
fn read<T: Streamable>(driver: &mut Driver<T>, reader: &mut dyn Read) -> Result<(), StreamError> {
    let count = loop {
        match driver.receive(READ_SIZE, |room| reader.read(room)) {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            count => break count,
        }
    };
    let pending = driver.buffered.lexer().place.start;
    if count.map_err(|error| driver.error(Cause::Io, pending).with_io(error))? == 0 {
        driver.finish();
    }
    Ok(())
}

impl<T: Streamable, R> fmt::Debug for Stream<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("feed", &self.feed).finish_non_exhaustive()
    }
}
