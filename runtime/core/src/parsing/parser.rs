//! A lexer for recursive descent, which remembers what was asked of the next token.

use core::fmt;

use super::kind::{HasKind, Kind, KindOrSet};
use super::syntax_error::SyntaxError;
use crate::lexer::peeking::{Choice, Peeking, lexer_methods};
use crate::lexer::types::{ErrorOf, ExtrasOf, Generated, Lexer, SourceOf};
use crate::text::Span;

type SetOf<T> = <<T as HasKind>::Kind as Kind>::Set;

/// The tokens of an enum with `#[lexer(kinds)]`, for recursive descent.
///
/// It passes trivia, and remembers each kind that was asked for in vain at the next token, so that
/// an error can list them all. Wherever it takes a kind it also takes a set. As an iterator it
/// takes the next token or lexical error, whatever that is.
///
/// ```
/// use maxmunch::{Lexer, Parser};
///
/// #[derive(Lexer, Debug)]
/// #[lexer(kinds(macro = T), skip " ")]
/// enum Token {
///     #[token(",")]
///     Comma,
///     #[token(")")]
///     Close,
///     #[regex("[0-9]+")]
///     #[lexer(name = "a number")]
///     Int(u64),
/// }
///
/// let mut parser = Parser::new(Token::lexer("1 2"));
/// assert!(matches!(parser.expect(TokenKind::Int), Ok(Token::Int(1))));
/// assert!(parser.eat(T![,]).is_none());
/// let error = parser.expect(T![')']).unwrap_err();
/// assert_eq!(error.to_string(), "expected `,` or `)`, found a number");
/// ```
pub struct Parser<'s, T: Generated<'s> + HasKind> {
    pub(super) ahead: Peeking<'s, T>,
    /// The kind of the peeked item, if that is a token.
    kind: Option<T::Kind>,
    /// What has been asked of that item in vain.
    expected: SetOf<T>,
    expects_end: bool,
    /// The end of the last item with text before the peeked one, if some tokens have none.
    pub(super) text_end: usize,
    /// How many items have been read, if the extras own memory. Trivia are not counted.
    pub(super) count: usize,
    #[cfg(feature = "alloc")]
    pub(super) scout: Option<alloc::boxed::Box<super::scout::Scout<'s, T>>>,
}

/// A place to come back to, from [`Parser::checkpoint`]. It holds the extras and the modes too.
///
/// ```
/// # #[derive(maxmunch::Lexer, Clone, Copy)]
/// # #[lexer(kinds)]
/// # enum Token { #[regex("[a-z]")] Letter }
/// let mut parser = maxmunch::Parser::new(Token::lexer("a"));
/// let start = parser.checkpoint();
/// parser.eat(Token::Letter);
/// parser.rewind(start);
/// assert!(parser.at(Token::Letter));
/// ```
pub struct ParserCheckpoint<'s, T: Generated<'s> + HasKind>(Parser<'s, T>);

impl<'s, T: Generated<'s> + HasKind> Parser<'s, T> {
    pub(super) const HAS_EMPTY_TOKENS: bool =
        T::__LAYOUT.has_lines() || T::__GRAMMAR.has_insertions;

    /// Starts where `lexer` stands.
    #[inline]
    pub fn new(lexer: Lexer<'s, T>) -> Self {
        Self {
            text_end: lexer.place.span().end,
            ahead: Peeking::new(lexer),
            kind: None,
            expected: Default::default(),
            expects_end: false,
            count: 0,
            #[cfg(feature = "alloc")]
            scout: None,
        }
    }

    /// The kind of the next token, which is `None` at the end and at a lexical error.
    ///
    /// ```
    /// # #[derive(maxmunch::Lexer, Clone, Copy, Debug, PartialEq)]
    /// # #[lexer(kinds, skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token(",")] Comma }
    /// let mut parser = maxmunch::Parser::new(Token::lexer("a, b"));
    /// assert_eq!((parser.peek(), parser.peek_span()), (Some(Token::Name), 0..1));
    /// ```
    #[inline(always)]
    pub fn peek(&mut self) -> Option<T::Kind> {
        if self.ahead.has_peeked { self.kind } else { self.look_ahead() }
    }

    /// One copy of the scanner serves all the places where a parser only tests a token.
    #[inline(never)]
    fn look_ahead(&mut self) -> Option<T::Kind> {
        self.advance::<true>(|_| false);
        self.kind
    }

    /// Reads the next item. It returns a token that is `wanted`, and keeps any other as peeked.
    #[inline(always)]
    fn advance<const PEEKS: bool>(&mut self, wanted: impl Fn(T::Kind) -> bool) -> Option<T> {
        if const { core::mem::needs_drop::<ExtrasOf<'s, T>>() } {
            self.count = self.count.wrapping_add(1);
        }
        if Self::HAS_EMPTY_TOKENS {
            let last = self.ahead.lexer.place.span();
            self.text_end = if last.is_empty() { self.text_end } else { last.end };
        }
        let mut latest = None;
        let taken = self.ahead.advance::<PEEKS>(|token| match *latest.insert(token.kind()) {
            kind if kind.is_trivia() => Choice::Pass,
            kind if wanted(kind) => Choice::Take,
            _ => Choice::Peek,
        });
        if taken.is_none() {
            self.kind = latest.filter(|_| matches!(self.ahead.item, Some(Ok(_))));
            (self.expected, self.expects_end) = Default::default();
        }
        taken
    }

    /// The span of the next token or error. At the end it is empty.
    #[inline]
    pub fn peek_span(&mut self) -> Span {
        self.peek();
        self.ahead.lexer.place.span()
    }

    /// Whether the next token is of this kind.
    ///
    /// ```
    /// # #[derive(maxmunch::Lexer, Clone, Copy, Debug, PartialEq)]
    /// # #[lexer(kinds, skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token(",")] Comma }
    /// let mut parser = maxmunch::Parser::new(Token::lexer("a, b"));
    /// assert!(parser.at(Token::Name) && !parser.at(Token::Comma));
    /// ```
    #[inline(always)]
    pub fn at(&mut self, kind: impl KindOrSet<T::Kind>) -> bool {
        let is_there = self.peek().is_some_and(|next| kind.__has(next));
        if !is_there {
            kind.__add_to(&mut self.expected);
        }
        is_there
    }

    /// Takes the next token if it is of this kind.
    ///
    /// ```
    /// # #[derive(maxmunch::Lexer, Clone, Copy, Debug, PartialEq)]
    /// # #[lexer(kinds, skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token(",")] Comma }
    /// let mut parser = maxmunch::Parser::new(Token::lexer("a, b"));
    /// assert_eq!(parser.eat(Token::Comma), None);
    /// assert_eq!((parser.eat(Token::Name), parser.slice()), (Some(Token::Name), "a"));
    /// ```
    #[inline(always)]
    pub fn eat(&mut self, kind: impl KindOrSet<T::Kind>) -> Option<T> {
        if self.at(kind) { self.ahead.take()?.ok() } else { None }
    }

    /// Takes the next token, which must be of this kind.
    ///
    /// ```
    /// # #[derive(maxmunch::Lexer, Clone, Copy, Debug, PartialEq)]
    /// # #[lexer(kinds, skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token(",")] Comma }
    /// let mut parser = maxmunch::Parser::new(Token::lexer("a, b"));
    /// assert_eq!(parser.expect(Token::Comma).unwrap_err().to_string(), "expected `,`, found name");
    /// assert!(parser.expect(Token::Name).is_ok());
    /// ```
    ///
    /// # Errors
    ///
    /// If it is not. Nothing is then taken.
    #[inline(always)]
    pub fn expect(
        &mut self,
        kind: impl KindOrSet<T::Kind>,
    ) -> Result<T, SyntaxError<T::Kind, ErrorOf<'s, T>>>
    where
        ErrorOf<'s, T>: Clone,
    {
        // The token is nearly always the right one, and then need not pass through `self`.
        let token = if self.ahead.has_peeked {
            None
        } else {
            self.advance::<false>(|next| kind.__has(next))
        };
        token.or_else(|| self.eat(kind)).ok_or_else(|| self.unexpected())
    }

    /// Checks that nothing follows but trivia and the token of `#[lexer(end)]`.
    ///
    /// ```
    /// # #[derive(maxmunch::Lexer, Clone, Copy, Debug, PartialEq)]
    /// # #[lexer(kinds, skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token(",")] Comma }
    /// let mut parser = maxmunch::Parser::new(Token::lexer("a, b"));
    /// assert!(parser.expect_end().is_err());
    /// parser.nth(2);
    /// assert!(parser.expect_end().is_ok());
    /// ```
    ///
    /// # Errors
    ///
    /// If something does. Nothing is taken in either case.
    pub fn expect_end(&mut self) -> Result<(), SyntaxError<T::Kind, ErrorOf<'s, T>>>
    where
        ErrorOf<'s, T>: Clone,
    {
        if self.is_at_end() {
            return Ok(());
        }
        self.expects_end = true;
        Err(self.unexpected())
    }

    /// Whether [`expect_end`](Self::expect_end) would succeed. Unlike `peek`, it tells the end from a
    /// lexical error.
    pub fn is_at_end(&mut self) -> bool {
        match self.peek() {
            Some(kind) => Some(kind.index()) == T::Kind::__CATALOG.end,
            None => self.ahead.item.is_none(),
        }
    }

    /// The error for the next token, with all that was asked for there. It takes nothing.
    ///
    /// ```
    /// # #[derive(maxmunch::Lexer, Clone, Copy, Debug, PartialEq)]
    /// # #[lexer(kinds, skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token(",")] Comma }
    /// let mut parser = maxmunch::Parser::new(Token::lexer("a, b"));
    /// assert!(!parser.at(Token::Comma));
    /// assert_eq!(parser.unexpected().to_string(), "expected `,`, found name");
    /// ```
    #[cold]
    pub fn unexpected(&mut self) -> SyntaxError<T::Kind, ErrorOf<'s, T>>
    where
        ErrorOf<'s, T>: Clone,
    {
        SyntaxError {
            span: self.peek_span(),
            expected: self.expected,
            expects_end: self.expects_end,
            words: None,
            found: self
                .ahead
                .item
                .as_ref()
                .map(|item| item.as_ref().map(T::kind).map_err(Clone::clone)),
            show: T::__CAPABILITIES.show_error,
        }
    }

    /// Takes tokens and errors up to one of these kinds, or up to the end, to go on after a mistake.
    /// [`recover`](crate::ParserExt::recover) does that without losing errors or stopping inside brackets.
    ///
    /// ```
    /// # #[derive(maxmunch::Lexer, Clone, Copy, Debug, PartialEq)]
    /// # #[lexer(kinds, skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token(",")] Comma }
    /// let mut parser = maxmunch::Parser::new(Token::lexer("a, b"));
    /// parser.skip_to(Token::Comma);
    /// assert_eq!(parser.peek_span(), 1..2);
    /// ```
    pub fn skip_to(&mut self, kinds: impl KindOrSet<T::Kind>) {
        while !self.is_at_end() && !self.kind.is_some_and(|next| kinds.__has(next)) {
            self.ahead.take();
        }
    }

    /// The span of the last token taken.
    #[inline]
    pub fn span(&self) -> Span {
        self.ahead.span()
    }

    /// The text of the last token taken.
    #[inline]
    pub fn slice(&self) -> &'s SourceOf<'s, T> {
        self.ahead.slice()
    }

    lexer_methods!();

    /// Marks this place, by copying the lexer.
    pub fn checkpoint(&self) -> ParserCheckpoint<'s, T>
    where
        Self: Clone,
    {
        ParserCheckpoint(self.clone())
    }

    /// Goes back to a checkpoint, with the extras and the modes of that time.
    pub fn rewind(&mut self, mut checkpoint: ParserCheckpoint<'s, T>) {
        let Self { ref mut ahead, kind, expected, expects_end, text_end, .. } = checkpoint.0;
        self.text_end = text_end;
        self.ahead.rewind(ahead);
        (self.kind, self.expected, self.expects_end) = (kind, expected, expects_end);
    }
}

impl<'s, T: Generated<'s> + HasKind> Iterator for Parser<'s, T> {
    type Item = Result<T, ErrorOf<'s, T>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.peek();
        // The end is not taken, so that `span` stays that of the last token.
        if self.ahead.item.is_some() { self.ahead.take() } else { None }
    }
}

impl<'s, T: Generated<'s> + HasKind + Clone> Clone for Parser<'s, T>
where
    ExtrasOf<'s, T>: Clone,
    ErrorOf<'s, T>: Clone,
{
    fn clone(&self) -> Self {
        Self {
            ahead: self.ahead.clone(),
            #[cfg(feature = "alloc")]
            scout: None,
            ..*self
        }
    }
}

impl<'s, T: Generated<'s> + HasKind> Clone for ParserCheckpoint<'s, T>
where
    Parser<'s, T>: Clone,
{
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Generated<'s> + HasKind> fmt::Debug for Parser<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").field("span", &self.span()).finish_non_exhaustive()
    }
}

impl<'s, T: Generated<'s> + HasKind> fmt::Debug for ParserCheckpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ParserCheckpoint").field(&self.0).finish()
    }
}
