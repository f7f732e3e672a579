//! The textbook constructions. They share only parsing and the alphabet with the derive's route to
//! the minimal DFA, so each checks the other.

mod acyclic;
mod brzozowski;
mod dfa;
mod explore;
mod kleene;
mod lazy;
mod nfa;
mod product;
mod steps;
mod thompson;
mod trace;

pub use dfa::Dfa;
pub use lazy::LazyDfa;
pub use nfa::Nfa;
pub use steps::Steps;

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
fn names_of(patterns: &[crate::Pattern]) -> Vec<String> {
    patterns.iter().map(crate::Pattern::on_one_line).collect()
}
