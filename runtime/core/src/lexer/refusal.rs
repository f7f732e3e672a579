//! Takes the message out of the `Err` of a callback or a conversion, for a diagnostic.
//!
//! Any type may stand in that `Err`, and only some have a message. Generated code knows the type, so
//! it calls `Returned(..).refusal()`. That names the inherent method if the bound of its impl holds,
//! and otherwise the one of the trait [`Silent`].
//!
//! A `&str` can be kept only if it is `'static`, and a bound cannot ask that of a value: it would hold,
//! and the user's program would then fail to borrow-check. A function's signature can be asked, though,
//! and so [`Signature`] tells whether its error is a part of the input.

use core::char::ParseCharError;
use core::marker::PhantomData;
use core::num::{IntErrorKind, ParseFloatError, ParseIntError};
use core::str::{FromStr, ParseBoolError};

use super::callback::FilterResult;
use super::fields::Group;
use super::streamable::Streamable;
use super::types::{Generated, Lexer};
use crate::text::source::Source;
use crate::text::value_error::ValueError;

/// Whether a `&str` in an `Err` is known to be borrowed from the input.
pub struct Borrows<const YES: bool>;

/// An error type that has a message. `B` is a [`Borrows`].
pub trait Message<B> {
    /// The message, and what it is about.
    fn message(&self) -> ValueError;
}

impl Message<Borrows<false>> for &'static str {
    #[inline]
    fn message(&self) -> ValueError {
        ValueError::new(self)
    }
}

macro_rules! messages {
    ($($error:ty: $message:expr;)*) => {$(
        impl<B> Message<B> for $error {
            #[inline]
            fn message(&self) -> ValueError {
                $message(self)
            }
        }
    )*};
}

// `core` gives its sentences only to a formatter, so they are said again here.
messages! {
    ValueError: Clone::clone;
    ParseBoolError: |_| ValueError::new("provided string was not `true` or `false`");
    ParseIntError: |error: &Self| ValueError::new(match error.kind() {
        IntErrorKind::Empty => "cannot parse integer from empty string",
        IntErrorKind::PosOverflow => "number too large to fit in target type",
        IntErrorKind::NegOverflow => "number too small to fit in target type",
        IntErrorKind::Zero => "number would be zero for non-zero type",
        _ => "invalid digit found in string",
    });
    ParseFloatError: |error| ValueError::new(match "".parse::<f32>().as_ref().err() == Some(error) {
        true => "cannot parse float from empty string",
        false => "invalid float literal",
    });
    ParseCharError: |error| ValueError::new(match "".parse::<char>().as_ref().err() == Some(error) {
        true => "cannot parse char from empty string",
        false => "too many characters in string",
    });
}

/// What the user's code has returned, with a [`Borrows`].
pub struct Returned<'a, R, B>(pub &'a R, pub B);

impl<V, E: Message<B>, B> Returned<'_, Result<V, E>, B> {
    /// The message of an error.
    #[inline(always)]
    pub fn refusal(&self) -> Option<ValueError> {
        self.0.as_ref().err().map(E::message)
    }
}

impl<V, E: Message<B>, B> Returned<'_, FilterResult<V, E>, B> {
    /// The message of an error.
    #[inline(always)]
    pub fn refusal(&self) -> Option<ValueError> {
        if let FilterResult::Error(error) = self.0 { Some(error.message()) } else { None }
    }
}

impl<F: FromStr<Err: Message<Borrows<false>>>> Group<F> {
    /// Why `text` could not be parsed. Parsing it again keeps this off the path of good tokens.
    #[cold]
    pub fn refusal_of<S: Source + ?Sized>(&self, text: &S) -> Option<ValueError> {
        F::from_str(text.as_text()?).err().map(|error| error.message())
    }
}

/// A function of the user's, in a lexer of `T`.
pub struct Signature<F, T>(PhantomData<(F, T)>);

/// A function that takes `A`, and whose error is a `&'s str`.
pub trait Lends<'s, A> {}

impl<'s, A, V, F: Fn(A) -> Result<V, &'s str>> Lends<'s, A> for F {}

impl<F, T> Signature<F, T> {
    /// Only the type of `function` matters.
    #[inline(always)]
    pub fn new(_function: &F) -> Self {
        Self(PhantomData)
    }
}

impl<F: for<'s> Lends<'s, &'s str>, T> Signature<F, T> {
    /// This conversion's error is a part of its text.
    #[inline(always)]
    pub fn of_conversion(&self) -> Borrows<true> {
        Borrows
    }
}

impl<F, T: Streamable> Signature<F, T>
where
    F: for<'s, 'a> Lends<'s, &'a mut Lexer<'s, T::Token<'s>>>,
{
    /// This callback's error is a part of the input.
    #[inline(always)]
    pub fn of_callback(&self) -> Borrows<true> {
        Borrows
    }
}

/// Supplies each method that [`Returned`], [`Group`] and [`Signature`] lack for some types.
pub trait Silent {
    /// The type has no message.
    #[inline(always)]
    fn refusal(&self) -> Option<ValueError> {
        None
    }

    /// The error of `FromStr` has no message.
    #[inline(always)]
    fn refusal_of<S: ?Sized>(&self, _text: &S) -> Option<ValueError> {
        None
    }

    /// The error is no part of the text.
    #[inline(always)]
    fn of_conversion(&self) -> Borrows<false> {
        Borrows
    }

    /// The error is no part of the input.
    #[inline(always)]
    fn of_callback(&self) -> Borrows<false> {
        Borrows
    }
}

impl<R, B> Silent for Returned<'_, R, B> {}
impl<F> Silent for Group<F> {}
impl<F, T> Silent for Signature<F, T> {}

/// Calls both functions on what the user's code has `returned`.
///
/// The compiler checks `read` first, and learns from it the type that `refusal` must know: in
/// `|lex| lex.slice().parse()`, only the field tells the error's type.
#[inline(always)]
pub fn with_reason<R, V>(
    returned: R,
    read: impl FnOnce(R) -> V,
    refusal: impl FnOnce(&R) -> Option<ValueError>,
) -> (V, Option<ValueError>) {
    let refusal = refusal(&returned);
    (read(returned), refusal)
}

/// Makes the range of an error about `text`, which is a part of the token, count from the token's start.
#[inline]
pub fn in_token<'s, T: Generated<'s>>(
    lexer: &Lexer<'s, T>,
    text: &T::__Source,
    refusal: Option<ValueError>,
) -> Option<ValueError> {
    let (text, token) = (text.as_ref(), lexer.place.slice(lexer.source).as_ref());
    refusal
        .map(|it| it.within(text.as_ptr().addr().saturating_sub(token.as_ptr().addr()), text.len()))
}
