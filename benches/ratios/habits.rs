//! Whole programs, each on maxmunch and on logos.

use maxmunch_benches::lexers::{Run, numbers::GRAMMAR as NUMBERS};
use maxmunch_benches::{inputs, programs as ours};
use maxmunch_peers::programs as theirs;

use crate::measure::{apart_and_joined, cells, geometric_means, heading};

/// What it does, the grammar whose inputs it reads, and the program on maxmunch, on logos and on
/// `maxmunch-logos`.
type Habit = (&'static str, &'static str, [Run; 3]);

macro_rules! each {
    ($($path:ident)::+) => {
        [ours::$($path)::+, theirs::$($path)::+, maxmunch_switched::programs::$($path)::+]
    };
}

/// Their mean is the headline.
const COMMON: [Habit; 6] = [
    ("`spanned().collect()`", "python", each!(lossless::collect)),
    ("`spanned().map(..).collect()`", "python", each!(lossless::map_and_collect)),
    ("`spanned().peekable()` in a parser", "python", each!(lossless::peekable)),
    ("`clone().next()` to peek", "python", each!(lossless::clone_to_peek)),
    ("fields from callbacks", "python", each!(with_fields::run)),
    ("`morph` into strings and back", "json", each!(morphing::run)),
];

const OTHERS: [Habit; 5] = [
    ("`bump` for each character", "json", each!(bumping::run)),
    ("`cursor()` in a parser", "python", each!(lossless::cursor)),
    ("`triples()`", "python", each!(lossless::triples)),
    ("recursive descent to a tree", "json", each!(json_tree::run)),
    ("mostly errors", "python", [NUMBERS.shared, NUMBERS.logos, NUMBERS.switched]),
];

pub fn programs() {
    heading(
        "Programs",
        &["program", "input", "a file at a time", "as one text", "`maxmunch-logos`"],
    );
    let common: Vec<[f64; 3]> = COMMON.iter().filter_map(measure).collect();
    println!("| geometric mean | | {} |", cells(geometric_means(&common)));
    OTHERS.iter().for_each(|habit| _ = measure(habit));
}

/// Prints and gives the ratios to logos, as means over the habit's inputs, if it has any.
fn measure(&(name, language, runs): &Habit) -> Option<[f64; 3]> {
    let inputs = inputs::all().iter().filter(|input| input.grammar.name == language);
    let ratios: Vec<[f64; 3]> = inputs
        .map(|input| {
            let results = runs.map(|run| run(&input.text));
            assert_eq!(results, [results[1]; 3], "{name}: the results differ");
            let [apart, joined] = apart_and_joined(&runs, input);
            [apart[1] / apart[0], joined[1] / joined[0], apart[1] / apart[2]]
        })
        .collect();
    let means = (!ratios.is_empty()).then(|| geometric_means(&ratios))?;
    println!("| {name} | {language} | {} |", cells(means));
    Some(means)
}
