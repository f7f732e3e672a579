//! The textbook constructions. They share only parsing and the alphabet with the derive's route to
//! the minimal DFA, so each checks the other.

mod acyclic;
mod brzozowski;
mod dfa;
mod explore;
mod kleene;
mod lazy;
mod nfa;
mod product;
mod steps;
mod thompson;
mod trace;

pub use dfa::{Dfa, Match};
pub use lazy::LazyDfa;
pub use nfa::Nfa;
pub use steps::Steps;
