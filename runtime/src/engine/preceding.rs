//! `preceded_by`: the character before a token chooses among copies of its mode.

use super::input::Input;
use super::table::{Preceding, Table};
use crate::text::place::Place;

/// The entry of the automaton for a token of `mode` at `offset`.
#[inline(always)]
pub fn entry(table: &Table, bytes: &[u8], place: &Place, mode: usize, offset: usize) -> usize {
    Input::new(bytes, place.frame).entry(table, mode, offset)
}

impl Input<'_> {
    #[inline(always)]
    pub(crate) fn entry(&self, table: &Table, mode: usize, offset: usize) -> usize {
        let Some(preceding) = &table.preceding else { return mode };
        let before = self.bytes.get(offset.wrapping_sub(1)).filter(|_| offset != self.origin);
        let character = match before {
            None => return mode,
            Some(&byte @ ..0x80) => preceding.characters.low.get(byte.into()),
            Some(_) => self.wide_class_before(preceding, offset),
        };
        let byte = preceding.bytes.get(self.bytes[offset - 1].into());
        mode + preceding.offsets.get(character * preceding.byte_classes + byte)
    }

    fn wide_class_before(&self, preceding: &Preceding, offset: usize) -> usize {
        match core::str::from_utf8(&self.bytes[self.char_start(offset - 1)..offset]) {
            Ok(text) => preceding.characters.of_char(text.as_bytes(), 0).0,
            Err(_) => preceding.character_classes,
        }
    }
}
