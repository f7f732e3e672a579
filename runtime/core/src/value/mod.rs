//! The values of literals: numbers, and strings with escapes.
//!
//! These are plain functions, so they serve `with`, callbacks and parsers that decode later. They say
//! where a literal is wrong, and so its pattern may be loose. No text makes them panic.
//!
//! ```
//! use maxmunch::value::{self, Escapes};
//!
//! assert_eq!(value::integer("0x_ff"), Ok(255));
//! let error = Escapes::RUST.quoted(r#""a\qb""#).unwrap_err();
//! assert_eq!((error.range(), &*error.to_string()), (2..4, r"unknown escape `\q`"));
//! ```

// All of this is generic or `#[inline]`, so that a build pays only for what it uses.
mod decode;
mod escapes;
mod float;
mod integer;
mod strings;

pub use escapes::{Code, Escapes, LineBreak, Unknown};
pub use float::{Float, c_float, float};
pub use integer::{Integer, c_integer, integer, integer_in};
pub use strings::{Piece, Pieces};

pub use crate::text::value_error::{ValueError, ValueErrorKind};
