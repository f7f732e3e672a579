//! A deterministic automaton over classes of symbols, as a dense table.

use std::sync::Arc;

use crate::base::ids::{ClassId, RuleId, StateId};
use crate::base::intern::{Cache, Interner};
use crate::base::sequence::{IntoVec, PushAll, sort};
use crate::base::symbols::SymbolSet;
use crate::construction::positions::alphabet::Alphabet;
use crate::construction::positions::look::Side;

/// Which rule wins if the match ends in a state.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Acceptance {
    /// The same whatever follows.
    Always(Option<RuleId>),
    /// By the class of the next symbol; the last entry is for the end of the input.
    Depends(Vec<Option<RuleId>>),
}

impl Acceptance {
    /// The winner before `next`, which is `None` at the end of the input.
    pub fn before(&self, next: Option<ClassId>) -> Option<RuleId> {
        match self {
            Self::Always(winner) => *winner,
            Self::Depends(winners) => winners[next.map_or(winners.len() - 1, ClassId::index)],
        }
    }

    /// Whether some rule matches whatever follows.
    pub fn is_certain(&self) -> bool {
        match self {
            Self::Always(winner) => winner.is_some(),
            Self::Depends(winners) => winners.iter().all(Option::is_some),
        }
    }

    /// The rules that can win, sorted.
    pub fn winners(&self) -> Vec<RuleId> {
        let mut rules: Vec<_> = match self {
            Self::Always(winner) => winner.iter().copied().into_vec(),
            Self::Depends(winners) => winners.iter().flatten().copied().into_vec(),
        };
        sort(&mut rules);
        rules.dedup();
        rules
    }
}

/// States, transitions and winners.
///
/// It has several *entries*, at least one for each mode and each helper pattern. An entry has a start state
/// for each [`Side`] that can lie behind a token.
#[derive(Clone, Debug)]
pub struct Machine {
    /// What labels the transitions.
    pub alphabet: Arc<Alphabet>,
    /// Row by row.
    pub(crate) next: Vec<StateId>,
    /// By state: an index into `acceptances`.
    pub(crate) accept: Vec<usize>,
    pub(crate) acceptances: Interner<Acceptance>,
    /// By entry and side.
    pub starts: Vec<[StateId; Side::COUNT]>,
}

impl Machine {
    pub(crate) fn new(alphabet: Arc<Alphabet>) -> Self {
        Self {
            alphabet,
            next: Vec::new(),
            accept: Vec::new(),
            acceptances: Interner::default(),
            starts: Vec::new(),
        }
    }

    pub(crate) fn push_state(&mut self, row: &[StateId], acceptance: &Acceptance) {
        self.next.extend_from_slice(row);
        self.accept.push(self.acceptances.intern(acceptance));
    }

    /// The number of states, without the dead one.
    pub fn state_count(&self) -> usize {
        self.accept.len()
    }

    /// Every state but the dead one.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    /// The target of each class.
    pub fn row(&self, state: StateId) -> &[StateId] {
        let width = self.alphabet.class_count();
        &self.next[state.index() * width..(state.index() + 1) * width]
    }

    /// The state after `class`. The dead state stays dead.
    pub fn step(&self, state: StateId, class: ClassId) -> StateId {
        if state.is_dead() { state } else { self.row(state)[class.index()] }
    }

    /// Who wins in `state`.
    pub fn acceptance(&self, state: StateId) -> &Acceptance {
        &self.acceptances.values()[self.accept[state.index()]]
    }

    /// The start state of the first entry at the start of the input.
    #[cfg(feature = "classic")]
    pub(crate) fn start(&self) -> StateId {
        self.starts[0][Side::Edge as usize]
    }

    /// The distinct live targets of `state`, in the order of their first class.
    pub fn successors(&self, state: StateId) -> Vec<StateId> {
        let mut targets = Vec::new();
        let (mut row, mut previous) = (self.row(state), StateId::DEAD);
        while let [target, rest @ ..] = row {
            if target.0 != previous.0 && !target.is_dead() {
                if !targets.contains(target) {
                    targets.push(*target);
                }
                previous = *target;
            }
            row = rest;
        }
        targets
    }

    /// By state: the indices of the states with a transition to it.
    pub fn predecessors(&self) -> Vec<Vec<usize>> {
        let mut sources = vec![Vec::new(); self.state_count()];
        for state in self.states() {
            for to in self.successors(state).iter() {
                sources[to.index()].push(state.index());
            }
        }
        sources
    }

    /// The symbols that lead from `state` to `target`.
    pub(crate) fn symbols_between(&self, state: StateId, target: StateId) -> SymbolSet {
        let row = self.row(state);
        self.alphabet.symbols.symbols(|class| row[class.index()] == target)
    }

    /// By state: the one before it on a shortest path from the first `entries`, or the dead one.
    pub(crate) fn shortest_paths(&self, entries: usize) -> Vec<StateId> {
        let (starts, mut parents) =
            (self.starts[..entries].concat(), vec![StateId::DEAD; self.state_count()]);
        for state in self.reachable(starts.clone()) {
            for target in self.successors(state) {
                if parents[target.index()].is_dead() && !starts.contains(&target) {
                    parents[target.index()] = state;
                }
            }
        }
        parents
    }

    /// Readable symbols that lead to `state`, along the path that `parents` gives.
    pub(crate) fn sample(&self, parents: &[StateId], mut state: StateId) -> Vec<u32> {
        let mut symbols = Vec::new();
        let mut of_step = Cache::new();
        while !parents[state.index()].is_dead() {
            let parent = parents[state.index()];
            let leads: Vec<bool> = self.row(parent).iter().map_to_vec(|&to| to == state);
            let pick = || self.alphabet.sample(|class| leads[class.index()]);
            symbols.push(*of_step.get(&leads, pick));
            state = parent;
        }
        symbols.reverse();
        symbols
    }

    /// The states that can be reached from `roots`, breadth first.
    pub fn reachable(&self, roots: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
        let mut seen = vec![false; self.state_count()];
        let mut is_new =
            |s: &StateId| !s.is_dead() && !std::mem::replace(&mut seen[s.index()], true);
        let mut order = roots.into_iter().filter(&mut is_new).into_vec();
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            order.push_all(self.successors(state).into_iter().filter(&mut is_new));
            done += 1;
        }
        order
    }
}
