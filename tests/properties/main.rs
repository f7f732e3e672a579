//! Seeded property tests: random grammars on random inputs, against an oracle.

mod automaton;
mod classic;
mod derived;
mod dynamic;
mod groups;
mod kinds;
mod lines;
mod oracle;
#[cfg(maxmunch_count)]
mod work;
