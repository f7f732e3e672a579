//! Run time against logos, re2c and rustc's lexer.
use maxmunch_examples::grammars::rust as complete_rust;

use crate::measure::{ROUNDS, cells, geometric_means, heading, lexing, lexing_each, medians};
use crate::{chart, re2c};
use maxmunch_benches::inputs::{self, Input};
use maxmunch_benches::lexers::{self, Grammar};
use maxmunch_benches::programs::digest;

pub fn throughput() {
    let mut bars = plain_loops("The plain loop", &lexers::CLASSIC);
    bars.extend(plain_loops(
        "The plain loop, on grammars like public projects'",
        &lexers::PROJECTS,
    ));
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/performance.svg");
    std::fs::write(path, chart::svg(&bars)).expect("the target folder can be written");
    println!("\nThe chart is {path}");
}

/// Prints a table, and gives each input's ratio to logos.
fn plain_loops(title: &str, grammars: &[&Grammar]) -> Vec<(String, f64)> {
    let ratios = [
        "to logos",
        "several callers",
        "table",
        "`maxmunch-logos`",
        "`Stream` to `lexer`",
        "to re2c",
    ];
    heading(title, &[&["input", "kB", "MB/s"][..], &ratios].concat());
    let (mut bars, mut all) = (Vec::new(), Vec::new());
    let is_chosen = |input: &&Input| grammars.iter().any(|g| g.name == input.grammar.name);
    for input in inputs::all().iter().filter(is_chosen) {
        let (grammar, text) = (input.grammar, &input.text[..]);
        let runs = [
            grammar.logos,
            grammar.direct,
            grammar.shared,
            grammar.table,
            grammar.stream,
            grammar.switched,
        ];
        let agree = runs.iter().all(|run| run(text) == runs[0](text));
        assert!(agree, "{}: the tokens differ", input.title());
        let mut contenders = Vec::from(runs.map(|run| lexing(run, text)));
        contenders.extend(re2c::contender(input));
        let times = medians(ROUNDS, contenders);
        let ratios =
            [(0, 1), (0, 2), (0, 3), (0, 5), (1, 4)].map(|(peer, ours)| times[peer] / times[ours]);
        println!(
            "| {} | {} | {:.0} | {} | {} |",
            input.title(),
            text.len() / 1000,
            text.len() as f64 / times[1] / 1e6,
            cells(ratios),
            times.get(6).map_or(String::new(), |re2c| format!("{:.2}", re2c / times[1])),
        );
        bars.push((input.title(), ratios[0]));
        all.push(ratios);
    }
    println!("| geometric mean | | | {} | |", cells(geometric_means(&all)));
    bars
}

/// A new lexer for each short line.
pub fn tiny_inputs() {
    heading(
        "Tiny inputs",
        &["lines of 5 to 60 bytes", "ns a line", "to logos", "one line repeated, to logos"],
    );
    for input in inputs::all() {
        let lines: Vec<&str> =
            input.text.lines().map(str::trim).filter(|l| (5..=60).contains(&l.len())).collect();
        // A line from inside a comment is no program.
        let is_whole =
            |line: &&str| (input.grammar.lists[2])(line).iter().all(|item| item.0.is_some());
        let lines: Vec<&str> = lines.into_iter().filter(is_whole).take(20_000).collect();
        if lines.len() < 1_000 {
            continue;
        }
        let repeated = vec![lines[lines.len() / 2]; lines.len()];
        let runs = [input.grammar.direct, input.grammar.logos];
        let contenders = [&lines, &repeated]
            .into_iter()
            .flat_map(|lines| runs.map(|run| lexing_each(run, lines)));
        let times = medians(ROUNDS, contenders.collect());
        let nanoseconds = times[0] * 1e9 / lines.len() as f64;
        println!(
            "| {} | {nanoseconds:.0} | {:.2} | {:.2} |",
            input.title(),
            times[1] / times[0],
            times[3] / times[2]
        );
    }
}

pub fn against_rustc() {
    heading("The complete Rust grammar", &["input", "to rustc's lexer"]);
    for input in inputs::all().iter().filter(|input| input.grammar.name == "rust") {
        let times = medians(ROUNDS, vec![lexing(ours, &input.text), lexing(rustc, &input.text)]);
        println!("| {} | {:.2} |", input.name, times[1] / times[0]);
    }
}

fn ours(text: &str) -> u64 {
    let items = complete_rust::Token::lexer(text).spanned();
    items.fold(0, |sum, (token, span)| digest(sum, token.ok().map(|token| token as u64), span))
}

fn rustc(text: &str) -> u64 {
    use ra_ap_rustc_lexer::{FrontmatterAllowed, TokenKind, tokenize};
    let (mut sum, mut end) = (0, 0);
    for token in tokenize(text, FrontmatterAllowed::No) {
        let start = end;
        end += token.len as usize;
        if token.kind != TokenKind::Whitespace {
            sum = digest(sum, Some((token.kind == TokenKind::Ident).into()), start..end);
        }
    }
    sum
}
