//! Blocks of 16 bytes in a vector of WebAssembly, whose instructions are safe.

mod bitmask;
mod byte_range;

use core::arch::wasm32::{
    u8x16_bitmask, u8x16_eq, u8x16_le, u8x16_splat, u8x16_sub, u64x2, v128, v128_and, v128_not,
    v128_or,
};

pub use byte_range::ByteRange;

/// Consecutive bytes of the input.
#[derive(Clone, Copy)]
pub struct Block(v128);

/// A truth value for each byte of a block.
#[derive(Clone, Copy)]
pub struct Lanes(v128);

impl Block {
    pub(super) const LEN: usize = 16;

    #[inline(always)]
    pub(super) fn load(bytes: &[u8], offset: usize) -> Self {
        // The compiler makes one load of this.
        let mut block = [0; Self::LEN];
        block.copy_from_slice(&bytes[offset..offset + Self::LEN]);
        let block = u128::from_le_bytes(block);
        Self(u64x2(block as u64, (block >> 64) as u64))
    }

    /// The bytes that equal `byte`.
    #[inline(always)]
    pub fn is(self, byte: u8) -> Lanes {
        Lanes(u8x16_eq(self.0, u8x16_splat(byte)))
    }

    /// The bytes in `range`.
    #[inline(always)]
    pub fn inside(self, &ByteRange(low, high): &ByteRange) -> Lanes {
        Lanes(u8x16_le(u8x16_sub(self.0, u8x16_splat(low)), u8x16_splat(high - low)))
    }

    /// Sets the bit that makes an ASCII letter lower case, in every byte.
    #[inline(always)]
    pub fn lower(self) -> Self {
        Self(v128_or(self.0, u8x16_splat(0x20)))
    }
}

impl Lanes {
    /// True where either is.
    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self(v128_or(self.0, other.0))
    }

    /// True where this is not.
    #[inline(always)]
    pub fn invert(self) -> Self {
        Self(v128_not(self.0))
    }

    #[inline(always)]
    pub(super) fn and(self, other: Self) -> Self {
        Self(v128_and(self.0, other.0))
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        u8x16_bitmask(self.0).into()
    }
}
