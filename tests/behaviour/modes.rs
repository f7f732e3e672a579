//! Modes and their stack.

use maxmunch::ErrorKind;

use crate::support::show;

lexer! {
    #[lexer(modes(Inner, Raw), max_depth = 2, skip(" +", mode(Initial, Inner)))]
    enum Token {
        #[token("(", mode(Initial, Inner), push(Inner))] Open,
        #[token(")", mode(Initial, Inner), pop())] Close,
        #[token("!", |_| false, push(Raw))] Refused,
        #[token("`", mode(Inner), switch(Raw))] #[token("`", mode(Raw), switch(Inner))] Tick,
        #[token("[", |lex| lex.push_mode(TokenMode::Raw), mode(Initial, Raw))] ByCallback,
        #[regex("[a-z]+")] Outer,
        #[regex("[a-z]+", mode(Inner))] Word,
        #[regex("[a-z ]+", mode(Raw))] Text,
    }
}

#[test]
fn a_rule_is_active_only_in_its_modes() {
    assert_eq!(show::<Token>("a (b `c d`) e"), "Outer:a Open:( Word:b Tick:` Text:c d Tick:` Close:) Outer:e");
    assert_eq!(show::<Token>("`"), "Unexpected!`");
}

#[test]
fn a_failed_change_leaves_the_mode_alone() {
    assert_eq!(show::<Token>("(((a))b"), "Open:( Open:( TooDeep!( Word:a Close:) Close:) Outer:b");
    assert_eq!(show::<Token>(")a!b"), "Unbalanced!) Outer:a Rejected!! Outer:b");
    assert_eq!(show::<Token>("[[["), "ByCallback:[ ByCallback:[ TooDeep![ Unclosed!");
}

#[test]
fn an_open_stack_gives_one_error_at_the_end() {
    let mut lexer = Token::lexer("(( ");
    let error = lexer.nth(2).unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span(), lexer.next()), (ErrorKind::Unclosed, 3..3, None));
}

#[test]
fn a_parser_can_change_the_mode() {
    let mut lexer = Token::lexer("a b");
    lexer.set_mode(TokenMode::Raw);
    assert_eq!((lexer.next(), lexer.mode(), lexer.next()), (Some(Ok(Token::Text)), TokenMode::Raw, None));
}

#[test]
fn the_default_stack_holds_256() {
    lexer!(#[lexer(modes(In))] enum Deep { #[token("(", mode(Initial, In), push(In))] Open });
    assert_eq!(Deep::lexer(&"(".repeat(300)).take_while(Result::is_ok).count(), 256);
}
