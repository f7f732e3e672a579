//! What is open: brackets and blocks, innermost last.
//!
//! Brackets come too irregularly for a branch. So every token writes itself as a bracket above the top,
//! and then moves the top by -1, 0 or 1. Brackets past the stack's room are counted and not recorded.

use super::width::Width;

/// So many blocks may be open, as in Python.
const MOST_BLOCKS: u8 = 100;

/// So many brackets and blocks are recorded.
const ROOM: usize = 128;

/// How a block came to be open.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Origin {
    /// A line was indented further.
    Indented,
    /// A token with `opens_block` ended a line inside brackets.
    Bracketed,
    /// A line had a wrong width. The block has no `Indent` and gets no `Dedent`, but it keeps the next
    /// line of that width from being an error too.
    Misaligned,
}

/// The fields are those that fit one word.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Open {
    /// `after` is one more than its offset, in little-endian order, or 0 if that is not known.
    Bracket {
        pair: u8,
        after: [u8; 6],
    },
    Block {
        origin: Origin,
        stretch: u16,
        columns: u32,
    },
}

impl Open {
    const UNKNOWN: Self = Self::Bracket { pair: u8::MAX, after: [0; 6] };

    #[inline(always)]
    pub fn bracket(pair: u8, offset: usize) -> Self {
        let [after @ .., _, _] = (offset as u64 + 1).to_le_bytes();
        Self::Bracket { pair, after }
    }

    /// The offset of a bracket, if it is known.
    #[inline]
    pub fn offset(self) -> Option<usize> {
        let Self::Bracket { after: [a, b, c, d, e, f], .. } = self else { return None };
        (u64::from_le_bytes([a, b, c, d, e, f, 0, 0]) as usize).checked_sub(1)
    }

    #[inline]
    fn width(self) -> Option<Width> {
        let Self::Block { stretch, columns, .. } = self else { return None };
        Some(Width { columns, stretch })
    }

    /// All but a bracket's offset, which an edit before it would change.
    #[inline]
    fn word(&self) -> u64 {
        match *self {
            Self::Bracket { pair, .. } => u64::from(pair) << 8,
            Self::Block { origin, stretch, columns } => {
                u64::from(columns) << 32 | u64::from(stretch) << 16 | (origin as u64 + 1)
            }
        }
    }

    #[inline]
    fn from_word(word: u64) -> Self {
        let origin = match word as u8 {
            0 => return Self::Bracket { pair: (word >> 8) as u8, after: [0; 6] },
            1 => Origin::Indented,
            2 => Origin::Bracketed,
            _ => Origin::Misaligned,
        };
        Self::Block { origin, stretch: (word >> 16) as u16, columns: (word >> 32) as u32 }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Stack {
    /// Never below `floor`, and far from overflowing.
    length: isize,
    /// The length up to and with the innermost block.
    floor: u8,
    blocks: u8,
    /// No block lies above the top. The last entry takes the writes past the room.
    entries: [Open; ROOM + 1],
}

impl Stack {
    pub const EMPTY: Self =
        Self { length: 0, floor: 0, blocks: 0, entries: [Open::UNKNOWN; ROOM + 1] };

    #[inline(always)]
    pub fn recorded(&self) -> &[Open] {
        &self.entries[..ROOM.min(self.length as usize)]
    }

    /// The innermost bracket or block, unless that is past the room.
    #[inline]
    pub fn top(&self) -> Option<Open> {
        self.recorded().get((self.length as usize).checked_sub(1)?).copied()
    }

    #[inline(always)]
    pub fn has_bracket_on_top(&self) -> bool {
        self.length > self.floor.into()
    }

    /// Whether a bracket is open around the innermost block.
    #[inline(always)]
    pub fn has_bracketed_block(&self) -> bool {
        self.floor != self.blocks
    }

    #[inline]
    pub fn bracket_count(&self) -> usize {
        self.length as usize - usize::from(self.blocks)
    }

    /// Makes `bracket` the one that a step up will open.
    #[inline(always)]
    pub fn offer(&mut self, bracket: Open) {
        self.entries[ROOM.min(self.length as usize)] = bracket;
    }

    /// Opens or closes brackets, as far as no block is in the way.
    #[inline(always)]
    pub fn step(&mut self, by: isize) {
        self.length = (self.length + by).max(self.floor.into());
    }

    #[inline]
    pub fn set_bracket_count(&mut self, count: usize) {
        let top = self.recorded().len();
        self.entries[top..].fill(Open::UNKNOWN);
        self.step(count.min(isize::MAX as usize / 2) as isize - self.bracket_count() as isize);
    }

    #[inline]
    pub fn drop_unrecorded(&mut self) {
        self.length = self.recorded().len() as isize;
    }

    /// Removes every bracket, and leaves the blocks.
    #[inline]
    pub fn drop_brackets(&mut self) {
        let all = core::mem::replace(&mut self.entries, Self::EMPTY.entries);
        let blocks = all.into_iter().filter(|it| it.width().is_some());
        self.entries.iter_mut().zip(blocks).for_each(|(entry, block)| *entry = block);
        (self.length, self.floor) = (self.blocks.into(), self.blocks);
    }

    /// The widths of the blocks on top, from the innermost out to the first bracket.
    #[inline]
    pub fn widths(&self) -> impl Iterator<Item = Width> {
        self.recorded().iter().rev().map_while(|it| it.width())
    }

    /// Opens a block, and tells whether there was room.
    #[inline]
    pub fn open_block(&mut self, Width { columns, stretch }: Width, origin: Origin) -> bool {
        let has_room = self.blocks < MOST_BLOCKS && (self.length as usize) < ROOM;
        if has_room {
            self.offer(Open::Block { origin, stretch, columns });
            self.length += 1;
            self.floor = self.length as u8;
            self.blocks += 1;
        }
        has_room
    }

    /// Closes the block on top, if one is there.
    #[inline]
    pub fn close_block(&mut self) -> Option<Origin> {
        let Open::Block { origin, .. } = self.top()? else { return None };
        self.length -= 1;
        self.blocks -= 1;
        self.offer(Open::UNKNOWN);
        let innermost = self.recorded().iter().rposition(|it| it.width().is_some());
        self.floor = innermost.map_or(0, |index| index as u8 + 1);
        Some(origin)
    }

    /// Becomes a copy of `other`, at a cost that grows only with the depths of the two.
    #[inline]
    pub fn copy_from(&mut self, other: &Self) {
        let used = self.recorded().len().max(other.recorded().len());
        self.entries[..used].copy_from_slice(&other.entries[..used]);
        (self.length, self.floor, self.blocks) = (other.length, other.floor, other.blocks);
    }

    #[inline]
    pub fn pack(&self) -> impl Iterator<Item = u64> {
        [self.length as u64].into_iter().chain(self.recorded().iter().map(Open::word))
    }

    /// The inverse of [`pack`](Self::pack), on an empty stack.
    #[inline]
    pub fn unpack(&mut self, words: &mut impl Iterator<Item = u64>) {
        self.length = words.next().unwrap_or(0) as isize;
        for (index, word) in (0..self.recorded().len()).zip(words) {
            self.entries[index] = Open::from_word(word);
            if self.entries[index].width().is_some() {
                self.floor = index as u8 + 1;
                self.blocks += 1;
            }
        }
    }
}
