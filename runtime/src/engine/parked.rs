//! The doomed states of other automata, which a lexer keeps for the time that it morphs back.
//!
//! Without them, two lexers that take turns would each search the same text in vain on every turn.

use super::table::Table;

/// Enough for three automata with doomed states at once. Forgetting any costs only time.
const SLOTS: usize = 2;

/// With more risky states than a word has bits, a slot lists the first few in fields of this width.
const FIELD_BITS: usize = 16;

#[derive(Clone, Copy)]
struct Slot {
    /// The [identity](Table::identity) of the automaton, or 0.
    owner: usize,
    /// The first word of its doomed states: their offset plus one.
    mark: u64,
    states: u64,
}

#[derive(Clone, Copy)]
pub(crate) struct Parked([Slot; SLOTS]);

const FREE: Slot = Slot { owner: 0, mark: 0, states: 0 };

impl Parked {
    pub const EMPTY: Self = Self([FREE; SLOTS]);

    /// Keeps `doomed`, the words of a lexer of `table`, in place of the oldest slot.
    #[inline]
    pub fn park(&mut self, table: &Table, doomed: &[u64]) {
        let states = match doomed[1..] {
            [only] => only,
            ref words => listed(words),
        };
        self.0 = [Slot { owner: table.identity(), mark: doomed[0], states }, self.0[0]];
    }

    /// Moves its offsets, as the first `count` bytes go. What lies in those is forgotten.
    #[cfg(feature = "alloc")]
    pub fn shift(&mut self, count: usize) {
        self.0 = self.0.map(|slot| match slot.mark.saturating_sub(count as u64) {
            0 => FREE,
            mark => Slot { mark, ..slot },
        });
    }

    /// Moves what is kept for `table` into `doomed`, which is empty.
    #[inline]
    pub fn fetch(&mut self, table: &Table, doomed: &mut [u64]) {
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
        doomed[0] = slot.mark;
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
