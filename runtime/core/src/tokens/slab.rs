//! Values that keep their number while others come and go.

use alloc::vec::Vec;

#[derive(Clone)]
pub(super) struct Slab<V> {
    slots: Vec<Option<V>>,
    free: Vec<u32>,
}

impl<V> Slab<V> {
    pub const fn new() -> Self {
        Self { slots: Vec::new(), free: Vec::new() }
    }

    /// Stores the value and returns its slot, which is below 2³¹.
    #[inline(always)]
    pub fn insert(&mut self, value: V) -> u32 {
        // With one place that stores it, the value is not built on the stack first.
        let slot = self.free.pop().unwrap_or_else(|| {
            assert!(self.slots.len() <= i32::MAX as usize, "more than 2³¹ tokens have fields");
            self.slots.push(None);
            self.slots.len() as u32 - 1
        });
        self.slots[slot as usize] = Some(value);
        slot
    }

    pub fn len(&self) -> usize {
        self.slots.len() - self.free.len()
    }

    #[inline]
    pub fn get(&self, slot: u32) -> Option<&V> {
        self.slots.get(slot as usize)?.as_ref()
    }

    /// Takes a value out, and does not use its slot again.
    #[inline]
    pub fn take(&mut self, slot: u32) -> Option<V> {
        self.slots.get_mut(slot as usize)?.take()
    }

    pub fn remove(&mut self, slot: u32) -> Option<V> {
        let value = self.take(slot)?;
        self.free.push(slot);
        Some(value)
    }
}
