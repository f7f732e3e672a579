//! A lexer generator: derive [`Lexer`](macro@Lexer) on an enum, and get a fast, minimal DFA.
//!
//! ```
//! use maxmunch::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"[ \t\r\n]+")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[token("=")]
//!     Assign,
//!     #[regex("[0-9]+")]
//!     Int(u64),
//!     #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
//!     Name(&'s str),
//! }
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("let größe = 42").collect();
//! assert_eq!(tokens?, [Token::Let, Token::Name("größe"), Token::Assign, Token::Int(42)]);
//! # Ok::<(), maxmunch::Error>(())
//! ```
//!
//! The [derive](macro@Lexer) lists the attributes, and the [struct](struct@Lexer) what a lexer can
//! do. Lexing takes linear time and constant stack, and allocates nothing.
//!
//! # Features
//!
//! | feature | adds |
//! |---|---|
//! | `alloc` | `Feed`, for input that arrives in pieces, `Tokens`, for all tokens at once, `Document`, for editors, and `LineIndex` |
//! | `std` (default) | `alloc`, and `Stream`, for any `std::io::Read` |
//! | `encoding` | `alloc`, and legacy code pages for both, through `encoding_rs` |

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test, maxmunch_count))]
extern crate std;

#[cfg(target_pointer_width = "16")]
compile_error!(
    "maxmunch needs a target with 32 or 64 bits: its tables hold larger numbers than 16"
);

// The layers, each of which imports only from those before it: text, engine, lexer, and then
// parsing, stream and tokens.
mod engine;
mod lexer;
mod parsing;
#[cfg(feature = "alloc")]
mod stream;
mod text;
#[cfg(feature = "alloc")]
mod tokens;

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
pub use lexer::modal::HasModes;
pub use lexer::modes::{LexerMode, SavedModes};
pub use lexer::stored::Stored;
pub use lexer::streamable::Streamable;
pub use lexer::types::{Lex, Lexer};
/// Makes an enum a lexer.
///
/// ```
/// use maxmunch::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +", subpattern digits = "[0-9]+")]
/// enum Token {
///     #[token("select", ignore(case))]
///     Select,
///     #[regex(r"(?&digits)\.(?&digits)", |lex| lex.slice().parse())]
///     Float(f64),
/// }
///
/// let mut lex = Token::lexer("SELECT 1.5");
/// assert_eq!(lex.next(), Some(Ok(Token::Select)));
/// assert_eq!(lex.next(), Some(Ok(Token::Float(1.5))));
/// ```
///
/// The longest match wins, then the higher priority, then `#[token]` before `#[regex]`, then the
/// rule declared first.
///
/// # On a variant: `#[token("text", ..)]` and `#[regex("pattern", ..)]`
///
/// | option | meaning |
/// |---|---|
/// | a closure or path, or `callback = ..` | runs on the match, and takes `&mut Lexer<Self>` |
/// | `priority = N` | replaces the default, twice the length of the shortest match |
/// | `ignore(case)`, `ignore(ascii_case)` | letters, or only those of ASCII, match in either case |
/// | `followed_by = "pattern"` | must come next; not part of the token |
/// | `not_followed_by = "class"` | the next character is not in the class |
/// | `preceded_by = "class"`, `not_preceded_by = "class"` | the character before the token |
/// | `except = "pattern"` | the rule does not match what this matches whole |
/// | `closed_by = "text"`, `nested` | the token runs past this closer, in which `{name}` is a group of the opener |
/// | `name = "comment"` | what a [`Diagnostic`] calls the token |
/// | `mode(A, B)`, `mode(_)` | the modes in which the rule is active, or all |
/// | `push(A)`, `pop()`, `switch(A)`, `switch(A), push(B)` | changes the mode after the match |
/// | `after(A, B)`, `not_after(A, B)` | the previous token is, or is not, one of these variants |
/// | `when = ..` | a closure or path that takes `&Extras`, and must give `true` |
///
/// Without a callback, one unnamed field takes the token's text, and named fields the groups of their
/// names: as a slice, by `FromStr`, or by the function of `#[lexer(with = path)]` on the field.
///
/// # On a variant: `#[lexer(..)]`
///
/// | option | meaning |
/// |---|---|
/// | `fallback`, `fallback(mode(A, B))` | takes the text that no rule matches |
/// | `end` | comes once, at the end of the input |
/// | `insert(..)` | with rule options: comes with an empty span wherever their conditions hold |
/// | `end(..)` | the same, but only at the end |
/// | `trivia` | is never the previous token, and a [`Parser`] passes it |
/// | `invalid("pattern", ..)` | a broken token of this variant, which is one error; it loses every tie |
/// | `name = "a number"` | what `display`, `diagnostics` and `kinds` call it |
///
/// # On the enum: `#[lexer(..)]`
///
/// | option | meaning |
/// |---|---|
/// | `skip "pattern"`, `skip("pattern", ..)` | a rule that yields no token |
/// | `more("pattern", ..)` | a rule whose text becomes the start of the next token |
/// | `invalid("pattern", message = "..", ..)` | a rule that yields an error |
/// | `diagnostics` | errors are a [`Diagnostic`], or are made of one by `From` |
/// | `ignore(case)`, `ignore(ascii_case)` | for every rule |
/// | `display` | implements `Display`, for "expected .." |
/// | `kinds`, `kinds(name = K, set = S, macro = T)` | adds a [`Kind`], a set of kinds and a macro, for a [`Parser`] |
/// | `subpattern name = "pattern"` | used as `(?&name)`; also inside a class, if it is one |
/// | `extras = T` | your own state, at `lex.extras` |
/// | `error = E`, `error(E, callback)` | your own error type |
/// | `utf8 = false` | lexes `&[u8]` |
/// | `lifetime = 'a`, `lifetime = none`, `type T = Concrete` | for generic enums |
/// | `crate = path` | where this crate is, if renamed or re-exported |
/// | `priority = order` | the rule declared first wins, as in lex |
/// | `modes(A, Child: Parent)`, `max_depth = N` | start conditions, which may inherit rules, and the size of their stack |
/// | `keep_bom` | does not skip a byte-order mark; for second lexers and lossless trees |
/// | `codegen = direct`, `codegen = table` | the fastest code, or the least |
/// | `max_states = N` | the limit on the automaton's size |
/// | `explain` | adds `EXPLAIN`, an [`Explanation`] |
pub use maxmunch_macros::Lexer;
pub use parsing::kind::{HasKind, Kind};
pub use parsing::parser::{Parser, ParserCheckpoint};
pub use parsing::set::{KindOrSet, KindSet, KindSetIter};
pub use parsing::syntax_error::SyntaxError;
#[cfg(feature = "std")]
pub use stream::Stream;
#[cfg(feature = "alloc")]
pub use stream::{Feed, Lexeme, StreamError, StreamErrorKind};
pub use text::Span;
pub use text::diagnostic::Diagnostic;
pub use text::error::{Error, ErrorKind};
#[cfg(feature = "alloc")]
pub use text::line_index::{LineIndex, Utf16Position};
#[cfg(feature = "alloc")]
pub use text::lines::{Position, PositionEncoding};
pub use text::location::Location;
pub use text::source::Source;
#[cfg(feature = "alloc")]
pub use tokens::{Change, Document, Storable, Tokens, TokensError, TokensErrorKind, TokensIter};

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
