//! Bounds that keep the time and memory of a build finite. `docs/limits.md` lists them for users.

/// The default for `max_states`.
pub const DEFAULT_MAX_STATES: usize = 100_000;

/// Groups inside one another.
pub(crate) const MAX_NESTING: u32 = 250;

/// Bytes of one pattern, with its subpatterns written out.
pub(crate) const MAX_PATTERN_BYTES: usize = 256 * 1024;

/// Uses of `\p`, `\w` and `\d` in one pattern. Each holds up to thousands of ranges.
pub(crate) const MAX_UNICODE_CLASSES: usize = 2_000;

/// Letters in the distinct classes of one pattern that ignore case. A class has some 3,000 at most.
pub(crate) const MAX_FOLDED_CHARACTERS: usize = 1_000_000;

/// What the construction may keep, by its own estimate, whatever `max_states` is.
pub(crate) const MAX_MEBIBYTES: usize = 512;

/// Nodes of the syntax tree of all rules, with counted repetitions written out.
pub(crate) const MAX_NODES: usize = 500_000;

/// States of a `followed_by` pattern when head and tail both vary: each takes a slot on the stack.
pub(crate) const MAX_TAIL_STATES: usize = 1_024;

/// Kinds of character that `preceded_by` tells apart.
pub(crate) const MAX_PRECEDING_KINDS: usize = 64;

/// Modes, times contexts, times those kinds. Each takes a cell of a table.
pub(crate) const MAX_START_CONDITIONS: usize = 1 << 18;

/// Fields of one variant that groups fill. Each takes two bits of a word.
pub(crate) const MAX_GROUPS: usize = 64;

/// Readings that all steps of the search for a pattern's groups write, which is its table's size.
pub(crate) const MAX_GROUP_THREADS: usize = 200_000;

/// A search that keeps more threads open than this copies much for each symbol, and must be small.
pub(crate) const MAX_GROUP_WIDTH: usize = 64;

/// Offsets that all steps of such a search write.
pub(crate) const MAX_GROUP_OFFSETS: usize = 50_000;

/// Steps of construction allowed for each state of `max_states`.
const STEPS_PER_STATE: usize = 200;

/// Counts elementary steps, because few states can still be very large ones, and bytes.
pub(crate) struct Budget {
    pub limit: usize,
    spent: usize,
    kept: usize,
}

impl Budget {
    pub fn new(max_states: usize) -> Self {
        let limit = max_states.max(DEFAULT_MAX_STATES).saturating_mul(STEPS_PER_STATE);
        Self { limit, spent: 0, kept: 0 }
    }

    #[inline(always)]
    pub fn spend(&mut self, steps: usize) {
        self.spent += steps;
    }

    /// For steps that each leave a word in memory.
    #[inline(always)]
    pub fn spend_and_keep(&mut self, steps: usize) {
        self.spent += steps;
        self.kept += 8 * steps;
    }

    #[inline(always)]
    pub fn keep(&mut self, bytes: usize) {
        self.kept += bytes;
    }

    #[inline(always)]
    pub fn is_out_of_memory(&self) -> bool {
        self.kept > MAX_MEBIBYTES << 20
    }

    #[inline(always)]
    pub fn is_exhausted(&self) -> bool {
        self.spent > self.limit || self.is_out_of_memory()
    }
}
