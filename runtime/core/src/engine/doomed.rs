//! The set of doomed states, which keeps longest match linear.
//!
//! With the rules `/`, `*` and a block comment, each scan of `/* /* /* ..` would run to the end and
//! roll back. But after the first we know that from the state which accepted `/`, at that offset,
//! nothing more is accepted: the state is *doomed* there, and so is each state that it leads to
//! further on. Later scans step these states along with their own, and stop on meeting one. No pair
//! of state and offset is then searched in vain twice.
//!
//! Only *doomable* states are tracked: those from which a scan can go any distance without a new
//! match. From any other state a scan fails within a distance that the grammar bounds.

use super::input::Input;
use super::table::Table;
use crate::text::AutoTraits;

/// A lexer's doomed states, as an array that the macro sizes. The first word is the offset at which
/// they are doomed plus one, or 0 if none is. A bit for each doomable state follows. Most grammars
/// have no such state, and their array is empty.
pub trait DoomedSet: Copy + AsRef<[u64]> + AsMut<[u64]> + AutoTraits {
    /// The set in which no state is doomed.
    const ZERO: Self;
    /// Whether the grammar has doomable states.
    const IS_NEEDED: bool;

    /// Whether any state is doomed now.
    #[inline(always)]
    fn any(&self) -> bool {
        Self::IS_NEEDED && self.as_ref()[0] != 0
    }
}

impl<const N: usize> DoomedSet for [u64; N] {
    const ZERO: Self = [0; N];
    const IS_NEEDED: bool = N > 0;
}

/// A lexer's doomed states together with the working space that a walk needs to step them.
pub(crate) struct DoomedTracker<'a> {
    /// The first word of the lexer's set, if it has any words.
    offset_word: &'a mut [u64],
    /// The states that are doomed at one offset, which the lexer holds.
    pub(super) kept: &'a mut [u64],
    /// `kept`, stepped along with the current scan.
    pub(super) running: &'a mut [u64],
    pub(super) scratch: &'a mut [u64],
}

impl<'a> DoomedTracker<'a> {
    /// All three slices have the size of the grammar's [`DoomedSet`].
    pub fn new(words: &'a mut [u64], running: &'a mut [u64], scratch: &'a mut [u64]) -> Self {
        let first = words.len().min(1);
        let (offset_word, kept) = words.split_at_mut(first);
        Self { offset_word, kept, running: &mut running[first..], scratch: &mut scratch[first..] }
    }

    /// The offset for which `kept` holds, if that is not empty.
    #[inline]
    pub(super) fn at(&self) -> Option<usize> {
        (*self.offset_word.first()? as usize).checked_sub(1)
    }

    #[inline]
    pub(super) fn set_at(&mut self, at: Option<usize>) {
        self.offset_word.fill(at.map_or(0, |at| at as u64 + 1));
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

/// The set for a lexer that has gone back to `offset`, where it had the set `earlier`.
///
/// The `later` set may know more, but holds only from its own offset on. Each scan before that
/// offset may run up to it, which takes the square of the distance in all. Forgetting it costs one
/// more search of the rest of the text. So it is kept if it knows more, and that is the cheaper.
pub(crate) fn rewound<W: DoomedSet>(
    table: &Table,
    input: &Input,
    offset: usize,
    [earlier, later]: [W; 2],
) -> W {
    let offset_of = |set: &W| (set.as_ref()[0] as usize).saturating_sub(1);
    let distance = offset_of(&later).abs_diff(offset);
    let is_too_far = distance.saturating_mul(distance) > input.bytes.len() - offset;
    if !later.any()
        || offset_of(&later) < offset_of(&earlier)
        || (is_too_far && offset_of(&later) > offset)
    {
        return earlier;
    }
    let (mut both, [running, scratch]) = (earlier, &mut [W::ZERO; 2]);
    DoomedTracker::new(both.as_mut(), running.as_mut(), scratch.as_mut()).catch_up(
        table,
        input,
        offset_of(&later),
    );
    let mut knows_more = false;
    for (word, &more) in both.as_mut().iter_mut().zip(later.as_ref()).skip(1) {
        knows_more |= more & !*word != 0;
        *word |= more;
    }
    both.as_mut()[0] = later.as_ref()[0];
    if knows_more { both } else { earlier }
}

/// Adjusts a set after a stream has dropped its first `count` bytes. States that were doomed within
/// those bytes are forgotten.
#[cfg(feature = "alloc")]
pub(crate) fn shift(words: &mut [u64], count: usize) {
    match words {
        [offset, ..] if *offset > count as u64 => *offset -= count as u64,
        _ => words.fill(0),
    }
}

#[inline(always)]
pub(super) fn contains(set: &[u64], state: usize) -> bool {
    state / 64 < set.len() && set[state / 64] >> (state % 64) & 1 == 1
}

/// Adds `state` if it is doomable, and tells whether it is.
#[inline(always)]
pub(super) fn insert(set: &mut [u64], table: &Table, state: usize) -> bool {
    let is_doomable = 0 < state && state <= table.doomable_count;
    if is_doomable {
        set[state / 64] |= 1 << (state % 64);
    }
    is_doomable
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
        set[word] = scratch[word];
        scratch[word] = 0;
    }
    any
}
