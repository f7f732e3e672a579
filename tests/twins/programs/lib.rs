//! Programs for logos 0.16, compiled on it and on `maxmunch-logos`. Each reports what it saw.

#![allow(missing_docs, reason = "one test is the only user")]

/// The values of these expressions, each with its text.
macro_rules! report {
    ($($value:expr),* $(,)?) => {
        vec![$(format!("{} = {:?}", stringify!($value), $value)),*]
    };
}

mod attributes;
mod corners;
mod generic;
mod methods;
pub mod random;

pub type Program = (&'static str, fn() -> Vec<String>);

pub const PROGRAMS: [Program; 10] = [
    ("defaults", attributes::defaults),
    ("callbacks", attributes::callbacks),
    ("options", attributes::options),
    ("generic code", generic::over_tokens),
    ("sources", generic::sources),
    ("bounds", corners::bounds),
    ("internals", corners::internals),
    ("the lexer", methods::lexer),
    ("morphing", methods::morphing),
    ("own names", methods::own_names),
];
