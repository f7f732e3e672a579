//! Why the text of a literal has no value.

use core::fmt::{self, Display, Formatter};
use core::ops::Range;

use super::visible::Quoted;

/// What is wrong with a literal, and where in its text.
///
/// With `#[lexer(diagnostics)]`, one that a callback or a conversion returns becomes the sentence and
/// the cause of the [`Diagnostic`](crate::Diagnostic).
///
/// ```
/// use maxmunch::value::{self, ValueError};
///
/// let error = value::integer::<u8>("0b102").unwrap_err();
/// assert_eq!((error.range(), &*error.to_string()), (4..5, "`2` is no binary digit"));
/// assert_eq!(ValueError::new("there is no such month").at(5..7).range(), 5..7);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ValueError {
    /// If there is a symbol, `{}` stands for it.
    pub(crate) message: &'static str,
    pub(crate) symbol: Option<char>,
    start: usize,
    end: usize,
}

impl ValueError {
    /// An error about the whole text.
    #[inline]
    pub const fn new(message: &'static str) -> Self {
        Self { message, symbol: None, start: 0, end: usize::MAX }
    }

    /// The same error, about these bytes of the text.
    #[inline]
    #[must_use]
    pub const fn at(self, range: Range<usize>) -> Self {
        Self { start: range.start, end: range.end, ..self }
    }

    /// The bytes of the text that are wrong. Before [`at`](Self::at) it is `0..usize::MAX`.
    #[inline]
    pub const fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// An error whose range runs from `start` through the character at `offset`, which its message shows.
    #[cold]
    #[inline]
    pub(crate) fn showing(message: &'static str, text: &[u8], start: usize, offset: usize) -> Self {
        let first = text[offset..text.len().min(offset + 4)].utf8_chunks().next();
        let symbol = first.and_then(|chunk| chunk.valid().chars().next());
        let end = offset + symbol.map_or(1, char::len_utf8);
        Self { message, symbol: symbol.or(Some(char::REPLACEMENT_CHARACTER)), start, end }
    }

    /// The same error for a text in which its own has so many bytes at `offset`.
    #[inline]
    pub(crate) fn within(self, offset: usize, length: usize) -> Self {
        let end = self.end.min(length);
        self.at(offset + self.start.min(end)..offset + end)
    }
}

impl Display for ValueError {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (Some(symbol), Some((before, after))) = (self.symbol, self.message.split_once("{}"))
        else {
            return f.write_str(self.message);
        };
        let buffer = &mut [0; 4];
        let quoted = Quoted(symbol.encode_utf8(buffer).as_bytes());
        match before.strip_suffix('\\') {
            Some(before) if symbol.is_ascii_graphic() => write!(f, "{before}`\\{symbol}`{after}"),
            Some(before) => write!(f, "{before}`\\` before {quoted}{after}"),
            None => write!(f, "{before}{quoted}{after}"),
        }
    }
}

impl core::error::Error for ValueError {}
