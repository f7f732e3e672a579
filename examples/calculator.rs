//! A Pratt parser that goes on after each `;`, with its errors drawn by annotate-snippets.
//!
//! `cargo run --example calculator -- '2 ^ (1 + 2) * -3; 1 +; 2x'`

use std::process::ExitCode;

use maxmunch::{Lexer, Parser, value};
use maxmunch_examples::support::drawing::{Mistake, draw, mistake};

/// Parentheses and signs recurse, so their depth is bounded.
const DEEPEST_NESTING: usize = 200;

#[rustfmt::skip]
#[derive(Lexer)]
#[lexer(diagnostics, kinds(macro = T), skip r"\s+")]
enum Token {
    #[regex(r"[0-9]([0-9._\pL]|[eEpP][+-])*", except = "0[xX].*[eE][+-].*")]
    #[lexer(name = "a number")]
    Number(#[lexer(with = value::float)] f64),
    #[token("(")] Open,
    #[token(")")] Close,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Times,
    #[token("/")] Divide,
    #[token("^")] Power,
    #[token(";")] Semicolon,
}

fn evaluate(source: &str) -> Vec<Result<f64, Mistake>> {
    let (mut parser, mut results) = (Parser::new(Token::lexer(source)), Vec::new());
    while !parser.is_at_end() {
        results.push(expression(&mut parser, 0, 0).and_then(|value| match parser.at(T![;]) {
            true => Ok(value),
            false => parser.expect_end().map(|()| value).map_err(mistake),
        }));
        parser.skip_to(T![;]);
        parser.eat(T![;]);
    }
    results
}

/// Takes operators for as long as they bind at least as tightly as `least`.
fn expression(parser: &mut Parser<Token>, least: u8, depth: usize) -> Result<f64, Mistake> {
    const OPERAND: TokenSet = TokenSet::of(&[TokenKind::Number, T!['('], T![-]]);
    let mut value = match parser.expect(OPERAND).map_err(mistake)? {
        _ if depth > DEEPEST_NESTING => Err((parser.span(), "this is nested too deeply".into()))?,
        Token::Number(number) => number,
        Token::Minus => -expression(parser, 3, depth + 1)?,
        _ => (expression(parser, 0, depth + 1)?, parser.expect(T![')']).map_err(mistake)?).0,
    };
    // Each with how tightly it binds to its left and to its right.
    let operators = [
        (T![+], 1, 2, (|a, b| a + b) as fn(f64, f64) -> f64),
        (T![-], 1, 2, |a, b| a - b),
        (T![*], 2, 3, |a, b| a * b),
        (T![/], 2, 3, |a, b| a / b),
        (T![^], 3, 3, f64::powf),
    ];
    while let Some(&(.., right, apply)) =
        operators.iter().find(|it| it.1 >= least && parser.eat(it.0).is_some())
    {
        value = apply(value, expression(parser, right, depth + 1)?);
    }
    Ok(value)
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or("2 ^ (1 + 2) * -3".into());
    let results = evaluate(&source);
    for result in results.clone() {
        result.map_or_else(|it| eprintln!("{}", draw(&source, it)), |value| println!("{value}"));
    }
    ExitCode::from(u8::from(results.iter().any(Result::is_err)))
}

#[test]
fn operators_bind_and_associate_as_usual() {
    let results = evaluate("1 + 2 * 3; 8 - 2 - 1; 2 ^ 3 ^ 2; -2 ^ 2 * (1 + 0.5); 0xE+1_0e-1");
    assert_eq!(results, [7.0, 5.0, 512.0, -6.0, 15.0].map(Ok));
}

#[test]
fn each_mistake_is_drawn_at_its_place() {
    let results = evaluate("(1; 2.x + 1; 3; é");
    assert_eq!(
        results[0],
        Err((2..3, "expected `)`, `+`, `-`, `*`, `/` or `^`, found `;`".into()))
    );
    assert_eq!(results[1..3], [Err((6..7, "`x` is no digit".into())), Ok(3.0)]);
    let drawing = draw("1 + é", evaluate("1 + é").remove(0).unwrap_err());
    assert!(drawing.contains("unexpected character `é`") && drawing.contains(":1:5"), "{drawing}");
    assert_eq!(
        evaluate(&"(".repeat(100_000))[0].as_ref().unwrap_err().1,
        "this is nested too deeply"
    );
}
