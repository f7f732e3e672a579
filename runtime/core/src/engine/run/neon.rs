//! Blocks of 16 bytes in a NEON register.

#![allow(unsafe_code)]

mod byte_range;

use core::arch::aarch64::{
    uint8x16_t, vandq_u8, vceqq_u8, vcleq_u8, vdupq_n_u8, vget_lane_u64, vld1q_u8, vmvnq_u8,
    vorrq_u8, vreinterpret_u64_u8, vreinterpretq_u16_u8, vshrn_n_u16, vsubq_u8,
};

pub use byte_range::ByteRange;

/// Consecutive bytes of the input.
#[derive(Clone, Copy)]
pub struct Block(uint8x16_t);

/// A truth value for each byte of a block.
#[derive(Clone, Copy)]
pub struct Lanes(uint8x16_t);

impl Block {
    pub(super) const LEN: usize = 16;

    #[inline(always)]
    pub(super) fn load(bytes: &[u8], offset: usize) -> Self {
        let block = &bytes[offset..offset + Self::LEN];
        // SAFETY: `block` has 16 bytes, the load needs no alignment, and this module is compiled
        // only where NEON is on.
        Self(unsafe { vld1q_u8(block.as_ptr()) })
    }

    /// The bytes that equal `byte`.
    #[inline(always)]
    pub fn is(self, byte: u8) -> Lanes {
        // SAFETY: this module is compiled only where NEON is on.
        Lanes(unsafe { vceqq_u8(self.0, vdupq_n_u8(byte)) })
    }

    /// The bytes in `range`.
    #[inline(always)]
    pub fn inside(self, &ByteRange(low, high): &ByteRange) -> Lanes {
        // SAFETY: this module is compiled only where NEON is on.
        Lanes(unsafe { vcleq_u8(vsubq_u8(self.0, vdupq_n_u8(low)), vdupq_n_u8(high - low)) })
    }

    /// Sets the bit that makes an ASCII letter lower case, in every byte.
    #[inline(always)]
    pub fn lower(self) -> Self {
        // SAFETY: this module is compiled only where NEON is on.
        Self(unsafe { vorrq_u8(self.0, vdupq_n_u8(0x20)) })
    }
}

impl Lanes {
    /// True where either is.
    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        // SAFETY: this module is compiled only where NEON is on.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    /// True where this is not.
    #[inline(always)]
    pub fn invert(self) -> Self {
        // SAFETY: this module is compiled only where NEON is on.
        Self(unsafe { vmvnq_u8(self.0) })
    }

    #[inline(always)]
    pub(super) fn and(self, other: Self) -> Self {
        // SAFETY: this module is compiled only where NEON is on.
        Self(unsafe { vandq_u8(self.0, other.0) })
    }

    /// Four bits for each byte. NEON cannot gather single bits, but one shift narrows all to halves.
    #[inline(always)]
    fn nibbles(self) -> u64 {
        // SAFETY: this module is compiled only where NEON is on.
        unsafe {
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(self.0))))
        }
    }

    #[inline(always)]
    pub(super) fn first(self) -> Option<usize> {
        let nibbles = self.nibbles();
        if nibbles == 0 { None } else { Some(nibbles.trailing_zeros() as usize / 4) }
    }

    #[inline(always)]
    pub(super) fn first_of_two(self, next: Self) -> Option<usize> {
        let nibbles = u128::from(self.nibbles()) | u128::from(next.nibbles()) << 64;
        if nibbles == 0 { None } else { Some(nibbles.trailing_zeros() as usize / 4) }
    }
}
