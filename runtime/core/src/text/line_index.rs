//! Locations of arbitrary offsets.

use super::lines::{Lines, Position, PositionEncoding::Utf16};
use super::location::Location;
use super::source::bom_length;

/// Turns byte offsets into lines and columns, in any order and however long the lines are. For a
/// text that is edited, [`Document`](crate::Document) does the same.
///
/// A byte-order mark at the start counts in no column and in no position, as in an editor that
/// strips it. A `Document` counts it in positions, since its text is what the client sent. An offset past the end counts as the end, and one inside a
/// character as that character's start.
///
/// ```
/// use maxmunch::{LineIndex, Location, Utf16Position};
///
/// let index = LineIndex::new("a\r\n😀b");
/// assert_eq!(index.location(7), Location { line: 2, column: 2 });
/// assert_eq!(index.utf16_position(7), Utf16Position { line: 1, character: 2 });
/// assert_eq!(index.offset(Utf16Position { line: 1, character: 2 }), 7);
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<'s> {
    /// Without a byte-order mark.
    text: &'s str,
    origin: usize,
    lines: Lines,
}

/// A position as the Language Server Protocol has it.
///
/// ```
/// let position = maxmunch::LineIndex::new("ab").utf16_position(1);
/// assert_eq!((position.line, position.character), (0, 1));
/// ```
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
    #[inline]
    pub fn utf16_position(&self, offset: usize) -> Utf16Position {
        let Position { line, character } =
            self.lines.position(self.text, offset.saturating_sub(self.origin), Utf16);
        Utf16Position { line, character }
    }

    /// The offset of `position`. Past the end of its line it is the end of that line.
    #[inline]
    pub fn offset(&self, position: Utf16Position) -> usize {
        let Utf16Position { line, character } = position;
        self.origin + self.lines.offset(self.text, Position { line, character }, Utf16)
    }
}
