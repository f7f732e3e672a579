//! Hints to the optimizer, in forms that the oldest supported compiler takes.

/// Marks the branch that calls it as unlikely.
#[cold]
#[inline(always)]
pub fn cold_path() {}
