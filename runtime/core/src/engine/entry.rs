//! Chooses the start state of a scan.
//!
//! The mode, the previous token, the guards and the character before the token decide which rules
//! are active. Each distinct set of active rules is an *entry* of the automaton. An entry has one
//! start state for each *side*, the kind of character that `^` and `\b` see before the token.
//!
//! Generated code calls this only for first bytes on which the start states differ. With
//! `#[regex("/.+/", not_after(Name))]`, that is `/` alone.

use super::column::Column;
use super::input::Input;
use super::table::{Preceding, SIDES, Table};
use crate::text::place::Place;

/// The state of a lexer that decides which rules are active.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct StartCondition {
    /// The number of the mode.
    pub mode: usize,
    /// A low bit for each guard that holds, and the class of the previous token in the bits above.
    pub context: usize,
}

/// The action for the number that a scan has `found`. From `first` on, `actions` has a row of `width`
/// for each number: by start condition if `first` is 0, and otherwise by entry.
#[inline(always)]
pub fn choose(
    table: &Table,
    bytes: &[u8],
    place: &Place,
    condition: StartCondition,
    found: u32,
    (first, width, actions): (u32, usize, Column),
) -> u32 {
    let row = found.wrapping_sub(first) as usize;
    if row >= actions.len() / width {
        return found;
    }
    let column = match first {
        0 => condition.mode * table.context_count + condition.context,
        _ => Input::new(bytes, place.frame).entry(table, condition, place.start),
    };
    actions.get(row * width + column) as u32
}

/// The entry and the side for a token at `offset`, as one number that generated code matches on.
#[inline(always)]
pub fn start(
    table: &Table,
    bytes: &[u8],
    place: &Place,
    condition: StartCondition,
    offset: usize,
) -> usize {
    let input = Input::new(bytes, place.frame);
    input.entry(table, condition, offset) * SIDES + input.side_behind(table, offset)
}

impl Input<'_> {
    #[inline(always)]
    pub(crate) fn start_state(
        &self,
        table: &Table,
        condition: StartCondition,
        offset: usize,
    ) -> usize {
        table.start(self.entry(table, condition, offset), self.side_behind(table, offset))
    }

    #[inline(always)]
    pub(super) fn entry(
        &self,
        table: &Table,
        StartCondition { mode, context }: StartCondition,
        offset: usize,
    ) -> usize {
        let row = mode * table.context_count + context;
        match &table.preceding {
            _ if table.entries.bytes.is_empty() => mode,
            None => table.entries.get(row),
            Some(it) => table.entries.get(row * it.kind_count + self.kind_before(it, offset)),
        }
    }

    #[inline(always)]
    /// The kind of the character before `offset`, as far as `preceded_by` tells kinds apart.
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
