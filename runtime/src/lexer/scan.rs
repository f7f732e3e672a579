//! The loop around the generated code: find a match, then act on it.
//!
//! This is inlined into each caller of `next`, and is kept small, so that an adapter around it is
//! inlined too. An item then never passes through memory. The scan is a function, which returns two
//! registers, and which the optimizer inlines as well where there is one caller.

use super::Lexer;
use super::lex::Lex;
use super::modes::Modes;
use super::outcome::Outcome;
use crate::engine::doomed::{DoomedSets, Words};
use crate::engine::hint::cold_path;
use crate::engine::input::Input;
use crate::engine::{INCOMPLETE, STARVED, WALK, walk};
use crate::text::error::{Error, ErrorKind};

/// What `next` returns.
pub type Item<'s, T> = Option<Result<T, <T as Lex<'s>>::Error>>;

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn next<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
    loop {
        let mut action = find(lexer, lexer.source.as_ref());
        if T::WALKS && action == WALK {
            action = walk(lexer);
        }
        if action < T::SKIP {
            return Some(Ok(T::__unit(action)));
        } else if action == T::SKIP {
            continue;
        } else if action <= T::LAST_SLICE {
            return Some(Ok(T::__slice(action, lexer.slice())));
        } else if action > T::LAST_ACTION {
            cold_path();
            return if action == STARVED { at_end(lexer) } else { mismatch(lexer, action) };
        } else if let Some(item) = T::__act(lexer, action) {
            return item;
        }
    }
}

/// Scans `bytes`, a first part of the source, by generated code. Sets the span, and gives the action.
#[inline(always)]
pub(crate) fn find<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, bytes: &[u8]) -> u32 {
    let place = &mut lexer.place;
    if lexer.doomed.any() {
        cold_path();
        place.start = place.end;
        return WALK;
    }
    let (action, end) =
        T::SCAN(bytes, place.end, place.frame, lexer.modes.entry(), &mut place.start);
    place.end = end;
    action
}

/// As [`find`], by the walk.
#[cold]
#[inline(never)]
fn walk<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> u32 {
    let input = Input::new(lexer.source.as_ref(), lexer.place.frame);
    let [running, scratch] = &mut [T::Doomed::ZERO; 2];
    let sets = &mut DoomedSets::new(lexer.doomed.as_mut(), running.as_mut(), scratch.as_mut());
    let (action, end) =
        walk::scan(T::__table(), &input, (lexer.modes.entry(), lexer.place.start), sets);
    lexer.place.end = end;
    action
}

/// The item after the last certain token.
#[inline(always)]
pub(crate) fn at_end<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
    if T::Modes::HAS_STACK && !lexer.place.frame.is_partial() && lexer.modes.take_unclosed() {
        lexer.place.fail(ErrorKind::Unclosed);
        return Some(Err(T::__make_error(lexer)));
    }
    lexer.place.frame.run_short();
    None
}

/// The error where no rule matches.
#[inline(always)]
pub(crate) fn mismatch<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, action: u32) -> Item<'s, T> {
    lexer.place.fail(if action == INCOMPLETE {
        ErrorKind::Incomplete
    } else {
        ErrorKind::Unexpected
    });
    Some(Err(T::__make_error(lexer)))
}

/// Acts on a match's outcome and changes the mode. `None` means to go on with the next match.
#[inline]
pub fn settle<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    outcome: Outcome<T, T::Error>,
    change_mode: impl FnOnce(&mut Lexer<'s, T>) -> Result<(), Error>,
) -> Option<Item<'s, T>> {
    let token = match outcome {
        Outcome::Emit(token) => Some(token),
        Outcome::Skip => None,
        Outcome::Fail(_) if lexer.place.frame.excuses_failure() => return Some(None),
        Outcome::Fail(Some(error)) => return Some(Some(Err(error))),
        Outcome::Fail(None) => return Some(Some(Err(T::__make_error(lexer)))),
    };
    if change_mode(lexer).is_err() {
        return Some(Some(Err(T::__make_error(lexer))));
    }
    Some(Some(Ok(token?)))
}
