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

#[derive(Clone, Copy)]
pub enum Open {
    Bracket { pair: u8, offset: Option<usize> },
    Block { origin: Origin, width: Width },
}

/// An [`Open`] in one word, which a token writes at once. Its low byte is 0 for a bracket.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Entry(u64);

impl Entry {
    const UNKNOWN: Self = Self::new(Open::Bracket { pair: u8::MAX, offset: None });

    #[inline(always)]
    const fn new(open: Open) -> Self {
        Self(match open {
            Open::Bracket { pair, offset: None } => (pair as u64) << 8,
            Open::Bracket { pair, offset: Some(at) } => (at as u64 + 1) << 16 | (pair as u64) << 8,
            Open::Block { origin, width: Width { columns, stretch } } => {
                (columns as u64) << 32 | (stretch as u64) << 16 | (origin as u64 + 1)
            }
        })
    }

    #[inline(always)]
    fn get(self) -> Open {
        let (Self(word), pair) = (self, (self.0 >> 8) as u8);
        let origin = match word as u8 {
            0 => return Open::Bracket { pair, offset: ((word >> 16) as usize).checked_sub(1) },
            1 => Origin::Indented,
            2 => Origin::Bracketed,
            _ => Origin::Misaligned,
        };
        Open::Block {
            origin,
            width: Width { columns: (word >> 32) as u32, stretch: (word >> 16) as u16 },
        }
    }

    #[inline(always)]
    fn width(self) -> Option<Width> {
        if let Open::Block { width, .. } = self.get() { Some(width) } else { None }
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
    entries: [Entry; ROOM + 1],
}

impl Stack {
    pub const EMPTY: Self =
        Self { length: 0, floor: 0, blocks: 0, entries: [Entry::UNKNOWN; ROOM + 1] };

    #[inline(always)]
    fn recorded(&self) -> &[Entry] {
        &self.entries[..self.depth()]
    }

    /// How many brackets and blocks are recorded.
    #[inline(always)]
    pub fn depth(&self) -> usize {
        ROOM.min(self.length as usize)
    }

    /// The pair and the offset of the innermost bracket, unless that is past the room.
    #[inline]
    pub fn innermost_bracket(&self) -> Option<(u8, Option<usize>)> {
        let entry = self.top().and(self.recorded().iter().rfind(|it| it.width().is_none()))?;
        if let Open::Bracket { pair, offset } = entry.get() { Some((pair, offset)) } else { None }
    }

    /// The innermost bracket or block, unless that is past the room.
    #[inline]
    pub fn top(&self) -> Option<Open> {
        self.recorded().get((self.length as usize).checked_sub(1)?).map(|it| it.get())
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
        self.entries[self.depth()] = Entry::new(bracket);
    }

    /// Opens or closes brackets, as far as no block is in the way.
    #[inline(always)]
    pub fn step(&mut self, by: isize) {
        self.length = (self.length + by).max(self.floor.into());
    }

    #[inline]
    pub fn set_bracket_count(&mut self, count: usize) {
        let top = self.depth();
        self.entries[top..].fill(Entry::UNKNOWN);
        self.step(count.min(isize::MAX as usize / 2) as isize - self.bracket_count() as isize);
    }

    #[inline]
    pub fn drop_unrecorded(&mut self) {
        self.length = self.depth() as isize;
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
    pub fn open_block(&mut self, width: Width, origin: Origin) -> bool {
        let has_room = self.blocks < MOST_BLOCKS && (self.length as usize) < ROOM;
        if has_room {
            self.offer(Open::Block { origin, width });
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
        self.entries[self.depth()] = Entry::UNKNOWN;
        let innermost = self.recorded().iter().rposition(|it| it.width().is_some());
        self.floor = innermost.map_or(0, |index| index as u8 + 1);
        Some(origin)
    }

    /// Becomes a copy of `other`, at a cost that grows only with the depths of the two.
    #[inline]
    pub fn copy_from(&mut self, other: &Self) {
        let used = self.depth().max(other.depth());
        self.entries[..used].copy_from_slice(&other.entries[..used]);
        (self.length, self.floor, self.blocks) = (other.length, other.floor, other.blocks);
    }

    /// All but the brackets' offsets, which an edit before them would change.
    #[inline]
    pub fn pack(&self) -> impl Iterator<Item = u64> {
        [self.length as u64].into_iter().chain(
            self.recorded()
                .iter()
                .map(|it| if it.width().is_some() { it.0 } else { it.0 & 0xFFFF }),
        )
    }

    /// The inverse of [`pack`](Self::pack), on an empty stack.
    #[inline]
    pub fn unpack(&mut self, words: &mut impl Iterator<Item = u64>) {
        self.length = words.next().unwrap_or(0) as isize;
        for (index, word) in (0..self.depth()).zip(words) {
            self.entries[index] = Entry(word);
            if self.entries[index].width().is_some() {
                self.floor = index as u8 + 1;
                self.blocks += 1;
            }
        }
    }
}
