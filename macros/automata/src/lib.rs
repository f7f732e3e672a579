//! Patterns to minimal DFAs: the construction behind [maxmunch](https://docs.rs/maxmunch), and the
//! classic ones that check it.
//!
//! Everything but [`Pattern`] and [`Error`] needs the feature `classic`, which the derive leaves off.
//!
//! | type | gives |
//! |---|---|
//! | `Steps` | nullable, firstpos, lastpos and followpos, and the DFA that they make |
//! | `Nfa` | Thompson's construction, ε-closure, simulation, the subset construction |
//! | `LazyDfa` | subsets on demand, in a bounded cache |
//! | `Dfa` | minimizing after Hopcroft and Brzozowski, Kleene's construction, word lists, complement, intersection, equivalence |
//!
//! ```
//! # #[cfg(feature = "classic")] {
//! use maxmunch_automata::{Dfa, Pattern};
//!
//! let dfa = Dfa::new(&[Pattern::new("fee|fie")?])?.minimize();
//! assert_eq!(dfa.state_count(), 4);
//! assert_eq!(dfa.to_pattern(100)?.as_str(), "f[ei]e");
//! # }
//! # Ok::<(), maxmunch_automata::Error>(())
//! ```

mod alphabet;
mod analysis;
mod automaton;
#[cfg(feature = "classic")]
mod classic;
mod determinize;
mod error;
mod explain;
mod followpos;
mod grammar;
mod groups;
mod ids;
mod intern;
mod limits;
mod look;
mod machine;
mod minimize;
mod partition;
mod pattern;
mod suggest;
mod symbols;
mod tree;

#[cfg(feature = "classic")]
pub use classic::{Dfa, LazyDfa, Match, Nfa, Steps};
pub use error::Error;
pub use pattern::Pattern;

/// What the derive calls. It changes freely: the derive pins this crate's exact version.
#[doc(hidden)]
pub mod __private {
    pub use crate::analysis::keywords::{Keyword, Reduced};
    pub use crate::analysis::preceding::Preceding;
    pub use crate::analysis::rollback::Rollback;
    pub use crate::analysis::trailing::Split;
    pub use crate::analysis::winners::{Overlap, Useless};
    pub use crate::automaton::Automaton;
    pub use crate::error::is_shared_limit;
    pub use crate::explain::{Explainer, describe_bytes};
    pub use crate::grammar::{Grammar, Rule};
    pub use crate::groups::{GroupState, Groups, Reading, Step, takes_part};
    pub use crate::ids::{ClassId, RuleId, StateId};
    pub use crate::intern::Interner;
    pub use crate::limits::DEFAULT_MAX_STATES;
    pub use crate::look::Side;
    pub use crate::machine::{Acceptance, Machine};
    pub use crate::partition::Partition;
    pub use crate::pattern::{
        Case, Fault, Options, Pattern, Source, Subpatterns, is_utf8, literal,
    };
    pub use crate::suggest::did_you_mean;
    pub use crate::symbols::Encoding;
}
