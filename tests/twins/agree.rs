//! The same programs give the same results on `maxmunch-logos` and on logos.

#[test]
fn every_program_reports_the_same() {
    for ((name, ours), (_, theirs)) in twins::PROGRAMS.iter().zip(twins_on_logos::PROGRAMS) {
        assert!(!theirs().is_empty());
        assert_eq!(ours(), theirs(), "{name}");
    }
}

#[test]
fn random_grammars_give_the_same_items() {
    let mut compared = 0;
    for (&(seed, ours), (_, theirs)) in
        twins::random::LEXERS.iter().zip(twins_on_logos::random::LEXERS)
    {
        let (grammar, rng) =
            (random_grammars::Grammar::new(seed), &mut fastrand::Rng::with_seed(seed));
        for text in (0..300).map(|_| grammar.input(rng)) {
            let (mut ours, mut theirs) = (ours(&text), theirs(&text));
            // The one known difference: logos may end an error inside or after the next character.
            let parting = ours.iter().zip(&theirs).position(|(ours, theirs)| {
                let is_error =
                    ours.0.is_none() && theirs.0.is_none() && ours.1.start == theirs.1.start;
                is_error
                    && ours.1.end < theirs.1.end
                    && !grammar.features.bytes
                    && text[ours.1.end] >= 0x80
            });
            for items in [&mut ours, &mut theirs] {
                items.truncate(parting.unwrap_or(usize::MAX));
            }
            assert_eq!(ours, theirs, "seed {seed} on \"{}\"", text.escape_ascii());
            compared += ours.len();
        }
    }
    assert!(compared > 50_000, "{compared}");
}

/// logos 0.16 refuses this tie. The expected tokens are those of 0.13, which gave a class less priority.
#[test]
#[allow(unfulfilled_lint_expectations, reason = "the tie is warned of")]
fn a_written_priority_wins_a_tie_with_a_default_one() {
    #[derive(logos::Logos, Debug, PartialEq)]
    #[logos(skip " ")]
    enum Token {
        #[regex("[0-9]+(/[0-9]+)?")]
        Ratio,
        #[regex("[0-9]+", priority = 2)]
        Integer,
    }
    let tokens = Vec::from_iter(logos::Lexer::<Token>::new("7 7/8").flatten());
    assert_eq!(tokens, [Token::Integer, Token::Ratio]);
}
