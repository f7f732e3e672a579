//! Turns whatever a callback returns into one [`Outcome`].
//!
//! A return type is read first as the variant's *field*, and only if that cannot fit as a *whole*
//! token or a skip. The order lets `lex.slice().parse()` infer its type from the field.

use core::convert::Infallible;

use super::callback::{Filter, FilterResult, Skip};
use super::can::Can;
use super::types::Generated;

/// The result of a match, whatever type its callback returned.
pub enum Outcome<V, E> {
    /// A token, or its field.
    Emit(V),
    /// No token.
    Skip,
    /// An error, with what the user's code has said.
    Fail(Option<E>),
}

impl<V, E> Outcome<V, E> {
    /// The same outcome, with what `reason` makes of the error.
    #[inline(always)]
    pub fn explained<R>(self, reason: impl FnOnce(E) -> Option<R>) -> Outcome<V, R> {
        match self {
            Self::Emit(value) => Outcome::Emit(value),
            Self::Skip => Outcome::Skip,
            Self::Fail(error) => Outcome::Fail(error.and_then(reason)),
        }
    }
}

/// A return type that gives a value `V`.
pub trait Gives<V> {
    /// What it holds if it fails.
    type Error;

    /// The outcome that the returned value stands for.
    fn outcome(self) -> Outcome<V, Self::Error>;
}

/// A return type that gives a whole token `T`, or none. `Field` is only for the message.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, which does not make a `{T}`",
    label = "the variant holds `{Field}`",
    note = "return what the variant holds or a whole token: bare, or in `Option`, `Result`, \
            `Filter` or `FilterResult`",
    note = "`Skip` drops the match, and a variant without fields also takes `bool`"
)]
pub trait GivesToken<T, Field> {
    /// What it holds if it fails.
    type Error;

    /// The outcome that the returned value stands for.
    fn outcome(self) -> Outcome<T, Self::Error>;
}

/// A return type of the callback of a `skip` rule, in a lexer of `T`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but a `skip` rule yields no token",
    label = "return `()`, `Skip` or `bool`, or `()` or `Skip` in a `Result`",
    note = "to yield a token, move the rule to a variant"
)]
pub trait GivesNothing<T> {
    /// What it holds if it fails.
    type Error;

    /// The outcome that the returned value stands for.
    fn outcome(self) -> Outcome<T, Self::Error>;
}

/// Each line is one impl: its parameters, the trait, the return type, the error and the outcome.
macro_rules! outcomes {
    ($([$($parameters:tt)*] $name:ident<$value:ty $(, $field:ty)?> for $returned:ty, $error:ty: $outcome:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($parameters)*> $name<$value $(, $field)?> for $returned {
            type Error = $error;

            #[inline]
            fn outcome(self) -> Outcome<$value, $error> {
                $outcome(self)
            }
        }
    )*};
}

outcomes! {
    [V] Gives<V> for V, Infallible: Outcome::Emit;
    [] Gives<()> for bool, Infallible: |holds| if holds { Outcome::Emit(()) } else { Outcome::Fail(None) };
    [V] Gives<V> for Option<V>, Infallible: |it: Self| it.map_or(Outcome::Fail(None), Outcome::Emit);
    [V, E] Gives<V> for Result<V, E>, E: |it| match it {
        Ok(value) => Outcome::Emit(value),
        Err(error) => Outcome::Fail(Some(error)),
    };
    [V] Gives<V> for Filter<V>, Infallible: |it| match it {
        Filter::Emit(value) => Outcome::Emit(value),
        Filter::Skip => Outcome::Skip,
    };
    [V, E] Gives<V> for FilterResult<V, E>, E: |it| match it {
        FilterResult::Emit(value) => Outcome::Emit(value),
        FilterResult::Skip => Outcome::Skip,
        FilterResult::Error(error) => Outcome::Fail(Some(error)),
    };

    // The bound on `T` keeps whole tokens apart from `Skip`.
    ['s, T: Generated<'s>, F] GivesToken<T, F> for T, Infallible: Outcome::Emit;
    ['s, T: Generated<'s>, F] GivesToken<T, F> for Option<T>, Infallible: Gives::<T>::outcome;
    ['s, T: Generated<'s>, F] GivesToken<T, F> for Filter<T>, Infallible: Gives::<T>::outcome;
    ['s, T: Generated<'s>, F, E] GivesToken<T, F> for Result<T, E>, E: Gives::<T>::outcome;
    ['s, T: Generated<'s>, F, E] GivesToken<T, F> for FilterResult<T, E>, E: Gives::<T>::outcome;
    ['s, T: Generated<'s>, F] GivesToken<T, F> for Skip, Infallible: |_| Outcome::Skip;
    ['s, T: Generated<'s>, F, E] GivesToken<T, F> for Result<Skip, E>, E: GivesNothing::outcome;

    [T] GivesNothing<T> for (), Infallible: |_| Outcome::Skip;
    [T] GivesNothing<T> for Skip, Infallible: |_| Outcome::Skip;
    [T] GivesNothing<T> for bool, Infallible: |holds| if holds { Outcome::Skip } else { Outcome::Fail(None) };
    [T, E] GivesNothing<T> for Result<(), E>, E: skip_or_fail;
    [T, E] GivesNothing<T> for Result<Skip, E>, E: skip_or_fail;
}

#[inline]
fn skip_or_fail<T, V, E>(returned: Result<V, E>) -> Outcome<T, E> {
    returned.map_or_else(|error| Outcome::Fail(Some(error)), |_| Outcome::Skip)
}

/// Stands for the fields of a variant that only a whole token can fill.
pub enum SeveralFields {}

// A type error in a method's argument is reported once, and in a function's twice.
impl<T> Can<T> {
    /// The outcome of the callback of a variant with several fields.
    #[inline(always)]
    pub fn whole<R: GivesToken<T, SeveralFields>>(self, returned: R) -> Outcome<T, R::Error> {
        returned.outcome()
    }

    /// The outcome of the callback of a `skip` rule.
    #[inline(always)]
    pub fn skipped<R: GivesNothing<T>>(self, returned: R) -> Outcome<T, R::Error> {
        returned.outcome()
    }
}

impl<R, F> Can<(R, F)> {
    /// Lets the compiler infer the second type from the constructor of a variant.
    #[inline(always)]
    pub fn filling<T>(self, _variant: fn(F) -> T) -> Self {
        self
    }
}

impl<R: Gives<F>, F> Can<(R, F)> {
    /// Puts the field that a callback has returned into `variant`.
    #[inline]
    pub fn outcome<T>(self, variant: fn(F) -> T, returned: R) -> Outcome<T, R::Error> {
        match returned.outcome() {
            Outcome::Emit(field) => Outcome::Emit(variant(field)),
            Outcome::Skip => Outcome::Skip,
            Outcome::Fail(error) => Outcome::Fail(error),
        }
    }
}

/// The return type gives no field.
pub trait CannotGiveField: Sized {
    /// Takes the token as it is.
    #[inline]
    fn outcome<T, F, R: GivesToken<T, F>>(
        self,
        _: fn(F) -> T,
        returned: R,
    ) -> Outcome<T, R::Error> {
        returned.outcome()
    }
}

impl<V> CannotGiveField for Can<V> {}
