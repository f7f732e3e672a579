//! The parts of a lexer that do not vary with its grammar.
//!
//! Generated code scans ordinary tokens itself, with [`run`] and [`Keywords`]. For everything else
//! (errors, an unfinished input, long rollbacks) it starts the token again in the table walk, which
//! is complete. With `codegen = table` the walk is all there is.

mod classes;
mod doomed;
mod input;
mod keywords;
mod run;
mod scanner;
mod table;
mod trailing;
mod walk;

pub use classes::{Classes, char_width};
pub use doomed::Words;
pub(crate) use input::Ending;
pub use keywords::{Keywords, u16s, u64s};
pub use run::{indentation, run, run_to_pair, starts_with};
#[cfg(feature = "alloc")]
pub(crate) use scanner::Halt;
pub use scanner::Scanner;
pub use scanner::{NO_ACTION, STARVED};
pub use table::{Column, Table};
pub use trailing::Split;
pub use walk::LONG_ROLLBACK;
