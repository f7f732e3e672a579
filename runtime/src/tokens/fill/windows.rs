//! Fills records from the bit masks of 64 bytes at a time.

use alloc::vec::Vec;

use crate::engine::masks::{Found, Masks, WINDOW, Window};
use crate::text::Span;
use crate::tokens::record::Record;

/// More than the items that `advance` adds by masks.
pub(super) const MOST_WORDS: usize = 256;

/// The indices of the records that may be keywords.
pub(super) struct Candidates {
    indices: [u32; MOST_WORDS],
    count: usize,
}

impl Candidates {
    pub const NONE: Self = Self { indices: [0; MOST_WORDS], count: 0 };

    /// Gives each its true action, and forgets it.
    #[inline(always)]
    pub fn look_up(&mut self, masks: &Masks, bytes: &[u8], records: &mut [Record]) {
        if let Some(keywords) = masks.keywords {
            for &index in &self.indices[..core::mem::take(&mut self.count)] {
                let record = &mut records[index as usize];
                let Span { start, end } = record.unit_span();
                *record = Record::unit(keywords.find(bytes, start, end), start, end - start);
            }
        }
    }
}

/// Adds the tokens of `window`, which lies at `base`, and gives the first that is more than a variant.
#[inline(always)]
#[allow(unsafe_code)]
pub(super) fn add_units(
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
