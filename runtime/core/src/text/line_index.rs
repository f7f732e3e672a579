//! Locations of arbitrary offsets.

use super::lines::Lines;
use super::location::Location;
use super::source::bom_length;

/// Turns byte offsets into lines and columns, in any order and however long the lines are.
///
/// A byte-order mark at the start counts in no column. An offset past the end counts as the end, and
/// one inside a character as that character's start. For a text that is edited, and for the
/// [`Position`](crate::Position)s of the Language Server Protocol, take a [`Document`](crate::Document).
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
}
