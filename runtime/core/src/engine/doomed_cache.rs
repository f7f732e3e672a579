//! Keeps the doomed states of the token types that a lexer had before a `morph`.
//!
//! Without this, two lexers that take turns would each search the same text in vain on every turn.

use super::table::Table;

/// With the lexer's own set, this serves three token types. Forgetting a set costs only time.
const SLOTS: usize = 2;

/// A slot has one word for its states. If their bits do not fit, it lists the numbers of the first
/// four states in fields of this width.
const FIELD_BITS: usize = 16;

#[derive(Clone, Copy)]
struct Slot {
    /// The [identity](Table::identity) of the automaton, or 0.
    owner: usize,
    /// The first word of its doomed states: their offset plus one.
    offset_word: u64,
    states: u64,
}

#[derive(Clone, Copy)]
pub(crate) struct DoomedCache([Slot; SLOTS]);

const FREE: Slot = Slot { owner: 0, offset_word: 0, states: 0 };

impl DoomedCache {
    pub const EMPTY: Self = Self([FREE; SLOTS]);

    /// Stores the set `doomed` of a lexer of `table`, in place of the oldest one.
    #[inline]
    pub fn store(&mut self, table: &Table, doomed: &[u64]) {
        let states = match doomed[1..] {
            [only] => only,
            ref words => listed(words),
        };
        self.0 = [Slot { owner: table.identity(), offset_word: doomed[0], states }, self.0[0]];
    }

    /// Adjusts the offsets after a stream has dropped its first `count` bytes.
    #[cfg(feature = "alloc")]
    pub fn shift(&mut self, count: usize) {
        self.0 = self.0.map(|slot| match slot.offset_word.saturating_sub(count as u64) {
            0 => FREE,
            offset_word => Slot { offset_word, ..slot },
        });
    }

    /// Moves what is kept for `table` into `doomed`, which is empty.
    #[inline]
    pub fn take(&mut self, table: &Table, doomed: &mut [u64]) {
        let [newer, older] = self.0;
        let slot = if newer.owner == table.identity() {
            self.0 = [older, FREE];
            newer
        } else if older.owner == table.identity() {
            self.0 = [newer, FREE];
            older
        } else {
            return;
        };
        doomed[0] = slot.offset_word;
        match &mut doomed[1..] {
            [only] => *only = slot.states,
            words => {
                let fields = (0..64).step_by(FIELD_BITS).map(|at| (slot.states >> at) as u16);
                for state in fields.filter(|&state| state != 0).map(usize::from) {
                    words[state / 64] |= 1 << (state % 64);
                }
            }
        }
    }
}

fn listed(words: &[u64]) -> u64 {
    let numbers = 0..(64 * words.len()).min(1 << FIELD_BITS);
    let states = numbers.filter(|state| words[state / 64] >> (state % 64) & 1 == 1);
    states.take(64 / FIELD_BITS).fold(0, |list, state| list << FIELD_BITS | state as u64)
}
