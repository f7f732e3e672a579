//! S-expressions, parsed by winnow from a slice of tokens.
//!
//! `cargo run --example winnow -- '(add 1 (neg 2))'`

use maxmunch::{Lexer, Span};
use winnow::combinator::{alt, delimited, repeat};
use winnow::error::ContextError;
use winnow::stream::TokenSlice;
use winnow::token::any;
use winnow::{Parser, Result};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(List), skip(r"\s+", mode(Initial, List)))]
enum Token<'s> {
    // The stack of modes bounds the nesting, and with it the parser's recursion.
    #[token("(", mode(Initial, List), push(List))]
    Open,
    #[token(")", mode(Initial, List), pop())]
    Close,
    #[regex("[0-9]+", |lex| lex.slice().parse(), mode(Initial, List))]
    Number(u64),
    #[regex("[a-z]+", mode(Initial, List))]
    Symbol(&'s str),
}

#[derive(Debug, PartialEq)]
enum Expression<'s> {
    Number(u64),
    Symbol(&'s str),
    List(Vec<Expression<'s>>),
}

type Tokens<'t, 's> = TokenSlice<'t, Token<'s>>;

fn exactly<'t, 's: 't>(
    wanted: Token<'s>,
) -> impl Parser<Tokens<'t, 's>, &'t Token<'s>, ContextError> {
    any.verify(move |token: &Token| *token == wanted)
}

fn expression<'s>(tokens: &mut Tokens<'_, 's>) -> Result<Expression<'s>> {
    let atom = any.verify_map(|token: &Token<'s>| match *token {
        Token::Number(number) => Some(Expression::Number(number)),
        Token::Symbol(name) => Some(Expression::Symbol(name)),
        _ => None,
    });
    let list = delimited(exactly(Token::Open), repeat(0.., expression), exactly(Token::Close));
    alt((atom, list.map(Expression::List))).parse_next(tokens)
}

/// The error is the span at which the text goes wrong.
fn parse(source: &str) -> Result<Expression<'_>, Span> {
    let items =
        Token::lexer(source).spanned().map(|(token, span)| token.map(|token| (token, span)));
    let (tokens, spans): (Vec<_>, Vec<_>) =
        items.collect::<Result<_, _>>().map_err(|error| error.span())?;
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

#[cfg(test)]
mod tests {
    use super::Expression::{List, Number, Symbol};
    use super::parse;

    #[test]
    fn lists_nest_and_errors_have_spans() {
        assert_eq!(
            parse("(f (1) ())"),
            Ok(List(vec![Symbol("f"), List(vec![Number(1)]), List(vec![])]))
        );
        assert_eq!([parse("(a) b"), parse("(?)"), parse("(a")], [Err(4..5), Err(1..2), Err(2..2)]);
    }
}
