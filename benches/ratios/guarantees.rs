//! Linear time on hostile input, what that costs on ordinary input, and the memory of a stream.

use std::io::{self, Read};
use std::process::Command;

use maxmunch::{Lexer, Stream};

use crate::measure::{ROUNDS, heading, lexing, medians, seconds};
use maxmunch_benches::inputs;
use maxmunch_benches::lexers::{Run, c, json};
use maxmunch_benches::programs::digest;

/// The argument that makes this program [`stream_generated_input`], so that its memory is its own.
pub const CHILD: &str = "memory-child";

const GENERATED_BYTES: u64 = 5_000_000_000;

#[derive(Lexer)]
enum Pairs {
    #[token("ab")]
    Pair,
    #[regex("(ab)*c")]
    Closed,
}

macro_rules! c_grammar {
    ($name:ident) => {
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/c_", stringify!($name), ".rs"));

            #[inline(never)]
            pub fn run(text: &str) -> u64 {
                let items = Token::lexer(text).spanned();
                items.fold(0, |sum, (token, span)| {
                    super::digest(sum, token.ok().map(|t| t as u64), span)
                })
            }
        }
    };
}

// They differ only in whether an open comment rolls back to `/`, which is what needs the guard.
c_grammar!(doomable);
c_grammar!(bounded);

pub fn linear_time() {
    heading("Hostile input", &["rules and input", "MB/s", "time for 10 MB to time for 1 MB"]);
    let cases: [(&str, Run, &str); 4] = [
        ("`ab` and `(ab)*c` on `abab..`", |text| Pairs::lexer(text).count() as u64, "ab"),
        ("C on `/* /* ..`", c::GRAMMAR.direct, "/* "),
        ("the same through `Stream`", c::GRAMMAR.stream, "/* "),
        ("one JSON string, a byte at a time", trickle, "a"),
    ];
    for (name, run, piece) in cases {
        let [short, long] =
            [1_000_000, 10_000_000].map(|length| piece.repeat(length / piece.len()));
        let times = medians(7, vec![lexing(run, &short), lexing(run, &long)]);
        println!("| {name} | {:.0} | {:.1} |", 10.0 / times[1], times[1] / times[0]);
    }

    let reports = [doomable::Token::EXPLAIN.report, bounded::Token::EXPLAIN.report];
    assert_eq!(reports.map(|report| report.contains("doomed states are tracked")), [true, false]);
    heading("The cost of tracking doomed states", &["input", "time to the time without it"]);
    for input in inputs::all().iter().filter(|input| input.grammar.name == "c") {
        assert_eq!(doomable::run(&input.text), bounded::run(&input.text));
        let runs: [Run; 2] = [doomable::run, bounded::run];
        let times = medians(5 * ROUNDS, runs.map(|run| lexing(run, &input.text)).into());
        println!("| {} | {:.3} |", input.name, times[0] / times[1]);
    }
}

fn trickle(text: &str) -> u64 {
    let mut feed = maxmunch::Feed::<json::shared::Token>::new();
    let bytes = [b'"'].into_iter().chain(text.bytes()).chain([b'"']);
    let ends = bytes.filter_map(|byte| {
        feed.push(&[byte]);
        Some(feed.next_lexeme().ok()??.span().end as u64)
    });
    ends.sum()
}

pub fn stream_memory() {
    heading("A stream from a generator", &["bytes", "MB/s", "peak resident memory"]);
    let program = std::env::current_exe().expect("this program has a path");
    assert!(Command::new(program).arg(CHILD).status().is_ok_and(|status| status.success()));
}

const RECORD: &[u8] = b"{\"name\": \"maxmunch\", \"size\": 12345.678}\n";

struct Records(usize);

impl Read for Records {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        for byte in buffer.iter_mut() {
            *byte = RECORD[self.0];
            self.0 = (self.0 + 1) % RECORD.len();
        }
        Ok(buffer.len())
    }
}

pub fn stream_generated_input() {
    let mut stream = Stream::<json::shared::Token, _>::new(Records(0).take(GENERATED_BYTES));
    let mut records = 0;
    let time = seconds(|| {
        while let Some(lexeme) = stream.next_lexeme().expect("the generator never fails") {
            if lexeme.token == Ok(json::shared::Token::CloseBrace) {
                records += 1;
                assert_eq!(lexeme.span(), records * RECORD.len() - 2..records * RECORD.len() - 1);
            }
        }
    });
    assert_eq!((records * RECORD.len()) as u64, GENERATED_BYTES);
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")).map_or("unknown", str::trim);
    println!(
        "| {GENERATED_BYTES}, every span checked | {:.0} | {peak} |",
        GENERATED_BYTES as f64 / time / 1e6
    );
}
