//! Turns offsets in UTF-8 into those of the editor, which counts in UTF-16.

use std::iter::repeat_n;
use std::ops::Range;

/// The editor's offset for each byte of a text, and for its end.
pub struct Offsets(Vec<usize>);

impl Offsets {
    /// A lexer of bytes can split a character. Its first byte then stands for all of it.
    pub fn new(text: &str) -> Self {
        let (mut all, mut units) = (vec![0], 0);
        for character in text.chars() {
            units += character.len_utf16();
            all.extend(repeat_n(units, character.len_utf8()));
        }
        Self(all)
    }

    /// For a Rust file, whose spans do not count a byte-order mark.
    pub fn of_source(text: &str) -> Self {
        let Self(mut all) = Self::new(text);
        if text.starts_with('\u{FEFF}') {
            all.drain(..'\u{FEFF}'.len_utf8());
        }
        Self(all)
    }

    /// For the same text between so many bytes that the editor does not have.
    pub fn between(self, before: usize, after: usize) -> Self {
        let end = self.0[self.0.len() - 1];
        Self(repeat_n(0, before).chain(self.0).chain(repeat_n(end, after)).collect())
    }

    /// The start and the end of these bytes.
    pub fn range(&self, bytes: &Range<usize>) -> [usize; 2] {
        [self.0[bytes.start], self.0[bytes.end]]
    }
}
