//! Seeded property tests: random grammars on random inputs, against an oracle.

mod automaton;
mod classic;
#[path = "../support/edits.rs"]
mod edits;
mod generated;
#[path = "../generate/grouped.rs"]
mod grouped;
mod groups;
mod kinds;
mod lines;
mod oracle;
#[path = "../generate/random/mod.rs"]
mod random;
#[cfg(maxmunch_count)]
mod work;
