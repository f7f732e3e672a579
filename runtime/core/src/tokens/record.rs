//! An item in eight bytes. One that needs more is kept in a slab, and its record holds the slot.

use super::slab::Slab;
use crate::text::Span;
use crate::text::gapped::Shift;

/// The bit that is set in a record which holds a slot.
const IS_LARGE: u32 = 1 << 31;

/// The high half is the item's start. For a variant that holds nothing or its slice, the low half is
/// the action and the length, in 16 bits each. For any other item it is [`IS_LARGE`] and the slot.
///
/// A struct of two halves would be written in two parts and then copied as one, which stalls the
/// processor.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Record(u64);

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
        Self((start as u64) << 32 | u64::from(action << 16 | length as u32))
    }

    #[inline(always)]
    pub fn large(slot: u32, start: usize) -> Self {
        Self((start as u64) << 32 | u64::from(IS_LARGE | slot))
    }

    /// The amount by which a gap buffer shifts records when their text moves by `bytes`.
    pub fn moved_by(bytes: u32) -> Self {
        Self(u64::from(bytes) << 32)
    }

    #[inline(always)]
    pub fn start(self) -> usize {
        (self.0 >> 32) as usize
    }

    #[inline(always)]
    pub fn slot(self) -> Option<u32> {
        (self.0 as u32).checked_sub(IS_LARGE)
    }

    /// The action of a record that has no slot.
    #[inline(always)]
    pub fn action(self) -> u32 {
        self.0 as u32 >> 16
    }

    /// The span of a record that has no slot.
    #[inline(always)]
    pub fn simple_span(self) -> Span {
        self.start()..self.start() + usize::from(self.0 as u16)
    }

    #[inline(always)]
    pub fn span<T, E>(self, large: &Slab<LargeItem<T, E>>) -> Span {
        let Some(kept) = self.slot().and_then(|slot| large.get(slot)) else {
            return self.simple_span();
        };
        self.start()..self.start() + kept.length as usize
    }
}

impl Shift for Record {
    #[inline(always)]
    fn plus(self, by: Self) -> Self {
        Self(self.0.wrapping_add(by.0))
    }

    #[inline(always)]
    fn minus(self, by: Self) -> Self {
        Self(self.0.wrapping_sub(by.0))
    }
}
