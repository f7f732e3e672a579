//! Timing in interleaved rounds, so that a change in the machine's speed hits all contenders alike.

use std::hint::black_box;
use std::time::Instant;

use maxmunch_benches::inputs::Input;
use maxmunch_benches::lexers::Run;

pub const ROUNDS: usize = 41;

/// Does its work once, and gives the seconds that it took.
pub type Contender<'a> = Box<dyn FnMut() -> f64 + 'a>;

pub fn seconds<R>(work: impl FnOnce() -> R) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

pub fn lexing(run: Run, text: &str) -> Contender<'_> {
    Box::new(move || seconds(|| run(black_box(text))))
}

pub fn lexing_each(run: Run, texts: &[impl AsRef<str>]) -> Contender<'_> {
    let all = move || texts.iter().fold(0, |sum, text| sum ^ run(black_box(text.as_ref())));
    Box::new(move || seconds(all))
}

/// The median time of each.
pub fn medians(rounds: usize, mut contenders: Vec<Contender>) -> Vec<f64> {
    let mut times = vec![Vec::new(); contenders.len()];
    for _ in 0..rounds {
        for (contender, times) in contenders.iter_mut().zip(&mut times) {
            times.push(contender());
        }
    }
    times.into_iter().map(median).collect()
}

pub fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

/// The median time of each run: a file at a time, and on the files joined.
pub fn apart_and_joined(runs: &[Run], input: &Input) -> [Vec<f64>; 2] {
    [&input.files[..], std::slice::from_ref(&input.text)]
        .map(|texts| medians(ROUNDS, runs.iter().map(|&run| lexing_each(run, texts)).collect()))
}

/// By column.
pub fn geometric_means<const N: usize>(rows: &[[f64; N]]) -> [f64; N] {
    let logarithms = |column: usize| rows.iter().map(|row| row[column].ln()).sum::<f64>();
    std::array::from_fn(|column| (logarithms(column) / rows.len() as f64).exp())
}

pub fn cells<const N: usize>(ratios: [f64; N]) -> String {
    ratios.map(|ratio| format!("{ratio:.2}")).join(" | ")
}

/// Starts a Markdown table.
pub fn heading(title: &str, columns: &[&str]) {
    println!("\n{title}\n\n| {} |\n|---|{}", columns.join(" | "), "--:|".repeat(columns.len() - 1));
}
