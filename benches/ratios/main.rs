//! Prints the figures of `docs/performance.md` as ratios to a peer in the same run.
//!
//! `cargo bench --bench ratios -- all`, or any of the sections' names. Without a name, only those
//! run that take seconds.

mod builds;
mod chart;
mod context;
mod decoded;
mod documents;
mod dynamic;
mod groups;
mod guarantees;
mod habits;
mod layout;
mod literals;
mod measure;
mod parsers;
mod re2c;
mod speed;
mod tokens;
mod values;

use std::process::ExitCode;

/// Each with whether it is quick.
const SECTIONS: [(&str, fn(), bool); 23] = [
    ("programs", habits::programs, true),
    ("speed", speed::throughput, true),
    ("literals", literals::against_callbacks, true),
    ("values", values::decoding, true),
    ("layout", layout::against_a_wrapper, true),
    ("context", context::costs, true),
    ("parsers", parsers::against_matching_by_hand, true),
    ("held", parsers::in_a_struct, true),
    ("tokens", tokens::at_once, true),
    ("reading", tokens::handed_on, true),
    ("edits", tokens::edits, true),
    ("documents", documents::key_presses, true),
    ("dynamic", dynamic::against_peers, true),
    ("groups", groups::costs, true),
    ("tiny", speed::tiny_inputs, true),
    ("rustc", speed::against_rustc, true),
    ("linear", guarantees::linear_time, true),
    ("memory", guarantees::stream_memory, false),
    ("builds", builds::times, false),
    ("debug", builds::debug_throughput, false),
    ("sizes", builds::sizes, false),
    ("large", builds::large_grammars, false),
    ("clean", builds::clean_build, false),
];

fn main() -> ExitCode {
    let names: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    if names == [guarantees::CHILD] {
        guarantees::stream_generated_input();
        return ExitCode::SUCCESS;
    }
    let is_chosen = |&&(name, _, is_quick): &&(&str, fn(), bool)| {
        (names.is_empty() && is_quick)
            || names.iter().any(|chosen| chosen == name || chosen == "all")
    };
    let chosen: Vec<_> = SECTIONS.iter().filter(is_chosen).collect();
    if chosen.is_empty() {
        eprintln!("the sections of `ratios` are: all, {}", SECTIONS.map(|s| s.0).join(", "));
    }
    chosen.iter().for_each(|section| section.1());
    ExitCode::SUCCESS
}
