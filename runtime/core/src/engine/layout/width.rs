//! How far a line is indented.

use core::cmp::Ordering;

use crate::text::Span;
use crate::text::meter::examine;

/// Where the grammar sets no size, a tab leads to the next multiple of this.
const USUAL_TAB: u32 = 8;

/// A width for two sizes of a tab. If they order a pair of lines differently, then so may people's editors.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Width {
    pub columns: u32,
    /// How many fewer columns it has if a tab is one. Where the grammar sets the size, it is 0.
    pub stretch: u16,
}

impl Width {
    pub const ZERO: Self = Self { columns: 0, stretch: 0 };

    /// The order of two widths, unless that depends on the size of a tab.
    #[inline]
    pub fn compare(self, other: Self) -> Option<Ordering> {
        let narrow = |width: Self| width.columns - u32::from(width.stretch);
        Some(self.columns.cmp(&other.columns)).filter(|&it| it == narrow(self).cmp(&narrow(other)))
    }

    /// Adds the blanks at the start of `span`, and tells whether it has nothing else.
    #[inline(always)]
    pub fn add(&mut self, bytes: &[u8], span: Span, tab: u32) -> bool {
        let rest = bytes.get(span.start..).unwrap_or_default();
        let spaces = leading_spaces(rest).min(span.len());
        examine(spaces);
        self.columns = self.columns.saturating_add(spaces as u32);
        match rest.get(spaces..span.len()).unwrap_or_default() {
            [] => true,
            [b'!'..=b'[' | b']'.., ..] => false,
            others => self.add_slowly(others, tab),
        }
    }

    #[inline(never)]
    fn add_slowly(&mut self, mut text: &[u8], tab: u32) -> bool {
        while let [byte, rest @ ..] = text {
            examine(1);
            match (byte, rest) {
                (b' ', _) => self.columns = self.columns.saturating_add(1),
                (b'\t', _) => {
                    let size = if tab == 0 { USUAL_TAB } else { tab };
                    let step = size - self.columns % size;
                    self.columns = self.columns.saturating_add(step);
                    if tab == 0 {
                        self.stretch = self.stretch.saturating_add(step as u16 - 1);
                    }
                }
                (b'\n' | b'\r' | b'\x0C', _) => *self = Self::ZERO,
                // Of lines that a backslash joins, the first that is indented counts. As in Python, its
                // tabs then count as spaces.
                (b'\\', [b'\n' | b'\r', ..]) if self.columns == 0 => {}
                (b'\\', [b'\n' | b'\r', ..]) => {
                    self.stretch = 0;
                    return false;
                }
                _ => return false,
            }
            text = rest;
        }
        true
    }
}

/// A number of spaces that `text` starts with, which is all of them up to 32. A loop would end at a
/// different count on each line, and so be mispredicted.
#[inline(always)]
fn leading_spaces(text: &[u8]) -> usize {
    let Some(block) = text.first_chunk::<32>() else { return 0 };
    let count = |half: Option<&[u8; 16]>| {
        let others =
            half.map_or(1, |&it| u128::from_le_bytes(it) ^ u128::from_le_bytes([b' '; 16]));
        others.trailing_zeros() as usize / 8
    };
    let first = count(block.first_chunk());
    first + first / 16 * count(block.last_chunk())
}
