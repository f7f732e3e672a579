//! The table back end: runs for the states of the table that loop.

use super::byte_set::ByteSet;
use super::moves::Moves;
use crate::base::intern::Interner;
use crate::scanner::table::{Column, Table};

/// Each run is code, of which this back end is to have little.
const MOST_RUNS: usize = 12;

/// A loop on fewer bytes is left to the table.
const FEWEST_BYTES: usize = 2;

pub struct TableRuns {
    /// By state of the table: 0, or a place in `run_sets` plus one. Empty if there are no runs.
    pub runs: Column,
    pub run_sets: Vec<ByteSet>,
}

impl TableRuns {
    /// `moves` and `table` must both be those of the whole automaton, with its keywords.
    pub fn new(moves: &Moves, table: &Table) -> Self {
        let mut sets = Interner::<ByteSet>::default();
        let mut runs = vec![0; table.order.len() + 1];
        for (run, &state) in runs[1..].iter_mut().zip(&table.order) {
            let set = moves.run(state);
            let has_room = sets.values().len() < MOST_RUNS || sets.values().contains(&set);
            if set.len() >= FEWEST_BYTES && has_room {
                *run = sets.intern(&set) as u32 + 1;
            }
        }
        let run_sets = sets.into_values();
        Self { runs: Column::new(if run_sets.is_empty() { &[] } else { &runs }), run_sets }
    }
}
