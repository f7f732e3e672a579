//! With `--cfg maxmunch_count`, counts the bytes that a thread examines, and keeps the furthest that
//! a scan asks for, so that tests can bound both. Otherwise none of this leaves any code.

#[cfg(maxmunch_count)]
pub use counting::{examined, metered, take_furthest};

/// Records work on `count` bytes.
#[inline(always)]
pub fn examine(_count: usize) {
    #[cfg(maxmunch_count)]
    counting::EXAMINED.set(counting::EXAMINED.get() + _count);
}

/// Records that a scan depends on the byte at `offset`.
#[inline(always)]
pub fn examine_at(_offset: usize) {
    examine(1);
    #[cfg(maxmunch_count)]
    counting::FURTHEST.set(counting::FURTHEST.get().max(_offset));
}

/// The input, as generated code indexes it.
#[cfg(not(maxmunch_count))]
#[inline(always)]
pub fn metered(bytes: &[u8]) -> &[u8] {
    bytes
}

#[cfg(maxmunch_count)]
mod counting {
    use core::cell::Cell;
    use core::ops::{Deref, Index, Range};

    std::thread_local! {
        pub(super) static EXAMINED: Cell<usize> = const { Cell::new(0) };
        pub(super) static FURTHEST: Cell<usize> = const { Cell::new(0) };
    }

    /// The furthest offset since the last call.
    pub fn take_furthest() -> usize {
        FURTHEST.take()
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
            super::examine_at(index);
            &self.0[index]
        }
    }

    impl Index<Range<usize>> for Metered<'_> {
        type Output = [u8];

        fn index(&self, range: Range<usize>) -> &[u8] {
            super::examine(range.len());
            &self.0[range]
        }
    }

    impl Deref for Metered<'_> {
        type Target = [u8];

        fn deref(&self) -> &[u8] {
            self.0
        }
    }
}
