//! The scan of the table back end. It is inlined beside one constant table, so the widths of the
//! columns and all that the grammar lacks are settled by the compiler.

use super::classes::past_symbol;
use super::column::Column;
use super::entry::StartCondition;
use super::input::Input;
use super::table::{DEAD, Table};
use super::walk::LONG_ROLLBACK;
use super::{EXHAUSTED, INCOMPLETE, UNEXPECTED, WALK};
use crate::text::place::Place;

/// Returns the action and the end of the match at `start`, or [`WALK`] after a long rollback.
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
    let mut state = input.start_state(table, condition, start);
    let mut accept = table.accept(state);
    let (mut offset, mut action, mut end) = (start, INCOMPLETE, start);
    loop {
        let symbol = input.symbol(table, offset);
        if symbol.is_none() && place.is_partial() {
            return (EXHAUSTED, start);
        }
        let class = if let Some((class, _)) = symbol { class } else { table.class_count };
        if let Some(winner) = table.winner(accept, class) {
            (action, end) = (winner, offset);
        }
        let Some((_, width)) = symbol else { break };
        state = table.step(state, class);
        if state == DEAD {
            break;
        }
        offset += width;
        accept = table.accept(state);
        if accept.is_last {
            return (table.winner(accept, 0).unwrap_or(INCOMPLETE), offset);
        }
        if !runs.bytes.is_empty() && runs.get(state) != 0 {
            offset = run(runs.get(state), offset);
        }
    }
    // A fallback goes back to the start when nothing matches, which is a rollback too.
    let rolls_back = action != INCOMPLETE || !table.falls_back.bytes.is_empty();
    if table.doomable_count > 0 && rolls_back && offset - end > LONG_ROLLBACK {
        (WALK, start)
    } else if action != INCOMPLETE {
        (action, end)
    } else if offset > start {
        (INCOMPLETE, offset)
    } else {
        (UNEXPECTED, past_symbol(table.is_text, bytes, start))
    }
}
