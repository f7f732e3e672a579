//! Runs a lexer into records, and sets marks between them.

#[cfg(maxmunch_avx512)]
mod avx512;
mod job;
#[cfg(maxmunch_avx512)]
mod sketch;
mod windows;

use alloc::vec::Vec;
use core::ops::ControlFlow::{self, Continue};

use job::{Job, Next};
#[cfg(maxmunch_avx512)]
use sketch::Sketch;
use windows::{MOST_ADDED, Windows};

use super::mark::{MOST_GIVEN_BACK, Mark};
use super::record::{Beside, Record};
use super::slab::Slab;
use super::states::States;
use crate::engine::NO_ACTION;
use crate::engine::doomed::Words;
use crate::engine::masks::{Masks, WINDOW};
use crate::lexer::keeping::Equality;
use crate::lexer::modes::Modes;
use crate::lexer::run::{self, Runner};
use crate::lexer::sight::{AHEAD, BEHIND, CUT, Sight};
use crate::lexer::types::{Generated, Item, Lexer};
use crate::text::place::Place;

/// The items from one mark to the next, at least.
pub(super) const STRETCH: usize = 96;
const _: () = assert!(STRETCH + WINDOW < MOST_ADDED);

/// Classifying so many bytes costs what one guess gains. A token that is scanned after all costs as much.
const BYTES_PER_GAIN: usize = 48;

/// Where guesses do not pay, they are tried again after at most so many stretches.
const LONGEST_PAUSE: usize = 31;

/// What does not fit in records and marks.
#[derive(Clone)]
pub(super) struct Store<T, X, E> {
    pub beside: Slab<Beside<T, E>>,
    pub states: States<X>,
}

#[allow(clippy::large_enum_variant, reason = "there is one, on the stack")]
enum Kernel {
    Portable(Windows),
    #[cfg(maxmunch_avx512)]
    Wide(Sketch),
}

impl Kernel {
    #[inline(always)]
    fn best() -> Self {
        #[cfg(maxmunch_avx512)]
        if let Some(sketch) = Sketch::new() {
            return Self::Wide(sketch);
        }
        Self::Portable(Windows::NONE)
    }
}

/// What a filler made. Its marks count items from the first mark's index.
pub(super) struct Batch {
    pub records: Vec<Record>,
    pub marks: Vec<Mark>,
    /// Whether a callback went back, or to another text, so that spans may be out of order.
    pub is_erratic: bool,
}

pub(super) struct Filler<'a, 's, T: Generated<'s>> {
    pub lexer: Lexer<'s, T>,
    pub store: &'a mut Store<T, T::__Extras, T::__Error>,
    pub batch: Batch,
    sight: &'a Sight,
    /// The action of a match that is in place already, or [`NO_ACTION`].
    found: u32,
    /// Whether a record is enough for a slice, because the list keeps the text.
    pub records_slices: bool,
    /// `None` if the grammar has no masks.
    kernel: Option<&'a mut Kernel>,
    /// For how many more calls of `advance` it is not used.
    pause: usize,
    last_pause: usize,
}

/// Calls `work` with a filler whose lexer stands at `mark`.
#[allow(unsafe_code)]
pub(super) fn with_filler<'s, T: Generated<'s>, R>(
    mut lexer: Lexer<'s, T>,
    mark: Mark,
    store: &mut Store<T, T::__Extras, T::__Error>,
    work: impl for<'a> FnOnce(Filler<'a, 's, T>) -> R,
) -> R {
    let sight = &Sight::default();
    if T::__KEEPING.borrows_nothing {
        // SAFETY: the lexer is dropped before `sight`, as `work` gives none back. No copy of it
        // outlasts it: callbacks are checked for any `'s`, and no type that they fill has that lifetime.
        lexer.sight = Some(unsafe { &*core::ptr::from_ref(sight) });
    }
    #[cfg(maxmunch_count)]
    crate::text::meter::take_furthest();
    let marks = [Mark { sight: 0, ..mark }].into();
    let batch = Batch { records: Vec::new(), marks, is_erratic: false };
    let mut kernel = T::__MASKS.map(|_| Kernel::best());
    let kernel = kernel.as_mut();
    work(Filler {
        lexer,
        store,
        batch,
        sight,
        found: NO_ACTION,
        records_slices: false,
        kernel,
        pause: 0,
        last_pause: 0,
    })
}

impl<'s, T: Generated<'s>> Runner<'s, T> for Filler<'_, 's, T> {
    /// `false` at the end.
    type Output = bool;

    #[inline(always)]
    fn lexer(&mut self) -> &mut Lexer<'s, T> {
        &mut self.lexer
    }

    #[inline(always)]
    fn find(&mut self) -> ControlFlow<bool, Option<u32>> {
        if T::__MASKS.is_some() && self.found != NO_ACTION {
            return Continue(Some(core::mem::replace(&mut self.found, NO_ACTION)));
        }
        Continue(Some(self.lexer.insert_or_find()))
    }

    #[inline(always)]
    fn guard(&mut self, action: u32) -> Option<Item<'s, T>> {
        let Place { start, end, .. } = self.lexer.place;
        let identity = self.identity();
        let item = run::perform(&mut self.lexer, action);
        if T::__HAS_CALLBACKS && (self.lexer.place.start, self.identity()) != (start, identity) {
            self.batch.is_erratic |= self.identity() != identity || self.lexer.place.start < start;
            self.sight.add(AHEAD | BEHIND, 0);
        } else if run::calls_back::<T>(action)
            && self.lexer.place.is_error()
            && (start == end || self.sight.bits() & CUT != 0)
        {
            // From an empty token, `next` may have given it an error at this start, with its span.
            self.sight.add(BEHIND, 0);
        }
        item
    }

    #[inline(always)]
    fn give(&mut self, item: Item<'s, T>) -> bool {
        let Place { start, end, .. } = self.lexer.place;
        let record = match item {
            None => return false,
            Some(Ok(token)) if Record::fits(token.__unit_action(), end - start) => {
                Record::unit(token.__unit_action(), start, end - start)
            }
            Some(item) => {
                let item = item.map_err(|error| T::__KEEPING.placed(error, 0..0));
                let length = (end - start) as u32;
                Record::beside(self.store.beside.insert(Beside { item, length }), start)
            }
        };
        self.batch.records.push(record);
        true
    }

    #[inline(always)]
    fn give_plain(&mut self, action: u32) -> bool {
        let Place { start, end, .. } = self.lexer.place;
        let has_text = self.records_slices && !self.batch.is_erratic;
        let needs_text = T::__LAST_SLICE > T::__SKIP && !has_text && action > T::__SKIP;
        if needs_text || !Record::fits(action, end - start) {
            return self.give_beside(action);
        }
        self.batch.records.push(Record::unit(action, start, end - start));
        true
    }
}

impl<'s, T: Generated<'s>> Filler<'_, 's, T> {
    /// What a lexer shares with its copies, and with no other whose items could differ.
    #[inline(always)]
    fn identity(&self) -> (*const [u8], usize, bool) {
        let Lexer { source, place, sight, .. } = &self.lexer;
        (source.as_ref(), core::ptr::from_ref(place.frame).addr(), sight.is_some())
    }

    #[cold]
    fn give_beside(&mut self, action: u32) -> bool {
        self.give(Some(Ok(self.lexer.plain_token(action))))
    }

    /// The end of the latest item.
    pub fn offset(&self) -> usize {
        self.lexer.place.end
    }

    /// Adds items, up to one that ends at `until` or later, or until a mark is due. `false` at the end.
    pub fn advance(&mut self, until: usize) -> bool {
        let due =
            self.batch.records.len() + STRETCH.saturating_sub(self.since_mark()).max(STRETCH / 4);
        let masks = T::__MASKS.filter(|_| self.pause == 0);
        let (bytes, items, offset) =
            (self.lexer.source.as_ref(), self.batch.records.len(), self.offset());
        let mut scans = 0;
        let goes_on = loop {
            if let Some(masks) = masks {
                self.add_guesses(masks, &bytes[..until.min(bytes.len())], due);
                scans += usize::from(self.found == NO_ACTION);
            }
            if !self.step() {
                break false;
            } else if self.offset() >= until || self.batch.records.len() >= due {
                break true;
            }
        };
        if let (Some(masks), Some(Kernel::Portable(windows))) = (masks, &mut self.kernel) {
            windows.finish(masks, bytes, &mut self.batch.records);
        }
        let cost = 2 * scans + self.offset().saturating_sub(offset) / BYTES_PER_GAIN;
        if masks.is_none() {
            self.pause = self.pause.saturating_sub(1);
        } else if cost > self.batch.records.len() - items {
            self.pause = self.last_pause;
            self.last_pause = LONGEST_PAUSE.min(2 * self.pause + 1);
        } else {
            self.last_pause = 0;
        }
        if let Some(mark) = self.batch.marks.last_mut() {
            mark.sight |= self.sight.take_bits() & (AHEAD | BEHIND);
        }
        goes_on
    }

    /// Adds the tokens that the masks find from here, and prepares the step that must follow.
    #[inline(always)]
    fn add_guesses(&mut self, masks: &Masks, bytes: &[u8], due: usize) {
        let Self { lexer, batch: Batch { records, is_erratic, .. }, kernel: Some(kernel), .. } =
            self
        else {
            return;
        };
        let stopping = masks.modes.get(lexer.modes.number()).copied().unwrap_or(0);
        if stopping == 0 || *is_erratic || lexer.insertion(false).is_some() {
            return;
        }
        let first_stop = if self.records_slices { T::__FIRST_CALL } else { T::__SKIP };
        let (offset, previous, count) = (lexer.place.end, lexer.modes.previous(), records.len());
        let job = Job {
            masks,
            bytes,
            offset,
            due,
            first_stop,
            stopping,
            classes: T::__PREVIOUS,
            previous,
        };
        let next = match kernel {
            Kernel::Portable(windows) => windows.add(job, records, T::__classify),
            #[cfg(maxmunch_avx512)]
            Kernel::Wide(sketch) => sketch.add(job, records, |sketch| draw::<T>(sketch, job)),
        };
        lexer.pass_actions(records.iter().skip(count).map(|record| record.action()));
        match next {
            Next::Scan(offset) => lexer.place.end = offset,
            Next::Act(action, span) => {
                (lexer.place.start, lexer.place.end) = (span.start, span.end);
                self.found = action;
            }
        }
    }

    /// Adds one item. `false` at the end.
    #[inline(always)]
    fn step(&mut self) -> bool {
        let goes_on = run::next(self);
        // Every edit rests on this, so it is checked wherever a mark could stand.
        #[cfg(maxmunch_count)]
        if self.is_settled() {
            let past = crate::text::meter::take_furthest().saturating_sub(self.offset());
            let looked_ahead = self.batch.marks.iter().any(|mark| mark.sight & AHEAD != 0);
            let is_excused = looked_ahead || self.sight.bits() & AHEAD != 0;
            assert!(
                past < super::mark::lookahead(T::__table()) || is_excused,
                "{past} bytes ahead"
            );
        }
        goes_on
    }

    /// When room runs out, makes about as much as the whole text will need. Giving much of it back
    /// later would make the allocator return its pages, which the next list must fault in again.
    pub fn reserve_for_rest(&mut self) {
        let (done, length) = (self.offset(), self.lexer.source.as_ref().len());
        let records = &mut self.batch.records;
        if records.capacity() - records.len() < MOST_ADDED && !self.batch.is_erratic {
            let expected =
                (records.len() as u64 * (length - done) as u64 / (done as u64 + 1)) as usize;
            records
                .reserve_exact(expected.min(16 * records.len()) + records.len() / 12 + MOST_ADDED);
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
        T::__KEEPING.borrows_nothing
            && !(self.batch.is_erratic || self.lexer.doomed.any())
            && self.sight.furthest() <= self.offset().saturating_add(MOST_GIVEN_BACK)
            && self.offset() < self.lexer.source.as_ref().len()
    }

    /// Sets a mark here, if one is due and can stand. `equal` compares extras.
    pub fn mark(&mut self, equal: Equality<T::__Extras>) -> Option<()> {
        let copy = T::__KEEPING
            .copy_extras
            .filter(|_| self.since_mark() >= STRETCH && self.is_settled())?;
        let distance = self.offset() - self.batch.marks.last()?.offset as usize;
        let spacing = self.lexer.source.as_ref().len() / (distance + 1);
        let state = self.store.states.add(
            (&self.lexer.modes, self.lexer.place.end),
            &self.lexer.extras,
            copy,
            equal,
            spacing,
        )?;
        let index = self.batch.marks[0].index.wrapping_add(self.batch.records.len() as u32);
        self.batch.marks.push(Mark { offset: self.offset() as u32, index, state, sight: 0 });
        Some(())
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
}

/// Out of the filler's loop, but with the grammar's tables as constants.
#[cfg(maxmunch_avx512)]
#[inline(never)]
fn draw<'s, T: Generated<'s>>(sketch: &mut Sketch, job: Job) {
    sketch.draw(Job { masks: T::__MASKS.unwrap_or(job.masks), classes: T::__PREVIOUS, ..job });
}
