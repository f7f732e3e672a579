//! Generated lexers, in a crate that has no macro.

#![allow(missing_docs, reason = "one test is the only user")]
#![forbid(unsafe_code)]

include!(concat!(env!("OUT_DIR"), "/modules.rs"));

/// What the first release of `maxmunch generate` wrote. It is never generated again.
#[rustfmt::skip]
#[path = "../stored/format_1/generated.rs"]
pub mod format_1;

/// The manual's snippet needs the crate that this package has.
#[cfg(doctest)]
#[doc = include_str!("../../docs/command.md")]
mod manual {}
