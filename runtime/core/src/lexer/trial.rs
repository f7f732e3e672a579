//! Tries a callback that may skip its match or choose its variant, before the layout takes it for a token.
//!
//! An `Indent` comes before the first token of its line, but only the callback knows whether there is
//! one. So it runs first. If it yields an item and something is due before that, it is undone, and
//! runs again in its turn.

use super::bookmark::Bookmark;
use super::callback::{Filter, FilterResult, Skip};
use super::can::Can;
use super::modes::Modes;
use super::stored::Stored;
use super::types::{Generated, Item, Lexer};
use crate::engine::ASKING;
use crate::engine::layout::rules::Role;

/// Whether the callback of `action` has a type of result that needs a trial.
#[inline(never)]
pub(super) fn may_surprise<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>, action: u32) -> bool {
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
    pub fn stands(mut self, lexer: &mut Lexer<'s, T>, action: u32, item: &Item<'s, T>) -> bool {
        let Some(item) = item else { return true };
        let closes_block = T::__LAYOUT.role(action).closes_block;
        let role =
            item.as_ref().map_or(Role::PLAIN, |token| Role { closes_block, ..token.__role() });
        if !self.0.is_in_text_of(lexer) || !self.0.modes.layout()[0].awaits(role, T::__LAYOUT) {
            return true;
        }
        let (start, span) = (self.0.spot.start, self.0.spot.start..self.0.spot.end);
        let bytes = lexer.source.as_ref();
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

/// A result for the token type `T` that need not be a token of its rule's variant.
pub trait Surprising<T> {
    /// Whether it can be no token at all.
    const SKIPS: bool = true;
}

impl<T> Surprising<T> for Skip {}
impl<T, E> Surprising<T> for Result<Skip, E> {}
impl<T, V> Surprising<T> for Filter<V> {}
impl<T, V, E> Surprising<T> for FilterResult<V, E> {}

impl<T: Stored> Surprising<T> for T {
    const SKIPS: bool = false;
}

impl<T: Stored> Surprising<T> for Option<T> {
    const SKIPS: bool = false;
}

impl<T: Stored, E> Surprising<T> for Result<T, E> {
    const SKIPS: bool = false;
}

impl<R, T> Can<(R, T)> {
    /// Lets the compiler infer the first type from what a callback has returned.
    #[inline(always)]
    pub fn infer(&self, _returned: &R) {}
}

impl<'s, R: Surprising<T>, T: Generated<'s>> Can<(R, T)> {
    /// The answer to `ASKING`.
    #[inline(always)]
    pub fn answer<I>(self) -> Option<Option<I>> {
        let needs_trial = const {
            let needs_trial = R::SKIPS || T::__LAYOUT.heeds_variants;
            assert!(
                !needs_trial || Bookmark::<T>::COPIES_EXTRAS,
                "this callback may skip its match or choose its variant, so the layout must try it and \
                 undo it, but the extras own memory, refer to a cell or are not `Clone`: let it return \
                 only its variant's field, and write a rule for each variant and for what is skipped"
            );
            needs_trial
        };
        (!needs_trial).then_some(None)
    }
}

/// The result is an error or a token of its rule's variant.
pub trait CannotSurprise: Sized {
    /// The answer to `ASKING`.
    #[inline(always)]
    fn answer<I>(self) -> Option<Option<I>> {
        Some(None)
    }
}

impl<V> CannotSurprise for Can<V> {}
