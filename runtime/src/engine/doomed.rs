//! The set of doomed states, which keeps longest match linear.
//!
//! With the rules `/`, `*` and a block comment, each scan of `/* /* /* ..` would run to the end and
//! roll back. But after the first we know that from the state which accepted `/`, at that offset,
//! nothing more is accepted: the state is *doomed* there, and so is each state that it leads to
//! further on. Later scans step these states along with their own, and stop on meeting one. No pair
//! of state and offset is then searched in vain twice.
//!
//! Only the table's risky states are tracked; any other dies within a bounded distance.

use super::Table;
use super::input::Input;

/// Storage for three sets of risky states, sized by the macro. It is empty for most grammars.
pub trait Words: Copy + AsMut<[u64]> + 'static {
    /// All sets empty.
    const ZERO: Self;
}

impl<const N: usize> Words for [u64; N] {
    const ZERO: Self = [0; N];
}

pub(super) struct DoomedSets<'a> {
    /// The states that are doomed at one offset, which the scanner holds.
    pub kept: &'a mut [u64],
    /// `kept`, stepped along with the current scan.
    pub running: &'a mut [u64],
    pub scratch: &'a mut [u64],
}

impl<'a> DoomedSets<'a> {
    #[inline]
    pub fn new(words: &'a mut [u64]) -> Self {
        let (kept, rest) = words.split_at_mut(words.len() / 3);
        let (running, scratch) = rest.split_at_mut(kept.len());
        Self { kept, running, scratch }
    }

    /// Moves `kept` from offset `from` to `to`. `false` if it becomes empty.
    pub fn catch_up(&mut self, table: &Table, input: &Input, mut from: usize, to: usize) -> bool {
        while from < to
            && let Some((class, width)) = input.symbol(table, from)
        {
            if !step(self.kept, self.scratch, table, class) {
                return false;
            }
            from += width;
        }
        true
    }
}

#[inline(always)]
pub(super) fn contains(set: &[u64], state: usize) -> bool {
    state / 64 < set.len() && set[state / 64] >> (state % 64) & 1 == 1
}

/// Adds `state` if it is a risky one, and tells whether it is.
#[inline(always)]
pub(super) fn insert(set: &mut [u64], table: &Table, state: usize) -> bool {
    let risky = 0 < state && state <= table.risky_count;
    if risky {
        set[state / 64] |= 1 << (state % 64);
    }
    risky
}

/// Replaces each state by its target on `class`. `false` if none is left. `scratch` stays zero.
#[inline]
pub(super) fn step(set: &mut [u64], scratch: &mut [u64], table: &Table, class: usize) -> bool {
    let (mut word, mut any) = (0, false);
    while word < set.len() {
        let mut states = set[word];
        while states != 0 {
            let state = 64 * word + states.trailing_zeros() as usize;
            any |= insert(scratch, table, table.step(state, class));
            states &= states - 1;
        }
        word += 1;
    }
    while word > 0 {
        word -= 1;
        (set[word], scratch[word]) = (scratch[word], 0);
    }
    any
}
