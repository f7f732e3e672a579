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

// `automaton` runs the steps: `pattern`, `positions`, `dfa` and then `analysis`. Beside them,
// `groups` splits a token, `explain` describes the result, and `classic` checks it. `table` and
// `plan` describe a scanner as data, and `emit` writes its code. They are here because this crate
// need not wait for syn.
#[cfg(feature = "emit")]
#[doc(hidden)]
#[path = "emit/mod.rs"]
pub mod __emit;
mod analysis;
mod automaton;
mod base;
#[cfg(feature = "classic")]
mod classic;
mod dfa;
mod explain;
mod groups;
mod pattern;
#[cfg(feature = "emit")]
#[allow(missing_docs, reason = "only the derive sees it")]
mod plan;
mod positions;
#[cfg(feature = "emit")]
#[allow(missing_docs, reason = "the runtime documents its types of the same names")]
mod table;
#[cfg(feature = "trace")]
mod trace;

pub use base::error::Error;
#[cfg(feature = "classic")]
pub use classic::{Dfa, LazyDfa, Match, Nfa, Steps};
pub use pattern::Pattern;

/// What the derive calls. It changes freely: the derive pins this crate's exact version.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "emit")]
    pub use crate::__emit as emit;
    pub use crate::analysis::keywords::{Keyword, Reduced};
    pub use crate::analysis::rollback::Rollback;
    pub use crate::analysis::trailing::Split;
    pub use crate::analysis::winners::{Overlap, Useless};
    pub use crate::automaton::Automaton;
    pub use crate::base::actions::{ActionId, ActionIds};
    pub use crate::base::error::is_shared_limit;
    pub use crate::base::ids::{ClassId, RuleId, StateId};
    pub use crate::base::intern::Interner;
    pub use crate::base::limits::DEFAULT_MAX_STATES;
    pub use crate::base::partition::Partition;
    pub use crate::base::sequence::{IntoVec, PushAll, sort, sort_by_key};
    pub use crate::base::sorted::{SortedMap, SortedSet};
    pub use crate::base::suggest::did_you_mean;
    pub use crate::base::symbols::Encoding;
    pub use crate::dfa::entries::Entries;
    pub use crate::dfa::machine::{Acceptance, Machine};
    pub use crate::explain::{Explainer, describe_bytes};
    pub use crate::groups::{GroupState, Groups, Step, Thread, takes_part};
    pub use crate::pattern::closer::{CloserPart, check_closer, closer_parts};
    pub use crate::pattern::grammar::{Grammar, Rule};
    pub use crate::pattern::samples::{fixed_text_of, has_classes, overrun_of, samples_of};
    pub use crate::pattern::{
        Case, Options, ParseFailure, Pattern, Source, Subpatterns, cases_of, is_utf8, literal,
    };
    #[cfg(feature = "emit")]
    pub use crate::plan::{
        BackEnd, ByteSet, Codegen, KeywordLookup, Node, Read, Run, Scanner, Search, Selector,
    };
    pub use crate::positions::look::Side;
    #[cfg(feature = "emit")]
    pub use crate::table::{Column, Expectations, Expected, Rows, Table, numbering};
    #[cfg(feature = "trace")]
    pub use crate::trace::Tracer;
}
