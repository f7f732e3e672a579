//! What the lexer remembers of the tokens that it has inserted. `insertion` explains why.

/// The rules that may not insert their token at one offset. Each rule has a bit, and those with a
/// guard are numbered apart from those without.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Inserted {
    /// The rules without a guard that have come.
    pub(super) unguarded: u64,
    /// The rules with a guard whose change of mode has failed.
    pub(super) failed: u64,
    /// The rules that have come and wait for progress.
    pub(super) waiting: u64,
    /// The depth of the stack before the first of the waiting rules came, or 0 if none waits.
    pub(super) depth: u64,
}

impl Inserted {
    /// The state at an offset where nothing has been inserted.
    pub const NONE: Self = Self::from_words([0; 4]);

    pub(crate) const fn from_words([unguarded, failed, waiting, depth]: [u64; 4]) -> Self {
        Self { unguarded, failed, waiting, depth }
    }

    pub(crate) fn words(self) -> [u64; 4] {
        [self.unguarded, self.failed, self.waiting, self.depth]
    }

    /// Bars the rules that either bars.
    pub(crate) fn union(self, other: Self) -> Self {
        Self {
            unguarded: self.unguarded | other.unguarded,
            failed: self.failed | other.failed,
            waiting: self.waiting | other.waiting,
            depth: self.depth.max(other.depth),
        }
    }
}
