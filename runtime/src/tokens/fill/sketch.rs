//! The kernel for AVX-512, where guesses are so cheap that a kilobyte of them is made ahead of need.
//! That *sketch* then tells at once where the next stop is.

use alloc::vec::Vec;

use super::avx512::{Avx512, Guesses, MOST_GUESSES};
use super::job::{Job, Next};
use crate::engine::masks::{OTHER, WINDOW};
use crate::text::Span;
use crate::tokens::record::Record;

/// So many guesses are copied at once, needed or not.
const BATCH: usize = 16;

pub(super) struct Sketch {
    processor: Avx512,
    covered: Span,
    made: Guesses,
}

impl Sketch {
    /// `None` if the processor lacks the instructions.
    #[inline]
    pub fn new() -> Option<Self> {
        Some(Self { processor: Avx512::detect()?, covered: 0..0, made: Guesses::NONE })
    }

    /// `draw` must call [`Self::draw`], in a function that knows the tables.
    #[inline(always)]
    pub fn add(
        &mut self,
        job: Job,
        records: &mut Vec<Record>,
        draw: impl FnOnce(&mut Self),
    ) -> Next {
        let Some(mut index) = self.index_from(job, draw) else { return Next::Scan(job.offset) };
        let first_byte = || job.bytes[self.guess(index).start as usize];
        if !job.classes.is_empty() && job.masks.is_against(first_byte(), job.previous) {
            return Next::Scan(job.offset);
        }
        loop {
            let batch = index % MOST_GUESSES..index % MOST_GUESSES + BATCH;
            let stops = self.made.stops[batch.clone()].try_into().map_or(1, u128::from_le_bytes);
            let count =
                (stops & u128::from_le_bytes([job.stopping; BATCH])).trailing_zeros() as usize / 8;
            records.extend_from_slice(&self.made.records[batch]);
            records.truncate(records.len() - (BATCH - count));
            index += count;
            if index == self.made.count || (count == BATCH && records.len() >= job.due) {
                return Next::Scan(self.guess(index - 1).unit_span().end);
            } else if count < BATCH {
                break;
            }
        }
        let guess = self.guess(index);
        match guess.action() == OTHER || self.made.stops[index % MOST_GUESSES] & job.stopping > 1 {
            true => Next::Scan(guess.start as usize),
            false => Next::Act(guess.action(), guess.unit_span()),
        }
    }

    #[inline(always)]
    fn guess(&self, index: usize) -> Record {
        self.made.records[index % MOST_GUESSES]
    }

    /// The index of the guess for the job's first token, if there is one.
    #[inline(always)]
    fn index_from(&mut self, job: Job, draw: impl FnOnce(&mut Self)) -> Option<usize> {
        if job.offset < self.covered.end {
            let after = self.made.after.get(job.offset.wrapping_sub(self.covered.start + 1))?;
            return Some(usize::from(*after)).filter(|&index| index > 0);
        } else if job.offset + WINDOW > job.bytes.len() {
            return None;
        }
        draw(self);
        (self.made.count > 0).then_some(0)
    }

    /// Covers the text from the job's offset.
    #[inline(always)]
    pub fn draw(&mut self, Job { masks, bytes, offset, first_stop, classes, .. }: Job) {
        self.processor.guess(&mut self.made, masks, (bytes, offset), first_stop);
        let last = self.made.count.checked_sub(1);
        self.covered = offset..last.map_or(0, |last| self.guess(last).unit_span().end);
        let Guesses { records, stops, suspects, suspect_count, .. } = &mut self.made;
        for index in suspects[..*suspect_count].iter().map(|&index| usize::from(index)) {
            // After a stop, and at the start, `add` asks again with the true class.
            let previous = records[index.saturating_sub(1)].action() as usize;
            let class = classes.len().checked_sub(1).map(|last| classes[previous.min(last)]);
            let span = records[index].unit_span();
            let action = masks.second_look(bytes, span.clone(), records[index].action(), class);
            records[index] = Record::unit(action, span.start, span.end - span.start);
            stops[index] = stops[index] & !1 | u8::from(action >= first_stop);
        }
    }
}
