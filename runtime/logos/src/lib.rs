//! The API of logos 0.16 on the engine of [`maxmunch`]. In a project that uses logos, this is the
//! only edit:
//!
//! ```toml
//! logos = { package = "maxmunch-logos", version = "0.1" }
//! ```
//!
//! ```
//! # extern crate maxmunch_logos as logos;
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! enum Token {
//!     #[regex("[a-z]+")]
//!     Word,
//! }
//!
//! # fn main() {
//! assert_eq!(Token::lexer("a ?").collect::<Vec<_>>(), [Ok(Token::Word), Err(())]);
//! # }
//! ```
//!
//! This crate holds names and defaults only. [`Lexer`] is maxmunch's own, all of maxmunch's options
//! work in `#[logos(..)]` and on rules, and its streams take these enums.
//!
//! # Features
//!
//! `export_derive` (default) exports the derive. `std`, `debug`, `state_machine_codegen` and
//! `forbid_unsafe` are accepted and change nothing: generated code never has `unsafe` and never
//! recurses, and the runtime keeps its `unsafe` blocks.

#![no_std]

#[doc(hidden)]
pub mod internal;
pub mod source;
mod token;

/// What generated code calls.
#[doc(hidden)]
pub mod __private {
    pub use maxmunch::__private::*;

    pub use crate::token::Logos;
}

// This path names the struct alone. The one in maxmunch's root also names its derive.
pub use maxmunch::__private::Lexer;
#[doc(inline)]
pub use maxmunch::{Filter, FilterResult, Skip, Span};
#[doc(no_inline)]
pub use maxmunch::{SpannedIter, skip};
/// Makes an enum a lexer. It takes the attributes of [`maxmunch::Lexer`](macro@maxmunch::Lexer),
/// with `#[logos(..)]` for `#[lexer(..)]`.
///
/// As in logos, the default error is `()`, a byte-order mark is input, a rule may never win, and a
/// lazy quantifier is greedy.
#[cfg(feature = "export_derive")]
pub use maxmunch_macros::Logos;
pub use source::Source;
pub use token::Logos;
