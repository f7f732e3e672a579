//! Lines and columns, counted on demand.

use core::fmt;
use core::ops::Range;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicUsize, fence};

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
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Few enough bytes for a count to fit in a `u8`, which makes the loop a tight vector one.
const COUNTING_BLOCK: usize = 192;

impl Location {
    pub(crate) const START: Self = Self { line: 1, column: 1 };

    /// The location of `range.end` in `bytes`, if this is that of `range.start`.
    pub(crate) fn advanced(mut self, bytes: &[u8], mut range: Range<usize>) -> Self {
        if range.len() >= COUNTING_BLOCK {
            // The last byte is left to the loop below, so that each byte here has a next one.
            self = self.advanced_in_bulk(&bytes[range.clone()]);
            range.start = range.end - 1;
        }
        for offset in range {
            if ends_line(bytes, offset) {
                self = Self { line: self.line + 1, column: 1 };
            } else if starts_character(bytes[offset]) {
                self.column += 1;
            }
        }
        self
    }

    /// Passes all of `text` but its last byte.
    fn advanced_in_bulk(mut self, text: &[u8]) -> Self {
        let mut passed = &text[..text.len() - 1];
        let mut line_ends = 0;
        let (blocks, _) = passed.as_chunks::<COUNTING_BLOCK>();
        for (index, block) in blocks.iter().enumerate() {
            // Most text has no `\r`, and then only `\n` needs counting.
            let (feeds, returns) = block.iter().fold((0_u8, false), |(feeds, returns), &byte| {
                (feeds.wrapping_add(u8::from(byte == b'\n')), returns | (byte == b'\r'))
            });
            line_ends += usize::from(feeds);
            if returns {
                let pairs = block.iter().zip(&text[index * COUNTING_BLOCK + 1..]);
                let lone = pairs.map(|(&byte, &next)| u8::from((byte == b'\r') & (next != b'\n')));
                line_ends += usize::from(lone.fold(0, u8::wrapping_add));
            }
        }
        line_ends +=
            (blocks.len() * COUNTING_BLOCK..passed.len()).filter(|&at| ends_line(text, at)).count();
        if line_ends > 0 {
            let last = (0..passed.len()).rfind(|&offset| ends_line(text, offset)).unwrap_or(0);
            self = Self { line: self.line + line_ends, column: 1 };
            passed = &passed[last + 1..];
        }
        for block in passed.chunks(COUNTING_BLOCK) {
            let starts = block.iter().map(|&byte| u8::from(starts_character(byte)));
            self.column += usize::from(starts.fold(0, u8::wrapping_add));
        }
        self
    }
}

#[inline]
pub(crate) fn ends_line(bytes: &[u8], offset: usize) -> bool {
    bytes[offset] == b'\n' || (bytes[offset] == b'\r' && bytes.get(offset + 1) != Some(&b'\n'))
}

#[inline]
pub(crate) fn starts_character(byte: u8) -> bool {
    byte as i8 >= -0x40
}

/// The last location that was asked for, kept behind `&self` without losing `Sync`.
///
/// Threads that share a lexer all store the same values, because its token cannot change while it
/// is shared. So a reader only has to notice that a store was under way, which plain loads and
/// stores can do on every target.
pub(crate) struct LocationCache {
    /// The offset plus one; 0 while there is none.
    key: AtomicUsize,
    line: AtomicUsize,
    column: AtomicUsize,
}

impl LocationCache {
    #[inline]
    pub const fn empty() -> Self {
        Self { key: AtomicUsize::new(0), line: AtomicUsize::new(0), column: AtomicUsize::new(0) }
    }

    pub fn get(&self) -> Option<(usize, Location)> {
        let key = self.key.load(Acquire);
        let location =
            Location { line: self.line.load(Relaxed), column: self.column.load(Relaxed) };
        fence(Acquire);
        (self.key.load(Relaxed) == key).then_some((key.checked_sub(1)?, location))
    }

    pub fn set(&self, offset: usize, location: Location) {
        self.key.store(0, Relaxed);
        fence(Release);
        self.line.store(location.line, Relaxed);
        self.column.store(location.column, Relaxed);
        self.key.store(offset + 1, Release);
    }
}

impl Clone for LocationCache {
    fn clone(&self) -> Self {
        let copy = Self::empty();
        if let Some((offset, location)) = self.get() {
            copy.set(offset, location);
        }
        copy
    }
}
