//! What generated code and the command call. It is not for users.
//!
//! People commit what `maxmunch generate` writes, and build it on every core that Cargo takes for
//! compatible. So among such versions, what a generated file names here only grows.

pub use core::default::Default;
pub use core::ops::ControlFlow::{Break, Continue};
pub use core::ops::FnMut;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, str, u8, u16, u32, u64, usize};
pub use core::result::Result::{self, Err, Ok};

pub use crate::engine::blanks::undecided_blank;
pub use crate::engine::classes::{Classes, char_width, past_symbol};
pub use crate::engine::closer::{Closer, CloserKind};
pub use crate::engine::column::Column;
pub use crate::engine::diagnosis::{Attempt, Diagnosis};
pub use crate::engine::doomed::DoomedSet;
pub use crate::engine::entry::{StartCondition, choose, start};
pub use crate::engine::exits::apart;
pub use crate::engine::group_lookup::GroupTable;
pub use crate::engine::hint::cold_path;
pub use crate::engine::input::Input;
pub use crate::engine::keywords::{Keywords, LongKeyword, u16s, u64s};
pub use crate::engine::layout::rules::{LayoutRules, Pair, Part, Role};
pub use crate::engine::layout::{Layout, Made};
pub use crate::engine::run::{
    ByteRange, chunk, indentation, past_prefix, run, run_to, short_run, starts_with,
};
pub use crate::engine::table::{Preceding, Rows, Table};
pub use crate::engine::table_scan::{Steps, longest_match, table_scan};
pub use crate::engine::trailing::Split;
pub use crate::engine::walk::LONG_ROLLBACK;
pub use crate::engine::{INCOMPLETE, NO_ACTION, WALK};
pub use crate::lexer::callback::{Skip, call, lend};
pub use crate::lexer::can::Can;
pub use crate::lexer::capabilities::Capabilities;
pub use crate::lexer::closing::{close, closer_part};
pub use crate::lexer::context::{TRIVIA, guard};
pub use crate::lexer::error_type::{FromDiagnostic, IntoError, diagnostic, diagnostic_to_convert};
pub use crate::lexer::failure::invalid;
pub use crate::lexer::fields::{
    Converted, convert, field, filled, find_groups, group, look_up_groups,
};
pub use crate::lexer::grammar::Grammar;
pub use crate::lexer::inserted::Inserted;
pub use crate::lexer::insertion::{Repeats, insert};
pub use crate::lexer::mode_stack::ModeStack;
pub use crate::lexer::modes::{CURRENT, ModeChange, Modes};
pub use crate::lexer::openers::{Openers, RECORDED_LEVELS};
pub use crate::lexer::outcome::Outcome;
pub use crate::lexer::prefix::PrefixTracker;
pub use crate::lexer::reason::{dropped, message, own, unconverted};
pub use crate::lexer::run::{cut_tail, finish_match, keep_as_prefix};
pub use crate::lexer::stored::{Units, unit_from_table};
pub use crate::lexer::types::{Generated, Item, Lexer, Parts, Scan};
pub use crate::parsing::catalog::{Case, Catalog, Description};
pub use crate::parsing::kind::{Enum, KindAt, shown};
pub use crate::parsing::set::{members, write_choices, write_names};
pub use crate::text::detail::Detail;
pub use crate::text::diagnostic::{Expected, Finding, Note, sentence};
pub use crate::text::location::locate;
#[cfg(maxmunch_count)]
pub use crate::text::meter::examined;
pub use crate::text::meter::{examine_at, metered};
pub use crate::text::place::Place;
pub use crate::{Diagnostic, Error, Explanation, Lex, LexerMode, Stored, Streamable};
pub use crate::{HasKind, Kind, KindOrSet, KindSet, KindSetIter};
pub use core::fmt;

/// The traits that [`Can`] falls back on. Generated code imports them all.
pub mod cannot {
    pub use crate::lexer::capabilities::Cannot as _;
    pub use crate::lexer::error_type::CannotKeepError as _;
    pub use crate::lexer::fields::CannotBorrow as _;
    pub use crate::lexer::outcome::CannotGiveField as _;
    pub use crate::lexer::reason::CannotExplain as _;
    pub use crate::lexer::trial::CannotSurprise as _;
}

/// Calls `act` in a function of its own, which all callers of `next` share.
#[inline(never)]
pub fn out_of_line<'s, T: Generated<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    act: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    act(lexer)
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

/// Takes the version that wrote a generated file, and stops the build unless the file fits this core.
///
/// A macro's error comes before those for missing names. On a core that lacks the macro, its name says
/// what to do.
#[doc(hidden)]
#[macro_export]
macro_rules! __generate_this_file_again_unless_it_fits {
    ("0.2.0") => {};
    ($version:literal) => {
        ::core::compile_error!(::core::concat!(
            "this file was generated by maxmunch ",
            $version,
            ", and does not fit this version of maxmunch-core: generate it again from its source, \
             with the command of the core's version"
        ));
    };
}

pub use __generate_this_file_again_unless_it_fits as generate_this_file_again_unless_it_fits;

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
