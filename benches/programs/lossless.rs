//! Ways to take the tokens of Python with its white space. All share one enum, as in one program.

use std::hint::black_box;
use std::iter::Peekable;
use std::ops::Range;

use super::digest;

include!(concat!(env!("OUT_DIR"), "/python.rs"));

#[cfg(peer)]
use logos::SpannedIter;
#[cfg(not(peer))]
use maxmunch::SpannedIter;

fn is_trivia(token: Token) -> bool {
    matches!(token, Token::Space | Token::Comment | Token::Continuation)
}

pub fn collect(text: &str) -> u64 {
    black_box(Token::lexer(text).spanned().collect::<Vec<_>>()).len() as u64
}

pub fn map_and_collect(text: &str) -> u64 {
    let tokens: Vec<(Option<Token>, &str)> =
        Token::lexer(text).spanned().map(|(token, span)| (token.ok(), &text[span])).collect();
    black_box(tokens).len() as u64
}

/// What a parser asks of its tokens. An error counts as a comment.
trait Tokens {
    fn peek(&mut self) -> Option<Token>;
    fn take(&mut self) -> Option<(Token, Range<usize>)>;
}

/// Finds the lines, the brackets in them, and the calls.
struct Parser<T> {
    tokens: T,
    sum: u64,
}

impl<T: Tokens> Parser<T> {
    fn parse(tokens: T) -> u64 {
        let mut parser = Self { tokens, sum: 0 };
        while parser.tokens.peek().is_some() {
            parser.items(Token::Newline, 0);
        }
        parser.sum
    }

    fn items(&mut self, closing: Token, depth: usize) {
        while let Some((token, span)) = self.tokens.take() {
            self.sum = digest(self.sum, Some(token as u64), span);
            match token {
                _ if token == closing => return,
                Token::Name => self.after_name(),
                Token::OpenParen if depth < 99 => self.items(Token::CloseParen, depth + 1),
                Token::OpenBracket if depth < 99 => self.items(Token::CloseBracket, depth + 1),
                Token::OpenBrace if depth < 99 => self.items(Token::CloseBrace, depth + 1),
                _ => {}
            }
        }
    }

    fn after_name(&mut self) {
        while self.tokens.peek().is_some_and(is_trivia) {
            self.tokens.take();
        }
        self.sum += u64::from(self.tokens.peek() == Some(Token::OpenParen));
    }
}

impl Tokens for Peekable<SpannedIter<'_, Token>> {
    fn peek(&mut self) -> Option<Token> {
        Peekable::peek(self).map(|item| item.0.unwrap_or(Token::Comment))
    }

    fn take(&mut self) -> Option<(Token, Range<usize>)> {
        self.next().map(|(token, span)| (token.unwrap_or(Token::Comment), span))
    }
}

pub fn peekable(text: &str) -> u64 {
    Parser::parse(Token::lexer(text).spanned().peekable())
}

pub fn clone_to_peek(text: &str) -> u64 {
    let (mut lexer, mut sum) = (Token::lexer(text), 0);
    while let Some(next) = lexer.clone().next() {
        sum += u64::from(next.is_ok_and(is_trivia));
        let token = lexer.next().and_then(Result::ok);
        sum = digest(sum, token.map(|token| token as u64), lexer.span());
    }
    sum
}

/// With logos, users write this for themselves.
#[cfg(peer)]
pub struct Cursor<'s> {
    lexer: Lexer<'s, Token>,
    peeked: Option<Option<Result<Token, ()>>>,
}

#[cfg(peer)]
impl Tokens for Cursor<'_> {
    fn peek(&mut self) -> Option<Token> {
        let item = *self.peeked.get_or_insert_with(|| self.lexer.next());
        item.map(|token| token.unwrap_or(Token::Comment))
    }

    fn take(&mut self) -> Option<(Token, Range<usize>)> {
        let item = self.peeked.take().unwrap_or_else(|| self.lexer.next());
        Some((item?.unwrap_or(Token::Comment), self.lexer.span()))
    }
}

#[cfg(not(peer))]
impl Tokens for maxmunch::Cursor<'_, Token> {
    fn peek(&mut self) -> Option<Token> {
        maxmunch::Cursor::peek(self).map(|token| token.unwrap_or(Token::Comment))
    }

    fn take(&mut self) -> Option<(Token, Range<usize>)> {
        Some((self.next()?.unwrap_or(Token::Comment), self.span()))
    }
}

pub fn cursor(text: &str) -> u64 {
    #[cfg(peer)]
    let cursor = Cursor { lexer: Token::lexer(text), peeked: None };
    #[cfg(not(peer))]
    let cursor = Token::lexer(text).cursor();
    Parser::parse(cursor)
}

pub fn triples(text: &str) -> u64 {
    #[cfg(peer)]
    let triples =
        Token::lexer(text).spanned().map(|(item, at)| item.map(|t| (at.start, t, at.end)));
    #[cfg(not(peer))]
    let triples = Token::lexer(text).triples();
    shift_all(triples)
}

/// Takes its tokens as a generated LR parser does, onto a stack that each line empties.
#[inline(never)]
fn shift_all<E>(triples: impl Iterator<Item = Result<(usize, Token, usize), E>>) -> u64 {
    let (mut stack, mut sum) = (Vec::new(), 0);
    for triple in triples.flatten() {
        stack.push(triple);
        if triple.1 == Token::Newline {
            sum = digest(sum, Some(black_box(&stack).len() as u64), stack[0].0..triple.2);
            stack.clear();
        }
    }
    sum
}
