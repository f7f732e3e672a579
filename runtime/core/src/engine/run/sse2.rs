//! Blocks of 16 bytes in an SSE2 register.

#![allow(unsafe_code)]

mod bitmask;

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_and_si128, _mm_cmpeq_epi8, _mm_cmplt_epi8, _mm_loadu_si128,
    _mm_movemask_epi8, _mm_or_si128, _mm_set1_epi8, _mm_xor_si128,
};

/// Consecutive bytes of the input.
#[derive(Clone, Copy)]
pub struct Block(__m128i);

/// A truth value for each byte of a block.
#[derive(Clone, Copy)]
pub struct Lanes(__m128i);

/// Some bytes in a row, in the form that blocks are tested against.
pub struct ByteRange(__m128i, __m128i);

impl ByteRange {
    /// The bytes from `low` to `high`, which must not be all 256.
    #[inline(always)]
    pub fn new(low: u8, high: u8) -> Self {
        // SSE2 compares signed bytes, so the range is moved to start at -128.
        let shift = 0x80_u8.wrapping_sub(low);
        let bound = high.wrapping_add(shift).wrapping_add(1);
        // SAFETY: this module is compiled only where SSE2 is on.
        unsafe { Self(_mm_set1_epi8(shift as i8), _mm_set1_epi8(bound as i8)) }
    }
}

impl Block {
    pub(super) const LEN: usize = 16;

    #[inline(always)]
    pub(super) fn load(bytes: &[u8], offset: usize) -> Self {
        let block = &bytes[offset..offset + Self::LEN];
        // SAFETY: `block` has 16 bytes, the load needs no alignment, and this module is compiled
        // only where SSE2 is on.
        Self(unsafe { _mm_loadu_si128(block.as_ptr().cast()) })
    }

    /// The bytes that equal `byte`.
    #[inline(always)]
    pub fn is(self, byte: u8) -> Lanes {
        // SAFETY: this module is compiled only where SSE2 is on.
        Lanes(unsafe { _mm_cmpeq_epi8(self.0, _mm_set1_epi8(byte as i8)) })
    }

    /// The bytes in `range`.
    #[inline(always)]
    pub fn inside(self, range: &ByteRange) -> Lanes {
        // SAFETY: this module is compiled only where SSE2 is on.
        Lanes(unsafe { _mm_cmplt_epi8(_mm_add_epi8(self.0, range.0), range.1) })
    }

    /// Sets the bit that makes an ASCII letter lower case, in every byte.
    #[inline(always)]
    pub fn lower(self) -> Self {
        // SAFETY: this module is compiled only where SSE2 is on.
        Self(unsafe { _mm_or_si128(self.0, _mm_set1_epi8(0x20)) })
    }
}

impl Lanes {
    /// True where either is.
    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        // SAFETY: this module is compiled only where SSE2 is on.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    /// True where this is not.
    #[inline(always)]
    pub fn invert(self) -> Self {
        // SAFETY: this module is compiled only where SSE2 is on.
        Self(unsafe { _mm_xor_si128(self.0, _mm_set1_epi8(-1)) })
    }

    #[inline(always)]
    pub(super) fn and(self, other: Self) -> Self {
        // SAFETY: this module is compiled only where SSE2 is on.
        Self(unsafe { _mm_and_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        // SAFETY: this module is compiled only where SSE2 is on.
        unsafe { _mm_movemask_epi8(self.0) as u32 }
    }
}
