//! Why the text of a literal has no value.

use core::fmt::{self, Display, Formatter};
use core::ops::Range;

use super::source::Source;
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
    kind: ValueErrorKind,
    start: usize,
    end: usize,
}

/// What sort of mistake a [`ValueError`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ValueErrorKind {
    /// A well-formed number is above the greatest of its type.
    PosOverflow,
    /// A well-formed number is below the least of its type.
    NegOverflow,
    /// A well-formed escape stands for half of a UTF-16 pair.
    LoneSurrogate,
    /// Any other mistake, and each error from [`ValueError::new`].
    Other,
}

impl ValueError {
    /// An error about the whole text.
    #[inline]
    pub const fn new(message: &'static str) -> Self {
        Self { message, symbol: None, kind: ValueErrorKind::Other, start: 0, end: usize::MAX }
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

    /// What sort of mistake it is, for a caller that has a value for some sorts.
    #[inline]
    pub const fn kind(&self) -> ValueErrorKind {
        self.kind
    }

    #[inline]
    pub(crate) const fn of_kind(self, kind: ValueErrorKind) -> Self {
        Self { kind, ..self }
    }

    /// An error whose range runs from `start` through the character at `offset`, which its message shows.
    #[cold]
    #[inline]
    pub(crate) fn showing(message: &'static str, text: &[u8], start: usize, offset: usize) -> Self {
        let first = text[offset..text.len().min(offset + 4)].utf8_chunks().next();
        let symbol = first.and_then(|chunk| chunk.valid().chars().next());
        let end = offset + symbol.map_or(1, char::len_utf8);
        Self { symbol: symbol.or(Some('\u{FFFD}')), start, end, ..Self::new(message) }
    }

    /// The same error for a text that has `part` at `offset`. The range may come from the user's code,
    /// so it is cut to `part` and widened to whole characters.
    #[cold]
    pub(crate) fn within<S: Source + ?Sized>(self, offset: usize, part: &S) -> Self {
        let (length, can_cut) = (part.as_ref().len(), |&at: &usize| part.can_cut_at(at));
        let end = (self.end..length).find(can_cut).unwrap_or(length);
        let start = (0..=self.start.min(end)).rfind(can_cut).unwrap_or(0);
        self.at(offset + start..offset + end)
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
