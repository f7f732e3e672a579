//! The DFA straight from followpos: each state is a set of positions.
//!
//! A state may hold positions that consume nothing. They are resolved when the next symbol is
//! known, so both the transition and the winner can depend on it; the state then also remembers
//! the [`Side`] behind it. That makes assertions exact anywhere in a pattern.
//!
//! While a state has a rule whose rank depends on the mode, it remembers the mode too.
//!
//! States are found breadth first, so the path that first reaches one is a shortest.

mod grouping;
mod positions;

use std::sync::Arc;

use grouping::Groupings;
pub(crate) use positions::PositionSets;

use crate::base::error::Error;
use crate::base::ids::{ClassId, Position, RuleId, StateId};
use crate::base::intern::Interner;
use crate::base::limits::Budget;
use crate::base::sequence::{IntoVec, sort_by_key};
use crate::construction::dfa::entries::Entry;
use crate::construction::dfa::machine::{Acceptance, Machine};
use crate::construction::pattern::rule_set::{Rule, RuleSet};
use crate::construction::positions::alphabet::Alphabet;
use crate::construction::positions::followpos::Followpos;
use crate::construction::positions::look::Side;
use crate::construction::positions::tree::Leaf;

/// How many of the newest states are examined to find the rule that multiplies them.
const BLAME_SAMPLE_POSITIONS: usize = 50_000;

/// Estimates of the memory that this and the later steps need, beside two copies of each key.
const BYTES_PER_STATE: usize = 200;
const BYTES_PER_TRANSITION: usize = 16;

/// Rules that match the same text, and the first state in which they do.
#[derive(Debug)]
pub(crate) struct Tie {
    /// The winner comes first.
    pub rules: Vec<RuleId>,
    pub state: StateId,
}

/// The DFA before minimizing, and how it came about.
#[derive(Debug)]
pub(crate) struct Determinized {
    pub machine: Machine,
    /// By state: its positions, and as the last number the side behind it and its mode.
    keys: Vec<Vec<u32>>,
    /// By state: the state from which it was first reached, or the dead one for a start.
    parents: Vec<StateId>,
    /// Every distinct set of matching rules, sets of one included.
    pub ties: Vec<Tie>,
}

impl Determinized {
    /// Builds the automaton whose entries start the given rules.
    pub fn new(
        grammar: &RuleSet,
        followpos: &Followpos,
        alphabet: &Arc<Alphabet>,
        entries: &[Entry],
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let mut ranks_by_mode: Vec<bool> = grammar.rules.iter().map_to_vec(Rule::ranks_by_mode);
        if !ranks_by_mode.contains(&true) {
            ranks_by_mode.clear();
        }
        let mut builder = Builder {
            grammar,
            followpos,
            alphabet,
            budget,
            sets: PositionSets::new(followpos),
            groupings: Groupings::new(alphabet),
            keys: Interner::default(),
            parents: Vec::new(),
            tie_rules: Interner::default(),
            ties: Vec::new(),
            ranks_by_mode,
            mode: 0,
        };
        let machine = builder.run(entries).map_err(|error| error.in_rule(builder.culprit()))?;
        let Builder { keys, parents, ties, .. } = builder;
        Ok(Self { machine, keys: keys.into_values(), parents, ties })
    }

    #[cfg_attr(not(feature = "classic"), expect(dead_code, reason = "only `Steps` shows them"))]
    pub fn positions(&self, state: StateId) -> impl Iterator<Item = Position> {
        split_key(&self.keys[state.index()]).0.iter().map(|&position| Position(position))
    }

    /// The positions of `state` once its assertions are resolved before `next`.
    #[cfg(feature = "trace")]
    pub fn resolved(
        &self,
        sets: &mut PositionSets,
        state: StateId,
        next: Option<ClassId>,
    ) -> Vec<u32> {
        let (positions, behind) = split_key(&self.keys[state.index()]);
        let budget = &mut Budget::new(crate::base::limits::DEFAULT_MAX_STATES);
        sets.resolve(positions, &self.machine.alphabet, behind, next, budget)
    }

    /// A shortest string of symbols that leads to `state`.
    pub fn sample(&self, state: StateId) -> Vec<u32> {
        self.machine.sample(&self.parents, state)
    }
}

fn split_key(key: &[u32]) -> (&[u32], Side) {
    (&key[..key.len() - 1], Side::ALL[key[key.len() - 1] as usize % Side::COUNT])
}

struct Builder<'a> {
    grammar: &'a RuleSet,
    followpos: &'a Followpos,
    alphabet: &'a Arc<Alphabet>,
    budget: &'a mut Budget,
    sets: PositionSets<'a>,
    groupings: Groupings<'a>,
    keys: Interner<Vec<u32>>,
    parents: Vec<StateId>,
    tie_rules: Interner<Vec<RuleId>>,
    ties: Vec<Tie>,
    /// By rule: whether its rank depends on the mode. Empty if that of none does.
    ranks_by_mode: Vec<bool>,
    /// The mode of the entry or of the state that is being expanded.
    mode: usize,
}

impl Builder<'_> {
    fn run(&mut self, entries: &[Entry]) -> Result<Machine, Error> {
        let mut machine = Machine::new(self.alphabet.clone());
        for Entry { mode, rules } in entries {
            self.mode = *mode;
            let mut first = self.sets.first_of(rules);
            let drops = |rule: RuleId| {
                self.grammar.rules.get(rule.index()).is_some_and(|r| r.drops_empty_match)
            };
            // An end marker in a start state would be a match of the empty text.
            first.retain(|&position| {
                let info = &self.followpos.positions[position as usize];
                !(matches!(info.leaf, Some(Leaf::End(_) | Leaf::Unless)) && drops(info.rule))
            });
            machine.starts.push(Side::ALL.map(|side| {
                // A side that no character has gets no start state of its own.
                let occurs = self.alphabet.behind.contains(&side);
                self.state(first.clone(), if occurs { side } else { Side::Edge }, StateId::DEAD)
            }));
        }
        let dead_row = vec![StateId::DEAD; self.alphabet.class_count()];
        let mut row = dead_row.clone();
        while machine.state_count() < self.parents.len() {
            row.copy_from_slice(&dead_row);
            let acceptance = self.expand(StateId::new(machine.state_count()), &mut row);
            machine.push_state(&row, &acceptance);
            self.budget.spend(row.len());
            self.budget.keep(BYTES_PER_TRANSITION * row.len());
            if self.parents.len() > self.grammar.max_states {
                return Err(Error::too_many_states(self.grammar.max_states));
            }
            if self.budget.is_exhausted() {
                return Err(Error::too_much_work(self.budget));
            }
        }
        Ok(machine)
    }

    /// The state with these positions, which is added if it is new.
    fn state(&mut self, mut key: Vec<u32>, behind: Side, parent: StateId) -> StateId {
        // The side and the mode are kept only where they can change the outcome. Elsewhere they
        // would make copies of a state, which minimizing would have to join again.
        let matters = behind != Side::Other && !self.sets.all_consume(&key);
        let needs_mode = |&position: &u32| {
            // A helper pattern may stand for any rule.
            self.ranks_by_mode.get(self.followpos.positions[position as usize].rule.index())
                != Some(&false)
        };
        let mode = if !self.ranks_by_mode.is_empty() && key.iter().any(needs_mode) {
            self.mode
        } else {
            0
        };
        key.push((mode * Side::COUNT) as u32 + if matters { behind } else { Side::Other } as u32);
        let index = self.keys.intern(&key[..]);
        if index == self.parents.len() {
            self.parents.push(parent);
            self.budget.keep(BYTES_PER_STATE + 2 * size_of_val(&key[..]));
        }
        StateId::new(index)
    }

    /// Fills in the row of `state`, and gives its acceptance.
    fn expand(&mut self, state: StateId, row: &mut [StateId]) -> Acceptance {
        let key = self.keys.values()[state.index()].clone();
        let (positions, behind) = split_key(&key);
        self.mode = key[positions.len()] as usize / Side::COUNT;
        if self.sets.all_consume(positions) {
            return Acceptance::Always(self.advance(state, positions, None, row));
        }
        let alphabet = self.alphabet;
        // Classes that look alike to every assertion form a look group, and are resolved once for all.
        // Groups are numbered by their first class, so a new one always has the next number.
        let mut by_group: Vec<Option<RuleId>> = Vec::new();
        let mut winners = Vec::new();
        for (class, &group) in alphabet.look_groups.iter().enumerate() {
            if group == by_group.len() {
                let next = Some(ClassId::new(class));
                let resolved = self.sets.resolve(positions, alphabet, behind, next, self.budget);
                by_group.push(self.advance(state, &resolved, Some(group), row));
            }
            winners.push(by_group[group]);
        }
        let at_end = self.sets.resolve(positions, alphabet, behind, None, self.budget);
        let at_end = self.winner(state, &at_end);
        if by_group.iter().all(|&winner| winner == at_end) {
            return Acceptance::Always(at_end);
        }
        winners.push(at_end);
        Acceptance::Depends(winners)
    }

    /// Follows `positions` over the classes of one look group, or of all. Gives the winner there.
    fn advance(
        &mut self,
        state: StateId,
        positions: &[u32],
        look_group: Option<usize>,
        row: &mut [StateId],
    ) -> Option<RuleId> {
        // Classes on which the same positions move share a target, so it is worked out once for them.
        let (groups, movers) = self.groupings.split(positions, self.followpos, self.budget);
        for (classes, movers) in groups.iter().zip(&movers) {
            let first = classes[0].index();
            if look_group.is_some_and(|group| group != self.alphabet.look_groups[first]) {
                continue;
            }
            if self.budget.is_exhausted() {
                break;
            }
            let target = self.sets.follow(movers, self.budget);
            let target = self.state(target, self.alphabet.behind[first], state);
            let mut classes = &classes[..];
            while let [class, rest @ ..] = classes {
                row[class.index()] = target;
                classes = rest;
            }
        }
        self.winner(state, positions)
    }

    fn winner(&mut self, state: StateId, mut positions: &[u32]) -> Option<RuleId> {
        let infos = &self.followpos.positions[..];
        let mut rules = Vec::new();
        while let [position, rest @ ..] = positions {
            if let Some(Leaf::End(rule)) = infos[*position as usize].leaf {
                rules.push(rule);
            }
            positions = rest;
        }
        sort_by_key(&mut rules, |&rule| self.grammar.rank(rule, self.mode));
        let winner = *rules.first()?;
        if self.tie_rules.intern(&rules[..]) == self.ties.len() {
            self.ties.push(Tie { rules, state });
        }
        Some(winner)
    }

    /// The rule whose own positions differ most among the newest states.
    fn culprit(&self) -> RuleId {
        let rule_of = |position: &u32| self.followpos.positions[*position as usize].rule;
        let mut subsets = Interner::<Vec<u32>>::default();
        // A rule that explodes has a new subset of its positions in nearly every state.
        let mut weights = vec![0; self.followpos.first.len()];
        let mut examined = 0;
        for key in self.keys.values().iter().rev() {
            for subset in split_key(key).0.chunk_by(|a, b| rule_of(a) == rule_of(b)) {
                if subsets.values().len() == subsets.intern(subset) {
                    weights[rule_of(&subset[0]).index()] += subset.len();
                }
            }
            examined += key.len();
            if examined > BLAME_SAMPLE_POSITIONS {
                break;
            }
        }
        RuleId::new((0..weights.len()).rev().max_by_key(|&rule| weights[rule]).unwrap_or(0))
    }
}
