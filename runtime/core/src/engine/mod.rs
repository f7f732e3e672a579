//! Scanning bytes. This layer knows no user's type and no stream.
//!
//! Generated code scans ordinary tokens and errors itself, with the help of [`run`] and
//! [`keywords`], or of [`table_scan`] on the table back end. It leaves rare cases, such as a long
//! rollback, to the [`walk`], which is slower and handles every case.

pub(crate) mod blanks;
pub(crate) mod classes;
pub(crate) mod closer;
pub(crate) mod column;
pub(crate) mod diagnosis;
pub(crate) mod doomed;
pub(crate) mod doomed_cache;
pub(crate) mod entry;
pub(crate) mod exits;
pub(crate) mod group_lookup;
pub(crate) mod hint;
pub(crate) mod input;
pub(crate) mod keywords;
pub(crate) mod layout;
pub(crate) mod line_closer;
pub(crate) mod run;
pub(crate) mod search;
pub(crate) mod table;
pub(crate) mod table_scan;
pub(crate) mod trailing;
pub(crate) mod walk;

use crate::text::error::ErrorKind;

/// Added to an action, this asks about its callback and does not perform it.
pub const ASKING: u32 = 1 << 30;

// A scan returns an action, which the macro numbers from 0, or one of these values.

/// The layout has an item to yield. This comes in place of a scan, and never from one.
pub const LAYOUT: u32 = u32::MAX - 4;
/// No rule starts with this character.
pub const UNEXPECTED: u32 = u32::MAX - 3;
/// A rule began, and none finished.
pub const INCOMPLETE: u32 = u32::MAX - 2;
/// The input has ended, or the next token depends on input that has not arrived. The span is empty.
pub const EXHAUSTED: u32 = u32::MAX - 1;
/// Stands in a table of actions where there is none.
pub const NO_ACTION: u32 = u32::MAX;
/// The table walk must scan this token again. A scan never returns this to its caller.
pub const WALK: u32 = u32::MAX;

/// The kind of error for `UNEXPECTED` or `INCOMPLETE`. The two differ in their low bit, and testing
/// only that makes this a computation and no branch.
#[inline(always)]
pub(crate) fn error_kind(action: u32) -> ErrorKind {
    if action & 1 == UNEXPECTED & 1 { ErrorKind::Unexpected } else { ErrorKind::Incomplete }
}
