//! The grammars and inputs that the benchmarks and the comparison with logos share.

#![allow(dead_code, reason = "each of the programs that include this uses a part")]

pub mod inputs;
pub mod lexers;
pub mod rust_sources;
mod synthetic;
