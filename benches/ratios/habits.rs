//! Whole programs, each on maxmunch and on logos.

use maxmunch_benches::lexers::{self, Run};
use maxmunch_benches::{inputs, programs as ours};
use maxmunch_peers::programs as theirs;

use crate::measure::{ROUNDS, cells, geometric_means, heading, lexing_each, medians};

/// What it does, the grammar whose inputs it reads, and the program on each generator.
type Habit = (&'static str, &'static str, [Run; 2]);

macro_rules! both {
    ($($path:ident)::+) => {
        [ours::$($path)::+, theirs::$($path)::+]
    };
}

/// Their mean is the headline.
const COMMON: [Habit; 6] = [
    ("`spanned().collect()`", "python", both!(lossless::collect)),
    ("`spanned().map(..).collect()`", "python", both!(lossless::map_and_collect)),
    ("`spanned().peekable()` in a parser", "python", both!(lossless::peekable)),
    ("`clone().next()` to peek", "python", both!(lossless::clone_to_peek)),
    ("fields from callbacks", "python", both!(with_fields::run)),
    ("`morph` into strings and back", "json", both!(morphing::run)),
];

const OTHERS: [Habit; 4] = [
    ("`cursor()` in a parser", "python", both!(lossless::cursor)),
    ("`triples()`", "python", both!(lossless::triples)),
    ("recursive descent to a tree", "json", both!(json_tree::run)),
    ("mostly errors", "python", [lexers::numbers::GRAMMAR.shared, lexers::numbers::GRAMMAR.logos]),
];

pub fn programs() {
    heading("Programs", &["program", "input", "a file at a time", "the files as one text"]);
    let common: Vec<[f64; 2]> = COMMON.iter().filter_map(measure).collect();
    println!("| geometric mean | | {} |", cells(geometric_means(&common)));
    OTHERS.iter().for_each(|habit| _ = measure(habit));
}

/// Prints and gives the ratios to logos, as means over the habit's inputs, if it has any.
fn measure(&(name, language, runs): &Habit) -> Option<[f64; 2]> {
    let inputs = inputs::all().iter().filter(|input| input.grammar.name == language);
    let ratios: Vec<[f64; 2]> = inputs
        .map(|input| {
            assert_eq!(runs[0](&input.text), runs[1](&input.text), "{name}: the results differ");
            [&input.files[..], std::slice::from_ref(&input.text)].map(|texts| {
                let times = medians(ROUNDS, runs.map(|run| lexing_each(run, texts)).into());
                times[1] / times[0]
            })
        })
        .collect();
    let means = (!ratios.is_empty()).then(|| geometric_means(&ratios))?;
    println!("| {name} | {language} | {} |", cells(means));
    Some(means)
}
