//! `Tokens`: all at once against collecting, and edits against lexing afresh.

use std::hint::black_box;

use maxmunch::{Storable, Tokens, TokensIntoIter};
use maxmunch_benches::{inputs, lexers};

use crate::measure::{ROUNDS, apart_and_joined, cells, geometric_means, heading, median, seconds};

const SOURCE_CODE: [&str; 3] = ["rust", "c", "python"];

/// In one timed round.
const EDITS: usize = 200;

pub fn at_once() {
    heading(
        "`Tokens::new` and one pass",
        &[
            "input",
            "to logos's `collect`",
            "as one text",
            "to our own `collect`",
            "to `next` into a vector of the right size, and one pass",
        ],
    );
    let mut source_code = Vec::new();
    for input in inputs::all() {
        let (tokens, [ours, theirs]) = (input.grammar.tokens, input.grammar.collected);
        let runs = [tokens, ours, theirs];
        assert_eq!(tokens(&input.text), (input.grammar.logos)(&input.text));
        let [apart, joined] = apart_and_joined(&runs, input);
        let counts: Vec<usize> = input.files.iter().map(|file| ours(file) as usize).collect();
        let round = |_| {
            let files = || input.files.iter().zip(&counts);
            let pushed = seconds(|| {
                files().fold(0, |all, (file, &count)| all ^ (input.grammar.pushed)(file, count))
            });
            pushed / seconds(|| files().fold(0, |all, (file, _)| all ^ tokens(file)))
        };
        let to_pushed = median((0..ROUNDS).map(round).collect());
        let ratios = [apart[2] / apart[0], joined[2] / joined[0], apart[1] / apart[0], to_pushed];
        println!("| {} | {} |", input.title(), cells(ratios));
        source_code.extend(SOURCE_CODE.contains(&input.grammar.name).then_some(ratios));
    }
    println!("| geometric mean of Rust, C and Python | {} |", cells(geometric_means(&source_code)));
}

/// Declares a lossless enum with slices and a small field, after whose tag there is padding.
macro_rules! lossless {
    ($name:ident, $($attribute:meta),*) => {
        #[derive(Clone, Copy)]
        $(#[$attribute])*
        #[allow(dead_code)]
        enum $name<'s> {
            #[regex(r"[ \t]+")] Space,
            #[token("\n")] Newline,
            #[regex(r"#[^\n]*", allow_greedy = true)] Comment(&'s str),
            #[regex("[A-Za-z0-9_]+")] Word(&'s str),
            #[regex(r#"'[^'\n]*'|"[^"\n]*""#)] Text(&'s str),
            #[token("True", |_| true)] #[token("False", |_| false)] Truth(bool),
            #[regex(r"[(\[{]")] Open,
            #[regex(r"[)\]}]")] Close,
            #[regex(r#"[-+*/%&|^<>=!@~,:;.?$`'"\\]"#)] Mark,
        }
    };
}

lossless!(Ours, derive(maxmunch::Lexer), lexer(diagnostics));
lossless!(Theirs, derive(logos::Logos));

pub fn handed_on() {
    fn hand_on<I>(items: impl Iterator<Item = I>) -> u64 {
        items.map(black_box).count() as u64
    }
    fn list(text: &str) -> Tokens<Ours<'_>> {
        black_box(Tokens::new(text).expect("it is short"))
    }
    let runs: [lexers::Run; 4] = [
        |text| black_box(Vec::from_iter(logos::Lexer::<Theirs>::new(text).spanned())).len() as u64,
        |text| hand_on(list(text).iter()),
        |text| {
            let tokens = list(text);
            hand_on((0..tokens.len()).map(|index| tokens.get(index)))
        },
        |text| hand_on(TokensIntoIter::new(list(text))),
    ];
    heading(
        "`Tokens::new` and a pass that hands each item on, to logos's `collect`",
        &["input", "`iter`", "`get`", "`TokensIntoIter`"],
    );
    for input in inputs::all().iter().filter(|input| input.grammar.name == "python") {
        let [times, _] = apart_and_joined(&runs, input);
        println!("| {} | {} |", input.name, cells([1, 2, 3].map(|it| times[0] / times[it])));
    }
}

pub fn edits() {
    heading(
        "`Tokens::edit`, as speed to `Tokens::new`",
        &["input", "MB", "ns a key press", "typing", "random places", "all replaced"],
    );
    for size in [1_000_000, 10_000_000] {
        edit::<lexers::c::shared::Token>("c", size);
        edit::<lexers::python::shared::Token>("python", size);
        edit::<lexers::json::shared::Token>("json", size);
    }
}

fn edit<T: for<'s> Storable<'s, Source = str, Extras = ()>>(grammar: &str, size: usize) {
    let Some(input) = inputs::all().iter().find(|input| input.grammar.name == grammar) else {
        return;
    };
    let mut text: String = input.text.chars().filter(char::is_ascii).cycle().take(size).collect();
    let mut tokens = Tokens::<T>::new(&text).expect("it is short");
    let rng = &mut fastrand::Rng::with_seed(1);
    let mut times = [const { Vec::new() }; 4];
    for _ in 0..ROUNDS / 4 {
        times[0].push(seconds(|| Tokens::<T>::new(&text)));
        // The text is put together beforehand, since moving it would leave nothing in the cache.
        let at = tokens.span(tokens.len() / 2 + rng.usize(..1_000)).start;
        let typed = [&text[..at], "x ", &text[at..]].concat();
        let mut press =
            |_| tokens.edit(&typed, at..at, 2).and(tokens.edit(&text, at..at + 2, 0)).map(drop);
        press(0).expect("it fits");
        times[1].push(seconds(|| (0..EDITS / 2).try_for_each(&mut press)) / EDITS as f64);

        let mut total = 0.0;
        for _ in 0..EDITS / 4 {
            let at = tokens.span(rng.usize(..tokens.len())).start;
            text.insert_str(at, "x ");
            total += seconds(|| tokens.edit(&text, at..at, 2).expect("it fits"));
        }
        times[2].push(total / (EDITS / 4) as f64);

        times[3].push(seconds(|| tokens.edit(&text, 0..text.len(), text.len()).expect("it fits")));
    }
    let [afresh, typing, random, all] = times.map(median);
    let (megabytes, nanoseconds) = (size / 1_000_000, typing * 1e9);
    println!(
        "| {} | {megabytes} | {nanoseconds:.0} | {:.0} | {:.0} | {:.2} |",
        input.title(),
        afresh / typing,
        afresh / random,
        afresh / all
    );
}
