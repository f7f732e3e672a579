//! What the derive implements beside `Lex`. It is hidden, and changes freely.

use super::modes::Modes;
use crate::engine::doomed::Words;
use crate::engine::table::Table;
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
    type __Error;
    /// `()`, or a stack.
    type Modes: Modes;
    /// Room for the states that can be doomed.
    type Doomed: Words;
}

/// A grammar's code and tables.
pub trait Generated<'s>: Parts<'s> + Sized {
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
    /// A constant, so that the call is a direct one with no function between.
    const SCAN: Scan<Self::Doomed>;

    /// The whole automaton.
    fn __table() -> &'static Table;

    /// The token of an action below `SKIP`.
    fn __unit(action: u32) -> Self;

    /// The token of an action that yields the slice.
    fn __slice(action: u32, slice: &'s Self::__Source) -> Self;
}
