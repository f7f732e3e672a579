//! With `--cfg maxmunch_count`, counts the bytes that a thread examines, so that tests can bound
//! them. Otherwise none of this leaves any code.

#[cfg(maxmunch_count)]
pub use counting::{examine, examined, metered};

/// Records work on `count` bytes.
#[cfg(not(maxmunch_count))]
#[inline(always)]
pub fn examine(_count: usize) {}

/// The input, as generated code indexes it.
#[cfg(not(maxmunch_count))]
#[inline(always)]
pub fn metered(bytes: &[u8]) -> &[u8] {
    bytes
}

#[cfg(maxmunch_count)]
mod counting {
    use core::cell::Cell;
    use core::ops::{Deref, Index};

    std::thread_local!(static EXAMINED: Cell<usize> = const { Cell::new(0) });

    /// Records work on `count` bytes.
    pub fn examine(count: usize) {
        EXAMINED.set(EXAMINED.get() + count);
    }

    /// The count since the last call.
    pub fn examined() -> usize {
        EXAMINED.take()
    }

    /// The input, as generated code indexes it.
    pub fn metered(bytes: &[u8]) -> Metered<'_> {
        Metered(bytes)
    }

    /// Bytes that count each access by index.
    pub struct Metered<'a>(&'a [u8]);

    impl Index<usize> for Metered<'_> {
        type Output = u8;

        fn index(&self, index: usize) -> &u8 {
            examine(1);
            &self.0[index]
        }
    }

    impl Deref for Metered<'_> {
        type Target = [u8];

        fn deref(&self) -> &[u8] {
            self.0
        }
    }
}
