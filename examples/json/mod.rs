//! A JSON parser on a stream. `main.rs` is its command.

pub mod parser;
pub mod value;
