//! Restart points: offsets at which lexing can start again, with the lexer's state there.
//!
//! A point stands at the end of about every hundredth item. The items from one point to the next
//! are a *segment*. The items before a point depend on no text more than [`lookahead`] past it, and
//! those after it on none more than [`LOOKBEHIND`] before it. So an edit starts lexing at the last
//! point that is far enough before it, and stops at the first later point that the lexer reaches in
//! the same state as before.
//!
//! Callbacks can read further. A point records that for its segment, which is then lexed again
//! after any edit on that side.

use super::snapshots::Snapshot;
use crate::engine::table::Table;
use crate::engine::walk::LONG_ROLLBACK;
use crate::text::gapped::Shift;

/// The most bytes of a symbol.
const WIDEST: usize = 4;

/// A scan looks back by one character, and a byte lexer by as much again to find its start.
pub(super) const LOOKBEHIND: usize = 2 * WIDEST;

/// No point stands where `followed_by` or `truncate` has given back more bytes than this.
pub(super) const MOST_GIVEN_BACK: usize = 32;

/// The most bytes past a point that a scan before it has examined.
///
/// A scan reads past its match until it fails. From a doomable state that is at most a short
/// rollback, since a longer one dooms the state, and no point stands while any state is doomed. For
/// other states the table has a bound. The symbol on which the scan fails is read too.
pub(super) fn lookahead(table: &Table) -> usize {
    let in_vain = LONG_ROLLBACK.max(WIDEST * (1 + table.longest_rollback));
    MOST_GIVEN_BACK + in_vain + WIDEST
}

#[derive(Clone, Copy, Default)]
pub(super) struct RestartPoint {
    pub offset: u32,
    /// The number of items before it.
    pub index: u32,
    pub snapshot: Snapshot,
    /// The bits `READ_AHEAD` and `READ_BEHIND`, if callbacks in its segment set them.
    pub reads: u8,
}

impl Shift for RestartPoint {
    fn plus(self, by: Self) -> Self {
        Self {
            offset: self.offset.wrapping_add(by.offset),
            index: self.index.wrapping_add(by.index),
            ..self
        }
    }

    fn minus(self, by: Self) -> Self {
        Self {
            offset: self.offset.wrapping_sub(by.offset),
            index: self.index.wrapping_sub(by.index),
            ..self
        }
    }
}
