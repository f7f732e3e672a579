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
//! do. Lexing takes linear time and constant stack, and allocates nothing. The [`manual`] starts with
//! a [tutorial](manual::tutorial).
//!
//! # Features
//!
//! | feature | adds |
//! |---|---|
//! | `alloc` | `Feed`, for input that arrives in pieces, `Tokens`, for all tokens at once, `Document`, for editors, `LineIndex`, and the decoded strings of [`value`] |
//! | `std` (default) | `alloc`, and `Stream`, for any `std::io::Read` |
//! | `encoding` | `alloc`, and UTF-16 and legacy code pages for both, through `encoding_rs` |
//! | `dynamic` | `std`, and the module `dynamic`, for rules that are known only at run time |
//! | `forbid_unsafe` | nothing, but a whole text is then lexed with no `unsafe` code, a little more slowly |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

#[cfg(feature = "dynamic")]
extern crate std;

#[cfg(feature = "dynamic")]
pub mod dynamic;
#[cfg(all(doc, not(doctest)))]
pub mod manual;

#[doc(hidden)]
pub use maxmunch_core::__private;
#[cfg(feature = "std")]
#[doc(inline)]
pub use maxmunch_core::Stream;
/// The crate whose encodings [`Feed::encoding`] takes.
#[cfg(feature = "encoding")]
#[doc(no_inline)]
pub use maxmunch_core::encoding_rs;
#[doc(inline)]
pub use maxmunch_core::value;
#[doc(inline)]
pub use maxmunch_core::{
    BracketDepth, BumpAhead, Checkpoint, Cursor, Diagnostic, Error, ErrorKind, Explanation, Filter,
    FilterResult, HasKind, HasModes, Kind, KindOrSet, KindSet, KindSetIter, Lex, Lexer, LexerMode,
    Location, Parser, ParserCheckpoint, ParserExt, SavedModes, Skip, Source, Span, SpannedIter,
    Stored, Streamable, SyntaxError, Triples, skip,
};
#[cfg(feature = "alloc")]
#[doc(inline)]
pub use maxmunch_core::{
    Change, Document, Feed, Lexeme, LineIndex, Position, PositionEncoding, Storable, StreamError,
    StreamErrorKind, Tokens, TokensError, TokensErrorKind, TokensIntoIter, TokensIter,
};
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
/// | `closed_by_line = "text"`, `indented` | the token runs to the end of the first later line that is this text |
/// | `name = "comment"` | what a [`Diagnostic`] calls the token |
/// | `mode(A, B)`, `mode(_)` | the modes in which the rule is active, or all |
/// | `push(A)`, `pop()`, `switch(A)`, `switch(A), push(B)` | changes the mode after the match |
/// | `after(A, B)`, `not_after(A, B)` | the previous token is, or is not, one of these variants or sets; `invalid(A)` is a broken `A` |
/// | `when = ..` | a closure or path that takes `&Extras`, and must give `true` |
/// | `opens_block`, `closes_block` | inside brackets, opens a block if it ends its line; ends such a block |
/// | `joins_lines` | this skip or trivia is meant to take a line break |
///
/// Without a callback, one unnamed field takes the token's text, and named fields the groups of their
/// names: as a slice, by `FromStr`, or by the function of `#[lexer(with = path)]` on the field,
/// such as those of [`value`].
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
/// | `newline`, `newline(otherwise = Nl)` | ends a logical line; its other matches are skipped, or yielded as `Nl` |
/// | `indent`, `indent(tab = 4)`, `dedent` | come with an empty span where a block by indentation opens or closes |
/// | `statement` | where it starts a line inside brackets, they are `Unclosed` |
/// | `invalid("pattern", ..)` | a broken token of this variant, which is one error; it loses every tie |
/// | `name = "a number"` | what `display`, `diagnostics` and `kinds` call it |
/// | `allow(tie, ..)` | silences these warnings of the derive; also on the enum |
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
/// | `brackets((A, B), (C, D, lines))` | variants that open and close, for `newline` and [`ParserExt::recover`]; with `lines`, lines end inside them |
/// | `sets(operand = [A, B], ..)` | names for lists of variants, for `after`; with `kinds` also constants, and `[A, B] as "words"` for syntax errors |
/// | `subpattern name = "pattern"` | used as `(?&name)`; also inside a class, if it is one |
/// | `include = "src/common.lex"` | options from a file, which several enums can share |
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
