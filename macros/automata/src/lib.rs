//! Patterns to minimal DFAs: the construction behind [maxmunch](https://docs.rs/maxmunch), and the
//! classic ones that check it.
//!
//! The crate is three things, each in a folder: the `construction` that the derive runs, the textbook
//! library `classic`, and the emitter of a `scanner`'s code. The emitter lives here since it needs no
//! syn, and so compiles while syn does, which shortens each user's first build.
//!
//! Only the textbook library is for you to call. All but [`Pattern`] and [`Error`] needs the feature
//! `classic`, which the derive leaves off.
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

#![cfg_attr(docsrs, feature(doc_cfg))]

mod base;
#[cfg(feature = "classic")]
mod classic;
mod construction;
mod explain;
#[cfg(any(feature = "emit", feature = "dynamic"))]
#[allow(missing_docs, reason = "only the derive sees it")]
mod scanner;

pub use base::error::Error;
#[cfg(feature = "classic")]
pub use classic::{Dfa, LazyDfa, Match, Nfa, Steps};
pub use construction::pattern::Pattern;

/// What the derive calls. It changes freely: the derive pins this crate's exact version.
#[doc(hidden)]
pub mod __private {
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
    pub use crate::construction::analysis::keywords::{Keyword, Reduced};
    pub use crate::construction::analysis::rollback::Rollback;
    pub use crate::construction::analysis::trailing::Split;
    pub use crate::construction::analysis::winners::{Overlap, Useless};
    pub use crate::construction::automaton::Automaton;
    pub use crate::construction::dfa::entries::Entries;
    pub use crate::construction::dfa::machine::{Acceptance, Machine};
    pub use crate::construction::groups::{GroupState, Groups, Step, Thread, takes_part};
    pub use crate::construction::pattern::closer::{CloserPart, check_closer, closer_parts};
    pub use crate::construction::pattern::rule_set::{Rule, RuleSet};
    pub use crate::construction::pattern::samples::{
        fixed_text_of, has_classes, overrun_of, samples_of,
    };
    pub use crate::construction::pattern::{
        Case, Options, ParseFailure, Pattern, Source, Subpatterns, cases_of, is_utf8, literal,
    };
    pub use crate::construction::positions::look::Side;
    #[cfg(feature = "trace")]
    pub use crate::explain::trace::Tracer;
    pub use crate::explain::{Explainer, PositionRow, describe_bytes};
    #[cfg(feature = "dynamic")]
    pub use crate::scanner::dynamic;
    #[cfg(feature = "emit")]
    pub use crate::scanner::emit;
    #[cfg(feature = "emit")]
    pub use crate::scanner::plan::{
        BackEnd, ByteSet, Codegen, KeywordLookup, PlanNode, Read, Run, Scanner, Search, Selector,
    };
    #[cfg(feature = "emit")]
    pub use crate::scanner::table::{
        Classes, Column, Expectations, Expected, Rows, Table, numbering,
    };
}
