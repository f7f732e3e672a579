//! Merges *twins*: rules with one pattern, among which a condition chooses.
//!
//! With `[a-z]+` as a name, and again `after(Dot)` as a property, each entry has its own copy of the
//! states for a word, and a scan must ask for the entry before its first letter. But twins match the same
//! texts, so in any entry only the best of them can win. One of them therefore stands for all in the
//! automaton, the copies become one, and a table by entry tells afterwards which twin it was.

use super::keywords::{Keyword, Letters, Reduced, Winners};
use crate::base::ids::{RuleId, StateId};
use crate::base::sequence::{IntoVec, PushAll};
use crate::base::sorted::{SortedMap, SortedSet};
use crate::construction::automaton::Automaton;
use crate::construction::dfa::machine::{Acceptance, Machine};
use crate::construction::dfa::minimize::minimize;

/// The twins of only so many rules are sought, since each search compares all patterns.
const MOST_SEARCHES: usize = 64;

impl Automaton {
    /// The same automaton with one rule for each set of twins.
    pub fn merge_twins(&self, reduced: Reduced) -> Reduced {
        let leaders = self.leaders(&reduced.machine);
        if leaders.keys().is_empty() {
            return reduced;
        }
        let leader = |rule: RuleId| leaders.get(&rule).copied().unwrap_or(rule);
        let mut twins = SortedMap::<RuleId, Winners>::default();
        for (index, entry) in self.entries.all.iter().enumerate() {
            let rank = |rule| self.grammar.rank(rule, entry.mode);
            for (&rule, &leader) in leaders.iter() {
                let best = twins.get_or_insert_with(leader, || vec![None; self.entries.all.len()]);
                if entry.rules.binary_search(&rule).is_ok() {
                    best[index] = best[index].filter(|&it| rank(it) < rank(rule)).or(Some(rule));
                }
            }
        }

        // A word goes to its keyword wherever that beats any of the twins, and else to the best twin.
        let mut hosts = SortedMap::<RuleId, SortedMap<Letters, Winners>>::default();
        for (host, keywords) in reduced.hosts.into_pairs() {
            for Keyword { letters, winners } in keywords {
                let usual = || twins.get(&leader(host)).unwrap_or(&winners).clone();
                let merged = hosts.get_or_default(leader(host)).get_or_insert_with(letters, usual);
                for (merged, winner) in merged.iter_mut().zip(&winners) {
                    *merged = winner.filter(|&it| it != host).or(*merged);
                }
            }
        }
        let hosts = hosts.into_pairs().map(|(host, words)| (host, Keyword::all(words))).collect();

        let machine = minimize(&renamed(&reduced.machine, leader));
        let images = images(&reduced.machine, &machine);
        let slow = reduced.slow_transitions.iter().map(|it| (images[it.0.index()], it.1));
        Reduced { machine, hosts, twins, slow_transitions: slow.collect() }
    }

    /// For each rule that wins somewhere in `machine` and has twins: the one that stands for them.
    fn leaders(&self, machine: &Machine) -> SortedMap<RuleId, RuleId> {
        let rule = |id: RuleId| &self.grammar.rules[id.index()];
        let is_plain = |id: &RuleId| id.index() < self.grammar.rules.len() && rule(*id).is_plain();
        let winners = machine.acceptances.values().iter().flat_map(Acceptance::winners);
        let plain: SortedSet<RuleId> = winners.filter(is_plain).collect();
        let mut leaders = SortedMap::default();
        for &id in plain.iter().filter(|&&id| rule(id).has_conditions()).take(MOST_SEARCHES) {
            let twins = plain.iter().filter(|&&it| rule(it).pattern.hir == rule(id).pattern.hir);
            if let twins @ &[&first, _, ..] = &twins.into_vec()[..] {
                twins.iter().for_each(|&&twin| _ = leaders.insert(twin, first));
            }
        }
        leaders
    }
}

/// `machine` with another name for each winner.
fn renamed(machine: &Machine, name: impl Fn(RuleId) -> RuleId) -> Machine {
    let mut result =
        Machine { starts: machine.starts.clone(), ..Machine::new(machine.alphabet.clone()) };
    for state in machine.states() {
        let acceptance = match machine.acceptance(state) {
            Acceptance::Always(winner) => Acceptance::Always(winner.map(&name)),
            Acceptance::Depends(all) => {
                Acceptance::Depends(all.iter().map_to_vec(|it| it.map(&name)))
            }
        };
        result.push_state(machine.row(state), &acceptance);
    }
    result
}

/// By state of `machine`: the state of its `quotient` that the same texts reach.
fn images(machine: &Machine, quotient: &Machine) -> Vec<StateId> {
    let mut images = vec![StateId::DEAD; machine.state_count()];
    let mut pending =
        machine.starts.iter().flatten().zip(quotient.starts.iter().flatten()).into_vec();
    while let Some((&state, &image)) = pending.pop() {
        if !state.is_dead() && images[state.index()].is_dead() {
            images[state.index()] = image;
            pending.push_all(machine.row(state).iter().zip(quotient.row(image)));
        }
    }
    images
}
