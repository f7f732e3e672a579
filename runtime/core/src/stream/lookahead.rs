//! How much input a callback must see if it reads ahead.
//!
//! Only running a callback shows that it reads ahead. If it then saw too little, it runs again. To
//! spare it that second run, and the extras a second change, the stream remembers its action and
//! from then on gets the bytes first. Other callbacks never wait, or a peer that has sent a whole
//! message and waits for the answer would wait for ever.

use alloc::vec::Vec;

/// A callback that reads ahead sees so many bytes, wherever they can be had without waiting.
const USUAL: usize = 4096;

/// So many are fetched before it runs, so that it also sees the usual number after a `bump`.
const AMPLE: usize = 2 * USUAL;

#[derive(Default)]
pub(super) struct Lookahead {
    /// The bytes to wait for, from `.lookahead(n)`.
    pub promised: usize,
    /// The actions whose callbacks have read ahead, sorted.
    readers: Vec<u32>,
}

/// The bytes that a callback must see, and those that it should see if they need no waiting.
#[derive(Clone, Copy)]
pub(super) struct Demand {
    pub must: usize,
    pub should: usize,
}

impl Lookahead {
    /// With this many bytes after its match, any callback can run.
    #[inline]
    pub fn margin(&self) -> usize {
        if self.readers.is_empty() { 0 } else { self.promised.max(AMPLE) }
    }

    /// What must lie past the match of `action` before its callback runs.
    pub fn before(&self, action: u32) -> Demand {
        match self.readers.binary_search(&action) {
            Ok(_) => Demand { must: self.promised, should: AMPLE },
            Err(_) => Demand { must: 0, should: 0 },
        }
    }

    /// Notes that the callback of `action` has read ahead, and returns what it should have seen.
    pub fn after_peek(&mut self, action: u32) -> Demand {
        if let Err(index) = self.readers.binary_search(&action) {
            self.readers.insert(index, action);
        }
        Demand { must: self.promised, should: USUAL }
    }
}

impl Demand {
    /// The same demand, counted from `distance` bytes earlier.
    pub fn plus(self, distance: usize) -> Self {
        Self {
            must: self.must.saturating_add(distance),
            should: self.should.saturating_add(distance),
        }
    }
}
