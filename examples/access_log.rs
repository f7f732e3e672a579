//! Streams a web server's access log into typed fields, and sums it up by status.
//!
//! `cargo run --example access_log -- /var/log/nginx/access.log`

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::net::IpAddr;
use std::process::ExitCode;

use maxmunch::{Lexer, Stream};
use maxmunch_examples::support;

const USAGE: &str = "usage: access_log FILE\nFILE is in the common or combined log format, or - for standard input.";

#[derive(Lexer)]
#[lexer(skip(r"[\r\n]+|[ \t]+", priority = 3), subpattern quoted = r#"([^"\\\r\n]|\\[^\r\n])*"#)]
enum Line<'s> {
    #[regex(r#"(?<client>[^ \r\n]+) [^ \r\n]+ [^ \r\n]+ \[(?<time>[^\]\r\n]+)\] "(?&quoted)" (?<status>[0-9]{3}) ((?<size>[0-9]+)|-)( [^\r\n]*)?"#)]
    Request { client: IpAddr, time: &'s str, status: u16, size: Option<u64> },
    #[regex(r"(?Rm)[^\r\n]+$")]
    Other,
}

#[derive(Default)]
struct Total {
    requests: u64,
    bytes: u128,
    latest: String,
}

fn main() -> ExitCode {
    support::exit(run())
}

fn run() -> Result<(), support::Failure> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [path] = &arguments[..] else { return Err(USAGE.into()) };
    let in_file = |problem: String| format!("{}: {problem}", path.to_string_lossy());
    let mut lines = Stream::<Line, _>::new(support::open(path.as_ref())?);
    let mut totals = BTreeMap::<u16, Total>::new();
    let failure = |error| support::stream_failure(path.as_ref(), &error);
    while let Some(line) = lines.next_lexeme().map_err(failure)? {
        let Ok(Line::Request { client, time, status, size }) = line.token else {
            let problem = match line.token {
                Ok(_) => "is not in the common log format",
                Err(_) => "has a client that is no IP address, or a size that is too large",
            };
            return Err(in_file(format!("line {} {problem}", line.location().line)).into());
        };
        let total = totals.entry(status).or_default();
        total.requests += 1;
        total.bytes += u128::from(size.unwrap_or(0));
        total.latest = format!("{client} at {time}");
    }
    for (status, Total { requests, bytes, latest }) in totals {
        writeln!(io::stdout(), "{status}\t{requests} requests\t{bytes} bytes\tlast from {latest}")?;
    }
    Ok(())
}
