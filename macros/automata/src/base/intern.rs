//! Numbering of distinct values, in the order they are first seen.
//!
//! The macro runs unoptimized, where a `HashMap` would dominate the subset construction and be slow
//! to compile. Nothing iterates over the table, so the output never depends on hashes.

use std::borrow::Borrow;
use std::hash::{Hash, Hasher};

const ODD_MULTIPLIER: u128 = 0x9E37_79B9_7F4A_7C15;

#[derive(Default)]
struct MultiplyHasher(u64);

impl Hasher for MultiplyHasher {
    fn write(&mut self, mut bytes: &[u8]) {
        // Slice patterns and operators compile to no calls in a debug build.
        while let [a, b, c, d, rest @ ..] = bytes {
            self.write_u32(*a as u32 | (*b as u32) << 8 | (*c as u32) << 16 | (*d as u32) << 24);
            bytes = rest;
        }
        while let [byte, rest @ ..] = bytes {
            self.write_u32(*byte as u32);
            bytes = rest;
        }
    }

    #[inline(always)]
    fn write_u32(&mut self, word: u32) {
        let product = (self.0 ^ word as u64 ^ 1 << 32) as u128 * ODD_MULTIPLIER;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

/// Gives each distinct value the next free index.
#[derive(Clone, Debug)]
pub struct Interner<T> {
    values: Vec<T>,
    table: HashTable,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { values: Vec::new(), table: HashTable::default() }
    }
}

impl<T: Hash + Eq + Clone> Interner<T> {
    /// The index of `value`, which is copied only if it is new.
    pub fn intern<Q>(&mut self, value: &Q) -> usize
    where
        T: Borrow<Q>,
        Q: Hash + Eq + ToOwned<Owned = T> + ?Sized,
    {
        let mut hasher = MultiplyHasher::default();
        value.hash(&mut hasher);
        let values = &self.values[..];
        let index = self.table.index(hasher.0 as usize, &|index| values[index].borrow() == value);
        if index == values.len() {
            self.values.push(value.to_owned());
        }
        index
    }

    /// The values, by index.
    pub fn values(&self) -> &[T] {
        &self.values
    }

    /// Gives up the values, by index.
    pub fn into_values(self) -> Vec<T> {
        self.values
    }
}

/// The part of an interner that does not depend on its type. It probes linearly.
#[derive(Clone, Debug, Default)]
struct HashTable {
    /// The hash of each value.
    hashes: Vec<usize>,
    /// The index of a value plus one, or 0. Their number is a power of two, and half stay empty.
    slots: Vec<usize>,
}

impl HashTable {
    /// The index with this hash for which `is_equal` holds, or else a new one.
    fn index(&mut self, hash: usize, is_equal: &dyn Fn(usize) -> bool) -> usize {
        if 2 * self.hashes.len() >= self.slots.len() {
            self.slots = vec![0; (4 * self.hashes.len()).max(8)];
            for index in 0..self.hashes.len() {
                let slot = self.slot(self.hashes[index], &|_| false);
                self.slots[slot] = index + 1;
            }
        }
        let slot = self.slot(hash, is_equal);
        if self.slots[slot] == 0 {
            self.hashes.push(hash);
            self.slots[slot] = self.hashes.len();
        }
        self.slots[slot] - 1
    }

    fn slot(&self, hash: usize, is_equal: &dyn Fn(usize) -> bool) -> usize {
        let (slots, hashes) = (&self.slots[..], &self.hashes[..]);
        let mut slot = hash & (slots.len() - 1);
        while slots[slot] != 0 && !(hashes[slots[slot] - 1] == hash && is_equal(slots[slot] - 1)) {
            slot = (slot + 1) & (slots.len() - 1);
        }
        slot
    }
}

/// The results of a function, each worked out once.
pub(crate) struct Cache<K, V> {
    keys: Interner<K>,
    values: Vec<V>,
}

impl<K: Hash + Eq + Clone, V> Cache<K, V> {
    pub fn new() -> Self {
        Self { keys: Interner::default(), values: Vec::new() }
    }

    /// The result for `key`, which `work_out` gives the first time.
    pub fn get(&mut self, key: &K, work_out: impl FnOnce() -> V) -> &V {
        let index = self.keys.intern(key);
        if index == self.values.len() {
            self.values.push(work_out());
        }
        &self.values[index]
    }
}
