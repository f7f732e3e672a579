//! A lexer that is given its input piece by piece.

use core::convert::Infallible;
use core::fmt;

#[cfg(feature = "encoding")]
use super::decode::Decoder;
use super::driver::Driver;
use super::error::StreamError;
use super::lexeme::Lexeme;
use crate::lexer::streamable::Streamable;

/// A lexer for input that you push as it arrives, as async code does.
///
/// However the input is cut, the lexemes are those that `Token::lexer` gives on the whole. Text is
/// UTF-8. With the feature `encoding`, it may also be UTF-16 that has a byte-order mark.
///
/// ```
/// #[derive(maxmunch::Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex(r"[0-9]+(\.[0-9]+)?")]
///     Number,
/// }
///
/// let mut feed = maxmunch::Feed::<Token>::new();
/// feed.push(b"1.");
/// assert!(feed.next_lexeme()?.is_none());
/// feed.push(b"5");
/// feed.finish();
/// assert_eq!(feed.next_lexeme()?.unwrap().slice(), "1.5");
/// # Ok::<(), maxmunch::StreamError>(())
/// ```
///
/// # Callbacks that read ahead
///
/// A callback that calls `remainder` may depend on all the rest, so its token comes only after
/// [`finish`](Self::finish). [`lookahead`](Self::lookahead) and [`BumpAhead`](crate::BumpAhead) give it
/// sooner. A callback that has seen too little runs again, with the modes and the extras restored.
pub struct Feed<T: Streamable> {
    pub(super) driver: Driver<T>,
}

impl<T: Streamable<Extras: Default>> Default for Feed<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Streamable> Feed<T> {
    /// A feed with default extras.
    pub fn new() -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(T::Extras::default())
    }

    /// A feed with the given extras.
    pub fn with_extras(extras: T::Extras) -> Self {
        Self { driver: Driver::new(extras) }
    }

    /// Limits the bytes of one match attempt, and so the memory. The default is 64 MiB.
    #[must_use]
    pub fn max_token_len(mut self, limit: usize) -> Self {
        self.driver.machine.max_token_len = limit;
        self.driver.machine.interrupt();
        self
    }

    /// Your word that no callback looks more than `length` bytes past the end of its token, whether it
    /// succeeds or fails. One that calls `remainder` then waits for just those bytes.
    ///
    /// ```
    /// #[derive(maxmunch::Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[a-z]+", |lex| lex.remainder().starts_with("::"))]
    ///     Name(bool),
    /// }
    ///
    /// let mut feed = maxmunch::Feed::<Token>::new().lookahead(2);
    /// feed.push(b"std:");
    /// assert!(feed.next_lexeme()?.is_none());
    /// feed.push(b":");
    /// assert_eq!(feed.next_lexeme()?.unwrap().token, Ok(Token::Name(true)));
    /// # Ok::<(), maxmunch::StreamError>(())
    /// ```
    #[must_use]
    pub fn lookahead(mut self, length: usize) -> Self {
        self.driver.machine.lookahead = Some(length);
        self
    }

    /// Decodes input that has no byte-order mark from `encoding` instead of UTF-8.
    ///
    /// ```
    /// #[derive(maxmunch::Lexer)]
    /// enum Token {
    ///     #[regex(r"\w+")]
    ///     Word,
    /// }
    ///
    /// let mut feed = maxmunch::Feed::<Token>::new().encoding(maxmunch::encoding_rs::WINDOWS_1252);
    /// feed.push(b"caf\xE9");
    /// feed.finish();
    /// assert_eq!(feed.next_lexeme()?.unwrap().slice(), "café");
    /// # Ok::<(), maxmunch::StreamError>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If decoding has already begun.
    #[cfg(feature = "encoding")]
    #[must_use]
    pub fn encoding(mut self, encoding: &'static encoding_rs::Encoding) -> Self
    where
        T: Streamable<Source = str>,
    {
        let decoder = &mut self.driver.input.decoder;
        assert!(matches!(decoder, Decoder::Undecided(_)), "set the encoding before any input");
        *decoder = Decoder::Undecided(encoding);
        self
    }

    /// Adds input. It is kept until its lexemes have been taken.
    ///
    /// # Panics
    ///
    /// If there are bytes after [`finish`](Self::finish).
    pub fn push(&mut self, bytes: &[u8]) {
        let Driver { input, machine, .. } = &mut self.driver;
        assert!(bytes.is_empty() || !input.finished, "input was pushed after `finish`");
        if input.fault.is_none() && !machine.has_failed() && !bytes.is_empty() {
            let Ok(_) = self.driver.receive(bytes.len(), |room| {
                room.copy_from_slice(bytes);
                Ok::<_, Infallible>(bytes.len())
            });
        }
    }

    /// Marks the end of the input, so that the last token can be decided.
    pub fn finish(&mut self) {
        self.driver.finish();
    }

    /// The next lexeme, or `None` until it is certain. After `finish`, `None` is the end.
    ///
    /// # Errors
    ///
    /// If the text cannot be decoded or a token is too long, after every lexeme before that place.
    #[inline]
    pub fn next_lexeme(&mut self) -> Result<Option<Lexeme<'_, T::Token<'_>>>, StreamError> {
        self.driver.next(|_| Ok(false))
    }

    /// Your own state.
    pub fn extras(&self) -> &T::Extras {
        self.driver.buffered.extras()
    }

    /// Your own state, to change it between lexemes.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.driver.buffered.extras_mut()
    }

    /// Gives up your own state.
    pub fn into_extras(self) -> T::Extras {
        self.driver.buffered.into_extras()
    }
}

impl<T: Streamable> fmt::Debug for Feed<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed").field("span", &self.driver.buffered.span()).finish_non_exhaustive()
    }
}
