//! A record of what a callback read beyond its token, through its lexer or any copy of it.
//!
//! Each method of `Lexer` that shows more than the token sets some of these bits. After a callback
//! has called `remainder()`, for instance, its token may depend on any later text. A stream then
//! runs it again if too little had arrived, and `Tokens` runs it again after any later edit.
//! A lexer over a whole text keeps no record.

#![cfg_attr(not(feature = "alloc"), allow(dead_code))]

use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicU8, AtomicUsize};

/// The item may depend on any later text.
pub(crate) const READ_AHEAD: u8 = 1;
/// The item may depend on any earlier text, or on its own offset.
pub(crate) const READ_BEHIND: u8 = 2;
/// The callback was given all the bytes that have arrived after its token.
pub(crate) const SAW_REMAINDER: u8 = 4;
/// The callback needed input that has not arrived.
pub(crate) const NEEDED_INPUT: u8 = 8;
/// The token was made shorter than its match, so it depends on text past its end.
pub(crate) const GAVE_BACK: u8 = 16;
/// The token was made longer, which could have needed more input.
pub(crate) const BUMPED: u8 = 32;
/// The callback asked for text that a stream does not keep.
pub(crate) const NEEDED_WHOLE: u8 = 64;

/// The bits above. They are set through `&Lexer`, and are atomic only so that a lexer stays `Sync`.
#[derive(Default)]
pub(crate) struct CallbackReads {
    bits: AtomicU8,
    /// The furthest end that a token had when [`SAW_REMAINDER`] or [`GAVE_BACK`] was set.
    furthest: AtomicUsize,
}

impl CallbackReads {
    /// Adds `bits`, for a token that ends at `end`.
    #[inline(always)]
    pub fn add(&self, bits: u8, end: usize) {
        self.bits.store(self.bits() | bits, Relaxed);
        if bits & (SAW_REMAINDER | GAVE_BACK) != 0 {
            self.furthest.store(self.furthest().max(end), Relaxed);
        }
    }

    #[inline(always)]
    pub fn bits(&self) -> u8 {
        self.bits.load(Relaxed)
    }

    #[inline(always)]
    pub fn furthest(&self) -> usize {
        self.furthest.load(Relaxed)
    }

    /// Returns the bits and clears them. The furthest end stays.
    #[inline(always)]
    pub fn take_bits(&self) -> u8 {
        let bits = self.bits();
        self.bits.store(0, Relaxed);
        bits
    }

    #[inline(always)]
    pub fn clear(&self) {
        self.bits.store(0, Relaxed);
        self.furthest.store(0, Relaxed);
    }
}
