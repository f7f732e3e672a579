//! Where and how the first item was lexed. Edits keep that.

use super::mark::Mark;
use super::states::States;
use crate::lexer::carry::{Carries, Carry, State};
use crate::lexer::sight::{AHEAD, BEHIND, REST};
use crate::lexer::types::{Finale, Generated, Lexer};
use crate::text::frame::Frame;
use crate::text::place::{Known, Place};
use crate::text::source::bom_length;

/// What the first mark does not hold.
#[derive(Clone)]
pub(super) struct Start<X> {
    /// If they can be copied.
    pub extras: Option<X>,
    skips_bom: bool,
    is_partial: bool,
    finale: Finale,
}

impl<X> Start<X> {
    /// With the first mark. It frees `lexer` of any stream or list whose callback it came from.
    pub fn take<'s, T>(lexer: &mut Lexer<'s, T>, states: &mut States<X>) -> (Self, Mark)
    where
        T: Generated<'s, __Extras = X>,
    {
        lexer.notice(REST | AHEAD | BEHIND);
        lexer.sight = None;
        if let [Carry { state: State::Parked(_), modes_before, .. }] = lexer.carry.as_ref() {
            lexer.modes.clone_from(modes_before);
        }
        lexer.carry = Carries::EMPTY;
        let (origin, end) = (lexer.place.frame.origin, lexer.place.end);
        let has_bom = bom_length(lexer.source.as_ref()) > 0;
        let start = Self {
            extras: T::__KEEPING.copy_extras.map(|copy| copy(&lexer.extras)),
            skips_bom: if has_bom { origin > 0 } else { T::__SKIPS_BOM },
            is_partial: lexer.place.is_partial(),
            finale: lexer.finale,
        };
        let state = states.add_modes((&lexer.modes, lexer.place.span().end));
        lexer.place = Place::new(Frame::shared(start.is_partial, origin > 0), end, None);
        (
            start,
            Mark { offset: if end == origin { 0 } else { end as u32 }, state, ..Mark::default() },
        )
    }

    /// A lexer over `text` that stands at `mark`.
    pub fn resume<'s, T>(
        &self,
        text: &'s T::__Source,
        (mark, known): (Mark, Known),
        states: &States<X>,
    ) -> Lexer<'s, T>
    where
        T: Generated<'s, __Extras = X>,
        X: Clone,
    {
        let extras = states
            .extras(mark.state)
            .or(self.extras.as_ref())
            .expect("an edit is checked for them");
        let mut lexer = Lexer::<T>::with_extras(text, extras.clone());
        let frame = Frame::shared(self.is_partial, self.skips_bom && bom_length(text.as_ref()) > 0);
        lexer.place = Place::new(frame, frame.origin.max(mark.offset as usize), known);
        lexer.modes = states.modes(mark.state, lexer.place.end);
        lexer.finale = self.finale;
        lexer
    }
}
