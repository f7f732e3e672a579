//! What the runtime can do with a grammar's types, found out without asking for bounds.
//!
//! `Tokens::new` must take extras that are not `Clone`, and yet copy them if they are. So generated
//! code asks [`Can`], and passes on the answers.

#![cfg_attr(not(feature = "alloc"), allow(dead_code))]

use core::fmt;
use core::panic::UnwindSafe;

use super::can::Can;
use crate::text::Span;
use crate::text::diagnostic::Diagnostic;
use crate::text::error::Error;

pub(crate) type Equality<V> = Option<fn(&V, &V) -> bool>;

/// Writes a value, if its type implements `Display`.
pub(crate) type Show<V> = Option<fn(&V, &mut fmt::Formatter<'_>) -> fmt::Result>;

/// The optional operations on the tokens `T`, the extras `X` and the errors `E` of a grammar.
pub struct Capabilities<T, X, E> {
    /// Clones the extras, if their type is `Clone`.
    pub clone_extras: Option<fn(&X) -> X>,
    /// Whether the extras are `Copy`.
    pub extras_are_copy: bool,
    /// Whether a copy of the extras may share state with them.
    pub extras_share_cells: bool,
    /// Whether the extras are `PartialEq`.
    pub extras_compare: bool,
    /// Compares tokens, if their type is `PartialEq`.
    pub compare_tokens: Equality<T>,
    /// Compares errors, if their type is `PartialEq`.
    pub compare_errors: Equality<E>,
    /// Writes an error, if its type is `Display`.
    pub show_error: Show<E>,
    /// Gives an error another span, if it is a built-in error that no callback makes.
    pub move_error: Option<fn(E, Span) -> E>,
}

impl<T, X, E> Clone for Capabilities<T, X, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, X, E> Copy for Capabilities<T, X, E> {}

impl<T, X, E> Capabilities<T, X, E> {
    /// Whether a callback that runs on a clone of the extras leaves them alone.
    ///
    /// No trait tells that a type holds an `Arc<Mutex<_>>`. But no lock, atomic or channel is `PartialEq`,
    /// so a type that derives that holds none.
    pub(crate) const fn clones_apart(&self) -> bool {
        !self.extras_share_cells && (self.extras_compare || !core::mem::needs_drop::<X>())
    }

    /// Whether two items are known to be equal. Items that cannot be compared count as different.
    pub(crate) fn are_equal(&self, left: &Result<T, E>, right: &Result<T, E>) -> bool {
        match (left, right) {
            (Ok(left), Ok(right)) => self.compare_tokens.is_some_and(|equal| equal(left, right)),
            (Err(left), Err(right)) => self.compare_errors.is_some_and(|equal| equal(left, right)),
            _ => false,
        }
    }

    /// Gives a built-in error this span, and returns any other error as it is.
    #[inline]
    pub(crate) fn with_span(&self, error: E, span: Span) -> E {
        match self.move_error {
            Some(move_error) => move_error(error, span),
            None => error,
        }
    }
}

impl<V: Clone> Can<V> {
    /// Clones a value.
    pub const CLONE: Option<fn(&V) -> V> = Some(V::clone);
}

impl<V: Copy> Can<V> {
    /// A copy is just the bits.
    pub const IS_COPY: bool = true;
}

impl<V: PartialEq> Can<V> {
    /// Compares two values.
    pub const COMPARE: Equality<V> = Some(V::eq);
}

impl<V: fmt::Display> Can<V> {
    /// Writes a value.
    pub const SHOW: Show<V> = Some(V::fmt);
}

impl<V: UnwindSafe> Can<V> {
    /// A value has no reference to a `Cell` or a `RefCell`, through which it could change its copies.
    pub const SHARES_CELLS: bool = false;
}

impl Can<Error> {
    /// Gives an error another span.
    pub const MOVE: Option<fn(Error, Span) -> Error> =
        Some(|error, span| Error::new(error.kind(), span));
}

impl Can<Diagnostic> {
    /// Gives a diagnostic another span.
    pub const MOVE: Option<fn(Diagnostic, Span) -> Diagnostic> = Some(Diagnostic::moved_to);
}

/// Supplies `None` for each constant that [`Can`] lacks for the type `V`.
pub trait Cannot<V> {
    /// The type is not `Clone`.
    const CLONE: Option<fn(&V) -> V> = None;
    /// The type is not `Copy`.
    const IS_COPY: bool = false;
    /// The type is not `PartialEq`.
    const COMPARE: Equality<V> = None;
    /// The type is not `Display`.
    const SHOW: Show<V> = None;
    /// The type may be a `&RefCell<_>`, or hold one.
    const SHARES_CELLS: bool = true;
    /// The type is no built-in error.
    const MOVE: Option<fn(V, Span) -> V> = None;
}

impl<V> Cannot<V> for Can<V> {}
