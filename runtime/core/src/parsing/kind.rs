//! The traits of a kind, which is a variant without its fields, and of a set of kinds. They name each other.

use core::fmt::{Debug, Display};
use core::hash::Hash;

use super::catalog::{Catalog, Description};

/// The kinds of token that an enum with `#[lexer(kinds)]` has.
///
/// For an enum `Token` with fields, the derive adds `TokenKind`, which has the same variants without
/// them. An enum without fields is its own kind, and must be `Copy`. Do not implement this yourself.
///
/// ```
/// use maxmunch::{HasKind, Kind, Lexer};
///
/// #[derive(Lexer)]
/// #[lexer(kinds)]
/// enum Token {
///     #[token("select", ignore(case))]
///     Select,
///     #[regex("[0-9]+")]
///     #[lexer(name = "a number")]
///     Int(u64),
/// }
///
/// assert_eq!(Token::Int(7).kind(), TokenKind::Int);
/// assert_eq!(TokenKind::from_text("SELECT"), Some(TokenKind::Select));
/// assert_eq!((TokenKind::Int.index(), TokenKind::Int.name()), (1, "a number"));
/// ```
#[diagnostic::on_unimplemented(note = "`#[lexer(kinds)]` on a token enum makes its kinds")]
pub trait Kind: Copy + 'static {
    /// The generated set of these kinds.
    type Set: KindSet<Kind = Self>;

    /// Every kind, in the order of declaration.
    const ALL: &'static [Self];

    #[doc(hidden)]
    const __CATALOG: &'static Catalog;

    /// Its place in [`ALL`](Self::ALL), whatever its discriminant is.
    fn index(self) -> usize;

    /// The kind at this place of [`ALL`](Self::ALL).
    #[inline]
    fn from_index(index: usize) -> Option<Self> {
        Self::ALL.get(index).copied()
    }

    /// The text of its one `#[token]`, if that is all that it matches and is UTF-8.
    #[inline]
    fn text(self) -> Option<&'static str> {
        description(self).text
    }

    /// The kind that has this text in a `#[token]`, in any case that its rule allows.
    ///
    /// It knows each [`text`](Self::text), and the other texts that one variant alone has. An exact match
    /// comes first, and then the kind that is declared first.
    #[inline]
    fn from_text(text: &str) -> Option<Self> {
        Self::from_index(Self::__CATALOG.find(text)?)
    }

    /// The text of each of its variant's `#[token]`s.
    fn texts(self) -> &'static [&'static str] {
        let listed = Self::__CATALOG.texts.iter().find(|it| it.0 == self.index());
        listed.map_or(description(self).text.as_slice(), |it| it.1)
    }

    /// Whether its [`text`](Self::text) is a word.
    #[inline]
    fn is_keyword(self) -> bool {
        description(self).is_keyword
    }

    /// Whether its variant is `trivia`, which a [`Parser`](crate::Parser) passes.
    #[inline]
    fn is_trivia(self) -> bool {
        Self::__CATALOG.has_trivia && description(self).is_trivia
    }

    /// What `display` shows for it, without the backticks.
    fn name(self) -> &'static str {
        let shown = shown(self);
        let inside = shown.strip_prefix('`').and_then(|rest| rest.strip_suffix('`'));
        // A name such as "`a` or `b`" keeps them.
        inside
            .filter(|inside| Some(*inside) == self.text() || !inside.contains('`'))
            .unwrap_or(shown)
    }
}

/// A token whose enum has `#[lexer(kinds)]`.
///
/// ```
/// use maxmunch::{HasKind, Kind};
///
/// fn count_keywords<T: HasKind>(tokens: &[T]) -> usize {
///     tokens.iter().filter(|token| token.kind().is_keyword()).count()
/// }
/// ```
#[diagnostic::on_unimplemented(note = "add `#[lexer(kinds)]` to `{Self}`")]
pub trait HasKind {
    /// The enum of kinds, which is the token's own if that has no fields.
    type Kind: Kind;

    /// Its variant, without the fields.
    fn kind(&self) -> Self::Kind;
}

/// The set of kinds that `#[lexer(kinds)]` adds, such as `TokenSet`. Only generic code names this.
///
/// The set itself has the `const fn`s `of`, `union` and `contains`, and `iter` and `Display`.
///
/// ```
/// #[derive(maxmunch::Lexer, Clone, Copy)]
/// #[lexer(kinds)]
/// enum Token {
///     #[token("+")]
///     Plus,
///     #[token("-")]
///     Minus,
/// }
///
/// const SIGN: TokenSet = TokenSet::of(&[Token::Minus, Token::Plus]);
/// assert_eq!(SIGN.to_string(), "`+` or `-`");
/// ```
pub trait KindSet:
    KindOrSet<Self::Kind>
    + IntoIterator<Item = Self::Kind>
    + Default
    + Debug
    + Display
    + Eq
    + Hash
    + Send
    + Sync
    + 'static
{
    /// The type of its members.
    type Kind: Kind<Set = Self>;

    #[doc(hidden)]
    fn __words(&self) -> &[u64];

    #[doc(hidden)]
    fn __words_mut(&mut self) -> &mut [u64];
}

/// One kind of type `K`, or a set of them. A [`Parser`](crate::Parser) takes either.
///
/// ```
/// use maxmunch::{HasKind, KindOrSet, Lex, Parser};
///
/// fn count<'s, T: Lex<'s> + HasKind>(parser: &mut Parser<'s, T>, of: impl KindOrSet<T::Kind>) -> usize {
///     std::iter::from_fn(|| parser.eat(of)).count()
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither a `{K}` nor a set of them",
    note = "name the kind, which has no fields, or take it from a token with `.kind()`"
)]
pub trait KindOrSet<K: Kind>: Copy {
    #[doc(hidden)]
    fn __has(self, kind: K) -> bool;

    #[doc(hidden)]
    fn __add_to(self, set: &mut K::Set);
}

#[diagnostic::do_not_recommend]
impl<K: Kind> KindOrSet<K> for K {
    #[inline(always)]
    fn __has(self, kind: K) -> bool {
        self.index() == kind.index()
    }

    #[inline(always)]
    fn __add_to(self, set: &mut K::Set) {
        set.__words_mut()[self.index() / 64] |= 1 << (self.index() % 64);
    }
}

#[inline]
fn description<K: Kind>(kind: K) -> &'static Description {
    &K::__CATALOG.descriptions[kind.index()]
}

/// What `display` shows for a kind.
pub fn shown<K: Kind>(kind: K) -> &'static str {
    description(kind).shown
}

/// Stands for the enum whose macro has this number.
///
/// A macro cannot know the path of the module that it was written in, so it cannot name the enum.
/// It expands to `<Enum<ID> as KindAt<_, INDEX>>::KIND` instead. Only one impl fits, from which the
/// compiler works out the `_`.
pub struct Enum<const ID: u64>;

/// Gives the kind of type `K` that has this index.
pub trait KindAt<K, const INDEX: usize> {
    /// That kind.
    const KIND: K;
}
