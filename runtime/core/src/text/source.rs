//! The two kinds of input.

use super::Span;

/// What a lexer reads: `str`, or `[u8]` with `#[lexer(utf8 = false)]`. No other type can be one.
///
/// ```
/// use maxmunch::{Lex, Lexer, Source};
///
/// fn count<'s, S: Source + ?Sized, T>(source: &'s S) -> usize
/// where
///     T: Lex<'s, Source = S, Extras = ()>,
/// {
///     Lexer::<T>::new(source).count()
/// }
///
/// #[derive(Lexer)]
/// #[lexer(utf8 = false)]
/// enum Byte {
///     #[regex(b"(?s).")]
///     Any,
/// }
///
/// assert_eq!(count::<[u8], Byte>(b"\xFF\x00"), 2);
/// ```
pub trait Source: Sealed + AsRef<[u8]> + core::fmt::Debug + PartialEq + 'static {}

impl Source for str {}
impl Source for [u8] {}

#[cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]
mod sealed {
    use super::Span;

    pub trait Sealed {
        const IS_TEXT: bool;

        fn cut(&self, span: Span) -> &Self;

        /// # Safety
        ///
        /// `span` is in order, and both its ends pass `can_cut_at`.
        #[cfg(not(feature = "forbid_unsafe"))]
        unsafe fn cut_unchecked(&self, span: Span) -> &Self;

        fn can_cut_at(&self, offset: usize) -> bool;

        /// `None` if it is not UTF-8.
        fn as_text(&self) -> Option<&str>;

        /// Returns whichever of the two has this type, so that generic code can make a source.
        fn choose<'a>(text: &'a str, bytes: &'a [u8]) -> &'a Self;
    }

    impl Sealed for str {
        const IS_TEXT: bool = true;

        #[inline]
        fn cut(&self, span: Span) -> &Self {
            &self[span]
        }

        #[inline(always)]
        #[cfg(not(feature = "forbid_unsafe"))]
        unsafe fn cut_unchecked(&self, span: Span) -> &Self {
            // SAFETY: the caller promises just what this needs.
            unsafe { self.get_unchecked(span) }
        }

        #[inline]
        fn can_cut_at(&self, offset: usize) -> bool {
            self.is_char_boundary(offset)
        }

        #[inline(always)]
        fn as_text(&self) -> Option<&str> {
            Some(self)
        }

        fn choose<'a>(text: &'a str, _: &'a [u8]) -> &'a Self {
            text
        }
    }

    impl Sealed for [u8] {
        const IS_TEXT: bool = false;

        #[inline]
        fn cut(&self, span: Span) -> &Self {
            &self[span]
        }

        #[inline(always)]
        #[cfg(not(feature = "forbid_unsafe"))]
        unsafe fn cut_unchecked(&self, span: Span) -> &Self {
            // SAFETY: the caller promises just what this needs.
            unsafe { self.get_unchecked(span) }
        }

        #[inline]
        fn can_cut_at(&self, offset: usize) -> bool {
            offset <= self.len()
        }

        #[inline]
        fn as_text(&self) -> Option<&str> {
            core::str::from_utf8(self).ok()
        }

        fn choose<'a>(_: &'a str, bytes: &'a [u8]) -> &'a Self {
            bytes
        }
    }
}

pub(crate) use sealed::Sealed;

/// The length of the byte-order mark that `text` starts with, or 0.
#[inline]
pub(crate) fn bom_length(text: &[u8]) -> usize {
    if let [0xEF, 0xBB, 0xBF, ..] = text { 3 } else { 0 }
}
