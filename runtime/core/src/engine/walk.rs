//! The table walk: longest match by the table alone. It is the slow path, and handles every case.
//!
//! A [`Walk`] can stop where the input does and go on later, so a token that arrives in pieces is
//! scanned once. It is also the only scan that consults and extends the doomed states.

use super::classes::past_symbol;
use super::doomed::{self, DoomedTracker};
use super::entry::StartCondition;
use super::input::Input;
use super::table::{DEAD, Table};
use super::{EXHAUSTED, INCOMPLETE, UNEXPECTED};
use crate::text::frame::Ending;

/// A rollback of more bytes than this dooms states. Generated code leaves those to the walk.
///
/// A stray quote rolls back from the end of its line, and to scan that again costs less than to walk.
/// The results do not depend on the number, so debug builds have one that short tests pass.
pub const LONG_ROLLBACK: usize = if cfg!(debug_assertions) { 32 } else { 128 };

#[derive(Clone, Copy)]
pub(crate) struct Match {
    pub action: u32,
    pub state: u32,
    pub end: usize,
}

/// A scan in progress.
#[derive(Clone, Copy)]
pub(crate) struct Walk {
    pub state: u32,
    pub start: usize,
    pub offset: usize,
    pub longest: Option<Match>,
    /// Whether any doomed states are being stepped along.
    has_doomed: bool,
    /// The start state, in a mode with a fallback. A walk without a match rolls back to it.
    fallback_from: Option<u32>,
}

/// The action and the end of the match at `start`, in one go.
#[inline(never)]
pub(crate) fn scan(
    table: &Table,
    input: &Input,
    (condition, start): (StartCondition, usize),
    sets: &mut DoomedTracker,
) -> (u32, usize) {
    if start >= input.bytes.len() {
        return (EXHAUSTED, start);
    }
    let mut walk = Walk::begin(table, input, (condition, start), sets);
    if walk.advance(table, input, sets) {
        walk.conclude(table, input, sets)
    } else {
        (EXHAUSTED, start)
    }
}

impl Walk {
    #[inline]
    pub fn begin(
        table: &Table,
        input: &Input,
        (condition, start): (StartCondition, usize),
        sets: &mut DoomedTracker,
    ) -> Self {
        sets.catch_up(table, input, start);
        sets.running.copy_from_slice(sets.kept);
        let (state, mode) = (input.start_state(table, condition, start) as u32, condition.mode);
        let falls_back = mode < table.falls_back.len() && table.falls_back.get(mode) == 1;
        Self {
            state,
            fallback_from: falls_back.then_some(state),
            start,
            offset: start,
            longest: None,
            has_doomed: sets.at().is_some(),
        }
    }

    /// Scans on. `false` if the result depends on input that is not there.
    #[inline]
    pub fn advance(&mut self, table: &Table, input: &Input, sets: &mut DoomedTracker) -> bool {
        let (mut state, mut offset) = (self.state as usize, self.offset);
        let (mut longest, mut has_doomed) = (self.longest, self.has_doomed);
        let doomed_from = sets.at().unwrap_or(0);
        let decided = loop {
            let accept = table.accept(state);
            let symbol = if accept.is_last { None } else { input.symbol(table, offset) };
            let next_class = if let Some((class, _)) = symbol { class } else { table.class_count };
            let lacks_next = !matches!((symbol, input.ending), (Some(_), _) | (_, Ending::Final));
            if lacks_next && table.needs_lookahead(accept) {
                break false;
            }
            let winner = table.winner(accept, next_class);
            if let Some(action) = winner {
                longest = Some(Match { action, state: state as u32, end: offset });
            }
            let Some((class, width)) = symbol else {
                // Before undecodable input, only a match that reaches right up to it is trusted.
                let trusted = input.ending != Ending::Open && winner.is_some();
                break accept.is_last || !lacks_next || trusted;
            };
            if has_doomed && offset >= doomed_from {
                // Without a match the scan goes on, to find the error's true span.
                let can_stop = longest.is_some() || self.fallback_from.is_some();
                if can_stop && doomed::contains(sets.running, state) {
                    break true;
                }
                has_doomed = doomed::step(sets.running, sets.scratch, table, class);
            }
            let target = table.step(state, class);
            if target == DEAD {
                break true;
            }
            state = target;
            offset += width;
        };
        *self = Self { state: state as u32, offset, longest, has_doomed, ..*self };
        decided
    }

    /// Returns the action and the end of a walk that is decided. A long rollback dooms a state.
    #[inline]
    pub fn conclude(&self, table: &Table, input: &Input, sets: &mut DoomedTracker) -> (u32, usize) {
        let matched = self.longest.map(|longest| (longest.state, longest.end));
        if let Some((state, end)) = matched.or(self.fallback_from.map(|state| (state, self.start)))
        {
            if self.offset - end > LONG_ROLLBACK && table.doomable_count > 0 {
                doom((state as usize, end), table, input, sets);
            }
        }
        match self.longest {
            Some(longest) => (longest.action, longest.end),
            None if self.offset > self.start => (INCOMPLETE, self.offset),
            None => (UNEXPECTED, past_symbol(table.is_text, input.bytes, self.start)),
        }
    }

    /// Adjusts the offsets after a stream has dropped its first `count` bytes.
    #[cfg(feature = "alloc")]
    pub fn shift(&mut self, count: usize) {
        self.start -= count;
        self.offset -= count;
        self.longest.iter_mut().for_each(|longest| longest.end -= count);
    }
}

/// After a long rollback, dooms the state to which it went back.
fn doom(
    (mut state, mut end): (usize, usize),
    table: &Table,
    input: &Input,
    sets: &mut DoomedTracker,
) {
    // Whichever of the set and the state is further back is brought level with the other.
    sets.catch_up(table, input, end);
    while sets.at().is_some_and(|at| end < at) {
        let Some((class, width)) = input.symbol(table, end) else { return };
        (state, end) = (table.step(state, class), end + width);
    }
    if doomed::insert(sets.kept, table, state) {
        sets.set_at(Some(end));
    }
}
