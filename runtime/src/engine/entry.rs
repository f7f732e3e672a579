//! Chooses the start state. The mode, the previous token, the guards and the character before the
//! token choose an *entry* of the automaton, and the side behind the token one of its states.
//!
//! Generated code asks only at the first bytes on which those states differ.

use super::input::Input;
use super::table::{Preceding, SIDES, Table};
use crate::text::place::Place;

/// What chooses the entry, apart from the input.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Situation {
    /// The number of the mode.
    pub mode: usize,
    /// The class of the previous token, above a bit for each guard.
    pub context: usize,
}

/// The entry for a token at `offset`.
#[inline(always)]
pub fn entry(
    table: &Table,
    bytes: &[u8],
    place: &Place,
    situation: Situation,
    offset: usize,
) -> usize {
    Input::new(bytes, place.frame).entry(table, situation, offset)
}

/// A number for that entry and the side together.
#[inline(always)]
pub fn start(
    table: &Table,
    bytes: &[u8],
    place: &Place,
    situation: Situation,
    offset: usize,
) -> usize {
    let input = Input::new(bytes, place.frame);
    input.entry(table, situation, offset) * SIDES + input.side_behind(table, offset)
}

impl Input<'_> {
    #[inline(always)]
    pub(crate) fn start_state(&self, table: &Table, situation: Situation, offset: usize) -> usize {
        table.start(self.entry(table, situation, offset), self.side_behind(table, offset))
    }

    #[inline(always)]
    fn entry(&self, table: &Table, Situation { mode, context }: Situation, offset: usize) -> usize {
        let row = mode * table.context_count + context;
        match &table.preceding {
            _ if table.entries.bytes.is_empty() => mode,
            None => table.entries.get(row),
            Some(it) => table.entries.get(row * it.kind_count + self.kind_before(it, offset)),
        }
    }

    #[inline(always)]
    fn kind_before(&self, preceding: &Preceding, offset: usize) -> usize {
        let before = self.bytes.get(offset.wrapping_sub(1)).filter(|_| offset != self.origin);
        let character = match before {
            None => return 0,
            Some(&byte @ ..0x80) => preceding.characters.low.get(byte.into()),
            Some(_) => self.wide_class_before(preceding, offset),
        };
        let byte = preceding.bytes.get(self.bytes[offset - 1].into());
        preceding.kinds.get(character * preceding.byte_classes + byte)
    }

    fn wide_class_before(&self, preceding: &Preceding, offset: usize) -> usize {
        match core::str::from_utf8(&self.bytes[self.char_start(offset - 1)..offset]) {
            Ok(text) => preceding.characters.of_char(text.as_bytes(), 0).0,
            Err(_) => preceding.character_classes,
        }
    }
}
