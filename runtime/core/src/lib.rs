//! All of [maxmunch](https://docs.rs/maxmunch) that runs, without its derive.
//!
//! Depend on this crate if `maxmunch generate` or a build script writes your lexer. Otherwise depend
//! on `maxmunch`, which has these items under the same names, the same features, and the manual.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test, maxmunch_count))]
extern crate std;

#[cfg(target_pointer_width = "16")]
compile_error!(
    "maxmunch needs a target with 32 or 64 bits: its tables hold larger numbers than 16"
);

// The layers, each of which imports only from those before it: text, engine, lexer, and then
// logos, parsing, stream, tokens and value.
#[cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]
mod engine;
#[cfg_attr(all(feature = "forbid_unsafe", not(feature = "alloc")), forbid(unsafe_code))]
mod lexer;
pub mod logos;
mod parsing;
#[cfg(feature = "alloc")]
mod stream;
#[cfg_attr(all(feature = "forbid_unsafe", not(feature = "alloc")), forbid(unsafe_code))]
mod text;
#[cfg(feature = "alloc")]
mod tokens;
#[cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]
pub mod value;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

/// The crate whose encodings [`Feed::encoding`] takes.
#[cfg(feature = "encoding")]
pub use encoding_rs;
pub use lexer::adapters::{SpannedIter, Triples};
pub use lexer::ahead::BumpAhead;
pub use lexer::callback::{Filter, FilterResult, Skip, skip};
pub use lexer::cursor::{Checkpoint, Cursor};
pub use lexer::layout::BracketDepth;
pub use lexer::lexer_mode::LexerMode;
pub use lexer::modal::HasModes;
pub use lexer::saved_modes::SavedModes;
pub use lexer::stored::Stored;
pub use lexer::streamable::Streamable;
pub use lexer::types::{Lex, Lexer};
pub use parsing::kind::{HasKind, Kind, KindOrSet, KindSet};
pub use parsing::parser::{Parser, ParserCheckpoint};
pub use parsing::recovery::ParserExt;
pub use parsing::set::KindSetIter;
pub use parsing::syntax_error::SyntaxError;
#[cfg(feature = "std")]
pub use stream::Stream;
#[cfg(feature = "alloc")]
pub use stream::{Feed, Lexeme, StreamError, StreamErrorKind};
pub use text::Span;
pub use text::diagnostic::Diagnostic;
pub use text::error::{Error, ErrorKind};
#[cfg(feature = "alloc")]
pub use text::line_index::LineIndex;
#[cfg(feature = "alloc")]
pub use text::lines::{Position, PositionEncoding};
pub use text::location::Location;
pub use text::source::Source;
#[cfg(feature = "alloc")]
pub use tokens::{
    Change, Document, Storable, Tokens, TokensError, TokensErrorKind, TokensIntoIter, TokensIter,
};

/// A lexer's automaton in words and as a graph, which `#[lexer(explain)]` adds as `EXPLAIN`.
///
/// ```
/// #[derive(maxmunch::Lexer)]
/// #[lexer(explain)]
/// enum Token {
///     #[token("if")]
///     If,
///     #[regex("[a-z]+")]
///     Name,
/// }
///
/// assert!(Token::EXPLAIN.report.contains(r#"If beats Name on "if""#));
/// assert!(Token::EXPLAIN.dot.starts_with("digraph"));
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// The rules, their overlaps, the construction and the fast paths. The wording may change.
    pub report: &'static str,
    /// The minimal DFA, for Graphviz.
    pub dot: &'static str,
    /// The minimal DFA, as a Mermaid flowchart.
    pub mermaid: &'static str,
}
