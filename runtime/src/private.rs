//! What generated code calls. Not for users: it changes freely, with the macro's pinned version.

pub use core::default::Default;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, u32, u64, usize};
pub use core::result::Result::{self, Ok};

pub use crate::engine::WALK;
pub use crate::engine::blanks::undecided_blank;
pub use crate::engine::classes::{Classes, char_width, past_character};
pub use crate::engine::doomed::Words;
pub use crate::engine::follow::follow;
pub use crate::engine::hint::cold_path;
use crate::engine::input::Input;
pub use crate::engine::input::side_behind;
pub use crate::engine::keywords::{Keywords, u16s, u64s};
pub use crate::engine::masks::Masks;
pub use crate::engine::preceding::{Preceding, entry};
pub use crate::engine::run::{
    Block, Lanes, indentation, past_prefix, run, run_to_pair, starts_with,
};
pub use crate::engine::table::{Column, Table};
pub use crate::engine::trailing::Split;
use crate::engine::trailing::head_end;
pub use crate::engine::walk::LONG_ROLLBACK;
/// The struct alone. The crate's root has a derive of the same name.
pub use crate::lexer::Lexer;
use crate::lexer::carry::Carries;
pub use crate::lexer::carry::{Carry, NO_ACTION, hold};
pub use crate::lexer::generated::{Generated, Kept, Parts, Scan};
pub use crate::lexer::groups::{FromGroup, Group, Parsed, filled, find_groups, group};
pub use crate::lexer::keeping::{Can, Cannot, Keeping};
pub use crate::lexer::modes::{Mode, ModeStack};
pub use crate::lexer::outcome::{
    Answer, AsToken, Chooses, Convert, Discard, Gives, GivesNothing, GivesToken, HoldsSlice, Is,
    NotBuiltIn, Outcome, Policy, Probe, SeveralFields, skipped,
};
pub use crate::lexer::scan::{Item, settle};
#[cfg(maxmunch_count)]
pub use crate::text::meter::examined;
pub use crate::text::meter::metered;
pub use crate::text::place::Place;
pub use crate::{Error, Explanation, Lex, Streamable};
pub use core::fmt;

/// Cuts the tail of `followed_by` off the current span. `false` if that needs more input.
#[inline]
pub fn cut_tail<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>, split: Split<'_>) -> bool {
    let place = &mut lexer.place;
    let input = Input::new(lexer.source.as_ref(), place.frame);
    let end = head_end(T::__table(), &input, lexer.carry.match_start(place)..place.end, split);
    place.end = end.unwrap_or(place.start);
    if end.is_none() {
        place.frame.run_short();
    }
    end.is_some()
}

/// Calls a closure, whose parameter gets its type from here.
#[inline]
pub fn call<'s, T: Generated<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// The change of mode of a rule that has none.
#[inline]
pub fn stay<'s, T: Generated<'s>>(_: &mut Lexer<'s, T>) -> Result<(), Error> {
    Ok(())
}

/// An own error type that has no callback.
#[diagnostic::on_unimplemented(
    message = "the lexer cannot make a `{Self}`",
    label = "this type does not implement `Default`",
    note = "implement `Default`, or name a callback: `#[lexer(error({Self}, |lex| ..))]`"
)]
pub trait DefaultError {
    /// What stands for the built-in `error`.
    fn make(error: Error) -> Self;
}

#[diagnostic::do_not_recommend]
impl DefaultError for Error {
    #[inline]
    fn make(error: Error) -> Self {
        error
    }
}

#[diagnostic::do_not_recommend]
impl<E: Default> DefaultError for E {
    #[inline]
    fn make(_: Error) -> Self {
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
