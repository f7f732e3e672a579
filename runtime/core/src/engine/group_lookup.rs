//! Finds a token's groups by table, where code for that would be large or an assertion decides.
//!
//! The module `groups` of the automata crate explains threads and tags. The macro's `group_table`
//! writes this format.

use super::classes::{Classes, char_width};
use super::column::Column;
use super::input::Input;
use super::table::SIDES;
use crate::text::Span;
use crate::text::frame::Ending;

/// The automaton for the groups of one pattern.
pub struct GroupTable {
    /// Whether symbols are characters, not bytes.
    pub is_text: bool,
    /// The class of each symbol.
    pub classes: Classes<'static>,
    /// Class 1 is `\w`, if an assertion asks for that past ASCII.
    pub words: Classes<'static>,
    /// By the sides behind and ahead: the class of what the assertions make of them.
    pub looks: Column<'static>,
    /// The width of a row.
    pub class_count: usize,
    /// By state and class: the next state.
    pub next: Column<'static>,
    /// By state and class: where its update starts, or 0 if the threads stay.
    pub steps: Column<'static>,
    /// By state: twice the start of the update that gives the result if the text ends there. The low
    /// bit is set if the state instead steps on a class of `looks`, and consumes no symbol.
    pub ends: Column<'static>,
    /// The updates, one after another. An update is a count of new threads and then, for each of
    /// them, the old thread that it copies, a count of tags, and the tags to set.
    pub updates: Column<'static>,
}

impl GroupTable {
    /// The offset of each of the `N` tags in `span`, or `usize::MAX`. At most `WIDTH` threads are
    /// open. `None` if an assertion needs more input.
    pub(crate) fn search<const N: usize, const WIDTH: usize>(
        &self,
        input: &Input,
        span: Span,
    ) -> Option<[usize; N]> {
        let [mut old, mut new] = [&mut [[usize::MAX; N]; WIDTH], &mut [[0; N]; WIDTH]];
        let (mut state, mut offset) = (0, span.start);
        loop {
            let end = self.ends.get(state);
            let (class, width) = match input.bytes.get(offset) {
                _ if end & 1 == 1 => (self.look(input, offset)?, 0),
                Some(0x80..) if offset < span.end && self.is_text => {
                    self.classes.of_char(input.bytes, offset)
                }
                Some(&byte) if offset < span.end => (self.classes.low.get(byte.into()), 1),
                _ => {
                    self.update(end >> 1, offset, old, new);
                    return Some(new[0]);
                }
            };
            let cell = state * self.class_count + class;
            if self.steps.get(cell) != 0 {
                self.update(self.steps.get(cell), offset, old, new);
                core::mem::swap(&mut old, &mut new);
            }
            state = self.next.get(cell);
            offset += width;
        }
    }

    fn update<const N: usize>(
        &self,
        start: usize,
        offset: usize,
        old: &[[usize; N]],
        new: &mut [[usize; N]],
    ) {
        let mut numbers = (start..).map(|index| self.updates.get(index));
        let mut number = || numbers.next().unwrap_or(0);
        for thread in &mut new[..number()] {
            *thread = old[number()];
            (0..number()).for_each(|_| thread[number()] = offset);
        }
    }

    #[inline]
    fn look(&self, input: &Input, offset: usize) -> Option<usize> {
        let bytes = input.bytes;
        let start = if offset > input.origin { input.char_start(offset - 1) } else { offset };
        let end = offset + bytes.get(offset).map_or(1, |&first| char_width(first));
        let row = SIDES * self.side(&bytes[start..offset]);
        let class = self.looks.get(row + self.side(&bytes[offset..end.min(bytes.len())]));
        let is_known = end <= bytes.len() || input.ending == Ending::Final;
        (is_known || (0..SIDES).all(|ahead| self.looks.get(row + ahead) == class)).then_some(class)
    }

    /// The number that the automata crate's `Side` has for one character, or for an empty slice.
    fn side(&self, character: &[u8]) -> usize {
        match character {
            [] => 0,
            [b'\n'] => 1,
            [b'\r'] => 2,
            [b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z'] => 3,
            _ if core::str::from_utf8(character).is_err() => 5,
            [_, _, ..] if self.words.of_char(character, 0).0 == 1 => 4,
            _ => 6,
        }
    }
}
