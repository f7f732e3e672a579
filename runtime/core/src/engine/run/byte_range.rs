//! A range of bytes, for the targets that need no more than its ends.

/// Some bytes in a row, in the form that blocks are tested against.
pub struct ByteRange(pub(super) u8, pub(super) u8);

impl ByteRange {
    /// The bytes from `low` to `high`, which must not be all 256.
    #[inline(always)]
    pub fn new(low: u8, high: u8) -> Self {
        Self(low, high)
    }
}
