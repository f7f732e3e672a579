//! The minimal DFA of many more grammars than could be compiled.

use fastrand::Rng;
use maxmunch::ErrorKind;
use maxmunch_automata::__private::{Machine, StateId};
use maxmunch_automata::{Dfa, Pattern};

use crate::oracle::Oracle;
use random_grammars::{Expr, Features, Grammar, first_seed, useless_rules};

/// The longest match as rule and end, and how far the scan got.
fn scan(
    machine: &Machine,
    text: &str,
    start: usize,
    mode: usize,
) -> (Option<(usize, usize)>, usize) {
    let class_of = |character: char| machine.alphabet.symbols.class_of(character.into());
    let behind = text[..start].chars().next_back();
    let side = behind.map_or(0, |last| machine.alphabet.behind[class_of(last).index()] as usize);
    let (mut state, mut longest, mut reached): (StateId, _, _) =
        (machine.starts[mode][side], None, start);
    let symbols =
        text[start..].char_indices().map(|(offset, next)| (start + offset, Some(class_of(next))));
    for (offset, next) in symbols.chain([(text.len(), None)]) {
        if state.is_dead() {
            break;
        }
        longest =
            machine.acceptance(state).before(next).map(|rule| (rule.index(), offset)).or(longest);
        (state, reached) = (next.map_or(StateId::DEAD, |class| machine.step(state, class)), offset);
    }
    (longest, reached)
}

#[test]
fn the_dfa_finds_the_oracles_rule_span_and_error() {
    let (mut matches, mut errors) = (0, 0);
    for seed in first_seed()..first_seed() + 600 {
        let (grammar, rng) = (Grammar::new(seed), &mut Rng::with_seed(seed));
        let Some(automaton) = (!grammar.features.bytes).then(|| grammar.automaton()).flatten()
        else {
            continue;
        };
        let (oracle, useless) = (Oracle::new(&grammar), useless_rules(&automaton));
        for text in (0..6).map(|_| String::from_utf8(grammar.input(rng)).unwrap()) {
            for (start, _) in text.char_indices().take(20) {
                let mode = start % grammar.mode_count;
                let (found, reached) = scan(&automaton.minimal, &text, start, mode);
                let expected =
                    oracle.winner(text.as_bytes(), start, mode).map(|w| (w.rule, w.match_end));
                assert_eq!(found, expected, "seed {seed}, at {start} of {text:?}: {grammar:?}");
                if let Some((rule, _)) = expected {
                    assert!(!useless.contains(&rule), "seed {seed}: rule {rule} does win");
                    matches += 1;
                } else if !grammar.features.context {
                    let (kind, span) = oracle.error(text.as_bytes(), start, mode);
                    let end = if kind == Err(ErrorKind::Unexpected) { start } else { span.end };
                    assert_eq!(reached, end, "seed {seed}, at {start} of {text:?}");
                    errors += 1;
                }
            }
        }
    }
    assert!(
        matches > 10_000 && errors > 2_000,
        "only {matches} matches and {errors} errors were compared"
    );
}

/// Over so few letters, a wrong preference soon shows.
#[test]
fn lazy_patterns_match_what_the_regex_crate_matches() {
    let texts = (0..7).flat_map(|length| (0..1 << length).map(move |bits| (length, bits)));
    let spell = |(length, bits): (u32, u32)| {
        (0..length).map(|at| ["a", "b"][(bits >> at & 1) as usize]).collect()
    };
    let (texts, mut compared): (Vec<String>, _) = (texts.map(spell).collect(), 0);
    for seed in first_seed()..first_seed() + 1_500 {
        let features =
            Features { lazy: true, two_letters: true, context: seed % 4 == 0, bytes: false };
        let expr = Expr::new(&mut Rng::with_seed(seed), 3, features);
        if expr.is_lazy() {
            let pattern = expr.pattern(true);
            let ours = Dfa::new(&[Pattern::new(&pattern).unwrap()]).unwrap().minimize();
            let theirs = regex::Regex::new(&format!("^(?:{pattern})")).unwrap();
            for text in &texts {
                let end = ours.longest_match(text).map(|found| found.end);
                assert_eq!(end, theirs.find(text).map(|found| found.end()), "{pattern} on {text}");
            }
            compared += 1;
        }
    }
    assert!(compared > 400);
}
