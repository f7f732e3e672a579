//! Step 3: the DFA, straight from followpos, and its minimization.

pub(crate) mod determinize;
pub(crate) mod entries;
pub(crate) mod machine;
pub(crate) mod minimize;
