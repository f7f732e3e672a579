//! What the examples share, also with the tests: complete grammars, a JSON parser, and helpers.

#![allow(missing_docs, reason = "the names of tokens speak for themselves")]

pub mod grammars;
pub mod json;
pub mod support;
