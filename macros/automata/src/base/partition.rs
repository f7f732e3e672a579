//! The coarsest partition of the symbols in which each of some sets is a union of classes.
//!
//! The cost is the number of elementary intervals that the sets cover, summed over the sets.

use crate::base::ids::ClassId;
use crate::base::limits::Budget;
use crate::base::sequence::{IntoVec, PushAll, sort};
use crate::base::symbols::SymbolSet;

/// A map from symbols to classes. Classes are numbered by their least symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partition {
    /// The first symbol of each interval, from 0 up, and its class.
    intervals: Vec<(u32, ClassId)>,
    last_symbol: u32,
    /// The least symbol of each class.
    least: Vec<u32>,
}

impl Partition {
    /// Also gives the classes of each set, sorted. `None` if the budget runs out.
    pub(crate) fn new(
        sets: &[SymbolSet],
        last_symbol: u32,
        budget: &mut Budget,
    ) -> Option<(Self, Vec<Vec<ClassId>>)> {
        let mut cuts = vec![0, last_symbol + 1];
        for set in sets {
            cuts.push_all(set.ranges().iter().flat_map(|&(first, last)| [first, last + 1]));
        }
        sort(&mut cuts);
        cuts.dedup();
        let covered = |set: &SymbolSet| {
            let (mut pieces, mut piece) = (Vec::new(), 0);
            for &(first, last) in set.ranges() {
                if cuts[piece + 1] != first {
                    piece += cuts[piece..].partition_point(|&cut| cut < first);
                }
                while cuts[piece] <= last {
                    if cuts[piece] >= first {
                        pieces.push(piece);
                    }
                    piece += 1;
                }
            }
            pieces
        };

        // Each set moves the pieces that it covers from their group to a twin of that group.
        let mut groups = vec![0; cuts.len() - 1];
        let mut twins = vec![(usize::MAX, 0)];
        let mut pieces_of_sets = Vec::new();
        for (index, set) in sets.iter().enumerate() {
            let pieces = covered(set);
            budget.spend_and_keep(4 * pieces.len());
            if budget.is_exhausted() {
                return None;
            }
            for &piece in &pieces {
                let group = groups[piece];
                if twins[group].0 != index {
                    twins[group] = (index, twins.len());
                    twins.push((usize::MAX, 0));
                }
                groups[piece] = twins[group].1;
            }
            pieces_of_sets.push(pieces);
        }

        let mut class_of_group = vec![None; twins.len()];
        let mut partition = Self { intervals: Vec::new(), last_symbol, least: Vec::new() };
        for (&group, &first) in groups.iter().zip(&cuts) {
            let class = *class_of_group[group].get_or_insert_with(|| {
                partition.least.push(first);
                ClassId::new(partition.least.len() - 1)
            });
            partition.intervals.push((first, class));
        }
        let classes_of = |pieces: Vec<usize>| {
            let intervals = pieces.into_iter().map(|piece| partition.intervals[piece]);
            let opening =
                intervals.filter(|&(first, class)| partition.least[class.index()] == first);
            opening.map_to_vec(|(_, class)| class)
        };
        let classes = pieces_of_sets.into_iter().map_to_vec(classes_of);
        Some((partition, classes))
    }

    /// The number of classes.
    pub fn class_count(&self) -> usize {
        self.least.len()
    }

    /// The class of `symbol`.
    pub fn class_of(&self, symbol: u32) -> ClassId {
        self.intervals[self.intervals.partition_point(|&(first, _)| first <= symbol) - 1].1
    }

    /// Each interval's first and last symbol, and its class.
    pub fn intervals(&self) -> impl Iterator<Item = (u32, u32, ClassId)> {
        let lasts = self.intervals[1..].iter().map(|&(next, _)| next - 1).chain([self.last_symbol]);
        self.intervals.iter().zip(lasts).map(|(&(first, class), last)| (first, last, class))
    }

    pub(crate) fn least_symbol(&self, class: ClassId) -> u32 {
        self.least[class.index()]
    }

    /// All symbols of the classes that `wanted` picks.
    pub(crate) fn symbols(&self, wanted: impl Fn(ClassId) -> bool) -> SymbolSet {
        let picked = self.intervals().filter(|&(_, _, class)| wanted(class));
        SymbolSet::new(picked.map(|(first, last, _)| (first, last)))
    }
}
