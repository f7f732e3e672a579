//! Runs a lexer into records, and sets restart points between them.

use alloc::vec::Vec;

use super::record::{LargeItem, Record};
use super::restart::{MOST_GIVEN_BACK, RestartPoint};
use super::slab::Slab;
use super::snapshots::Snapshots;
use crate::engine::doomed::DoomedSet;
use crate::lexer::capabilities::Equality;
use crate::lexer::modes::Modes;
use crate::lexer::reads::{CallbackReads, GAVE_BACK, READ_AHEAD, READ_BEHIND};
use crate::lexer::run::{self, Runner};
use crate::lexer::types::{Generated, Item, Lexer};
use crate::text::place::Place;

/// The fewest items from one restart point to the next.
pub(super) const SEGMENT: usize = 96;

/// A segment has so many more items for each word that the modes take at its end. A copy of a
/// deep stack then costs each item a quarter of a byte.
const ITEMS_PER_WORD: usize = 32;

/// What does not fit in records and restart points.
#[derive(Clone)]
pub(super) struct Store<T, X, E> {
    pub large: Slab<LargeItem<T, E>>,
    pub snapshots: Snapshots<X>,
}

/// What a filler made. The index of each point counts on from that of the first.
pub(super) struct Batch {
    pub records: Vec<Record>,
    pub points: Vec<RestartPoint>,
    /// Whether a callback went back, or to another text, so that spans may be out of order.
    pub is_out_of_order: bool,
}

pub(super) struct Filler<'a, 's, T: Generated<'s>> {
    pub lexer: Lexer<'s, T>,
    pub store: &'a mut Store<T, T::__Extras, T::__Error>,
    pub batch: Batch,
    reads: &'a CallbackReads,
    /// Whether a record is enough for a token that holds its slice, because the list keeps the text.
    pub has_text: bool,
}

/// Calls `work` with a filler whose lexer stands at `point`.
#[allow(unsafe_code)]
#[inline(always)]
pub(super) fn with_filler<'s, T: Generated<'s>, R>(
    mut lexer: Lexer<'s, T>,
    point: RestartPoint,
    store: &mut Store<T, T::__Extras, T::__Error>,
    work: impl for<'a> FnOnce(Filler<'a, 's, T>) -> R,
) -> R {
    let reads = &CallbackReads::default();
    if T::__GRAMMAR.borrows_nothing {
        // SAFETY: the lexer is dropped before `reads`, as `work` gives none back. No copy of it
        // outlasts it: callbacks are checked for any `'s`, and no type that they fill has that lifetime.
        lexer.reads = Some(unsafe { &*core::ptr::from_ref(reads) });
    }
    #[cfg(maxmunch_count)]
    crate::text::meter::take_furthest();
    let points = [RestartPoint { reads: 0, ..point }].into();
    let batch = Batch { records: Vec::new(), points, is_out_of_order: false };
    work(Filler { lexer, store, batch, reads, has_text: false })
}

impl<'s, T: Generated<'s>> Runner<'s, T> for Filler<'_, 's, T> {
    /// The record of the next item, or `None` at the end.
    type Output = Option<Record>;

    #[inline(always)]
    fn lexer(&mut self) -> &mut Lexer<'s, T> {
        &mut self.lexer
    }

    #[inline(always)]
    fn act(&mut self, action: u32) -> Option<Item<'s, T>> {
        let (Place { start, end, .. }, identity) = (&self.lexer.place, self.identity());
        let (start, end) = (*start, *end);
        let item = run::perform(&mut self.lexer, action);
        let place = &self.lexer.place;
        if T::__GRAMMAR.has_callbacks() && (place.start, self.identity()) != (start, identity) {
            // The callback moved or replaced the lexer, so its item may depend on anything.
            if self.identity() != identity || place.start < start {
                self.batch.is_out_of_order = true;
                self.has_text = false;
            }
            self.reads.add(READ_AHEAD | READ_BEHIND, 0);
        } else if run::calls_back::<T>(action)
            && place.error_kind.is_some()
            && (start == end || self.reads.bits() & GAVE_BACK != 0)
        {
            // A callback with an empty token can call `next` without moving the start. If that gave
            // an error, the callback has seen its span.
            self.reads.add(READ_BEHIND, 0);
        }
        item
    }

    #[inline(always)]
    fn emit(&mut self, item: Item<'s, T>) -> Option<Record> {
        let Place { start, end, .. } = self.lexer.place;
        Some(match item? {
            Ok(token) if Record::fits(token.__unit_action(), end - start) => {
                Record::simple(token.__unit_action(), start, end - start)
            }
            item => {
                let item = item.map_err(|error| T::__CAPABILITIES.with_span(error, 0..0));
                let length = (end - start) as u32;
                Record::large(self.store.large.insert(LargeItem { item, length }), start)
            }
        })
    }

    #[inline(always)]
    fn emit_simple(&mut self, action: u32) -> Option<Record> {
        let Place { start, end, .. } = self.lexer.place;
        let lacks_text = T::__GRAMMAR.has_slices() && !self.has_text && action > T::__GRAMMAR.skip;
        if lacks_text || !Record::fits(action, end - start) {
            return self.emit_large(action);
        }
        Some(Record::simple(action, start, end - start))
    }
}

impl<'s, T: Generated<'s>> Filler<'_, 's, T> {
    /// What a lexer shares with its copies, and with no other lexer whose items could differ.
    #[inline(always)]
    fn identity(&self) -> (*const [u8], usize, bool) {
        let Lexer { source, place, reads, .. } = &self.lexer;
        (source.as_ref(), core::ptr::from_ref(place.frame).addr(), reads.is_some())
    }

    #[cold]
    fn emit_large(&mut self, action: u32) -> Option<Record> {
        self.emit(Some(Ok(self.lexer.simple_token(action))))
    }

    /// The end of the latest item.
    #[inline(always)]
    pub fn offset(&self) -> usize {
        self.lexer.place.end
    }

    /// Adds items until a restart point is due, or until `should_stop` holds for the end of the
    /// latest. It returns `false` at the end of the text.
    #[allow(unsafe_code)]
    #[inline(always)]
    pub fn advance(&mut self, should_stop: impl Fn(usize) -> bool) -> bool {
        let wanted = SEGMENT.saturating_sub(self.segment_length()).max(SEGMENT / 4);
        let mut records = core::mem::take(&mut self.batch.records);
        records.reserve(wanted);
        // Unlike `push`, this saves each item the test for room and a store of the length.
        let (slots, mut count) = (&mut records.spare_capacity_mut()[..wanted], 0);
        let goes_on = loop {
            let Some(record) = run::next(self) else { break false };
            #[cfg(maxmunch_count)]
            self.check_lookahead();
            slots[count].write(record);
            count += 1;
            if count >= wanted || should_stop(self.offset()) {
                break true;
            }
        };
        // SAFETY: the first `count` spare slots have just been written.
        unsafe { records.set_len(records.len() + count) };
        self.batch.records = records;
        if let Some(point) = self.batch.points.last_mut() {
            point.reads |= self.reads.take_bits() & (READ_AHEAD | READ_BEHIND);
        }
        goes_on
    }

    /// Every edit rests on the bound of `restart::lookahead`, so tests check it wherever a point could stand.
    #[cfg(maxmunch_count)]
    fn check_lookahead(&self) {
        if self.can_restart_here() {
            let past = crate::text::meter::take_furthest().saturating_sub(self.offset());
            let reads = self.batch.points.iter().fold(self.reads.bits(), |all, it| all | it.reads);
            let is_within = past < super::restart::lookahead(T::__table());
            assert!(is_within || reads & READ_AHEAD != 0, "{past} bytes ahead");
        }
    }

    /// When room runs out, makes about as much as the whole text will need. Giving much of it back
    /// later would make the allocator return its pages, which the next list must fault in again.
    pub fn reserve_for_rest(&mut self) {
        let (done, length) = (self.offset(), self.lexer.source.as_ref().len());
        let records = &mut self.batch.records;
        if records.capacity() - records.len() < SEGMENT && !self.batch.is_out_of_order {
            let expected =
                (records.len() as u64 * (length - done) as u64 / (done as u64 + 1)) as usize;
            records.reserve_exact(expected.min(16 * records.len()) + records.len() / 16 + SEGMENT);
        }
    }

    /// The number of items since the latest restart point.
    fn segment_length(&self) -> usize {
        let points = &self.batch.points;
        self.batch.records.len()
            - points[points.len() - 1].index.wrapping_sub(points[0].index) as usize
    }

    /// Whether a restart point can stand here, because no scan so far has looked much further.
    pub fn can_restart_here(&self) -> bool {
        T::__GRAMMAR.borrows_nothing
            && !(self.batch.is_out_of_order || self.lexer.doomed.any())
            && self.reads.furthest() <= self.offset().saturating_add(MOST_GIVEN_BACK)
            && self.offset() < self.lexer.source.as_ref().len()
    }

    /// Sets a restart point here, if one is due and can stand. `equal` compares extras.
    pub fn add_point(&mut self, equal: Equality<T::__Extras>) -> Option<()> {
        let Lexer { modes, extras, source, .. } = &self.lexer;
        let is_due = self.segment_length() >= SEGMENT + ITEMS_PER_WORD * modes.words_for_depth();
        let clone = T::__CAPABILITIES.clone_extras.filter(|_| is_due && self.can_restart_here())?;
        let offset = self.offset();
        let distance = offset - self.batch.points.last()?.offset as usize;
        let spacing = source.as_ref().len() / (distance + 1);
        let snapshot = self.store.snapshots.add((modes, offset), extras, clone, equal, spacing)?;
        let index = self.batch.points[0].index.wrapping_add(self.batch.records.len() as u32);
        self.batch.points.push(RestartPoint { offset: offset as u32, index, snapshot, reads: 0 });
        Some(())
    }

    /// Removes the latest point if few items follow it, so that typing does not heap up points.
    pub fn join_short_segment(&mut self) {
        let is_short = self.segment_length() < SEGMENT / 2;
        if let (true, [.., before, latest]) = (is_short, &mut self.batch.points[..]) {
            before.reads |= latest.reads;
            self.store.snapshots.remove(latest.snapshot);
            self.batch.points.pop();
        }
    }
}
