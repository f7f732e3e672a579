//! One item of look-ahead that can be given back. `Cursor` and `Parser` are both made of this.

use super::bookmark::Bookmark;
use super::run::{self, Runner};
use super::types::{ErrorOf, ExtrasOf, Generated, Item, Lexer, SourceOf};
use crate::text::Span;

pub(crate) struct Peeking<'s, T: Generated<'s>> {
    pub lexer: Lexer<'s, T>,
    /// Whether the lexer has read the next item. Only then do the fields below mean anything.
    pub has_peeked: bool,
    pub item: Item<'s, T>,
    /// If that item is an error: the index of the variant whose broken token it is.
    pub broken: Option<usize>,
    /// Set whenever the user may have changed the lexer, so that a copy of it is out of date.
    pub is_changed: bool,
    /// Where the lexer stood before it, which is at the last item taken.
    before: Bookmark<'s, T>,
}

impl<'s, T: Generated<'s>> Runner<'s, T> for Peeking<'s, T> {
    type Output = Item<'s, T>;

    #[inline(always)]
    fn lexer(&mut self) -> &mut Lexer<'s, T> {
        &mut self.lexer
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn act(&mut self, action: u32) -> Option<Item<'s, T>> {
        if run::calls_back::<T>(action) {
            self.before.keep_extras(&self.lexer);
        }
        let item = run::perform(&mut self.lexer, action);
        if let Some(Some(Err(_))) = item {
            self.broken = self.lexer.broken(action).map(|(variant, _)| variant);
        }
        item
    }

    #[inline(always)]
    fn emit(&mut self, item: Item<'s, T>) -> Item<'s, T> {
        item
    }
}

/// What to do with a token that has just been read.
pub(crate) enum Choice {
    /// Read the next one in its place.
    Pass,
    Take,
    Peek,
}

impl<'s, T: Generated<'s>> Peeking<'s, T> {
    /// Whether any item can be given back, with all that it has changed.
    pub const IS_EXACT: bool = !T::__GRAMMAR.lends_lexer || Bookmark::<T>::COPIES_EXTRAS;

    #[inline]
    pub fn new(lexer: Lexer<'s, T>) -> Self {
        Self {
            before: Bookmark::new(&lexer),
            lexer,
            has_peeked: false,
            item: None,
            broken: None,
            is_changed: false,
        }
    }

    /// Reads the next item. It returns a token that is taken at once, and keeps anything else as peeked.
    /// A caller that `PEEKS` takes none, and is a function that runs once for each token.
    #[inline(always)]
    pub fn advance<const PEEKS: bool>(
        &mut self,
        mut choose: impl FnMut(&T) -> Choice,
    ) -> Option<T> {
        let spot = self.before.prepare(&mut self.lexer);
        if PEEKS {
            // Stored now, the spot need not be held in registers during the scan.
            self.before.keep(spot.clone(), &self.lexer);
        }
        loop {
            let item = if PEEKS { run::next_once(self) } else { run::next(self) };
            let choice = if let Some(Ok(token)) = &item { choose(token) } else { Choice::Peek };
            match (choice, item) {
                (Choice::Pass, _) => {}
                (Choice::Take, Some(Ok(token))) => return Some(token),
                (_, item) => {
                    (self.item, self.has_peeked) = (item, true);
                    if !PEEKS {
                        self.before.keep(spot, &self.lexer);
                    }
                    return None;
                }
            }
        }
    }

    /// Takes the item that has been peeked.
    #[inline(always)]
    pub fn take(&mut self) -> Item<'s, T> {
        self.has_peeked = false;
        self.item.take()
    }

    /// The span of the last item taken.
    #[inline]
    pub fn span(&self) -> Span {
        if self.has_peeked { self.before.spot.span() } else { self.lexer.place.span() }
    }

    /// The text of the last item taken.
    #[inline]
    pub fn slice(&self) -> &'s SourceOf<'s, T> {
        let Lexer { place, source, .. } = &self.lexer;
        if self.has_peeked { self.before.spot.slice() } else { place.slice(source) }
    }

    /// Gives back any peeked item. What a callback did to the extras stays, unless [`Self::IS_EXACT`].
    pub fn give_back(&mut self) -> &mut Lexer<'s, T> {
        self.is_changed = true;
        if self.has_peeked {
            self.take();
            self.before.restore(&mut self.lexer);
        }
        &mut self.lexer
    }

    /// The same, unless a callback has run for that item.
    pub fn try_give_back(&mut self) -> Option<&mut Lexer<'s, T>> {
        let has_called = T::__GRAMMAR.lends_lexer && self.has_peeked && !self.lexer.is_untouched;
        (!has_called).then(|| self.give_back())
    }

    /// The extras after any peeked item. Whether giving that back undoes a change must not depend on the item.
    pub fn extras_mut(&mut self) -> &mut ExtrasOf<'s, T> {
        self.is_changed = true;
        self.before.keep_extras(&self.lexer);
        &mut self.lexer.extras
    }

    /// Becomes `checkpoint`, but keeps what the lexer has learnt of the text.
    pub fn rewind(&mut self, checkpoint: &mut Self) {
        checkpoint.lexer.learn_from(&self.lexer);
        // An unoptimized move would put more copies of a deep stack of modes on the thread's stack.
        core::mem::swap(self, checkpoint);
        self.is_changed = true;
    }
}

/// Writes the methods by which `Cursor` and `Parser` reach their lexer, which is in their field `ahead`.
macro_rules! lexer_methods {
    () => {
        /// The lexer, which may have read a token that was only peeked.
        pub fn lexer(&self) -> &Lexer<'s, T> {
            &self.ahead.lexer
        }

        /// The lexer, at the last token taken. A token that was only peeked is given back first, so
        /// that a change of mode applies to it. The modes and the extras are then as they were before
        /// that token, and its callback will run again.
        ///
        /// A call compiles only if that is always exact: the grammar has no callbacks, or the extras
        /// are `Clone`, own no memory and refer to no cell.
        pub fn lexer_mut(&mut self) -> &mut Lexer<'s, T> {
            const {
                assert!(
                    Peeking::<T>::IS_EXACT,
                    "`lexer_mut` cannot undo what a callback did to these extras, since they own memory, \
                     refer to a cell or are not `Clone`: use `try_lexer_mut()`, `extras_mut()`, or \
                     `checkpoint()` and `rewind(..)`"
                );
            }
            self.ahead.give_back()
        }

        /// As [`lexer_mut`](Self::lexer_mut), for any extras. It is `None`, and changes nothing, if a
        /// callback has run for the peeked token or for what was skipped before it.
        pub fn try_lexer_mut(&mut self) -> Option<&mut Lexer<'s, T>> {
            self.ahead.try_give_back()
        }

        /// The extras as they are now, which is after any peeked token. It gives nothing back.
        pub fn extras_mut(&mut self) -> &mut ExtrasOf<'s, T> {
            self.ahead.extras_mut()
        }
    };
}

pub(crate) use lexer_methods;

impl<'s, T: Generated<'s> + Clone> Clone for Peeking<'s, T>
where
    ExtrasOf<'s, T>: Clone,
    ErrorOf<'s, T>: Clone,
{
    fn clone(&self) -> Self {
        let mut lexer = self.lexer.clone();
        lexer.is_untouched = self.lexer.is_untouched;
        Self { lexer, item: self.item.clone(), before: self.before.clone(), ..*self }
    }
}
