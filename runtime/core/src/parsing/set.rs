//! What the generated sets of kinds share. Each is a bit for each kind.

use core::fmt;
use core::iter::FusedIterator;

use super::kind::{Kind, KindSet, shown};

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

/// Writes the members and then `last` as in "X, Y or Z", or else "nothing". Where all of a
/// named set is among them, its words stand for it.
pub fn write_choices<S: KindSet>(
    set: S,
    last: Option<&'static str>,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let has = |set: S, index: usize| set.__words()[index / 64] >> (index % 64) & 1 == 1;
    let (mut rest, mut named) = (set, S::Kind::__CATALOG.named_sets.iter());
    let choice = || {
        let is_whole = |all: &[usize]| {
            all.iter().all(|&it| has(set, it)) && all.iter().any(|&it| has(rest, it))
        };
        let (choice, covered) = match named.find(|it| is_whole(it.1)) {
            Some(&whole) => whole,
            None => {
                let mut others = members(rest);
                let kind = others.next()?;
                rest = others.rest;
                (shown(kind), &[][..])
            }
        };
        covered.iter().for_each(|index| rest.__words_mut()[index / 64] &= !(1 << (index % 64)));
        Some(choice)
    };
    let mut choices = core::iter::from_fn(choice).chain(last).peekable();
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
