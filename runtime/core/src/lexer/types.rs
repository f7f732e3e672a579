//! The lexer's fields and the traits of a token type, which name each other.

use core::fmt::Debug;

use super::capabilities::Capabilities;
use super::modes::Modes;
use super::prefix::MaybePrefix;
use super::reads::CallbackReads;
use super::stored::Stored;
use crate::engine::NO_ACTION;
use crate::engine::closer::Closer;
use crate::engine::doomed::DoomedSet;
use crate::engine::doomed_cache::DoomedCache;
use crate::engine::entry::StartCondition;
use crate::engine::layout::rules::{LayoutRules, Role};
use crate::engine::table::Table;
use crate::text::diagnostic::Finding;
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
pub struct Lexer<'s, T: Generated<'s>> {
    /// Your own state, of the type given in `#[lexer(extras = T)]`.
    pub extras: ExtrasOf<'s, T>,
    pub(crate) source: &'s SourceOf<'s, T>,
    pub(crate) place: Place<'s>,
    /// The record of what callbacks read, if a stream or `Tokens` runs this lexer.
    pub(crate) reads: Option<&'s CallbackReads>,
    pub(crate) end_state: EndState,
    /// Set before a token is peeked, and cleared by any callback. In a new lexer it is clear too, since
    /// a callback may put one in place of its own.
    pub(crate) is_untouched: bool,
    /// The `id` of each layout that `morph` has left, plus 1 if anything was open in it. 0 is none.
    pub(crate) left_layouts: [u16; 3],
    pub(crate) doomed_cache: DoomedCache,
    pub(crate) modes: T::__Modes,
    pub(crate) doomed: T::__Doomed,
    pub(crate) prefix: T::__Prefix,
}

/// What has been yielded at the end of the input. This outlasts `morph`, or two lexers that take
/// turns would yield their last tokens for ever.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum EndState {
    Nothing,
    /// Before a `morph`, tokens were inserted at the end. No rule without a guard may come again.
    Inserted,
    /// The variant marked `end` has been yielded.
    Ended,
}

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
pub trait Lex<'s>:
    Generated<
        's,
        __Source = <Self as Lex<'s>>::Source,
        __Extras = <Self as Lex<'s>>::Extras,
        __Error = <Self as Lex<'s>>::Error,
        __Slice = &'s <Self as Lex<'s>>::Source,
    > + Sized
{
    /// `str`, or `[u8]` with `#[lexer(utf8 = false)]`.
    type Source: Source + ?Sized;
    /// The type of [`Lexer::extras`]: `()`, unless set with `#[lexer(extras = T)]`.
    type Extras;
    /// [`Error`](crate::Error), unless set with `#[lexer(error = E)]` or `#[lexer(diagnostics)]`.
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

/// What `next` returns.
pub type Item<'s, T> = Option<Result<T, <T as Parts<'s>>::__Error>>;

/// Finds the next match in `bytes`, a first part of the source. Sets the span, and gives the action.
pub type Scan<W> = fn(bytes: &[u8], &mut Place, doomed: &mut W, StartCondition) -> u32;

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
    /// A `ModeStack`, or `()` for a grammar that needs none.
    type __Modes: Modes;
    /// The set of doomed states, in the size that the automaton needs.
    type __Doomed: DoomedSet;
    /// The tracker for the text of `more` and of fallbacks, if the grammar has any.
    type __Prefix: MaybePrefix<Self::__Modes>;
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

    /// What the runtime can do with the types.
    const __CAPABILITIES: Capabilities<Self, Self::__Extras, Self::__Error>;
    /// What the grammar says of lines and blocks.
    const __LAYOUT: &'static LayoutRules = &LayoutRules::NONE;
    /// The scanner, and the same with its states behind a call. As a constant it is called directly, even in an unoptimized build.
    const __SCANS: [Scan<Self::__Doomed>; 2];

    /// The whole automaton.
    fn __table() -> &'static Table<'static>;

    /// Calls the guards, and joins their results to the class of the previous token.
    #[inline(always)]
    fn __context(_previous: u16, _extras: &Self::__Extras) -> usize {
        0
    }

    /// The class that this token has for `after(..)`.
    #[inline(always)]
    fn __class(&self) -> u16 {
        0
    }

    /// What this token is to the layout.
    #[inline(always)]
    fn __role(&self) -> Role {
        Role::PLAIN
    }

    /// If an error of `action` is a broken token: the index of its variant, and the class that it has
    /// for `after(..)`.
    #[inline(always)]
    fn __broken(_action: u32) -> Option<(usize, u16)> {
        None
    }

    /// The index of the note that describes what is open in `mode`, if `action` made the last push.
    #[inline(always)]
    fn __open_note(_action: u32, _mode: usize) -> usize {
        0
    }

    /// The action of the first rule whose conditions for inserting a token hold. `barred` has a bit
    /// for each rule that is left out: first those without a guard, then those with one.
    #[inline(always)]
    fn __insertion(
        _mode: usize,
        _previous: u16,
        _barred: [u64; 2],
        _extras: &Self::__Extras,
        _is_end: bool,
    ) -> Option<u32> {
        None
    }

    /// The action that yields this token, if it has no fields, or else `NO_ACTION`.
    #[inline(always)]
    fn __unit_action(&self) -> u32 {
        NO_ACTION
    }

    /// Shows `keep` the closer of `action`, if it has one. The current match is its opener.
    #[inline(always)]
    fn __closer(_lexer: &mut Lexer<'s, Self>, _action: u32, _keep: &mut dyn FnMut(Closer)) {}

    /// Returns `source` if tokens hold slices of it, and otherwise `()`.
    fn __text(source: &'s Self::__Source) -> Self::__Text;

    /// Returns `slice`. Only an impl can prove that the two types are the same.
    fn __view(slice: &'s Self::__Source) -> Self::__Slice;

    /// Performs an action that does more than make a token. `None` means to go on with the next match.
    ///
    /// For a rule whose role `is_called`, `ASKING` plus its action does nothing,
    /// and gives `None` if the callback's type lets it skip.
    fn __act(lexer: &mut Lexer<'s, Self>, action: u32) -> Option<Item<'s, Self>>;

    /// Makes the grammar's own error in place of the built-in `error`.
    fn __make_error(lexer: &mut Lexer<'s, Self>, error: Error, finding: Finding) -> Self::__Error;
}

pub(crate) type SourceOf<'s, T> = <T as Parts<'s>>::__Source;
pub(crate) type ExtrasOf<'s, T> = <T as Parts<'s>>::__Extras;
pub(crate) type ErrorOf<'s, T> = <T as Parts<'s>>::__Error;
pub(crate) type SliceOf<'s, T> = <T as Generated<'s>>::__Slice;
