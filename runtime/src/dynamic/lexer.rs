//! Runs a grammar's table, with the scan of the table back end.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use std::sync::Arc;
use std::vec::Vec;

use maxmunch_automata::__private::dynamic::Program;

use crate::__private::{Place, StartCondition, Table, WALK};
use crate::{Error, Source, Span};

const ONLY_CONDITION: StartCondition = StartCondition { mode: 0, context: 0 };

/// Rules that are ready to lex. Their tokens have kinds of the type `K`, and their input is `str` or `[u8]`.
///
/// Its clones share one automaton.
pub struct Grammar<K, S: ?Sized = str> {
    pub(super) program: Arc<Program>,
    /// By rule. A skip has none.
    pub(super) kinds: Vec<Option<K>>,
    pub(super) source: PhantomData<fn(&S)>,
}

impl<K, S: Source + ?Sized> Grammar<K, S> {
    /// A lexer over `source`.
    pub fn lexer<'g, 's>(&'g self, source: &'s S) -> Lexer<'g, 's, K, S> {
        let has_mark = self.program.skips_bom && source.as_ref().starts_with("\u{FEFF}".as_bytes());
        let (table, place) = (self.program.table.view(), Place::at_start(has_mark));
        Lexer { grammar: self, table, source, place, doomed: Vec::new() }
    }
}

/// The kinds of a text's tokens, and its errors, from [`Grammar::lexer`].
///
/// ```
/// let grammar = maxmunch::dynamic::Grammar::builder().regex("[0-9]+", "number").build()?;
/// let mut lex = grammar.lexer("12+");
/// assert_eq!(lex.next(), Some(Ok("number")));
/// assert_eq!((lex.span(), lex.slice(), lex.remainder()), (0..2, "12", "+"));
/// assert_eq!(lex.next().unwrap().unwrap_err().span(), 2..3);
/// # Ok::<(), maxmunch::dynamic::BuildError>(())
/// ```
pub struct Lexer<'g, 's, K, S: ?Sized = str> {
    grammar: &'g Grammar<K, S>,
    table: Table<'g>,
    source: &'s S,
    place: Place<'static>,
    /// The doomed states and two sets for scratch. It is empty until the first long rollback.
    doomed: Vec<u64>,
}

impl<'s, K: Clone, S: Source + ?Sized> Lexer<'_, 's, K, S> {
    /// The byte offsets of the current token. After the last one it is empty, at the end.
    #[inline]
    pub fn span(&self) -> Span {
        self.place.attempt()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s S {
        self.source.cut(self.span())
    }

    /// The input after the current token.
    #[inline]
    pub fn remainder(&self) -> &'s S {
        self.source.cut(self.span().end..self.source.as_ref().len())
    }

    /// Gives each item with its span.
    #[inline]
    pub fn spanned(mut self) -> impl FusedIterator<Item = (Result<K, Error>, Span)> {
        core::iter::from_fn(move || Some((self.next()?, self.span()))).fuse()
    }

    /// Scans any table, and keeps track of the states that are doomed.
    #[inline(never)]
    fn walk(&mut self) -> u32 {
        // Each set has a word for its offset, and then a bit for each doomable state.
        let length =
            if self.table.doomable_count == 0 { 0 } else { 2 + self.table.doomable_count / 64 };
        self.doomed.resize(3 * length, 0);
        let (doomed, rest) = self.doomed.split_at_mut(length);
        let (running, scratch) = rest.split_at_mut(length);
        self.place.walk_with(
            &self.table,
            self.source.as_ref(),
            ONLY_CONDITION,
            [doomed, running, scratch],
        )
    }
}

impl<K: Clone, S: Source + ?Sized> Iterator for Lexer<'_, '_, K, S> {
    type Item = Result<K, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (Grammar { program, kinds, .. }, bytes) = (self.grammar, self.source.as_ref());
        loop {
            let quick = program
                .quick
                .as_ref()
                .filter(|_| self.doomed.first().is_none_or(|&offset| offset == 0));
            let start =
                quick.map_or(self.place.resume(), |it| it.past_blanks(bytes, self.place.resume()));
            self.place.begin(start);
            if start == bytes.len() {
                self.place.exhausted();
                return None;
            }
            let action = match quick
                .map_or((WALK, start), |it| it.scan(&self.table, (bytes, S::IS_TEXT), start))
            {
                (WALK, _) => self.walk(),
                (action, end) => self.place.accept(action, end),
            };
            match kinds.get(action as usize) {
                Some(Some(kind)) => return Some(Ok(kind.clone())),
                Some(None) => {}
                None => return Some(Err(self.place.error_of(action))),
            }
        }
    }
}

impl<K: Clone, S: Source + ?Sized> FusedIterator for Lexer<'_, '_, K, S> {}

impl<K: Clone, S: ?Sized> Clone for Grammar<K, S> {
    fn clone(&self) -> Self {
        Self { program: self.program.clone(), kinds: self.kinds.clone(), source: PhantomData }
    }
}

impl<K, S: Source + ?Sized> Clone for Lexer<'_, '_, K, S> {
    fn clone(&self) -> Self {
        let (mut copy, Span { start, end }) =
            (self.grammar.lexer(self.source), self.place.attempt());
        copy.place.begin(start);
        copy.place.accept(WALK, end);
        Self { doomed: self.doomed.clone(), ..copy }
    }
}

impl<K, S: ?Sized> fmt::Debug for Grammar<K, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grammar").field("rules", &self.kinds.len()).finish_non_exhaustive()
    }
}

impl<K, S: ?Sized> fmt::Debug for Lexer<'_, '_, K, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer").field("span", &self.place.attempt()).finish_non_exhaustive()
    }
}
