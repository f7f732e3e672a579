//! Shows each step from patterns to their minimal DFA.
//!
//! `cargo run --example explain -- '(a|b)*abb'`

use std::io::{self, Write};
use std::process::ExitCode;

use maxmunch_automata::{Dfa, Nfa, Pattern, Steps};
use maxmunch_examples::support;
use support::Failure;

const USAGE: &str = "usage: explain [OPTION].. [--] PATTERN..
Shows each step from the patterns to their minimal DFA. The first pattern wins a tie.

  --nfa         go by Thompson's NFA and subsets, not by followpos
  --dot         print only the minimal DFA, or with --nfa the NFA, for Graphviz
  --mermaid     the same as a Mermaid flowchart
  --compare     tell whether two patterns match the same texts
  --trace TEXT  split TEXT into tokens, with each accept and rollback";

#[derive(Default)]
enum Task {
    #[default]
    Steps,
    Dot,
    Mermaid,
    Compare,
    Trace(String),
    Help,
}

#[derive(Default)]
struct Request {
    task: Task,
    by_nfa: bool,
    patterns: Vec<Pattern>,
}

fn main() -> ExitCode {
    support::exit(request().and_then(|request| Ok(write!(io::stdout(), "{}", answer(&request)?)?)))
}

fn request() -> Result<Request, Failure> {
    let arguments: Result<Vec<_>, _> =
        std::env::args_os().skip(1).map(|word| word.into_string()).collect();
    let mut arguments = arguments.map_err(|word| format!("{word:?} is not UTF-8"))?.into_iter();
    let (mut request, mut texts) = (Request::default(), Vec::new());
    while let Some(argument) = arguments.next() {
        let task = match argument.as_str() {
            "--dot" => Task::Dot,
            "--mermaid" => Task::Mermaid,
            "--compare" => Task::Compare,
            "--trace" => Task::Trace(arguments.next().ok_or("--trace needs a text")?),
            "-h" | "--help" => return Ok(Request { task: Task::Help, ..request }),
            other => {
                match other {
                    "--nfa" => request.by_nfa = true,
                    "--" => texts.extend(arguments.by_ref()),
                    _ if other.starts_with("--") => {
                        return Err(format!("unknown option {other}\n{USAGE}").into());
                    }
                    _ => texts.push(argument),
                }
                continue;
            }
        };
        if !matches!(std::mem::replace(&mut request.task, task), Task::Steps) {
            return Err("give only one of --dot, --mermaid, --compare and --trace".into());
        }
    }
    for (text, number) in texts.iter().zip(1..) {
        request
            .patterns
            .push(Pattern::new(text).map_err(|error| format!("in pattern {number}: {error}"))?);
    }
    if texts.is_empty() { Err(USAGE.into()) } else { Ok(request) }
}

fn answer(Request { task, by_nfa, patterns }: &Request) -> Result<String, Failure> {
    let blame = |error: maxmunch_automata::Error| match error.rule() {
        Some(index) => format!("in pattern {}: {error}", index + 1),
        None => error.to_string(),
    };
    let nfa = |patterns| Nfa::new(patterns).map_err(blame);
    let dfa = |patterns| {
        if *by_nfa { nfa(patterns)?.to_dfa() } else { Dfa::new(patterns) }.map_err(blame)
    };
    let minimal = |patterns| dfa(patterns).map(|dfa| dfa.minimize());
    Ok(match task {
        Task::Help => format!("{USAGE}\n"),
        Task::Dot if *by_nfa => nfa(patterns)?.dot(),
        Task::Dot => minimal(patterns)?.dot(),
        Task::Mermaid if *by_nfa => nfa(patterns)?.mermaid(),
        Task::Mermaid => minimal(patterns)?.mermaid(),
        Task::Trace(text) => {
            let minimal = minimal(patterns)?;
            format!("Minimal DFA\n{minimal}\nTrace\n{}", minimal.trace(text))
        }
        Task::Compare if patterns.len() != 2 => return Err("--compare takes two patterns".into()),
        Task::Compare => {
            let (left, right) = (minimal(&patterns[..1])?, minimal(&patterns[1..])?);
            match left.shortest_difference(&right)? {
                None => "equivalent\n".into(),
                Some(text) => {
                    let only = patterns[usize::from(right.accepts(&text))].as_str();
                    format!("different: only {only} matches {text:?}\n")
                }
            }
        }
        Task::Steps => {
            let (first_steps, dfa, table) = if *by_nfa {
                let (nfa, dfa) = (nfa(patterns)?, dfa(patterns)?);
                let table = dfa.to_string();
                (format!("Thompson's NFA, {} states\n{nfa}", nfa.state_count()), dfa, table)
            } else {
                let steps = Steps::new(patterns).map_err(blame)?;
                let text = format!(
                    "Syntax tree\n{}\nfollowpos\n{}",
                    steps.tree_text(),
                    steps.followpos_text()
                );
                (text, steps.dfa(), steps.dfa_text())
            };
            let (count, minimal) = (dfa.state_count(), dfa.minimize());
            format!(
                "{first_steps}\nDFA, {count} states\n{table}\nMinimal DFA, {} states\n{minimal}",
                minimal.state_count()
            )
        }
    })
}
