//! The one loop around the generated code: find a match, then act on it.
//!
//! `next`, streams and `Tokens` are each a [`Runner`] of it. It is inlined into each caller of `next`,
//! and is kept small, so that an adapter around it is inlined too. An item then never passes through
//! memory. The scan is a function, which the optimizer inlines as well where there is one caller.

use core::iter::FusedIterator;
use core::ops::ControlFlow::{self, Break, Continue};

use super::carry::{Held, State};
use super::context::pass_item;
use super::keeping::plain_token;
use super::modes::Modes;
use super::outcome::Outcome;
use super::sight::{REST, SHORT};
use super::types::shown::Lex;
use super::types::{ErrorOf, Finale, Generated, Item, Lexer};
use crate::engine::classes::past_symbol;
use crate::engine::entry::Situation;
use crate::engine::hint::cold_path;
use crate::engine::input::Input;
use crate::engine::trailing::{Split, head_end};
use crate::engine::{INCOMPLETE, NO_ACTION, STARVED, UNEXPECTED};
use crate::text::error::ErrorKind;
use crate::text::source::Sealed;

/// What differs between the users of the loop.
pub(crate) trait Runner<'s, T: Generated<'s>> {
    type Output;

    fn lexer(&mut self) -> &mut Lexer<'s, T>;

    /// Sets the span of the next match and gives its action. `None` means to ask again.
    fn find(&mut self) -> ControlFlow<Self::Output, Option<u32>>;

    /// Calls [`perform`] for an action that hands the lexer to the user's code. That may leave any
    /// lexer in its place, over any text, and may panic.
    fn guard(&mut self, action: u32) -> Option<Item<'s, T>>;

    fn give(&mut self, item: Item<'s, T>) -> Self::Output;

    /// Gives a variant that holds nothing, or the slice.
    #[inline(always)]
    fn give_plain(&mut self, action: u32) -> Self::Output {
        let token = self.lexer().plain_token(action);
        self.give(Some(Ok(token)))
    }
}

/// Lexes one item.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn next<'s, T: Generated<'s>, R: Runner<'s, T>>(runner: &mut R) -> R::Output {
    loop {
        let found = match runner.find() {
            Continue(Some(found)) => found,
            Continue(None) => continue,
            Break(output) => return output,
        };
        let lexer = runner.lexer();
        let Some(action) = lexer.join(found) else { continue };
        let is_skip = T::__SKIPS && action == T::__SKIP;
        if action < T::__FIRST_CALL && !is_skip {
            lexer.pass_action(action);
            return runner.give_plain(action);
        } else if is_skip {
            continue;
        } else if let Some(item) = runner.guard(action) {
            pass_item(runner.lexer(), &item);
            return runner.give(item);
        }
    }
}

/// Whether [`perform`] may hand the lexer to the user's code, or cut off a tail.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn calls_back<'s, T: Generated<'s>>(action: u32) -> bool {
    !T::__MAKES_ERRORS_ALONE
        || (T::__INSERTS && action == STARVED)
        || (action > T::__LAST_CHANGE && action <= T::__LAST_ACTION)
}

/// The one door to callbacks, error callbacks and conversions. `None` means to go on with the next match.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn perform<'s, T: Generated<'s>>(
    lexer: &mut Lexer<'s, T>,
    mut action: u32,
) -> Option<Item<'s, T>> {
    if T::__INSERTS && action == STARVED && !lexer.place.is_partial() {
        action = lexer.insertion(true).map_or(STARVED, |action| lexer.insert(action));
    }
    if T::__LAST_ACTION > T::__LAST_SLICE && action <= T::__LAST_ACTION {
        return T::__act(lexer, action);
    }
    cold_path();
    let error = if action != STARVED {
        lexer.place.fail(if action & 1 == UNEXPECTED & 1 {
            ErrorKind::Unexpected
        } else {
            ErrorKind::Incomplete
        })
    } else if size_of::<T::__Modes>() > 0 && !lexer.place.is_partial() && lexer.modes.close() {
        lexer.place.fail(ErrorKind::Unclosed)
    } else {
        return Some(lexer.after_last().map(Ok));
    };
    Some(Some(Err(T::__make_error(lexer, error))))
}

/// The plain lexer is its own runner.
#[doc(hidden)]
impl<'s, T: Generated<'s>> Runner<'s, T> for Lexer<'s, T> {
    type Output = Item<'s, T>;

    #[inline(always)]
    fn lexer(&mut self) -> &mut Self {
        self
    }

    #[inline(always)]
    fn find(&mut self) -> ControlFlow<Self::Output, Option<u32>> {
        Continue(Some(self.insert_or_find()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn guard(&mut self, action: u32) -> Option<Item<'s, T>> {
        perform(self, action)
    }

    #[inline(always)]
    fn give(&mut self, item: Item<'s, T>) -> Item<'s, T> {
        item
    }
}

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, ErrorOf<'s, T>>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        next(self)
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Lexer<'s, T> {}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Sets the span of the next insertion or match in the whole source, and gives its action.
    #[inline(always)]
    pub(crate) fn insert_or_find(&mut self) -> u32 {
        match self.insertion(false) {
            Some(action) => self.insert(action),
            None => self.find_match(self.source.as_ref(), self.situation()),
        }
    }

    /// The token of an action up to `__LAST_SLICE`, for the current span.
    #[inline(always)]
    pub(crate) fn plain_token(&self, action: u32) -> T {
        plain_token(action, || T::__text(self.place.slice(self.source)))
    }

    /// Sets the empty span of an insertion.
    #[inline(always)]
    pub(crate) fn insert(&mut self, action: u32) -> u32 {
        self.place.move_to(self.place.end);
        action
    }

    /// Scans `bytes`, a first part of the source, by generated code. Sets the span, and gives the action.
    #[inline(always)]
    pub(crate) fn find_match(&mut self, bytes: &[u8], situation: Situation) -> u32 {
        if let [carry] = self.carry.as_mut() {
            carry.state.unpark(&mut self.place);
        }
        let action = T::__SCAN(bytes, &mut self.place, &mut self.doomed, situation);
        let [carry] = self.carry.as_mut() else { return action };
        carry.state.heed_blanks(&mut self.place, action)
    }

    /// Joins what the scan gave to the held text. `None` if it is held too, and the scan is to go on.
    #[inline(always)]
    fn join(&mut self, action: u32) -> Option<u32> {
        let ([carry], place) = (self.carry.as_mut(), &mut self.place) else { return Some(action) };
        let held = carry.state.held();
        if action > T::__LAST_SLICE && held.is_none() && place.is_partial() {
            carry.modes_before.copy_from(&self.modes);
        }
        let fallback =
            T::__FALLBACKS.get(self.modes.number()).copied().filter(|&it| it != NO_ACTION);
        if let (UNEXPECTED | INCOMPLETE, Some(token)) = (action, fallback) {
            let start = held.map_or(place.start, |held| held.start);
            let end = past_symbol(T::__Source::IS_TEXT, self.source.as_ref(), place.start);
            carry.state = State::Holding(Held { start, end, fallback });
            place.move_to(end);
            // It comes before whatever ends it.
            self.pass_action(token);
            return None;
        }
        carry.match_start = place.start;
        let Some(held) = held.filter(|_| action != STARVED || !place.is_partial()) else {
            return Some(action);
        };
        carry.state = State::Empty;
        place.start = held.start;
        if held.fallback.is_some() {
            // What ended it is scanned again, as the next token.
            self.give_back(held.end);
        }
        held.fallback.or(Some(if action == STARVED { INCOMPLETE } else { action }))
    }

    /// What comes after the last certain item.
    #[inline(always)]
    fn after_last(&mut self) -> Option<T> {
        self.notice(SHORT);
        if self.place.is_partial() {
            if let [carry] = self.carry.as_mut() {
                carry.state.park(&mut self.place);
            }
        } else if T::__END != NO_ACTION
            && core::mem::replace(&mut self.finale, Finale::Ended) != Finale::Ended
        {
            return Some(T::__unit(self.insert(T::__END)));
        }
        None
    }

    /// Goes back before a match that more input must decide after all.
    #[cold]
    pub(crate) fn put_off<V>(&mut self) -> Option<V> {
        self.give_back(self.match_start());
        if self.place.start < self.place.end {
            hold(self);
        }
        self.after_last();
        None
    }

    /// Where the current token's own match starts.
    #[inline(always)]
    pub(crate) fn match_start(&self) -> usize {
        self.carry.as_ref().first().map_or(self.place.start, |carry| carry.match_start)
    }
}

/// After a piece of `more`: the current token becomes the start of the next.
#[inline]
pub fn hold<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>) {
    let held = Held { start: lexer.place.start, end: lexer.place.end, fallback: None };
    lexer.carry.as_mut()[0].state = State::Holding(held);
}

/// Cuts the tail of `followed_by` off the current span. `false` if that needs more input.
#[inline]
pub fn cut_tail<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>, split: Split<'_>) -> bool {
    let input = Input::new(lexer.source.as_ref(), lexer.place.frame);
    let end = head_end(T::__table(), &input, lexer.match_start()..lexer.place.end, split);
    end.or_else(|| lexer.put_off()).map(|end| lexer.give_back(end)).is_some()
}

/// Acts on a match's outcome and changes the mode. `None` means to go on with the next match.
#[inline]
pub fn settle<'s, T: Generated<'s>>(
    lexer: &mut Lexer<'s, T>,
    outcome: Outcome<T, T::__Error>,
    change_mode: impl FnOnce(&mut T::__Modes) -> Result<(), ErrorKind>,
) -> Option<Item<'s, T>> {
    let read_ahead = || lexer.sight.is_some_and(|sight| sight.bits() & (REST | SHORT) != 0);
    let kind = match outcome {
        // More input could change that, so it will run again.
        Outcome::Fail(_) if read_ahead() && lexer.run_short() => return Some(None),
        Outcome::Fail(Some(error)) => return Some(Some(Err(error))),
        Outcome::Fail(None) => lexer.place.error().kind(),
        _ => match (change_mode(&mut lexer.modes), outcome) {
            (Err(kind), _) => kind,
            (Ok(()), Outcome::Emit(token)) => return Some(Some(Ok(token))),
            (Ok(()), _) => return None,
        },
    };
    let error = lexer.place.fail(kind);
    Some(Some(Err(T::__make_error(lexer, error))))
}
