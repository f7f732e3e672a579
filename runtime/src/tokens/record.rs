//! An item in eight bytes, and what is kept beside those that need more.

use super::slab::Slab;
use crate::text::Span;
use crate::text::gapped::Shift;

/// The bit of a record whose item lies beside it.
const IS_BESIDE: u32 = 1 << 31;

#[derive(Clone, Copy, Default, PartialEq)]
#[repr(C, align(8))]
pub(super) struct Record {
    pub start: u32,
    /// Either the action of a variant that holds nothing or its slice, above a length of 16 bits, or a slot.
    rest: u32,
}

/// A token with fields, an error, or a very long token. A built-in error gets its span on the way out.
#[derive(Clone)]
pub(super) struct Beside<T, E> {
    pub item: Result<T, E>,
    pub length: u32,
}

impl Record {
    /// Whether [`Self::unit`] can hold these.
    #[inline(always)]
    pub fn fits(action: u32, length: usize) -> bool {
        action < IS_BESIDE >> 16 && length <= 0xFFFF
    }

    #[inline(always)]
    pub fn unit(action: u32, start: usize, length: usize) -> Self {
        Self { start: start as u32, rest: action << 16 | length as u32 }
    }

    #[inline(always)]
    pub fn beside(slot: u32, start: usize) -> Self {
        Self { start: start as u32, rest: IS_BESIDE | slot }
    }

    /// As an amount of shift.
    pub fn moved_by(bytes: u32) -> Self {
        Self { start: bytes, rest: 0 }
    }

    #[inline(always)]
    pub fn slot(self) -> Option<u32> {
        (self.rest >= IS_BESIDE).then_some(self.rest & !IS_BESIDE)
    }

    /// Only if it has no slot.
    #[inline(always)]
    pub fn action(self) -> u32 {
        self.rest >> 16
    }

    /// Only if it has no slot.
    #[inline(always)]
    pub fn unit_span(self) -> Span {
        self.start as usize..self.start as usize + (self.rest & 0xFFFF) as usize
    }

    #[inline(always)]
    pub fn span<T, E>(self, beside: &Slab<Beside<T, E>>) -> Span {
        let Some(kept) = self.slot().and_then(|slot| beside.get(slot)) else {
            return self.unit_span();
        };
        self.start as usize..self.start as usize + kept.length as usize
    }
}

impl Shift for Record {
    #[inline(always)]
    fn plus(self, by: Self) -> Self {
        Self { start: self.start.wrapping_add(by.start), rest: self.rest.wrapping_add(by.rest) }
    }

    #[inline(always)]
    fn minus(self, by: Self) -> Self {
        Self { start: self.start.wrapping_sub(by.start), rest: self.rest.wrapping_sub(by.rest) }
    }
}
