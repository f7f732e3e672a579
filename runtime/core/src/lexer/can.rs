//! How generated code asks a type what it can do.
//!
//! A macro sees no types, and a bound would turn a missing trait into an error. But rustc prefers an
//! inherent item to one of a trait, and passes over an inherent item whose impl has a bound that does
//! not hold. So generated code, which knows the concrete types, writes `Can::<Extras>::CLONE`. That is
//! the constant of `impl<V: Clone> Can<V>` if the extras are `Clone`, and otherwise the `None` of a
//! trait that every `Can` has. Methods are chosen in the same way. Each such trait is named `Cannot..`,
//! and stands beside the inherent items that hide its own.

use core::marker::PhantomData;

/// Has an inherent item for each thing that the type `V` can do. For a pair of types, that is what
/// the first can become.
pub struct Can<V>(PhantomData<V>);

impl<V> Can<V> {
    /// The only value of this type.
    pub const NEW: Self = Self(PhantomData);
}

impl<A, B> Can<(A, B)> {
    /// Lets the compiler infer the first type from a value.
    #[inline(always)]
    pub fn of(_value: &A) -> Self {
        Self::NEW
    }
}
