//! Patterns to minimal DFAs.
mod alphabet;
mod analysis;
mod automaton;
mod determinize;
mod error;
mod followpos;
mod grammar;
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

pub use error::Error;
pub use pattern::Pattern;

/// What the derive calls. It changes freely: the derive pins this crate's exact version.
#[doc(hidden)]
pub mod __private {
    pub use crate::alphabet::Alphabet;
    pub use crate::analysis::keywords::{Keyword, Reduced};
    pub use crate::analysis::rollback::Rollback;
    pub use crate::analysis::trailing::Split;
    pub use crate::analysis::winners::{Overlap, Useless};
    pub use crate::automaton::Automaton;
    pub use crate::grammar::{Grammar, Rule};
    pub use crate::ids::{ClassId, RuleId, StateId};
    pub use crate::intern::Interner;
    pub use crate::limits::DEFAULT_MAX_STATES;
    pub use crate::look::Side;
    pub use crate::machine::{Acceptance, Machine};
    pub use crate::partition::Partition;
    pub use crate::pattern::{Fault, Options, Pattern, Source, Subpatterns, literal};
    pub use crate::suggest::did_you_mean;
    pub use crate::symbols::Encoding;
}
