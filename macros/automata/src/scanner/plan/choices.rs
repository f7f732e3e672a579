//! Matches whose action depends on the entry: those of twins, and of keywords that are not always active.
//!
//! The scan reports such a match by a number past the actions, a *choice*, and one table turns that into
//! the action. So no other part of the scan asks for the entry on its account.

use crate::base::actions::{ActionId, ActionIds};
use crate::base::intern::Interner;
use crate::base::sequence::IntoVec;
use crate::construction::analysis::keywords::Winners;
use crate::construction::dfa::entries::Entries;

/// A table that holds the plain actions too may have so many cells.
const MOST_DENSE_CELLS: usize = 1 << 15;

/// The choices of one scanner.
pub struct Choices {
    /// The number of the first. The one before it leaves a keyword to the walk.
    first: u32,
    /// By choice: its action in each entry.
    rows: Interner<Vec<u32>>,
}

/// The actions for the numbers from `first`, in a row of `width` for each number.
///
/// If `first` is 0, a row goes by start condition, and otherwise by entry. That saves a load in the
/// chain from each token's action to the next one's, which is else the longest in the loop.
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
    pub fn table(&self, entries: &Entries, are_common: bool) -> Option<ChoiceTable> {
        let rows = self.rows.values();
        let (conditions, width) = (&entries.by_condition, rows.first()?.len());
        // To look behind every token would cost more than the test.
        let fits = entries.preceding.is_none()
            && conditions.len() * self.end() as usize <= MOST_DENSE_CELLS;
        if !(are_common && fits) {
            return Some(ChoiceTable { first: self.first, width, actions: rows.concat() });
        }
        let cell = |number: u32, entry: u32| {
            number.checked_sub(self.first).map_or(number, |row| rows[row as usize][entry as usize])
        };
        let cells =
            (0..self.end()).flat_map(|it| conditions.iter().map(move |&entry| cell(it, entry)));
        Some(ChoiceTable { first: 0, width: conditions.len(), actions: cells.into_vec() })
    }
}
