//! What generated code calls. Not for users: it changes freely, with the macro's pinned version.

pub use core::default::Default;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, u32, u64, usize};
pub use core::result::Result::{self, Err, Ok};

pub use crate::engine::{
    Block, Classes, Column, Keywords, LONG_ROLLBACK, Lanes, NO_ACTION, Split, Table, char_width,
    run, starts_with, u16s, u64s,
};
pub use crate::modes::{Mode, ModeStack, Modes};
pub use crate::outcome::{
    AsToken, Convert, Discard, HoldsSlice, Outcome, Probe, SeveralFields, skipped,
};

pub use crate::{Error, Explanation, Lex, Lexer, Streamable};

use crate::ErrorKind;

/// What `next` returns.
pub type Item<'s, T> = Option<Result<T, <T as Lex<'s>>::Error>>;

/// The input that the fast code may scan. It is empty while only the table walk may.
#[inline(always)]
pub fn window<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>) -> &'s [u8] {
    lexer.scanner.window
}

/// Where the current token ends.
#[inline(always)]
pub fn end<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>) -> usize {
    lexer.scanner.end
}

/// Whether the end of the window is not the end of the input.
#[inline(always)]
pub fn is_partial<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>) -> bool {
    lexer.scanner.is_partial()
}

/// The current mode's entry in the automaton.
#[inline(always)]
pub fn mode<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>) -> usize {
    lexer.modes.entry()
}

/// The side that lies behind `offset`.
#[inline]
pub fn behind<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>, table: &Table, offset: usize) -> usize {
    lexer.scanner.input().side_behind(table, offset)
}

/// Makes `start..end` the current token.
#[inline(always)]
pub fn set_span<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, start: usize, end: usize) {
    lexer.scanner.start = start;
    lexer.scanner.end = end;
}

/// Scans from `start` by the table, and sets the span. Gives the action, or [`NO_ACTION`].
#[inline]
pub fn walk<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, table: &Table, start: usize) -> u32 {
    if start == lexer.scanner.bytes.len() {
        set_span(lexer, start, start);
        return NO_ACTION;
    }
    lexer.scanner.walk(table, lexer.modes.entry(), start, lexer.doomed.as_mut())
}

/// The item after [`NO_ACTION`]: an error, or nothing at the end of what there is.
#[inline]
pub fn no_token<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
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

/// Cuts the tail of `followed_by` off the current span. `false` if that needs more input.
#[inline]
pub fn cut_tail<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, table: &Table, split: Split<'_>) -> bool {
    lexer.scanner.cut_tail(table, split)
}

/// Comes before a callback, or a change of mode.
#[inline(always)]
pub fn prepare<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) {
    lexer.modes.mark();
}

/// Calls a closure, whose parameter gets its type from here.
#[inline]
pub fn call<'s, T: Lex<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// The change of mode of a rule that has none.
#[inline]
pub fn stay<'s, T: Lex<'s>>(_: &mut Lexer<'s, T>) -> Result<(), Error> {
    Ok(())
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

/// An own error type that has no callback.
#[diagnostic::on_unimplemented(
    message = "the lexer cannot make a `{Self}`",
    label = "this type does not implement `Default`",
    note = "implement `Default`, or name a callback: `#[lexer(error({Self}, |lex| ..))]`"
)]
pub trait DefaultError {
    /// The default.
    fn make() -> Self;
}

#[diagnostic::do_not_recommend]
impl<E: Default> DefaultError for E {
    #[inline]
    fn make() -> Self {
        E::default()
    }
}

/// What the callback of `error(E, callback)` returns.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the lexer's error type is `{E}`",
    label = "return `{E}`, or a type that converts into it"
)]
pub trait IntoError<E> {
    /// By `Into`.
    fn convert(self) -> E;
}

#[diagnostic::do_not_recommend]
impl<E, R: Into<E>> IntoError<E> for R {
    #[inline]
    fn convert(self) -> E {
        self.into()
    }
}

/// Builds `EXPLAIN`.
pub const fn explanation(
    report: &'static str,
    dot: &'static str,
    mermaid: &'static str,
) -> Explanation {
    Explanation { report, dot, mermaid }
}

/// For a branch that cannot be taken, or a lexer that failed to compile.
#[cold]
pub fn unreachable() -> ! {
    unreachable!("maxmunch generated an action that it cannot perform")
}
