//! Generated lexers, in a crate that has no macro.

#![allow(missing_docs, reason = "one test is the only user")]
#![forbid(unsafe_code)]

include!(concat!(env!("OUT_DIR"), "/modules.rs"));

/// Sources that were written for release 0.1, generated again.
#[allow(clippy::all, reason = "the sources never change, whatever lints are added")]
pub mod format_1 {
    include!(concat!(env!("OUT_DIR"), "/format_1/modules.rs"));
}

/// The manual's snippet needs the crate that this package has.
#[cfg(doctest)]
#[doc = include_str!("../../docs/command.md")]
mod manual {}
