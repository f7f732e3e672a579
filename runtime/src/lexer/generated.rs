//! What the derive implements beside `Lex`. It is hidden, and changes freely.

use super::modes::Modes;
use crate::engine::doomed::Words;
use crate::engine::table::Table;
use crate::text::frame::Frame;
use crate::text::source::Source;

/// Gives the action and the end of the first match at or after `from`, and writes its start.
pub type Scan =
    fn(bytes: &[u8], from: usize, &Frame, mode: usize, start: &mut usize) -> (u32, usize);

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
    /// Whether the scan can give `WALK`. If not, only a stream links the walk.
    const WALKS: bool;
    /// The action of a plain `skip`. Lower ones are the indices of variants without fields.
    const SKIP: u32;
    /// The actions above `SKIP`, up to this one, yield a variant that holds the slice.
    const LAST_SLICE: u32;
    /// The actions above `LAST_SLICE`, up to this one, are for `__act`.
    const LAST_ACTION: u32;
    /// A constant, so that the call is a direct one with no function between.
    const SCAN: Scan;

    /// The whole automaton.
    fn __table() -> &'static Table;

    /// The token of an action below `SKIP`.
    fn __unit(action: u32) -> Self;

    /// The token of an action that yields the slice.
    fn __slice(action: u32, slice: &'s Self::__Source) -> Self;
}
