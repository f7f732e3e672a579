//! The public face of a deterministic automaton.

use std::fmt;

use crate::base::ids::{RuleId, StateId};
use crate::construction::dfa::machine::Machine;
use crate::construction::dfa::minimize::minimize;
use crate::construction::pattern::Pattern;
use crate::explain::{Drawing, Labeller};

/// A deterministic automaton for several patterns, of which the earliest wins a tie.
///
/// Two are equal if they have the same states in the same order, as any two minimal ones for the
/// same patterns do. It displays as its table of transitions.
///
/// ```
/// use maxmunch_automata::{Dfa, Nfa, Pattern};
///
/// let patterns = [Pattern::new("(a|b)*abb")?];
/// let (direct, by_subsets) = (Dfa::new(&patterns)?, Nfa::new(&patterns)?.to_dfa()?);
/// assert_eq!((direct.state_count(), by_subsets.state_count()), (4, 5));
/// assert_eq!(direct.minimize(), by_subsets.minimize());
/// assert!(direct.accepts("babb"));
/// # Ok::<(), maxmunch_automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Dfa {
    pub(super) machine: Machine,
    pub(super) patterns: Vec<Pattern>,
}

impl Dfa {
    /// The equivalent automaton with the fewest states, by Hopcroft's algorithm.
    #[must_use]
    pub fn minimize(&self) -> Self {
        self.with_machine(minimize(&self.machine))
    }

    /// The number of states, without the dead one.
    pub fn state_count(&self) -> usize {
        self.machine.state_count()
    }

    /// Whether some pattern matches all of `text`.
    pub fn accepts(&self, text: &str) -> bool {
        self.longest_match(text).is_some_and(|found| found.end == text.len())
    }

    /// The longest prefix of `text` that some pattern matches.
    pub fn longest_match(&self, text: &str) -> Option<Match> {
        let visits = self.walk(self.machine.start(), text);
        visits.filter_map(|(end, _, winner)| Some(Match { rule: winner?.index(), end })).last()
    }

    /// The graph, for Graphviz.
    pub fn dot(&self) -> String {
        self.drawing().dot()
    }

    /// The graph, as a Mermaid flowchart.
    pub fn mermaid(&self) -> String {
        self.drawing().mermaid()
    }

    pub(super) fn with_machine(&self, machine: Machine) -> Self {
        Self { machine, patterns: self.patterns.clone() }
    }

    /// Each live state that `text` leads through, with its offset and its winner there.
    pub(super) fn walk(
        &self,
        mut state: StateId,
        text: &str,
    ) -> impl Iterator<Item = (usize, StateId, Option<RuleId>)> {
        let class_of = |character: char| self.machine.alphabet.symbols.class_of(character.into());
        let symbols = text.char_indices().map(move |(offset, next)| (offset, Some(class_of(next))));
        symbols.chain([(text.len(), None)]).map_while(move |(offset, next)| {
            let here = (!state.is_dead()).then_some(state)?;
            state = next.map_or(StateId::DEAD, |class| self.machine.step(here, class));
            Some((offset, here, self.machine.acceptance(here).before(next)))
        })
    }

    /// The winner if the text ends in `state`.
    pub(super) fn winner(&self, state: StateId) -> Option<RuleId> {
        (!state.is_dead()).then(|| self.machine.acceptance(state).before(None))?
    }

    pub(super) fn names(&self) -> Vec<String> {
        if self.patterns.is_empty() { vec!["match".into()] } else { names_of(&self.patterns) }
    }

    fn drawing(&self) -> Drawing {
        let labeller = Labeller::new(self.machine.alphabet.encoding, &self.patterns);
        Drawing::of_machine(&self.machine, &labeller, &self.names(), &["start".into()])
    }
}

impl PartialEq for Dfa {
    fn eq(&self, other: &Self) -> bool {
        let shape = |dfa: &Self, state| {
            let edge = |target| (target, dfa.machine.symbols_between(state, target));
            (
                dfa.winner(state),
                dfa.machine.successors(state).into_iter().map(edge).collect::<Vec<_>>(),
            )
        };
        self.state_count() == other.state_count()
            && self.machine.states().all(|state| shape(self, state) == shape(other, state))
    }
}

impl Eq for Dfa {}

impl fmt::Display for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.drawing().table(|_| String::new()))
    }
}

/// The longest prefix of a text that some pattern matches.
///
/// ```
/// use maxmunch_automata::{Dfa, Pattern};
///
/// let dfa = Dfa::new(&[Pattern::new("if")?, Pattern::new("[a-z]+")?])?;
/// let found = dfa.longest_match("iffy!").unwrap();
/// assert_eq!((found.rule, found.end), (1, 4));
/// # Ok::<(), maxmunch_automata::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Match {
    /// The index of the first pattern that matches this prefix.
    pub rule: usize,
    /// The prefix's length in bytes.
    pub end: usize,
}

/// What graphs and tables call the patterns: each one's own text.
pub(super) fn names_of(patterns: &[Pattern]) -> Vec<String> {
    patterns.iter().map(Pattern::on_one_line).collect()
}
