//! Lines and columns, counted on demand.

use core::fmt;
use core::ops::Range;

use super::meter::examine;
use super::source::bom_length;

/// A place as an editor shows it. `\n`, `\r\n` and a lone `\r` each end one line.
///
/// ```
/// assert_eq!(maxmunch::Location { line: 3, column: 14 }.to_string(), "3:14");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// From 1.
    pub line: usize,
    /// From 1, in characters. A byte lexer counts every byte that does not continue a UTF-8 one.
    pub column: usize,
}

impl fmt::Display for Location {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Few enough bytes for a count to fit in a `u8`, which makes the loop a tight vector one.
const COUNTING_BLOCK: usize = 192;

/// Fewer bytes than this are quicker to pass one by one.
const SHORT: usize = 32;

impl Location {
    pub(crate) const START: Self = Self { line: 1, column: 1 };

    /// The location of `range.end`, if this is that of `range.start`. It counts from the `known`
    /// offset and location where that is nearer.
    #[inline]
    pub(crate) fn locate(
        self,
        bytes: &[u8],
        range: Range<usize>,
        known: Option<(usize, Self)>,
    ) -> Self {
        let offset = range.end;
        match known {
            Some((at, known)) if at <= offset => known.advanced(bytes, at..offset),
            Some((at, known)) if at - offset < range.len() => match line_ends(bytes, offset..at) {
                0 => Self { column: known.column - characters(&bytes[offset..at]), ..known },
                count => self.in_line(known.line - count, bytes, range),
            },
            _ => self.advanced(bytes, range),
        }
    }

    /// The location of `range.end`, if this is that of `range.start`.
    fn advanced(mut self, bytes: &[u8], range: Range<usize>) -> Self {
        if range.len() >= SHORT {
            return self.in_line(self.line + line_ends(bytes, range.clone()), bytes, range);
        }
        examine(range.len());
        for offset in range {
            if ends_line(bytes, offset) {
                self = Self { line: self.line + 1, column: 1 };
            } else if starts_character(bytes[offset]) {
                self.column += 1;
            }
        }
        self
    }

    /// As [`Self::advanced`], when the line is known.
    #[inline]
    fn in_line(self, line: usize, bytes: &[u8], range: Range<usize>) -> Self {
        if line == self.line {
            return Self { line, column: self.column + characters(&bytes[range]) };
        }
        let last_end = range.clone().rfind(|&offset| ends_line(bytes, offset)).unwrap_or(0);
        Self { line, column: 1 + characters(&bytes[last_end + 1..range.end]) }
    }
}

/// The location of `offset` in `bytes`, which start at `first` and may start with a byte-order mark.
/// It counts from the `known` offset and location where that is nearer.
#[inline]
pub fn locate(
    (bytes, first): (&[u8], Location),
    may_have_mark: bool,
    offset: usize,
    known: Option<(usize, Location)>,
) -> Location {
    // Even as a token, the mark takes no column.
    let origin = if may_have_mark { bom_length(bytes) } else { 0 };
    first.locate(bytes, origin..offset.max(origin), known.map(|(at, it)| (at.max(origin), it)))
}

#[inline]
pub(super) fn line_ends(bytes: &[u8], range: Range<usize>) -> usize {
    examine(range.len());
    let count = |block: &[u8], offset: usize| {
        // Most text has no `\r`, and then only `\n` needs counting.
        let (feeds, has_return) = block.iter().fold((0_u8, false), |(feeds, has_return), &byte| {
            (feeds.wrapping_add(u8::from(byte == b'\n')), has_return | (byte == b'\r'))
        });
        usize::from(feeds) + if has_return { lone_returns(block, &bytes[offset + 1..]) } else { 0 }
    };
    let blocks = bytes[range.clone()].chunks_exact(COUNTING_BLOCK);
    let rest = count(blocks.remainder(), range.end - blocks.remainder().len());
    rest + blocks
        .zip(0..)
        .map(|(block, n)| count(block, range.start + n * COUNTING_BLOCK))
        .sum::<usize>()
}

/// `following` starts one byte after `block`.
fn lone_returns(block: &[u8], following: &[u8]) -> usize {
    let pairs = block.iter().zip(following);
    let lone = pairs.map(|(&byte, &next)| u8::from((byte == b'\r') & (next != b'\n')));
    let is_last = following.len() < block.len() && block.ends_with(b"\r");
    usize::from(lone.fold(0, u8::wrapping_add)) + usize::from(is_last)
}

#[inline]
pub(super) fn characters(bytes: &[u8]) -> usize {
    examine(bytes.len());
    let count = |block: &[u8]| {
        let starts = block.iter().map(|&byte| u8::from(starts_character(byte)));
        usize::from(starts.fold(0, u8::wrapping_add))
    };
    bytes.chunks(COUNTING_BLOCK).map(count).sum()
}

#[inline]
pub(crate) fn ends_line(bytes: &[u8], offset: usize) -> bool {
    bytes[offset] == b'\n' || (bytes[offset] == b'\r' && bytes.get(offset + 1) != Some(&b'\n'))
}

#[inline]
pub(crate) fn starts_character(byte: u8) -> bool {
    byte as i8 >= -0x40
}
