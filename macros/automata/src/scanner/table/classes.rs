//! The map from symbols to classes: direct for the first, paged for common scripts, searched beyond.

use super::column::Column;
use crate::base::intern::Interner;
use crate::base::partition::Partition;
use crate::base::sequence::IntoVec;

const PAGE: usize = 64;

/// Pages cover the first two planes, up to the emoji. Text rarely leaves them.
const PAGED_SYMBOLS: u32 = 0x2_0000;

/// A search among so few intervals is as quick as pages, and far smaller.
const FEW_INTERVALS: usize = 16;

pub struct Classes {
    pub low: Column,
    pub pages: Column,
    pub paged: Column,
    pub firsts: Column,
    pub ranged: Column,
    /// What `paged` holds.
    distinct_pages: Vec<Vec<u32>>,
}

impl Classes {
    /// Direct code that decodes characters needs pages, however few the intervals.
    pub fn new(partition: &Partition, low_count: u32, needs_pages: bool) -> Self {
        let intervals: Vec<(u32, u32, u32)> = partition
            .intervals()
            .map_to_vec(|(first, last, class)| (first, last, class.index() as u32));
        let is_paged =
            needs_pages || intervals.iter().filter(|i| i.1 >= low_count).count() > FEW_INTERVALS;
        let listed = if is_paged { PAGED_SYMBOLS } else { low_count };

        let mut classes = Vec::new();
        for &(_, last, class) in intervals.iter().take_while(|interval| interval.0 < listed) {
            classes.resize(listed.min(last + 1) as usize, class);
        }
        let mut distinct = Interner::<Vec<u32>>::default();
        let pages: Vec<u32> = match is_paged {
            true => classes.chunks(PAGE).map_to_vec(|page| distinct.intern(page) as u32),
            false => Vec::new(),
        };
        let rest = intervals.iter().filter(|interval| interval.1 >= listed);
        let (firsts, ranged): (Vec<u32>, Vec<u32>) = rest.map(|i| (i.0, i.2)).unzip();
        let distinct_pages = distinct.into_values();
        Self {
            low: Column::new(&classes[..low_count as usize]),
            pages: Column::new(&pages),
            paged: Column::new(&distinct_pages.concat()),
            firsts: Column::new(&firsts),
            ranged: Column::new(&ranged),
            distinct_pages,
        }
    }

    /// For each distinct page, a bit for each of its symbols whose class is among `classes`.
    pub fn page_bits(&self, classes: &[u32]) -> Vec<u64> {
        let bits = |page: &Vec<u32>| {
            page.iter().rfold(0, |high, class| high << 1 | u64::from(classes.contains(class)))
        };
        self.distinct_pages.iter().map_to_vec(bits)
    }
}
