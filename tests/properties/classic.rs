//! Independent routes to the same automaton, and to the same matches.

use fastrand::Rng;
use maxmunch_automata::{Dfa, LazyDfa, Nfa, Pattern};

use random_grammars::{Expr, Features};

struct Case {
    patterns: Vec<Pattern>,
    minimal: Dfa,
    texts: Vec<String>,
}

fn cases(most_patterns: usize, depth: usize) -> impl Iterator<Item = Case> {
    (0..200).map(move |seed| {
        let rng = &mut Rng::with_seed(seed);
        let count = rng.usize(1..=most_patterns);
        let exprs: Vec<Expr> =
            (0..count).map(|_| Expr::new(rng, depth, Features::default())).collect();
        let patterns: Vec<_> =
            exprs.iter().map(|expr| Pattern::new(&expr.pattern(true)).unwrap()).collect();
        let text = |_| {
            let mut text = Vec::new();
            (0..rng.usize(..3)).for_each(|_| exprs[rng.usize(..count)].sample(rng, &mut text));
            String::from_utf8(text).unwrap().chars().filter(|_| rng.u8(..20) > 0).collect()
        };
        Case {
            minimal: Dfa::new(&patterns).unwrap().minimize(),
            patterns,
            texts: (0..12).map(text).collect(),
        }
    })
}

#[test]
fn followpos_and_thompson_minimize_to_the_same_dfa() {
    for Case { patterns, minimal, .. } in cases(3, 3) {
        assert_eq!(
            Nfa::new(&patterns).unwrap().to_dfa().unwrap().minimize(),
            minimal,
            "{patterns:?}"
        );
    }
}

#[test]
fn hopcroft_agrees_with_brzozowski() {
    for Case { patterns, minimal, .. } in cases(3, 2) {
        assert_eq!(
            Dfa::new(&patterns).unwrap().minimize_by_reversal().unwrap(),
            minimal,
            "{patterns:?}"
        );
    }
}

#[test]
fn a_pattern_survives_the_round_trip_through_kleene() {
    let mut compared = 0;
    for Case { patterns, minimal, .. } in cases(1, 3).filter(|case| case.minimal.state_count() < 16)
    {
        let back = minimal.to_pattern(200_000).unwrap();
        assert_eq!(Dfa::new(&[back]).unwrap().minimize(), minimal, "{}", patterns[0].as_str());
        compared += 1;
    }
    assert!(compared > 150);
}

#[test]
fn all_matchers_agree() {
    for Case { patterns, minimal, texts } in cases(3, 3) {
        let nfa = Nfa::new(&patterns).unwrap();
        let (mut tight, mut roomy) = (LazyDfa::new(&nfa, 2), LazyDfa::new(&nfa, 1_000));
        let branches: Vec<_> = patterns.iter().map(Pattern::as_str).collect();
        let whole = regex::Regex::new(&format!("^({})$", branches.join("|"))).unwrap();
        for text in &texts {
            let others =
                [nfa.longest_match(text), tight.longest_match(text), roomy.longest_match(text)];
            assert_eq!(others, [minimal.longest_match(text); 3], "{branches:?} on {text:?}");
            assert_eq!(minimal.accepts(text), whole.is_match(text), "{branches:?} on {text:?}");
        }
    }
}

#[test]
fn boolean_operations_agree_with_membership() {
    for Case { patterns, texts, .. } in cases(2, 2) {
        let [left, right] = [0, patterns.len() - 1].map(|at| Dfa::new(&patterns[at..=at]).unwrap());
        let (not_left, both) = (left.complement(), left.intersection(&right).unwrap());
        let witness = left.shortest_difference(&right).unwrap();
        assert_eq!(witness.is_none(), left.minimize() == right.minimize());
        assert!(witness.iter().all(|text| left.accepts(text) != right.accepts(text)));
        for text in &texts {
            assert_eq!(not_left.accepts(text), !left.accepts(text));
            assert_eq!(both.accepts(text), left.accepts(text) && right.accepts(text));
            if left.accepts(text) != right.accepts(text) {
                assert!(witness.as_ref().unwrap().chars().count() <= text.chars().count());
            }
        }
    }
}

#[test]
fn a_word_list_is_built_minimal() {
    for rng in (0..200).map(Rng::with_seed).collect::<Vec<_>>().iter_mut() {
        let count = rng.usize(1..20);
        let word = |_| (0..rng.usize(..6)).map(|_| ['a', 'b', 'é'][rng.usize(..3)]).collect();
        let words: Vec<String> = (0..count).map(word).collect();
        let by_pattern = Dfa::new(&[Pattern::new(&words.join("|")).unwrap()]).unwrap();
        assert_eq!(Dfa::from_words(&words).unwrap(), by_pattern.minimize(), "{words:?}");
    }
}
