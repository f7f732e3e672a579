//! From patterns to the minimal DFA, and what is known about it.
//!
//! `automaton` runs the steps in order: `pattern`, `positions`, `dfa` and `analysis`. Beside them,
//! `groups` builds the small automaton that splits one token into its named groups.

pub(crate) mod analysis;
pub(crate) mod automaton;
pub(crate) mod dfa;
pub(crate) mod groups;
pub(crate) mod pattern;
pub(crate) mod positions;
