//! A lexer from rules that are known only at run time.
//!
//! ```
//! use maxmunch::dynamic::Grammar;
//!
//! let grammar = Grammar::builder().skip(r"\s+").token("if", 'k').regex("[a-z]+", 'n').build()?;
//! let items: Vec<_> = grammar.lexer("if x").spanned().collect();
//! assert_eq!(items, [(Ok('k'), 0..2), (Ok('n'), 3..4)]);
//! # Ok::<(), maxmunch::dynamic::BuildError>(())
//! ```
//!
//! Items, spans and errors are those that the derive gives for the same rules, in linear time.

mod builder;
mod lexer;

pub use builder::{BuildError, Builder};
pub use lexer::{Grammar, Lexer};
