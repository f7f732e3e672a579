//! The grammars, programs and inputs that the benchmarks and the comparison with logos share.

#![allow(missing_docs, reason = "the benchmarks are the only users")]

#[macro_use]
#[path = "../programs/mod.rs"]
pub mod programs;

pub mod inputs;
pub mod lexers;
mod synthetic;
