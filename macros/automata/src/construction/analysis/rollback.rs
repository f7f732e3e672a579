//! Finds the states in which a scan can fail after it has passed a match, and must roll back.
//!
//! With the rules `/` and `/\*[^*]*\*/`, the scan of `/* a` has matched `/` and then fails at the
//! end. The state inside the comment can be any distance past that match, which is what can make
//! lexing quadratic. Such states are *doomable*: the runtime's module `doomed` tracks them.

use crate::base::ids::{RuleId, StateId};
use crate::base::sequence::IntoVec;
use crate::base::sorted::SortedMap;
use crate::construction::dfa::machine::Machine;

/// The rollback facts of each state.
#[derive(Debug)]
pub struct Rollback {
    /// By state: the rules whose match may be the latest one when the scan fails there. Sorted.
    pub last_matches: Vec<Vec<RuleId>>,
    /// By state: whether it may be any distance past the latest match.
    pub unbounded: Vec<bool>,
    /// By state: whether a scan can go any distance from it, in vain, after a match. Only these
    /// states can make lexing quadratic, so only these are tracked as *doomed* at run time.
    pub doomable: Vec<bool>,
    /// The most symbols that a scan can go in vain from any other state.
    pub longest_bounded: usize,
}

impl Rollback {
    /// Analyses a machine whose modes have no fallback.
    pub fn new(machine: &Machine) -> Self {
        Self::with_fallbacks(machine, &[])
    }

    /// Analyses a machine in which these `entries` have a fallback. An attempt from one of them that
    /// finds no match goes back to its start, which is a rollback too.
    pub fn with_fallbacks(machine: &Machine, entries: &[usize]) -> Self {
        let can_fail = |state: &StateId| !machine.acceptance(*state).is_certain();
        let failing_successors: Vec<Vec<StateId>> = machine
            .states()
            .map_to_vec(|state| machine.successors(state).into_iter().filter(can_fail).into_vec());
        let last_matches = last_matches(machine, &failing_successors);

        let mut may_give_up = vec![false; machine.state_count()];
        let mut pending: Vec<StateId> =
            entries.iter().flat_map(|&entry| machine.starts[entry]).into_vec();
        while let Some(state) = pending.pop() {
            if !state.is_dead() && !std::mem::replace(&mut may_give_up[state.index()], true) {
                pending.extend(&failing_successors[state.index()]);
            }
        }

        // The edges that a scan can take after a match and before the next.
        let mut forward = vec![Vec::new(); machine.state_count()];
        let mut backward = forward.clone();
        for (source, targets) in failing_successors.iter().enumerate() {
            let accepts = !machine.acceptance(StateId::new(source)).winners().is_empty();
            let can_go_back = accepts || may_give_up[source] || !last_matches[source].is_empty();
            for target in targets.iter().filter(|_| can_go_back) {
                forward[source].push(target.index());
                backward[target.index()].push(source);
            }
        }
        let depths = longest_paths(&forward, &backward);
        Self {
            unbounded: longest_paths(&backward, &forward).iter().map_to_vec(Option::is_none),
            doomable: depths.iter().map_to_vec(Option::is_none),
            longest_bounded: depths.into_iter().flatten().max().unwrap_or(0),
            last_matches,
        }
    }
}

fn last_matches(machine: &Machine, failing_successors: &[Vec<StateId>]) -> Vec<Vec<RuleId>> {
    let mut sources = SortedMap::<RuleId, Vec<StateId>>::default();
    for state in machine.states().filter(|state| !failing_successors[state.index()].is_empty()) {
        for rule in machine.acceptance(state).winners() {
            sources.get_or_default(rule).push(state);
        }
    }
    let mut last_matches = vec![Vec::new(); machine.state_count()];
    for (rule, mut stack) in sources.into_pairs() {
        while let Some(state) = stack.pop() {
            for &target in &failing_successors[state.index()] {
                if last_matches[target.index()].last() != Some(&rule) {
                    last_matches[target.index()].push(rule);
                    stack.push(target);
                }
            }
        }
    }
    last_matches
}

/// By node: the length of the longest path from it, or `None` if it reaches a cycle.
fn longest_paths(outgoing: &[Vec<usize>], incoming: &[Vec<usize>]) -> Vec<Option<usize>> {
    let mut degrees: Vec<usize> = outgoing.iter().map_to_vec(Vec::len);
    let mut removed: Vec<usize> = (0..degrees.len()).filter(|&node| degrees[node] == 0).into_vec();
    let mut lengths = vec![0; degrees.len()];
    while let Some(node) = removed.pop() {
        for &source in &incoming[node] {
            lengths[source] = lengths[source].max(lengths[node] + 1);
            degrees[source] -= 1;
            if degrees[source] == 0 {
                removed.push(source);
            }
        }
    }
    degrees.into_iter().zip(lengths).map_to_vec(|(degree, length)| (degree == 0).then_some(length))
}
