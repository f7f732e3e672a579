//! The names of logos 0.16, for code that is generated from `#[derive(Logos)]`.
//!
//! The crate `maxmunch-logos` has these same items and the derive.

#[doc(hidden)]
pub mod internal;
pub mod source;
mod token;

/// What generated code calls.
#[doc(hidden)]
pub mod __private {
    pub use super::token::Logos;
    pub use crate::__private::*;
}

pub use source::Source;
pub use token::Logos;

#[doc(no_inline)]
pub use crate::{Filter, FilterResult, Lexer, Skip, Span, SpannedIter, skip};
