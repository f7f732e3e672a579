//! Longest match by the table: the one complete scan.
//!
//! A [`Walk`] can stop where the input does and go on later, so a token that arrives in pieces is
//! scanned once. It consults and extends the doomed states.

use super::Table;
use super::doomed::{self, DoomedSets};
use super::input::{Ending, Input};
use super::table::DEAD;

/// A rollback of more bytes than this dooms states. Generated code leaves those to the walk.
pub const LONG_ROLLBACK: usize = 32;

#[derive(Clone, Copy)]
pub(super) struct Match {
    pub action: u32,
    pub state: u32,
    pub end: usize,
}

/// A scan in progress.
#[derive(Clone, Copy)]
pub(super) struct Walk {
    pub entry: u32,
    pub state: u32,
    pub start: usize,
    pub offset: usize,
    pub longest: Option<Match>,
    /// Whether any doomed states are being stepped along.
    guarded: bool,
}

impl Walk {
    /// `doomed_at` is the offset for which `sets.kept` holds, if that is not empty.
    #[inline]
    pub fn begin(
        table: &Table,
        input: &Input,
        (entry, start): (usize, usize),
        doomed_at: &mut Option<usize>,
        sets: &mut DoomedSets,
    ) -> Self {
        if let Some(at) = *doomed_at {
            *doomed_at = sets.catch_up(table, input, at, start).then_some(at.max(start));
            sets.running.copy_from_slice(sets.kept);
        }
        Self {
            entry: entry as u32,
            state: table.start(entry, input.side_behind(table, start)) as u32,
            start,
            offset: start,
            longest: None,
            guarded: doomed_at.is_some(),
        }
    }

    /// Scans on. `false` if the result depends on input that is not there.
    #[inline]
    pub fn advance(
        &mut self,
        table: &Table,
        input: &Input,
        doomed_at: Option<usize>,
        sets: &mut DoomedSets,
    ) -> bool {
        let (mut state, mut offset) = (self.state as usize, self.offset);
        let (mut longest, mut guarded) = (self.longest, self.guarded);
        let guarded_from = doomed_at.unwrap_or(0);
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
                let trusted = input.ending == Ending::Broken && winner.is_some();
                break accept.is_last || !blind || trusted;
            };
            if guarded && offset >= guarded_from {
                // Without a match the scan goes on, to find the error's true span.
                if doomed::contains(sets.running, state) && longest.is_some() {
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

    /// After a long rollback, dooms the state in which the match was accepted.
    #[inline]
    pub fn learn(
        &self,
        table: &Table,
        input: &Input,
        doomed_at: &mut Option<usize>,
        sets: &mut DoomedSets,
    ) {
        let Some(Match { state, mut end, .. }) = self.longest else { return };
        if self.offset - end <= LONG_ROLLBACK || table.risky_count == 0 {
            return;
        }
        // Whichever of the set and the state is further back is brought level with the other.
        let mut state = state as usize;
        let mut any = false;
        if let Some(at) = *doomed_at {
            any = sets.catch_up(table, input, at, end);
            while end < at
                && let Some((class, width)) = input.symbol(table, end)
            {
                (state, end) = (table.step(state, class), end + width);
            }
        }
        any |= doomed::insert(sets.kept, table, state);
        *doomed_at = any.then_some(end);
    }
}
