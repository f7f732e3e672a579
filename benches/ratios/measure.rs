//! Timing in interleaved rounds, so that a change in the machine's speed hits all contenders alike.

use std::hint::black_box;
use std::time::Instant;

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

/// The median time of each.
pub fn medians(rounds: usize, mut contenders: Vec<Contender>) -> Vec<f64> {
    let mut times = vec![Vec::new(); contenders.len()];
    for _ in 0..rounds {
        for (contender, times) in contenders.iter_mut().zip(&mut times) {
            times.push(contender());
        }
    }
    let median = |mut times: Vec<f64>| {
        times.sort_by(f64::total_cmp);
        times[rounds / 2]
    };
    times.into_iter().map(median).collect()
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

/// Starts a Markdown table.
pub fn heading(title: &str, columns: &[&str]) {
    println!("\n{title}\n\n| {} |\n|---|{}", columns.join(" | "), "--:|".repeat(columns.len() - 1));
}
