//! The table back end: the automaton without its keywords as a table, with runs for its loops.

use maxmunch_automata::__private::{Interner, RuleId};

use super::byte_set::ByteSet;
use super::graph::Lookup;
use super::moves::Moves;
use crate::actions::Actions;
use crate::table::{Column, Table};

/// Each run is code, of which this back end is to have little.
const MOST_RUNS: usize = 12;

/// A loop on fewer bytes is left to the table.
const FEWEST_BYTES: usize = 2;

pub struct Compact {
    /// The match of the host at place `n` of `lookups` has the action `n` past the last.
    pub table: Table,
    /// By state of `table`: 0, or a place in `run_sets` plus one.
    pub runs: Column,
    pub run_sets: Vec<ByteSet>,
    /// By class: whether the walk has to be asked.
    pub detours: Column,
    pub lookups: Vec<Lookup>,
}

impl Compact {
    pub fn new(moves: &Moves, lookups: Vec<Lookup>, whole: &Table, actions: &Actions) -> Self {
        let (machine, reduced) = (moves.machine, moves.reduced);
        let action = |rule: RuleId| match reduced.hosts.keys().position(|&host| host == rule) {
            Some(place) => actions.count + place as u32,
            None => actions.of(rule).0,
        };
        let table = match lookups.len() {
            0 => whole.clone(),
            hosts => Table {
                risky_count: whole.risky_count,
                ..Table::new(machine, &action, actions.count + hosts as u32, whole.classes.clone())
            },
        };

        let mut sets = Interner::<ByteSet>::default();
        let mut runs = vec![0; table.order.len() + 1];
        for (run, &state) in runs[1..].iter_mut().zip(&table.order) {
            let set = moves.staying(state);
            let has_room = sets.values().len() < MOST_RUNS || sets.values().contains(&set);
            if set.len() >= FEWEST_BYTES && has_room {
                *run = sets.intern(&set) as u32 + 1;
            }
        }
        let mut detours = vec![0; table.class_count];
        for &(_, symbol) in &reduced.detours {
            detours[machine.alphabet.symbols.class_of(symbol).index()] = 1;
        }
        let unless_zero = |numbers: &[u32]| {
            Column::new(if numbers.iter().any(|&number| number != 0) { numbers } else { &[] })
        };
        let (runs, detours) = (unless_zero(&runs), unless_zero(&detours));
        Self { table, runs, run_sets: sets.into_values(), detours, lookups }
    }
}
