//! What `#[lexer(kinds)]` gives a parser: kinds, sets of them, and a parser's hold on its tokens.

pub(crate) mod catalog;
pub(crate) mod kind;
pub(crate) mod parser;
pub(crate) mod recovery;
#[cfg(feature = "alloc")]
mod scout;
pub(crate) mod set;
pub(crate) mod syntax_error;
