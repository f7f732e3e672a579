//! The kernel for any processor: masks from blocks, and then one guess at a time, each when it is needed.

use alloc::vec::Vec;

use super::job::{Job, Next};
use crate::engine::masks::{IS_LONG, Masks, OTHER, WINDOW};
use crate::engine::run::{Block, Lanes, bits, chunk};
use crate::lexer::context::TRIVIA;
use crate::text::Span;
use crate::tokens::record::Record;

/// More than the records that are added between two calls of [`Windows::finish`].
pub(super) const MOST_ADDED: usize = 256;

pub(super) struct Windows {
    /// Where the latest window lies, and where its tokens start and end.
    base: usize,
    edges: [u64; 2],
    /// The indices of the records that may yet turn out to be keywords.
    suspects: [u32; MOST_ADDED],
    suspect_count: usize,
}

impl Windows {
    pub const NONE: Self =
        Self { base: 0, edges: [0; 2], suspects: [0; MOST_ADDED], suspect_count: 0 };

    /// `classify` tells the bytes of words, blanks and digits, as the row `kinds` does.
    #[inline(always)]
    pub fn add(
        &mut self,
        mut job: Job,
        records: &mut Vec<Record>,
        classify: impl Fn(Block) -> [Lanes; 3],
    ) -> Next {
        let (mut base, [mut starts, mut ends]) = (self.base, self.edges);
        let passed = job.offset.wrapping_sub(base);
        let mut is_current = passed < WINDOW && (starts | ends) >> passed & 1 == 1;
        if is_current {
            starts &= u64::MAX << passed;
            ends &= u64::MAX << passed << 1;
        } else {
            base = job.offset;
        }
        loop {
            let window = chunk(job.bytes, base, WINDOW).and_then(<[u8]>::first_chunk);
            let Some(window) = window.filter(|_| records.len() < job.due) else {
                return Next::Scan(base.max(job.offset));
            };
            if !core::mem::take(&mut is_current) {
                let kind = |kind: usize| bits(window, |block| classify(block)[kind]);
                [starts, ends] = job.masks.edges([kind(0), kind(1), kind(2)]);
                (self.base, self.edges) = (base, [starts, ends]);
            }
            if let Some(next) = self.add_window(&mut job, window, (&mut starts, ends), records) {
                return next;
            }
            match starts.trailing_zeros() {
                // One run fills the window.
                0 => return Next::Scan(base),
                rest => base += rest as usize,
            }
        }
    }

    /// `None` if all its tokens were added.
    #[inline(always)]
    #[allow(unsafe_code)]
    fn add_window(
        &mut self,
        job: &mut Job,
        window: &[u8; WINDOW],
        (starts, mut ends): (&mut u64, u64),
        records: &mut Vec<Record>,
    ) -> Option<Next> {
        let (masks, base, asks_previous) = (job.masks, self.base, !job.classes.is_empty());
        let can_wait = masks.are_keywords_units && !asks_previous;
        records.reserve(WINDOW);
        let (mut count, target, mut suspect_count) =
            (records.len(), records.as_mut_ptr(), self.suspect_count);
        let next = loop {
            if ends == 0 {
                break None;
            }
            let [start, end] = [*starts, ends].map(|bits| bits.trailing_zeros() as usize % WINDOW);
            *starts &= starts.wrapping_sub(1);
            ends &= ends - 1;
            let (first, length) = (usize::from(window[start]), end - start);
            let next =
                masks.as_next[usize::from(window[end])] | if length > 1 { IS_LONG } else { 0 };
            let modal = if masks.modes.len() > 1 { masks.modal[first] & job.stopping } else { 0 };
            if masks.as_first[first] & next | modal != 0 {
                break Some(Next::Scan(base + start));
            }
            let mut action = u32::from(masks.actions[first]);
            let is_suspect =
                masks.suspects.map_or(0, |[by_first, _]| by_first[first] >> (length % 8) & 1);
            if (!can_wait || action >= job.first_stop) && is_suspect == 1 {
                let class = asks_previous.then_some(job.previous);
                action = masks.second_look(job.bytes, base + start..base + end, action, class);
            }
            if action == OTHER {
                break Some(Next::Scan(base + start));
            } else if action >= job.first_stop {
                break Some(Next::Act(action, base + start..base + end));
            }
            // SAFETY: there is room for `WINDOW` more records, and a window has fewer ends.
            unsafe { target.add(count).write(Record::unit(action, base + start, length)) };
            if asks_previous {
                let class = job.classes[action as usize];
                job.previous = if class == TRIVIA { job.previous } else { class };
            } else if can_wait && masks.keywords.is_some() {
                self.suspects[suspect_count % MOST_ADDED] = count as u32;
                suspect_count += usize::from(is_suspect);
            }
            count += 1;
        };
        self.suspect_count = suspect_count;
        // SAFETY: all records up to `count` were written.
        unsafe { records.set_len(count) };
        next
    }

    /// Looks up the keywords that have waited, which costs no branch each.
    #[inline(always)]
    pub fn finish(&mut self, masks: &Masks, bytes: &[u8], records: &mut [Record]) {
        for &index in &self.suspects[..core::mem::take(&mut self.suspect_count)] {
            let record = &mut records[index as usize];
            let Span { start, end } = record.unit_span();
            let action = masks.second_look(bytes, start..end, record.action(), None);
            *record = Record::unit(action, start, end - start);
        }
    }
}
