//! Values that the textbooks give.

use maxmunch_automata::{Dfa, LazyDfa, Nfa, Pattern, Steps};

fn patterns(texts: &[&str]) -> Vec<Pattern> {
    texts.iter().map(|text| Pattern::new(text).unwrap()).collect()
}

fn minimal(text: &str) -> Dfa {
    Dfa::new(&patterns(&[text])).unwrap().minimize()
}

#[test]
fn followpos_of_the_running_example() {
    let steps = Steps::new(&patterns(&["(a|b)*abb"])).unwrap();
    assert_eq!(steps.followpos(), [&[1, 2, 3][..], &[1, 2, 3], &[4], &[5], &[6], &[]]);
    assert_eq!(steps.dfa().state_count(), 4);
}

#[test]
fn minimal_sizes() {
    for (text, size) in [
        ("(a|b)*abb", 4),
        ("fee|fie", 4),
        ("a(b|c)*", 2),
        ("deed|feed|seed", 5),
        (r"\pL{1,10}", 11),
    ] {
        assert_eq!(minimal(text).state_count(), size, "{text}");
    }
    for n in 1..=10 {
        assert_eq!(minimal(&format!("(a|b)*a(a|b){{{}}}", n - 1)).state_count(), 1 << n);
    }
}

#[test]
fn three_rules_make_six_states() {
    let dfa = Dfa::new(&patterns(&["a", "abb", "a*b+"])).unwrap().minimize();
    let found = |text| dfa.longest_match(text).map(|found| (found.rule, found.end));
    assert_eq!((dfa.state_count(), found("aaba"), found("a")), (6, Some((2, 3)), Some((0, 1))));
}

#[test]
fn subsets_of_thompsons_nfa() {
    for (text, size) in [("(a|b)*abb", 5), ("a(b|c)*", 4), ("deed|feed|seed", 13)] {
        assert_eq!(
            Nfa::new(&patterns(&[text])).unwrap().to_dfa().unwrap().state_count(),
            size,
            "{text}"
        );
    }
}

#[test]
fn three_ways_to_write_any_string() {
    for text in ["(a*|b*)*", "((|a)b*)*"] {
        assert_eq!(minimal("(a|b)*").shortest_difference(&minimal(text)), Ok(None));
    }
    assert_eq!(minimal("a*").shortest_difference(&minimal("a+")), Ok(Some(String::new())));
}

#[test]
fn a_lazy_dfa_matches_where_the_whole_one_is_refused() {
    let nfa = Nfa::new(&patterns(&["[ab]*a[ab]{30}"])).unwrap();
    let (mut lazy, mut rng) = (LazyDfa::new(&nfa, 100), fastrand::Rng::with_seed(1));
    let text: String = (0..20_000).map(|_| if rng.bool() { 'a' } else { 'b' }).collect();
    let end = text[..text.len() - 30].rfind('a').map(|at| at + 31);
    assert_eq!(lazy.longest_match(&text).map(|found| found.end), end);
    assert!(lazy.cached_states() <= 100);
    assert!(nfa.to_dfa().unwrap_err().to_string().contains("limit"));
}

#[test]
fn the_empty_language_and_the_limits_of_kleene() {
    let nothing = minimal("(?s).*").complement();
    assert_eq!((nothing.state_count(), nothing.accepts("")), (0, false));
    assert_eq!(minimal(nothing.to_pattern(10).unwrap().as_str()), nothing);
    assert_eq!(nothing.minimize_by_reversal().unwrap(), Dfa::from_words([""; 0]).unwrap());
    let error = minimal("[ab]*a[ab]{6}").to_pattern(1_000).unwrap_err();
    assert!(error.to_string().contains("limit of 1000 bytes"), "{error}");
    assert!(Nfa::new(&patterns(&[r"a\b"])).unwrap_err().to_string().contains("assertions"));
}
