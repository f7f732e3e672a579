//! Locations of arbitrary offsets.

use super::lines::{Lines, Position, PositionEncoding::Utf16};
use super::location::Location;
use super::source::bom_length;

/// Turns byte offsets into lines and columns, in any order and however long the lines are.
///
/// A byte-order mark at the start counts in no column. An offset past the end counts as the end, and
/// one inside a character as that character's start. For a text that is edited, and for the
/// [`Position`]s of the Language Server Protocol, take a [`Document`](crate::Document).
///
/// ```
/// use maxmunch::{LineIndex, Location};
///
/// assert_eq!(LineIndex::new("a\r\n😀b").location(7), Location { line: 2, column: 2 });
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<'s> {
    /// Without a byte-order mark.
    text: &'s str,
    origin: usize,
    lines: Lines,
}

/// The same as a [`Position`] in UTF-16. It is kept for programs that use it.
///
/// ```
/// let position = maxmunch::LineIndex::new("ab").utf16_position(1);
/// assert_eq!((position.line, position.character), (0, 1));
/// ```
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Utf16Position {
    /// From 0.
    pub line: usize,
    /// From 0, in UTF-16 code units.
    pub character: usize,
}

impl<'s> LineIndex<'s> {
    /// Indexes `source`, in one pass.
    #[inline]
    pub fn new(source: &'s str) -> Self {
        let origin = bom_length(source.as_bytes());
        let text = &source[origin..];
        Self { text, origin, lines: Lines::new(text) }
    }

    /// The line and column of `offset`, both from 1.
    #[inline]
    pub fn location(&self, offset: usize) -> Location {
        self.lines.location(self.text, offset.saturating_sub(self.origin))
    }

    /// The position of `offset` for the Language Server Protocol. Between `\r` and `\n`, where that
    /// has none, it is the end of the line.
    #[doc(hidden)]
    #[inline]
    pub fn utf16_position(&self, offset: usize) -> Utf16Position {
        let Position { line, character } =
            self.lines.position(self.text, offset.saturating_sub(self.origin), Utf16);
        Utf16Position { line, character }
    }

    /// The offset of `position`. Past the end of its line it is the end of that line.
    #[doc(hidden)]
    #[inline]
    pub fn offset(&self, position: Utf16Position) -> usize {
        let Utf16Position { line, character } = position;
        self.origin + self.lines.offset(self.text, Position { line, character }, Utf16)
    }
}
