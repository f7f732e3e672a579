//! A Pratt parser on `cursor`, with its errors drawn by ariadne.
//!
//! `cargo run --example calculator -- '2 ^ (1 + 2) * -3'`

use std::process::ExitCode;

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};
use maxmunch::{Cursor, Lexer, Span};

/// Parentheses and signs recurse, so their depth is bounded.
const DEEPEST_NESTING: usize = 200;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(diagnostics, skip r"\s+")]
enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse())]
    #[lexer(invalid(r"[0-9][0-9.\pL]*"))]
    Number(f64),
    #[regex(r"[-+*/^]", |lex| lex.slice().parse())]
    Operator(char),
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

type Mistake = (Span, String);

/// The mistake at the next token. If that is none at all, the lexer knows best what is wrong.
fn expected(cursor: &mut Cursor<Token>, what: &str) -> Mistake {
    match cursor.peek() {
        Some(Err(error)) => (error.cause(), error.to_string()),
        _ => (cursor.peek_span(), format!("expected {what}")),
    }
}

fn evaluate(source: &str) -> Result<f64, Mistake> {
    let mut cursor = Token::lexer(source).cursor();
    let value = expression(&mut cursor, 0, 0)?;
    if cursor.peek().is_some() { Err(expected(&mut cursor, "an operator")) } else { Ok(value) }
}

/// Takes operators for as long as they bind at least as tightly as `least`.
fn expression(cursor: &mut Cursor<Token>, least: u8, depth: usize) -> Result<f64, Mistake> {
    if depth > DEEPEST_NESTING {
        return Err((cursor.peek_span(), "this is nested too deeply".into()));
    }
    let mut value = if let Some(&Ok(Token::Number(number))) = cursor.peek() {
        cursor.next();
        number
    } else if cursor.eat(&Token::Operator('-')) {
        -expression(cursor, 3, depth + 1)?
    } else if cursor.eat(&Token::Open) {
        let inner = expression(cursor, 0, depth + 1)?;
        cursor.eat(&Token::Close).then_some(inner).ok_or_else(|| expected(cursor, "`)`"))?
    } else {
        return Err(expected(cursor, "a number or `(`"));
    };
    while let Some(&Ok(Token::Operator(operator))) = cursor.peek() {
        let (left, right, apply): (_, _, fn(f64, f64) -> f64) = match operator {
            '+' => (1, 2, |a, b| a + b),
            '-' => (1, 2, |a, b| a - b),
            '*' => (2, 3, |a, b| a * b),
            '/' => (2, 3, |a, b| a / b),
            _ => (3, 3, f64::powf),
        };
        if left < least {
            break;
        }
        cursor.next();
        value = apply(value, expression(cursor, right, depth + 1)?);
    }
    Ok(value)
}

fn draw(source: &str, (span, message): Mistake) -> String {
    let mut drawing = Vec::new();
    Report::build(ReportKind::Error, span.clone())
        .with_config(Config::new().with_index_type(IndexType::Byte).with_color(false))
        .with_message(message)
        .with_label(Label::new(span).with_message("here"))
        .finish()
        .write(Source::from(source), &mut drawing)
        .expect("writing to memory succeeds");
    String::from_utf8_lossy(&drawing).into_owned()
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or("2 ^ (1 + 2) * -3".into());
    match evaluate(&source) {
        Ok(value) => println!("{value}"),
        Err(mistake) => {
            eprint!("{}", draw(&source, mistake));
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[cfg(test)]
mod tests {
    use super::{draw, evaluate};

    #[test]
    fn operators_bind_and_associate_as_usual() {
        for (source, value) in [
            ("1 + 2 * 3", 7.0),
            ("8 - 2 - 1", 5.0),
            ("2 ^ 3 ^ 2", 512.0),
            ("-2 ^ 2 * (1 + 0.5)", -6.0),
        ] {
            assert_eq!(evaluate(source), Ok(value), "{source}");
        }
    }

    #[test]
    fn mistakes_are_drawn_at_their_place() {
        assert_eq!(evaluate("(1 + 2"), Err((6..6, "expected `)`".into())));
        assert_eq!(
            evaluate("1 + 2.x"),
            Err((6..7, "invalid number: expected a digit, found `x`".into()))
        );
        assert_eq!(evaluate(&"(".repeat(100_000)).unwrap_err().1, "this is nested too deeply");
        let drawing = draw("1 + é", evaluate("1 + é").unwrap_err());
        assert!(
            drawing.contains("unexpected character `é`") && drawing.contains(":1:5"),
            "{drawing}"
        );
    }
}
