//! Sets of bytes, and the cheapest way to test a block of input against one.
//!
//! A vector has no table lookup that every target shares, so a set is tested as a union of ranges, at
//! one comparison each. `[0-9A-Z_a-z]` has four ranges, but three once the case bit is set. `[^"]` has
//! two, and its complement one. The shortest of these forms is taken.

use crate::base::sequence::IntoVec;

/// With more comparisons than this, a block costs more than a short plain loop.
const MOST_COMPARISONS: usize = 7;

/// The bit that makes an ASCII letter lower case.
const CASE_BIT: u8 = 0x20;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteSet([u64; 4]);

/// Comparisons that together pick out the bytes at which a run stops.
pub struct VectorTest {
    pub ranges: Vec<(u8, u8)>,
    /// Compared after setting the case bit, so that one range stands for two.
    pub lowered_ranges: Vec<(u8, u8)>,
    /// Whether the ranges are the bytes that go on.
    pub inverted: bool,
}

impl ByteSet {
    pub const PAST_ASCII: Self = Self([0, 0, u64::MAX, u64::MAX]);

    pub fn of(mut picks: impl FnMut(u8) -> bool) -> Self {
        let mut set = Self::default();
        (0..=u8::MAX).filter(|&byte| picks(byte)).for_each(|byte| set.insert(byte));
        set
    }

    pub fn insert(&mut self, byte: u8) {
        self.0[byte as usize / 64] |= 1 << (byte % 64);
    }

    pub fn contains(&self, byte: u8) -> bool {
        self.0[byte as usize / 64] >> (byte % 64) & 1 == 1
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.0 == [0; 4]
    }

    pub fn union(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    pub fn intersection(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }

    pub fn without(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & !other.0[word]))
    }

    pub fn complement(&self) -> Self {
        Self(self.0.map(|word| !word))
    }

    pub fn bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for (index, mut word) in self.0.into_iter().enumerate() {
            while word != 0 {
                bytes.push(64 * index as u8 + word.trailing_zeros() as u8);
                // This clears the lowest bit that is set.
                word &= word - 1;
            }
        }
        bytes
    }

    pub fn ranges(&self) -> Vec<(u8, u8)> {
        let bytes = self.bytes();
        bytes.chunk_by(|a, b| *a + 1 == *b).map_to_vec(|run| (run[0], run[run.len() - 1]))
    }

    /// The test for a run of these bytes, or `None` if a plain loop is better.
    pub fn vector_test(&self) -> Option<VectorTest> {
        self.shortest_test().filter(|test| test.comparisons() <= MOST_COMPARISONS)
    }

    /// The set without its rarest ranges, so that a vector test for it is cheap. A run may cover any
    /// part of the bytes on which its state loops, since the state itself steps over the others.
    pub fn cheap_part(mut self) -> Self {
        while self.shortest_test().is_some_and(|test| test.comparisons() > MOST_COMPARISONS) {
            let rarest = self
                .ranges()
                .into_iter()
                .min_by_key(|&(a, z)| (a..=z).map(commonness).sum::<u32>());
            self = self
                .without(&Self::of(|byte| rarest.is_some_and(|(a, z)| (a..=z).contains(&byte))));
        }
        self
    }

    /// The test with the fewest comparisons. The empty set and the full one have none.
    fn shortest_test(&self) -> Option<VectorTest> {
        let candidates = [(*self, true), (self.complement(), false)];
        let tests = candidates
            .into_iter()
            .filter(|(set, _)| (1..256).contains(&set.len()))
            .flat_map(|(set, inverted)| {
                // Only a letter that the set has in both cases may be compared without its case.
                let paired = Self::of(|b| {
                    b.is_ascii_alphabetic() && set.contains(b) && set.contains(b ^ CASE_BIT)
                });
                let lowered = Self::of(|byte| byte & CASE_BIT != 0 && paired.contains(byte));
                [(set, Self::default()), (set.without(&paired), lowered)].map(|(plain, lowered)| {
                    VectorTest {
                        ranges: plain.ranges(),
                        lowered_ranges: lowered.ranges(),
                        inverted,
                    }
                })
            });
        tests.min_by_key(VectorTest::comparisons)
    }
}

impl VectorTest {
    fn comparisons(&self) -> usize {
        self.ranges.len() + self.lowered_ranges.len()
    }
}

/// Roughly how often text holds `byte`.
fn commonness(byte: u8) -> u32 {
    match byte {
        b' ' | b'\n' | b'(' | b')' | b',' | b'.' | b';' => 64,
        b'a'..=b'z' => 32,
        b'A'..=b'Z' | b'0'..=b'9' | b'_' | b'-' | b'\t' | b'=' | b':' => 16,
        b'!'..=b'~' | b'\r' => 4,
        0x80.. => 1,
        _ => 0,
    }
}

#[cfg(test)]
mod tests {
    use super::ByteSet;

    #[test]
    fn a_cheap_part_keeps_the_common_bytes() {
        let set = ByteSet::of(|byte| !b"\t\n\r \"$%(),=[]\\{|}".contains(&byte));
        let part = set.cheap_part();
        assert!(set.vector_test().is_none() && part.vector_test().is_some());
        assert!(part.without(&set).is_empty());
        assert!((0..128).filter(u8::is_ascii_alphanumeric).all(|byte| part.contains(byte)));
    }

    #[test]
    fn a_vector_test_stops_at_exactly_the_other_bytes() {
        let sets: [fn(u8) -> bool; 5] = [
            |byte| byte.is_ascii_alphanumeric() || byte == b'_',
            |byte| byte.is_ascii_hexdigit() || byte == b'x',
            |byte| !b"\"\\\n".contains(&byte),
            |byte| !byte.is_ascii_alphabetic(),
            |byte| byte >= b'a',
        ];
        for set in sets.map(ByteSet::of) {
            let test = set.vector_test().unwrap();
            let within = |ranges: &[(u8, u8)], b| ranges.iter().any(|r| (r.0..=r.1).contains(&b));
            for byte in 0..=u8::MAX {
                let hit = within(&test.ranges, byte) || within(&test.lowered_ranges, byte | 0x20);
                assert_eq!(hit == test.inverted, set.contains(byte), "{byte}");
            }
        }
    }
}
