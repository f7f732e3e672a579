//! Keeps what only generated code names out of the manual.

/// Declares a trait with the supertraits of both brackets, but shows only the second.
#[doc(hidden)]
#[macro_export]
macro_rules! __with_hidden_supertrait {
    ($(#[$about:meta])* pub trait $name:ident $(<$life:lifetime>)?: [$($hidden:tt)*] [$($shown:tt)*] $body:tt) => {
        #[cfg(not(doc))]
        $(#[$about])*
        pub trait $name $(<$life>)?: $($hidden)* + $($shown)* $body

        #[cfg(doc)]
        $(#[$about])*
        pub trait $name $(<$life>)?: $($shown)* $body
    };
}
