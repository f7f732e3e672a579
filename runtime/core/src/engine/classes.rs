//! The class of a symbol, and the decoding of characters past ASCII.

use super::column::Column;
use super::hint::cold_path;
use crate::text::meter::examine_at;

/// Symbols that share a page.
const PAGE: usize = 64;

/// A map from symbols to classes, in three tiers.
#[derive(Clone, Copy)]
pub struct Classes<'a> {
    /// The classes of the first symbols: ASCII for text, all bytes otherwise.
    pub low: Column<'a>,
    /// For each 64 symbols: their page in `paged`. Empty if there is no need for them.
    pub pages: Column<'a>,
    /// The classes of each distinct page.
    pub paged: Column<'a>,
    /// The first symbol of each interval that the other tiers leave out, sorted.
    pub firsts: Column<'a>,
    /// The class of each of those intervals.
    pub ranged: Column<'a>,
}

/// The length of the UTF-8 character that starts with `first`.
#[inline(always)]
pub fn char_width(first: u8) -> usize {
    1 + (first >= 0xC0) as usize + (first >= 0xE0) as usize + (first >= 0xF0) as usize
}

/// The end of the symbol at `offset`. With a branch, what follows need not wait for its width.
#[inline(always)]
pub fn past_symbol(is_text: bool, bytes: &[u8], offset: usize) -> usize {
    if !is_text || bytes[offset] < 0x80 {
        return offset + 1;
    }
    cold_path();
    offset + char_width(bytes[offset])
}

/// The character past ASCII at `offset` of valid UTF-8: the number of its page, its place in that
/// page, and its length. The last byte of a character is that place.
#[inline(always)]
fn decode(text: &[u8], offset: usize) -> (usize, usize, usize) {
    examine_at(offset);
    let (first, second) = (text[offset] as usize, text[offset + 1] as usize & 0x3F);
    if first < 0xE0 {
        return (first & 0x1F, second, 2);
    }
    let third = text[offset + 2] as usize & 0x3F;
    if first < 0xF0 {
        return ((first & 0x0F) << 6 | second, third, 3);
    }
    ((first & 0x07) << 12 | second << 6 | third, text[offset + 3] as usize & 0x3F, 4)
}

impl Classes<'_> {
    /// The class of a symbol that `low` does not have.
    #[inline(always)]
    pub(super) fn of_high(&self, symbol: usize) -> usize {
        if symbol / PAGE < self.pages.len() {
            self.paged.get(self.pages.get(symbol / PAGE) * PAGE + symbol % PAGE)
        } else {
            self.search(symbol)
        }
    }

    #[inline(never)]
    fn search(&self, symbol: usize) -> usize {
        let (mut low, mut high) = (0, self.firsts.len());
        while high - low > 1 {
            let middle = low + (high - low) / 2;
            if self.firsts.get(middle) <= symbol { low = middle } else { high = middle }
        }
        self.ranged.get(low)
    }

    /// The class and the length of the character past ASCII at `offset`.
    #[inline(never)]
    pub fn of_char(&self, text: &[u8], offset: usize) -> (usize, usize) {
        self.of_char_inline(text, offset)
    }

    /// The same with no call.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn of_char_inline(&self, text: &[u8], offset: usize) -> (usize, usize) {
        let (page, place, width) = decode(text, offset);
        (self.of_high(page * PAGE + place), width)
    }

    /// As [`Self::of_char`] without a call, but the class is `usize::MAX` beyond the pages.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of_paged_char(&self, text: &[u8], offset: usize) -> (usize, usize) {
        let (page, place, width) = decode(text, offset);
        if page >= self.pages.len() {
            return (usize::MAX, width);
        }
        (self.paged.get(self.pages.get(page) * PAGE + place), width)
    }

    /// Passes characters past ASCII while they are in `members`, which has a word for each distinct
    /// page. It stops beyond the pages.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&self, text: &[u8], mut offset: usize, members: &[u64]) -> usize {
        while offset < text.len() && text[offset] >= 0x80 {
            let (page, place, width) = decode(text, offset);
            if page >= self.pages.len() || members[self.pages.get(page)] >> place & 1 == 0 {
                break;
            }
            offset += width;
        }
        offset
    }
}
