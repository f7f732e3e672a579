//! Checks `Tokens` against the plain lexer through a series of edits.

use std::fmt::Debug;
use std::ops::Range;

use fastrand::Rng;
use maxmunch::{Lexer, Source, Storable, Tokens, TokensIntoIter};

pub struct Edit {
    /// After the edit.
    pub text: Vec<u8>,
    pub removed: Range<usize>,
    pub inserted: usize,
}

impl Edit {
    /// The first stands for `text` itself. Half are near the one before, as in typing.
    pub fn series(
        text: Vec<u8>,
        count: usize,
        is_text: bool,
        rng: &mut Rng,
        mut piece: impl FnMut(&mut Rng) -> Vec<u8>,
    ) -> Vec<Self> {
        let (mut edits, mut at) = (vec![Self { text, removed: 0..0, inserted: 0 }], 0);
        while edits.len() <= count {
            let mut text = edits[edits.len() - 1].text.clone();
            let whole = |text: &[u8], end: usize| {
                let is_boundary =
                    |&end: &usize| !is_text || text.get(end).is_none_or(|byte| byte & 0xC0 != 0x80);
                (end.min(text.len())..).find(is_boundary).unwrap()
            };
            at = whole(
                &text,
                if rng.bool() {
                    at + rng.usize(..3)
                } else {
                    rng.usize(..text.len() + 50).saturating_sub(25)
                },
            );
            let removed = at..whole(&text, at + [0, 0, 1, 2, 9, 300][rng.usize(..6)]);
            let mut new = piece(rng);
            new.truncate(whole(&new, [0, 1, 1, 2, 500][rng.usize(..5)]));
            let inserted = new.len();
            text.splice(removed.clone(), new);
            edits.push(Self { text, removed, inserted });
        }
        edits
    }
}

pub fn check_edits<'s, T, S: Source + ?Sized>(edits: &'s [Edit], source: fn(&[u8]) -> &S)
where
    T: Storable<'s, Source = S, Extras: Clone + Default + PartialEq, Error: Clone + PartialEq>
        + Clone
        + Debug
        + PartialEq,
{
    let mut tokens = Tokens::<T>::new(source(&edits[0].text)).unwrap();
    let mut old: Vec<_> = tokens.iter().collect();
    for (round, Edit { text, removed, inserted }) in edits.iter().enumerate() {
        let change =
            (round > 0).then(|| tokens.edit(source(text), removed.clone(), *inserted).unwrap());
        let new: Vec<_> = Lexer::<T>::new(source(text)).spanned().collect();
        for (index, (actual, expected)) in tokens.iter().zip(&new).enumerate() {
            assert!(
                actual == *expected,
                "edit {round} of {removed:?}, item {index}: {actual:?} for {expected:?}"
            );
        }
        assert_eq!(tokens.len(), new.len(), "edit {round}");
        let holder = new.iter().position(|item| item.1.contains(&removed.start));
        assert_eq!(tokens.index_at(removed.start), holder);
        if let Some(change) = change {
            let (before, after) = (change.removed(), change.inserted());
            assert!(old[..before.start] == new[..after.start], "edit {round}: {change:?}");
            assert_eq!(old.len() - before.end, new.len() - after.end);
            for (old, new) in old[before.end..].iter().zip(&new[after.end..]) {
                let moved = |offset: usize| offset + inserted - removed.len();
                assert_eq!(
                    (old.0.as_ref().ok(), moved(old.1.start)..moved(old.1.end)),
                    (new.0.as_ref().ok(), new.1.clone())
                );
            }
        }
        old = new;
    }
    let mut owned = TokensIntoIter::new(tokens);
    assert!(owned.len() == old.len() && owned.next_back() == old.pop() && owned.eq(old));
}

/// After each item, a list made from the lexer has the rest.
pub fn check_from_lexer<'s, T, S: Source + ?Sized>(text: &'s S)
where
    T: Storable<'s, Source = S, Extras: Clone + Default + PartialEq, Error: Clone + PartialEq>
        + Clone
        + PartialEq,
{
    let mut lexer = Lexer::<T>::new(text);
    loop {
        let (mut rest, mut tokens) =
            (lexer.clone().spanned(), Tokens::from_lexer(lexer.clone()).unwrap());
        let expected: Vec<_> = rest.by_ref().collect();
        assert!(tokens.iter().eq(expected.clone()) && *tokens.extras() == rest.extras);
        let start = lexer.span().end;
        tokens.edit(text, start..start, 0).unwrap();
        assert!(tokens.iter().eq(expected) && tokens.into_extras() == rest.extras);
        if lexer.next().is_none() {
            break;
        }
    }
}
