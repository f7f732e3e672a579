//! Step 4: what the automaton says about its grammar, and which short cuts it allows.

pub(crate) mod keywords;
pub(crate) mod rollback;
pub(crate) mod trailing;
mod twins;
pub(crate) mod winners;
mod words;
