//! Finds all simple tokens in 64 bytes at once, so that none waits for the one before.
//!
//! A bit for each byte marks those of words, and another those of blanks. A token is a run of either
//! kind or one other byte, so arithmetic gives all starts and ends:
//!
//! ```text
//! text    let x1+=2
//! words   111.11..1
//! starts  1...1.111
//! ends    ...1..111
//! ```
//!
//! Its first byte then gives its action. Where the next byte might go on with it, as `=` after `+`,
//! it is [`OTHER`] and left to the states. Keywords are looked up afterwards, among the words that
//! start like one. The macro's `plan::masks` proves the tables by the automaton.

#![cfg_attr(not(feature = "alloc"), allow(dead_code))]

use super::keywords::Keywords;
use super::run::{Block, Lanes, bits, chunk};
use crate::text::Span;

/// The bytes that a mask covers.
pub const WINDOW: usize = 64;

/// In place of an action: the states must scan this token.
pub const OTHER: u32 = u32::MAX - 4;

/// The bit of a first byte whose token is more than a variant. Every next byte has it.
const NEEDS_ACTION: u16 = 1 << 15;

/// A token that the masks found.
pub(crate) enum Found {
    /// A variant without fields, with 1 if it may yet be a keyword.
    Unit(u32, usize),
    /// Any other action, or [`OTHER`].
    Action(u32),
}

/// The tables of a grammar's first mode.
pub struct Masks {
    /// Rows by byte: the action of a token that starts with it; the bits that it has as a first byte;
    /// those that it has as the next; and 1 if a keyword starts with it. A token is certain, and
    /// has no fields, if its first and its next byte share no bit.
    pub rows: &'static [u16; 4 * 256],
    /// Where the last row has a 1, it gives the action of a token without fields.
    pub keywords: Option<&'static Keywords>,
    /// Whether blanks are skipped, or tokens.
    pub skips_blanks: bool,
}

/// The tokens that are left in a window. Offsets are into it.
pub(crate) struct Window<'a> {
    bytes: &'a [u8; WINDOW],
    skipped: u64,
    starts: u64,
    ends: u64,
}

impl Masks {
    /// The window at `offset`, where a token starts. `classify` tells the bytes of words and of blanks.
    #[inline(always)]
    pub(crate) fn window<'a>(
        &self,
        bytes: &'a [u8],
        offset: usize,
        classify: impl Fn(Block) -> [Lanes; 2],
    ) -> Option<Window<'a>> {
        let bytes = chunk(bytes, offset, WINDOW)?.first_chunk()?;
        let [words, blanks] =
            [bits(bytes, |block| classify(block)[0]), bits(bytes, |block| classify(block)[1])];
        let edges = !(words & words << 1 | blanks & blanks << 1);
        let skipped = if self.skips_blanks { blanks } else { 0 };
        Some(Window { bytes, skipped, starts: edges & !skipped, ends: edges & !(skipped << 1 | 1) })
    }
}

impl Window<'_> {
    /// The next token that ends within the window.
    #[inline(always)]
    pub fn next(&mut self, masks: &Masks) -> Option<(Found, Span)> {
        if self.ends == 0 {
            return None;
        }
        let [start, end] =
            [self.starts, self.ends].map(|bits| bits.trailing_zeros() as usize % WINDOW);
        self.starts &= self.starts.wrapping_sub(1);
        self.ends &= self.ends - 1;
        let (first, next) = (usize::from(self.bytes[start]), usize::from(self.bytes[end]));
        let action = masks.rows[first].into();
        let found = match masks.rows[256 + first] & masks.rows[512 + next] {
            0 => Found::Unit(action, masks.rows[768 + first].into()),
            NEEDS_ACTION => Found::Action(action),
            _ => Found::Action(OTHER),
        };
        Some((found, start..end))
    }

    /// Where the first token starts that [`Self::next`] did not give.
    #[inline(always)]
    pub fn rest(&self) -> usize {
        self.starts.trailing_zeros() as usize
    }

    /// Goes on at `offset`, after a token whose edges were taken up to `end`. `false` if a new window must.
    #[inline(always)]
    pub fn resume(&mut self, end: usize, offset: usize) -> bool {
        // Before `end`, the edge that ends the rest of the run is gone from the masks.
        if offset < end || offset == 0 || offset >= WINDOW {
            return false;
        }
        let here = 1 << offset;
        self.starts = (self.starts | here) & !(here - 1) & !self.skipped;
        self.ends &= !(here | (here - 1));
        true
    }
}
