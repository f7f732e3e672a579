//! How much input a callback must see if it reads ahead.
//!
//! Only running a callback shows that it does. To spare it a second run, and the extras a second
//! change, the stream remembers that, and from then on gets the bytes first.

use alloc::vec::Vec;

/// Seen wherever they can be had without waiting.
const USUAL: usize = 4096;

/// Fetched before a callback, so that one which bumps and then looks again has the usual too.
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

    /// Past the match of `action`, before its callback runs.
    pub fn before(&self, action: u32) -> Demand {
        let must = if self.readers.binary_search(&action).is_ok() { self.promised } else { 0 };
        Demand { must, should: self.margin() }
    }

    /// Past the place from which the callback of `action` has just read ahead.
    pub fn after_peek(&mut self, action: u32) -> Demand {
        if let Err(index) = self.readers.binary_search(&action) {
            self.readers.insert(index, action);
        }
        Demand { must: self.promised, should: USUAL }
    }
}

impl Demand {
    /// The same, counted from `distance` bytes earlier.
    pub fn plus(self, distance: usize) -> Self {
        Self {
            must: self.must.saturating_add(distance),
            should: self.should.saturating_add(distance),
        }
    }
}
