//! Logical lines and blocks by indentation, as a state machine that knows no lexer.
//!
//! The lexer shows it what each match is, and asks it for the items that have no text. Take
//! `a⏎  b⏎`. The first line break is yielded, as `a` has begun a line. The two blanks are measured.
//! When `b` has matched, their width is compared with the open block's, and an `Indent` is due. The
//! lexer gives `b` back, yields the `Indent`, and scans `b` again. So no token waits in a queue, and
//! the state is the same for any type of token.
//!
//! | state of the line | when | next |
//! |---|---|---|
//! | `Measuring` | skipped text or trivia has something other than blanks | `Measured` |
//! | `Measuring`, `Measured` | a token matches | a state in which an item is due, or `Settled` |
//! | `Opening`, `Misaligned`, `TooDeep`, `Closing` | that item is taken | `Closing` while a `Dedent` is due, then `Settled` |
//! | `Settled` | an item with text is yielded | `Begun` |
//! | any | a line break matches outside brackets | `Measuring` |

use crate::text::Span;
use crate::text::error::ErrorKind;
use crate::text::meter::examine;

/// So many blocks may be open, as in Python.
const MOST_BLOCKS: usize = 100;

/// Where the grammar sets no size, a tab leads to the next multiple of this.
const USUAL_TAB: u32 = 8;

/// What a match or a token is to the layout. The first three are what it adds to the count of brackets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// It closes a pair of brackets.
    Closer = -1,
    /// Any other token, or an error.
    Plain,
    /// It opens a pair.
    Opener,
    /// It is skipped or is trivia, and so begins no line.
    Trivia,
    /// It may end a logical line.
    Newline,
}

/// An item that the layout makes.
#[derive(Clone, Copy, PartialEq)]
pub enum Due {
    /// The last line has no line break.
    Newline,
    /// A block opens.
    Indent,
    /// A block closes.
    Dedent,
    /// The line has a width that it may not have.
    Error(ErrorKind),
}

/// The states of the table above. Those in which an item is due lie together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Line {
    Measuring,
    Measured,
    Opening,
    Misaligned,
    TooDeep,
    Closing,
    Settled,
    Begun,
}

/// How far a line is indented, for two sizes of a tab. If the two measures order a pair of lines
/// differently, then so may people's editors.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Width {
    columns: u32,
    /// With a tab as one column. Where the grammar sets the size of a tab, it equals `columns`.
    characters: u32,
}

impl Width {
    const ZERO: Self = Self { columns: 0, characters: 0 };

    fn word(&self) -> u64 {
        u64::from(self.columns) << 32 | u64::from(self.characters)
    }

    fn from_word(word: u64) -> Self {
        Self { columns: (word >> 32) as u32, characters: word as u32 }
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

/// The current line, the open brackets and the open blocks.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Layout {
    line: Line,
    /// How many `Dedent`s are due.
    closing: u8,
    /// How many of `blocks` are open. The others are zero, so that equal states compare equal.
    depth: u8,
    /// Never negative, and far from overflowing.
    brackets: isize,
    /// That of the current line, until it is settled. Then it is zero.
    width: Width,
    /// A bit for each block that a misaligned line has opened. It had no `Indent` and gets no `Dedent`,
    /// but it keeps the next line of that width from being an error too.
    silent: u128,
    blocks: [Width; MOST_BLOCKS],
}

impl Layout {
    /// The state at the start of the input.
    pub const START: Self = Self {
        line: Line::Measuring,
        closing: 0,
        depth: 0,
        brackets: 0,
        width: Width::ZERO,
        silent: 0,
        blocks: [Width::ZERO; MOST_BLOCKS],
    };

    /// Whether the line has had nothing but skips and trivia, and has not been compared with the blocks.
    #[inline(always)]
    pub fn is_unsettled(&self) -> bool {
        self.line <= Line::Measured
    }

    /// Whether [`take_due`](Self::take_due) has an item.
    #[inline(always)]
    pub fn has_due(&self) -> bool {
        matches!(self.line, Line::Opening | Line::Misaligned | Line::TooDeep | Line::Closing)
    }

    /// Adds the blanks at the start of `span` to the width, if the line has had only blanks so far.
    /// `tab` is the size of a tab, or 0 if the grammar sets none.
    #[inline(always)]
    pub fn measure(&mut self, bytes: &[u8], span: Span, tab: u32) {
        if self.line != Line::Measuring {
            return;
        }
        let rest = bytes.get(span.start..).unwrap_or_default();
        let spaces = leading_spaces(rest).min(span.len());
        examine(spaces);
        self.width.columns = self.width.columns.saturating_add(spaces as u32);
        self.width.characters = self.width.characters.saturating_add(spaces as u32);
        match rest.get(spaces..span.len()).unwrap_or_default() {
            [] => {}
            [b'!'..=b'[' | b']'.., ..] => self.line = Line::Measured,
            others => self.add_blanks(others, tab),
        }
    }

    #[inline(never)]
    fn add_blanks(&mut self, mut text: &[u8], tab: u32) {
        while let [byte, rest @ ..] = text {
            examine(1);
            let Width { columns, characters } = self.width;
            let advance = |by: u32, count: u32| Width {
                columns: columns.saturating_add(by),
                characters: characters.saturating_add(count),
            };
            self.width = match (byte, rest) {
                (b' ', _) => advance(1, 1),
                (b'\t', _) if tab == 0 => advance(USUAL_TAB - columns % USUAL_TAB, 1),
                (b'\t', _) => advance(tab - columns % tab, tab - columns % tab),
                (b'\n' | b'\r' | b'\x0C', _) => Width::ZERO,
                // Of lines that a backslash joins, the first that is indented counts.
                (b'\\', [b'\n' | b'\r', ..]) if columns == 0 => Width::ZERO,
                _ => return self.line = Line::Measured,
            };
            text = rest;
        }
    }

    /// Compares an unsettled line with the open blocks, since a token has matched in it.
    #[inline]
    pub fn settle(&mut self) {
        let width = core::mem::replace(&mut self.width, Width::ZERO);
        let open = &self.blocks[..self.depth()];
        let innermost = open.last().copied().unwrap_or(Width::ZERO);
        self.line = Line::Settled;
        if width == innermost {
        } else if width.columns > innermost.columns && width.characters > innermost.characters {
            self.line = if self.open(width) { Line::Opening } else { Line::TooDeep };
        } else if width == Width::ZERO || open.iter().rev().any(|&block| block == width) {
            self.close_while(|block| block != width);
        } else {
            self.close_while(|block| block.columns > width.columns);
            self.silent |= u128::from(self.open(width)) << (self.depth - 1);
            self.line = Line::Misaligned;
        }
    }

    /// Opens a block, and tells whether there was room.
    #[inline]
    fn open(&mut self, width: Width) -> bool {
        let Some(block) = self.blocks.get_mut(usize::from(self.depth)) else { return false };
        *block = width;
        self.depth += 1;
        true
    }

    #[inline]
    fn close_while(&mut self, closes: impl Fn(Width) -> bool) {
        while self.depth > 0 && closes(self.blocks[self.depth() - 1]) {
            self.depth -= 1;
            self.blocks[self.depth()] = Width::ZERO;
            if self.silent >> self.depth == 0 {
                self.closing += 1;
            } else {
                self.silent &= !(1 << self.depth);
            }
        }
        self.line = if self.closing > 0 { Line::Closing } else { Line::Settled };
    }

    /// The next item that comes before the first token of the line.
    #[inline]
    pub fn take_due(&mut self) -> Option<Due> {
        let due = match self.line {
            Line::Opening => Due::Indent,
            Line::Misaligned => Due::Error(ErrorKind::Indentation),
            Line::TooDeep => Due::Error(ErrorKind::TooDeep),
            Line::Closing => Due::Dedent,
            _ => return None,
        };
        self.closing -= u8::from(due == Due::Dedent);
        self.line = if self.closing > 0 { Line::Closing } else { Line::Settled };
        Some(due)
    }

    /// The next item at the end of the input. After the last, the state is as at the start.
    #[inline]
    pub fn take_due_at_end(&mut self) -> Option<Due> {
        if self.line == Line::Begun && self.brackets == 0 {
            return Some(Due::Newline);
        }
        self.close_while(|_| true);
        self.take_due().or_else(|| {
            *self = Self::START;
            None
        })
    }

    /// Notes an item that is no trivia and no newline. One without text begins no line.
    #[inline(always)]
    pub fn pass_item(&mut self, role: Role, has_text: bool) {
        // Brackets come too irregularly for a branch.
        self.brackets = self.brackets.wrapping_add(role as isize).max(0);
        if has_text {
            self.line = Line::Begun;
        }
    }

    /// Notes a match of the variant marked `newline`, and tells whether it ends a logical line.
    #[inline(always)]
    pub fn pass_newline(&mut self, text: &[u8], tab: u32) -> bool {
        if self.brackets > 0 {
            return false;
        }
        let ends_line = self.line == Line::Begun;
        match text.iter().rposition(|byte| matches!(byte, b'\n' | b'\r')) {
            Some(last_break) => {
                (self.line, self.width) = (Line::Measuring, Width::ZERO);
                if last_break + 1 < text.len() {
                    self.add_blanks(&text[last_break + 1..], tab);
                }
            }
            // What follows a `;` stands in the same block.
            None if ends_line => self.line = Line::Settled,
            None => self.measure(text, 0..text.len(), tab),
        }
        ends_line
    }

    /// Measures an unsettled line afresh, from wherever the lexer goes on.
    #[inline]
    pub(crate) fn forget_width(&mut self) {
        if self.is_unsettled() {
            (self.line, self.width) = (Line::Measuring, Width::ZERO);
        }
    }

    #[inline]
    pub(crate) fn bracket_depth(&self) -> usize {
        self.brackets as usize
    }

    #[inline]
    pub(crate) fn set_bracket_depth(&mut self, depth: usize) {
        self.brackets = depth.min(isize::MAX as usize / 2) as isize;
    }

    /// How many blocks are open.
    #[inline(always)]
    pub(crate) fn depth(&self) -> usize {
        self.depth.into()
    }

    /// Becomes a copy of `other`, at a cost that grows only with the depths of the two.
    #[inline]
    pub(crate) fn copy_from(&mut self, other: &Self) {
        let used = self.depth().max(other.depth());
        self.blocks[..used].copy_from_slice(&other.blocks[..used]);
        (self.line, self.closing, self.depth) = (other.line, other.closing, other.depth);
        (self.brackets, self.width, self.silent) = (other.brackets, other.width, other.silent);
    }

    /// The whole state, in few words.
    #[inline]
    pub(crate) fn pack(&self) -> impl Iterator<Item = u64> {
        // The bits of the blocks past the first 64 share a word with the small fields.
        let small = u32::from_le_bytes([self.line as u8, self.closing, self.depth, 0]);
        let head = ((self.silent >> 64) as u64) << 24 | u64::from(small);
        let fixed = [head, self.silent as u64, self.brackets as u64, self.width.word()];
        fixed.into_iter().chain(self.blocks[..self.depth()].iter().map(Width::word))
    }

    /// The inverse of [`pack`](Self::pack), on a state that is [`START`](Self::START).
    #[inline]
    pub(crate) fn unpack(&mut self, words: &mut impl Iterator<Item = u64>) {
        use Line::{Begun, Closing, Measured, Measuring, Misaligned, Opening, Settled, TooDeep};
        let [head, silent, brackets, width] = [(); 4].map(|()| words.next().unwrap_or(0));
        let [line, closing, depth, ..] = head.to_le_bytes();
        let lines = [Measuring, Measured, Opening, Misaligned, TooDeep, Closing, Settled, Begun];
        (self.line, self.closing, self.depth) = (lines[usize::from(line)], closing, depth);
        (self.brackets, self.width) = (brackets as isize, Width::from_word(width));
        self.silent = u128::from(head >> 24) << 64 | u128::from(silent);
        for (block, word) in self.blocks[..depth.into()].iter_mut().zip(words) {
            *block = Width::from_word(word);
        }
    }
}
