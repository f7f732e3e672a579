//! Runs a lexer into records, and sets marks between them.

use alloc::vec::Vec;

use super::mark::{AS_AT_START, Mark, State};
use super::record::{Beside, Record};
use super::slab::Slab;
use crate::engine::STARVED;
use crate::engine::doomed::Words;
use crate::engine::hint::cold_path;
use crate::engine::masks::{Masks, OTHER, WINDOW};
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
    let batch = Batch { records: Vec::new(), marks: [Mark { sight: 0, ..mark }].into(), is_erratic: false };
    let sets_marks = sets_marks && T::KEEPING.borrows_nothing;
    work(Filler { lexer, text, frame, store, batch, sets_marks, horizon: 0 })
}

impl<'s, T: Generated<'s>> Filler<'_, 's, T> {
    /// The end of the latest item.
    pub fn offset(&self) -> usize {
        self.lexer.place.end
    }

    /// Adds items, up to one that ends at `until` or later, or until a mark is due. `false` at the end.
    pub fn advance(&mut self, until: usize) -> bool {
        let due = self.batch.records.len() + STRETCH.saturating_sub(self.since_mark()).max(STRETCH / 4);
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

    /// The number of items since the latest mark.
    pub fn since_mark(&self) -> usize {
        let marks = &self.batch.marks;
        self.batch.records.len() - marks[marks.len() - 1].index.wrapping_sub(marks[0].index) as usize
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
            self.lexer.modes.entries().eq(state.modes.iter().copied()) && self.lexer.extras == state.extras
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

    /// Adds items a window at a time. It may stop amid blanks. `false` at the end.
    #[inline(always)]
    #[allow(unsafe_code)]
    fn by_masks(&mut self, masks: &Masks, until: usize, due: usize) -> bool {
        let (bytes, mut base) = (self.lexer.source.as_ref(), self.offset());
        while base + WINDOW <= until && self.batch.records.len() < due && !self.batch.is_erratic {
            let Some(mut window) = masks.window(bytes, base, T::__classify) else { break };
            let mut rest = 0;
            loop {
                let records = &mut self.batch.records;
                records.reserve(WINDOW);
                let (Some(spare), mut count) = (records.spare_capacity_mut().first_chunk_mut::<WINDOW>(), 0) else { break };
                let unusual = loop {
                    let Some((action, span)) = window.next(masks) else { break None };
                    if action >= T::SKIP {
                        break Some((action, span));
                    }
                    spare[count % WINDOW].write(Record::unit(action, base + span.start, span.len()));
                    count += 1;
                };
                // SAFETY: a window has fewer than `WINDOW` tokens, so the first `count` were written.
                unsafe { records.set_len(records.len() + count) };
                let (action, span) = match unusual {
                    // The hash leaves some keywords undecided.
                    Some((action, span)) => (if action > T::LAST_ACTION { OTHER } else { action }, span),
                    // One run fills the window.
                    None if window.rest() == 0 => (OTHER, 0..0),
                    None => {
                        rest = window.rest();
                        break;
                    }
                };
                self.lexer.place.start = base + span.start;
                self.lexer.place.end = base + if action == OTHER { span.start } else { span.end };
                if !self.step(action) {
                    return false;
                } else if self.lexer.modes.entry() != 0 || self.batch.is_erratic {
                    return true;
                }
                rest = self.offset() - base;
                if !window.resume(span.end, rest) {
                    break;
                }
            }
            base += rest;
        }
        self.lexer.place.end = base;
        true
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
                break Ok(T::__slice(action, lexer.place.slice(lexer.source)));
            }
            let item = if T::LAST_ACTION > T::LAST_SLICE && action > T::LAST_SLICE && action <= T::LAST_ACTION {
                T::__act(lexer, action)
            } else {
                cold_path();
                Some(rare_item(lexer, action))
            };
            self.review(start, end);
            match item {
                Some(Some(item)) => break item,
                Some(None) => return false,
                None => {}
            }
        };
        let Place { start, end, .. } = self.lexer.place;
        let action = item.as_ref().map_or(OTHER, T::__unit_action);
        let item = item.map_err(|error| T::KEEPING.placed(error, 0..0));
        self.batch.records.push(match Record::fits(action, end - start) {
            true => Record::unit(action, start, end - start),
            false => Record::beside(self.store.beside.insert(Beside { item, length: (end - start) as u32 }), start),
        });
        true
    }

    /// Takes note of how a callback moved the span `start..end` of its match.
    #[inline(always)]
    fn review(&mut self, start: usize, end: usize) {
        let place = &self.lexer.place;
        let is_foreign = !core::ptr::eq(place.frame, self.frame) || !core::ptr::eq(self.lexer.source, self.text);
        if is_foreign || place.start != start || place.end != end {
            self.batch.is_erratic |= is_foreign || place.start < start;
            self.horizon = self.horizon.max(end);
            self.frame.notice(if place.start != start { AHEAD | BEHIND } else if place.end > end { AHEAD } else { 0 });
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
