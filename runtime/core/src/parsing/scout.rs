//! A copy of a parser's lexer that stays ahead of it, for `peek_nth`.
//!
//! A new copy for each call would copy the extras each time, and those may grow with the input.

use alloc::collections::VecDeque;

use super::kind::{HasKind, Kind};
use crate::lexer::types::{Generated, Lexer};

pub(super) struct Scout<'s, T: Generated<'s> + HasKind> {
    lexer: Lexer<'s, T>,
    /// The number of the item before `kinds`, where trivia are not counted.
    behind: usize,
    /// The kinds that it has read and the parser has not. An error has none.
    kinds: VecDeque<Option<T::Kind>>,
}

impl<'s, T: Generated<'s> + HasKind> Scout<'s, T> {
    /// `lexer` has read the item with this `number`.
    pub fn new(lexer: Lexer<'s, T>, number: usize) -> Self {
        Self { lexer, behind: number, kinds: VecDeque::new() }
    }

    /// The kind that follows the item with this `number`, with so many `between`.
    pub fn after(&mut self, number: usize, between: usize) -> Option<T::Kind> {
        loop {
            if self.behind != number && self.kinds.pop_front().is_some() {
                self.behind = self.behind.wrapping_add(1);
            } else if let Some(&kind) = self.kinds.get(between) {
                return kind;
            } else {
                let kind = self.lexer.next()?.ok().map(|token| token.kind());
                self.kinds.extend((!kind.is_some_and(Kind::is_trivia)).then_some(kind));
            }
        }
    }
}
