//! Tries a callback that may skip its match, before the layout takes that match for a token.
//!
//! An `Indent` comes before the first token of its line, but only the callback knows whether there is
//! one. So it runs first. If it yields an item and something is due before that, it is undone, and
//! runs again in its turn.

use super::bookmark::Bookmark;
use super::callback::{Filter, FilterResult, Skip};
use super::can::Can;
use super::modes::Modes;
use super::types::{Generated, Lexer};
use crate::engine::ASKING;

/// Whether the callback of `action` has a type of result that can skip the match.
#[inline(never)]
pub(super) fn may_skip<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>, action: u32) -> bool {
    T::__act(lexer, ASKING + action).is_none()
}

/// Where a trial began.
pub(super) struct Trial<'s, T: Generated<'s>>(Bookmark<'s, T>);

impl<'s, T: Generated<'s>> Trial<'s, T> {
    /// Comes before the callback.
    pub fn begin(lexer: &mut Lexer<'s, T>) -> Self {
        let mut before = Bookmark::new(lexer);
        before.prepare(lexer);
        before.keep_extras(lexer);
        Self(before)
    }

    /// Lets the match of `action` arrive, now that it is known to be an item. If anything is then due,
    /// the match is undone, and this returns `false`.
    pub fn stands(mut self, lexer: &mut Lexer<'s, T>, action: u32) -> bool {
        if !self.0.is_in_text_of(lexer) {
            return true;
        }
        let (start, span) = (self.0.spot.start, self.0.spot.start..self.0.spot.end);
        let (role, bytes) = (T::__LAYOUT.role(action), lexer.source.as_ref());
        let mut layout = self.0.modes.layout()[0];
        layout.arrive(role, bytes, span.clone(), T::__LAYOUT);
        if layout.has_due() {
            lexer.give_back(start);
            self.0.restore(lexer);
        }
        lexer.modes.layout_mut()[0].arrive(role, bytes, span, T::__LAYOUT);
        if layout.has_due() {
            lexer.give_back(start);
        }
        !layout.has_due()
    }
}

/// A result that can skip its match.
pub trait MaySkip {}

impl MaySkip for Skip {}
impl<E> MaySkip for Result<Skip, E> {}
impl<V> MaySkip for Filter<V> {}
impl<V, E> MaySkip for FilterResult<V, E> {}

impl<R, T> Can<(R, T)> {
    /// Lets the compiler infer the first type from what a callback has returned.
    #[inline(always)]
    pub fn infer(&self, _returned: &R) {}
}

impl<'s, R: MaySkip, T: Generated<'s>> Can<(R, T)> {
    /// The answer to [`ASKING`].
    #[inline(always)]
    pub fn answer<I>(self) -> Option<I> {
        const {
            assert!(
                Bookmark::<T>::COPIES_EXTRAS,
                "this callback may skip the first match of a line, so it must be tried and undone, but \
                 the extras own memory, refer to a cell or are not `Clone`: let it return no `Skip`, \
                 `Filter` or `FilterResult`, and write what is skipped as a `skip` rule or as `trivia`"
            );
        }
        None
    }
}

/// The result never skips its match.
pub trait CannotSkip: Sized {
    /// The answer to [`ASKING`].
    #[inline(always)]
    fn answer<I>(self) -> Option<Option<I>> {
        Some(None)
    }
}

impl<V> CannotSkip for Can<V> {}
