//! What generated code calls. Not for users: it changes freely, with the macro's pinned version.

pub use core::default::Default;
pub use core::hint::cold_path;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, u32, u64, usize};
pub use core::result::Result::{self, Ok};

pub use crate::engine::{
    Classes, Column, Keywords, LONG_ROLLBACK, NO_ACTION, STARVED, Scanner, Split, Table,
    char_width, indentation, run, run_to_pair, starts_with, u16s, u64s,
};
pub use crate::modes::{Mode, ModeStack, Modes};
pub use crate::outcome::{
    AsToken, Convert, Discard, HoldsSlice, Outcome, Probe, SeveralFields, skipped,
};

pub use crate::scan::{Item, settle};
pub use crate::{Error, Explanation, Lex, Lexer, Streamable};

/// Cuts the tail of `followed_by` off the current span. `false` if that needs more input.
#[inline]
pub fn cut_tail<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, split: Split<'_>) -> bool {
    lexer.scanner.cut_tail(T::__table(), split)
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
