//! From the minimal DFA to the code that finds the next match. It knows nothing of the user's enum.
//!
//! `table` compresses the DFA, `plan` describes the code as data, and `emit` writes it. `dynamic` keeps
//! the table, to be run as it is.

#[cfg(feature = "dynamic")]
pub mod dynamic;
#[cfg(feature = "emit")]
pub mod emit;
#[cfg(feature = "emit")]
pub(crate) mod plan;
pub(crate) mod table;
