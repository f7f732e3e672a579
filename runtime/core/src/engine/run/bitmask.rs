//! Finds the first true lane, for the targets that can gather one bit from each.

use super::{Block, Lanes};

impl Lanes {
    #[inline(always)]
    pub(in crate::engine::run) fn first(self) -> Option<usize> {
        lowest_bit(self.bits())
    }

    #[inline(always)]
    pub(in crate::engine::run) fn first_of_two(self, next: Self) -> Option<usize> {
        lowest_bit(self.bits() | next.bits() << Block::LEN)
    }
}

#[inline(always)]
fn lowest_bit(bits: u32) -> Option<usize> {
    if bits == 0 { None } else { Some(bits.trailing_zeros() as usize) }
}
