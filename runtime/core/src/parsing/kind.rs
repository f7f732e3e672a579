//! A variant without its fields.

use super::catalog::{Catalog, Description};
use super::set::KindSet;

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

    /// The index of the kind for each description in the catalog past those of the kinds themselves.
    #[doc(hidden)]
    const __OWNERS: &'static [usize] = &[];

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
    /// It knows each [`text`](Self::text), and the other texts that one variant alone has, unless
    /// several of that variant's texts have no condition. An exact match comes first, and then the kind
    /// that is declared first.
    #[inline]
    fn from_text(text: &str) -> Option<Self> {
        let index = Self::__CATALOG.find(text)?;
        Self::from_index(index.checked_sub(Self::ALL.len()).map_or(index, |it| Self::__OWNERS[it]))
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
