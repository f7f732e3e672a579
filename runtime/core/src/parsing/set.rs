//! What the generated sets of kinds share. Each is a bit for each kind.

use core::fmt::{self, Debug, Display};
use core::hash::Hash;
use core::iter::FusedIterator;

use super::kind::{Kind, shown};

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

/// The members of a set of kinds, in the order of declaration.
///
/// ```
/// # #[derive(maxmunch::Lexer, Clone, Copy, PartialEq)]
/// # #[lexer(kinds)]
/// # enum Token { #[token("+")] Plus }
/// assert!(TokenSet::of(&[Token::Plus]).iter().eq([Token::Plus]));
/// ```
#[derive(Clone, Debug)]
pub struct KindSetIter<S> {
    rest: S,
}

/// Makes the iterator over `set`.
#[inline]
pub fn members<S: KindSet>(set: S) -> KindSetIter<S> {
    KindSetIter { rest: set }
}

impl<S: KindSet> Iterator for KindSetIter<S> {
    type Item = S::Kind;

    fn next(&mut self) -> Option<S::Kind> {
        let (place, word) = self.rest.__words_mut().iter_mut().enumerate().find(|it| *it.1 != 0)?;
        let bit = word.trailing_zeros() as usize;
        *word &= *word - 1;
        Kind::from_index(64 * place + bit)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let count = self.rest.__words().iter().map(|word| word.count_ones() as usize).sum();
        (count, Some(count))
    }
}

impl<S: KindSet> ExactSizeIterator for KindSetIter<S> {}
impl<S: KindSet> FusedIterator for KindSetIter<S> {}

/// Writes the members and then `last` as in "X, Y or Z", or else "nothing".
pub fn write_choices<S: KindSet>(
    set: S,
    last: Option<&'static str>,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let mut choices = members(set).map(shown).chain(last).peekable();
    f.write_str(choices.next().unwrap_or("nothing"))?;
    while let Some(choice) = choices.next() {
        write!(f, "{}{choice}", if choices.peek().is_some() { ", " } else { " or " })?;
    }
    Ok(())
}

/// Writes the names of the members, for `Debug`.
pub fn write_names<S: KindSet>(set: S, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.debug_set().entries(members(set).map(Kind::name)).finish()
}
