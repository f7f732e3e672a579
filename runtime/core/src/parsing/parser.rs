//! A lexer for recursive descent, which remembers what was asked of the next token.

use core::fmt;

use super::kind::{HasKind, Kind, KindOrSet};
use super::syntax_error::SyntaxError;
use crate::lexer::bookmark::{Bookmark, Spot};
use crate::lexer::run::{self, Runner};
use crate::lexer::types::{ErrorOf, ExtrasOf, Generated, Item, Lexer, SourceOf};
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
    pub(super) lexer: Lexer<'s, T>,
    /// Whether the lexer has read the next item. Only then do the fields below mean anything.
    has_peeked: bool,
    /// The next item, and its kind if it is a token.
    pub(super) item: Item<'s, T>,
    kind: Option<T::Kind>,
    /// If that item is an error: the index of the variant whose broken token it is.
    pub(super) broken: Option<usize>,
    /// Where the lexer stood before it, which is at the last token taken.
    before: Bookmark<'s, T>,
    /// The place of an item that `lexer_mut` could not give back, since the lexer may then leave it.
    kept: Option<Spot<'s, SourceOf<'s, T>>>,
    expected: SetOf<T>,
    expects_end: bool,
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

/// One call of the lexer's `next`, which also notes whether an error is a broken token.
struct Reading<'a, 's, T: Generated<'s>> {
    lexer: &'a mut Lexer<'s, T>,
    broken: &'a mut Option<usize>,
}

impl<'s, T: Generated<'s>> Runner<'s, T> for Reading<'_, 's, T> {
    type Output = Item<'s, T>;

    #[inline(always)]
    fn lexer(&mut self) -> &mut Lexer<'s, T> {
        self.lexer
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn act(&mut self, action: u32) -> Option<Item<'s, T>> {
        let item = run::perform(self.lexer, action);
        if let Some(Some(Err(_))) = item {
            *self.broken = self.lexer.broken(action).map(|(variant, _)| variant);
        }
        item
    }

    #[inline(always)]
    fn emit(&mut self, item: Item<'s, T>) -> Item<'s, T> {
        item
    }
}

impl<'s, T: Generated<'s> + HasKind> Parser<'s, T> {
    /// Starts where `lexer` stands.
    #[inline]
    pub fn new(lexer: Lexer<'s, T>) -> Self {
        Self {
            before: Bookmark::new(&lexer),
            lexer,
            has_peeked: false,
            item: None,
            kind: None,
            broken: None,
            kept: None,
            expected: Default::default(),
            expects_end: false,
        }
    }

    /// The kind of the next token, which is `None` at the end and at a lexical error.
    #[inline(always)]
    pub fn peek(&mut self) -> Option<T::Kind> {
        if self.has_peeked { self.kind } else { self.look_ahead() }
    }

    /// One copy of the scanner serves all the places where a parser only tests a token.
    #[inline(never)]
    fn look_ahead(&mut self) -> Option<T::Kind> {
        self.advance(|_| false);
        self.kind
    }

    /// Reads the next item. It returns a token that is `wanted`, and keeps any other as peeked.
    #[inline(always)]
    fn advance(&mut self, wanted: impl Fn(T::Kind) -> bool) -> Option<T> {
        let spot = self.before.prepare(&mut self.lexer);
        if Bookmark::<T>::MAY_FAIL {
            self.kept = None;
        }
        loop {
            let item = run::next(&mut Reading { lexer: &mut self.lexer, broken: &mut self.broken });
            let kind = item.as_ref().and_then(|item| item.as_ref().ok()).map(T::kind);
            match (kind, item) {
                (Some(kind), _) if kind.is_trivia() => {}
                (Some(kind), Some(Ok(token))) if wanted(kind) => return Some(token),
                (_, item) => {
                    (self.item, self.kind, self.has_peeked) = (item, kind, true);
                    (self.expected, self.expects_end) = Default::default();
                    self.before.keep(spot, &self.lexer);
                    return None;
                }
            }
        }
    }

    /// The span of the next token or error. At the end it is empty.
    #[inline]
    pub fn peek_span(&mut self) -> Span {
        self.peek();
        self.kept().map_or(self.lexer.place.span(), Spot::span)
    }

    #[inline(always)]
    fn kept(&self) -> Option<&Spot<'s, SourceOf<'s, T>>> {
        self.kept.as_ref().filter(|_| Bookmark::<T>::MAY_FAIL)
    }

    /// The place of the last token taken, if the lexer is no longer there.
    #[inline(always)]
    fn taken(&self) -> Option<&Spot<'s, SourceOf<'s, T>>> {
        if self.has_peeked { Some(&self.before.spot) } else { self.kept() }
    }

    /// Whether the next token is of this kind.
    #[inline(always)]
    pub fn at(&mut self, kind: impl KindOrSet<T::Kind>) -> bool {
        let is_there = self.peek().is_some_and(|next| kind.__has(next));
        if !is_there {
            kind.__add_to(&mut self.expected);
        }
        is_there
    }

    /// Takes the next token if it is of this kind.
    #[inline(always)]
    pub fn eat(&mut self, kind: impl KindOrSet<T::Kind>) -> Option<T> {
        if self.at(kind) { self.take()?.ok() } else { None }
    }

    /// Takes the item that has been peeked.
    #[inline(always)]
    fn take(&mut self) -> Item<'s, T> {
        self.has_peeked = false;
        self.item.take()
    }

    /// Takes the next token, which must be of this kind.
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
        let token = if self.has_peeked { None } else { self.advance(|next| kind.__has(next)) };
        token.or_else(|| self.eat(kind)).ok_or_else(|| self.unexpected())
    }

    /// Checks that nothing follows but trivia and the token of `#[lexer(end)]`.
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
            None => self.item.is_none(),
        }
    }

    /// The error for the next token, with all that was asked for there. It takes nothing.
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
            found: self.item.as_ref().map(|item| item.as_ref().map(T::kind).map_err(Clone::clone)),
            show: T::__SHOW_ERROR,
        }
    }

    /// Takes tokens and errors up to one of these kinds, or up to the end, to go on after a mistake.
    /// [`recover`](crate::ParserExt::recover) does that without losing errors or stopping inside brackets.
    pub fn skip_to(&mut self, kinds: impl KindOrSet<T::Kind>) {
        while !self.is_at_end() && !self.kind.is_some_and(|next| kinds.__has(next)) {
            self.take();
        }
    }

    /// The span of the last token taken.
    #[inline]
    pub fn span(&self) -> Span {
        self.taken().map_or_else(|| self.lexer.place.span(), Spot::span)
    }

    /// The text of the last token taken.
    #[inline]
    pub fn slice(&self) -> &'s SourceOf<'s, T> {
        self.taken().map_or_else(|| self.lexer.place.slice(self.lexer.source), Spot::slice)
    }

    /// The lexer, which may have read a token that was only peeked.
    pub fn lexer(&self) -> &Lexer<'s, T> {
        &self.lexer
    }

    /// The lexer, at the last token taken. A token that was only peeked is given back first, with the
    /// trivia before it, so that a change of mode applies to it.
    ///
    /// What that token did to the modes is undone. So is what callbacks did to extras that are
    /// `Clone`, take at most 128 bytes, own no memory and refer to no cell.
    ///
    /// Other extras cannot be restored. If a callback that may use them ran for the peeked token, or
    /// for a skip or trivia before it, that token is kept and still comes next. The lexer then stands
    /// after it, and a change applies to the token that follows. Such a callback is any function, and
    /// any closure that does more with its lexer than to look at the input and extend the token.
    pub fn lexer_mut(&mut self) -> &mut Lexer<'s, T> {
        let is_final =
            Bookmark::<T>::MAY_FAIL && (self.lexer.has_used_extras || self.kept.is_some());
        if !self.has_peeked || (is_final && self.item.is_none()) {
            // The lexer will find the end again, unless it is moved.
            (self.has_peeked, self.kept) = (false, None);
        } else if is_final {
            self.kept.get_or_insert(Spot::new(self.lexer.source, &self.lexer.place));
        } else {
            self.take();
            self.before.restore(&mut self.lexer);
        }
        &mut self.lexer
    }

    /// Marks this place, by copying the lexer.
    pub fn checkpoint(&self) -> ParserCheckpoint<'s, T>
    where
        Self: Clone,
    {
        ParserCheckpoint(self.clone())
    }

    /// Goes back to a checkpoint, with the extras and the modes of that time.
    pub fn rewind(&mut self, mut checkpoint: ParserCheckpoint<'s, T>) {
        checkpoint.0.lexer.learn_from(&self.lexer);
        *self = checkpoint.0;
    }
}

impl<'s, T: Generated<'s> + HasKind> Iterator for Parser<'s, T> {
    type Item = Result<T, ErrorOf<'s, T>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.peek();
        // The end is not taken, so that `span` stays that of the last token.
        if self.item.is_some() { self.take() } else { None }
    }
}

impl<'s, T: Generated<'s> + HasKind + Clone> Clone for Parser<'s, T>
where
    ExtrasOf<'s, T>: Clone,
    ErrorOf<'s, T>: Clone,
{
    fn clone(&self) -> Self {
        Self {
            lexer: self.lexer.clone(),
            item: self.item.clone(),
            before: self.before.clone(),
            kept: self.kept.clone(),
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
