//! Where and how the first item was lexed. Edits keep that.

use super::restart::RestartPoint;
use super::snapshots::Snapshots;
use crate::lexer::prefix::{MaybePrefix, PrefixState, PrefixTracker};
use crate::lexer::reads::{READ_AHEAD, READ_BEHIND, SAW_REMAINDER};
use crate::lexer::types::{EndState, Generated, Lexer};
use crate::text::frame::Frame;
use crate::text::place::{Known, Place};
use crate::text::source::bom_length;

/// The state of the lexer before the first item, as far as the first restart point does not hold it.
#[derive(Clone)]
pub(super) struct Start<X> {
    /// A copy of the first extras, if their type is `Clone`.
    pub extras: Option<X>,
    skips_bom: bool,
    is_partial: bool,
    end_state: EndState,
}

impl<X> Start<X> {
    /// Returns the start and the first restart point for `lexer`.
    ///
    /// The lexer may be a copy that the callback of a stream or of another list has made. It is cut
    /// loose from that one here, after recording that it will read everything.
    pub fn take<'s, T>(
        lexer: &mut Lexer<'s, T>,
        snapshots: &mut Snapshots<X>,
    ) -> (Self, RestartPoint)
    where
        T: Generated<'s, __Extras = X>,
    {
        lexer.record_reads(SAW_REMAINDER | READ_AHEAD | READ_BEHIND);
        lexer.reads = None;
        if let [PrefixTracker { state: PrefixState::Suspended(_), modes_before, .. }] =
            lexer.prefix.as_ref()
        {
            lexer.modes.clone_from(modes_before);
        }
        lexer.prefix = MaybePrefix::EMPTY;
        let (origin, end) = (lexer.place.frame.origin, lexer.place.end);
        let has_bom = bom_length(lexer.source.as_ref()) > 0;
        let start = Self {
            extras: T::__CAPABILITIES.clone_extras.map(|copy| copy(&lexer.extras)),
            skips_bom: if has_bom { origin > 0 } else { T::__GRAMMAR.skips_bom },
            is_partial: lexer.place.is_partial(),
            end_state: lexer.end_state,
        };
        let snapshot = snapshots.add_modes(&lexer.modes, lexer.place.span().end);
        lexer.place = Place::new(Frame::shared(start.is_partial, origin > 0), end, None);
        (
            start,
            RestartPoint {
                offset: if end == origin { 0 } else { end as u32 },
                snapshot,
                ..RestartPoint::default()
            },
        )
    }

    /// A lexer over `text` that stands at `point`.
    pub fn resume<'s, T>(
        &self,
        text: &'s T::__Source,
        (point, known): (RestartPoint, Known),
        snapshots: &Snapshots<X>,
    ) -> Lexer<'s, T>
    where
        T: Generated<'s, __Extras = X>,
        X: Clone,
    {
        let extras = snapshots
            .extras(point.snapshot)
            .or(self.extras.as_ref())
            .expect("an edit is checked for them");
        let mut lexer = Lexer::<T>::with_extras(text, extras.clone());
        let frame = Frame::shared(self.is_partial, self.skips_bom && bom_length(text.as_ref()) > 0);
        lexer.place = Place::new(frame, frame.origin.max(point.offset as usize), known);
        lexer.modes = snapshots.modes(point.snapshot, lexer.place.end);
        lexer.end_state = self.end_state;
        lexer
    }
}
