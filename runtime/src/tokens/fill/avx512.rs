//! Makes the guesses of a window side by side, with no branch.

#![allow(unsafe_code)]
#![allow(clippy::incompatible_msrv, reason = "the build script leaves this out before Rust 1.89")]

use core::arch::x86_64::*;
use core::mem::transmute;

use crate::engine::masks::{IS_LONG, Masks, OTHER, WINDOW};
use crate::engine::run::chunk;
use crate::tokens::record::Record;

/// More than the guesses that are made at once, whose indices are bytes.
pub(super) const MOST_GUESSES: usize = 256;

/// The most bytes that they cover.
const REACH: usize = 1_024;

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

/// Guesses in the order of the text, with only skipped blanks between them. The arrays have room for a
/// vector past the last.
pub(super) struct Guesses {
    pub count: usize,
    pub records: [Record; MOST_GUESSES + WINDOW],
    /// By guess: 1 if its action needs more than a record, with its `modal` bits. 1 after the last.
    pub stops: [u8; MOST_GUESSES + WINDOW],
    /// By byte covered: the index of the guess that comes next, or 0 if that is not known.
    pub after: [u8; REACH],
    pub suspect_count: usize,
    /// The indices of the guesses that need a second look.
    pub suspects: [u8; MOST_GUESSES + WINDOW],
}

impl Guesses {
    // SAFETY: it holds only integers.
    pub const NONE: Self = unsafe { core::mem::zeroed() };
}

/// Proof that the processor has the instructions.
#[derive(Clone, Copy)]
pub(super) struct Avx512(());

impl Avx512 {
    #[inline]
    pub fn detect() -> Option<Self> {
        let is_able = std::is_x86_feature_detected!("avx512vbmi2")
            && std::is_x86_feature_detected!("avx512vbmi")
            && std::is_x86_feature_detected!("avx512bw")
            && std::is_x86_feature_detected!("bmi1")
            && std::is_x86_feature_detected!("bmi2")
            && std::is_x86_feature_detected!("popcnt");
        is_able.then_some(Self(()))
    }

    /// Replaces `made` with guesses for the bytes from an offset.
    #[inline]
    pub fn guess(self, made: &mut Guesses, masks: &Masks, from: (&[u8], usize), first_stop: u32) {
        (made.count, made.suspect_count) = (0, 0);
        // SAFETY: `detect` found each feature that `guess` enables.
        unsafe { guess(made, masks, from, first_stop) };
        made.stops[made.count] = 1;
    }
}

#[target_feature(enable = "avx512vbmi2,avx512vbmi,avx512bw,bmi1,bmi2,popcnt")]
fn guess(made: &mut Guesses, masks: &Masks, (bytes, offset): (&[u8], usize), first_stop: u32) {
    let all = |byte: u8| _mm512_set1_epi8(byte as i8);
    let of = |row: &[u8; 256], bytes| _mm512_permutex2var_epi8(load(row), bytes, load(&row[64..]));
    let widen = |bytes| _mm512_cvtepu8_epi16(_mm512_castsi512_si256(bytes));
    let (numbers, mut passed) = (load(&NUMBERS), 0);
    while passed <= REACH - WINDOW && made.count < MOST_GUESSES - WINDOW {
        let Some(window) = chunk(bytes, offset + passed, WINDOW) else { break };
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

        let (count, base) = (made.count, offset + passed);
        write_guesses(
            &mut made.records[count..][..LANES],
            base,
            [widen(offsets), widen(lengths), actions],
        );
        let stops = _mm512_cmpge_epu16_mask(actions, _mm512_set1_epi16(first_stop as i16));
        let modal = of(masks.modal, firsts);
        store(&mut made.stops[count..], _mm512_mask_add_epi8(modal, stops.into(), modal, all(1)));
        let indices = _mm512_add_epi8(numbers, all(count as u8));
        let before =
            _mm512_maskz_expand_epi8(starts >> 1, _mm512_add_epi8(indices, all(starts as u8 & 1)));
        let after = _mm512_mask_expand_epi8(before, ends >> 1, _mm512_add_epi8(indices, all(1)));
        store(&mut made.after[passed..], after);
        if let Some([by_first, by_last]) = masks.suspects {
            let lasts = of(by_last, _mm512_maskz_compress_epi8(ends >> 1, text));
            let bits =
                _mm512_shuffle_epi8(_mm512_set1_epi64(0x8040_2010_0804_0201_u64 as i64), lengths);
            let alike = _mm512_test_epi8_mask(_mm512_and_si512(of(by_first, firsts), lasts), bits);
            let suspects = _bzhi_u64(alike & u64::from(!doubts), added);
            store(
                &mut made.suspects[made.suspect_count..],
                _mm512_maskz_compress_epi8(suspects, indices),
            );
            made.suspect_count += suspects.count_ones() as usize;
        }
        made.count += added as usize;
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
fn write_guesses(guesses: &mut [Record], base: usize, [offsets, lengths, actions]: [__m512i; 3]) {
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
        // SAFETY: any bits are eight records.
        let whole = unsafe { transmute::<__m512i, [Record; 8]>(_mm512_or_si512(starts, rests)) };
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
