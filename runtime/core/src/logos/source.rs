//! What generic code can ask of a lexer's input.

// These traits keep their `unsafe` methods under `forbid_unsafe`, since another crate of the build
// may call or implement them. A lexer calls none of them.
#![allow(unsafe_code)]

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// Input that can be measured and cut: `str`, `[u8]`, and whatever dereferences to one.
#[allow(clippy::len_without_is_empty, reason = "another method could clash with a user's")]
pub trait Source {
    /// A part of it.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// Its length in bytes.
    fn len(&self) -> usize;

    /// The byte or the array at `offset`, if it is all there.
    fn read<'a, Chunk>(&'a self, offset: usize) -> Option<Chunk>
    where
        Chunk: self::Chunk<'a>;

    /// The byte or the array at `offset`. logos 0.13 and the first of 0.14 have this method.
    ///
    /// # Safety
    ///
    /// [`read`](Self::read) must give `Some` for it.
    unsafe fn read_unchecked<'a, Chunk>(&'a self, offset: usize) -> Chunk
    where
        Chunk: self::Chunk<'a>,
    {
        self.read(offset).expect("the chunk lies in the source")
    }

    /// The byte at `offset`. logos 0.14.4 and 0.15 have this method.
    ///
    /// # Safety
    ///
    /// `offset` must be less than [`len`](Self::len).
    unsafe fn read_byte_unchecked(&self, offset: usize) -> u8 {
        self.read(offset).expect("the offset lies in the source")
    }

    /// The byte at `offset`, which must lie in it. logos 0.15 has this method with `forbid_unsafe`.
    #[cfg(feature = "forbid_unsafe")]
    fn read_byte(&self, offset: usize) -> u8 {
        self.read(offset).expect("the offset lies in the source")
    }

    /// The part in `range`, if it can be cut at both ends.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// The part in `range`.
    ///
    /// # Safety
    ///
    /// [`slice`](Self::slice) must give `Some` for it.
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        if cfg!(feature = "forbid_unsafe") {
            return self.slice(range).expect("the source can be cut at both ends");
        }
        // SAFETY: the caller promises that it is `Some`.
        unsafe { self.slice(range).unwrap_unchecked() }
    }

    /// The first offset from `index` on at which it can be cut.
    fn find_boundary(&self, index: usize) -> usize {
        index
    }

    /// Whether it can be cut at `index`.
    fn is_boundary(&self, index: usize) -> bool;
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn len(&self) -> usize {
        <[u8]>::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.get(offset..)?)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn len(&self) -> usize {
        str::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        Source::read(self.as_bytes(), offset)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        (index..self.len()).find(|&offset| self.is_char_boundary(offset)).unwrap_or(self.len())
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }
}

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    fn len(&self) -> usize {
        T::Target::len(self)
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        T::Target::read(self, offset)
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        T::Target::slice(self, range)
    }

    fn find_boundary(&self, index: usize) -> usize {
        T::Target::find_boundary(self, index)
    }

    fn is_boundary(&self, index: usize) -> bool {
        T::Target::is_boundary(self, index)
    }
}

/// What [`Source::read`] gives: a `u8`, or a reference to an array of them.
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// Its length in bytes.
    const SIZE: usize;

    /// The chunk at `ptr`.
    ///
    /// # Safety
    ///
    /// [`SIZE`](Self::SIZE) bytes from `ptr` must be readable, and unchanged, for `'source`.
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller promises those bytes.
        let bytes = unsafe { core::slice::from_raw_parts(ptr, Self::SIZE) };
        Self::from_slice(bytes).expect("a chunk can be made of `SIZE` bytes")
    }

    /// The chunk that `bytes` start with, if they are enough.
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        // SAFETY: `bytes` are borrowed for `'source`, and have just been measured.
        (bytes.len() >= Self::SIZE).then(|| unsafe { Self::from_ptr(bytes.as_ptr()) })
    }
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    #[inline]
    fn from_slice(bytes: &[u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
