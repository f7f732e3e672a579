//! The values of literals: numbers, and strings with escapes.
//!
//! These are plain functions, so they serve `with`, callbacks and parsers that decode later. They say
//! where a literal is wrong, and so its pattern may be loose. No text makes them panic.
//!
//! ```
//! use std::borrow::Cow;
//! use maxmunch::value::{self, Escapes};
//!
//! #[derive(maxmunch::Lexer, Debug, PartialEq)]
//! #[lexer(diagnostics, skip " ")]
//! enum Token<'s> {
//!     #[regex("[0-9][0-9a-zA-Z_]*")]
//!     Int(#[lexer(with = value::integer)] u32),
//!     #[regex(r#""([^"\\]|\\.)*""#)]
//!     String(#[lexer(with = |text| Escapes::RUST.quoted(text))] Cow<'s, str>),
//! }
//!
//! let mut lex = Token::lexer(r#"0x_ff "a\n" "a\qb""#);
//! assert_eq!(lex.next(), Some(Ok(Token::Int(255))));
//! assert_eq!(lex.next(), Some(Ok(Token::String("a\n".into()))));
//! let error = lex.next().unwrap().unwrap_err();
//! assert_eq!((error.cause(), &*error.to_string()), (14..16, r"unknown escape `\q`"));
//! ```

// All of this is generic or `#[inline]`, so that a build pays only for what it uses.
mod decode;
mod escapes;
mod float;
mod integer;
mod strings;

pub use escapes::{Code, Escapes, LineBreak, Unknown};
pub use float::{Float, float};
pub use integer::{Integer, c_integer, integer, integer_in};
pub use strings::{Piece, Pieces};

pub use crate::text::value_error::ValueError;
