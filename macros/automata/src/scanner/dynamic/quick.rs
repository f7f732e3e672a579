//! Gives a table one fixed shape, so that a scan which is compiled for that shape can run it.
//!
//! Generated code has its table as a constant, and the compiler drops what a grammar does not use. A *quick*
//! table makes up for that: it has no assertions, its rows are not compressed, and the columns that each
//! step reads have two bytes a number.

use super::Program;
use crate::base::ids::{RuleId, StateId};
use crate::base::intern::Interner;
use crate::base::sequence::{IntoVec, sort_by_key};
use crate::construction::dfa::machine::{Acceptance, Machine};
use crate::scanner::table::{Column, numbering};

/// Larger rows would not stay in a cache.
const MOST_CELLS: usize = 1 << 20;

/// A run's number takes one byte.
const MOST_RUNS: usize = 255;

/// The test for a run has so many ranges, which is enough for names and for strings.
pub const RANGES: usize = 4;

/// Some of the bytes on which a state loops.
pub struct Run {
    /// Some may be the same. None holds all bytes.
    pub ranges: [(u8, u8); RANGES],
    /// 1 for each byte in those.
    pub members: [u8; 256],
}

impl Program {
    /// Makes the table quick, if it can be.
    pub(super) fn quicken(&mut self, machine: &Machine, is_skip: impl Fn(RuleId) -> bool) {
        let table = &mut self.table;
        let (width, height) = (table.class_count, table.order.len() + 1);
        let has_assertions = table.characters.is_some()
            || !table.sides.bytes.is_empty()
            || !table.lookahead.bytes.is_empty();
        if has_assertions
            || width * height > MOST_CELLS
            || [width, height, 2 * table.action_count + 2].iter().any(|&it| it > 0xFFFF)
        {
            return;
        }
        let number = numbering(machine, &table.order);
        let rows = table.order.iter().flat_map(|&state| machine.row(state)).map(number);
        table.rows.next =
            Column::of_width(&std::iter::repeat_n(0, width).chain(rows).into_vec(), 2);
        table.rows.stride = width;
        for column in [&mut table.classes.low, &mut table.accept, &mut table.starts] {
            if column.width == 1 {
                *column = Column::of_width(&column.bytes.iter().map_to_vec(|&it| it.into()), 2);
            }
        }

        // In a text, the bytes past ASCII lead on together or not at all.
        let symbols = &machine.alphabet.symbols;
        let classes =
            (0..if table.is_text { 0x80 } else { 0x100 }).map_to_vec(|it| symbols.class_of(it));
        let wide = symbols.intervals().filter(|it| it.1 >= 0x80).map_to_vec(|it| it.2);
        let loops = |state: StateId| {
            let wide_loops = wide.iter().all(|&class| machine.step(state, class) == state);
            let loops_on = |byte: &u8| {
                classes
                    .get(usize::from(*byte))
                    .map_or(wide_loops, |&it| machine.step(state, it) == state)
            };
            (0..=u8::MAX).filter(loops_on).into_vec()
        };
        let (mut runs, mut numbers) = (Interner::default(), vec![0; height]);
        for (number, &state) in numbers[1..].iter_mut().zip(&table.order) {
            if runs.values().len() < MOST_RUNS && machine.row(state).contains(&state) {
                *number = ranges(&loops(state)).map_or(0, |it| runs.intern(&it) as u32 + 1);
            }
        }
        self.runs = runs.values().iter().map_to_vec(|&ranges| Run {
            ranges,
            members: std::array::from_fn(|byte| {
                ranges.iter().any(|it| (it.0..=it.1).contains(&(byte as u8))).into()
            }),
        });

        // A blank leads to a skip which goes on only with what would also start it, as `[ \t]+` does.
        let start = machine.starts[0][0];
        for (blank, &class) in self.blanks.iter_mut().zip(&classes) {
            let state = machine.step(start, class);
            let repeats = |class| {
                [StateId::DEAD, state].contains(&machine.step(state, class))
                    && (machine.step(state, class).is_dead() || machine.step(start, class) == state)
            };
            *blank = !state.is_dead()
                && matches!(*machine.acceptance(state), Acceptance::Always(Some(rule)) if is_skip(rule))
                && machine.alphabet.classes().all(repeats);
        }
        (self.run_of_state, self.is_quick) = (Column::of_width(&numbers, 1), true);
    }
}

/// The ranges among `bytes` that text is most likely to stay in.
fn ranges(bytes: &[u8]) -> Option<[(u8, u8); RANGES]> {
    let mut all = bytes.chunk_by(|a, b| *a + 1 == *b).filter(|it| it.len() < 256).into_vec();
    sort_by_key(&mut all, |range| {
        std::cmp::Reverse((range.iter().filter(|it| (b' '..=b'~').contains(it)).count(), range[0]))
    });
    let first = all.first()?;
    Some(
        std::array::from_fn(|index| all.get(index).unwrap_or(first))
            .map(|it| (it[0], it[it.len() - 1])),
    )
}
