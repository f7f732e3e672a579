//! What `maxmunch-logos` takes beyond logos 0.16: older forms, and our own options.

use logos::Logos;

#[test]
fn ascii_case_folds_nothing_else() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("ké", ignore(ascii_case))]
        Word,
        #[regex("s[^a-z]", ignore(ascii_case))]
        Pair,
    }
    let is_one = |text| matches!(Token::lexer(text).collect::<Vec<_>>()[..], [Ok(_)]);
    assert_eq!(
        ["Ké", "S\u{212A}", "kÉ", "\u{212A}é", "sA", "ſ1"].map(is_one),
        [true, true, false, false, false, false]
    );
}

#[test]
fn bytes_are_named_or_implied() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = [u8], export_dir = "graphs")]
    enum Named {
        #[token("a")]
        A,
    }
    #[derive(Logos, Debug, PartialEq)]
    enum Implied<'s> {
        #[regex(b"[^a]+")]
        Rest(&'s [u8]),
    }
    assert_eq!(Named::lexer(b"a\xFF").collect::<Vec<_>>(), [Ok(Named::A), Err(())]);
    assert_eq!(Implied::lexer(b"\xFFb").next(), Some(Ok(Implied::Rest(b"\xFFb"))));
}

#[test]
fn a_rule_that_can_be_empty_matches_the_rest() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " *")]
    enum Token {
        #[regex("(ab)*")]
        Pairs,
    }
    let items: Vec<_> = Token::lexer("abab a?").spanned().collect();
    assert_eq!(items, [(Ok(Token::Pairs), 0..4), (Err(()), 5..6), (Err(()), 6..7)]);
}

#[test]
fn modes_and_streams_can_be_taken_up() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(modes(Text), error = ())]
    enum Token<'s> {
        #[token("'", push(Text))]
        #[token("'", mode(Text), pop())]
        Quote,
        #[regex("[a-z]+", mode(Text), followed_by = "'")]
        Word(&'s str),
    }
    let mut stream = maxmunch::Stream::<Token, _>::new(&b"'ab'"[..]);
    stream.next_lexeme().unwrap();
    assert_eq!(stream.mode(), TokenMode::Text);
    assert_eq!(stream.next_lexeme().unwrap().unwrap().token, Ok(Token::Word("ab")));
    assert!(maxmunch::Lexer::<Token>::new("'").cursor().eat(&Token::Quote));
}
