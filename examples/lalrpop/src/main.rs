//! `triples()` is the iterator that a LALRPOP parser takes.
//!
//! `cargo run -p lalrpop-example -- 'day = 24 * 60;'`

use lalrpop_util::{ParseError, lalrpop_mod};
use maxmunch::Lexer;

lalrpop_mod!(
    #[allow(clippy::all)]
    settings
);

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token<'s> {
    #[regex("[a-z_]+")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Number(f64),
    #[token("=")]
    Assign,
    #[token("+")]
    Plus,
    #[token("*")]
    Times,
    #[token(";")]
    End,
}

type Mistake<'s> = ParseError<usize, Token<'s>, maxmunch::Error>;

fn parse(source: &str) -> Result<Vec<(&str, f64)>, Mistake<'_>> {
    settings::SettingsParser::new().parse(Token::lexer(source).triples())
}

fn main() {
    let source = std::env::args().nth(1).unwrap_or("day = 24 * 60;".into());
    println!("{:?}", parse(&source));
}

#[cfg(test)]
mod tests {
    use super::{ParseError, Token, parse};

    #[test]
    fn values_and_both_kinds_of_error_come_through() {
        assert_eq!(parse("a = 1 + 2 * 3; b = 4;"), Ok(vec![("a", 7.0), ("b", 4.0)]));
        assert!(matches!(
            parse("a = ;"),
            Err(ParseError::UnrecognizedToken { token: (4, Token::End, 5), .. })
        ));
        assert!(
            matches!(parse("a = ?"), Err(ParseError::User { error }) if error.span() == (4..5))
        );
    }
}
