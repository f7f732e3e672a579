//! Fills records from the bit masks of 64 bytes at a time.

use alloc::vec::Vec;

use super::{Filler, STRETCH};
use crate::engine::masks::{Found, Masks, OTHER, WINDOW, Window};
use crate::lexer::modes::Modes;
use crate::lexer::types::Generated;
use crate::text::Span;
use crate::tokens::record::Record;

/// More than the items that `advance` adds by masks.
pub(super) const MOST_WORDS: usize = 256;
const _: () = assert!(STRETCH + WINDOW < MOST_WORDS);

impl<'s, T: Generated<'s>> Filler<'_, 's, T> {
    /// Adds items a window at a time. It may stop amid blanks. `false` at the end.
    #[inline(always)]
    pub(super) fn by_masks(&mut self, masks: &Masks, until: usize, due: usize) -> bool {
        let (bytes, mut base) = (self.lexer.source.as_ref(), self.offset());
        self.candidates.count = 0;
        let goes_on = 'windows: loop {
            let is_wanted =
                base + WINDOW <= until && self.batch.records.len() < due && !self.batch.is_erratic;
            let Some(mut window) = masks.window(bytes, base, T::__classify).filter(|_| is_wanted)
            else {
                self.lexer.place.end = base;
                break true;
            };
            base += loop {
                let (action, span) = match add_units(
                    &mut window,
                    masks,
                    base,
                    &mut self.batch.records,
                    &mut self.candidates,
                ) {
                    Some(other) => other,
                    // One run fills the window.
                    None if window.rest() == 0 => (OTHER, 0..0),
                    None => break window.rest(),
                };
                self.lexer.place.start = base + span.start;
                self.lexer.place.end = base + if action == OTHER { span.start } else { span.end };
                self.found = action;
                let goes_on = self.step();
                if !goes_on || self.lexer.modes.entry() != 0 || self.batch.is_erratic {
                    break 'windows goes_on;
                } else if !window.resume(span.end, self.offset() - base) {
                    break self.offset() - base;
                }
            };
        };
        if let Some(keywords) = masks.keywords {
            for &index in &self.candidates.indices[..self.candidates.count] {
                let record = &mut self.batch.records[index as usize];
                let Span { start, end } = record.unit_span();
                *record = Record::unit(keywords.find(bytes, start, end), start, end - start);
            }
        }
        goes_on
    }
}

/// The indices of the records that may be keywords.
pub(super) struct Candidates {
    indices: [u32; MOST_WORDS],
    count: usize,
}

impl Candidates {
    pub const NONE: Self = Self { indices: [0; MOST_WORDS], count: 0 };
}

/// Adds the tokens of `window`, which lies at `base`, and gives the first that is more than a variant.
#[inline(always)]
#[allow(unsafe_code)]
fn add_units(
    window: &mut Window,
    masks: &Masks,
    base: usize,
    records: &mut Vec<Record>,
    candidates: &mut Candidates,
) -> Option<(u32, Span)> {
    records.reserve(WINDOW);
    let (mut count, target) = (records.len(), records.as_mut_ptr());
    let other = loop {
        match window.next(masks) {
            Some((Found::Unit(action, is_candidate), Span { start, end })) => {
                // SAFETY: there is room for `WINDOW` more records, and a window has fewer ends.
                unsafe { target.add(count).write(Record::unit(action, base + start, end - start)) };
                if masks.keywords.is_some() {
                    candidates.indices[candidates.count % MOST_WORDS] = count as u32;
                    candidates.count += is_candidate;
                }
                count += 1;
            }
            Some((Found::Action(action), span)) => break Some((action, span)),
            None => break None,
        }
    };
    // SAFETY: all records up to `count` were written.
    unsafe { records.set_len(count) };
    other
}
