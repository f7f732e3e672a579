//! What `Tokens` can do with a grammar's types, without asking for bounds.
//!
//! Generated code learns it from [`Can`], whose inherent constants hide those of [`Cannot`].

#![cfg_attr(not(feature = "alloc"), allow(dead_code))]

use core::marker::PhantomData;
use core::panic::{RefUnwindSafe, UnwindSafe};

use crate::text::Span;
use crate::text::error::Error;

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
    /// The error, likewise.
    type StoredError;

    /// The text, if some tokens are just a slice of it.
    #[doc(hidden)]
    type __Text: Text;

    /// The action that skips. Those below it yield a variant without fields.
    #[doc(hidden)]
    const __SKIP: u32;
    /// The actions above `__SKIP` and up to this yield a variant that holds the slice.
    #[doc(hidden)]
    const __LAST_SLICE: u32;

    /// The token of an action below `__SKIP`.
    #[doc(hidden)]
    fn __unit(action: u32) -> Self;

    /// The token of an action that yields the slice.
    #[doc(hidden)]
    fn __slice(action: u32, slice: Self::__Text) -> Self;
}

/// The token of either kind of action. As one `match`, the two would compile to a jump for each variant.
#[inline(always)]
pub(crate) fn plain_token<T: Stored>(action: u32, slice: impl FnOnce() -> T::__Text) -> T {
    if T::__LAST_SLICE == T::__SKIP || action < T::__SKIP {
        T::__unit(action)
    } else {
        T::__slice(action, slice())
    }
}

/// A reference to the source, or `()` where no token needs it.
pub trait Text: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {
    /// Empty if it has no such part.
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

pub(crate) type Equality<V> = Option<fn(&V, &V) -> bool>;

/// For tokens `T`, extras `X` and errors `E`.
pub struct Keeping<T, X, E> {
    /// `Clone`, if they have it.
    pub copy_extras: Option<fn(&X) -> X>,
    /// `PartialEq`, if they have it.
    pub compare_tokens: Equality<T>,
    /// Likewise.
    pub compare_errors: Equality<E>,
    /// For built-in errors that no callback makes: the same with another span.
    pub place_error: Option<fn(E, Span) -> E>,
    /// Whether none of the three has the lifetime of the input.
    pub borrows_nothing: bool,
}

impl<T, X, E> Clone for Keeping<T, X, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, X, E> Copy for Keeping<T, X, E> {}

impl<T, X, E> Keeping<T, X, E> {
    /// `false` if that cannot be told.
    pub(crate) fn are_equal(&self, left: &Result<T, E>, right: &Result<T, E>) -> bool {
        match (left, right) {
            (Ok(left), Ok(right)) => self.compare_tokens.is_some_and(|equal| equal(left, right)),
            (Err(left), Err(right)) => self.compare_errors.is_some_and(|equal| equal(left, right)),
            _ => false,
        }
    }

    #[inline]
    pub(crate) fn placed(&self, error: E, span: Span) -> E {
        match self.place_error {
            Some(place) => place(error, span),
            None => error,
        }
    }
}

/// Asks what `V` can do.
pub struct Can<V>(PhantomData<V>);

impl<V: Clone> Can<V> {
    /// It can.
    pub const COPY: Option<fn(&V) -> V> = Some(V::clone);
}

impl<V: PartialEq> Can<V> {
    /// It can.
    pub const COMPARE: Equality<V> = Some(V::eq);
}

impl Can<Error> {
    /// It can.
    pub const PLACE: Option<fn(Error, Span) -> Error> =
        Some(|error, span| Error::new(error.kind(), span));
}

/// The answers of [`Can`] for all other types.
pub trait Cannot<V> {
    /// It cannot.
    const COPY: Option<fn(&V) -> V> = None;
    /// It cannot.
    const COMPARE: Equality<V> = None;
    /// It cannot.
    const PLACE: Option<fn(V, Span) -> V> = None;
}

impl<V> Cannot<V> for Can<V> {}
