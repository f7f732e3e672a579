//! The part of a token type that does not depend on the lifetime of the input.

#![cfg_attr(not(feature = "alloc"), allow(dead_code))]

use core::panic::{RefUnwindSafe, UnwindSafe};

use super::grammar::Grammar;
use crate::text::Span;

/// A token type apart from the lifetime of its input, as `Tokens` holds it.
///
/// `#[derive(Lexer)]` implements it; do not implement it yourself. Only generic code names it.
///
/// ```
/// # #[cfg(feature = "alloc")]
/// fn last_span<T: maxmunch::Stored>(tokens: &maxmunch::Tokens<T>) -> maxmunch::Span {
///     tokens.span(tokens.len().saturating_sub(1))
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a token type",
    note = "add `#[derive(Lexer)]` to it"
)]
pub trait Stored: Sized {
    /// The extras, with `'static` for a lifetime that the enum does not have.
    type StoredExtras;
    /// The error, with `'static` for a lifetime that the enum does not have.
    type StoredError;

    /// The text, if some tokens are just a slice of it.
    #[doc(hidden)]
    type __Text: Text;

    /// The constants that describe the grammar.
    #[doc(hidden)]
    const __GRAMMAR: &'static Grammar;

    /// The token of an action that yields a variant without fields.
    #[doc(hidden)]
    fn __unit(action: u32) -> Self;

    /// The token of an action that yields the slice.
    #[doc(hidden)]
    fn __slice(action: u32, slice: Self::__Text) -> Self;
}

/// The token of an action that yields a variant with no fields or with just the slice.
///
/// As one `match`, the two kinds would compile to a jump for each variant.
#[inline(always)]
pub(crate) fn simple_token<T: Stored>(action: u32, slice: impl FnOnce() -> T::__Text) -> T {
    if const { !T::__GRAMMAR.has_slices() } || action < const { T::__GRAMMAR.skip } {
        T::__unit(action)
    } else {
        T::__slice(action, slice())
    }
}

/// A token type with all its variants that have no fields, by their actions.
pub trait Units<const N: usize>: Sized {
    /// Those variants.
    const UNITS: [Self; N];
}

/// A larger token is cheaper to make than to copy.
#[cfg(not(feature = "forbid_unsafe"))]
const MOST_COPIED_BYTES: usize = 64;

/// The token of an action that yields a variant without fields, or `None` to have it made by a `match`.
///
/// In an enum that has fields, that `match` compiles to an indirect jump, which is mispredicted.
#[inline(always)]
#[cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]
#[cfg_attr(feature = "forbid_unsafe", allow(unused_variables))]
pub fn unit_from_table<T: Units<N>, const N: usize>(action: u32) -> Option<T> {
    // Only the optimizer reads the constant in place, and does not copy all of it first.
    #[cfg(not(feature = "forbid_unsafe"))]
    if const { !cfg!(debug_assertions) && N > 0 && size_of::<T>() <= MOST_COPIED_BYTES } {
        let units = core::mem::ManuallyDrop::new(T::UNITS);
        // SAFETY: this is the only read of one element of an array that is ours and is never dropped.
        return Some(unsafe { read_words(&units[(action as usize).min(N - 1)]) });
    }
    None
}

/// Moves a value out of `source`, a word at a time.
///
/// The optimizer keeps a value in registers only if it is written as numbers. Otherwise it moves the
/// padding after a tag through the stack in overlapping pieces, and each such read stalls.
///
/// # Safety
///
/// The original must not be used or dropped afterwards.
#[cfg(not(feature = "forbid_unsafe"))]
#[allow(unsafe_code)]
#[inline(always)]
unsafe fn read_words<V>(source: &V) -> V {
    type Word = core::mem::MaybeUninit<usize>;
    let mut copy = core::mem::MaybeUninit::<V>::uninit();
    let (from, to) = (core::ptr::from_ref(source).cast::<Word>(), copy.as_mut_ptr().cast::<Word>());
    // A loop would be turned back into one copy.
    macro_rules! words {
        ($($index:literal)*) => {$(
            if const { $index < size_of::<V>() / size_of::<Word>() } {
                to.add($index).write(from.add($index).read());
            }
        )*};
    }
    // SAFETY: a type that is aligned as a word is has a whole number of them, and a `MaybeUninit`
    // holds any bytes, also those of a pointer. The caller gives up the original.
    unsafe {
        if const { align_of::<V>() < align_of::<Word>() || size_of::<V>() > 8 * size_of::<Word>() }
        {
            return core::ptr::read(source);
        }
        words!(0 1 2 3 4 5 6 7);
        copy.assume_init()
    }
}

/// The same value, written as whole words.
#[cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]
#[inline(always)]
pub(crate) fn in_words<V>(value: V) -> V {
    #[cfg(not(feature = "forbid_unsafe"))]
    // SAFETY: the original is never dropped.
    let value = unsafe { read_words(&*core::mem::ManuallyDrop::new(value)) };
    value
}

/// A reference to the source, or `()` where no token needs it.
pub trait Text: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {
    /// The part in `span`, which is empty if the text cannot be cut there.
    #[inline(always)]
    fn part(self, _span: Span) -> Self {
        self
    }
}

impl Text for () {}

impl Text for &str {
    #[inline(always)]
    fn part(self, span: Span) -> Self {
        self.get(span).unwrap_or_default()
    }
}

impl Text for &[u8] {
    #[inline(always)]
    fn part(self, span: Span) -> Self {
        self.get(span).unwrap_or_default()
    }
}
