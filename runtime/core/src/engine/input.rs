//! Reading the input as classes of symbols, forwards and backwards.

use super::classes::{Classes, char_width};
use super::table::Table;
use crate::text::frame::{Ending, Frame};
use crate::text::location::starts_character;
use crate::text::meter::examine_at;

/// The bytes that a scan may read, and what lies before and after them.
#[derive(Clone, Copy)]
pub struct Input<'s> {
    pub(crate) bytes: &'s [u8],
    /// The offset at which `\A` holds, as in [`Frame::origin`].
    pub(crate) origin: usize,
    pub(crate) ending: Ending,
}

/// The side that `^` and `\b` see at the start of the input.
const EDGE: usize = 0;

impl<'s> Input<'s> {
    /// A whole input, whose text starts at `origin`.
    #[inline]
    pub fn whole(bytes: &'s [u8], origin: usize) -> Self {
        Self { bytes, origin, ending: Ending::Final }
    }

    #[inline(always)]
    pub(crate) fn new(bytes: &'s [u8], frame: &Frame) -> Self {
        Self { bytes, origin: frame.origin, ending: frame.ending }
    }

    /// The class and the length of the symbol at `offset`. `None` if it is not all there.
    #[inline(always)]
    pub(super) fn symbol(&self, table: &Table, offset: usize) -> Option<(usize, usize)> {
        if offset >= self.bytes.len() {
            return None;
        }
        examine_at(offset);
        let byte = self.bytes[offset];
        if byte >= 0x80 {
            if table.is_text {
                return Some(table.classes.of_char_inline(self.bytes, offset));
            }
            if let Some(characters) = &table.characters {
                return Some((self.tagged(table, characters, offset)?, 1));
            }
        }
        Some((table.classes.low.get(byte as usize), 1))
    }

    /// The class of a byte past ASCII, in a byte lexer whose assertions look at whole characters. It
    /// depends on the byte and on the class of the character that the byte starts or ends.
    #[cold]
    fn tagged(&self, table: &Table, characters: &Classes, offset: usize) -> Option<usize> {
        let byte = self.bytes[offset];
        let end = self.bytes.len().min(offset + char_width(byte));
        let start = self.char_start(offset);
        let tag = match core::str::from_utf8(&self.bytes[start..end]) {
            Ok(text) if text.len() > 1 => characters.of_char(text.as_bytes(), 0).0 + 1,
            Err(error) if start == offset && error.error_len().is_none() => {
                (self.ending == Ending::Final).then_some(0)?
            }
            _ => 0,
        };
        Some(match tag {
            0 => table.classes.low.get(byte as usize),
            _ => table.classes.of_high(byte as usize + 256 * tag),
        })
    }

    /// The start of the character that holds the byte at `offset`.
    pub(crate) fn char_start(&self, offset: usize) -> usize {
        let candidates = offset.saturating_sub(3)..=offset;
        candidates.rev().find(|&start| starts_character(self.bytes[start])).unwrap_or(offset)
    }

    /// The start of the symbol that ends at `offset`.
    pub(super) fn symbol_before(&self, table: &Table, offset: usize) -> usize {
        if table.is_text { self.char_start(offset - 1) } else { offset - 1 }
    }

    #[inline(always)]
    pub(crate) fn side_behind(&self, table: &Table, offset: usize) -> usize {
        if table.sides.bytes.is_empty() || offset == self.origin || offset == 0 {
            return EDGE;
        }
        match self.bytes[offset - 1] {
            byte @ ..0x80 => table.sides.get(table.classes.low.get(byte as usize)),
            _ => self.wide_side_behind(table, offset),
        }
    }

    fn wide_side_behind(&self, table: &Table, offset: usize) -> usize {
        let before = Self { bytes: &self.bytes[..offset], ending: Ending::Final, ..*self };
        let symbol = before.symbol(table, self.symbol_before(table, offset));
        symbol.map_or(EDGE, |(class, _)| table.sides.get(class))
    }
}
