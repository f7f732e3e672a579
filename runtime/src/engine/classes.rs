//! The class of a symbol, and the decoding of characters past ASCII.

use super::Column;

/// Symbols that share a page.
const PAGE: usize = 64;

/// A map from symbols to classes, in three tiers.
pub struct Classes {
    /// The classes of the first symbols: ASCII for text, all bytes otherwise.
    pub low: Column,
    /// For each 64 symbols: their page in `paged`. Empty if `firsts` is short anyway.
    pub pages: Column,
    /// The classes of each distinct page.
    pub paged: Column,
    /// The first symbol of each interval that the other tiers leave out, sorted.
    pub firsts: Column,
    /// The class of each of those intervals.
    pub ranged: Column,
}

/// The length of the UTF-8 character that starts with `first`.
#[inline(always)]
pub fn char_width(first: u8) -> usize {
    1 + (first >= 0xC0) as usize + (first >= 0xE0) as usize + (first >= 0xF0) as usize
}

/// The code point and the length of the character past ASCII at `offset` of valid UTF-8.
#[inline(always)]
fn decode(text: &[u8], offset: usize) -> (usize, usize) {
    let first = text[offset] as usize;
    let second = text[offset + 1] as usize & 0x3F;
    if first < 0xE0 {
        return ((first & 0x1F) << 6 | second, 2);
    }
    let rest = second << 6 | text[offset + 2] as usize & 0x3F;
    if first < 0xF0 {
        return ((first & 0x0F) << 12 | rest, 3);
    }
    ((first & 0x07) << 18 | rest << 6 | text[offset + 3] as usize & 0x3F, 4)
}

impl Classes {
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
        let (symbol, width) = decode(text, offset);
        (self.of_high(symbol), width)
    }

    /// Passes characters past ASCII for as long as their class is marked in `members`.
    #[inline(never)]
    pub fn run(&self, text: &[u8], mut offset: usize, members: &[u8]) -> usize {
        while offset < text.len() && text[offset] >= 0x80 {
            let (symbol, width) = decode(text, offset);
            if members[self.of_high(symbol)] == 0 {
                break;
            }
            offset += width;
        }
        offset
    }
}
