//! The one loop around the generated code: find a match, then act on it.
//!
//! `next`, streams and `Tokens` are each a [`Runner`] of it. It is inlined into each caller of `next`,
//! and is kept small, so that an adapter around it is inlined too. An item then never passes through
//! memory. The scan is a function, which the optimizer inlines as well where there is one caller.

use core::iter::FusedIterator;

use super::layout::Arrival;
use super::modes::Modes;
use super::outcome::Outcome;
use super::prefix::{Prefix, PrefixState};
use super::reads::NEEDED_INPUT;
use super::reason::Reason;
use super::stored::simple_token;
use super::trial::Trial;
use super::types::{EndState, ErrorOf, Generated, Item, Lexer};
use crate::engine::classes::past_symbol;
use crate::engine::entry::StartCondition;
use crate::engine::hint::cold_path;
use crate::engine::input::Input;
use crate::engine::trailing::{Split, head_end};
use crate::engine::{EXHAUSTED, INCOMPLETE, NO_ACTION, UNEXPECTED, error_kind};
use crate::text::detail::Detail;
use crate::text::diagnostic::Finding;
use crate::text::error::ErrorKind;
use crate::text::source::Sealed;

/// What differs between the users of the loop: where matches come from, what surrounds the user's
/// code, and where items go.
pub(crate) trait Runner<'s, T: Generated<'s>> {
    type Output;

    fn lexer(&mut self) -> &mut Lexer<'s, T>;

    /// Sets the span of the next match and returns its action. `None` means to ask again, unless the
    /// runner has an [`interruption`](Self::interruption).
    #[inline(always)]
    fn find(&mut self) -> Option<u32> {
        Some(self.lexer().find::<false>())
    }

    /// What to return in place of an item, if `find` cannot go on.
    ///
    /// In one enum with the action, an item would be written in pieces of the action's size, and
    /// reading those back as one stalls the processor.
    #[inline(always)]
    fn interruption(&mut self) -> Option<Self::Output> {
        None
    }

    /// Calls [`perform`]. The user's code may then panic, or put any other lexer in place of this
    /// one, even over another text. A runner must stay sound in both cases.
    fn act(&mut self, action: u32) -> Option<Item<'s, T>>;

    fn emit(&mut self, item: Item<'s, T>) -> Self::Output;

    /// Emits a variant that holds nothing, or the slice.
    #[inline(always)]
    fn emit_simple(&mut self, action: u32) -> Self::Output {
        let token = self.lexer().simple_token(action);
        self.emit(Some(Ok(token)))
    }
}

/// Lexes one item.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn next<'s, T: Generated<'s>, R: Runner<'s, T>>(runner: &mut R) -> R::Output {
    rounds::<T, R, false, false>(runner)
}

/// The same on a whole text, for a function that runs once for each token. With no loop and no states
/// inlined into it, that sets up no constants and saves few registers.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn next_once<'s, T: Generated<'s>, R: Runner<'s, T>>(runner: &mut R) -> R::Output {
    rounds::<T, R, true, true>(runner)
}

/// Goes on after a skip. As a result, the item would pass through memory on the common path too.
#[inline(never)]
fn again<'s, T: Generated<'s>, R: Runner<'s, T>>(runner: &mut R, output: &mut Option<R::Output>) {
    *output = Some(rounds::<T, R, false, true>(runner));
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn rounds<'s, T: Generated<'s>, R: Runner<'s, T>, const ONCE: bool, const CALLS: bool>(
    runner: &mut R,
) -> R::Output {
    let mut is_first = true;
    loop {
        if ONCE && !core::mem::take(&mut is_first) {
            let mut output = None;
            again(runner, &mut output);
            return output.unwrap_or_else(|| unreachable!());
        }
        let found = if CALLS { Some(runner.lexer().find::<true>()) } else { runner.find() };
        let Some(found) = found else {
            let Some(output) = runner.interruption() else { continue };
            return output;
        };
        let lexer = runner.lexer();
        let arrival = if const { T::__LAYOUT.precedes_tokens() } {
            lexer.arrive(found)
        } else {
            Arrival::Passes
        };
        if const { T::__LAYOUT.precedes_tokens() } && arrival == Arrival::Waits {
            continue;
        }
        let Some(action) = lexer.join_prefix(found) else { continue };
        let is_simple = action < const { T::__GRAMMAR.first_complex() };
        let mut plain = if is_simple { action } else { lexer.without_change(action) };
        let is_skip = const { T::__GRAMMAR.has_skips } && plain == const { T::__GRAMMAR.skip };
        if plain < const { T::__GRAMMAR.first_complex() } && !is_skip {
            if const { T::__LAYOUT.has_lines() } && !lexer.lay_out_action(action) {
                if const { T::__LAYOUT.otherwise == NO_ACTION } {
                    continue;
                }
                plain = T::__LAYOUT.otherwise;
            }
            lexer.remember_action(plain);
            return runner.emit_simple(plain);
        } else if is_skip {
        } else if let Some(mut item) =
            match const { T::__LAYOUT.any.is_called } && arrival == Arrival::OnTrial {
                true => try_action(runner, action),
                false => runner.act(action),
            }
        {
            if const { T::__LAYOUT.has_lines() } && !runner.lexer().lay_out_item(&mut item, action)
            {
                continue;
            }
            runner.lexer().remember_item(&item, action);
            return runner.emit(item);
        }
        if const { T::__LAYOUT.has_lines() } {
            runner.lexer().pass_skip();
        }
    }
}

/// Acts on a match that is on trial. If that is undone, the loop goes on with the next match.
#[inline(never)]
fn try_action<'s, T: Generated<'s>>(
    runner: &mut impl Runner<'s, T>,
    action: u32,
) -> Option<Item<'s, T>> {
    let trial = Trial::begin(runner.lexer());
    runner.act(action).filter(|item| trial.stands(runner.lexer(), action, item))
}

/// Whether [`perform`] may hand the lexer to the user's code for `action`, or move the match's end.
#[inline(always)]
pub(crate) fn calls_back<'s, T: Generated<'s>>(action: u32) -> bool {
    let grammar = T::__GRAMMAR;
    grammar.has_error_callback
        || (grammar.has_insertions && action == EXHAUSTED)
        || (action > grammar.last_mode_change && action <= grammar.last_action)
}

/// Performs any action that does more than make a token, and makes errors. Only this calls
/// callbacks, error callbacks and conversions. `None` means to go on with the next match.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn perform<'s, T: Generated<'s>>(
    lexer: &mut Lexer<'s, T>,
    mut action: u32,
) -> Option<Item<'s, T>> {
    if const { T::__GRAMMAR.has_insertions } && action == EXHAUSTED && !lexer.place.is_partial() {
        action = lexer.due_insertion(true).map_or(EXHAUSTED, |it| lexer.begin_insertion(it));
    }
    if let Some((change, _)) = T::__GRAMMAR.change(action) {
        // The loop has tried this change, and here it fails again.
        cold_path();
        return finish_match(lexer, action, Outcome::Skip, |modes| modes.apply(change));
    } else if const {
        T::__GRAMMAR.last_action as usize
            > T::__GRAMMAR.last_slice as usize + T::__GRAMMAR.changes.len()
    } && action <= const { T::__GRAMMAR.last_action }
    {
        return T::__act(lexer, action);
    }
    if const { T::__LAYOUT.has_lines() } {
        if let Some(item) = lexer.layout_item(action) {
            return Some(Some(item));
        }
    }
    cold_path();
    let (kind, finding) = if action != EXHAUSTED {
        (error_kind(action), lexer.finding_for_scan())
    } else if size_of::<T::__Modes>() > 0 && !lexer.place.is_partial() && lexer.modes.reach_end() {
        (ErrorKind::Unclosed, lexer.finding_for_end())
    } else {
        return Some(lexer.at_end().map(Ok));
    };
    Some(Some(Err(lexer.fail(kind, finding))))
}

/// A lexer over a whole text is its own runner.
#[doc(hidden)]
impl<'s, T: Generated<'s>> Runner<'s, T> for Lexer<'s, T> {
    type Output = Item<'s, T>;

    #[inline(always)]
    fn lexer(&mut self) -> &mut Self {
        self
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn act(&mut self, action: u32) -> Option<Item<'s, T>> {
        perform(self, action)
    }

    #[inline(always)]
    fn emit(&mut self, item: Item<'s, T>) -> Item<'s, T> {
        item
    }
}

impl<'s, T: Generated<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, ErrorOf<'s, T>>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        next(self)
    }
}

impl<'s, T: Generated<'s>> FusedIterator for Lexer<'s, T> {}

impl<'s, T: Generated<'s>> Lexer<'s, T> {
    /// The token of an action that yields nothing but a variant and perhaps the current slice.
    #[inline(always)]
    pub(crate) fn simple_token(&self, action: u32) -> T {
        simple_token(action, || T::__text(self.place.slice(self.source)))
    }

    /// Sets the span of the next match in a whole text, and returns its action.
    #[inline(always)]
    fn find<const CALLS: bool>(&mut self) -> u32 {
        match self.due_insertion(false) {
            Some(action) => self.begin_insertion(action),
            None => self.scan::<CALLS>(self.source.as_ref(), self.start_condition()),
        }
    }

    /// Scans `bytes`, a first part of the source, by generated code. It sets the span and returns
    /// the action. If it `CALLS` the states, they are never inlined.
    #[inline(always)]
    pub(crate) fn scan<const CALLS: bool>(
        &mut self,
        bytes: &[u8],
        condition: StartCondition,
    ) -> u32 {
        if let [prefix] = self.prefix.as_mut() {
            prefix.state.resume(&mut self.place);
        }
        let origin = self.place.end;
        let mut action = const { T::__SCANS[CALLS as usize] }(
            bytes,
            &mut self.place,
            &mut self.doomed,
            condition,
        );
        // After the scan, so that the optimizer still knows it when a callback returns.
        self.place.error_kind = None;
        if let [prefix] = self.prefix.as_mut() {
            action = prefix.state.end_at_blanks(&mut self.place, action);
        }
        // The scan passes blanks without reporting a skip.
        self.pass_blanks(origin..self.place.start, const { T::__LAYOUT.has_white_blanks });
        action
    }

    /// The action of the current mode's fallback.
    #[inline(always)]
    pub(crate) fn fallback(&self) -> Option<u32> {
        T::__GRAMMAR.fallbacks.get(self.modes.number()).copied().filter(|&it| it != NO_ACTION)
    }

    /// Joins the scan's result to any pending prefix, and returns the action for the whole. `None`
    /// means that a fallback took a character, and the next scan is due.
    #[inline(always)]
    fn join_prefix(&mut self, action: u32) -> Option<u32> {
        if self.prefix.as_ref().is_empty() {
            return Some(action);
        }
        let fallback = self.fallback();
        let (tracker, place) = (&mut self.prefix.as_mut()[0], &mut self.place);
        let pending = tracker.state.pending();
        if action > T::__GRAMMAR.last_slice && pending.is_none() && place.is_partial() {
            tracker.modes_before.copy_from(&self.modes);
        }
        if let (UNEXPECTED | INCOMPLETE, Some(token)) = (action, fallback) {
            let start = pending.map_or(place.start, |prefix| prefix.start);
            let end = past_symbol(T::__Source::IS_TEXT, self.source.as_ref(), place.start);
            tracker.state = PrefixState::Pending(Prefix { start, end, fallback });
            let symbol_start = place.start;
            place.move_to(end);
            self.pass_blanks(symbol_start..end, false);
            // The rule that ends a fallback has the fallback as its previous token.
            self.remember_action(token);
            return None;
        }
        tracker.match_start = place.start;
        let Some(prefix) = pending.filter(|_| action != EXHAUSTED || !place.is_partial()) else {
            return Some(action);
        };
        tracker.state = PrefixState::Empty;
        place.start = prefix.start;
        if prefix.fallback.is_some() {
            // The match that ended the fallback is scanned again, as the next token.
            self.give_back(prefix.end);
        }
        prefix.fallback.or(Some(if action == EXHAUSTED { INCOMPLETE } else { action }))
    }

    /// Stops a partial lexer, or returns the token for the end if that is due.
    #[inline(always)]
    fn at_end(&mut self) -> Option<T> {
        self.record_reads(NEEDED_INPUT);
        if self.place.is_partial() {
            if let [prefix] = self.prefix.as_mut() {
                prefix.state.suspend(&mut self.place);
            }
        } else if const { T::__GRAMMAR.end != NO_ACTION }
            && core::mem::replace(&mut self.end_state, EndState::Ended) != EndState::Ended
        {
            return Some(T::__unit(self.begin_insertion(T::__GRAMMAR.end)));
        }
        None
    }

    /// Goes back before the current match, because more input must decide it after all.
    ///
    /// The optimizer must see the `None`. It would otherwise take this for a skip, keep a loop in a
    /// grammar that has none, and set up all its constants for each token.
    #[inline(always)]
    pub(crate) fn defer<V>(&mut self) -> Option<V> {
        self.undo_match();
        None
    }

    #[cold]
    fn undo_match(&mut self) {
        self.give_back(self.match_start());
        if self.place.start < self.place.end {
            keep_as_prefix(self);
        }
        self.at_end();
    }

    /// If `action` only adds a change of mode to another action, this makes the change and returns the other.
    #[inline(always)]
    fn without_change(&mut self, action: u32) -> u32 {
        if const { T::__GRAMMAR.changes.is_empty() } {
            return action;
        }
        let mut apply = |(change, plain)| {
            self.change_mode(action, |modes| modes.apply(change)).map_or(action, |()| plain)
        };
        // A few changes each get their own code, to which the state that found one can jump.
        macro_rules! by_comparison {
            ($($index:literal)*) => {$(
                if let Some(&entry) = const { T::__GRAMMAR.changes }.get($index) {
                    if action == const { T::__GRAMMAR.last_slice + 1 + $index } {
                        return apply(entry);
                    }
                }
            )*};
        }
        if const { T::__GRAMMAR.changes.len() <= 4 } {
            by_comparison!(0 1 2 3);
            return action;
        }
        T::__GRAMMAR.change(action).map_or(action, apply)
    }

    /// Makes the change of mode of `action`, and records the match as the opener if that is a push.
    #[inline(always)]
    pub(crate) fn change_mode(
        &mut self,
        action: u32,
        change: impl FnOnce(&mut T::__Modes) -> Result<(), ErrorKind>,
    ) -> Result<(), ErrorKind> {
        if const { !T::__GRAMMAR.has_diagnostics } {
            return change(&mut self.modes);
        }
        let before = self.modes.depth();
        change(&mut self.modes)?;
        // An inserted token is no match, and starts where it ends.
        let start = self.match_start().max(self.place.start);
        let offset = self.place.frame.base + start;
        // After any other change this level lies above the top, where it means nothing.
        if let [openers] = self.modes.openers_mut() {
            openers.record(before + 1, Some((action, offset)));
        }
        Ok(())
    }

    /// Where the current token's own match starts, after any prefix.
    #[inline(always)]
    pub(crate) fn match_start(&self) -> usize {
        self.prefix.as_ref().first().map_or(self.place.start, |prefix| prefix.match_start)
    }
}

/// Makes the current token the prefix of the next, as a piece of `more` does.
#[inline]
pub fn keep_as_prefix<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>) {
    let prefix = Prefix { start: lexer.place.start, end: lexer.place.end, fallback: None };
    lexer.prefix.as_mut()[0].state = PrefixState::Pending(prefix);
}

/// Cuts the tail of `followed_by` off the current span. It returns `false` if that needs more input.
#[inline]
pub fn cut_tail<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>, split: Split<'_>) -> bool {
    let input = Input::new(lexer.source.as_ref(), lexer.place.frame);
    let end = head_end(T::__table(), &input, lexer.match_start()..lexer.place.end, split);
    end.or_else(|| lexer.defer()).map(|end| lexer.give_back(end)).is_some()
}

/// Undoes the match if its callback has come short at the end of a partial text, and tells whether it has.
#[cold]
#[inline(never)]
fn defer_if_short<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    let must_wait = lexer.is_left_short()
        // After `seek`, the match may no longer lie in the token.
        && (lexer.place.start..=lexer.place.end).contains(&lexer.match_start());
    if must_wait {
        lexer.undo_match();
    }
    must_wait
}

/// Turns a match's outcome into an item, and changes the mode unless the match has failed. `None`
/// means to go on with the next match. As a call, this costs a grammar with callbacks a tenth of its speed.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn finish_match<'s, T: Generated<'s>>(
    lexer: &mut Lexer<'s, T>,
    action: u32,
    outcome: Outcome<T, Reason<T::__Error>>,
    change_mode: impl FnOnce(&mut T::__Modes) -> Result<(), ErrorKind>,
) -> Option<Item<'s, T>> {
    if lexer.place.error_kind == Some(ErrorKind::Incomplete) && defer_if_short(lexer) {
        return Some(None);
    }
    let (kind, message) = match outcome {
        Outcome::Fail(Some(Reason::Own(error))) => return Some(Some(Err(error))),
        Outcome::Fail(Some(Reason::Message(message))) => {
            (lexer.place.error().kind(), Some(message))
        }
        Outcome::Fail(None) => (lexer.place.error().kind(), None),
        _ => match (lexer.change_mode(action, change_mode), outcome) {
            (Err(kind), _) => (kind, None),
            (Ok(()), Outcome::Emit(token)) => return Some(Some(Ok(token))),
            (Ok(()), _) => return None,
        },
    };
    let message = message.map(|it| it.within(0, lexer.place.slice(lexer.source)));
    let finding = Finding { message, ..Lexer::<T>::finding_for(action, Detail::WHOLE) };
    Some(Some(Err(lexer.fail(kind, finding))))
}
