//! Lexes again after an edit: each stretch that it can affect, until the lexer is back in step.

use core::ops::Range;

use super::error::{Cause, TokensError};
use super::fill::{Batch, STRETCH, with_filler};
use super::list::{Storable, Tokens, checked_length};
use super::mark::{LOOKBEHIND, Mark, lookahead};
use super::record::{Beside, Record};
use super::slab::Slab;
use crate::lexer::keeping::Stored;
use crate::lexer::sight::{AHEAD, BEHIND};
use crate::lexer::types::Lexer;
use crate::text::Span;
use crate::text::gapped::Gapped;
use crate::text::place::Known;
use crate::text::source::Sealed;

/// The items that an [edit](Tokens::edit) replaced: all that overlap it, and all that differ.
/// Those before are as they were, and those after have only moved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    /// How many items are alike at the start and at the end.
    head: usize,
    tail: usize,
    old_count: usize,
    new_count: usize,
}

impl Change {
    /// Their indices before the edit.
    pub fn removed(&self) -> Range<usize> {
        self.head..self.old_count - self.tail
    }

    /// The indices of what stands in their place now.
    pub fn inserted(&self) -> Range<usize> {
        self.head..self.new_count - self.tail
    }
}

impl<T: Stored> Tokens<T> {
    /// Brings the tokens up to date with `text`, in which `inserted` bytes stand where the bytes
    /// `removed` of the old text were.
    ///
    /// Callbacks near the edit run again, and so do those that looked beyond their token: at the
    /// `remainder`, the `source`, a `span` or a `location`. An enum that borrows from the text is
    /// lexed afresh.
    ///
    /// # Errors
    ///
    /// If the edit does not fit the two texts, lies before the [start](Self::from_lexer), or `text` has
    /// 4 GiB or more. Nothing changes then. That the other bytes are the same is not checked.
    pub fn edit<'s>(
        &mut self,
        text: &'s T::Source,
        removed: Span,
        inserted: usize,
    ) -> Result<Change, TokensError>
    where
        T: Storable<'s>,
        T::Extras: Clone + PartialEq,
    {
        let length = self.check(text, &removed, inserted).map_err(TokensError)?;
        if T::__LAST_SLICE > T::__SKIP {
            self.store_slices();
        }
        let shift = length.wrapping_sub(core::mem::replace(&mut self.text_length, length));
        // Should a callback panic, the next edit starts afresh.
        let mut change = match core::mem::replace(&mut self.is_erratic, true) {
            true => self.clear(),
            false => self.move_items(&removed, shift),
        };
        let edited = self.move_marks(&removed, shift, lookahead(T::__table()));

        // Each stretch counts lines on from the one before.
        let (mut is_erratic, mut known) = (false, None);
        let mut next = if self.far_sighted > 0 { 0 } else { edited };
        let edited_offset = self.marks.get(edited).map_or(0, |mark| mark.offset);
        while let Some(mark) = self.marks.get(next) {
            let is_affected = match mark.offset.cmp(&edited_offset) {
                core::cmp::Ordering::Less => mark.sight & AHEAD != 0,
                core::cmp::Ordering::Equal => true,
                core::cmp::Ordering::Greater if self.far_sighted == 0 => break,
                core::cmp::Ordering::Greater => mark.sight & BEHIND != 0,
            };
            if !is_affected {
                next += 1;
                continue;
            }
            let (marks, batch) = self.lex_again(text, next, &mut known);
            next = marks.start + batch.marks.len();
            is_erratic |= batch.is_erratic;
            self.splice(marks, &batch, &mut change);
        }
        self.is_erratic = is_erratic;
        change.new_count = self.len();
        change.tail = change.tail.min(change.old_count.min(change.new_count) - change.head);
        Ok(change)
    }

    /// Puts the tokens that hold a slice beside their records, which are about to leave their text.
    fn store_slices(&mut self) {
        for index in 0..self.len() {
            let is_slice = |record: &Record| record.slot().is_none() && record.action() > T::__SKIP;
            let Some(record) = self.records.get(index).filter(is_slice) else { continue };
            let (item, span) = (Ok(self.recorded_token(record)), record.unit_span());
            let slot = self.store.beside.insert(Beside { item, length: span.len() as u32 });
            self.records.replace(index..index + 1, &[Record::beside(slot, span.start)]);
        }
    }

    fn first_mark(&self) -> Mark {
        self.marks.get(0).unwrap_or_default()
    }

    /// Gives the length of the new text.
    fn check(
        &self,
        text: &(impl Sealed + AsRef<[u8]> + ?Sized),
        removed: &Span,
        inserted: usize,
    ) -> Result<u32, Cause> {
        let (length, actual) = (self.text_length as usize, text.as_ref().len());
        if removed.start > removed.end || removed.end > length {
            return Err(Cause::Outside { removed: removed.clone(), length });
        }
        let start = self.first_mark().offset as usize;
        if removed.start < start {
            return Err(Cause::BeforeStart { offset: removed.start, start });
        }
        let expected = (length - removed.len()) as u128 + inserted as u128;
        if expected != actual as u128 {
            return Err(Cause::Length { expected, actual });
        }
        match [start, removed.start, removed.start + inserted]
            .into_iter()
            .find(|&end| !text.can_cut_at(end))
        {
            Some(offset) => Err(Cause::InsideCharacter { offset, text: "new" }),
            None if self.start.extras.is_none() => Err(Cause::ExtrasNotKept),
            None => checked_length(actual),
        }
    }

    /// Drops all items, and gives them as changed.
    fn clear(&mut self) -> Change {
        let old_count = self.len();
        self.records = Gapped::new([].into());
        self.forget_marks(1..self.marks.len());
        self.marks = Gapped::new([Mark { sight: 0, ..self.first_mark() }].into());
        self.store.beside = Slab::new();
        self.far_sighted = 0;
        Change { head: 0, tail: 0, old_count, new_count: 0 }
    }

    /// Shifts the items after `zone`, and gives those in it as changed.
    fn move_items(&mut self, zone: &Span, shift: u32) -> Change {
        let after = self.records.partition_point(|record| (record.start as usize) < zone.end);
        let reaches_zone = |index: usize| self.span(index).end > zone.start;
        let head =
            (0..after).rev().take_while(|&index| reaches_zone(index)).last().unwrap_or(after);
        self.records.shift_from(after, Record::moved_by(shift));
        Change { head, tail: self.len() - after, old_count: self.len(), new_count: 0 }
    }

    /// Drops the marks that `zone` can affect, and shifts later ones. Gives the one whose stretch holds it.
    fn move_marks(&mut self, zone: &Span, shift: u32, lookahead: usize) -> usize {
        let is_before = |mark: Mark| (mark.offset as usize).saturating_add(lookahead) <= zone.start;
        let start = self.marks.partition_point(is_before).max(1);
        let is_near = |mark: Mark| (mark.offset as usize) < zone.end.saturating_add(LOOKBEHIND);
        let end =
            (start..).find(|&index| !self.marks.get(index).is_some_and(is_near)).unwrap_or(start);
        self.forget_marks(start..end);
        self.marks.replace(start..end, &[]);
        self.marks.shift_from(start, Mark { offset: shift, ..Mark::default() });
        start - 1
    }

    fn forget_marks(&mut self, range: Range<usize>) {
        for mark in range.filter_map(|index| self.marks.get(index)) {
            self.far_sighted -= usize::from(mark.sight != 0);
            self.store.states.remove(mark.state);
        }
    }

    /// Lexes from the mark `affected` until it is in step at a later one. Gives the marks that the
    /// batch replaces.
    fn lex_again<'s>(
        &mut self,
        text: &'s T::Source,
        affected: usize,
        known: &mut Known,
    ) -> (Range<usize>, Batch)
    where
        T: Storable<'s>,
        T::Extras: Clone + PartialEq,
    {
        // If the texts differ elsewhere too, a mark may now lie inside a character.
        let mut marks =
            (0..=affected).rev().filter_map(|index| Some((index, self.marks.get(index)?)));
        let (first, mark) =
            marks.find(|it| text.can_cut_at(it.1.offset as usize)).unwrap_or_default();
        let lexer = self.start.resume::<T>(text, (mark, *known), &self.store.states);
        let (old, mut next) = (&self.marks, affected + 1);
        let batch = with_filler(lexer, mark, &mut self.store, |mut filler| {
            filler.batch.records.reserve(4 * STRETCH);
            while filler.advance(old.get(next).map_or(usize::MAX, |mark| mark.offset as usize)) {
                while old.get(next).is_some_and(|mark| (mark.offset as usize) < filler.offset()) {
                    next += 1;
                }
                let Lexer { modes, extras, place, .. } = &filler.lexer;
                let here = old
                    .get(next)
                    .filter(|it| it.offset as usize == place.end && filler.is_settled());
                if here.is_some_and(|mark| {
                    filler.store.states.holds(mark.state, (modes, place.end), extras)
                }) {
                    *known = place.known();
                    filler.join_short_stretch();
                    return filler.batch;
                }
                filler.mark(Some(PartialEq::eq));
            }
            next = old.len();
            self.last_extras = filler.lexer.extras;
            filler.batch
        });
        (first..next, batch)
    }

    /// Puts `batch` in place of the stretches of `marks`, and widens `change` by what differs.
    fn splice(&mut self, marks: Range<usize>, batch: &Batch, change: &mut Change) {
        let index_at = |mark| self.marks.get(mark).map_or(self.len(), |mark| mark.index as usize);
        let (old, new) = (index_at(marks.start)..index_at(marks.end), &batch.records[..]);
        let is_alike = |&(old, &new): &(usize, &Record)| {
            self.records.get(old).is_some_and(|old| self.are_alike(old, new))
        };
        let head = old.clone().zip(new).take_while(is_alike).count();
        if head < old.len().max(new.len()) {
            let tail = old.clone().rev().zip(new[head..].iter().rev()).take_while(is_alike).count();
            change.head = change.head.min(old.start + head);
            change.tail = change.tail.min(self.len() - old.end + tail);
        }
        if self.store.beside.len() > 0 {
            for slot in old.clone().filter_map(|index| self.records.get(index)?.slot()) {
                self.store.beside.remove(slot);
            }
        }
        let growth = new.len().wrapping_sub(old.len()) as u32;
        self.records.replace(old, new);

        // The batch's first mark has taken over the state of the old one.
        self.far_sighted -=
            self.marks.get(marks.start).map_or(0, |mark| usize::from(mark.sight != 0));
        self.forget_marks(marks.start + 1..marks.end);
        self.far_sighted += batch.marks.iter().filter(|mark| mark.sight != 0).count();
        self.marks.replace(marks.clone(), &batch.marks);
        if growth != 0 {
            self.marks.shift_from(
                marks.start + batch.marks.len(),
                Mark { index: growth, ..Mark::default() },
            );
        }
    }

    #[inline(always)]
    fn are_alike(&self, old: Record, new: Record) -> bool {
        let kept = |record: Record| self.store.beside.get(record.slot()?);
        match (kept(old), kept(new)) {
            (Some(left), Some(right)) => {
                (old.start, left.length) == (new.start, right.length)
                    && self.keeping.are_equal(&left.item, &right.item)
            }
            _ => old == new,
        }
    }
}
