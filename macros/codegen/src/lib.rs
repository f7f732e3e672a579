//! Writes the code of [maxmunch](https://docs.rs/maxmunch) lexers.
//!
//! The derive calls this crate. A build script can call `generate` instead, so that the lexer needs
//! only the crate `maxmunch-core`.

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
mod generics;
mod logos;
mod mistakes;
mod model;
mod names;
mod patterns;
mod pipeline;
mod program;
#[cfg(test)]
mod tests;
mod validate;

/// What the derive and the command call. It changes freely: they pin this crate's exact version.
#[doc(hidden)]
pub mod __private {
    pub use crate::model::Dialect;
    pub use crate::pipeline::derive;
}
