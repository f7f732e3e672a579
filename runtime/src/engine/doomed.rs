//! The set of doomed states, which keeps longest match linear.
//!
//! With the rules `/`, `*` and a block comment, each scan of `/* /* /* ..` would run to the end and
//! roll back. But after the first we know that from the state which accepted `/`, at that offset,
//! nothing more is accepted: the state is *doomed* there, and so is each state that it leads to
//! further on. Later scans step these states along with their own, and stop on meeting one. No pair
//! of state and offset is then searched in vain twice.
//!
//! Only the table's risky states are tracked; any other dies within a bounded distance.

use super::input::Input;
use super::table::Table;
use crate::text::Plain;

/// A lexer's doomed states, sized by the macro: the offset at which they are doomed plus one, and
/// then a bit for each risky state. It is empty for most grammars.
pub trait Words: Copy + AsRef<[u64]> + AsMut<[u64]> + Plain {
    /// No state is doomed.
    const ZERO: Self;
    /// Whether any state can be.
    const IS_NEEDED: bool;

    /// Whether any state is.
    #[inline(always)]
    fn any(&self) -> bool {
        Self::IS_NEEDED && self.as_ref()[0] != 0
    }
}

impl<const N: usize> Words for [u64; N] {
    const ZERO: Self = [0; N];
    const IS_NEEDED: bool = N > 0;
}

pub(crate) struct DoomedSets<'a> {
    /// The first of the lexer's words, if it has any.
    mark: &'a mut [u64],
    /// The states that are doomed at one offset, which the lexer holds.
    pub(super) kept: &'a mut [u64],
    /// `kept`, stepped along with the current scan.
    pub(super) running: &'a mut [u64],
    pub(super) scratch: &'a mut [u64],
}

impl<'a> DoomedSets<'a> {
    /// All three are [`Words`] of one size.
    pub fn new(words: &'a mut [u64], running: &'a mut [u64], scratch: &'a mut [u64]) -> Self {
        let marks = words.len().min(1);
        let (mark, kept) = words.split_at_mut(marks);
        Self { mark, kept, running: &mut running[marks..], scratch: &mut scratch[marks..] }
    }

    /// The offset for which `kept` holds, if that is not empty.
    #[inline]
    pub(super) fn at(&self) -> Option<usize> {
        (*self.mark.first()? as usize).checked_sub(1)
    }

    #[inline]
    pub(super) fn set_at(&mut self, at: Option<usize>) {
        self.mark.fill(at.map_or(0, |at| at as u64 + 1));
    }

    /// Moves `kept` on to `to`, unless it is there already.
    pub(crate) fn catch_up(&mut self, table: &Table, input: &Input, to: usize) {
        let Some(mut at) = self.at() else { return };
        while at < to {
            let Some((class, width)) = input.symbol(table, at) else { break };
            if !step(self.kept, self.scratch, table, class) {
                return self.set_at(None);
            }
            at += width;
        }
        self.set_at(Some(at));
    }
}

/// Moves the offset of `words`, as the first `count` bytes go. What lies in those is forgotten.
#[cfg(feature = "alloc")]
pub(crate) fn shift(words: &mut [u64], count: usize) {
    match words {
        [mark, ..] if *mark > count as u64 => *mark -= count as u64,
        _ => words.fill(0),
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
