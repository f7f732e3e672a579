//! Scanning bytes. This layer knows no user's type and no stream.
//!
//! Generated code scans tokens and errors itself, with [`run`] and with [`keywords`] or, on the
//! table back end, [`follow`]. It leaves what is rare to the [`walk`], which is complete.

pub(crate) mod blanks;
pub(crate) mod classes;
pub(crate) mod column;
pub(crate) mod doomed;
pub(crate) mod entry;
pub(crate) mod exits;
pub(crate) mod follow;
pub(crate) mod groups;
pub(crate) mod hint;
pub(crate) mod input;
pub(crate) mod keywords;
pub(crate) mod masks;
pub(crate) mod parked;
pub(crate) mod run;
pub(crate) mod table;
pub(crate) mod trailing;
pub(crate) mod walk;

// A scan gives an action, which the macro numbers from 0, or one of these.

/// No rule starts with this character.
pub const UNEXPECTED: u32 = u32::MAX - 3;
/// A rule began, and none finished.
pub const INCOMPLETE: u32 = u32::MAX - 2;
/// The bytes at hand hold no more tokens that are certain. The span is empty.
pub const STARVED: u32 = u32::MAX - 1;
/// In place of an action: there is none.
pub const NO_ACTION: u32 = u32::MAX;
/// Within a scan only: the walk must take this token.
pub const WALK: u32 = u32::MAX;
