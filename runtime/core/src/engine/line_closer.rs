//! Finds the end of a token that has `closed_by_line`.
//!
//! It goes from one line break to the next, and compares each whole line with the closer. The empty
//! text between the halves of a `\r\n` passes for a line too, but no closer is empty.

use core::ops::Range;

use super::run::find_either;
use super::search::Needle;
use crate::text::meter::examine;

/// The search for the end of one token, in a text that starts with its opener. It can go on when more
/// of the text has arrived.
#[derive(Clone, Copy)]
pub(crate) struct LineSearch {
    /// Whether spaces and tabs may come before the closer.
    is_indented: bool,
    opener_length: usize,
    /// Up to here, all line breaks have been found.
    offset: usize,
    /// The start of the line that holds `offset`, unless that is the opener's own.
    line_start: Option<usize>,
}

impl LineSearch {
    #[inline(always)]
    pub fn new(opener_length: usize, is_indented: bool) -> Self {
        // The opener may end with the break of its line.
        Self {
            is_indented,
            opener_length,
            offset: opener_length.saturating_sub(1),
            line_start: None,
        }
    }

    /// The line that closes the token, without its break. The end of `text` ends a line if `is_whole`.
    #[inline]
    pub fn find(&mut self, text: &[u8], closer: Needle, is_whole: bool) -> Option<Range<usize>> {
        loop {
            self.offset = find_either(text, self.offset, b'\n', b'\r');
            let has_break = self.offset < text.len();
            let line = self.line_start.filter(|_| has_break || is_whole).map(|it| it..self.offset);
            if let Some(line) = line.filter(|line| self.closes(&text[line.clone()], closer)) {
                return Some(line);
            } else if !has_break {
                return None;
            }
            self.offset += 1;
            self.line_start = Some(self.offset);
        }
    }

    #[inline]
    fn closes(&self, line: &[u8], closer: Needle) -> bool {
        let is_blank = |byte: &u8| {
            examine(1);
            self.is_indented && matches!(byte, b' ' | b'\t')
        };
        let lead = line.len().checked_sub(closer.len());
        lead.is_some_and(|lead| line[..lead].iter().all(is_blank) && closer.is_at(line, lead))
    }

    /// The start of the line after the opener's, in a text that has a closing line.
    #[inline]
    pub fn content_start(&self, text: &[u8]) -> usize {
        let first_break = find_either(text, self.opener_length.saturating_sub(1), b'\n', b'\r');
        first_break + if text[first_break..].starts_with(b"\r\n") { 2 } else { 1 }
    }
}
