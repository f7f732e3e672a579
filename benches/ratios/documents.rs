//! `Document`: a key press as a language server handles it, against lexing afresh.

use std::hint::black_box;

use maxmunch::PositionEncoding::Utf16;
use maxmunch::{Document, Position, Storable, Tokens};
use maxmunch_benches::{inputs, lexers};

use crate::measure::{ROUNDS, heading, median, seconds};

const LENGTH: usize = 1_000_000;

/// In one timed round.
const PRESSES: usize = 20;

pub fn key_presses() {
    heading(
        "A key press in a `Document` of 1 MB, as speed to `Tokens::new`",
        &[
            "input",
            "µs in the middle",
            "in the middle",
            "near the start",
            "near the end",
            "random places",
        ],
    );
    for is_one_line in [false, true] {
        report::<lexers::rust::shared::Token>("rust", is_one_line);
        report::<lexers::c::shared::Token>("c", is_one_line);
        report::<lexers::json::shared::Token>("json", is_one_line);
    }
}

/// From the protocol's position to the positions of the changed tokens.
fn press<T>(document: &mut Document<T>, at: Position)
where
    T: for<'s> Storable<'s, Source = str, Extras = ()>,
{
    let offset = document.offset(at, Utf16);
    for index in document.replace(offset..offset, "1").expect("it fits").inserted() {
        let span = document.tokens().span(index);
        black_box([span.start, span.end].map(|end| document.position(end, Utf16)));
    }
}

fn report<T>(grammar: &str, is_one_line: bool)
where
    T: for<'s> Storable<'s, Source = str, Extras = ()>,
{
    let Some(input) = inputs::all().iter().find(|input| input.grammar.name == grammar) else {
        return;
    };
    let mut text = input.text.clone();
    if is_one_line {
        // Only the tokens, or a comment would take all the rest.
        let spans = maxmunch::Lexer::<T>::new(&input.text).spanned().map(|item| item.1);
        let words = spans.map(|span| &input.text[span]).filter(|it| !it.starts_with("//"));
        text = words.flat_map(|word| [word, " "]).collect::<String>().replace(['\r', '\n'], " ");
    }
    let text: String = text.chars().cycle().take(LENGTH).collect();
    let (mut document, rng) =
        (Document::<T>::new(text).expect("it is short"), &mut fastrand::Rng::with_seed(1));
    let mut times = [const { Vec::new() }; 5];
    for _ in 0..ROUNDS {
        times[0].push(seconds(|| Tokens::<T>::new(document.text())));
        let count = document.tokens().len();
        let place = |document: &Document<T>, index| {
            document.position(document.tokens().span(index).start, Utf16)
        };
        for (times, index) in times[1..].iter_mut().zip([count / 2, count / 20, count - count / 20])
        {
            let at = place(&document, index + rng.usize(..1_000));
            // The first press after a jump is what the last column measures.
            press(&mut document, at);
            times.push(
                seconds(|| (0..PRESSES).for_each(|_| press(&mut document, at))) / PRESSES as f64,
            );
        }
        let places = [(); PRESSES].map(|()| place(&document, rng.usize(..count)));
        times[4].push(seconds(|| places.map(|at| press(&mut document, at))) / PRESSES as f64);
    }
    let [afresh, presses @ ..] = times.map(median);
    let ratios = presses.map(|time| format!("{:.0}", afresh / time)).join(" | ");
    let shape = if is_one_line { ", as one line" } else { "" };
    println!("| {}{shape} | {:.0} | {ratios} |", input.title(), presses[0] * 1e6);
}
