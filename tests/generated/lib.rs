//! Generated lexers, in a crate that has no macro.

#![allow(missing_docs, reason = "one test is the only user")]
#![forbid(unsafe_code)]

include!(concat!(env!("OUT_DIR"), "/modules.rs"));
