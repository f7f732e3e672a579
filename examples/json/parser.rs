//! Recursive descent over a stream of tokens.

use std::error::Error;
use std::io::Read;

use maxmunch::value::{self, Escapes};
use maxmunch::{Location, Stream};

use super::value::Value;
use crate::grammars::json::Token;
use crate::support::drawing;

/// Each level takes stack, here and when the value is printed or dropped.
const DEEPEST_NESTING: usize = 127;

type Parsed<T> = Result<T, Box<dyn Error>>;

pub fn parse(input: impl Read) -> Parsed<Value> {
    let mut parser =
        Parser { stream: Stream::new(input), token: None, text: String::new(), location: None };
    parser.advance()?;
    let value = parser.value(0)?;
    if parser.token.is_some() { parser.expected("the end of the input") } else { Ok(value) }
}

struct Parser<R> {
    stream: Stream<Token, R>,
    /// The next token; `None` at the end.
    token: Option<Token>,
    text: String,
    /// Of the next token, or at the end of the last one.
    location: Option<Location>,
}

impl<R: Read> Parser<R> {
    fn advance(&mut self) -> Parsed<()> {
        self.token = None;
        let Some(lexeme) = self.stream.next_lexeme()? else { return Ok(()) };
        self.location = Some(lexeme.location());
        lexeme.slice().clone_into(&mut self.text);
        let explain = |error| drawing::draw_token(&error, lexeme.slice(), lexeme.location());
        self.token = Some(lexeme.token.map_err(explain)?);
        Ok(())
    }

    fn excerpt(&self) -> String {
        self.text.chars().take(20).collect()
    }

    fn fail<T>(&self, problem: &str) -> Parsed<T> {
        Err(format!("{problem} at {}", self.location.map_or("1:1".into(), |at| at.to_string()))
            .into())
    }

    fn expected<T>(&self, what: &str) -> Parsed<T> {
        self.fail(&match (self.token, self.location) {
            (Some(_), _) => format!("expected {what}, found `{}`", self.excerpt()),
            (None, Some(_)) => {
                format!("expected {what}, but the input ends after `{}`", self.excerpt())
            }
            (None, None) => format!("expected {what}, but the input is empty"),
        })
    }

    fn eat(&mut self, token: Token) -> Parsed<bool> {
        if self.token == Some(token) { self.advance().map(|()| true) } else { Ok(false) }
    }

    fn value(&mut self, depth: usize) -> Parsed<Value> {
        let value = match self.token {
            Some(Token::Null) => Value::Null,
            Some(Token::True) => Value::Bool(true),
            Some(Token::False) => Value::Bool(false),
            Some(Token::String) => Value::String(self.string()?),
            Some(Token::Number) if value::float::<f64>(&self.text).is_ok() => {
                Value::Number(self.text.clone())
            }
            Some(Token::Number) => return self.fail("the number is out of range"),
            Some(Token::OpenBracket | Token::OpenBrace) if depth == DEEPEST_NESTING => {
                return self
                    .fail(&format!("the document nests deeper than {DEEPEST_NESTING} levels"));
            }
            Some(Token::OpenBracket) => {
                Value::Array(
                    self.list(Token::CloseBracket, "`,` or `]`", |this| this.value(depth + 1))?,
                )
            }
            Some(Token::OpenBrace) => {
                Value::Object(
                    self.list(Token::CloseBrace, "`,` or `}`", |this| this.member(depth + 1))?,
                )
            }
            _ => return self.expected("a value"),
        };
        self.advance()?;
        Ok(value)
    }

    /// Starts at the opening token, and stops at the closing one.
    fn list<T>(
        &mut self,
        close: Token,
        wanted: &str,
        item: impl Fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        self.advance()?;
        while self.token != Some(close) {
            if !items.is_empty() && !self.eat(Token::Comma)? {
                return self.expected(wanted);
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn member(&mut self, depth: usize) -> Parsed<(String, Value)> {
        if self.token != Some(Token::String) {
            return self.expected("a string");
        }
        let key = self.string()?;
        self.advance()?;
        if self.eat(Token::Colon)? { Ok((key, self.value(depth)?)) } else { self.expected("`:`") }
    }

    fn string(&self) -> Parsed<String> {
        Escapes::JSON
            .quoted(&self.text)
            .map(Into::into)
            .or_else(|error| self.fail(&error.to_string()))
    }
}
