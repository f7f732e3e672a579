//! What a parser reports where the next token does not fit.

use core::fmt::{self, Debug, Display, Formatter};

use super::kind::{Kind, shown};
use super::set::write_choices;
use crate::lexer::capabilities::Show;
use crate::text::Span;
use crate::text::error::Error;

const END: &str = "the end of the input";

/// A token that a [`Parser`](crate::Parser) did not expect. `K` is the kind, and `E` the lexer's error.
///
/// It displays as "expected X, Y or Z, found W", or as the lexer's error if that is what stood there.
///
/// ```
/// use maxmunch::{Lexer, Parser};
///
/// #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
/// #[lexer(kinds)]
/// enum Token {
///     #[token("(")]
///     Open,
///     #[token(")")]
///     Close,
/// }
///
/// let error = Parser::new(Token::lexer(")")).expect(Token::Open).unwrap_err();
/// assert_eq!((error.span(), error.found()), (0..1, Some(Token::Close)));
/// assert_eq!(error.to_string(), "expected `(`, found `)`");
/// ```
#[derive(Clone)]
pub struct SyntaxError<K: Kind, E = Error> {
    pub(super) span: Span,
    pub(super) expected: K::Set,
    pub(super) expects_end: bool,
    /// What to write in place of the expected kinds.
    pub(super) words: Option<&'static str>,
    pub(super) found: Option<Result<K, E>>,
    /// The lexer's error need not implement `Display`, and in `maxmunch-logos` it is `()`.
    pub(super) show: Show<E>,
}

impl<K: Kind, E> SyntaxError<K, E> {
    /// The span of what was found. At the end of the input it is empty.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// Every kind that the parser asked for at this token.
    pub fn expected(&self) -> K::Set {
        self.expected
    }

    /// The kind that stood there, which is `None` at the end and at a lexical error.
    pub fn found(&self) -> Option<K> {
        self.found.as_ref()?.as_ref().ok().copied()
    }

    /// The lexer's error, if that is what stood there.
    pub fn lexical(&self) -> Option<&E> {
        self.found.as_ref()?.as_ref().err()
    }
}

impl<K: Kind, E> Display for SyntaxError<K, E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let found = match (&self.found, self.show) {
            (Some(Err(error)), Some(show)) => return show(error, f),
            (Some(Err(_)), None) => "an invalid token",
            (Some(Ok(kind)), _) => shown(*kind),
            (None, _) => END,
        };
        if let Some(words) = self.words {
            return write!(f, "expected {words}, found {found}");
        } else if self.expected == Default::default() && !self.expects_end {
            return write!(f, "did not expect {found}");
        }
        f.write_str("expected ")?;
        write_choices(self.expected, self.expects_end.then_some(END), f)?;
        write!(f, ", found {found}")
    }
}

impl<K: Kind, E: Debug> Debug for SyntaxError<K, E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("SyntaxError")
            .field("span", &self.span)
            .field("expected", &self.expected)
            .field("found", &self.found().map(Kind::name))
            .field("lexical", &self.lexical())
            .finish()
    }
}

impl<K: Kind, E: PartialEq> PartialEq for SyntaxError<K, E> {
    fn eq(&self, other: &Self) -> bool {
        let parts = |it: &Self| {
            (it.span(), it.expected, it.expects_end, it.words, it.found().map(Kind::index))
        };
        parts(self) == parts(other) && self.lexical() == other.lexical()
    }
}

impl<K: Kind, E: Eq> Eq for SyntaxError<K, E> {}

impl<K: Kind, E: Debug> core::error::Error for SyntaxError<K, E> {}
