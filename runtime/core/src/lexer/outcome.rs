//! Turns whatever a callback returns into one [`Outcome`].
//!
//! A return type is read first as the variant's *field*, and only if that cannot fit as a *whole*
//! token or a skip. The order lets `lex.slice().parse()` infer its type from the field. Method
//! lookup supplies it: [`Probe::route`] exists only for field results, and `Deref` leads to the
//! other `route`.

use core::marker::PhantomData;
use core::ops::Deref;

use super::callback::{Filter, FilterResult, Skip};
use super::types::Generated;
use crate::text::diagnostic::Diagnostic;
use crate::text::error::Error;

/// The result of a match, whatever type its callback returned.
pub enum Outcome<V, E> {
    /// A token, or its field.
    Emit(V),
    /// No token.
    Skip,
    /// An error; without a value, the lexer makes one.
    Fail(Option<E>),
}

/// The policy of the built-in error type, which drops a callback's error.
pub struct Discard;

/// The policy of an own error type, which converts a callback's error.
pub struct Convert;

/// Asks whether `E` is the built-in error type. An inherent constant hides that of [`NotBuiltIn`].
pub struct Is<E>(PhantomData<E>);

impl Is<Error> {
    /// The type is the built-in error.
    pub const BUILT_IN: bool = true;
}

impl Is<Diagnostic> {
    /// This type too drops the errors of callbacks.
    pub const BUILT_IN: bool = true;
}

/// The answer of [`Is`] for any other type.
pub trait NotBuiltIn {
    /// The type is the user's own.
    const BUILT_IN: bool = false;
}

impl<E> NotBuiltIn for Is<E> {}

/// The answer of [`Is`] as a type.
pub struct Answer<const BUILT_IN: bool>;

/// Leads from an [`Answer`] to a policy.
pub trait Chooses {
    /// [`Discard`] or [`Convert`].
    type Policy;
}

impl Chooses for Answer<true> {
    type Policy = Discard;
}

impl Chooses for Answer<false> {
    type Policy = Convert;
}

/// How a callback's error `E` becomes the lexer's error `X`.
pub trait Policy<E, X> {
    /// Converts the error. `None` drops it, and the lexer then makes one of its own.
    fn convert(error: E) -> Option<X>;
}

impl<E, X> Policy<E, X> for Discard {
    #[inline]
    fn convert(_: E) -> Option<X> {
        None
    }
}

impl<E: Into<X>, X> Policy<E, X> for Convert {
    #[inline]
    fn convert(error: E) -> Option<X> {
        Some(error.into())
    }
}

/// A return type that gives a value `V`, under the policy `P` for the error type `X`.
pub trait Gives<V, P, X> {
    /// The outcome that the returned value stands for.
    fn outcome(self) -> Outcome<V, X>;
}

/// A return type that gives a whole token `T`, or none. `Field` is only for the message.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, which does not make a `{T}`",
    label = "the variant holds `{Field}`",
    note = "return what the variant holds or a whole token: bare, or in `Option`, `Result`, \
            `Filter` or `FilterResult`",
    note = "`Skip` drops the match, and a variant without fields also takes `bool`"
)]
pub trait GivesToken<T, Field, P, X> {
    /// The outcome that the returned value stands for.
    fn outcome(self) -> Outcome<T, X>;
}

/// A return type of the callback of a `skip` rule.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but a `skip` rule yields no token",
    label = "return `()`, `Skip` or `bool`, or `()` or `Skip` in a `Result`",
    note = "to yield a token, move the rule to a variant"
)]
pub trait GivesNothing<P, X> {
    /// `Err` holds the error, if there is a value for it.
    fn check(self) -> Result<(), Option<X>>;
}

impl<V, P, X> Gives<V, P, X> for V {
    #[inline]
    fn outcome(self) -> Outcome<V, X> {
        Outcome::Emit(self)
    }
}

impl<V, P, X> Gives<V, P, X> for Option<V> {
    #[inline]
    fn outcome(self) -> Outcome<V, X> {
        self.map_or(Outcome::Fail(None), Outcome::Emit)
    }
}

impl<V, P, X, E> Gives<V, P, X> for Result<V, E>
where
    P: Policy<E, X>,
{
    #[inline]
    fn outcome(self) -> Outcome<V, X> {
        match self {
            Ok(value) => Outcome::Emit(value),
            Err(error) => Outcome::Fail(P::convert(error)),
        }
    }
}

impl<V, P, X> Gives<V, P, X> for Filter<V> {
    #[inline]
    fn outcome(self) -> Outcome<V, X> {
        match self {
            Filter::Emit(value) => Outcome::Emit(value),
            Filter::Skip => Outcome::Skip,
        }
    }
}

impl<V, P, X, E> Gives<V, P, X> for FilterResult<V, E>
where
    P: Policy<E, X>,
{
    #[inline]
    fn outcome(self) -> Outcome<V, X> {
        match self {
            FilterResult::Emit(value) => Outcome::Emit(value),
            FilterResult::Skip => Outcome::Skip,
            FilterResult::Error(error) => Outcome::Fail(P::convert(error)),
        }
    }
}

impl<P, X> Gives<(), P, X> for bool {
    #[inline]
    fn outcome(self) -> Outcome<(), X> {
        if self { Outcome::Emit(()) } else { Outcome::Fail(None) }
    }
}

/// Whole tokens in each wrapper. The bound on `V` keeps them apart from `Skip`.
macro_rules! whole_tokens {
    ($($wrapper:ty $(where $error:ident)?;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, V: Generated<'s>, Field, P, X $(, $error)?> GivesToken<V, Field, P, X> for $wrapper
        $(where P: Policy<$error, X>)?
        {
            #[inline]
            fn outcome(self) -> Outcome<V, X> {
                Gives::<V, P, X>::outcome(self)
            }
        }
    )*};
}

whole_tokens! {
    V;
    Option<V>;
    Filter<V>;
    Result<V, E> where E;
    FilterResult<V, E> where E;
}

#[diagnostic::do_not_recommend]
impl<'s, T: Generated<'s>, Field, P, X> GivesToken<T, Field, P, X> for Skip {
    #[inline]
    fn outcome(self) -> Outcome<T, X> {
        Outcome::Skip
    }
}

#[diagnostic::do_not_recommend]
impl<'s, T: Generated<'s>, Field, P: Policy<E, X>, X, E> GivesToken<T, Field, P, X>
    for Result<Skip, E>
{
    #[inline]
    fn outcome(self) -> Outcome<T, X> {
        self.map_or_else(|error| Outcome::Fail(P::convert(error)), |Skip| Outcome::Skip)
    }
}

macro_rules! nothings {
    ($($nothing:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<P, X> GivesNothing<P, X> for $nothing {
            #[inline]
            fn check(self) -> Result<(), Option<X>> {
                Ok(())
            }
        }

        #[diagnostic::do_not_recommend]
        impl<P: Policy<E, X>, X, E> GivesNothing<P, X> for Result<$nothing, E> {
            #[inline]
            fn check(self) -> Result<(), Option<X>> {
                self.map(drop).map_err(P::convert)
            }
        }
    )*};
}

nothings!((), Skip);

#[diagnostic::do_not_recommend]
impl<P, X> GivesNothing<P, X> for bool {
    #[inline]
    fn check(self) -> Result<(), Option<X>> {
        if self { Ok(()) } else { Err(None) }
    }
}

/// The outcome of the callback of a `skip` rule.
#[inline]
pub fn skipped<'s, T: Generated<'s>>(
    returned: impl GivesNothing<T::__ErrorPolicy, T::__Error>,
) -> Outcome<T, T::__Error> {
    returned.check().map_or_else(Outcome::Fail, |()| Outcome::Skip)
}

/// Stands for the fields of a variant that only a whole token can fill.
pub enum SeveralFields {}

/// Chooses how to read the return type `R` of a callback on a variant that holds `F`.
pub struct Probe<R, F>(PhantomData<(R, F)>);

/// Reads a return type as the field.
pub struct AsField;

/// Reads a return type as a whole token.
pub struct AsToken;

impl<R, F> Probe<R, F> {
    /// The arguments are unused. They let the compiler infer the two types.
    #[inline]
    pub fn new<T>(_returned: &R, _variant: fn(F) -> T) -> Self {
        Self(PhantomData)
    }
}

impl<R: Gives<F, Discard, ()>, F> Probe<R, F> {
    /// Method lookup finds this first, if `R` can give the field.
    #[inline]
    pub fn route(&self) -> AsField {
        AsField
    }
}

impl<R, F> Deref for Probe<R, F> {
    type Target = AsToken;

    #[inline]
    fn deref(&self) -> &AsToken {
        &AsToken
    }
}

impl AsField {
    /// Puts the field into `variant`.
    #[inline]
    pub fn read<'s, T: Generated<'s>, F>(
        self,
        variant: fn(F) -> T,
        returned: impl Gives<F, T::__ErrorPolicy, T::__Error>,
    ) -> Outcome<T, T::__Error> {
        match returned.outcome() {
            Outcome::Emit(field) => Outcome::Emit(variant(field)),
            Outcome::Skip => Outcome::Skip,
            Outcome::Fail(error) => Outcome::Fail(error),
        }
    }
}

impl AsToken {
    /// Method lookup finds this through `Deref`, when [`Probe::route`] does not apply.
    #[inline]
    pub fn route(&self) -> Self {
        Self
    }

    /// Takes the token as it is.
    #[inline]
    pub fn read<'s, T: Generated<'s>, F>(
        self,
        _variant: fn(F) -> T,
        returned: impl GivesToken<T, F, T::__ErrorPolicy, T::__Error>,
    ) -> Outcome<T, T::__Error> {
        returned.outcome()
    }
}

/// What the callback of a rule of `invalid` returns, for the policy `P` and the error type `X`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the lexer's error type is `{X}`",
    label = "the callback of `invalid` gives the error: return `{X}`, or a type that converts into it"
)]
pub trait GivesError<P, X> {
    /// `None` asks for the lexer's usual error.
    fn error(self) -> Option<X>;
}

#[diagnostic::do_not_recommend]
impl<E, P: Policy<E, X>, X> GivesError<P, X> for E {
    #[inline]
    fn error(self) -> Option<X> {
        P::convert(self)
    }
}

/// Reads what the callback of a rule of `invalid` has returned.
#[inline]
pub fn own_error<'s, T: Generated<'s>>(
    returned: impl GivesError<T::__ErrorPolicy, T::__Error>,
) -> Option<T::__Error> {
    returned.error()
}
