//! The loop around the generated code: find a match, then act on it.
//!
//! This is inlined into each caller of `next`, and is kept small, so that an adapter around it is
//! inlined too. An item then never passes through memory. The scan is a function, which
//! the optimizer inlines as well where there is one caller.

use super::Lexer;
use super::carry::{NO_ACTION, heed_blanks, join};
use super::generated::{Generated, Parts};
use super::modes::Modes;
use super::outcome::Outcome;
use crate::engine::STARVED;
use crate::engine::exits::mismatch_kind;
use crate::engine::hint::cold_path;
use crate::text::error::{Error, ErrorKind};

/// What `next` returns.
pub type Item<'s, T> = Option<Result<T, <T as Parts<'s>>::__Error>>;

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn next<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
    if let [carry] = lexer.carry.as_mut() {
        carry.unpark(&mut lexer.place);
    }
    loop {
        let found = find(lexer, lexer.source.as_ref());
        let Some(action) = join(lexer, found) else { continue };
        if action < T::SKIP {
            return Some(Ok(T::__unit(action)));
        } else if T::SKIPS && action == T::SKIP {
            continue;
        } else if T::LAST_SLICE > T::SKIP && action <= T::LAST_SLICE {
            return Some(Ok(T::__slice(action, lexer.place.slice(lexer.source))));
        } else if T::LAST_ACTION == T::LAST_SLICE || action > T::LAST_ACTION {
            cold_path();
            return if action == STARVED { at_end(lexer) } else { mismatch(lexer, action) };
        } else if let Some(item) = T::__act(lexer, action) {
            return item;
        }
    }
}

/// Scans `bytes`, a first part of the source, by generated code. Sets the span, and gives the action.
#[inline(always)]
pub(crate) fn find<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>, bytes: &[u8]) -> u32 {
    let action = T::SCAN(bytes, &mut lexer.place, &mut lexer.doomed, lexer.modes.entry());
    heed_blanks(lexer.carry.as_mut(), &mut lexer.place, action)
}

/// The item after the last certain token.
#[inline(always)]
pub(crate) fn at_end<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
    if T::Modes::HAS_STACK && !lexer.place.frame.is_partial() && lexer.modes.take_unclosed() {
        let error = lexer.place.fail(ErrorKind::Unclosed);
        return failure(lexer, error);
    }
    if let ([carry], true) = (lexer.carry.as_mut(), lexer.place.is_partial()) {
        carry.park(&mut lexer.place);
    } else if T::END != NO_ACTION && !lexer.place.is_partial() && lexer.place.take_end() {
        return Some(Ok(T::__unit(T::END)));
    }
    None
}

/// The error where no rule matches.
#[inline(always)]
pub(crate) fn mismatch<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>, action: u32) -> Item<'s, T> {
    failure(lexer, Error::new(mismatch_kind(action), lexer.place.span()))
}

#[inline(always)]
fn failure<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>, error: Error) -> Item<'s, T> {
    Some(Err(T::__make_error(lexer, error)))
}

/// Acts on a match's outcome and changes the mode. `None` means to go on with the next match.
#[inline]
pub fn settle<'s, T: Generated<'s>>(
    lexer: &mut Lexer<'s, T>,
    outcome: Outcome<T, T::__Error>,
    change_mode: impl FnOnce(&mut Lexer<'s, T>) -> Result<(), Error>,
) -> Option<Item<'s, T>> {
    let token = match outcome {
        Outcome::Emit(token) => Some(token),
        Outcome::Skip => None,
        Outcome::Fail(_) if lexer.place.frame.excuses_failure() => return Some(None),
        Outcome::Fail(Some(error)) => return Some(Some(Err(error))),
        Outcome::Fail(None) => return Some(failure(lexer, lexer.place.error())),
    };
    if let Err(error) = change_mode(lexer) {
        return Some(failure(lexer, error));
    }
    Some(Some(Ok(token?)))
}
