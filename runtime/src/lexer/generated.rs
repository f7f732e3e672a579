//! What the derive implements beside `Lex`. It is hidden, and changes freely.

use core::fmt::Debug;

use super::Lexer;
use super::carry::{Carries, NO_ACTION};
use super::keeping::Keeping;
use super::modes::Modes;
use super::scan::Item;
use crate::engine::doomed::Words;
use crate::engine::masks::Masks;
use crate::engine::run::{Block, Lanes};
use crate::engine::table::Table;
use crate::text::error::Error;
use crate::text::place::Place;
use crate::text::source::Source;

/// Finds the next match in `bytes`, a first part of the source. Sets the span, and gives the action.
pub type Scan<W> = fn(bytes: &[u8], &mut Place, doomed: &mut W, mode: usize) -> u32;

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
    type Modes: Modes;
    /// Room for the states that can be doomed.
    type Doomed: Words;
    /// Room for held text.
    type Carry: Carries;
}

/// What outlasts the input, in `Tokens`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a token type",
    note = "add `#[derive(Lexer)]` to it"
)]
pub trait Kept: Sized {
    /// `Lex::Extras`, with `'static` for a lifetime that the enum does not have.
    type __KeptExtras;
    /// `Lex::Error`, likewise.
    type __KeptError;

    /// The token of an action below `SKIP`.
    fn __unit(action: u32) -> Self;
}

/// A grammar's code and tables, and all that a lexer needs of a token type.
///
/// `Lex` and the `Logos` of `maxmunch-logos` both extend it, and equate its types with their own.
/// One could not extend the other: `T::Error` would be ambiguous.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a token type",
    note = "add `#[derive(Lexer)]` to it, or in generic code the bound `Lex<'s>`"
)]
pub trait Generated<'s>: Parts<'s> + Kept {
    /// A reference to the source. For `Logos`, generic code knows it only as `Source::Slice`.
    type __Slice: Debug;
    /// What becomes of a callback's error.
    type ErrorPolicy;

    /// Whether a byte-order mark at offset 0 is passed.
    const SKIPS_BOM: bool;
    /// Whether any rule is a plain `skip`.
    const SKIPS: bool;
    /// The action of a plain `skip`. Lower ones yield variants without fields.
    const SKIP: u32;
    /// The actions above `SKIP`, up to this one, yield a variant that holds the slice.
    const LAST_SLICE: u32;
    /// The actions above `LAST_SLICE`, up to this one, change the mode and do nothing else.
    const LAST_CHANGE: u32;
    /// Whether errors are made with no callback.
    const MAKES_ERRORS_ALONE: bool;
    /// All actions above `LAST_SLICE`, up to this one, are for `__act`.
    const LAST_ACTION: u32;
    /// Whether the user's code may be given the lexer, or a tail be cut off.
    const HAS_CALLBACKS: bool = Self::LAST_ACTION > Self::LAST_CHANGE || !Self::MAKES_ERRORS_ALONE;
    /// By mode: the action of its fallback, or `NO_ACTION`. Empty if none has one.
    const FALLBACKS: &'static [u32];
    /// The action of the token for the end, or `NO_ACTION`.
    const END: u32;
    /// The most bytes that a scan examines past its token, unless it dooms a state or is cut shorter.
    const LOOKAHEAD: usize;
    /// If `Tokens` gains by them.
    const MASKS: Option<&'static Masks> = None;
    /// What `Tokens` can do with the types.
    const KEEPING: Keeping<Self, Self::__Extras, Self::__Error>;
    /// A constant, so that the call is a direct one with no function between.
    const SCAN: Scan<Self::Doomed>;

    /// The whole automaton.
    fn __table() -> &'static Table;

    /// The bytes of words and of blanks, for `MASKS`.
    #[inline(always)]
    fn __classify(block: Block) -> [Lanes; 2] {
        [block.is(0); 2]
    }

    /// The inverse of `__unit` for a token from `__act`, and `NO_ACTION` for one with fields.
    #[inline(always)]
    fn __unit_action(&self) -> u32 {
        NO_ACTION
    }

    /// The token of an action that yields the slice.
    fn __slice(action: u32, slice: &'s Self::__Source) -> Self;

    /// The same reference.
    fn __view(slice: &'s Self::__Source) -> Self::__Slice;

    /// Performs an action above `LAST_SLICE`. `None` means to go on with the next match.
    fn __act(lexer: &mut Lexer<'s, Self>, action: u32) -> Option<Item<'s, Self>>;

    /// The error of its type that stands for the built-in `error`.
    fn __make_error(lexer: &mut Lexer<'s, Self>, error: Error) -> Self::__Error;
}

/// The names that public signatures use. The manual shows them as `Lex` has them, which is the same.
#[cfg(not(doc))]
pub(crate) mod shown {
    pub(crate) use super::Generated as Token;
    use super::Parts;

    pub(crate) type SourceOf<'s, T> = <T as Parts<'s>>::__Source;
    pub(crate) type ExtrasOf<'s, T> = <T as Parts<'s>>::__Extras;
    pub(crate) type ErrorOf<'s, T> = <T as Parts<'s>>::__Error;
    pub(crate) type SliceOf<'s, T> = <T as Token<'s>>::__Slice;
}

#[cfg(doc)]
pub(crate) mod shown {
    pub(crate) use crate::lexer::lex::Lex as Token;

    pub(crate) type SourceOf<'s, T> = <T as Token<'s>>::Source;
    pub(crate) type ExtrasOf<'s, T> = <T as Token<'s>>::Extras;
    pub(crate) type ErrorOf<'s, T> = <T as Token<'s>>::Error;
    pub(crate) type SliceOf<'s, T> = &'s SourceOf<'s, T>;
}
