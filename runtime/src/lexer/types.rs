//! The lexer's fields and the traits of a token type, which name each other.

use core::fmt::Debug;

use super::carry::Carries;
use super::keeping::{Keeping, Stored};
use super::modes::Modes;
use super::sight::Sight;
use crate::engine::NO_ACTION;
use crate::engine::doomed::Words;
use crate::engine::entry::Situation;
use crate::engine::masks::Masks;
use crate::engine::parked::Parked;
use crate::engine::run::{Block, Lanes};
use crate::engine::table::Table;
use crate::text::error::Error;
use crate::text::place::Place;
use crate::text::source::Source;

/// An iterator over the tokens of one input. `T` is an enum that derives `Lexer`: generic code
/// bounds it by [`Lex`].
///
/// ```
/// use maxmunch::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip r"\s+")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lex = Token::lexer("one\n  two three");
/// lex.next();
/// assert_eq!(lex.next(), Some(Ok(Token::Word)));
/// assert_eq!((lex.span(), lex.slice(), lex.remainder()), (6..9, "two", " three"));
/// assert_eq!(lex.location().to_string(), "2:3");
/// ```
pub struct Lexer<'s, T: shown::Lex<'s>> {
    /// Your own state, of the type given in `#[lexer(extras = T)]`.
    pub extras: ExtrasOf<'s, T>,
    pub(crate) source: &'s SourceOf<'s, T>,
    pub(crate) place: Place<'s>,
    /// Where a stream or `Tokens` learns what callbacks see.
    pub(crate) sight: Option<&'s Sight>,
    pub(crate) finale: Finale,
    pub(crate) parked: Parked,
    // The manual would list these types in the bounds of auto traits.
    #[cfg(not(doc))]
    pub(crate) modes: T::__Modes,
    #[cfg(not(doc))]
    pub(crate) doomed: T::__Doomed,
    #[cfg(not(doc))]
    pub(crate) carry: T::__Carry,
}

/// What has been given at the end of the input. It outlasts `morph`, or two lexers that take turns
/// would go on for ever.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Finale {
    Nothing,
    /// Before a `morph`, tokens of rules that insert only once at a place.
    Inserted,
    /// The token for the end.
    Ended,
}

crate::__with_hidden_supertrait! {
    /// A token type that can be read from input that lives for `'s`.
    ///
    /// `#[derive(Lexer)]` implements it; do not implement it yourself. Only generic code names it.
    ///
    /// ```
    /// use maxmunch::{Lex, Lexer};
    ///
    /// fn tokens<'s, T: Lex<'s, Source = str, Extras = ()>>(text: &'s str) -> Vec<T> {
    ///     Lexer::new(text).flatten().collect()
    /// }
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Bit {
    ///     #[token("1")]
    ///     One,
    /// }
    ///
    /// assert_eq!(tokens::<Bit>("11"), [Bit::One, Bit::One]);
    /// ```
    #[diagnostic::on_unimplemented(note = "add `#[derive(Lexer)]` to `{Self}`")]
    pub trait Lex<'s>: [Generated<
        's,
        __Source = <Self as Lex<'s>>::Source,
        __Extras = <Self as Lex<'s>>::Extras,
        __Error = <Self as Lex<'s>>::Error,
        __Slice = &'s <Self as Lex<'s>>::Source,
    >] [Sized] {
        /// `str`, or `[u8]` with `#[lexer(utf8 = false)]`.
        type Source: Source + ?Sized;
        /// The type of [`Lexer::extras`]: `()`, unless set with `#[lexer(extras = T)]`.
        type Extras;
        /// [`Error`](crate::Error), unless set with `#[lexer(error = E)]`.
        type Error: Debug;

        /// The same as [`Lexer::new`].
        fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
        where
            Self::Extras: Default,
        {
            Lexer::new(source)
        }

        /// The same as [`Lexer::with_extras`].
        fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
            Lexer::with_extras(source, extras)
        }
    }
}

/// What `next` returns.
pub type Item<'s, T> = Option<Result<T, <T as Parts<'s>>::__Error>>;

/// Finds the next match in `bytes`, a first part of the source. Sets the span, and gives the action.
pub type Scan<W> = fn(bytes: &[u8], &mut Place, doomed: &mut W, Situation) -> u32;

/// The types of the fields of a lexer, of its adapters and of a lexeme.
///
/// To prove a future `Send`, the compiler forgets that the two lifetimes of `Lexer<'s, Token<'s>>`
/// are one, and then finds no impl of `Lex`. This trait is implemented for any two.
pub trait Parts<'s> {
    /// `Lex::Source`.
    type __Source: Source + ?Sized;
    /// `Lex::Extras`.
    type __Extras;
    /// `Lex::Error`.
    type __Error: Debug;
    /// `()`, or a stack.
    type __Modes: Modes;
    /// Room for the states that can be doomed.
    type __Doomed: Words;
    /// Room for held text.
    type __Carry: Carries<Self::__Modes>;
}

/// A grammar's code and tables, and all that a lexer needs of a token type.
///
/// `Lex` and the `Logos` of `maxmunch-logos` both extend it, and equate its types with their own.
/// One could not extend the other: `T::Error` would be ambiguous. So would a member of a user's trait
/// with the name of one here, which is why they all start with `__`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a token type",
    note = "add `#[derive(Lexer)]` to it, or in generic code the bound `Lex<'s>`",
    note = "it cannot be made one by hand: a lexer runs on the automaton that the derive builds"
)]
pub trait Generated<'s>: Parts<'s> + Stored {
    /// A reference to the source. For `Logos`, generic code knows it only as `Source::Slice`.
    type __Slice: Debug;
    /// What becomes of a callback's error.
    type __ErrorPolicy;

    /// Whether a byte-order mark at offset 0 is passed.
    const __SKIPS_BOM: bool;
    /// Whether `Debug` shows the source, as logos does, in place of the token.
    const __SHOWS_SOURCE: bool;
    /// Whether any rule is a plain `skip`.
    const __SKIPS: bool;
    /// The first action that is more than a token, if `__SKIP` is left aside.
    const __FIRST_CALL: u32 = Self::__LAST_SLICE + (Self::__LAST_SLICE > Self::__SKIP) as u32;
    /// The actions above `__LAST_SLICE`, up to this one, change the mode and do nothing else.
    const __LAST_CHANGE: u32;
    /// Whether errors are made with no callback.
    const __MAKES_ERRORS_ALONE: bool;
    /// All actions above `__LAST_SLICE`, up to this one, are for `__act`.
    const __LAST_ACTION: u32;
    /// Whether the user's code may be given the lexer, or a tail be cut off.
    const __HAS_CALLBACKS: bool =
        Self::__LAST_ACTION > Self::__LAST_CHANGE || !Self::__MAKES_ERRORS_ALONE;
    /// By mode: the action of its fallback, or `NO_ACTION`. Empty if none has one.
    const __FALLBACKS: &'static [u32];
    /// The action of the token for the end, or `NO_ACTION`.
    const __END: u32;
    /// By action: the class of its token, if that needs no callback. Empty if no rule asks for the previous one.
    const __PREVIOUS: &'static [u16] = &[];
    /// Whether any of those is `TRIVIA`.
    const __HAS_TRIVIA: bool = false;
    /// Whether any rule inserts a token.
    const __INSERTS: bool = false;
    /// If `Tokens` gains by them.
    const __MASKS: Option<&'static Masks> = None;
    /// What `Tokens` can do with the types.
    const __KEEPING: Keeping<Self, Self::__Extras, Self::__Error>;
    /// A constant, so that the call is a direct one with no function between.
    const __SCAN: Scan<Self::__Doomed>;

    /// The whole automaton.
    fn __table() -> &'static Table;

    /// The context, after a token of the class `previous`.
    #[inline(always)]
    fn __context(_previous: u16, _extras: &Self::__Extras) -> usize {
        0
    }

    /// The class that it has as the previous token.
    #[inline(always)]
    fn __class(&self) -> u16 {
        0
    }

    /// The action of the first rule that inserts a token in this situation, and is not `spent`.
    #[inline(always)]
    fn __insertion(
        _mode: usize,
        _previous: u16,
        _spent: u64,
        _extras: &Self::__Extras,
        _is_end: bool,
    ) -> Option<u32> {
        None
    }

    /// The bytes of words, blanks and digits, for `__MASKS`.
    #[inline(always)]
    fn __classify(_block: Block) -> [Lanes; 3] {
        [Lanes::NONE; 3]
    }

    /// The inverse of `__unit` for a token from `__act`, and `NO_ACTION` for one with fields.
    #[inline(always)]
    fn __unit_action(&self) -> u32 {
        NO_ACTION
    }

    /// The same reference, if tokens hold any.
    fn __text(source: &'s Self::__Source) -> Self::__Text;

    /// The same reference.
    fn __view(slice: &'s Self::__Source) -> Self::__Slice;

    /// Performs an action above `__LAST_SLICE`. `None` means to go on with the next match.
    fn __act(lexer: &mut Lexer<'s, Self>, action: u32) -> Option<Item<'s, Self>>;

    /// The error of its type that stands for the built-in `error`.
    fn __make_error(lexer: &mut Lexer<'s, Self>, error: Error) -> Self::__Error;
}

/// The bound of public signatures. The manual shows it, and its types below, as `Lex` has them.
pub(crate) mod shown {
    #[cfg(not(doc))]
    pub(crate) use super::Generated as Lex;
    #[cfg(doc)]
    pub(crate) use super::Lex;
}

#[cfg(doc)]
#[doc(hidden)]
impl<'s, T: Generated<'s>> Lex<'s> for T {
    type Source = T::__Source;
    type Extras = T::__Extras;
    type Error = T::__Error;
}

macro_rules! shown_types {
    ($($name:ident: $real:ty, $shown:ty;)*) => {$(
        #[cfg(not(doc))]
        pub(crate) type $name<'s, T> = $real;
        #[cfg(doc)]
        pub(crate) type $name<'s, T> = $shown;
    )*};
}

shown_types! {
    SourceOf: <T as Parts<'s>>::__Source, <T as Lex<'s>>::Source;
    ExtrasOf: <T as Parts<'s>>::__Extras, <T as Lex<'s>>::Extras;
    ErrorOf: <T as Parts<'s>>::__Error, <T as Lex<'s>>::Error;
    SliceOf: <T as Generated<'s>>::__Slice, &'s <T as Lex<'s>>::Source;
}
