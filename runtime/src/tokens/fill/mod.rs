//! Runs a lexer into records, and sets marks between them.

mod windows;

use alloc::vec::Vec;

use windows::{Candidates, MOST_WORDS};

use super::mark::{AS_AT_START, Mark, State};
use super::record::{Beside, Record};
use super::slab::Slab;
use crate::engine::STARVED;
use crate::engine::doomed::Words;
use crate::engine::hint::cold_path;
use crate::engine::masks::OTHER;
use crate::engine::walk::LONG_ROLLBACK;
use crate::lexer::carry::join;
use crate::lexer::generated::Generated;
use crate::lexer::modes::Modes;
use crate::lexer::{Lexer, scan};
use crate::text::frame::{AHEAD, BEHIND, Frame};
use crate::text::place::Place;

/// The items from one mark to the next, at least.
pub(super) const STRETCH: usize = 96;

/// What does not fit in records and marks.
#[derive(Clone)]
pub(super) struct Store<T, X, E> {
    pub beside: Slab<Beside<T, E>>,
    pub states: Slab<State<X>>,
}

/// What a filler made. Its marks count items from the first mark's index.
pub(super) struct Batch {
    pub records: Vec<Record>,
    pub marks: Vec<Mark>,
    /// Whether a callback went back, or to another text, so that spans may be out of order.
    pub is_erratic: bool,
}

pub(super) struct Filler<'a, 's, T: Generated<'s>> {
    lexer: Lexer<'s, T>,
    /// The text and the frame that the lexer started with.
    text: &'s T::__Source,
    frame: &'s Frame,
    pub store: &'a mut Store<T, T::__Extras, T::__Error>,
    pub batch: Batch,
    sets_marks: bool,
    /// The furthest end of a match that was cut shorter.
    horizon: usize,
    candidates: Candidates,
}

/// Calls `work` with a filler that starts at `mark`, with these extras.
#[allow(unsafe_code)]
pub(super) fn with_filler<'s, T: Generated<'s>, R>(
    (text, extras): (&'s T::__Source, T::__Extras),
    mark: Mark,
    store: &mut Store<T, T::__Extras, T::__Error>,
    sets_marks: bool,
    work: impl for<'a> FnOnce(Filler<'a, 's, T>) -> R,
) -> R {
    let mut lexer = Lexer::<T>::with_extras(text, extras);
    let own = Frame::noticing(lexer.place.frame.origin);
    let frame = match T::KEEPING.borrows_nothing {
        // SAFETY: the lexer is dropped before `own`, as `work` gives no filler back. No copy of it
        // outlasts it: callbacks are checked for any `'s`, and no type that they fill has that lifetime.
        true => unsafe { &*core::ptr::from_ref(&own) },
        false => lexer.place.frame,
    };
    lexer.place = Place::new(frame, frame.origin.max(mark.offset as usize));
    if let Some(state) = store.states.get(mark.state) {
        lexer.modes = Modes::from_entries(&state.modes);
    }
    let batch =
        Batch { records: Vec::new(), marks: [Mark { sight: 0, ..mark }].into(), is_erratic: false };
    let sets_marks = sets_marks && T::KEEPING.borrows_nothing;
    let candidates = Candidates::NONE;
    work(Filler { candidates, lexer, text, frame, store, batch, sets_marks, horizon: 0 })
}

impl<'s, T: Generated<'s>> Filler<'_, 's, T> {
    /// The end of the latest item.
    pub fn offset(&self) -> usize {
        self.lexer.place.end
    }

    /// Adds items, up to one that ends at `until` or later, or until a mark is due. `false` at the end.
    pub fn advance(&mut self, until: usize) -> bool {
        let due =
            self.batch.records.len() + STRETCH.saturating_sub(self.since_mark()).max(STRETCH / 4);
        let goes_on = loop {
            let masks = T::MASKS.filter(|_| self.lexer.modes.entry() == 0);
            if !(masks.is_none_or(|masks| self.by_masks(masks, until, due)) && self.step(OTHER)) {
                break false;
            } else if self.offset() >= until || self.batch.records.len() >= due {
                break true;
            }
        };
        if let Some(mark) = self.batch.marks.last_mut() {
            mark.sight |= self.frame.take_sight();
        }
        goes_on
    }

    /// When room runs out, makes about as much as the whole text will need. Giving much of it back
    /// later would make the allocator return its pages, which the next list must fault in again.
    pub fn reserve_for_rest(&mut self) {
        let (done, length) = (self.offset(), self.lexer.source.as_ref().len());
        let records = &mut self.batch.records;
        if records.capacity() - records.len() < MOST_WORDS && !self.batch.is_erratic {
            let expected =
                (records.len() as u64 * (length - done) as u64 / (done as u64 + 1)) as usize;
            records
                .reserve_exact(expected.min(16 * records.len()) + records.len() / 12 + MOST_WORDS);
        }
    }

    /// The number of items since the latest mark.
    pub fn since_mark(&self) -> usize {
        let marks = &self.batch.marks;
        self.batch.records.len()
            - marks[marks.len() - 1].index.wrapping_sub(marks[0].index) as usize
    }

    /// Whether a mark can stand here: no scan so far has looked much further.
    pub fn is_settled(&self) -> bool {
        !(self.batch.is_erratic || self.lexer.doomed.any())
            && self.horizon <= self.offset().saturating_add(LONG_ROLLBACK)
            && self.offset() < self.lexer.source.as_ref().len()
    }

    /// Whether the lexer has the modes and the extras of a mark's state.
    pub fn is_in(&self, state: u32) -> bool
    where
        T::__Extras: PartialEq,
    {
        self.store.states.get(state).map_or(self.is_as_at_start(), |state| {
            self.lexer.modes.entries().eq(state.modes.iter().copied())
                && self.lexer.extras == state.extras
        })
    }

    fn is_as_at_start(&self) -> bool {
        size_of::<T::__Extras>() == 0 && self.lexer.modes.entries().eq(T::Modes::INITIAL.entries())
    }

    /// Sets a mark here, if one is due and can stand.
    pub fn mark(&mut self) {
        let Some(copy) = T::KEEPING.copy_extras else { return };
        if self.sets_marks && self.since_mark() >= STRETCH && self.is_settled() {
            let state = if self.is_as_at_start() {
                AS_AT_START
            } else {
                let modes = self.lexer.modes.entries().collect();
                self.store.states.insert(State { modes, extras: copy(&self.lexer.extras) })
            };
            let index = self.batch.marks[0].index.wrapping_add(self.batch.records.len() as u32);
            self.batch.marks.push(Mark { offset: self.offset() as u32, index, state, sight: 0 });
        }
    }

    /// Takes back the latest mark if few items follow it, so that typing does not heap up marks.
    pub fn join_short_stretch(&mut self) {
        let is_short = self.since_mark() < STRETCH / 2;
        if let (true, [.., before, latest]) = (is_short, &mut self.batch.marks[..]) {
            before.sight |= latest.sight;
            self.store.states.remove(latest.state);
            self.batch.marks.pop();
        }
    }

    /// Adds one item, as `next` would give it. `found` is the action of a match that is in place
    /// already, or [`OTHER`]. `false` at the end.
    #[inline(always)]
    fn step(&mut self, mut found: u32) -> bool {
        let item = loop {
            let lexer = &mut self.lexer;
            if found == OTHER {
                found = scan::find(lexer, lexer.source.as_ref());
            }
            let match_end = lexer.place.end;
            let Some(action) = join(lexer, core::mem::replace(&mut found, OTHER)) else { continue };
            let Place { start, end, .. } = lexer.place;
            if !T::FALLBACKS.is_empty() {
                self.horizon = self.horizon.max(match_end);
            }
            if action < T::SKIP && Record::fits(action, end - start) {
                self.batch.records.push(Record::unit(action, start, end - start));
                return true;
            } else if T::SKIPS && action == T::SKIP {
                continue;
            } else if T::LAST_SLICE > T::SKIP && action > T::SKIP && action <= T::LAST_SLICE {
                let token = T::__slice(action, lexer.place.slice(lexer.source));
                self.add_beside(Ok(token));
                return true;
            }
            let item = if T::LAST_ACTION > T::LAST_SLICE
                && action > T::LAST_SLICE
                && action <= T::LAST_ACTION
            {
                T::__act(lexer, action)
            } else {
                cold_path();
                Some(rare_item(lexer, action))
            };
            if T::HAS_CALLBACKS {
                self.review(start, end);
            }
            match item {
                Some(Some(item)) => break item,
                Some(None) => return false,
                None => {}
            }
        };
        let Place { start, end, .. } = self.lexer.place;
        match item {
            Ok(token) if Record::fits(token.__unit_action(), end - start) => {
                self.batch.records.push(Record::unit(token.__unit_action(), start, end - start));
            }
            Ok(token) => self.add_beside(Ok(token)),
            Err(error) => self.add_beside(Err(T::KEEPING.placed(error, 0..0))),
        }
        true
    }

    #[inline(always)]
    fn add_beside(&mut self, item: Result<T, T::__Error>) {
        let Place { start, end, .. } = self.lexer.place;
        let slot = self.store.beside.insert(Beside { item, length: (end - start) as u32 });
        self.batch.records.push(Record::beside(slot, start));
    }

    /// Takes note of how a callback moved the span `start..end` of its match.
    #[inline(always)]
    fn review(&mut self, start: usize, end: usize) {
        let place = &self.lexer.place;
        let is_foreign =
            !core::ptr::eq(place.frame, self.frame) || !core::ptr::eq(self.lexer.source, self.text);
        if is_foreign || place.start != start || place.end != end {
            self.batch.is_erratic |= is_foreign || place.start < start;
            self.horizon = self.horizon.max(end);
            self.frame.notice(if place.start != start {
                AHEAD | BEHIND
            } else if place.end > end {
                AHEAD
            } else {
                0
            });
        }
    }
}

/// A very long token, an error, or what comes at the end.
#[inline(never)]
fn rare_item<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>, action: u32) -> scan::Item<'s, T> {
    match action {
        STARVED => scan::at_end(lexer),
        _ if action < T::SKIP => Some(Ok(T::__unit(action))),
        _ => scan::mismatch(lexer, action),
    }
}
