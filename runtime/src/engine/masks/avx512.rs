//! The kernel for AVX-512: the guesses of a window are made side by side, with no branch.

#![allow(unsafe_code)]
#![allow(clippy::incompatible_msrv, reason = "the build script leaves this out before Rust 1.89")]

use core::arch::x86_64::*;
use core::mem::transmute;

use super::{IS_LONG, Masks, OTHER, Sketch, WINDOW};

/// A window gives at most so many guesses, whose actions fill one vector.
const LANES: usize = 32;

/// Each lane's own number.
const NUMBERS: [u8; WINDOW] = {
    let (mut numbers, mut lane) = ([0; WINDOW], 0);
    while lane < WINDOW {
        numbers[lane] = lane as u8;
        lane += 1;
    }
    numbers
};

/// `false` if the processor lacks the instructions.
#[inline]
pub(super) fn try_draw(sketch: &mut Sketch, masks: &Masks, bytes: &[u8], first_stop: u32) -> bool {
    let is_able = std::is_x86_feature_detected!("avx512vbmi2")
        && std::is_x86_feature_detected!("avx512vbmi")
        && std::is_x86_feature_detected!("avx512bw")
        && std::is_x86_feature_detected!("bmi1")
        && std::is_x86_feature_detected!("bmi2")
        && std::is_x86_feature_detected!("popcnt");
    if is_able {
        // SAFETY: the processor has each feature that `draw` enables.
        unsafe { draw(sketch, masks, bytes, first_stop) };
    }
    is_able
}

#[target_feature(enable = "avx512vbmi2,avx512vbmi,avx512bw,bmi1,bmi2,popcnt")]
fn draw(sketch: &mut Sketch, masks: &Masks, bytes: &[u8], first_stop: u32) {
    let all = |byte: u8| _mm512_set1_epi8(byte as i8);
    let of = |row: &[u8; 256], bytes| _mm512_permutex2var_epi8(load(row), bytes, load(&row[64..]));
    let widen = |bytes| _mm512_cvtepu8_epi16(_mm512_castsi512_si256(bytes));
    let (numbers, mut passed) = (load(&NUMBERS), 0);
    while let Some(window) = sketch.window(bytes, passed) {
        let text = _mm512_min_epu8(load(window), all(127));
        let kinds = of(masks.kinds, text);
        let kind = |bit| _mm512_test_epi8_mask(kinds, all(bit));
        let [starts, ends] = masks.edges([kind(1), kind(2), kind(4)]);
        let ends = _pdep_u64((1 << LANES) - 1, ends);
        let added = ends.count_ones();

        // From here on, a lane stands for a guess.
        let offsets = _mm512_maskz_compress_epi8(starts, numbers);
        let lengths = _mm512_sub_epi8(_mm512_maskz_compress_epi8(ends, numbers), offsets);
        let firsts = _mm512_maskz_compress_epi8(starts, text);
        let nexts = of(masks.as_next, _mm512_maskz_compress_epi8(ends, text));
        let nexts = _mm512_mask_add_epi8(
            nexts,
            _mm512_cmpgt_epu8_mask(lengths, all(1)),
            nexts,
            all(IS_LONG),
        );
        let doubts = _mm512_test_epi8_mask(of(masks.as_first, firsts), nexts) as u32;
        let half = |from: usize| {
            let [low, high] = [&masks.actions[from..], &masks.actions[from + 32..]];
            _mm512_permutex2var_epi16(load(low), widen(firsts), load(high))
        };
        let actions =
            _mm512_mask_mov_epi16(half(0), _mm512_test_epi8_mask(firsts, all(64)) as u32, half(64));
        let actions = _mm512_mask_mov_epi16(actions, doubts, _mm512_set1_epi16(OTHER as i16));

        let (count, base) = (sketch.count, sketch.covered.start + passed);
        write_guesses(
            &mut sketch.guesses[count..][..LANES],
            base,
            [widen(offsets), widen(lengths), actions],
        );
        let stops = _mm512_cmpge_epu16_mask(actions, _mm512_set1_epi16(first_stop as i16));
        let modal = of(masks.modal, firsts);
        store(&mut sketch.stops[count..], _mm512_mask_add_epi8(modal, stops.into(), modal, all(1)));
        let indices = _mm512_add_epi8(numbers, all(count as u8));
        let before =
            _mm512_maskz_expand_epi8(starts >> 1, _mm512_add_epi8(indices, all(starts as u8 & 1)));
        let after = _mm512_mask_expand_epi8(before, ends >> 1, _mm512_add_epi8(indices, all(1)));
        store(&mut sketch.after[passed..], after);
        if let Some([by_first, by_last]) = masks.suspects {
            let lasts = of(by_last, _mm512_maskz_compress_epi8(ends >> 1, text));
            let bits =
                _mm512_shuffle_epi8(_mm512_set1_epi64(0x8040_2010_0804_0201_u64 as i64), lengths);
            let alike = _mm512_test_epi8_mask(_mm512_and_si512(of(by_first, firsts), lasts), bits);
            let suspects = _bzhi_u64(alike & u64::from(!doubts), added);
            store(
                &mut sketch.suspects[sketch.suspect_count..],
                _mm512_maskz_compress_epi8(suspects, indices),
            );
            sketch.suspect_count += suspects.count_ones() as usize;
        }
        sketch.count += added as usize;
        match _pdep_u64(1 << added, starts).trailing_zeros() {
            // One run fills the window.
            0 => break,
            rest => passed += rest as usize,
        }
    }
}

/// Interleaves 32 offsets from `base`, lengths and actions, of 16 bits each.
#[inline]
#[target_feature(enable = "avx512bw")]
fn write_guesses(
    guesses: &mut [super::Guess],
    base: usize,
    [offsets, lengths, actions]: [__m512i; 3],
) {
    let lanes = _mm512_setr_epi64(0, 1, 2, 3, 4, 5, 6, 7);
    // The four words of a guess each name its lane, and the last one in the second vector.
    let sources = _mm512_or_si512(lanes, _mm512_slli_epi64::<32>(lanes));
    let sources = _mm512_or_si512(sources, _mm512_slli_epi64::<48>(lanes));
    for (eight, from) in guesses.chunks_exact_mut(8).zip([0, 8, 16, 24]) {
        let sources =
            _mm512_add_epi16(sources, _mm512_set1_epi64(32 << 48 | (from * 0x1_0001_0000_0001)));
        let starts = _mm512_maskz_permutexvar_epi16(0x1111_1111, sources, offsets);
        let rests = _mm512_maskz_permutex2var_epi16(0xCCCC_CCCC, lengths, sources, actions);
        let starts = _mm512_add_epi64(starts, _mm512_set1_epi64(base as i64));
        // SAFETY: any bits are eight guesses.
        let whole =
            unsafe { transmute::<__m512i, [super::Guess; 8]>(_mm512_or_si512(starts, rests)) };
        eight.copy_from_slice(&whole);
    }
}

/// The first 64 bytes of `numbers`.
#[inline(always)]
fn load<N: Into<u16>>(numbers: &[N]) -> __m512i {
    assert!(size_of_val(numbers) >= WINDOW);
    // SAFETY: there are so many bytes, which as parts of integers are initialized.
    unsafe { numbers.as_ptr().cast::<__m512i>().read_unaligned() }
}

#[inline(always)]
fn store(bytes: &mut [u8], vector: __m512i) {
    // SAFETY: any bits are bytes.
    bytes[..WINDOW].copy_from_slice(&unsafe { transmute::<__m512i, [u8; WINDOW]>(vector) });
}

#[cfg(test)]
mod tests {
    use std::boxed::Box;
    use std::vec::Vec;

    use super::super::{Masks, Sketch, portable};
    use crate::engine::run::Block;

    /// With any tables, up to where the shorter sketch ends.
    #[test]
    fn it_guesses_as_the_portable_kernel_does() {
        let mut seed = 1_u64;
        let mut random = move || {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (seed >> 40) as usize
        };
        fn row<N: Copy>(mut value: impl FnMut(u8) -> N) -> &'static [N; 256] {
            let values: [N; 128] = core::array::from_fn(|byte| value(byte as u8));
            Box::leak(Box::new(core::array::from_fn(|byte| values[byte.min(127)])))
        }
        let classify = |it: Block| [it.within(b'0', b'z'), it.is(b' '), it.within(b'0', b'9')];
        let kind = |it| {
            u8::from((b'0'..=b'z').contains(&it))
                | u8::from(it == b' ') << 1
                | u8::from(it.is_ascii_digit()) << 2
        };
        for round in 0..500 {
            let mut sparse = |mask: u8| row(|_| (random() & random()) as u8 & mask);
            let masks = Masks {
                modes: &[1, 3],
                kinds: row(kind),
                as_first: sparse(0xFF),
                as_next: sparse(0x7F),
                modal: sparse(0xFE),
                against: sparse(0),
                suspects: Some([sparse(0xFF), sparse(0xFF)]),
                actions: row(|_| (random() % 600) as u16),
                keywords: None,
                skips_blanks: round % 2 == 0,
            };
            let mut text = Vec::new();
            while text.len() < 400 {
                let byte = [b' ', b'1', b'a', random() as u8][random() % 4];
                text.extend(core::iter::repeat_n(
                    byte,
                    1 + random() % (1 + round % 9 * (round % 10)),
                ));
            }
            let [mut wide, mut narrow] = [Sketch::EMPTY; 2];
            [wide.covered, narrow.covered] = [3..3, 3..3];
            if !super::try_draw(&mut wide, &masks, &text, 300) {
                return;
            }
            portable::draw(&mut narrow, &masks, &text, 300, classify);
            // A run that fills a window ends a sketch, and the kernels' windows may differ.
            let count = wide.count.min(narrow.count);
            assert_eq!(wide.count == 0, narrow.count == 0);
            let facts = |sketch: &Sketch| {
                let suspects = &sketch.suspects[..sketch.suspect_count];
                let fact = |index: usize| {
                    let (guess, is_suspect) =
                        (sketch.guess(index), suspects.contains(&(index as u8)));
                    (guess, sketch.stops[index], sketch.after[guess.span().end - 4], is_suspect)
                };
                (0..count).map(fact).collect::<Vec<_>>()
            };
            assert_eq!(facts(&wide), facts(&narrow));
        }
    }
}
