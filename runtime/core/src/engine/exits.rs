//! The methods by which generated code starts and ends a scan. Those that end it set the end of the
//! span and return the action.

use super::classes::past_symbol;
use super::doomed::{DoomedSet, DoomedTracker};
use super::entry::StartCondition;
use super::input::Input;
use super::table::Table;
use super::{EXHAUSTED, UNEXPECTED, walk};
use crate::text::place::Place;

impl Place<'_> {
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
        let [running, scratch] = &mut [W::ZERO; 2];
        let sets = &mut DoomedTracker::new(doomed.as_mut(), running.as_mut(), scratch.as_mut());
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
