//! Searches for a fixed text in linear time and constant space.
//!
//! Blocks find the places where the first two bytes of the needle stand. A short needle is simply
//! compared there. A long one may come from the input, as the `]=====]` that closes a Lua string
//! does, and comparing it at each place would be quadratic. It is matched by the two-way algorithm
//! of Crochemore and Perrin: the needle is cut at a *critical position*, its right part is compared
//! first, and a mismatch after `n` equal bytes lets the search move on by `n + 1`.

use super::run::{RUN_TO_STEP, run_to, starts_with};
use crate::text::meter::examine;

/// Comparing a needle of up to this length at every place costs less than preparing it.
const SHORT_NEEDLE: usize = 16;

/// The text to find, as parts that follow one another.
#[derive(Clone, Copy)]
pub(crate) struct Needle<'a>(pub &'a [&'a [u8]]);

impl Needle<'_> {
    #[inline(always)]
    pub fn len(self) -> usize {
        self.0.iter().map(|part| part.len()).sum()
    }

    #[inline(always)]
    fn get(self, mut index: usize) -> Option<u8> {
        examine(1);
        for part in self.0 {
            match part.get(index) {
                Some(&byte) => return Some(byte),
                None => index -= part.len(),
            }
        }
        None
    }

    #[inline(always)]
    pub fn is_at(self, haystack: &[u8], mut offset: usize) -> bool {
        self.0.iter().all(|part| {
            offset += part.len();
            starts_with(haystack, offset - part.len(), part)
        })
    }

    /// The start and the period of the suffix that is greatest, or least if `is_reversed`.
    fn extreme_suffix(self, is_reversed: bool) -> (usize, usize) {
        let (mut best, mut rival, mut matched, mut period) = (0, 1, 0, 1);
        while let Some(byte) = self.get(rival + matched) {
            let known = self.get(best + matched);
            if Some(byte) == known {
                matched += 1;
                if matched == period {
                    rival += period;
                    matched = 0;
                }
                continue;
            }
            if (Some(byte) > known) != is_reversed {
                best = rival;
                rival += 1;
            } else {
                rival += matched + 1;
            }
            period = rival - best;
            matched = 0;
        }
        (best, period)
    }
}

/// A search in progress. It can go on when the haystack has grown, and compares nothing twice.
#[derive(Clone, Copy, Default)]
pub(crate) struct Search {
    /// No match starts before this offset.
    position: usize,
    /// So many bytes at `position` are known to equal the start of the needle.
    known: usize,
    critical: usize,
    /// How far the search moves on when only the left part differs.
    shift: usize,
    /// The value of `known` after that move. It is 0 unless the needle is periodic.
    overlap: usize,
}

impl Search {
    /// A search for `needle` from `position` on.
    #[inline(always)]
    pub fn new(needle: Needle, position: usize) -> Self {
        let search = Self { position, ..Self::default() };
        if needle.len() > SHORT_NEEDLE { search.prepared(needle) } else { search }
    }

    #[cold]
    fn prepared(self, needle: Needle) -> Self {
        let (critical, period) = needle.extreme_suffix(false).max(needle.extreme_suffix(true));
        let length = needle.len();
        if (0..critical).all(|index| needle.get(index) == needle.get(index + period)) {
            Self { critical, shift: period, overlap: length - period, ..self }
        } else {
            Self { critical, shift: critical.max(length - critical) + 1, ..self }
        }
    }

    /// Leaves out all matches that start before `offset`.
    #[inline(always)]
    pub fn skip_to(&mut self, offset: usize) {
        if self.position < offset {
            (self.position, self.known) = (offset, 0);
        }
    }

    /// The offset of the next match that lies wholly in `haystack`. The search stays at that offset.
    #[inline(always)]
    pub fn find(&mut self, haystack: &[u8], needle: Needle) -> Option<usize> {
        let Some(first) = needle.get(0) else { return Some(self.position) };
        let (second, length) = (needle.get(1), needle.len());
        loop {
            if self.known == 0 {
                self.position = run_to(haystack, self.position, first, second);
            }
            if self.position + length > haystack.len() {
                return None;
            } else if length > SHORT_NEEDLE {
                if self.match_or_move(haystack, needle) {
                    return Some(self.position);
                }
            } else if needle.is_at(haystack, self.position) {
                return Some(self.position);
            } else {
                self.position += 1;
            }
        }
    }

    /// As [`Self::find`], but it gives up soon after `end`.
    #[inline(always)]
    pub fn find_near(&mut self, haystack: &[u8], needle: Needle, end: usize) -> Option<usize> {
        // Cut after a whole number of steps, the haystack leaves no rest to be read byte by byte.
        let length = end.saturating_sub(self.position).next_multiple_of(RUN_TO_STEP) + 1;
        self.find(&haystack[..haystack.len().min(self.position + length)], needle)
    }

    /// One step of the two-way algorithm. It tells whether the needle is at `position`.
    #[inline(never)]
    fn match_or_move(&mut self, haystack: &[u8], needle: Needle) -> bool {
        let differs = |&index: &usize| needle.get(index) != Some(haystack[self.position + index]);
        if let Some(index) = (self.critical.max(self.known)..needle.len()).find(differs) {
            self.position += index - self.critical + 1;
            self.known = 0;
        } else if (self.known..self.critical).any(|index| differs(&index)) {
            self.position += self.shift;
            self.known = self.overlap;
        } else {
            self.known = needle.len();
            return true;
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::{Needle, Search};

    /// Needles are mostly periodic and haystacks made of their pieces, which is the hard case.
    #[test]
    fn finds_what_a_plain_search_finds_however_the_haystack_grows() {
        let mut seed = 1_u64;
        let mut random = |bound: usize| {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (seed >> 33) as usize % bound
        };
        for _ in 0..20_000 {
            let period: Vec<u8> = (0..=random(6)).map(|_| random(3) as u8).collect();
            let mut needle: Vec<u8> = period.iter().copied().cycle().take(2 + random(40)).collect();
            let length = needle.len();
            needle[random(length)] ^= random(2) as u8;
            let haystack: Vec<u8> = (0..8)
                .flat_map(|_| &needle[random(2) * random(length)..length - random(2)])
                .copied()
                .collect();
            let parts = <[&[u8]; 2]>::from(needle.split_at(1 + random(length - 1)));
            let mut search = Search::new(Needle(&parts), 0);
            let found = (0..=haystack.len())
                .filter(|&end| end == haystack.len() || random(30) == 0)
                .find_map(|end| search.find(&haystack[..end], Needle(&parts)));
            let expected = haystack.windows(length).position(|window| window == needle);
            assert_eq!(found, expected, "{needle:?} in {haystack:?}");
        }
    }
}
