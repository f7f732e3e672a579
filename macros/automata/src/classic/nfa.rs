//! A nondeterministic automaton: ε-closure, simulation, and the subset construction.

use std::fmt;
use std::sync::Arc;

use super::dfa::{Dfa, Match};
use super::explore::{alphabet_of, explore};
use super::thompson::{State, Thompson};
use crate::base::error::Error;
use crate::base::ids::{ClassId, RuleId};
use crate::base::symbols::SymbolSet;
use crate::construction::pattern::Pattern;
use crate::construction::positions::alphabet::Alphabet;
use crate::explain::{Drawing, Labeller};

/// Thompson's NFA for several patterns, of which the earliest wins a tie.
///
/// States are numbered from the start state, 0. It displays as its table of transitions.
///
/// ```
/// use maxmunch_automata::{Nfa, Pattern};
///
/// let nfa = Nfa::new(&[Pattern::new("(a|b)*abb")?])?;
/// assert_eq!(nfa.state_count(), 11);
/// assert_eq!(nfa.epsilon_closure(&[0]), [0, 1, 2, 4, 7]);
/// assert_eq!(nfa.longest_match("abbab").map(|found| found.end), Some(3));
/// # Ok::<(), maxmunch_automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Nfa {
    states: Vec<State>,
    sets: Vec<SymbolSet>,
    pub(super) alphabet: Arc<Alphabet>,
    patterns: Vec<Pattern>,
}

/// The states that a step has reached so far, each once.
pub(super) struct Frontier {
    stack: Vec<usize>,
    is_on: Vec<bool>,
}

impl Nfa {
    /// Builds it by Thompson's construction. Several patterns hang from one new start state.
    ///
    /// # Errors
    ///
    /// If a pattern has an assertion or a lazy quantifier, or is too large.
    pub fn new(patterns: &[Pattern]) -> Result<Self, Error> {
        let Thompson { states, sets } = Thompson::new(patterns)?;
        let alphabet = alphabet_of(sets.clone())?;
        Ok(Self { states, sets: sets.into_values(), alphabet, patterns: patterns.to_vec() })
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The states that ε-edges alone lead to from `states`, sorted. Unknown numbers are ignored.
    pub fn epsilon_closure(&self, states: &[usize]) -> Vec<usize> {
        let mut frontier = self.frontier();
        for &state in states.iter().filter(|&&state| state < self.states.len()) {
            self.add(state, &mut frontier);
        }
        frontier.take_sorted()
    }

    /// The longest prefix of `text` that some pattern matches, by simulation with two stacks.
    pub fn longest_match(&self, text: &str) -> Option<Match> {
        let (mut old, mut new) = (self.epsilon_closure(&[0]), self.frontier());
        let mut longest = self.match_at(&old, 0);
        for (offset, character) in text.char_indices() {
            self.advance(&old, self.alphabet.symbols.class_of(character.into()), &mut new);
            new.move_into(&mut old);
            if old.is_empty() {
                break;
            }
            longest = self.match_at(&old, offset + character.len_utf8()).or(longest);
        }
        longest
    }

    /// The DFA whose states are sets of these states: the subset construction.
    ///
    /// # Errors
    ///
    /// If it would have more than 100,000 states, or very large ones.
    pub fn to_dfa(&self) -> Result<Dfa, Error> {
        let mut frontier = self.frontier();
        let (machine, _) = explore(
            &self.alphabet,
            [Some(self.epsilon_closure(&[0]))],
            |states| self.winner(states),
            |states, class, budget| {
                let targets = self.step(states, class, &mut frontier);
                budget.spend(states.len() + targets.len());
                (!targets.is_empty()).then_some(targets)
            },
        )?;
        Ok(Dfa { machine, patterns: self.patterns.clone() })
    }

    /// The graph, for Graphviz.
    pub fn dot(&self) -> String {
        self.drawing().dot()
    }

    /// The graph, as a Mermaid flowchart.
    pub fn mermaid(&self) -> String {
        self.drawing().mermaid()
    }

    pub(super) fn frontier(&self) -> Frontier {
        Frontier { stack: Vec::new(), is_on: vec![false; self.states.len()] }
    }

    /// The ε-closure of the targets of `states` on `class`, sorted.
    pub(super) fn step(
        &self,
        states: &[usize],
        class: ClassId,
        frontier: &mut Frontier,
    ) -> Vec<usize> {
        self.advance(states, class, frontier);
        frontier.take_sorted()
    }

    pub(super) fn match_at(&self, states: &[usize], end: usize) -> Option<Match> {
        self.winner(states).map(|rule| Match { rule: rule.index(), end })
    }

    fn winner(&self, states: &[usize]) -> Option<RuleId> {
        states.iter().filter_map(|&state| self.states[state].accepts).min()
    }

    fn advance(&self, states: &[usize], class: ClassId, frontier: &mut Frontier) {
        for (set, target) in states.iter().filter_map(|&state| self.states[state].edge) {
            if self.alphabet.classes_of(set).binary_search(&class).is_ok() {
                self.add(target, frontier);
            }
        }
    }

    /// Adds `state` with its ε-closure.
    fn add(&self, state: usize, frontier: &mut Frontier) {
        let mut closed = frontier.stack.len();
        frontier.push(state);
        while let Some(&state) = frontier.stack.get(closed) {
            self.states[state].epsilon.iter().for_each(|&next| frontier.push(next));
            closed += 1;
        }
    }

    fn drawing(&self) -> Drawing {
        let (labeller, names) = (
            Labeller::new(self.alphabet.encoding, &self.patterns),
            super::dfa::names_of(&self.patterns),
        );
        let nodes = self.states.iter().map(|state| {
            let epsilon = state.epsilon.iter().map(|&to| ("ε".to_owned(), to));
            let edge = state.edge.map(|(set, to)| (labeller.label(&self.sets[set]), to));
            (state.accepts.map(|rule| names[rule.index()].clone()), epsilon.chain(edge).collect())
        });
        Drawing::new(vec![("start".into(), 0)], self.states.len(), nodes)
    }
}

impl Frontier {
    fn push(&mut self, state: usize) {
        if !std::mem::replace(&mut self.is_on[state], true) {
            self.stack.push(state);
        }
    }

    /// Replaces the contents of `old`, and is empty afterwards.
    fn move_into(&mut self, old: &mut Vec<usize>) {
        self.stack.iter().for_each(|&state| self.is_on[state] = false);
        std::mem::swap(&mut self.stack, old);
        self.stack.clear();
    }

    fn take_sorted(&mut self) -> Vec<usize> {
        let mut states = Vec::new();
        self.move_into(&mut states);
        states.sort_unstable();
        states
    }
}

impl fmt::Display for Nfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.drawing().table(|_| String::new()))
    }
}
