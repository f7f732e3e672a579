//! Places at which lexing can start again. The items from one to the next are a *stretch*.
//!
//! A mark stands at the end of an item. The items before it depend on no text more than
//! [`lookahead`] past it, and those after it on none more than [`LOOKBEHIND`] before it. The
//! exceptions are callbacks that looked further, which their stretch's mark records.

use super::states::State;
use crate::engine::table::Table;
use crate::engine::walk::LONG_ROLLBACK;
use crate::text::gapped::Shift;

/// The most bytes of a symbol.
const WIDEST: usize = 4;

/// One character, and in a byte lexer the bytes that tell where that starts.
pub(super) const LOOKBEHIND: usize = 2 * WIDEST;

/// A mark stands only where no match that was cut shorter ended more than this past it.
pub(super) const MOST_GIVEN_BACK: usize = 32;

/// The most bytes past a mark that a scan before it has examined.
///
/// A scan goes on past its match, in vain. From a risky state that is a short rollback, or else it
/// dooms the state, and no mark stands until the doomed states have become safe ones or died. From a
/// safe state the table knows the most. Then comes the symbol that fails.
pub(super) fn lookahead(table: &Table) -> usize {
    let in_vain = LONG_ROLLBACK.max(WIDEST * (1 + table.longest_rollback));
    MOST_GIVEN_BACK + in_vain + WIDEST
}

#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    pub offset: u32,
    /// The number of items before it.
    pub index: u32,
    pub state: State,
    /// Whether callbacks in its stretch saw `AHEAD` or `BEHIND`.
    pub sight: u8,
}

impl Shift for Mark {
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
