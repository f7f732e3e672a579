//! Fills fields from the text of a match, or from its groups.

use core::marker::PhantomData;
use core::str::FromStr;

use super::outcome::Outcome;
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

/// The outcome of a token whose fields may fail to parse.
#[inline(always)]
pub fn filled<T, E>(fill: impl FnOnce() -> Option<T>) -> Outcome<T, E> {
    fill().map_or(Outcome::Fail(None), Outcome::Emit)
}

/// Reads a field of type `F`. For a slice, an inherent method hides that of [`Parsed`].
pub struct Group<F>(PhantomData<F>);

impl<F> Group<F> {
    /// The only value of this type.
    pub const NEW: Self = Self(PhantomData);
}

impl<'a> Group<&'a str> {
    /// The text, if it is UTF-8.
    #[inline(always)]
    pub fn read<S: Source + ?Sized>(self, text: &'a S) -> Option<&'a str> {
        text.as_text()
    }
}

impl<'a> Group<&'a [u8]> {
    /// The bytes.
    #[inline(always)]
    pub fn read<S: Source + ?Sized>(self, text: &'a S) -> Option<&'a [u8]> {
        Some(text.as_ref())
    }
}

#[cfg(feature = "alloc")]
mod owned {
    use alloc::borrow::Cow;
    use alloc::boxed::Box;
    use alloc::rc::Rc;
    #[cfg(target_has_atomic = "ptr")]
    use alloc::sync::Arc;

    use super::{Group, Source};

    macro_rules! copies {
        ($($(#[$condition:meta])? $method:ident $(<$life:lifetime>)?: $field:ty, $make:expr $(, $borrow:lifetime)?;)*) => {$(
            $(#[$condition])?
            impl<$($life)?> Group<$field> {
                /// The text, if it is UTF-8.
                #[inline(always)]
                pub fn $method<S: Source + ?Sized>(self, text: &$($borrow)? S) -> Option<$field> {
                    text.as_text().map($make)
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
    /// `None` rejects the token.
    fn value(self) -> Option<F>;
}

macro_rules! conversions {
    ($($returned:ty $(where $error:ident)? => $value:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<F $(, $error)?> Converted<F> for $returned {
            #[inline(always)]
            fn value(self) -> Option<F> {
                $value(self)
            }
        }
    )*};
}

conversions! {
    F => Some;
    Option<F> => core::convert::identity;
    Result<F, E> where E => Result::ok;
}

/// A type of field that text can fill, other than a slice.
#[diagnostic::on_unimplemented(
    message = "text cannot fill a field of type `{Self}`",
    label = "this type is no slice, and does not implement `FromStr`",
    note = "implement `FromStr`, put `#[lexer(with = function)]` on the field, or add a callback"
)]
pub trait FromGroup: Sized {
    /// Parses the text by `FromStr`.
    fn parse(text: &str) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<F: FromStr> FromGroup for F {
    #[inline(always)]
    fn parse(text: &str) -> Option<Self> {
        text.parse().ok()
    }
}

/// Reads a field that is no slice.
pub trait Parsed<F>: Sized {
    /// Parses the text. `None` rejects the token.
    #[inline(always)]
    fn read<S: Source + ?Sized>(self, text: &S) -> Option<F>
    where
        F: FromGroup,
    {
        F::parse(text.as_text()?)
    }
}

impl<F> Parsed<F> for Group<F> {}
