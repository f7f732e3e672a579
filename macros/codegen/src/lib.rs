//! Writes the code of [maxmunch](https://docs.rs/maxmunch) lexers.
//!
//! The derive calls this crate. A build script can call `generate` instead, so that the lexer needs
//! only the crate `maxmunch-core`. That function needs the default feature `generate`.

#![cfg_attr(docsrs, feature(doc_cfg))]

// Each step is a module, and data flows one way: `attributes` are read into a `model`, `validate`
// turns that into an automaton, `program` describes the code as data, and `emit` writes it.
// `actions` numbers what follows each match, and `generics` works out the parameters of the impls.
// `pipeline` runs the steps for one enum, and `file` for each enum of a file.
mod actions;
mod attributes;
mod catalog;
mod context;
mod diagnosis;
mod emit;
mod explain;
#[cfg(feature = "generate")]
mod file;
mod generics;
mod layout;
mod logos;
mod mistakes;
mod model;
mod names;
mod note;
mod openers;
mod patterns;
mod pipeline;
mod program;
#[cfg(test)]
mod tests;
mod validate;

#[cfg(feature = "generate")]
pub use file::{Error, Mistake, generate};

/// What the derive and the command call. It changes freely: they pin this crate's exact version.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "generate")]
    pub use crate::file::{File, Question, explain, generate_file, is_rust, normalized, warnings};
    #[cfg(feature = "generate")]
    pub use crate::file::{Inspection, Item, ItemKind, Origin, inspect};
    pub use crate::model::Dialect;
    pub use crate::names::fixed_hash;
    pub use crate::pipeline::derive;
}
