//! The methods by which generated code starts and ends a scan. Those that end it set the end of the
//! span and return the action.

use super::classes::past_symbol;
use super::doomed::{DoomedSet, DoomedTracker};
use super::entry::StartCondition;
use super::input::Input;
use super::table::Table;
use super::{EXHAUSTED, UNEXPECTED, error_kind, walk};
use crate::text::Span;
use crate::text::error::Error;
use crate::text::frame::Frame;
use crate::text::place::Place;

impl Place<'_> {
    /// The start of a whole text, which is after its byte-order mark if it `has_mark`.
    #[inline(always)]
    pub fn at_start(has_mark: bool) -> Self {
        let frame = Frame::shared(false, has_mark);
        Self::new(frame, frame.origin, None)
    }

    /// The span of the current attempt.
    #[inline(always)]
    pub fn attempt(&self) -> Span {
        self.start..self.end
    }

    /// The error for an attempt that has ended with `UNEXPECTED` or `INCOMPLETE`.
    #[inline]
    pub fn error_of(&self, action: u32) -> Error {
        Error::new(error_kind(action), self.span())
    }

    /// Where the last match ended.
    #[inline(always)]
    pub fn resume(&self) -> usize {
        self.end
    }

    /// Starts a match attempt at `start`.
    #[inline(always)]
    pub fn begin(&mut self, start: usize) {
        self.start = start;
    }

    /// Whether the end of the source is not the end of the input.
    #[inline(always)]
    pub fn is_partial(&self) -> bool {
        self.frame.is_partial()
    }

    /// Ends the attempt at `end`, with a match or as an error.
    #[inline(always)]
    pub fn accept(&mut self, action: u32, end: usize) -> u32 {
        self.end = end;
        action
    }

    /// Ends the attempt after its first symbol, with which no rule starts.
    #[inline(always)]
    pub fn unexpected(&mut self, is_text: bool, bytes: &[u8]) -> u32 {
        self.accept(UNEXPECTED, past_symbol(is_text, bytes, self.start))
    }

    /// Gives up the attempt, because it needs more bytes than there are.
    #[cold]
    #[inline]
    pub fn exhausted(&mut self) -> u32 {
        self.accept(EXHAUSTED, self.start)
    }

    /// Makes the attempt again by the table walk.
    #[cold]
    #[inline(never)]
    pub fn walk<W: DoomedSet>(
        &mut self,
        table: &Table,
        bytes: &[u8],
        condition: StartCondition,
        doomed: &mut W,
    ) -> u32 {
        self.walk_with(
            table,
            bytes,
            condition,
            [doomed, &mut { W::ZERO }, &mut { W::ZERO }].map(W::as_mut),
        )
    }

    /// The same for a set of doomed states of any size, and two more for scratch that start as zero.
    #[inline]
    pub fn walk_with(
        &mut self,
        table: &Table,
        bytes: &[u8],
        condition: StartCondition,
        [doomed, running, scratch]: [&mut [u64]; 3],
    ) -> u32 {
        let sets = &mut DoomedTracker::new(doomed, running, scratch);
        let input = Input::new(bytes, self.frame);
        let (action, end) = walk::scan(table, &input, (condition, self.start), sets);
        self.accept(action, end)
    }
}

/// Calls the generated `states`, and keeps them from being inlined further.
#[inline(never)]
pub fn apart<W>(
    states: impl Fn(&[u8], &mut Place, &mut W, StartCondition, usize) -> u32,
    bytes: &[u8],
    place: &mut Place,
    doomed: &mut W,
    condition: StartCondition,
    start: usize,
) -> u32 {
    states(bytes, place, doomed, condition, start)
}
