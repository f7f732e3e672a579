//! The kernel for any processor: masks from blocks, then one guess at a time.

use super::{Guess, IS_LONG, MOST_GUESSES, Masks, OTHER, Sketch, WINDOW};
use crate::engine::run::{Block, Lanes, bits};

/// Guesses inside a comment are not cheap here, so a sketch ends with the window that has so many.
const ENOUGH: usize = 32;

#[inline(always)]
pub(super) fn draw(
    sketch: &mut Sketch,
    masks: &Masks,
    bytes: &[u8],
    first_stop: u32,
    classify: impl Fn(Block) -> [Lanes; 3],
) {
    let mut passed = 0;
    while let Some(window) = sketch.window(bytes, passed).filter(|_| sketch.count < ENOUGH) {
        let kind = |kind: usize| bits(window, |block| classify(block)[kind]);
        let [mut starts, mut ends] = masks.edges([kind(0), kind(1), kind(2)]);
        let (base, after) = (sketch.covered.start + passed, &mut sketch.after[passed..][..WINDOW]);
        let (mut count, mut suspect_count) = (sketch.count, sketch.suspect_count);
        after.fill(0);
        while ends != 0 {
            let [start, last] = [starts, ends >> 1].map(|it| it.trailing_zeros() as usize % WINDOW);
            starts &= starts.wrapping_sub(1);
            ends &= ends - 1;
            let (first, length) = (usize::from(window[start]), last + 1 - start);
            let next = masks.as_next[usize::from(window[(last + 1) % WINDOW])];
            let doubts = masks.as_first[first] & (next | if length > 1 { IS_LONG } else { 0 });
            // A mask, because the optimizer would make a branch of a choice.
            let other = u32::from(doubts != 0).wrapping_neg();
            let action = u32::from(masks.actions[first]) | OTHER & other;
            sketch.guesses[count % MOST_GUESSES] =
                Guess { start: (base + start) as u32, rest: action << 16 | length as u32 };
            sketch.stops[count % MOST_GUESSES] = u8::from(action >= first_stop)
                | if masks.modes.len() > 1 { masks.modal[first] } else { 0 };
            if let Some([by_first, by_last]) = masks.suspects {
                let lengths = by_first[first] & by_last[usize::from(window[last])];
                sketch.suspects[suspect_count % MOST_GUESSES] = count as u8;
                suspect_count += (u32::from(lengths) >> (length % 8) & 1 & !other) as usize;
            }
            count += 1;
            after[last] = count as u8;
        }
        (sketch.count, sketch.suspect_count) = (count, suspect_count);
        match starts.trailing_zeros() {
            // One run fills the window.
            0 => break,
            rest => passed += rest as usize,
        }
    }
}
