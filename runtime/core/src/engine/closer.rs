//! Finds the end of a token that has `closed_by`.
//!
//! Without `nested` that is one search for the closer. With it, two searches take turns: one finds
//! the next closer, and the other counts the copies of the opener that start before it. In
//! `/* a /* b */ c */` the first `*/` has one opener before it, so the search goes on to the second.
//! Each search only moves forwards, which keeps the time linear at any depth.

use super::search::{Needle, Search};

/// What ends a token.
#[derive(Clone, Copy)]
pub struct Closer<'a> {
    /// The closer's text, as fixed parts and the groups of the opener.
    pub parts: &'a [&'a [u8]],
    /// Whether each further copy of the opener needs a closer of its own.
    pub is_nested: bool,
}

/// The search for the end of one token. It can go on when more of the text has arrived.
#[derive(Clone, Copy)]
pub(crate) struct CloserSearch {
    closers: Search,
    openers: Search,
    opener_length: usize,
    /// The number of further openers that are still open.
    depth: usize,
}

impl CloserSearch {
    #[inline(always)]
    pub fn new(opener: &[u8], closer: Closer) -> Self {
        let search = |parts| Search::new(Needle(parts), opener.len());
        let opener_parts = [opener];
        Self {
            closers: search(closer.parts),
            openers: if closer.is_nested { search(&opener_parts) } else { Search::default() },
            opener_length: opener.len(),
            depth: 0,
        }
    }

    /// The offset of the closer that ends the token, in a `text` that starts with its opener.
    #[inline(always)]
    pub fn find(&mut self, text: &[u8], closer: Closer) -> Option<usize> {
        let opener_parts = [&text[..self.opener_length]];
        let (needle, opener) = (Needle(closer.parts), Needle(&opener_parts));
        loop {
            let start = self.closers.find(text, needle)?;
            if !closer.is_nested {
                return Some(start);
            }
            let end = start + needle.len();
            // An opener that reaches past the closer does not count, or later text would decide.
            let counts = |&at: &usize| at < start && at + self.opener_length <= end;
            let passed = match self.openers.find_near(text, opener, end).filter(counts) {
                Some(at) => {
                    self.depth += 1;
                    at + self.opener_length
                }
                None if self.depth == 0 => return Some(start),
                None => {
                    self.depth -= 1;
                    end
                }
            };
            self.closers.skip_to(passed);
            self.openers.skip_to(passed);
        }
    }
}
