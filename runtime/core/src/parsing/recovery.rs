//! What a parser needs to look further ahead, and to go on after a mistake.

use super::kind::{HasKind, Kind, KindOrSet};
use super::parser::Parser;
use super::syntax_error::SyntaxError;
use crate::lexer::modes::Modes;
use crate::lexer::types::{ErrorOf, ExtrasOf, Generated};
use crate::text::Span;

/// Deeper than this, `recover` lets any closer close the innermost pair.
const MATCHED_DEPTH: usize = 256;

/// Further methods of [`Parser`], for look-ahead and recovery. Only `Parser` has it.
///
/// ```
/// use maxmunch::{Lexer, Parser, ParserExt};
///
/// #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
/// #[lexer(kinds, skip " ", brackets((Open, Close)))]
/// enum Token {
///     #[token("{")]
///     Open,
///     #[token("}")]
///     Close,
///     #[token(";")]
///     Semicolon,
///     #[regex("[a-z]+")]
///     Name,
/// }
///
/// let mut parser = Parser::new(Token::lexer("a @ { b ; } $ ;"));
/// assert_eq!(parser.peek_nth(2), Some(Token::Open));
/// assert_eq!(parser.expected("a number").to_string(), "expected a number, found name");
///
/// let mut errors = Vec::new();
/// parser.recover(Token::Semicolon, |error| errors.push(error.span()));
/// assert_eq!((errors, parser.peek_span()), (vec![2..3, 12..13], 14..15));
/// ```
pub trait ParserExt<'s, T: Generated<'s> + HasKind>: Sealed {
    /// The kind `n` items past the next, with no trivia counted. As for [`peek`](Parser::peek), which
    /// is `peek_nth(0)`, it is `None` past the end and at a lexical error.
    ///
    /// A copy of the lexer reads those items, so their callbacks run on a copy of the extras. A call compiles
    /// only if those refer to no cell, and are `PartialEq` if they own memory.
    fn peek_nth(&mut self, n: usize) -> Option<T::Kind>
    where
        ExtrasOf<'s, T>: Clone;

    /// The kind of the broken token that stands next, if one does.
    ///
    /// That is an error which a rule of the variant made: its `invalid(..)`, an opener whose closer never
    /// came, or a callback or a conversion that failed. A parser can report it, and then go on as if the
    /// token were whole.
    fn peek_invalid(&mut self) -> Option<T::Kind>;

    /// As [`unexpected`](Parser::unexpected), but its sentence has `what` in place of the list of kinds.
    fn expected(&mut self, what: &'static str) -> SyntaxError<T::Kind, ErrorOf<'s, T>>
    where
        ErrorOf<'s, T>: Clone;

    /// Takes items up to one of these kinds or up to the end, and hands each lexical error to `report`.
    ///
    /// It passes whole pairs of `brackets` and whole blocks, and stops before any closer that it did not open.
    fn recover(&mut self, kinds: impl KindOrSet<T::Kind>, report: impl FnMut(ErrorOf<'s, T>));

    /// What lies between the last token taken that has text and the next, such as a doc comment.
    fn trivia_span(&mut self) -> Span;
}

pub trait Sealed {}

impl<'s, T: Generated<'s> + HasKind> Sealed for Parser<'s, T> {}

impl<'s, T: Generated<'s> + HasKind> ParserExt<'s, T> for Parser<'s, T> {
    fn peek_nth(&mut self, n: usize) -> Option<T::Kind>
    where
        ExtrasOf<'s, T>: Clone,
    {
        const {
            assert!(
                !T::__GRAMMAR.lends_lexer || T::__CAPABILITIES.clones_apart(),
                "`peek_nth` runs callbacks on a clone of the extras, which may share state with them: \
                 derive `PartialEq` for them and keep no cell or lock in them, or use `Tokens`"
            );
        }
        let next = self.peek();
        let Some(between) = n.checked_sub(1) else { return next };
        #[cfg(feature = "alloc")]
        if core::mem::needs_drop::<ExtrasOf<'s, T>>() {
            if core::mem::take(&mut self.ahead.is_changed) {
                self.scout = None;
            }
            let new = || super::scout::Scout::new(self.ahead.lexer.clone(), self.count).into();
            return self.scout.get_or_insert_with(new).after(self.count, between);
        }
        let kinds = self.ahead.lexer.clone().map(|item| item.ok().map(|token| token.kind()));
        kinds.filter(|kind| !kind.is_some_and(Kind::is_trivia)).nth(between)?
    }

    fn peek_invalid(&mut self) -> Option<T::Kind> {
        self.peek();
        Kind::from_index(self.ahead.broken.filter(|_| matches!(self.ahead.item, Some(Err(_))))?)
    }

    #[cold]
    fn expected(&mut self, what: &'static str) -> SyntaxError<T::Kind, ErrorOf<'s, T>>
    where
        ErrorOf<'s, T>: Clone,
    {
        SyntaxError { words: Some(what), ..self.unexpected() }
    }

    fn recover(&mut self, kinds: impl KindOrSet<T::Kind>, mut report: impl FnMut(ErrorOf<'s, T>)) {
        let pairs = T::Kind::__CATALOG.pairs;
        let (mut openers, mut depth) = ([0_u32; MATCHED_DEPTH], 0);
        let mut brackets = 0;
        while !self.is_at_end() {
            let layout = self.ahead.lexer.modes.layout().first();
            let before =
                core::mem::replace(&mut brackets, layout.map_or(0, |it| it.bracket_depth()));
            if let Some(kind) = self.peek() {
                let index = kind.index();
                let is_closed = |&opener: &u32| pairs.contains(&(opener as usize, index));
                if depth == 0 && kinds.__has(kind) {
                    return;
                } else if pairs.iter().any(|pair| pair.0 == index) {
                    if let Some(opener) = openers.get_mut(depth) {
                        *opener = index as u32;
                    }
                    depth += 1;
                } else if pairs.iter().any(|pair| pair.1 == index) {
                    let opened = openers
                        .get(..depth)
                        .map_or_else(|| Some(depth - 1), |it| it.iter().rposition(is_closed));
                    let Some(outer) = opened else { return };
                    depth = outer;
                }
            } else {
                // With `Unclosed`, the layout gives up brackets whose closers will never come.
                depth = depth.saturating_sub(before.saturating_sub(brackets));
            }
            if let Some(Err(error)) = self.next() {
                report(error);
            }
        }
    }

    fn trivia_span(&mut self) -> Span {
        let end = self.peek_span().start;
        // A callback may have moved the lexer back.
        let start = if Self::HAS_EMPTY_TOKENS { self.text_end } else { self.span().end };
        start.min(end)..end
    }
}
