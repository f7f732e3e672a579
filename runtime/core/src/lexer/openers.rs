//! Which match pushed each of the outer modes, so that `Unclosed` can say what is open and where.

use crate::engine::NO_ACTION;

/// Deeper levels are not recorded, since a copy of the lexer copies all of them.
pub const RECORDED_LEVELS: usize = 16;

/// An offset that is not known.
const NOWHERE: usize = usize::MAX;

/// For each level of the stack of modes, the action that pushed it and the start of that match in the
/// whole input. Entries above the top of the stack mean nothing.
#[derive(Clone, Copy)]
pub struct Openers {
    actions: [u32; RECORDED_LEVELS],
    offsets: [usize; RECORDED_LEVELS],
}

impl Openers {
    pub(crate) const UNKNOWN: Self =
        Self { actions: [NO_ACTION; RECORDED_LEVELS], offsets: [NOWHERE; RECORDED_LEVELS] };

    /// Records what made the stack `depth` deep. `None` stands for a push by hand.
    #[inline(always)]
    pub(crate) fn record(&mut self, depth: usize, opener: Option<(u32, usize)>) {
        if let level @ ..RECORDED_LEVELS = depth.wrapping_sub(1) {
            (self.actions[level], self.offsets[level]) = opener.unwrap_or((NO_ACTION, NOWHERE));
        }
    }

    /// The action or `NO_ACTION`, and the offset, of what made the stack `depth` deep.
    #[inline]
    pub(crate) fn get(&self, depth: usize) -> (u32, Option<usize>) {
        match depth.wrapping_sub(1) {
            level @ ..RECORDED_LEVELS => {
                (self.actions[level], Some(self.offsets[level]).filter(|&it| it != NOWHERE))
            }
            _ => (NO_ACTION, None),
        }
    }

    #[inline]
    pub(crate) fn copy_from(&mut self, other: &Self, depth: usize) {
        for level in 0..depth.min(RECORDED_LEVELS) {
            (self.actions[level], self.offsets[level]) =
                (other.actions[level], other.offsets[level]);
        }
    }

    /// The actions alone. An edit would outdate the offsets.
    #[inline]
    pub(crate) fn pack(&self, depth: usize) -> impl Iterator<Item = u64> {
        self.actions.iter().take(depth).map(|&action| action.into())
    }

    /// The inverse of [`pack`](Self::pack), on a value that is [`UNKNOWN`](Self::UNKNOWN).
    #[inline]
    pub(crate) fn unpack(&mut self, depth: usize, words: &mut impl Iterator<Item = u64>) {
        for (action, word) in self.actions.iter_mut().take(depth).zip(words) {
            *action = word as u32;
        }
    }
}
