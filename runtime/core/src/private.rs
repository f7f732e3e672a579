//! What generated code calls. It is not for users.
//!
//! People commit what `maxmunch generate` writes, and build it on later versions of this crate. So
//! all that such a file names here is frozen: the fields of structs, the signatures of functions and
//! the required items of traits. Add new items, or constants and methods that have defaults, and
//! give a new struct a constructor, so that it can grow.

pub use core::default::Default;
pub use core::ops::ControlFlow::{Break, Continue};
pub use core::ops::FnMut;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, u32, u64, usize};
pub use core::result::Result::{self, Ok};

pub use crate::engine::blanks::undecided_blank;
pub use crate::engine::classes::{Classes, char_width, past_symbol};
pub use crate::engine::closer::Closer;
pub use crate::engine::column::Column;
pub use crate::engine::diagnosis::Diagnosis;
pub use crate::engine::doomed::DoomedSet;
pub use crate::engine::entry::{StartCondition, entry, start};
pub use crate::engine::group_lookup::GroupTable;
pub use crate::engine::hint::cold_path;
pub use crate::engine::keywords::{Keywords, LongKeyword, u16s, u64s};
pub use crate::engine::layout::{Due, Layout, Role};
pub use crate::engine::line_closer::ClosingLine;
pub use crate::engine::run::{
    chunk, indentation, past_prefix, run, run_to, short_run, starts_with,
};
pub use crate::engine::table::{Preceding, Rows, Table};
pub use crate::engine::table_scan::table_scan;
pub use crate::engine::trailing::Split;
pub use crate::engine::walk::LONG_ROLLBACK;
pub use crate::engine::{INCOMPLETE, NO_ACTION, WALK};
pub use crate::lexer::bookmark::note_use_of_extras;
pub use crate::lexer::callback::{NeverSkips, ResultType};
pub use crate::lexer::capabilities::{Can, Cannot, Capabilities, Show};
pub use crate::lexer::closing::{close, closer_part};
pub use crate::lexer::context::{TRIVIA, guard};
pub use crate::lexer::failure::{FromDiagnostic, diagnostic, diagnostic_to_convert, invalid};
pub use crate::lexer::fields::{
    Converted, FromGroup, Group, Parsed, convert, filled, find_groups, group, look_up_groups,
};
pub use crate::lexer::grammar::Grammar;
pub use crate::lexer::inserted::Inserted;
pub use crate::lexer::insertion::{Repeats, insert};
pub use crate::lexer::layout_rules::LayoutRules;
pub use crate::lexer::modes::{Lengths, ModeStack};
pub use crate::lexer::openers::RECORDED_LEVELS;
pub use crate::lexer::outcome::{
    Answer, AsToken, Chooses, Convert, Discard, Gives, GivesNothing, GivesToken, Is, NotBuiltIn,
    Outcome, Policy, Probe, SeveralFields, own_error, skipped,
};
pub use crate::lexer::prefix::PrefixTracker;
pub use crate::lexer::refusal::{Borrows, Returned, Signature, Silent, in_token, with_reason};
pub use crate::lexer::run::{cut_tail, finish_match, finish_with_reason, keep_as_prefix};
pub use crate::lexer::stored::{Units, unit_from_table};
pub use crate::lexer::types::{Generated, Item, Lexer, Parts, Scan};
pub use crate::parsing::catalog::{Case, Catalog, Description};
pub use crate::parsing::kind::{Enum, KindAt, shown};
pub use crate::parsing::set::{members, write_choices, write_names};
pub use crate::text::detail::{Detail, REACH};
pub use crate::text::diagnostic::{Expected, Finding, Note, sentence};
#[cfg(maxmunch_count)]
pub use crate::text::meter::examined;
pub use crate::text::meter::metered;
pub use crate::text::place::Place;
pub use crate::{Diagnostic, Error, Explanation, Lex, LexerMode, Stored, Streamable};
pub use crate::{HasKind, Kind, KindOrSet, KindSet, KindSetIter};
pub use core::fmt;

/// Calls a closure, whose parameter gets its type from here.
#[inline]
pub fn call<'s, T: Generated<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// The same, in a function of its own that all callers of `next` share.
#[inline(never)]
pub fn out_of_line<'s, T: Generated<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    act: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    act(lexer)
}

/// An own error type that has no callback.
#[diagnostic::on_unimplemented(
    message = "the lexer cannot make a `{Self}`",
    label = "this type does not implement `Default`",
    note = "implement `Default`, or name a callback: `#[lexer(error({Self}, |lex| ..))]`"
)]
pub trait DefaultError {
    /// Makes the value that is yielded in place of the built-in `error`.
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
    /// Converts the returned value by `Into`.
    fn convert(self) -> E;
}

#[diagnostic::do_not_recommend]
impl<E, R: Into<E>> IntoError<E> for R {
    #[inline]
    fn convert(self) -> E {
        self.into()
    }
}

/// What `source = ..` may name, if the macro cannot tell that it is text.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a source of bytes",
    label = "this must be `[u8]`, or dereference to it",
    note = "for text write `source = str`; a source type of your own cannot be lexed"
)]
pub trait Bytes {}

#[diagnostic::do_not_recommend]
impl Bytes for [u8] {}

#[diagnostic::do_not_recommend]
impl<S: core::ops::Deref<Target: Bytes>> Bytes for S {}

/// Does nothing, but compiles only if `S` is a source of bytes.
#[inline(always)]
pub fn expect_bytes<S: Bytes + ?Sized>() {}

/// Stops the build of generated code that a later version wrote, which may need what this one lacks.
pub const fn require_version(version: &str) {
    assert!(
        version_number(version) <= version_number(env!("CARGO_PKG_VERSION")),
        concat!(
            "this lexer was generated by a later version than maxmunch-core ",
            env!("CARGO_PKG_VERSION"),
            ": require the version that the first line of its file names, in Cargo.toml"
        )
    );
}

/// Major, minor and patch in 16 bits each, so that versions compare as numbers.
const fn version_number(version: &str) -> u64 {
    let (mut rest, mut earlier_parts, mut part) = (version.as_bytes(), 0, 0);
    while let [byte @ (b'0'..=b'9' | b'.'), tail @ ..] = rest {
        match *byte {
            b'.' => (earlier_parts, part) = ((earlier_parts | part) << 16, 0),
            digit => part = 10 * part + (digit - b'0') as u64,
        }
        rest = tail;
    }
    earlier_parts | part
}

/// Builds `EXPLAIN`.
pub const fn explanation(
    report: &'static str,
    dot: &'static str,
    mermaid: &'static str,
) -> Explanation {
    Explanation { report, dot, mermaid }
}

/// Panics. Generated code calls it in branches that cannot be taken, and in the stand-in that
/// takes the place of a lexer with a compile error.
#[cold]
pub fn unreachable() -> ! {
    unreachable!("maxmunch generated an action that it cannot perform")
}

#[cfg(test)]
mod tests {
    #[test]
    fn versions_compare_by_their_numbers() {
        let ascending = ["0.0.9", "0.1.0", "0.1.2-beta.1", "0.1.10", "0.2.0", "0.10.0", "1.0.0"];
        assert!(ascending.map(super::version_number).is_sorted_by(|a, b| a < b));
    }
}
