//! Blocks of 8 bytes in an ordinary word. No carry crosses from one byte to the next.

mod byte_range;

pub use byte_range::ByteRange;

const ONES: u64 = 0x0101_0101_0101_0101;
const HIGH_BITS: u64 = 0x80 * ONES;

/// Consecutive bytes of the input.
#[derive(Clone, Copy)]
pub struct Block(u64);

/// A truth value for each byte of a block, in its high bit.
#[derive(Clone, Copy)]
pub struct Lanes(u64);

impl Block {
    pub(super) const LEN: usize = 8;

    #[inline(always)]
    pub(super) fn load(bytes: &[u8], offset: usize) -> Self {
        let mut word = [0; Self::LEN];
        word.copy_from_slice(&bytes[offset..offset + Self::LEN]);
        Self(u64::from_le_bytes(word))
    }

    /// The bytes that equal `byte`.
    #[inline(always)]
    pub fn is(self, byte: u8) -> Lanes {
        Self(self.0 ^ (byte as u64 * ONES)).at_least(1).invert()
    }

    /// The bytes in `range`.
    #[inline(always)]
    pub fn inside(self, &ByteRange(low, high): &ByteRange) -> Lanes {
        let above = if high == u8::MAX { Lanes(0) } else { self.at_least(high + 1) };
        Lanes(self.at_least(low).0 & !above.0)
    }

    /// Sets the bit that makes an ASCII letter lower case, in every byte.
    #[inline(always)]
    pub fn lower(self) -> Self {
        Self(self.0 | (0x20 * ONES))
    }

    #[inline(always)]
    fn at_least(self, bound: u8) -> Lanes {
        // The sum's high bit tells whether the low seven bits reach those of the bound.
        let low_bits = (self.0 & !HIGH_BITS) + (0x80 - (bound & 0x7F) as u64) * ONES;
        Lanes(HIGH_BITS & if bound < 0x80 { low_bits | self.0 } else { low_bits & self.0 })
    }
}

impl Lanes {
    /// True where either is.
    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// True where this is not.
    #[inline(always)]
    pub fn invert(self) -> Self {
        Self(self.0 ^ HIGH_BITS)
    }

    #[inline(always)]
    pub(super) fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline(always)]
    pub(super) fn first_of_two(self, next: Self) -> Option<usize> {
        let bits = u128::from(self.0 & HIGH_BITS) | u128::from(next.0 & HIGH_BITS) << 64;
        if bits == 0 { None } else { Some(bits.trailing_zeros() as usize / 8) }
    }

    #[inline(always)]
    pub(super) fn first(self) -> Option<usize> {
        if self.0 == 0 { None } else { Some(self.0.trailing_zeros() as usize / 8) }
    }
}
