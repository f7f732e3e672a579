//! Fields from groups, against the same token without them and against splitting it by hand.

use std::hint::black_box;

use maxmunch::Lexer;
use maxmunch_benches::lexers::Run;

use crate::measure::{ROUNDS, cells, heading, lexing, medians};

const COUNT: usize = 40_000;

/// Three lexers with one pattern: whole, with groups, and with a callback that fills the same fields.
macro_rules! contenders {
    ($pattern:literal, { $($field:ident: $type:ty),* }, $split:item) => {{
        #[derive(Lexer)]
        #[lexer(skip "\n")]
        #[allow(dead_code, reason = "tokens are only passed on")]
        enum Whole<'s> { #[regex($pattern)] Token(&'s str) }
        #[derive(Lexer)]
        #[lexer(skip "\n", lifetime = 's)]
        #[allow(dead_code, reason = "tokens are only passed on")]
        enum Grouped<'s> { #[regex($pattern)] Token { $($field: $type),* }, Unused(&'s str) }
        #[derive(Lexer)]
        #[lexer(skip "\n", lifetime = 's)]
        #[allow(dead_code, reason = "tokens are only passed on")]
        enum ByHand<'s> { #[regex($pattern, |lex| split(lex.slice()).ok_or(()))] Token { $($field: $type),* }, Unused(&'s str) }
        $split
        [|text| count(Whole::lexer(text)), |text| count(Grouped::lexer(text)), |text| count(ByHand::lexer(text))]
    }};
}

fn count<T, E>(items: impl Iterator<Item = Result<T, E>>) -> u64 {
    items.map(|item| u64::from(black_box(&item).is_ok())).sum()
}

pub fn costs() {
    let dates: [Run; 3] = contenders!(
        "(?<year>[0-9]{4})-(?<month>[0-9]{2})(-(?<day>[0-9]{2}))?",
        { year: &'s str, month: &'s str, day: Option<&'s str> },
        fn split(text: &str) -> Option<ByHand<'_>> {
            let mut parts = text.split('-');
            Some(ByHand::Token { year: parts.next()?, month: parts.next()?, day: parts.next() })
        }
    );
    let numbers: [Run; 3] = contenders!(
        "(?<year>[0-9]{4})-(?<month>[0-9]{2})(-(?<day>[0-9]{2}))?",
        { year: u16, month: u8, day: Option<u8> },
        fn split(text: &str) -> Option<ByHand<'_>> {
            let mut parts = text.split('-');
            let (year, month) = (parts.next()?.parse().ok()?, parts.next()?.parse().ok()?);
            Some(ByHand::Token { year, month, day: parts.next().map(str::parse).transpose().ok()? })
        }
    );
    let lines: [Run; 3] = contenders!(
        r#"(?<client>[0-9.]+) - - \[(?<time>[^\]\n]+)\] "(?<request>[^"\n]*)" (?<status>[0-9]{3}) (?<size>[0-9]+)"#,
        { client: &'s str, time: &'s str, request: &'s str, status: u16, size: u64 },
        fn split(text: &str) -> Option<ByHand<'_>> {
            let (client, rest) = text.split_once(' ')?;
            let (time, rest) = rest[5..].split_once(']')?;
            let (request, rest) = rest[2..].split_once('"')?;
            let (status, size) = (rest[1..4].parse().ok()?, rest[5..].parse().ok()?);
            Some(ByHand::Token { client, time, request, status, size })
        }
    );
    let date = |n: &mut dyn FnMut(u32) -> u32| {
        let day = if n(4) > 0 { format!("-{:02}", 1 + n(28)) } else { String::new() };
        format!("{}-{:02}{day}\n", 1900 + n(200), 1 + n(12))
    };
    let line = |n: &mut dyn FnMut(u32) -> u32| {
        let client = format!("{}.{}.{}.{}", n(256), n(256), n(256), n(256));
        let time = format!("{:02}/May/2024:{:02}:{:02}:00 +0000", 1 + n(28), n(24), n(60));
        let path = "/page".repeat(1 + n(8) as usize);
        format!("{client} - - [{time}] \"GET {path} HTTP/1.1\" {} {}\n", 200 + n(300), n(20_000))
    };
    heading(
        "Groups",
        &["generated tokens", "time, to the token without groups", "speed, to splitting by hand"],
    );
    for (name, runs, text) in [
        ("dates, as slices", dates, generated(date)),
        ("dates, as numbers", numbers, generated(date)),
        ("log lines", lines, generated(line)),
    ] {
        assert_eq!(runs.map(|run| run(&text)), [COUNT as u64; 3]);
        let times = medians(ROUNDS, runs.map(|run| lexing(run, &text)).into());
        println!("| {name} | {} |", cells([times[1] / times[0], times[2] / times[1]]));
    }
}

fn generated(line: impl Fn(&mut dyn FnMut(u32) -> u32) -> String) -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..COUNT).map(|_| line(&mut |bound| rng.u32(..bound))).collect()
}
