//! Writes the random grammars that logos accepts, as `random.rs` in `OUT_DIR`.

use std::path::PathBuf;
use std::{env, fs, io};

use random_grammars::{Action, Grammar, first_seed};

const COUNT: usize = 40;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-env-changed=MAXMUNCH_SEED");
    let accepted = (first_seed()..).filter_map(|seed| {
        let source = lexer(seed)?;
        let code = logos_codegen::generate(source.parse().expect("it is Rust")).to_string();
        (!code.contains("compile_error")).then_some((seed, source))
    });
    let (mut enums, mut list) = (String::new(), String::new());
    for (seed, source) in accepted.take(COUNT) {
        enums += &format!("#[derive(logos::Logos, Debug)]\n{source}\n");
        list += &format!("({seed}, |text| items::<Seed{seed}>(FromBytes::from_bytes(text))),\n");
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    fs::write(
        out.join("random.rs"),
        format!("{enums}pub const LEXERS: &[(u64, Run)] = &[\n{list}];\n"),
    )
}

/// With rules that never win, and lazy ones. `None` if it needs what logos lacks.
fn lexer(seed: u64) -> Option<String> {
    let grammar = Grammar::new(seed);
    grammar
        .automaton()
        .filter(|built| built.minimal.state_count() < 100 && grammar.mode_count == 1)?;
    let (mut options, mut variants) =
        (format!("utf8 = {}", !grammar.features.bytes), String::new());
    for (index, rule) in grammar.rules.iter().enumerate() {
        let pattern = rule.literal().map_or(rule.expr.pattern(true), String::from);
        let mut arguments = format!("{pattern:?}");
        arguments +=
            if rule.action == Action::Picky { ", |lex| lex.slice().len() % 3 > 0" } else { "" };
        arguments += if rule.ignore_case { ", ignore(case)" } else { "" };
        // logos refuses a tie, so every other grammar has none.
        let priority = if seed % 4 < 2 { Some(grammar.rules.len() - index) } else { rule.priority };
        arguments += &priority.map_or(String::new(), |priority| format!(", priority = {priority}"));
        match (rule.action, rule.literal()) {
            (Action::Skip, _) => options += &format!(", skip({arguments}, allow_greedy = true)"),
            (_, Some(_)) => variants += &format!("#[token({arguments})] R{index},\n"),
            (_, None) => {
                variants += &format!("#[regex({arguments}, allow_greedy = true)] R{index},\n")
            }
        }
    }
    Some(format!("#[logos({options})]\nenum Seed{seed} {{\n{variants}}}"))
}
