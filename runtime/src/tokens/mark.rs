//! Places at which lexing can start again. The items from one to the next are a *stretch*.
//!
//! A mark stands at the end of an item. The items before it depend on no text more than the
//! grammar's `LOOKAHEAD` past it, and those after it on none more than [`LOOKBEHIND`] before it.
//! The exceptions are callbacks that looked further, which their stretch's mark records.

use alloc::vec::Vec;

use super::gapped::Shift;

/// One character, and in a byte lexer the bytes that tell where that starts.
pub(super) const LOOKBEHIND: usize = 8;

/// In place of a slot: the modes and the extras are as at the start.
pub(super) const AS_AT_START: u32 = u32::MAX;

#[derive(Clone, Copy, Default)]
pub(super) struct Mark {
    pub offset: u32,
    /// The number of items before it.
    pub index: u32,
    /// The slot of its [`State`].
    pub state: u32,
    /// What callbacks in its stretch saw, in the bits of `text::frame`.
    pub sight: u8,
}

#[derive(Clone)]
pub(super) struct State<X> {
    /// The entries on the stack, and then the current one.
    pub modes: Vec<u16>,
    pub extras: X,
}

impl Mark {
    pub const FIRST: Self = Self { offset: 0, index: 0, state: AS_AT_START, sight: 0 };
}

impl Shift for Mark {
    fn plus(self, by: Self) -> Self {
        Self {
            offset: self.offset.wrapping_add(by.offset),
            index: self.index.wrapping_add(by.index),
            ..self
        }
    }

    fn minus(self, by: Self) -> Self {
        Self {
            offset: self.offset.wrapping_sub(by.offset),
            index: self.index.wrapping_sub(by.index),
            ..self
        }
    }
}
