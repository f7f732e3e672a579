//! Offsets to lines and columns and back, in a text that may be edited.
//!
//! Every few hundred bytes a [`Count`] says how much lies before. A column is the difference of two
//! counts, so no query depends on the length of a line, and an edit moves all later counts alike.

use alloc::vec::Vec;

use super::Span;
use super::gapped::{Gapped, Shift};
use super::location::{Location, characters, ends_line, line_ends, starts_character};

/// The usual bytes between two counts. There are never twice as many.
const STRIDE: usize = 256;

/// A search passes so many bytes at once, before it takes single ones.
const STEP: usize = 32;

/// A position as the Language Server Protocol has it.
///
/// ```
/// use maxmunch::Position;
///
/// assert!(Position { line: 0, character: 9 } < Position { line: 1, character: 0 });
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// From 0.
    pub line: usize,
    /// From 0, in the units of a [`PositionEncoding`].
    pub character: usize,
}

/// What [`Position::character`] counts. A language server agrees on one with its client.
///
/// ```
/// use maxmunch::PositionEncoding;
///
/// assert_eq!(PositionEncoding::default(), PositionEncoding::Utf16);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PositionEncoding {
    /// Bytes.
    Utf8,
    /// UTF-16 code units, which every client knows.
    #[default]
    Utf16,
    /// Characters.
    Utf32,
}

/// What lies before an offset. A character counts from its first byte, and a `\r\n` from its last.
#[derive(Clone, Copy, Debug, Default)]
struct Count {
    bytes: usize,
    lines: usize,
    characters: usize,
    /// The characters that take two UTF-16 units.
    pairs: usize,
}

impl Count {
    #[inline]
    fn with(self, other: Self, join: impl Fn(usize, usize) -> usize) -> Self {
        Self {
            bytes: join(self.bytes, other.bytes),
            lines: join(self.lines, other.lines),
            characters: join(self.characters, other.characters),
            pairs: join(self.pairs, other.pairs),
        }
    }

    #[inline]
    fn units(self, encoding: PositionEncoding) -> usize {
        match encoding {
            PositionEncoding::Utf8 => self.bytes,
            PositionEncoding::Utf16 => self.characters + self.pairs,
            PositionEncoding::Utf32 => self.characters,
        }
    }

    /// The count at `end`, which is less than two strides later.
    #[inline]
    fn up_to(self, text: &[u8], end: usize) -> Self {
        let part = &text[self.bytes..end];
        let pairs = part.iter().fold(0_u8, |sum, &byte| sum.wrapping_add(u8::from(byte >= 0xF0)));
        self.plus(Self {
            bytes: part.len(),
            lines: line_ends(text, self.bytes..end),
            characters: characters(part),
            pairs: pairs.into(),
        })
    }

    /// The count one byte later.
    #[inline]
    fn next(self, text: &[u8]) -> Self {
        self.plus(Self {
            bytes: 1,
            lines: ends_line(text, self.bytes).into(),
            characters: starts_character(text[self.bytes]).into(),
            pairs: (text[self.bytes] >= 0xF0).into(),
        })
    }

    /// This count, and one for each further stride that ends at least a stride before `end`.
    #[inline]
    fn series(self, text: &[u8], end: usize) -> Vec<Self> {
        let next = |count: &Self| {
            (end - count.bytes >= 2 * STRIDE).then(|| count.up_to(text, count.bytes + STRIDE))
        };
        core::iter::successors(Some(self), next).collect()
    }
}

impl Shift for Count {
    #[inline]
    fn plus(self, amount: Self) -> Self {
        self.with(amount, usize::wrapping_add)
    }

    #[inline]
    fn minus(self, amount: Self) -> Self {
        self.with(amount, usize::wrapping_sub)
    }
}

/// Each method takes the text as it is now. An offset past its end stands for the end, and one
/// inside a character for that character's start.
#[derive(Clone, Debug)]
pub(crate) struct Lines {
    /// The first is at offset 0.
    counts: Gapped<Count>,
}

impl Lines {
    #[inline]
    pub fn new(text: &str) -> Self {
        Self { counts: Gapped::new(Count::default().series(text.as_bytes(), text.len())) }
    }

    /// In `text`, `inserted` bytes stand where the bytes `removed` were.
    #[inline]
    pub fn edit(&mut self, text: &str, removed: Span, inserted: usize) {
        // A count depends on the byte at its offset, which may complete a `\r\n`.
        let first = self.counts.partition_point(|it| it.bytes < removed.start).saturating_sub(1);
        // The margin keeps deletions from crowding the counts.
        let next = self.counts.partition_point(|it| it.bytes < removed.end + STRIDE);
        let (from, kept) = (self.counts.get(first).unwrap_or_default(), self.counts.get(next));
        let end = kept.map_or(text.len(), |kept| kept.bytes - removed.len() + inserted);
        let series = from.series(text.as_bytes(), end);
        if let (Some(kept), Some(last)) = (kept, series.last()) {
            self.counts.shift_from(next, last.up_to(text.as_bytes(), end).minus(kept));
        }
        self.counts.replace(first..next, &series);
    }

    #[inline]
    pub fn location(&self, text: &str, offset: usize) -> Location {
        let Position { line, character } = self.measure(text, offset, PositionEncoding::Utf32);
        Location { line: line + 1, column: character + 1 }
    }

    /// Between `\r` and `\n` it is the end of the line.
    #[inline]
    pub fn position(&self, text: &str, offset: usize, encoding: PositionEncoding) -> Position {
        self.measure(text, outside_crlf(text, offset), encoding)
    }

    /// Past the end of its line it is the end of that line.
    #[inline]
    pub fn offset(&self, text: &str, position: Position, encoding: PositionEncoding) -> usize {
        let start = self.start_of_line(text, position.line);
        let units = start.units(encoding).saturating_add(position.character);
        let last = self.last(text, |it| it.lines <= position.line && it.units(encoding) <= units);
        outside_crlf(text, character_start(text, last.bytes))
    }

    #[inline]
    fn measure(&self, text: &str, offset: usize, encoding: PositionEncoding) -> Position {
        let offset = character_start(text, offset);
        let count = self.last_kept(|it| it.bytes <= offset).up_to(text.as_bytes(), offset);
        let start = self.start_of_line(text, count.lines);
        Position { line: count.lines, character: count.units(encoding) - start.units(encoding) }
    }

    /// The end of the text, if it has no such line.
    #[inline]
    fn start_of_line(&self, text: &str, line: usize) -> Count {
        let before = self.last(text, |it| it.lines < line);
        if line > 0 && before.bytes < text.len() { before.next(text.as_bytes()) } else { before }
    }

    /// The count at the last offset that passes `test`, or at 0 if none does. All offsets before one
    /// that passes must pass too.
    #[inline]
    fn last(&self, text: &str, test: impl Fn(Count) -> bool) -> Count {
        let (text, mut count) = (text.as_bytes(), self.last_kept(&test));
        while count.bytes + STEP <= text.len() {
            match count.up_to(text, count.bytes + STEP) {
                later if test(later) => count = later,
                _ => break,
            }
        }
        while count.bytes < text.len() && test(count.next(text)) {
            count = count.next(text);
        }
        count
    }

    #[inline]
    fn last_kept(&self, test: impl Fn(Count) -> bool) -> Count {
        self.counts.get(self.counts.partition_point(test).saturating_sub(1)).unwrap_or_default()
    }
}

#[inline]
fn character_start(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rfind(|&start| text.is_char_boundary(start)).unwrap_or(0)
}

/// This offset, or the one before if it parts a `\r` from its `\n`.
#[inline]
fn outside_crlf(text: &str, offset: usize) -> usize {
    let around = offset.checked_sub(1).and_then(|before| text.as_bytes().get(before..));
    offset - usize::from(around.is_some_and(|bytes| bytes.starts_with(b"\r\n")))
}
