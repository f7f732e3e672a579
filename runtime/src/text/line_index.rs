//! Locations of arbitrary offsets.

use alloc::vec::Vec;

use super::location::{Location, ends_line, starts_character};
use super::source::bom_length;

/// Bytes between two marks, which bounds the work of a query however long its line is.
const STRIDE: usize = 128;

/// Turns byte offsets into lines and columns, in any order and in constant time.
///
/// A byte-order mark takes no column. An offset past the end counts as the end, and one inside a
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
    /// The place of every [`STRIDE`]th byte.
    marks: Vec<Place>,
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

#[derive(Clone, Copy, Debug)]
struct Place {
    position: Utf16Position,
    /// Characters before it on its line.
    characters: usize,
}

impl Place {
    fn start_of_line(line: usize) -> Self {
        Self { position: Utf16Position { line, character: 0 }, characters: 0 }
    }

    fn past(mut self, bytes: &[u8], offset: usize) -> Self {
        if ends_line(bytes, offset) {
            return Self::start_of_line(self.position.line + 1);
        }
        if starts_character(bytes[offset]) {
            self.characters += 1;
            self.position.character += if bytes[offset] >= 0xF0 { 2 } else { 1 };
        }
        self
    }
}

impl<'s> LineIndex<'s> {
    /// Indexes `source`, in one pass.
    pub fn new(source: &'s str) -> Self {
        let origin = bom_length(source.as_bytes());
        let text = &source[origin..];
        let mut place = Place::start_of_line(0);
        let mut marks = Vec::from([place]);
        for offset in 0..text.len() {
            place = place.past(text.as_bytes(), offset);
            if (offset + 1) % STRIDE == 0 {
                marks.push(place);
            }
        }
        Self { text, origin, marks }
    }

    /// The line and column of `offset`, both from 1.
    pub fn location(&self, offset: usize) -> Location {
        let place = self.place(offset);
        Location { line: place.position.line + 1, column: place.characters + 1 }
    }

    /// The position of `offset` for the Language Server Protocol. Between `\r` and `\n`, where that
    /// has none, it is the end of the line.
    pub fn utf16_position(&self, offset: usize) -> Utf16Position {
        let offset = self.origin + self.outside_crlf(offset.saturating_sub(self.origin));
        self.place(offset).position
    }

    /// The offset of `position`. Past the end of its line it is the end of that line.
    pub fn offset(&self, position: Utf16Position) -> usize {
        let bytes = self.text.as_bytes();
        let mark = self.marks.partition_point(|mark| mark.position <= position) - 1;
        let (mut place, mut offset) = (self.marks[mark], mark * STRIDE);
        while offset < bytes.len() {
            place = place.past(bytes, offset);
            if place.position > position {
                break;
            }
            offset += 1;
        }
        self.origin + self.outside_crlf(offset)
    }

    /// This offset of `text`, or the one before if it parts a `\r` from its `\n`.
    fn outside_crlf(&self, offset: usize) -> usize {
        let around = offset.checked_sub(1).and_then(|before| self.text.as_bytes().get(before..));
        offset - usize::from(around.is_some_and(|bytes| bytes.starts_with(b"\r\n")))
    }

    fn place(&self, offset: usize) -> Place {
        let mut offset = offset.saturating_sub(self.origin).min(self.text.len());
        while !self.text.is_char_boundary(offset) {
            offset -= 1;
        }
        let mark = offset / STRIDE;
        (mark * STRIDE..offset).fold(self.marks[mark], |at, i| at.past(self.text.as_bytes(), i))
    }
}
