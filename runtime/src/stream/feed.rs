//! A lexer that is given its input piece by piece.

use core::fmt;

use super::decode::Decoder;
use super::error::Cause;
use super::unmarked::Opening;
use super::window::Window;
use super::{Lexeme, StreamError};
use crate::engine::{Ending, Halt};
use crate::source::{Sealed, bom_length};
use crate::{Lex, Location, Streamable};

const DEFAULT_MAX_TOKEN_LEN: usize = 64 << 20;

/// A lexer for input that you push as it arrives, as async code does.
///
/// However the input is cut, the lexemes are those that `Token::lexer` gives on the whole. A text
/// lexer also decodes UTF-16 that has a byte-order mark.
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
/// A callback that reads `remainder()` of an unfinished input, and then fails or bumps to its end,
/// runs again when more has arrived. Its changes of mode are undone first, but not its changes to
/// `extras`: make those last, once it has found what it looks for.
pub struct Feed<T: Streamable> {
    pub(super) window: Window<T>,
    pub(super) intake: Intake,
}

/// The state of the input, apart from the lexer.
#[derive(Default)]
pub(super) struct Intake {
    decoder: Decoder,
    opening: Opening,
    finished: bool,
    /// What is wrong with the bytes after the buffer's.
    fault: Option<Cause>,
}

/// What a lexer that yields nothing is waiting for.
#[derive(PartialEq)]
pub(super) enum Need {
    /// Nothing: it can try again.
    Retry,
    Input,
    /// The input is over.
    Done,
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
        let mut window = Window::<T>::new(extras);
        window.lexer().scanner.stream.suspects_utf16 = T::Source::IS_TEXT;
        Self { window, intake: Intake::default() }.max_token_len(DEFAULT_MAX_TOKEN_LEN)
    }

    /// Limits the bytes of one match attempt, and so the memory. The default is 64 MiB.
    #[must_use]
    pub fn max_token_len(mut self, limit: usize) -> Self {
        self.window.lexer().scanner.stream.max_token_len = limit;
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
        assert!(!self.intake.decoder.has_begun(), "set the encoding before any input");
        self.intake.decoder.fallback = Some(encoding);
        self.window.lexer().scanner.stream.suspects_utf16 = false;
        self
    }

    /// Adds input. It is kept until its lexemes have been taken.
    ///
    /// # Panics
    ///
    /// If there are bytes after [`finish`](Self::finish).
    pub fn push(&mut self, bytes: &[u8]) {
        if !bytes.is_empty() {
            assert!(!self.intake.finished, "input was pushed after `finish`");
            self.intake.add(&mut self.window, bytes);
        }
    }

    /// Marks the end of the input, so that the last token can be decided.
    pub fn finish(&mut self) {
        self.intake.finish(&mut self.window);
    }

    /// The next lexeme, or `None` until it is certain. After `finish`, `None` is the end.
    ///
    /// # Errors
    ///
    /// If the text cannot be decoded or a token is too long, after every lexeme before that place.
    #[inline]
    pub fn next_lexeme(&mut self) -> Result<Option<Lexeme<'_, T::Token<'_>>>, StreamError> {
        self.window.next(|window| Ok(self.intake.diagnose(window)? == Need::Retry))
    }

    /// Your own state.
    pub fn extras(&self) -> &T::Extras {
        self.window.extras()
    }

    /// Your own state, to change it between lexemes.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        &mut self.window.lexer().extras
    }

    /// Gives up your own state.
    pub fn into_extras(self) -> T::Extras {
        self.window.into_extras()
    }
}

impl<T: Streamable> fmt::Debug for Feed<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Feed").field("span", &self.window.scanner().span()).finish_non_exhaustive()
    }
}

impl Intake {
    pub fn finish<T: Streamable>(&mut self, window: &mut Window<T>) {
        if !core::mem::replace(&mut self.finished, true) {
            self.add(window, &[]);
        }
    }

    pub fn add<T: Streamable>(&mut self, window: &mut Window<T>, bytes: &[u8]) {
        self.opening.see(bytes);
        if self.fault.is_some() || window.scanner().stream.halt == Some(Halt::TooLong) {
            return;
        }
        // Moving no more than is dropped keeps the copying linear.
        let mut spent = window.scanner().spent();
        if spent == 0 || spent < window.buffer().len() - spent {
            spent = 0;
        } else {
            window.lexer().scanner.shift(spent);
        }
        let shown = window.scanner().bytes.len() - spent;
        self.fault = window.edit(shown, |buffer| {
            if spent > 0 {
                buffer.discard(spent);
            }
            if T::Source::IS_TEXT {
                return self.decoder.decode(bytes, self.finished, &mut buffer.text).err();
            }
            buffer.bytes.extend_from_slice(bytes);
            None
        });
    }

    /// Finds out why the lexer yields nothing, and shows it more input if there is any.
    #[cold]
    pub fn diagnose<T: Streamable>(&mut self, window: &mut Window<T>) -> Result<Need, StreamError> {
        let scanner = window.scanner();
        let (state, shown) = (scanner.stream, scanner.bytes.len());
        let is_utf16 = self.opening.is_utf16(self.finished).filter(|_| state.suspects_utf16);
        let unmarked = || StreamError::new(Cause::UnmarkedUtf16, Location::START, 0);
        if state.halt == Some(Halt::Nul) {
            match is_utf16 {
                Some(true) => return Err(unmarked()),
                None => return Ok(Need::Input),
                Some(false) => {
                    let state = &mut window.lexer().scanner.stream;
                    (state.suspects_utf16, state.halt) = (false, None);
                    return Ok(Need::Retry);
                }
            }
        }
        if state.halt == Some(Halt::TooLong) || shown - scanner.start > state.max_token_len {
            return Err(error_at(window, Cause::TooLong(state.max_token_len), scanner.start));
        }
        match (scanner.ending, self.fault) {
            (Ending::Broken, _) if is_utf16 == Some(true) => Err(unmarked()),
            (Ending::Broken, _) if is_utf16.is_none() && state.suspects_utf16 => Ok(Need::Input),
            (Ending::Broken, Some(cause)) => Err(error_at(window, cause, shown)),
            (Ending::Open, _) => Ok(self.show_more(window)),
            _ => Ok(Need::Done),
        }
    }

    /// The lexer sees at most one symbol past the limit, so no token can pass it unnoticed.
    fn show_more<T: Streamable>(&self, window: &mut Window<T>) -> Need {
        let (scanner, buffered) = (window.scanner(), window.buffer().len());
        let source = window.buffer().source::<T::Source>();
        let (shown, is_first) =
            (scanner.bytes.len(), scanner.bytes.is_empty() && scanner.base == 0);
        let skips_bom = is_first && <T::Token<'static>>::SKIPS_BOM;
        let start = if skips_bom { bom_length(source.as_ref()) } else { scanner.start };

        let reach = start.saturating_add(scanner.stream.max_token_len).saturating_add(1);
        let mut cuts = (shown + 1..=reach.min(buffered)).rev().chain(reach..=buffered);
        let end = cuts.find(|&offset| source.can_cut_at(offset)).unwrap_or(shown);
        let ending = match (end == buffered, self.fault) {
            (true, Some(_)) => Ending::Broken,
            (true, None) if self.finished => Ending::Final,
            _ => Ending::Open,
        };
        if end == shown && ending == Ending::Open {
            return Need::Input;
        }
        window.edit(end, |_| ());
        let scanner = &mut window.lexer().scanner;
        (scanner.ending, scanner.stream.halt) = (ending, None);
        if is_first {
            scanner.start_at(start);
        }
        scanner.rescan_if_grown(shown);
        Need::Retry
    }
}

pub(super) fn error_at<T: Streamable>(window: &Window<T>, cause: Cause, at: usize) -> StreamError {
    let scanner = window.scanner();
    StreamError::new(cause, scanner.locate(at), scanner.base.wrapping_add(at))
}
