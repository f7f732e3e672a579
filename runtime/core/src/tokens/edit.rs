//! Lexes again after an edit: each segment that it can affect, until the lexer reaches an old restart
//! point in the state that it had there before.

use core::ops::Range;

use super::error::{Cause, TokensError};
use super::fill::{Batch, SEGMENT, with_filler};
use super::list::{Storable, Tokens, checked_length};
use super::record::{LargeItem, Record};
use super::restart::{LOOKBEHIND, RestartPoint, lookahead};
use super::slab::Slab;
use crate::lexer::reads::{READ_AHEAD, READ_BEHIND};
use crate::lexer::stored::Stored;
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
        if T::__GRAMMAR.has_slices() {
            self.store_slices();
        }
        let shift = length.wrapping_sub(core::mem::replace(&mut self.text_length, length));
        // Should a callback panic, the next edit starts afresh.
        let mut change = match core::mem::replace(&mut self.is_out_of_order, true) {
            true => self.clear(),
            false => self.move_items(&removed, shift),
        };
        let edited = self.move_points(&removed, shift, lookahead(T::__table()));

        // Each segment counts lines on from the location that the one before has reached.
        let (mut is_out_of_order, mut known) = (false, None);
        let mut next = if self.wide_readers > 0 { 0 } else { edited };
        let edited_offset = self.points.get(edited).map_or(0, |point| point.offset);
        while let Some(point) = self.points.get(next) {
            let is_affected = match point.offset.cmp(&edited_offset) {
                core::cmp::Ordering::Less => point.reads & READ_AHEAD != 0,
                core::cmp::Ordering::Equal => true,
                core::cmp::Ordering::Greater if self.wide_readers == 0 => break,
                core::cmp::Ordering::Greater => point.reads & READ_BEHIND != 0,
            };
            if !is_affected {
                next += 1;
                continue;
            }
            let (points, batch) = self.lex_again(text, next, &mut known);
            next = points.start + batch.points.len();
            is_out_of_order |= batch.is_out_of_order;
            self.splice(points, &batch, &mut change);
        }
        self.is_out_of_order = is_out_of_order;
        change.new_count = self.len();
        change.tail = change.tail.min(change.old_count.min(change.new_count) - change.head);
        Ok(change)
    }

    /// Stores whole each token that holds a slice. After the edit, its span would not fit the kept text.
    fn store_slices(&mut self) {
        for index in 0..self.len() {
            let is_slice =
                |record: &Record| record.slot().is_none() && record.action() > T::__GRAMMAR.skip;
            let Some(record) = self.records.get(index).filter(is_slice) else { continue };
            let (item, span) = (Ok(self.recorded_token(record)), record.simple_span());
            let slot = self.store.large.insert(LargeItem { item, length: span.len() as u32 });
            self.records.replace(index..index + 1, &[Record::large(slot, span.start)]);
        }
    }

    fn first_point(&self) -> RestartPoint {
        self.points.get(0).unwrap_or_default()
    }

    /// Checks that the edit fits both texts, and returns the length of the new one.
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
        let start = self.first_point().offset as usize;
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
        self.forget_points(1..self.points.len());
        self.points = Gapped::new([RestartPoint { reads: 0, ..self.first_point() }].into());
        self.store.large = Slab::new();
        self.wide_readers = 0;
        Change { head: 0, tail: 0, old_count, new_count: 0 }
    }

    /// Shifts the items after `edited`, and gives those in it as changed.
    fn move_items(&mut self, edited: &Span, shift: u32) -> Change {
        let after = self.records.partition_point(|record| record.start() < edited.end);
        let overlaps = |index: usize| self.span(index).end > edited.start;
        let head = (0..after).rev().take_while(|&index| overlaps(index)).last().unwrap_or(after);
        self.records.shift_from(after, Record::moved_by(shift));
        Change { head, tail: self.len() - after, old_count: self.len(), new_count: 0 }
    }

    /// Drops the restart points that the edit can affect, and shifts later ones. It returns the
    /// point whose segment holds the edit.
    fn move_points(&mut self, edited: &Span, shift: u32, lookahead: usize) -> usize {
        let is_before =
            |point: RestartPoint| (point.offset as usize).saturating_add(lookahead) <= edited.start;
        let start = self.points.partition_point(is_before).max(1);
        let is_near =
            |point: RestartPoint| (point.offset as usize) < edited.end.saturating_add(LOOKBEHIND);
        let end =
            (start..).find(|&index| !self.points.get(index).is_some_and(is_near)).unwrap_or(start);
        self.forget_points(start..end);
        self.points.replace(start..end, &[]);
        self.points.shift_from(start, RestartPoint { offset: shift, ..RestartPoint::default() });
        start - 1
    }

    fn forget_points(&mut self, range: Range<usize>) {
        for point in range.filter_map(|index| self.points.get(index)) {
            self.wide_readers -= usize::from(point.reads != 0);
            self.store.snapshots.remove(point.snapshot);
        }
    }

    /// Lexes from the restart point `affected` until the lexer's state equals that of a later one.
    /// It returns the range of points that the batch replaces.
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
        // If the texts differ elsewhere too, a point may now lie inside a character.
        let mut points =
            (0..=affected).rev().filter_map(|index| Some((index, self.points.get(index)?)));
        let (first, point) =
            points.find(|it| text.can_cut_at(it.1.offset as usize)).unwrap_or_default();
        let lexer = self.start.resume::<T>(text, (point, *known), &self.store.snapshots);
        let (old, mut next) = (&self.points, affected + 1);
        let batch = with_filler(lexer, point, &mut self.store, |mut filler| {
            filler.batch.records.reserve(4 * SEGMENT);
            let offset_of = |index| old.get(index).map_or(usize::MAX, |it| it.offset as usize);
            let mut target = offset_of(next);
            while filler.advance(|offset| offset >= target) {
                while target < filler.offset() {
                    target = offset_of(next + 1);
                    next += 1;
                }
                let Lexer { modes, extras, place, .. } = &filler.lexer;
                let here = old
                    .get(next)
                    .filter(|it| it.offset as usize == place.end && filler.can_restart_here());
                if here.is_some_and(|point| {
                    filler.store.snapshots.equals(point.snapshot, modes, place.end, extras)
                }) {
                    *known = place.known();
                    filler.join_short_segment();
                    return filler.batch;
                }
                filler.add_point(Some(PartialEq::eq));
            }
            next = old.len();
            self.last_extras = filler.lexer.extras;
            filler.batch
        });
        (first..next, batch)
    }

    /// Puts `batch` in place of the segments of `points`, and widens `change` by what differs.
    fn splice(&mut self, points: Range<usize>, batch: &Batch, change: &mut Change) {
        let index_at =
            |point| self.points.get(point).map_or(self.len(), |point| point.index as usize);
        let (old, new) = (index_at(points.start)..index_at(points.end), &batch.records[..]);
        let is_alike = |&(old, &new): &(usize, &Record)| {
            self.records.get(old).is_some_and(|old| self.are_alike(old, new))
        };
        let head = old.clone().zip(new).take_while(is_alike).count();
        if head < old.len().max(new.len()) {
            let tail = old.clone().rev().zip(new[head..].iter().rev()).take_while(is_alike).count();
            change.head = change.head.min(old.start + head);
            change.tail = change.tail.min(self.len() - old.end + tail);
        }
        if self.store.large.len() > 0 {
            for slot in old.clone().filter_map(|index| self.records.get(index)?.slot()) {
                self.store.large.remove(slot);
            }
        }
        let growth = new.len().wrapping_sub(old.len()) as u32;
        self.records.replace(old, new);

        // The batch's first point has taken over the snapshot of the old one.
        self.wide_readers -=
            self.points.get(points.start).map_or(0, |point| usize::from(point.reads != 0));
        self.forget_points(points.start + 1..points.end);
        self.wide_readers += batch.points.iter().filter(|point| point.reads != 0).count();
        self.points.replace(points.clone(), &batch.points);
        if growth != 0 {
            self.points.shift_from(
                points.start + batch.points.len(),
                RestartPoint { index: growth, ..RestartPoint::default() },
            );
        }
    }

    #[inline(always)]
    fn are_alike(&self, old: Record, new: Record) -> bool {
        let kept = |record: Record| self.store.large.get(record.slot()?);
        match (kept(old), kept(new)) {
            (Some(left), Some(right)) => {
                (old.start(), left.length) == (new.start(), right.length)
                    && self.capabilities.are_equal(&left.item, &right.item)
            }
            _ => old == new,
        }
    }
}
