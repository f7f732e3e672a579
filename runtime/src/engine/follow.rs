//! The scan of the table back end. It is inlined beside one constant table, so the widths of the
//! columns and all that the grammar lacks are settled by the compiler.

use super::classes::past_symbol;
use super::column::Column;
use super::entry::Situation;
use super::input::Input;
use super::table::{DEAD, Table};
use super::walk::LONG_ROLLBACK;
use super::{INCOMPLETE, STARVED, UNEXPECTED, WALK};
use crate::text::place::Place;

/// The action and the end of the match at `start`.
///
/// `runs` has the number of each state's run, or 0, unless it is empty. `run` passes such a run.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn follow(
    (table, runs): (&Table, Column),
    bytes: &[u8],
    place: &Place,
    (situation, start): (Situation, usize),
    run: impl Fn(usize, usize) -> usize,
) -> (u32, usize) {
    let input = Input::new(bytes, place.frame);
    let mut state = input.start_state(table, situation, start);
    let mut accept = table.accept(state);
    let (mut offset, mut action, mut end) = (start, INCOMPLETE, start);
    loop {
        let symbol = input.symbol(table, offset);
        if symbol.is_none() && place.is_partial() {
            return (STARVED, start);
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
    if action != INCOMPLETE {
        let is_costly = table.risky_count > 0 && offset - end > LONG_ROLLBACK;
        if is_costly { (WALK, start) } else { (action, end) }
    } else if !table.falls_back.bytes.is_empty()
        && table.risky_count > 0
        && offset - start > LONG_ROLLBACK
    {
        (WALK, start)
    } else if offset > start {
        (INCOMPLETE, offset)
    } else {
        (UNEXPECTED, past_symbol(table.is_text, bytes, start))
    }
}
