//! The strict crate also lexes.

use consumer::Token;

#[test]
fn every_rule_matches() {
    let tokens: Vec<_> = Token::lexer("#ERROR größe /**/ 7 ;(!)").map(Result::ok).collect();
    assert!(matches!(tokens[..2], [Some(Token::Err { at: 0 }), Some(Token::Error)]));
    assert!(matches!(tokens[2..4], [Some(Token::Ok("größe")), Some(Token::Some(7))]));
    assert!(matches!(tokens[4..], [Some(Token::Source), Some(Token::None), Some(_), Some(_)]));
    assert!(consumer::starts_with_word("a1"));
    assert_eq!(consumer::token![;], consumer::TokenKind::Source);
}

#[test]
fn the_enum_for_logos_lexes() {
    use logos::Logos;
    let items: Vec<_> = consumer::Switched::lexer("ab ?").collect();
    assert!(matches!(items[..], [Ok(consumer::Switched::Error("ab")), Err(())]));
}
