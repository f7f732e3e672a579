//! The benchmark's programs on logos.

#![allow(missing_docs, reason = "the benchmarks are the only users")]

#[macro_use]
#[path = "../programs/mod.rs"]
pub mod programs;

macro_rules! twin {
    ($name:ident, |$token:ident| $kind:expr) => {
        plain_loop!($name, stringify!($name), |$token| $kind);
    };
}

for_each_grammar!(twin);

pub mod markup {
    use crate::programs::{Items, digest};

    include!("markup.rs");
    pub const SOURCE: &str = include_str!("markup.rs");
}

pub mod literals {
    use crate::programs::digest;

    include!("literals.rs");
}
