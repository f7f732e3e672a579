//! Step 1: from the text of a pattern to `regex-syntax`'s checked form of it.

mod breaks;
pub(crate) mod closer;
mod folding;
mod meaning;
mod options;
mod parsed;
pub(crate) mod rule_set;
pub(crate) mod samples;
mod stray;
mod subpatterns;
pub(crate) mod syntax;

pub use options::{Case, Options};
pub use parsed::{Pattern, Source, cases_of, is_utf8, literal};
pub use subpatterns::{ParseFailure, Subpatterns};
