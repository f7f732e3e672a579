//! Grammars that are built at run time, beside logos's compiled lexers and a loop over regex-automata's DFA.

use maxmunch::dynamic::Grammar;
use maxmunch_benches::inputs;
use maxmunch_benches::programs::digest;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input, MatchKind};
use syn::parse::ParseStream;
use syn::{Ident, LitInt, LitStr, Token};

use crate::measure::{ROUNDS, cells, geometric_means, heading, lexing, median, medians, seconds};

/// The grammars that have no fields and no modes.
const GRAMMARS: [&str; 8] = ["rust", "c", "json", "sql", "words", "python", "toml", "plc"];

/// Patterns in place of those that need a callback.
const REPLACED: [(&str, &str); 2] = [
    (r"/\*", r"/\*[^*]*\*+([^*/][^*]*\*+)*/"),
    (
        "[bc]?r#*\"",
        r###"[bc]?r("[^"]*"|#"([^"]|"+[^"#])*"+#|##"([^"]|"+#?[^"#]|("+#)+[^"#])*("+#)+#)"###,
    ),
];

struct Rule {
    pattern: String,
    /// Twice the priority, plus one for a token.
    strength: usize,
    /// The index of its variant. A skip has none.
    kind: Option<u64>,
}

/// Reads `"pattern", options`, and writes out the subpatterns.
fn rule(
    input: ParseStream,
    is_token: bool,
    kind: Option<u64>,
    names: &[(String, String)],
) -> syn::Result<Rule> {
    let text = input.parse::<LitStr>()?.value();
    let mut pattern = if is_token { regex_syntax::escape(&text) } else { text.clone() };
    for (name, definition) in names.iter().rev() {
        pattern = pattern.replace(&format!("(?&{name})"), &format!("(?:{definition})"));
    }
    let pattern = REPLACED.iter().find(|it| it.0 == pattern).map_or(pattern, |it| it.1.into());
    let shortest = regex_syntax::parse(&pattern).ok().and_then(|it| it.properties().minimum_len());
    let mut rule =
        Rule { pattern, strength: 4 * shortest.unwrap_or(1) + usize::from(is_token), kind };
    while !input.is_empty() {
        match input.step(|it| it.token_tree().ok_or(it.error("an option")))?.to_string().as_str() {
            "ignore" => rule.pattern.insert_str(0, "(?i)"),
            "priority" => {
                input.parse::<Token![=]>()?;
                rule.strength = 2 * input.parse::<LitInt>()?.base10_parse::<usize>()?;
            }
            _ => {}
        }
    }
    Ok(rule)
}

/// The rules of the enum in `source`, the strongest first.
fn rules(source: &str) -> syn::Result<Vec<Rule>> {
    let (mut rules, mut names) = (Vec::new(), Vec::new());
    for item in syn::parse_file(source)?.items {
        let syn::Item::Enum(item) = item else { continue };
        for attribute in item.attrs.iter().filter(|it| it.path().is_ident("lexer")) {
            attribute.parse_nested_meta(|option| {
                let input = option.input;
                if option.path.is_ident("subpattern") {
                    let name = input.parse::<Ident>()?.to_string();
                    names.push((name, option.value()?.parse::<LitStr>()?.value()));
                } else {
                    let tokens =
                        input.step(|it| it.token_tree().ok_or(it.error("a skip")))?.to_string();
                    let inside =
                        tokens.strip_prefix('(').map_or(&tokens[..], |it| &it[..it.len() - 1]);
                    rules.push(syn::parse::Parser::parse_str(
                        |it: ParseStream| rule(it, false, None, &names),
                        inside,
                    )?);
                }
                Ok(())
            })?;
        }
        for (kind, variant) in (0..).zip(&item.variants) {
            for attribute in &variant.attrs {
                let is_token = attribute.path().is_ident("token");
                rules.push(
                    attribute.parse_args_with(|it: ParseStream| {
                        rule(it, is_token, Some(kind), &names)
                    })?,
                );
            }
        }
    }
    rules.sort_by_key(|rule| std::cmp::Reverse(rule.strength));
    Ok(rules)
}

fn build(rules: &[Rule]) -> Grammar<u64> {
    let builder = rules.iter().fold(Grammar::builder(), |all, Rule { pattern, strength, kind }| {
        match *kind {
            Some(kind) => all.regex(pattern, kind),
            None => all.skip(pattern),
        }
        .priority(*strength)
    });
    builder.build().expect("the derive takes these rules")
}

#[inline(never)]
fn ours(grammar: &Grammar<u64>, text: &str) -> u64 {
    grammar.lexer(text).spanned().fold(0, |sum, (kind, span)| digest(sum, kind.ok(), span))
}

#[inline(never)]
fn theirs(dfa: &dense::DFA<Vec<u32>>, rules: &[Rule], text: &str) -> u64 {
    let (mut input, mut sum) = (Input::new(text).anchored(Anchored::Yes), 0);
    while input.start() < text.len() {
        let found = dfa.try_search_fwd(&input).expect("it has no byte to quit on");
        let end = found.map_or(input.start() + 1, |it| it.offset());
        if let kind @ (None | Some(Some(_))) = found.map(|it| rules[it.pattern()].kind) {
            sum = digest(sum, kind.flatten(), input.start()..end);
        }
        input.set_start(end);
    }
    sum
}

pub fn against_peers() {
    heading("Rules at run time", &["input", "ms to build", "to logos", "to regex-automata"]);
    let mut all = Vec::new();
    for input in inputs::all().iter().filter(|input| GRAMMARS.contains(&input.grammar.name)) {
        let (rules, text) =
            (rules(input.grammar.sources[0]).expect("it is an enum"), &input.text[..]);
        let (grammar, patterns) =
            (build(&rules), Vec::from_iter(rules.iter().map(|it| &it.pattern)));
        let config =
            dense::Config::new().match_kind(MatchKind::All).start_kind(StartKind::Anchored);
        let dfa = dense::Builder::new()
            .configure(config)
            .build_many(&patterns)
            .expect("the patterns are right");
        assert_eq!(ours(&grammar, text), (input.grammar.logos)(text), "{}", input.title());
        let building = median((0..5).map(|_| seconds(|| build(&rules))).collect());
        let times = medians(
            ROUNDS,
            vec![
                Box::new(|| seconds(|| ours(&grammar, text))),
                lexing(input.grammar.logos, text),
                Box::new(|| seconds(|| theirs(&dfa, &rules, text))),
            ],
        );
        all.push([times[1] / times[0], times[2] / times[0]]);
        println!("| {} | {:.1} | {} |", input.title(), building * 1e3, cells(all[all.len() - 1]));
    }
    println!("| geometric mean | | {} |", cells(geometric_means(&all)));
}
