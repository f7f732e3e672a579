//! Strings with `${code}` inside and comments inside comments, nested by modes alone.
//!
//! `cargo run --example interpolation -- '"a ${ f("b ${c}") } d"'`

use maxmunch::Lexer;

#[allow(clippy::duplicated_attributes, reason = "two skips name the same mode")]
#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Text, Comment), max_depth = 4096, skip r"\s+")]
#[lexer(skip(r"/\*", mode(Initial, Comment), push(Comment)), skip(r"\*/", mode(Comment), pop()))]
#[lexer(skip(r"[^*/]+|[*/]", mode(Comment)))]
enum Token<'s> {
    #[token("\"", push(Text))]
    OpenQuote,
    #[token("\"", mode(Text), pop())]
    CloseQuote,
    #[regex(r#"([^"\\$]|\\(?s:.))+|\$"#, mode(Text))]
    Text(&'s str),
    // Plain braces push too, so that each `}` returns to whatever its `{` interrupted.
    #[token("${", mode(Text), push(Initial))]
    #[token("{", push(Initial))]
    OpenBrace,
    #[token("}", pop())]
    CloseBrace,
    #[regex(r"\w+")]
    Word(&'s str),
    #[regex("[-+*/=(),.;]")]
    Operator(&'s str),
}

fn main() {
    let source = std::env::args().nth(1);
    let source = source.as_deref().unwrap_or(r#""a ${ f("b ${c}") /* x /* y */ */ } d""#);
    let mut lexer = Token::lexer(source);
    while let Some(token) = lexer.next() {
        let indent = "  ".repeat(lexer.mode_depth());
        match token {
            Ok(token) => println!("{indent}{token:?}"),
            Err(error) => println!("{indent}error: {error}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Token::{self, *};

    #[test]
    fn strings_code_and_comments_nest() {
        let tokens: Result<Vec<_>, _> = Token::lexer(r#""$a${{"/*"} /* "/**/ */}""#).collect();
        let inner =
            [OpenBrace, OpenBrace, OpenQuote, Text("/*"), CloseQuote, CloseBrace, CloseBrace];
        let expected: Vec<_> = [OpenQuote, Text("$"), Text("a")]
            .into_iter()
            .chain(inner)
            .chain([CloseQuote])
            .collect();
        assert_eq!(tokens, Ok(expected));
    }

    #[test]
    fn depth_takes_no_stack_and_an_open_string_is_an_error() {
        let (open, close) = ("\"${".repeat(2_000), "}\"".repeat(2_000));
        assert_eq!(Token::lexer(&(open.clone() + &close)).map(Result::unwrap).count(), 8_000);
        assert_eq!(
            Token::lexer(&open).last().unwrap().unwrap_err().kind(),
            maxmunch::ErrorKind::Unclosed
        );
    }
}
