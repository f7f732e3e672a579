//! Finds the simple tokens of a stretch of text at once, so that none waits for the one before.
//!
//! In a window of 64 bytes, bits mark those of words, of blanks and of digits. A token is taken to be a
//! run of one kind or one other byte, so arithmetic gives all starts and ends:
//!
//! ```text
//! text    let x1+=2;
//! words   111.11..1.
//! starts  1...1.1111
//! ends    ...1..1111
//! ```
//!
//! Its first byte then gives its action. Where the next byte might go on with it, as `=` after `+`,
//! it is [`OTHER`] and left to the states. Keywords are looked up afterwards, among the words that
//! start and end like one of their length. The macro's `plan::masks` proves the tables by the automaton.
//!
//! The result is a [`Sketch`]. Each of its guesses says what the token is *if* one starts there, so
//! those inside a string do no harm, and no callback or change of mode can outdate it.

#![cfg_attr(not(feature = "alloc"), allow(dead_code))]

#[cfg(maxmunch_avx512)]
mod avx512;
mod portable;

use super::keywords::Keywords;
use super::run::{Block, Lanes, chunk};
use crate::text::Span;

/// The bytes that a mask covers.
const WINDOW: usize = 64;

/// The most bytes that a sketch covers.
const REACH: usize = 1_024;

/// More than the guesses of a sketch, whose indices are bytes.
const MOST_GUESSES: usize = 256;

/// So many guesses are handed over at once.
pub(crate) const BATCH: usize = 16;

/// In place of an action: the states must scan this token.
pub(crate) const OTHER: u32 = 0x7FFF;

/// In the row `as_next`, in effect: the token has more than one byte.
const IS_LONG: u8 = 0x80;

/// The tables of the modes that share words and blanks. In rows by byte, 127 stands for all later ones.
pub struct Masks {
    /// By mode: the bits that stop a guess there, or 0 if the tables do not hold.
    pub modes: &'static [u8],
    /// By first byte: the action of its token, or [`OTHER`].
    pub actions: &'static [u16; 256],
    /// 1 for a byte of words, 2 for a blank, and 4 for a digit if numbers are runs.
    pub kinds: &'static [u8; 256],
    /// A token is certain if the bits of its first byte here share none with those of the next byte.
    pub as_first: &'static [u8; 256],
    /// See `as_first`.
    pub as_next: &'static [u8; 256],
    /// By first byte: the bits of the modes in which its token is not as guessed.
    pub modal: &'static [u8; 256],
    /// Likewise for the classes of the previous token.
    pub against: &'static [u8; 256],
    /// By first and by last byte: a bit for the length, modulo 8, of each token that may be a keyword,
    /// or depend on the previous token.
    pub suspects: Option<[&'static [u8; 256]; 2]>,
    /// It gives [`OTHER`] for a keyword that depends on the entry.
    pub keywords: Option<&'static Keywords>,
    /// Whether blanks are skipped, or tokens.
    pub skips_blanks: bool,
}

impl Masks {
    /// Whether a guess that starts with `byte` is void after a token of `class`, or of an unknown one.
    #[inline(always)]
    pub(crate) fn is_against(&self, byte: u8, class: u16) -> bool {
        let bits = if class == u16::MAX { u8::MAX } else { 1 << class.min(7) };
        self.against[usize::from(byte)] & bits != 0
    }

    /// The bits at which tokens start, and those just after the tokens that end within the window.
    #[inline(always)]
    fn edges(&self, [words, blanks, digits]: [u64; 3]) -> [u64; 2] {
        let edges = !(words & words << 1 | blanks & blanks << 1 | digits & digits << 1);
        // The carry stops just after the digits that a run starts with.
        let edges = edges | (edges & digits).wrapping_add(digits) & !digits;
        let skipped = if self.skips_blanks { blanks } else { 0 };
        [edges & !skipped, edges & !(skipped << 1 | 1)]
    }
}

/// The token at `start`, if one starts there.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C, align(8))]
pub(crate) struct Guess {
    pub start: u32,
    /// The action, above a length of 16 bits.
    pub rest: u32,
}

impl Guess {
    #[inline(always)]
    pub fn action(self) -> u32 {
        self.rest >> 16
    }

    #[inline(always)]
    pub fn span(self) -> Span {
        self.start as usize..self.start as usize + (self.rest & 0xFFFF) as usize
    }
}

/// Guesses in the order of the text, with only skipped blanks between them. The arrays have room
/// for a kernel to write past the last.
pub(crate) struct Sketch {
    covered: Span,
    count: usize,
    guesses: [Guess; MOST_GUESSES + WINDOW],
    /// By guess: 1 if its action does more than make a token, with its `modal` bits. 1 after the last.
    stops: [u8; MOST_GUESSES + WINDOW],
    /// By byte covered: the index of the guess that comes next, or 0 if that is not known.
    after: [u8; REACH],
    suspect_count: usize,
    /// The indices of the guesses that need a second look.
    suspects: [u8; MOST_GUESSES + WINDOW],
}

impl Sketch {
    pub const EMPTY: Self = Self {
        covered: 0..0,
        count: 0,
        guesses: [Guess { start: 0, rest: 0 }; MOST_GUESSES + WINDOW],
        stops: [0; MOST_GUESSES + WINDOW],
        after: [0; REACH],
        suspect_count: 0,
        suspects: [0; MOST_GUESSES + WINDOW],
    };

    /// The index of the guess for the next token from `offset`, if there is one. Past what is covered,
    /// `draw` is called first, unless less than a window is left before `limit`.
    #[inline(always)]
    pub fn index_from(
        &mut self,
        offset: usize,
        limit: usize,
        draw: impl FnOnce(&mut Self),
    ) -> Option<usize> {
        if offset < self.covered.end {
            let after = self.after.get(offset.wrapping_sub(self.covered.start + 1))?;
            return Some(usize::from(*after)).filter(|&index| index > 0);
        } else if offset + WINDOW > limit {
            return None;
        }
        draw(self);
        (self.count > 0).then_some(0)
    }

    /// Covers `bytes` from `offset`. Actions from `first_stop` need more than a record. `classify` tells
    /// the bytes of words, blanks and digits, as the row `kinds` does. `classes` is by action, or empty.
    #[inline(always)]
    pub fn draw(
        &mut self,
        masks: &Masks,
        (bytes, offset): (&[u8], usize),
        (first_stop, classes): (u32, &[u16]),
        classify: impl Fn(Block) -> [Lanes; 3],
    ) {
        (self.covered, self.count, self.suspect_count) = (offset..offset, 0, 0);
        #[cfg(maxmunch_avx512)]
        let is_drawn = avx512::try_draw(self, masks, bytes, first_stop);
        #[cfg(not(maxmunch_avx512))]
        let is_drawn = false;
        if !is_drawn {
            portable::draw(self, masks, bytes, first_stop, classify);
        }
        self.stops[self.count] = 1;
        self.covered.end = self.count.checked_sub(1).map_or(0, |last| self.guess(last).span().end);
        for &index in
            &self.suspects[..if masks.suspects.is_some() { self.suspect_count } else { 0 }]
        {
            let (index, guess) = (usize::from(index), self.guess(index.into()));
            let (Span { start, end }, mut action) = (guess.span(), guess.action());
            if let Some(keywords) = masks.keywords {
                let found = keywords.find(bytes, start, end);
                // Masks, because the optimizer would make a branch of a choice.
                action ^=
                    (action ^ found) & u32::from(found != keywords.miss.into()).wrapping_neg();
            }
            if !classes.is_empty() {
                // After a stop, and at the start, the filler asks again with the true class.
                let previous = self.guess(index.wrapping_sub(1)).action() as usize;
                let class = classes[previous.min(classes.len() - 1)];
                action |= OTHER & u32::from(masks.is_against(bytes[start], class)).wrapping_neg();
            }
            self.guesses[index].rest = action << 16 | guess.rest & 0xFFFF;
            self.stops[index] = self.stops[index] & !1 | u8::from(action >= first_stop);
        }
    }

    /// The window that starts `passed` bytes in, if it fits in the sketch and in `bytes`.
    #[inline(always)]
    fn window<'a>(&self, bytes: &'a [u8], passed: usize) -> Option<&'a [u8; WINDOW]> {
        let has_room = passed <= REACH - WINDOW && self.count < MOST_GUESSES - WINDOW;
        chunk(bytes, self.covered.start + passed, WINDOW).filter(|_| has_room)?.first_chunk()
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.count
    }

    #[inline(always)]
    pub fn guess(&self, index: usize) -> Guess {
        self.guesses[index % MOST_GUESSES]
    }

    /// Whether the guess at `index` is void in a mode with the bits `stopping`.
    #[inline(always)]
    pub fn is_void(&self, index: usize, stopping: u8) -> bool {
        self.guess(index).action() == OTHER || self.stops[index % MOST_GUESSES] & stopping > 1
    }

    /// The guesses from `index`, and how many of them in a row have none of the bits `stopping`.
    #[inline(always)]
    pub fn batch(&self, index: usize, stopping: u8) -> (&[Guess], usize) {
        let batch = index % MOST_GUESSES..index % MOST_GUESSES + BATCH;
        let stops = self.stops[batch.clone()].try_into().map_or(1, u128::from_le_bytes);
        let stops = stops & u128::from_le_bytes([stopping; BATCH]);
        (&self.guesses[batch], stops.trailing_zeros() as usize / 8)
    }
}
