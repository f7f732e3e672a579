//! The scan of the table back end, and of grammars that are built at run time.
//!
//! In generated code it is inlined beside one constant table, so the widths of the columns and all that
//! the grammar lacks are settled by the compiler. A table from run time has a fixed shape in place of that.

use super::classes::past_symbol;
use super::column::Column;
use super::entry::StartCondition;
use super::input::Input;
use super::table::{Accept, DEAD, Table};
use super::walk::LONG_ROLLBACK;
use super::{EXHAUSTED, INCOMPLETE, UNEXPECTED, WALK};
use crate::text::place::Place;

/// The states of a [`Table`], in some form, on one input.
pub trait Steps {
    /// A state that is not the dead one.
    type State: Copy;

    /// The class and the length of the symbol at `offset`. `None` if it is not all there.
    fn symbol(&self, offset: usize) -> Option<(usize, usize)>;

    /// The state after `class`, unless that is the dead one.
    fn step(&self, state: Self::State, class: usize) -> Option<Self::State>;

    /// The action that wins before `class`, or at the end of the input.
    fn winner(&self, state: Self::State, class: Option<usize>) -> Option<u32>;

    /// Whether the state has no transitions.
    fn is_last(&self, state: Self::State) -> bool;

    /// Passes any number of symbols from `offset` on which the state loops.
    fn run(&self, state: Self::State, offset: usize) -> usize;
}

/// Returns the action and the end of the match at `start`, or [`WALK`] after a long rollback.
///
/// The text up to `offset` has led to `state`, and no shorter match can win.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn longest_match<S: Steps>(
    (table, steps): (&Table, &S),
    (bytes, is_partial): (&[u8], bool),
    start: usize,
    (mut state, mut offset): (S::State, usize),
) -> (u32, usize) {
    let (mut action, mut end) = (INCOMPLETE, start);
    loop {
        let symbol = steps.symbol(offset);
        if symbol.is_none() && is_partial {
            return (EXHAUSTED, start);
        }
        if let Some(winner) = steps.winner(state, symbol.map(|it| it.0)) {
            (action, end) = (winner, offset);
        }
        let Some((class, width)) = symbol else { break };
        let Some(next) = steps.step(state, class) else { break };
        (state, offset) = (next, offset + width);
        if steps.is_last(state) {
            return (steps.winner(state, Some(0)).unwrap_or(INCOMPLETE), offset);
        }
        offset = steps.run(state, offset);
    }
    // A fallback goes back to the start when nothing matches, which is a rollback too.
    let rolls_back = || action != INCOMPLETE || !table.falls_back.bytes.is_empty();
    if offset - end > LONG_ROLLBACK && table.doomable_count > 0 && rolls_back() {
        (WALK, start)
    } else if action != INCOMPLETE {
        (action, end)
    } else if offset > start {
        (INCOMPLETE, offset)
    } else {
        (UNEXPECTED, past_symbol(table.is_text, bytes, start))
    }
}

struct Compressed<'a, R> {
    table: &'a Table<'a>,
    input: Input<'a>,
    runs: Column<'a>,
    run: R,
}

impl<R: Fn(usize, usize) -> usize> Steps for Compressed<'_, R> {
    type State = (usize, Accept);

    #[inline(always)]
    fn symbol(&self, offset: usize) -> Option<(usize, usize)> {
        self.input.symbol(self.table, offset)
    }

    #[inline(always)]
    fn step(&self, (state, _): Self::State, class: usize) -> Option<Self::State> {
        match self.table.step(state, class) {
            DEAD => None,
            next => Some((next, self.table.accept(next))),
        }
    }

    #[inline(always)]
    fn winner(&self, (_, accept): Self::State, class: Option<usize>) -> Option<u32> {
        self.table.winner(accept, class.unwrap_or(self.table.class_count))
    }

    #[inline(always)]
    fn is_last(&self, (_, accept): Self::State) -> bool {
        accept.is_last
    }

    #[inline(always)]
    fn run(&self, (state, _): Self::State, offset: usize) -> usize {
        match self.runs.bytes.is_empty() || self.runs.get(state) == 0 {
            true => offset,
            false => (self.run)(self.runs.get(state), offset),
        }
    }
}

/// The [`longest_match`] in a constant table.
///
/// `runs` gives the number of the loop that each state has, or 0. It is empty if no state has one.
/// `run` takes that number and an offset, and returns the offset at which the loop ends.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn table_scan(
    (table, runs): (&Table, Column),
    bytes: &[u8],
    place: &Place,
    (condition, start): (StartCondition, usize),
    run: impl Fn(usize, usize) -> usize,
) -> (u32, usize) {
    let input = Input::new(bytes, place.frame);
    let state = input.start_state(table, condition, start);
    let steps = &Compressed { table, input, runs, run };
    longest_match(
        (table, steps),
        (bytes, place.is_partial()),
        start,
        ((state, table.accept(state)), start),
    )
}
