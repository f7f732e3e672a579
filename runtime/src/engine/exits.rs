//! How generated code leaves its scan. Each sets the end of the span, and gives the action.

use super::classes::past_symbol;
use super::doomed::{DoomedSets, Words};
use super::entry::Situation;
use super::input::Input;
use super::table::Table;
use super::{STARVED, UNEXPECTED, walk};
use crate::text::place::Place;

impl Place<'_> {
    /// Where the last match ended.
    #[inline(always)]
    pub fn resume(&self) -> usize {
        self.end
    }

    /// A match attempt starts here.
    #[inline(always)]
    pub fn begin(&mut self, start: usize) {
        self.start = start;
    }

    /// Whether the end of the source is not the end of the input.
    #[inline(always)]
    pub fn is_partial(&self) -> bool {
        self.frame.is_partial()
    }

    /// The attempt ends at `end`, with a match or as an error.
    #[inline(always)]
    pub fn accept(&mut self, action: u32, end: usize) -> u32 {
        self.end = end;
        action
    }

    /// No rule starts with the first symbol.
    #[inline(always)]
    pub fn unexpected(&mut self, is_text: bool, bytes: &[u8]) -> u32 {
        self.accept(UNEXPECTED, past_symbol(is_text, bytes, self.start))
    }

    /// The attempt needs more than the bytes at hand.
    #[cold]
    #[inline]
    pub fn starved(&mut self) -> u32 {
        self.accept(STARVED, self.start)
    }

    /// Leaves the attempt to the walk.
    #[cold]
    #[inline(never)]
    pub fn walk<W: Words>(
        &mut self,
        table: &Table,
        bytes: &[u8],
        situation: Situation,
        doomed: &mut W,
    ) -> u32 {
        let [running, scratch] = &mut [W::ZERO; 2];
        let sets = &mut DoomedSets::new(doomed.as_mut(), running.as_mut(), scratch.as_mut());
        let input = Input::new(bytes, self.frame);
        let (action, end) = walk::scan(table, &input, (situation, self.start), sets);
        self.accept(action, end)
    }
}
