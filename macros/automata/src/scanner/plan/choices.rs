//! Matches whose action depends on the entry: those of twins, and of keywords that are not always active.
//!
//! The scan reports such a match by a number past the actions, a *choice*, and one table turns that into
//! the action. So no other part of the scan asks for the entry on its account.

use crate::base::actions::{ActionId, ActionIds};
use crate::base::intern::Interner;
use crate::base::sequence::IntoVec;
use crate::construction::analysis::keywords::Winners;

/// A table that holds the plain actions too may have so many cells.
const MOST_DENSE_CELLS: usize = 1 << 14;

/// The choices of one scanner.
pub struct Choices {
    /// The number of the first. The one before it leaves a keyword to the walk.
    first: u32,
    /// By choice: its action in each entry.
    rows: Interner<Vec<u32>>,
}

/// The actions for the numbers from `first`, in a row of `width` for each entry.
pub struct ChoiceTable {
    pub first: u32,
    pub width: usize,
    pub actions: Vec<u32>,
}

impl Choices {
    pub fn new(actions: &ActionIds) -> Self {
        Self { first: actions.count + 1, rows: Interner::default() }
    }

    /// The action of `winners` if they all have the same, and otherwise a choice.
    pub fn number(&mut self, winners: &Winners, actions: &ActionIds) -> ActionId {
        let mut all = winners.iter().flatten().map(|&rule| actions.of(rule));
        all.next().filter(|&first| all.all(|other| other == first)).unwrap_or_else(|| {
            let row = winners.iter().map_to_vec(|rule| rule.map_or(0, |it| actions.of(it).0));
            ActionId(self.first + self.rows.intern(&row) as u32)
        })
    }

    /// One more than the number of the last.
    pub fn end(&self) -> u32 {
        self.first + self.rows.values().len() as u32
    }

    /// The table, unless there are no choices. If they `are_common`, a test for them would be
    /// mispredicted, so each plain action is put through the table too.
    pub fn table(&self, are_common: bool) -> Option<ChoiceTable> {
        let (rows, entries) = (self.rows.values(), self.rows.values().first()?.len());
        let is_dense = are_common && entries * self.end() as usize <= MOST_DENSE_CELLS;
        let first = if is_dense { 0 } else { self.first };
        let cell = |entry: usize, number: u32| {
            number.checked_sub(self.first).map_or(number, |row| rows[row as usize][entry])
        };
        let cells =
            (0..entries).flat_map(|entry| (first..self.end()).map(move |it| cell(entry, it)));
        Some(ChoiceTable { first, width: (self.end() - first) as usize, actions: cells.into_vec() })
    }
}
