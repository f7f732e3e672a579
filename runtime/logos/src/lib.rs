//! The API of logos 0.16 on the engine of [maxmunch](https://docs.rs/maxmunch). In a project that
//! uses logos, this is the only edit:
//!
//! ```toml
//! logos = { package = "maxmunch-logos", version = "0.2" }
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
//! `export_derive` (default) exports the derive. With `forbid_unsafe`, lexing runs no `unsafe` code.
//! `std`, `debug`, `state_machine_codegen` and `logos-derive` are accepted and add nothing.

#![no_std]
#![forbid(unsafe_code)]

#[doc(hidden)]
pub use maxmunch_core::logos::{__private, internal};
#[doc(inline)]
pub use maxmunch_core::logos::{
    Filter, FilterResult, Lexer, Logos, Skip, Source, Span, SpannedIter, skip, source,
};
/// Makes an enum a lexer. It takes the attributes of maxmunch's derive, with `#[logos(..)]` for
/// `#[lexer(..)]`.
///
/// As in logos, the default error is `()`, a byte-order mark is input, a rule may never win, and a
/// lazy quantifier is greedy.
#[cfg(feature = "export_derive")]
pub use maxmunch_macros::Logos;
