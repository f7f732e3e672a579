//! What a callback saw beyond its token, through its lexer or any copy of it.
//!
//! A stream reads this to run a callback again with more input, and `Tokens` to run it again after
//! an edit. A plain lexer keeps none.

#![cfg_attr(not(feature = "alloc"), allow(dead_code))]

use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicU8, AtomicUsize};

/// It may depend on any later text.
pub(crate) const AHEAD: u8 = 1;
/// It may depend on any earlier text, or on its place.
pub(crate) const BEHIND: u8 = 2;
/// It was shown all the bytes at hand after its token.
pub(crate) const REST: u8 = 4;
/// It needed input that has not arrived.
pub(crate) const SHORT: u8 = 8;
/// It gave back some of its token.
pub(crate) const CUT: u8 = 16;

/// Atomic only so that a lexer stays `Sync`.
#[derive(Default)]
pub(crate) struct Sight {
    bits: AtomicU8,
    /// The furthest end that its token had at a [`REST`] or a [`CUT`].
    furthest: AtomicUsize,
}

impl Sight {
    /// Adds `bits`, for a token that ends at `end`.
    #[inline(always)]
    pub fn add(&self, bits: u8, end: usize) {
        self.bits.store(self.bits() | bits, Relaxed);
        if bits & (REST | CUT) != 0 {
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

    /// Gives the bits, and forgets them.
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
