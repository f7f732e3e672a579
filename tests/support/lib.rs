//! What tests and benchmarks of several packages share.

#![allow(missing_docs, reason = "only tests use it")]

#[cfg(not(maxmunch_cross))]
pub mod dependencies;
pub mod edits;
