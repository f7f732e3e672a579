//! What becomes of the `Err` of a callback or a conversion. Only its type counts.
//!
//! | the grammar has | generated code passes it to |
//! |---|---|
//! | neither option | [`dropped`] |
//! | `diagnostics` | [`message`] |
//! | `error = E` | [`own`], with one of those or [`unconverted`] for a type that does not convert |

use core::char::ParseCharError;
use core::convert::Infallible;
use core::num::{IntErrorKind, ParseFloatError, ParseIntError};
use core::str::ParseBoolError;

use super::can::Can;
use crate::text::error::Error;
use crate::text::value_error::ValueError;

/// Why the user's code has refused a match, in a lexer with the error type `X`.
pub enum Reason<X> {
    /// This becomes the sentence and the cause of a diagnostic.
    Message(ValueError),
    /// This is yielded as it is.
    Own(X),
}

/// An error type that a diagnostic can take.
#[diagnostic::on_unimplemented(
    message = "a `Diagnostic` cannot keep an error of type `{Self}`",
    label = "with `diagnostics`, an `Err` must hold a `ValueError`, a `&'static str` or the parse error of a primitive type",
    note = "drop the error with `.ok()`, or give it a fixed message with `ValueError::new(\"..\")`",
    note = "to keep it, write `#[lexer(error = E)]` with a type of your own that has `From<Diagnostic>` and `From<{Self}>`"
)]
pub trait Message {
    /// The message and what it is about, if it has one.
    fn message(self) -> Option<ValueError>;
}

macro_rules! messages {
    ($($error:ty: $message:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Message for $error {
            #[inline]
            fn message(self) -> Option<ValueError> {
                $message(self).into()
            }
        }
    )*};
}

// `core` gives its sentences only to a formatter, so they are said again here.
messages! {
    (): |_| None;
    Infallible: |_| None;
    // That of `push_mode` or `pop_mode`, whose kind the lexer has already noted.
    Error: |_| None;
    ValueError: Some;
    &'static str: ValueError::new;
    ParseBoolError: |_| ValueError::new("provided string was not `true` or `false`");
    ParseIntError: |error: Self| ValueError::new(match error.kind() {
        IntErrorKind::Empty => "cannot parse integer from empty string",
        IntErrorKind::PosOverflow => "number too large to fit in target type",
        IntErrorKind::NegOverflow => "number too small to fit in target type",
        IntErrorKind::Zero => "number would be zero for non-zero type",
        _ => "invalid digit found in string",
    });
    ParseFloatError: |error| ValueError::new(match "".parse::<f32>() == Err(error) {
        true => "cannot parse float from empty string",
        false => "invalid float literal",
    });
    ParseCharError: |error| ValueError::new(match "".parse::<char>() == Err(error) {
        true => "cannot parse char from empty string",
        false => "too many characters in string",
    });
}

/// Keeps nothing of an error.
#[inline(always)]
pub fn dropped<E, X>(_error: E) -> Option<Reason<X>> {
    None
}

/// Keeps the message of an error.
#[inline(always)]
pub fn message<E: Message, X>(error: E) -> Option<Reason<X>> {
    error.message().map(Reason::Message)
}

/// An error type that needs no conversion into `X`, since it has no value.
#[diagnostic::on_unimplemented(
    message = "this callback's error is a `{Self}`, but the lexer's error type is `{X}`",
    label = "implement `From<{Self}>` for `{X}`, or drop the error with `.ok()`"
)]
pub trait NoError<X> {}

#[diagnostic::do_not_recommend]
impl<X> NoError<X> for Infallible {}

/// Compiles only for a callback that has no error.
#[inline(always)]
pub fn unconverted<E: NoError<X>, X>(_error: E) -> Option<Reason<X>> {
    None
}

/// Keeps an error that has been `converted`, and leaves any other to `otherwise`.
#[inline(always)]
pub fn own<E, X>(
    converted: Result<X, E>,
    otherwise: impl FnOnce(E) -> Option<Reason<X>>,
) -> Option<Reason<X>> {
    converted.map_or_else(otherwise, |error| Some(Reason::Own(error)))
}

impl<E: Into<X>, X> Can<(E, X)> {
    /// Converts the error.
    #[inline(always)]
    pub fn convert(self, error: E) -> Result<X, Infallible> {
        Ok(error.into())
    }
}

impl<E: Message, X> Can<(E, X)> {
    /// Keeps the message of an error of `FromStr`, which may have any type.
    #[inline(always)]
    pub fn message(self, error: E) -> Option<Reason<X>> {
        message(error)
    }
}

/// The error `E` does not become an `X`, or has no message.
pub trait CannotExplain<E, X>: Sized {
    /// Gives the error back.
    #[inline(always)]
    fn convert(self, error: E) -> Result<X, E> {
        Err(error)
    }

    /// Drops the error.
    #[inline(always)]
    fn message(self, _error: E) -> Option<Reason<X>> {
        None
    }
}

impl<E, X> CannotExplain<E, X> for Can<(E, X)> {}
