//! What callbacks may return, and what they may do with the lexer.

use maxmunch::{Filter, FilterResult, Lexer, Skip};

use crate::support::show;

#[test]
fn a_variant_without_fields_takes_every_verdict() {
    lexer! {
        enum Token {
            #[token("a", |_| ())] #[token("b", |_| true)] #[token("c", |_| Some(()))]
            #[token("d", |_| Ok::<_, u8>(()))] #[token("e", |_| Filter::Emit(()))]
            Yes,
            #[token("f", |_| false)] #[token("g", |_| None::<()>)] #[token("h", |_| Err::<(), _>("no"))]
            #[token("i", |_| FilterResult::<(), _>::Error(1))] #[token("j", |_| Err::<Skip, _>(1))]
            No,
            #[token("k", |_| Skip)] #[token("l", maxmunch::skip)] #[token("m", |_| Ok::<_, ()>(Skip))]
            #[token("n", callback = |_| Filter::<()>::Skip)]
            Gone,
        }
    }
    assert_eq!(show::<Token>("abcde"), "Yes:a Yes:b Yes:c Yes:d Yes:e");
    assert_eq!(show::<Token>("fghij"), "Rejected!f Rejected!g Rejected!h Rejected!i Rejected!j");
    assert_eq!(show::<Token>("klmna"), "Yes:a");
}

#[test]
fn a_field_comes_bare_or_wrapped() {
    lexer! {
        enum Token<'s> {
            #[token("a", |_| 1)] #[token("b", |_| Some(2))] #[regex("[0-9]+", |lex| lex.slice().parse())]
            #[token("c", |_| Filter::Emit(4))] #[token("d", |_| FilterResult::<_, ()>::Emit(5))]
            Number(u8),
            #[token("t", |_| false)] Truth(bool),
            #[token("o", |_| None::<u8>)] Maybe(Option<u8>),
            #[regex("'[a-z]*", |lex| &lex.slice()[1..])] Label(&'s str),
            #[regex("[A-Z]+")] Upper(&'s str),
        }
    }
    let tokens: Vec<_> = Token::lexer("ab3cdt'xYZ").map(Result::unwrap).collect();
    assert_eq!(tokens[..5], [1, 2, 3, 4, 5].map(Token::Number));
    assert_eq!(tokens[5..], [Token::Truth(false), Token::Label("x"), Token::Upper("YZ")]);
    assert_eq!(show::<Token>("256"), "Rejected!256");
}

#[test]
fn a_whole_token_fills_any_variant() {
    fn pair(lex: &mut Lexer<Token>) -> Result<Token, ()> {
        Ok(Token::Pair(lex.span().start, lex.span().end))
    }
    lexer! {
        enum Token {
            #[token("p", pair)] Pair(usize, usize),
            #[token("n", |_| Token::Named { size: 1 })] Named { size: u8 },
            #[token("f", |_| Filter::Emit(Token::Plain))] Field(u8),
            #[token("u", |_| FilterResult::<_, ()>::Emit(Token::Field(7)))] Plain,
        }
    }
    let tokens: Vec<_> = Token::lexer("npfu").map(Result::unwrap).collect();
    assert_eq!(tokens, [Token::Named { size: 1 }, Token::Pair(1, 2), Token::Plain, Token::Field(7)]);
}

#[test]
fn extras_are_shared_with_skips_and_need_no_default() {
    struct Lines(usize);
    lexer! {
        #[lexer(extras = Lines, skip("\n", |lex| lex.extras.0 += 1))]
        enum Token { #[token("x", |lex| lex.extras.0)] Line(usize) }
    }
    let tokens: Vec<_> = Token::lexer_with_extras("x\n\nx", Lines(1)).flatten().collect();
    assert_eq!(tokens, [Token::Line(1), Token::Line(3)]);
}

#[test]
fn bump_extends_the_token_and_morph_changes_the_grammar() {
    lexer!(#[lexer(extras = u8)] enum Outer { #[token("<", |lex| lex.bump(2))] Open });
    lexer!(#[lexer(extras = u32)] enum Inner { #[regex("[a-z]+")] Word });
    let mut outer = Outer::lexer_with_extras("<éab<", 7);
    assert_eq!((outer.next(), outer.slice(), outer.remainder()), (Some(Ok(Outer::Open)), "<é", "ab<"));
    let mut inner = outer.clone().morph::<Inner>();
    assert_eq!((inner.next(), inner.span(), inner.extras), (Some(Ok(Inner::Word)), 3..5, 7));
    assert_eq!((outer.span(), outer.source()), (0..3, "<éab<"));
}

#[test]
fn a_lexer_is_fused_and_ends_with_an_empty_span() {
    lexer!(#[lexer(skip " +")] enum Token { #[token("a")] A });
    let mut lexer = Token::lexer("a  ");
    assert_eq!([lexer.next(), lexer.next(), lexer.next()], [Some(Ok(Token::A)), None, None]);
    assert_eq!(lexer.span(), 3..3);
    assert_eq!(format!("{lexer:?}"), r#"Lexer { span: 3..3, slice: "", extras: (), .. }"#);
}

#[test]
fn a_partial_lexer_stops_before_what_could_go_on() {
    lexer!(#[lexer(skip " +")] enum Token { #[regex(r"[0-9]+(\.[0-9]+)?")] Number, #[token("null")] Null });
    for (text, count, rest) in [("1 2", 1, "2"), ("1.", 0, "1."), ("null", 1, ""), ("1 nu", 1, "nu"), ("1  ", 1, "  ")] {
        let mut lexer = Lexer::<Token>::new_partial(text);
        assert_eq!((lexer.by_ref().count(), lexer.next(), lexer.remainder()), (count, None, rest), "{text}");
    }
}

#[test]
fn a_fragment_of_a_macro_keeps_its_precedence() {
    macro_rules! declare {
        ($n:expr, $negative:expr, $callback:expr) => {
            #[derive(maxmunch::Lexer, Debug, PartialEq)]
            enum Token {
                #[token("a", |_| $n * 2)]
                #[token("b", |_| vec![$n * 2][0])]
                #[token("c", |_| $negative.pow(2))]
                #[token("d", $callback)]
                #[token("e", |_| 4, when = |_| $n * 2 == 4)]
                Number(i32),
            }
        };
    }
    declare!(1 + 1, -2_i32, |_| 4);
    assert_eq!(Token::lexer("abcde").filter(|it| *it == Ok(Token::Number(4))).count(), 5);
}

#[test]
fn fields_and_callbacks_may_hold_any_expression() {
    #[derive(Debug, PartialEq)]
    struct Width<const N: usize>;
    fn length<const N: usize>(_: &mut maxmunch::Lexer<Token>) -> usize {
        N
    }
    #[derive(maxmunch::Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", |_| Width)]
        Wide(Width<{ if 1 < 2 { 8 } else { 4 } }>),
        #[token("b", length::<{ [1, 2].len() }>)]
        #[token("c", #[inline] |_| 1)]
        Number(usize),
    }
    let expected = [Token::Wide(Width::<8>), Token::Number(2), Token::Number(1)];
    assert_eq!(Vec::from_iter(Token::lexer("abc")), expected.map(Ok));
}
