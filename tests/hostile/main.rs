//! Callbacks that do all that safe code can. `.ci/run` also runs this under AddressSanitizer.

mod callbacks;

#[test]
fn no_callback_breaks_a_slice_or_the_runtime() {
    let first = std::env::var("MAXMUNCH_SEED").map_or(0, |seed| seed.parse().expect("a number"));
    for seed in (first..).take(20_000) {
        let outcome = std::panic::catch_unwind(|| callbacks::run(seed, "aé"));
        assert!(outcome.is_ok(), "seed {seed}");
    }
}
