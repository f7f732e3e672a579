//! Brzozowski's minimization: reverse and determinize, twice.
//!
//! To keep the patterns apart, the first reversal has one start state for each winner.

use super::dfa::Dfa;
use super::explore::explore;
use crate::base::error::Error;
use crate::base::ids::{RuleId, StateId};
use crate::construction::dfa::machine::Machine;

impl Dfa {
    /// The equivalent automaton with the fewest states, by Brzozowski's algorithm.
    ///
    /// Assertions keep their meaning for whole texts only.
    ///
    /// # Errors
    ///
    /// If the reversed automaton is too large, which it can be for a small one.
    pub fn minimize_by_reversal(&self) -> Result<Self, Error> {
        let states = || self.machine.states();
        let mut rules: Vec<RuleId> = states().filter_map(|state| self.winner(state)).collect();
        rules.sort_unstable();
        rules.dedup();
        let finals =
            rules.iter().map(|&rule| states().filter(|&s| self.winner(s) == Some(rule)).collect());
        let (reversed, sets) = reverse(&self.machine, finals.collect(), |_| None)?;

        let has_start = |state: &StateId| sets[state.index()].contains(&self.machine.start());
        let winner = |set: &[StateId]| {
            let mut entries = rules.iter().zip(&reversed.starts);
            entries.find(|(_, start)| set.contains(&start[0])).map(|(&rule, _)| rule)
        };
        let (minimal, _) =
            reverse(&reversed, vec![reversed.states().filter(has_start).collect()], winner)?;
        Ok(self.with_machine(minimal))
    }
}

/// The subset construction on `machine` with its edges turned round.
fn reverse(
    machine: &Machine,
    starts: Vec<Vec<StateId>>,
    winner: impl Fn(&[StateId]) -> Option<RuleId>,
) -> Result<(Machine, Vec<Vec<StateId>>), Error> {
    let live = |set: Vec<StateId>| (!set.is_empty()).then_some(set);
    explore(
        &machine.alphabet,
        starts.into_iter().map(live),
        |set| winner(set),
        |set, class, budget| {
            budget.spend(machine.state_count());
            live(
                machine
                    .states()
                    .filter(|&s| set.binary_search(&machine.step(s, class)).is_ok())
                    .collect(),
            )
        },
    )
}
