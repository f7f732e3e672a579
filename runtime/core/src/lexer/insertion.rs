//! Inserts the empty tokens of `insert(..)` and `end(..)`, and keeps that from going on for ever.
//!
//! An insertion consumes nothing, so the lexer must remember what it has inserted at the current
//! offset. A rule may come again there only if something has happened that can end the series.
//! Take `end(mode(Tag), when = .., pop())`. With three `Tag`s on the stack it comes three times,
//! since each leaves the stack lower than before. With an empty stack it gives one `Unbalanced`.

use super::inserted::Inserted;
use super::modes::Modes;
use super::types::{EndState, Generated, Item, Lexer};
use crate::engine::LAYOUT;
use crate::text::frame::Ending;

/// When a rule may insert its token a second time at one offset.
#[derive(Clone, Copy, PartialEq)]
pub enum Repeats {
    /// It has no guard.
    Never,
    /// It has a guard, and no callback that could make that false. It waits until the stack is
    /// lower than it has been here, or until a rule of another kind has come.
    AfterProgress,
    /// It has a guard, and a callback that must make that false in time.
    WhileGuarded,
}

impl<'s, T: Generated<'s>> Lexer<'s, T> {
    /// The action of the first rule that inserts a token here. Rules of `end(..)` need `is_end`.
    /// The items of the layout come before all of them.
    #[inline(always)]
    pub(crate) fn due_insertion(&self, is_end: bool) -> Option<u32> {
        if const { T::__LAYOUT.has_lines() }
            && self.modes.layout()[0].has_due()
            && !self.is_inside_token()
        {
            return Some(LAYOUT);
        } else if const { !T::__GRAMMAR.has_insertions } {
            return None;
        }
        if self.is_inside_token()
            || self.end_state == EndState::Ended
            || self.modes.has_reached_end()
        {
            return None;
        }
        let Inserted { unguarded, failed, waiting, .. } =
            self.modes.inserted(self.place.span().end);
        let unguarded = if self.end_state == EndState::Inserted { u64::MAX } else { unguarded };
        let (mode, previous) = (self.modes.number(), self.modes.previous());
        T::__insertion(mode, previous, [unguarded, failed | waiting], &self.extras, is_end)
            .filter(|_| !self.may_be_inside_crlf())
    }

    /// Whether a prefix waits for the match that ends it.
    #[inline(always)]
    pub(crate) fn is_inside_token(&self) -> bool {
        self.prefix.as_ref().iter().any(|prefix| !prefix.state.is_empty())
    }

    /// Whether the lexer stands after a `\r` that a `\n` may yet follow. The line of a token
    /// there is not known until the next byte has arrived.
    #[inline(always)]
    fn may_be_inside_crlf(&self) -> bool {
        let bytes = self.source.as_ref();
        self.place.end == bytes.len()
            && self.place.frame.ending == Ending::Open
            && bytes.ends_with(b"\r")
    }

    /// Sets the empty span of an insertion, and returns its action.
    #[inline(always)]
    pub(crate) fn begin_insertion(&mut self, action: u32) -> u32 {
        self.place.move_to(self.place.end);
        action
    }
}

/// Calls `act` to perform the insertion of the rule with this `bit`, and notes that it has come.
#[inline(always)]
pub fn insert<'s, T: Generated<'s>>(
    lexer: &mut Lexer<'s, T>,
    (bit, repeats): (u64, Repeats),
    act: impl FnOnce(&mut Lexer<'s, T>) -> Option<Item<'s, T>>,
) -> Option<Item<'s, T>> {
    let (offset, depth) = (lexer.place.span().end, lexer.modes.depth() as u64);
    // This comes first, because a callback may call `next` itself.
    lexer.modes.update_inserted(offset, |inserted| match repeats {
        Repeats::Never => inserted.unguarded |= bit,
        Repeats::AfterProgress => {
            inserted.depth = if inserted.waiting == 0 { depth } else { inserted.depth };
            inserted.waiting |= bit;
        }
        Repeats::WhileGuarded => {}
    });
    let item = act(lexer);
    if lexer.place.span().end == offset {
        let has_failed = matches!(item, Some(Some(Err(_)))) && lexer.place.has_failed_mode_change();
        let depth = lexer.modes.depth() as u64;
        lexer.modes.update_inserted(offset, |inserted| {
            if has_failed && repeats != Repeats::Never {
                inserted.failed |= bit;
            }
            if repeats != Repeats::AfterProgress || depth < inserted.depth {
                *inserted = Inserted { waiting: 0, depth: 0, ..*inserted };
            }
        });
    }
    item
}
