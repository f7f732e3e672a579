//! The previous token and the guards, which rules ask about with `after(..)` and `when`.
//!
//! A lexer keeps only the *class* of the previous token. Variants that no rule tells apart share a
//! class, and class 0 also stands for the start of the input, and for an error that no rule names.

use super::modes::Modes;
use super::types::{Generated, Item, Lexer};
use crate::engine::entry::StartCondition;

/// The class of a token that is never the previous one.
pub const TRIVIA: u16 = u16::MAX;

impl<'s, T: Generated<'s>> Lexer<'s, T> {
    /// Calls the guards, and returns what decides which rules are active for the next match.
    #[inline(always)]
    pub(crate) fn start_condition(&self) -> StartCondition {
        let previous =
            if const { T::__GRAMMAR.asks_previous() } { self.modes.previous() } else { 0 };
        StartCondition { mode: self.modes.number(), context: T::__context(previous, &self.extras) }
    }

    /// Makes the token of an action without a callback the previous token.
    #[inline(always)]
    pub(crate) fn remember_action(&mut self, action: u32) {
        if const { T::__GRAMMAR.asks_previous() } {
            self.remember_class(T::__GRAMMAR.previous_classes[action as usize]);
        }
    }

    /// Makes the item of `action` the previous token.
    #[inline(always)]
    pub(crate) fn remember_item(&mut self, item: &Item<'s, T>, action: u32) {
        if let (true, Some(item)) = (const { T::__GRAMMAR.asks_previous() }, item) {
            self.remember_class(match item {
                Ok(token) => token.__class(),
                Err(_) => self.broken(action).map_or(0, |(_, class)| class),
            });
        }
    }

    /// The variant and the class of the broken token, if the error that `action` has just made is one.
    #[inline(always)]
    pub(crate) fn broken(&self, action: u32) -> Option<(usize, u16)> {
        // A token whose change of mode has failed is whole.
        T::__broken(action).filter(|_| !self.place.has_failed_mode_change())
    }

    #[inline(always)]
    fn remember_class(&mut self, class: u16) {
        let is_trivia = const { T::__GRAMMAR.has_trivia } && class == TRIVIA;
        self.modes.set_previous(if is_trivia { self.modes.previous() } else { class });
    }
}

/// Calls a guard. Passing its closure through here gives the parameter its type.
#[inline(always)]
pub fn guard<X>(extras: &X, holds: impl FnOnce(&X) -> bool) -> bool {
    holds(extras)
}
