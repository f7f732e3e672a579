//! Numbering of distinct values, in the order they are first seen.
//!
//! The macro runs unoptimized, where SipHash would dominate the subset construction. Nothing
//! iterates over a map, so the output never depends on hashes.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hash, Hasher};

pub(crate) type FastMap<K, V> = HashMap<K, V, BuildHasherDefault<MultiplyHasher>>;

const ODD_MULTIPLIER: u128 = 0x9E37_79B9_7F4A_7C15;

#[derive(Default)]
pub(crate) struct MultiplyHasher(u64);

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
    indices: FastMap<T, usize>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { values: Vec::new(), indices: FastMap::default() }
    }
}

impl<T: Hash + Eq + Clone> Interner<T> {
    /// The index of `value`, which is copied only if it is new.
    pub fn intern<Q>(&mut self, value: &Q) -> usize
    where
        T: Borrow<Q>,
        Q: Hash + Eq + ToOwned<Owned = T> + ?Sized,
    {
        if let Some(&index) = self.indices.get(value) {
            return index;
        }
        self.values.push(value.to_owned());
        self.indices.insert(value.to_owned(), self.values.len() - 1);
        self.values.len() - 1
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
