//! S-expressions, parsed by winnow from a slice of tokens.
//!
//! `cargo run --example winnow -- '(add 1 (neg 2))'`

use maxmunch::{HasKind, Lexer, Span};
use winnow::combinator::{alt, delimited, repeat};
use winnow::{Parser, Result, stream::TokenSlice, token::any};

#[rustfmt::skip]
#[derive(Lexer, Clone, Debug)]
#[lexer(kinds(macro = T), modes(List: Initial), skip r"\s+")]
enum Token<'s> {
    // The stack of modes bounds the nesting, and with it the parser's recursion.
    #[token("(", push(List))] Open,
    #[token(")", pop())] Close,
    #[regex("[0-9]+")] Number(u64),
    #[regex("[a-z]+")] Symbol(&'s str),
}

#[derive(Debug, PartialEq)]
enum Expression<'s> {
    Number(u64),
    Symbol(&'s str),
    List(Vec<Expression<'s>>),
}

fn expression<'s>(tokens: &mut TokenSlice<Token<'s>>) -> Result<Expression<'s>> {
    let one = |kind| any.verify(move |token: &Token| token.kind() == kind);
    let atom = any.verify_map(|token: &Token<'s>| match *token {
        Token::Number(number) => Some(Expression::Number(number)),
        Token::Symbol(name) => Some(Expression::Symbol(name)),
        _ => None,
    });
    let list = delimited(one(T!['(']), repeat(0.., expression), one(T![')']));
    alt((atom, list.map(Expression::List))).parse_next(tokens)
}

/// The error is the span at which the text goes wrong.
fn parse(source: &str) -> Result<Expression<'_>, Span> {
    let items = Token::lexer(source)
        .spanned()
        .map(|(token, span)| Ok((token.or(Err(span.clone()))?, span)));
    let (tokens, spans): (Vec<_>, Vec<_>) = items.collect::<Result<_, Span>>()?;
    let end = source.len()..source.len();
    expression
        .parse(TokenSlice::new(&tokens))
        .map_err(|error| spans.get(error.offset()).cloned().unwrap_or(end))
}

fn main() {
    let source = std::env::args().nth(1).unwrap_or("(add 1 (neg 2))".into());
    match parse(&source) {
        Ok(expression) => println!("{expression:?}"),
        Err(span) => println!("unexpected {:?} at {span:?}", &source[span.clone()]),
    }
}

#[test]
fn lists_nest_and_errors_have_spans() {
    use Expression::{List, Number, Symbol};
    assert_eq!(
        parse("(f (1) ())"),
        Ok(List(vec![Symbol("f"), List(vec![Number(1)]), List(vec![])]))
    );
    assert_eq!([parse("(a) b"), parse("(?)"), parse("(a")], [Err(4..5), Err(1..2), Err(2..2)]);
}
