//! Step 2: one syntax tree for all rules, over classes of symbols, and followpos of its leaves.

pub(crate) mod alphabet;
pub(crate) mod followpos;
pub(crate) mod look;
pub(crate) mod tree;
