//! An item in eight bytes. One that needs more is kept in a slab, and its record holds the slot.

use super::slab::Slab;
use crate::text::Span;
use crate::text::gapped::Shift;

/// The bit that is set in a record which holds a slot.
const IS_LARGE: u32 = 1 << 31;

#[derive(Clone, Copy, Default, PartialEq)]
#[repr(C, align(8))]
pub(super) struct Record {
    pub start: u32,
    /// For a variant that holds nothing or its slice, the action in the high half and the length in
    /// the low half. For any other item, [`IS_LARGE`] and its slot.
    rest: u32,
}

/// A token with fields, an error, or a very long token. A built-in error is stored without its
/// span, which an edit would outdate, and gets it when it is read.
#[derive(Clone)]
pub(super) struct LargeItem<T, E> {
    pub item: Result<T, E>,
    pub length: u32,
}

impl Record {
    /// Whether a record can hold this action and length itself.
    #[inline(always)]
    pub fn fits(action: u32, length: usize) -> bool {
        action < IS_LARGE >> 16 && length <= 0xFFFF
    }

    #[inline(always)]
    pub fn simple(action: u32, start: usize, length: usize) -> Self {
        Self { start: start as u32, rest: action << 16 | length as u32 }
    }

    #[inline(always)]
    pub fn large(slot: u32, start: usize) -> Self {
        Self { start: start as u32, rest: IS_LARGE | slot }
    }

    /// The amount by which a gap buffer shifts records when their text moves by `bytes`.
    pub fn moved_by(bytes: u32) -> Self {
        Self { start: bytes, rest: 0 }
    }

    #[inline(always)]
    pub fn slot(self) -> Option<u32> {
        (self.rest >= IS_LARGE).then_some(self.rest & !IS_LARGE)
    }

    /// The action of a record that has no slot.
    #[inline(always)]
    pub fn action(self) -> u32 {
        self.rest >> 16
    }

    /// The span of a record that has no slot.
    #[inline(always)]
    pub fn simple_span(self) -> Span {
        self.start as usize..self.start as usize + (self.rest & 0xFFFF) as usize
    }

    #[inline(always)]
    pub fn span<T, E>(self, large: &Slab<LargeItem<T, E>>) -> Span {
        let Some(kept) = self.slot().and_then(|slot| large.get(slot)) else {
            return self.simple_span();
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
