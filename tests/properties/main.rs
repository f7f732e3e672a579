//! Seeded property tests: random grammars on random inputs, against an oracle.

mod automaton;
mod classic;
#[path = "../support/edits.rs"]
mod edits;
mod generated;
#[path = "../generate/grouped.rs"]
mod grouped;
mod groups;
#[path = "../support/hostile.rs"]
mod hostile;
mod oracle;
#[path = "../generate/random/mod.rs"]
mod random;
#[cfg(maxmunch_count)]
mod work;

#[test]
fn no_callback_breaks_a_slice_or_the_runtime() {
    for seed in (random::first_seed()..).take(20_000) {
        let outcome = std::panic::catch_unwind(|| hostile::run(seed, "aé"));
        assert!(outcome.is_ok(), "seed {seed}");
    }
}
