//! Longest match by the table: the one complete scan.
//!
//! A [`Walk`] can stop where the input does and go on later, so a token that arrives in pieces is
//! scanned once. It consults and extends the doomed states.

use super::classes::past_symbol;
use super::doomed::{self, DoomedSets};
use super::entry::Situation;
use super::input::Input;
use super::table::{DEAD, Table};
use super::{INCOMPLETE, STARVED, UNEXPECTED};
use crate::text::frame::Ending;

/// A rollback of more bytes than this dooms states. Generated code leaves those to the walk.
pub const LONG_ROLLBACK: usize = 32;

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
    guarded: bool,
    /// The first state, in a mode with a fallback.
    fallback_from: Option<u32>,
}

/// The action and the end of the match at `start`, in one go.
#[inline(never)]
pub(crate) fn scan(
    table: &Table,
    input: &Input,
    (situation, start): (Situation, usize),
    sets: &mut DoomedSets,
) -> (u32, usize) {
    if start >= input.bytes.len() {
        return (STARVED, start);
    }
    let mut walk = Walk::begin(table, input, (situation, start), sets);
    if walk.advance(table, input, sets) {
        walk.conclude(table, input, sets)
    } else {
        (STARVED, start)
    }
}

impl Walk {
    #[inline]
    pub fn begin(
        table: &Table,
        input: &Input,
        (situation, start): (Situation, usize),
        sets: &mut DoomedSets,
    ) -> Self {
        sets.catch_up(table, input, start);
        sets.running.copy_from_slice(sets.kept);
        let (state, mode) = (input.start_state(table, situation, start) as u32, situation.mode);
        let falls_back = mode < table.falls_back.len() && table.falls_back.get(mode) == 1;
        Self {
            state,
            fallback_from: falls_back.then_some(state),
            start,
            offset: start,
            longest: None,
            guarded: sets.at().is_some(),
        }
    }

    /// Scans on. `false` if the result depends on input that is not there.
    #[inline]
    pub fn advance(&mut self, table: &Table, input: &Input, sets: &mut DoomedSets) -> bool {
        let (mut state, mut offset) = (self.state as usize, self.offset);
        let (mut longest, mut guarded) = (self.longest, self.guarded);
        let guarded_from = sets.at().unwrap_or(0);
        let decided = loop {
            let accept = table.accept(state);
            let symbol = if accept.is_last { None } else { input.symbol(table, offset) };
            let next_class = if let Some((class, _)) = symbol { class } else { table.class_count };
            let blind = !matches!((symbol, input.ending), (Some(_), _) | (_, Ending::Final));
            if blind && table.needs_lookahead(accept) {
                break false;
            }
            let winner = table.winner(accept, next_class);
            if let Some(action) = winner {
                longest = Some(Match { action, state: state as u32, end: offset });
            }
            let Some((class, width)) = symbol else {
                // Before undecodable input, only a match that reaches right up to it is trusted.
                let trusted = input.ending != Ending::Open && winner.is_some();
                break accept.is_last || !blind || trusted;
            };
            if guarded && offset >= guarded_from {
                // Without a match the scan goes on, to find the error's true span.
                let can_stop = longest.is_some() || self.fallback_from.is_some();
                if can_stop && doomed::contains(sets.running, state) {
                    break true;
                }
                guarded = doomed::step(sets.running, sets.scratch, table, class);
            }
            let target = table.step(state, class);
            if target == DEAD {
                break true;
            }
            (state, offset) = (target, offset + width);
        };
        *self = Self { state: state as u32, offset, longest, guarded, ..*self };
        decided
    }

    /// The action and the end, once it is decided.
    #[inline]
    pub fn conclude(&self, table: &Table, input: &Input, sets: &mut DoomedSets) -> (u32, usize) {
        let matched = self.longest.map(|longest| (longest.state, longest.end));
        if let Some((state, end)) = matched.or(self.fallback_from.map(|state| (state, self.start)))
        {
            if self.offset - end > LONG_ROLLBACK && table.risky_count > 0 {
                doom((state as usize, end), table, input, sets);
            }
        }
        match self.longest {
            Some(longest) => (longest.action, longest.end),
            None if self.offset > self.start => (INCOMPLETE, self.offset),
            None => (UNEXPECTED, past_symbol(table.is_text, input.bytes, self.start)),
        }
    }

    /// Moves its offsets, as the first `count` bytes go.
    #[cfg(feature = "alloc")]
    pub fn shift(&mut self, count: usize) {
        (self.start, self.offset) = (self.start - count, self.offset - count);
        self.longest.iter_mut().for_each(|longest| longest.end -= count);
    }
}

/// After a long rollback, dooms the state to which it went back.
fn doom((mut state, mut end): (usize, usize), table: &Table, input: &Input, sets: &mut DoomedSets) {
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
