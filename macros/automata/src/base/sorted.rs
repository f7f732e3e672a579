//! A map and a set on sorted vectors.
//!
//! Each key type of a `BTreeMap` costs some 150 functions of machine code, which made a sixth of the
//! macro's build time. These cost a few. An insertion moves the entries after it, which is quick for
//! the thousands of entries that the largest grammars have.

use std::ops::Index;

/// A map that iterates in the order of its keys.
#[derive(Clone, Debug)]
pub struct SortedMap<K, V> {
    keys: SortedSet<K>,
    values: Vec<V>,
}

impl<K, V> Default for SortedMap<K, V> {
    fn default() -> Self {
        Self { keys: SortedSet::default(), values: Vec::new() }
    }
}

impl<K: Ord, V> SortedMap<K, V> {
    /// The keys, in order.
    pub fn keys(&self) -> &[K] {
        &self.keys
    }

    /// The values, in the order of their keys.
    pub fn values(&self) -> &[V] {
        &self.values
    }

    /// Gives up the values, in the order of their keys.
    pub fn into_values(self) -> Vec<V> {
        self.values
    }

    /// Each key with its value.
    pub fn iter(&self) -> impl Iterator<Item = (&K, &V)> {
        (0..self.values.len()).map(|place| (&self.keys[place], &self.values[place]))
    }

    /// Gives up each key with its value.
    pub fn into_pairs(self) -> impl Iterator<Item = (K, V)> {
        let mut values = self.values.into_iter();
        self.keys.0.into_iter().map_while(move |key| Some((key, values.next()?)))
    }

    /// The value of `key`.
    pub fn get(&self, key: &K) -> Option<&V> {
        Some(&self.values[self.keys.find(key).ok()?])
    }

    /// Whether `key` has a value.
    pub fn contains_key(&self, key: &K) -> bool {
        self.keys.contains(key)
    }

    /// Takes out the value of `key`.
    pub fn remove(&mut self, key: &K) -> Option<V> {
        let place = self.keys.find(key).ok()?;
        self.keys.0.remove(place);
        Some(self.values.remove(place))
    }

    /// Sets the value of `key`, and returns the one that it had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.keys.find(&key) {
            Ok(place) => Some(std::mem::replace(&mut self.values[place], value)),
            Err(place) => {
                self.insert_at(place, key, value);
                None
            }
        }
    }

    /// The value of `key`, which `make` gives if there is none yet.
    pub fn get_or_insert_with(&mut self, key: K, make: impl FnOnce() -> V) -> &mut V {
        let place = match self.keys.find(&key) {
            Ok(place) => place,
            Err(place) => {
                self.insert_at(place, key, make());
                place
            }
        };
        &mut self.values[place]
    }

    /// The value of `key`, which starts as the default.
    pub fn get_or_default(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        self.get_or_insert_with(key, V::default)
    }

    fn insert_at(&mut self, place: usize, key: K, value: V) {
        self.keys.0.insert(place, key);
        self.values.insert(place, value);
    }
}

impl<K: Ord, V> Index<&K> for SortedMap<K, V> {
    type Output = V;

    fn index(&self, key: &K) -> &V {
        self.get(key).expect("the map has this key")
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for SortedMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        let mut map = Self::default();
        for (key, value) in pairs {
            map.insert(key, value);
        }
        map
    }
}

/// A set that dereferences to its members in order.
#[derive(Clone, Debug)]
pub struct SortedSet<T>(Vec<T>);

impl<T> Default for SortedSet<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Ord> SortedSet<T> {
    /// Whether `value` is a member.
    pub fn contains(&self, value: &T) -> bool {
        self.find(value).is_ok()
    }

    /// Adds `value`, and tells whether it is new.
    pub fn insert(&mut self, value: T) -> bool {
        let Err(place) = self.find(&value) else { return false };
        self.0.insert(place, value);
        true
    }

    /// Where `value` is, or else where it belongs.
    fn find(&self, value: &T) -> Result<usize, usize> {
        self.0.binary_search(value)
    }
}

impl<T> std::ops::Deref for SortedSet<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T: Ord> FromIterator<T> for SortedSet<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        let mut set = Self::default();
        for value in values {
            set.insert(value);
        }
        set
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::SortedMap;

    #[test]
    fn the_map_agrees_with_a_b_tree() {
        let (mut ours, mut oracle) = (SortedMap::default(), BTreeMap::new());
        for step in 0..1_000_u32 {
            let key = step.wrapping_mul(0x9E37_79B9) >> 26;
            match step % 3 {
                0 => assert_eq!(ours.insert(key, step), oracle.insert(key, step)),
                1 => assert_eq!(ours.get_or_default(key), oracle.entry(key).or_default()),
                _ => assert_eq!(ours.remove(&key), oracle.remove(&key)),
            }
            assert!(ours.iter().eq(&oracle));
        }
        assert!(ours.into_pairs().eq(oracle));
    }
}
