//! What rules can ask of a lexer's history: the previous token, and guards on the extras. Both choose
//! the entry of the automaton, and decide whether a token is inserted.
//!
//! A guard sees only the extras, and is called while the lexer stands between two matches.

use super::modes::Modes;
use super::types::shown::Lex;
use super::types::{Finale, Generated, Item, Lexer};
use crate::engine::entry::Situation;

/// In place of a class: this token is never the previous one.
pub const TRIVIA: u16 = u16::MAX;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    #[inline(always)]
    pub(crate) fn situation(&self) -> Situation {
        let previous = if T::__PREVIOUS.is_empty() { 0 } else { self.modes.previous() };
        Situation { mode: self.modes.number(), context: T::__context(previous, &self.extras) }
    }

    /// Remembers the token of an action that needs no call.
    #[inline(always)]
    pub(crate) fn pass_action(&mut self, action: u32) {
        if !T::__PREVIOUS.is_empty() {
            self.pass(T::__PREVIOUS[action as usize]);
        }
    }

    /// Remembers the last of several such tokens that is no trivia.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn pass_actions(&mut self, actions: impl DoubleEndedIterator<Item = u32>) {
        if !T::__PREVIOUS.is_empty() {
            let mut classes = actions.map(|action| T::__PREVIOUS[action as usize]);
            self.pass(classes.rfind(|&class| class != TRIVIA).unwrap_or(self.modes.previous()));
        }
    }

    #[inline(always)]
    fn pass(&mut self, class: u16) {
        let is_trivia = T::__HAS_TRIVIA && class == TRIVIA;
        self.modes.set_previous(if is_trivia { self.modes.previous() } else { class });
    }

    /// The action of the first rule that inserts a token here. Those for the end need `is_end`.
    #[inline(always)]
    pub(crate) fn insertion(&self, is_end: bool) -> Option<u32> {
        let is_inside_token = self.carry.as_ref().iter().any(|carry| carry.state.is_holding());
        if !T::__INSERTS || is_inside_token || self.finale == Finale::Ended {
            return None;
        }
        let mut spent = self.modes.spent(self.place.span().end)?;
        if self.finale == Finale::Inserted {
            spent = u64::MAX;
        }
        T::__insertion(self.modes.number(), self.modes.previous(), spent, &self.extras, is_end)
    }
}

/// Remembers an item as the previous token.
#[inline(always)]
pub(crate) fn pass_item<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>, item: &Item<'s, T>) {
    if let (false, Some(item)) = (T::__PREVIOUS.is_empty(), item) {
        lexer.pass(item.as_ref().map_or(0, T::__class));
    }
}

/// Calls a guard, whose parameter gets its type from here.
#[inline(always)]
pub fn guard<X>(extras: &X, holds: impl FnOnce(&X) -> bool) -> bool {
    holds(extras)
}

/// Keeps the rule with this bit from inserting its token here again.
#[inline(always)]
pub fn spend<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>, rule: u64) {
    lexer.modes.spend(lexer.place.span().end, rule);
}
