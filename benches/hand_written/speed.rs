//! Times a grammar beside a hand-written lexer, in interleaved rounds.

use std::hint::black_box;
use std::time::Instant;

use maxmunch::{Document, Lexer, Storable, Tokens};

const ROUNDS: usize = 21;

/// Of the files that are timed, and of the text that is edited.
const BYTES: usize = 4_000_000;
const EDITED_BYTES: usize = 1_000_000;

fn seconds<R>(work: impl FnOnce() -> R) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// `peer` lexes a text, and takes each token's kind. It is given only what `prepare` makes of a file.
pub fn report<T>(
    texts: &[String],
    prepare: fn(&str) -> String,
    mut peer: impl FnMut(&str) -> usize,
    kind: impl Fn(T) -> usize,
) where
    T: for<'s> Storable<'s, Source = str, Extras: Clone + Default + PartialEq>,
{
    // Files of ordinary size, from all over the list.
    let ordinary = || texts.iter().filter(|text| text.len() < EDITED_BYTES / 4);
    let step = ordinary().map(String::len).sum::<usize>().div_ceil(BYTES).max(1);
    let sample: Vec<&String> = ordinary().step_by(step).collect();
    let files: Vec<String> = sample.iter().map(|text| prepare(text)).collect();
    let by_next = |text: &str| Lexer::<T>::new(text).flatten().map(&kind).sum::<usize>();
    let at_once = |text: &str| black_box(Tokens::<T>::new(text)).map_or(0, |tokens| tokens.len());
    let time = |run: &mut dyn FnMut(&str) -> usize| {
        seconds(|| files.iter().map(|file| run(black_box(file))).sum::<usize>())
    };
    let rounds: Vec<[f64; 3]> =
        (0..ROUNDS).map(|_| [time(&mut peer), time(&mut &by_next), time(&mut &at_once)]).collect();
    let [next, tokens] =
        [1, 2].map(|ours| median(rounds.iter().map(|round| round[0] / round[ours]).collect()));
    let megabytes = files.iter().map(String::len).sum::<usize>() as f64 / 1e6;
    let speed = megabytes / median(rounds.iter().map(|round| round[0]).collect());
    println!(
        "  to the hand-written lexer ({speed:.0} MB/s on {megabytes:.1} MB): {next:.2} by `next`, {tokens:.2} by `Tokens`"
    );

    let mut text = String::new();
    for file in sample {
        if text.len() < EDITED_BYTES {
            text.extend([file, "\n"]);
        }
    }
    let (mut tokens, rng) =
        (Tokens::<T>::new(&text).expect("it is short"), &mut fastrand::Rng::with_seed(1));
    let afresh = median((0..ROUNDS).map(|_| seconds(|| at_once(&text))).collect());
    let press = |_| {
        let at = text.floor_char_boundary(rng.usize(..text.len()));
        text.insert(at, 'x');
        let time = seconds(|| tokens.edit(&text, at..at, 1).expect("it fits"));
        text.remove(at);
        tokens.edit(&text, at..at + 1, 0).expect("it fits");
        time
    };
    let jumping = median((0..1_000).map(press).collect());
    let mut document = Document::<T>::new(text).expect("it is short");
    // The first press at a place moves the text and the tokens there, and the others are typing.
    let mut presses = |_| {
        let at = document.text().floor_char_boundary(rng.usize(..document.text().len()));
        let times = [(); 5].map(|()| seconds(|| document.replace(at..at, "x").expect("it fits")));
        document.replace(at..at + times.len(), "").expect("it fits");
        [times[0], median(times.into())]
    };
    let rounds: Vec<[f64; 2]> = (0..500).map(&mut presses).collect();
    let [first, typing] = [0, 1].map(|it| median(rounds.iter().map(|round| round[it]).collect()));
    let [jumping, first, typing] =
        [jumping, first, typing].map(|time| format!("{:.0} ({:.1} µs)", afresh / time, time * 1e6));
    println!(
        "  a key press in {:.1} MB, as speed to lexing afresh: `Tokens` at a random place {jumping}, \
         `Document` there {first}, and typing on {typing}",
        document.text().len() as f64 / 1e6,
    );
}
