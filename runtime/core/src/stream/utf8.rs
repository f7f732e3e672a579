//! Checks UTF-8 without a branch on the text. Past ASCII, `str::from_utf8` is slower than lexing.
//!
//! A byte's row of the automaton is one word with a field of six bits for each state. A state is
//! the place of its field, so a step is a single shift.

use core::ops::RangeInclusive;

/// Every field that no transition sets leads here, and so does this state's own.
const FAILED: u64 = 0;
const WHOLE: u64 = 6;
const ONE_MORE: u64 = 12;
const TWO_MORE: u64 = 18;
const THREE_MORE: u64 = 24;
const AFTER_E0: u64 = 30;
const AFTER_ED: u64 = 36;
const AFTER_F0: u64 = 42;
const AFTER_F4: u64 = 48;

/// The well-formed sequences of the Unicode standard.
const TRANSITIONS: [(u64, RangeInclusive<usize>, u64); 16] = [
    (WHOLE, 0x00..=0x7F, WHOLE),
    (WHOLE, 0xC2..=0xDF, ONE_MORE),
    (WHOLE, 0xE0..=0xE0, AFTER_E0),
    (WHOLE, 0xE1..=0xEC, TWO_MORE),
    (WHOLE, 0xED..=0xED, AFTER_ED),
    (WHOLE, 0xEE..=0xEF, TWO_MORE),
    (WHOLE, 0xF0..=0xF0, AFTER_F0),
    (WHOLE, 0xF1..=0xF3, THREE_MORE),
    (WHOLE, 0xF4..=0xF4, AFTER_F4),
    (AFTER_E0, 0xA0..=0xBF, ONE_MORE),
    (AFTER_ED, 0x80..=0x9F, ONE_MORE),
    (AFTER_F0, 0x90..=0xBF, TWO_MORE),
    (AFTER_F4, 0x80..=0x8F, TWO_MORE),
    (THREE_MORE, 0x80..=0xBF, TWO_MORE),
    (TWO_MORE, 0x80..=0xBF, ONE_MORE),
    (ONE_MORE, 0x80..=0xBF, WHOLE),
];

static ROWS: [u64; 256] = {
    let (mut rows, mut index) = ([FAILED; 256], 0);
    while index < TRANSITIONS.len() {
        let (from, bytes, to) = &TRANSITIONS[index];
        let mut byte = *bytes.start();
        while byte <= *bytes.end() {
            rows[byte] |= *to << *from;
            byte += 1;
        }
        index += 1;
    }
    rows
};

/// ASCII is passed this many bytes at a time.
const BLOCK: usize = 64;

/// The length of the longest start of `bytes` that is UTF-8.
#[inline]
pub(super) fn valid_prefix(bytes: &[u8]) -> usize {
    // Cutting before a last character past ASCII lets the rest be checked in one fast pass.
    let tail =
        bytes.iter().rev().take(3).take_while(|byte| !byte.is_ascii()).position(|&b| b >= 0xC0);
    let body = bytes.len() - tail.map_or(0, |back| back + 1);
    // Unoptimized, the standard library's compiled loop is far ahead.
    let checked = if !cfg!(debug_assertions) && is_utf8(&bytes[..body]) { body } else { 0 };
    checked + core::str::from_utf8(&bytes[checked..]).map_or_else(|e| e.valid_up_to(), str::len)
}

fn is_utf8(bytes: &[u8]) -> bool {
    let steps = |state, bytes: &[u8]| {
        bytes.iter().fold(state, |state, &byte| ROWS[usize::from(byte)] >> (state % 64)) % 64
    };
    let blocks = bytes.chunks_exact(BLOCK);
    let pass = |state, block: &[u8]| {
        let is_ascii = block.iter().fold(0, |all, byte| all | byte) < 0x80;
        if state == WHOLE && is_ascii { WHOLE } else { steps(state, block) }
    };
    steps(blocks.clone().fold(WHOLE, pass), blocks.remainder()) == WHOLE
}

#[cfg(test)]
mod tests {
    #[test]
    fn agrees_with_the_standard_library() {
        let check = |bytes: &[u8]| {
            assert_eq!(super::is_utf8(bytes), core::str::from_utf8(bytes).is_ok(), "{bytes:X?}");
        };
        // Only a character's first two bytes have limits of their own.
        let later = [0x41, 0x80, 0xBF, 0xC2];
        for [first, second] in (0..=u16::MAX).map(u16::to_be_bytes) {
            for (third, fourth) in later.into_iter().flat_map(|third| later.map(|b| (third, b))) {
                (1..=4).for_each(|length| check(&[first, second, third, fourth][..length]));
            }
        }
        for (offset, length) in (56..72).flat_map(|offset| (1..=4).map(move |n| (offset, n))) {
            let mut bytes = [b'a'; 3 * super::BLOCK];
            bytes[offset..offset + length].copy_from_slice(&"😀".as_bytes()[..length]);
            check(&bytes);
            bytes[2 * super::BLOCK] = 0x80;
            check(&bytes);
        }
    }
}
