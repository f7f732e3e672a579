//! The subset construction on demand.

use std::collections::HashMap;

use super::dfa::Match;
use super::nfa::Nfa;
use crate::base::ids::ClassId;
use crate::base::intern::Interner;

/// A DFA whose states are built as the text reaches them, and forgotten when its cache is full.
///
/// It matches in bounded memory where the whole DFA could not be built.
///
/// ```
/// use maxmunch_automata::{LazyDfa, Nfa, Pattern};
///
/// // The whole DFA has 2^31 states.
/// let nfa = Nfa::new(&[Pattern::new("[ab]*a[ab]{30}")?])?;
/// let mut lazy = LazyDfa::new(&nfa, 16);
/// assert_eq!(lazy.longest_match(&"ab".repeat(50)).map(|found| found.end), Some(99));
/// assert!(lazy.cached_states() <= 16);
/// # Ok::<(), maxmunch_automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct LazyDfa<'n> {
    nfa: &'n Nfa,
    capacity: usize,
    states: Interner<Vec<usize>>,
    transitions: HashMap<(usize, ClassId), usize>,
}

impl<'n> LazyDfa<'n> {
    /// Keeps at most `capacity` states, but at least one.
    pub fn new(nfa: &'n Nfa, capacity: usize) -> Self {
        Self {
            nfa,
            capacity: capacity.max(1),
            states: Interner::default(),
            transitions: HashMap::default(),
        }
    }

    /// The number of states in the cache.
    pub fn cached_states(&self) -> usize {
        self.states.values().len()
    }

    /// The longest prefix of `text` that some pattern matches.
    pub fn longest_match(&mut self, text: &str) -> Option<Match> {
        let (nfa, mut frontier) = (self.nfa, self.nfa.frontier());
        let mut state = self.admit(&nfa.epsilon_closure(&[0]), None);
        let mut longest = nfa.match_at(&self.states.values()[state], 0);
        for (offset, character) in text.char_indices() {
            let edge = (state, nfa.alphabet.symbols.class_of(character.into()));
            state = match self.transitions.get(&edge) {
                Some(&known) => known,
                None => {
                    let targets = nfa.step(&self.states.values()[state], edge.1, &mut frontier);
                    self.admit(&targets, Some(edge))
                }
            };
            let members = &self.states.values()[state];
            if members.is_empty() {
                break;
            }
            longest = nfa.match_at(members, offset + character.len_utf8()).or(longest);
        }
        longest
    }

    /// The number of the state with these members, which `edge` leads to.
    fn admit(&mut self, members: &[usize], edge: Option<(usize, ClassId)>) -> usize {
        let state = self.states.intern(members);
        if state < self.capacity {
            self.transitions.extend(edge.map(|edge| (edge, state)));
            return state;
        }
        *self = Self::new(self.nfa, self.capacity);
        self.states.intern(members)
    }
}
