//! How generated code leaves its scan. Each sets the end of the span, and gives the action.

use super::classes::char_width;
use super::doomed::{DoomedSets, Words};
use super::hint::cold_path;
use super::input::Input;
use super::table::Table;
use super::{INCOMPLETE, STARVED, UNEXPECTED, walk};
use crate::text::error::ErrorKind;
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

    /// The attempt matches up to `end`.
    #[inline(always)]
    pub fn accept(&mut self, action: u32, end: usize) -> u32 {
        self.end = end;
        action
    }

    /// No rule starts with `first`, the first byte of a character or of any symbol.
    #[inline(always)]
    pub fn unexpected(&mut self, is_text: bool, first: u8) -> u32 {
        self.end = self.start + 1;
        // With a branch, the next token need not wait for the width.
        if is_text && first >= 0x80 {
            cold_path();
            self.end = self.start + char_width(first);
        }
        self.fail(ErrorKind::Unexpected);
        UNEXPECTED
    }

    /// The attempt ends at `end`, with no match.
    #[inline(always)]
    pub fn incomplete(&mut self, end: usize) -> u32 {
        self.end = end;
        self.fail(ErrorKind::Incomplete);
        INCOMPLETE
    }

    /// The attempt needs more than the bytes at hand.
    #[cold]
    #[inline]
    pub fn starved(&mut self) -> u32 {
        self.end = self.start;
        self.frame.run_short();
        STARVED
    }

    /// Leaves the attempt to the walk.
    #[cold]
    #[inline(never)]
    pub fn walk<W: Words>(
        &mut self,
        table: &Table,
        bytes: &[u8],
        mode: usize,
        doomed: &mut W,
    ) -> u32 {
        let [running, scratch] = &mut [W::ZERO; 2];
        let sets = &mut DoomedSets::new(doomed.as_mut(), running.as_mut(), scratch.as_mut());
        let found = walk::scan(table, &Input::new(bytes, self.frame), (mode, self.start), sets);
        self.conclude(found)
    }

    /// Any of these exits, for an action and an end.
    #[inline(always)]
    pub fn conclude(&mut self, (action, end): (u32, usize)) -> u32 {
        self.end = end;
        if action >= UNEXPECTED {
            cold_path();
            if action == STARVED {
                return self.starved();
            }
            self.fail(mismatch_kind(action));
        }
        action
    }
}

/// For [`UNEXPECTED`] and [`INCOMPLETE`].
#[inline(always)]
pub(crate) fn mismatch_kind(action: u32) -> ErrorKind {
    if action & 1 == 0 { ErrorKind::Unexpected } else { ErrorKind::Incomplete }
}
