//! The numbers of a table.

/// Numbers stored in the fewest bytes that hold the largest, little-endian.
///
/// A byte string is a single token for the compiler, however long it is.
#[derive(Clone, Copy)]
pub struct Column<'a> {
    /// 1, 2 or 4.
    pub width: u8,
    /// The numbers.
    pub bytes: &'a [u8],
}

impl Column<'_> {
    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> usize {
        let bytes = self.bytes;
        match self.width {
            1 => bytes[index] as usize,
            2 => (bytes[2 * index + 1] as usize) << 8 | bytes[2 * index] as usize,
            _ => self.get_wide(index),
        }
    }

    fn get_wide(&self, index: usize) -> usize {
        self.bytes[4 * index..][..4].iter().rfold(0, |high, &byte| high << 8 | byte as usize)
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.bytes.len() >> (self.width / 2)
    }
}
