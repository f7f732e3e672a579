//! Finds the end of a token that has a closer.
//!
//! For `closed_by` without `nested`, that is one search for the closer. With it, two searches take turns: one finds
//! the next closer, and the other counts the copies of the opener that start before it. In
//! `/* a /* b */ c */` the first `*/` has one opener before it, so the search goes on to the second.
//! Each search only moves forwards, which keeps the time linear at any depth.

use super::line_closer::LineSearch;
use super::search::{Needle, Search};
use crate::text::Span;
use crate::text::value_error::ValueError;

/// What ends a token.
#[derive(Clone, Copy)]
pub struct Closer<'a> {
    /// The closer's text, as fixed parts and the groups of the opener.
    pub parts: &'a [&'a [u8]],
    /// Where that text counts.
    pub kind: CloserKind,
}

/// Where the text of a closer ends its token.
#[derive(Clone, Copy)]
pub enum CloserKind {
    /// Anywhere.
    Text {
        /// Whether each further copy of the opener needs a closer of its own.
        is_nested: bool,
    },
    /// As a whole line.
    Line {
        /// Whether spaces and tabs may come first.
        is_indented: bool,
    },
}

/// The parts of a closed token after its opener, as offsets from its start.
pub struct Closed {
    /// What lies between the opener and the closer.
    pub content: Span,
    /// The end of the closer.
    pub end: usize,
}

impl Closed {
    /// The error for any text between the opener and the content, which would be lost. The opener is at
    /// `opener` in the token's `text`, and the offsets of `self` count from it.
    #[inline(always)]
    pub fn stray_text(&self, text: &[u8], opener: Span) -> Option<ValueError> {
        let end = opener.start + self.content.start;
        let rest = text[opener.end..end].trim_ascii_start();
        let message = "text follows the opener on its line: let the opener's pattern take it, or use \
                       the recipe \"A heredoc that starts on the next line\"";
        let start = end - rest.len();
        (!rest.is_empty())
            .then(|| ValueError::new(message).at(start..start + rest.trim_ascii_end().len()))
    }
}

impl Closer<'_> {
    /// Closes the token at the start of `text`. The end of that ends a line if `is_whole`.
    #[inline(always)]
    pub fn close(self, text: &[u8], opener_length: usize, is_whole: bool) -> Option<Closed> {
        CloserSearch::new(&text[..opener_length], self).find(text, self.parts, is_whole)
    }
}

/// The search for the end of one token. It can go on when more of the text has arrived.
#[derive(Clone, Copy)]
pub(crate) enum CloserSearch {
    Text(TextSearch),
    Line(LineSearch),
}

impl CloserSearch {
    #[inline(always)]
    pub fn new(opener: &[u8], Closer { parts, kind }: Closer) -> Self {
        match kind {
            CloserKind::Text { is_nested } => Self::Text(TextSearch::new(opener, parts, is_nested)),
            CloserKind::Line { is_indented } => {
                Self::Line(LineSearch::new(opener.len(), is_indented))
            }
        }
    }

    /// As [`Closer::close`], for a closer with these `parts`.
    #[inline(always)]
    pub fn find(&mut self, text: &[u8], parts: &[&[u8]], is_whole: bool) -> Option<Closed> {
        let closer = Needle(parts);
        match self {
            Self::Text(search) => search.find(text, closer).map(|start| Closed {
                content: search.opener_length..start,
                end: start + closer.len(),
            }),
            Self::Line(search) => search.find(text, closer, is_whole).map(|line| Closed {
                content: search.content_start(text)..line.start,
                end: line.end,
            }),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct TextSearch {
    is_nested: bool,
    closers: Search,
    openers: Search,
    opener_length: usize,
    /// The number of further openers that are still open.
    depth: usize,
}

impl TextSearch {
    #[inline(always)]
    fn new(opener: &[u8], closer: &[&[u8]], is_nested: bool) -> Self {
        let search = |parts| Search::new(Needle(parts), opener.len());
        let opener_parts = [opener];
        Self {
            is_nested,
            closers: search(closer),
            openers: if is_nested { search(&opener_parts) } else { Search::default() },
            opener_length: opener.len(),
            depth: 0,
        }
    }

    /// The offset of the closer that ends the token, in a `text` that starts with its opener.
    #[inline(always)]
    fn find(&mut self, text: &[u8], needle: Needle) -> Option<usize> {
        let opener_parts = [&text[..self.opener_length]];
        let opener = Needle(&opener_parts);
        loop {
            let start = self.closers.find(text, needle)?;
            if !self.is_nested {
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
