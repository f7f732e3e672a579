//! The loop around the generated code: find a match, then act on it.
//!
//! Only what most tokens need is inlined into each caller of `next`: blanks, one-byte tokens and
//! tokens without a callback. The states and the other actions are functions, which the optimizer
//! inlines as well where there is one caller.

use crate::engine::{NO_ACTION, STARVED};
use crate::modes::Modes;
use crate::outcome::Outcome;
use crate::{Error, ErrorKind, Lex, Lexer};

/// What `next` returns.
pub type Item<'s, T> = Option<Result<T, <T as Lex<'s>>::Error>>;

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn next<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
    loop {
        let scanner = &lexer.scanner;
        let (mut action, start, end) =
            T::__find(scanner, &lexer.modes, scanner.window, scanner.end);
        (lexer.scanner.start, lexer.scanner.end) = (start, end);
        if action >= STARVED {
            core::hint::cold_path();
            if start == lexer.scanner.bytes.len() && !T::Modes::HAS_STACK {
                return None;
            }
            let (entry, doomed) = (lexer.modes.entry(), lexer.doomed.as_mut());
            action = lexer.scanner.walk(T::__table(), entry, doomed, action == STARVED);
            if action == NO_ACTION {
                return no_token(lexer);
            }
        }
        if action < T::SKIP {
            return Some(Ok(T::__unit(action)));
        } else if action == T::SKIP {
            continue;
        } else if action <= T::LAST_SLICE {
            return Some(Ok(T::__slice(action, lexer.slice())));
        } else if let Some(item) = T::__act(lexer, action) {
            return item;
        }
    }
}

/// The item after [`NO_ACTION`]: an error, or nothing at the end of what there is.
#[inline]
fn no_token<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
    let scanner = &mut lexer.scanner;
    if scanner.start == scanner.end {
        let finished = scanner.end == scanner.bytes.len() && !scanner.is_partial();
        if !(finished && lexer.modes.take_unclosed()) {
            return None;
        }
        scanner.fail(ErrorKind::Unclosed);
    }
    lexer.modes.mark();
    made_error(lexer)
}

#[inline]
fn made_error<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
    let error = T::__make_error(lexer);
    if must_wait(lexer, false) { None } else { Some(Err(error)) }
}

#[inline]
fn must_wait<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, failed: bool) -> bool {
    let waits = lexer.scanner.must_wait(failed);
    if waits {
        lexer.modes.undo();
    }
    waits
}

/// Acts on a match's outcome and changes the mode. `None` means to go on with the next match.
#[inline]
pub fn settle<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    outcome: Outcome<T, T::Error>,
    change_mode: impl FnOnce(&mut Lexer<'s, T>) -> Result<(), Error>,
) -> Option<Item<'s, T>> {
    if must_wait(lexer, matches!(outcome, Outcome::Fail(_))) {
        return Some(None);
    }
    let token = match outcome {
        Outcome::Emit(token) => Some(token),
        Outcome::Skip => None,
        Outcome::Fail(Some(error)) => return Some(Some(Err(error))),
        Outcome::Fail(None) => return Some(made_error(lexer)),
    };
    if change_mode(lexer).is_err() {
        return Some(made_error(lexer));
    }
    Some(Some(Ok(token?)))
}
