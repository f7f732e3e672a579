//! Fills fields from the text of a match, or from its groups.

use core::convert::Infallible;
use core::str::FromStr;

use super::can::Can;
use super::outcome::Outcome;
use super::reason::Reason;
use super::types::{Generated, Lexer};
use crate::engine::group_lookup::GroupTable;
use crate::engine::input::Input;
use crate::text::source::{Sealed, Source};

/// With this much after the token, a run can take whole blocks up to its end.
const SLACK: usize = 16;

/// The offsets that the generated `search` finds in the current match.
#[inline(always)]
pub fn find_groups<'s, T: Generated<'s>, const N: usize>(
    lexer: &Lexer<'s, T>,
    search: impl FnOnce(&[u8], usize, usize) -> [usize; N],
) -> [usize; N] {
    let (bytes, end) = (lexer.source.as_ref(), lexer.place.end);
    search(&bytes[..bytes.len().min(end + SLACK)], lexer.match_start(), end)
}

/// The offsets that `table` finds in the current match. `None` means that an assertion needs more
/// input, and that the lexer has gone back before the match.
pub fn look_up_groups<'s, T: Generated<'s>, const N: usize, const WIDTH: usize>(
    lexer: &mut Lexer<'s, T>,
    table: &GroupTable,
) -> Option<[usize; N]> {
    let input = Input::new(lexer.source.as_ref(), lexer.place.frame);
    table.search::<N, WIDTH>(&input, lexer.match_start()..lexer.place.end).or_else(|| lexer.defer())
}

/// The text of a group, unless it took no part.
#[inline(always)]
pub fn group<'s, T: Generated<'s>>(
    lexer: &Lexer<'s, T>,
    start: usize,
    end: usize,
) -> Option<&'s T::__Source> {
    (start != usize::MAX).then(|| lexer.source.cut(start..end))
}

/// A field, or why text does not make one.
type Filled<F, E> = Result<F, Option<E>>;

/// The outcome of a token whose fields may fail to parse.
#[inline(always)]
pub fn filled<'s, T: Generated<'s>>(
    fill: impl FnOnce() -> Filled<T, Reason<T::__Error>>,
) -> Outcome<T, Reason<T::__Error>> {
    fill().map_or_else(Outcome::Fail, Outcome::Emit)
}

/// The field that has been `made` of `text`, which is a part of the token. If there is none, the range
/// of a message is made to count from the token's start.
#[inline(always)]
pub fn field<'s, T: Generated<'s>, F, E>(
    lexer: &Lexer<'s, T>,
    text: &T::__Source,
    made: Filled<F, E>,
    reason: impl FnOnce(E) -> Option<Reason<T::__Error>>,
) -> Filled<F, Reason<T::__Error>> {
    made.map_err(|error| match reason(error?)? {
        Reason::Message(message) => {
            let token = lexer.place.slice(lexer.source).as_ref();
            let offset = text.as_ref().as_ptr().addr().saturating_sub(token.as_ptr().addr());
            Some(Reason::Message(message.within(offset, text)))
        }
        own => Some(own),
    })
}

impl<'a> Can<&'a str> {
    /// The text, if it is UTF-8.
    #[inline(always)]
    pub fn read<S: Source + ?Sized>(self, text: &'a S) -> Filled<&'a str, Infallible> {
        text.as_text().ok_or(None)
    }
}

impl<'a> Can<&'a [u8]> {
    /// The bytes.
    #[inline(always)]
    pub fn read<S: Source + ?Sized>(self, text: &'a S) -> Filled<&'a [u8], Infallible> {
        Ok(text.as_ref())
    }
}

#[cfg(feature = "alloc")]
mod owned {
    use alloc::borrow::Cow;
    use alloc::boxed::Box;
    use alloc::rc::Rc;
    #[cfg(target_has_atomic = "ptr")]
    use alloc::sync::Arc;

    use super::{Can, Filled, Infallible, Source};

    macro_rules! copies {
        ($($(#[$condition:meta])? $method:ident $(<$life:lifetime>)?: $field:ty, $make:expr $(, $borrow:lifetime)?;)*) => {$(
            $(#[$condition])?
            impl<$($life)?> Can<$field> {
                /// The text, if it is UTF-8.
                #[inline(always)]
                pub fn $method<S: Source + ?Sized>(self, text: &$($borrow)? S) -> Filled<$field, Infallible> {
                    text.as_text().map($make).ok_or(None)
                }
            }
        )*};
    }

    copies! {
        read<'a>: Cow<'a, str>, Cow::Borrowed, 'a;
        copy<'a>: Cow<'a, str>, |text| Cow::Owned(text.into());
        read: Box<str>, Box::from;
        read: Rc<str>, Rc::from;
        #[cfg(target_has_atomic = "ptr")]
        read: Arc<str>, Arc::from;
    }
}

/// Calls the closure of `with`. Passing it through here gives the parameter its type.
#[inline(always)]
pub fn convert<'s, S: ?Sized, R>(text: &'s S, function: impl FnOnce(&'s S) -> R) -> R {
    function(text)
}

/// What the function of `with` returns for a field of type `F`.
#[diagnostic::on_unimplemented(
    message = "this function returns `{Self}`, but its field takes `{F}`",
    label = "return `{F}`: bare, or in an `Option` or a `Result`"
)]
pub trait Converted<F> {
    /// What it holds if it fails.
    type Error;

    /// An `Err` rejects the token.
    fn value(self) -> Filled<F, Self::Error>;
}

macro_rules! conversions {
    ($($returned:ty $(where $parameter:ident)?, $error:ty: $value:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<F $(, $parameter)?> Converted<F> for $returned {
            type Error = $error;

            #[inline(always)]
            fn value(self) -> Filled<F, $error> {
                $value(self)
            }
        }
    )*};
}

conversions! {
    F, Infallible: Ok;
    Option<F>, Infallible: |it: Self| it.ok_or(None);
    Result<F, E> where E, E: |it: Self| it.map_err(Some);
}

/// A type of field that text can fill, other than a slice.
#[diagnostic::on_unimplemented(
    message = "text cannot fill a field of type `{Self}`",
    label = "this type is no slice, and does not implement `FromStr`",
    note = "implement `FromStr`, put `#[lexer(with = function)]` on the field, or add a callback"
)]
pub trait FromText: Sized {
    /// The error of `FromStr`.
    type Error;

    /// Parses the text by `FromStr`.
    fn parse(text: &str) -> Result<Self, Self::Error>;
}

#[diagnostic::do_not_recommend]
impl<F: FromStr> FromText for F {
    type Error = F::Err;

    #[inline(always)]
    fn parse(text: &str) -> Result<Self, F::Err> {
        text.parse()
    }
}

/// The field `F` is no slice.
pub trait CannotBorrow<F>: Sized {
    /// Parses the text.
    #[inline(always)]
    fn read<S: Source + ?Sized>(self, text: &S) -> Filled<F, F::Error>
    where
        F: FromText,
    {
        F::parse(text.as_text().ok_or(None)?).map_err(Some)
    }
}

impl<F> CannotBorrow<F> for Can<F> {}
