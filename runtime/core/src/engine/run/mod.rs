//! Runs of bytes on which a state loops, a block at a time.
//!
//! This pays even for short runs: the exit becomes arithmetic instead of a mispredicted branch.
//! x86-64 uses SSE2, AArch64 NEON, and WebAssembly `simd128` if that is turned on. Other targets use
//! words of 8 bytes, as does any with `--cfg maxmunch_swar`. So do the first two with the feature
//! `forbid_unsafe`, since their vector instructions are `unsafe`.

/// Makes the first file whose condition holds the module `block`.
macro_rules! block_module {
    ($last:literal) => {
        #[path = $last]
        mod block;
    };
    ($file:literal if $condition:meta, $($rest:tt)*) => {
        #[cfg($condition)]
        block_module!($file);
        #[cfg(not($condition))]
        block_module!($($rest)*);
    };
}

block_module! {
    "swar.rs" if maxmunch_swar,
    "simd128.rs" if all(target_arch = "wasm32", target_feature = "simd128"),
    "swar.rs" if feature = "forbid_unsafe",
    "sse2.rs" if all(target_arch = "x86_64", target_feature = "sse2"),
    "neon.rs" if all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    "swar.rs"
}

pub use block::{Block, ByteRange, Lanes};

use super::hint::cold_path;
use crate::text::meter::{examine, metered};

/// Unoptimized, blocks cost more than a plain loop. The cfg asks for them, to test them.
const USE_BLOCKS: bool = cfg!(any(not(debug_assertions), maxmunch_swar));

impl Block {
    /// The bytes from `low` to `high`, which must not be all 256.
    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Lanes {
        self.inside(&ByteRange::new(low, high))
    }
}

/// The end of the run from `offset` of bytes that have `bit` in `members`.
///
/// `stops` marks the other bytes in a block. A `LONG` run takes two blocks a step, so that its end
/// is less often mispredicted. Nothing outside `bytes` is read.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run<const LONG: bool>(
    bytes: &[u8],
    mut offset: usize,
    members: &[u8; 256],
    bit: u8,
    stops: impl Fn(Block) -> Lanes,
) -> usize {
    if USE_BLOCKS {
        let step = if LONG { 2 * Block::LEN } else { Block::LEN };
        // Most runs end in the first step. Outside the loop, it needs none of the loop's set-up.
        if let Some(first) = chunk(bytes, offset, step) {
            if let Some(lane) = first_stop::<LONG>(first, &stops) {
                return offset + lane;
            }
            offset += step;
            while let Some(next) = chunk(bytes, offset, step) {
                if let Some(lane) = first_stop::<LONG>(next, &stops) {
                    return offset + lane;
                }
                offset += step;
            }
        }
        cold_path();
    }
    let bytes = metered(bytes);
    while offset < bytes.len() && members[bytes[offset] as usize] & bit != 0 {
        offset += 1;
    }
    offset
}

/// The end of a run of at most 16 bytes, and the byte there, if `starts` holds for the one at `offset`.
///
/// It is `None` near the end of `bytes` too. This is for code that is copied to many places, and
/// leaves all else to [`run`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn short_run(
    bytes: &[u8],
    offset: usize,
    starts: impl Fn(u8) -> bool,
    stops: impl Fn(Block) -> Lanes,
) -> Option<(usize, u8)> {
    let chunk = if USE_BLOCKS { chunk(bytes, offset, 17)? } else { return None };
    if !starts(chunk[0]) {
        return None;
    }
    let length = 1 + first_stop::<{ Block::LEN < 16 }>(&chunk[1..], &stops)?;
    Some((offset + length, *chunk.get(length)?))
}

#[inline(always)]
fn first_stop<const LONG: bool>(chunk: &[u8], stops: &impl Fn(Block) -> Lanes) -> Option<usize> {
    let lanes = stops(Block::load(chunk, 0));
    if LONG { lanes.first_of_two(stops(Block::load(chunk, Block::LEN))) } else { lanes.first() }
}

/// The bytes that [`run_to`] passes at once. It reads one more.
pub(super) const RUN_TO_STEP: usize = 2 * Block::LEN;

/// Finds the next `first` from `offset`, or else the end of `bytes`.
///
/// With a `second`, it may pass any `first` that does not have that byte after it. A block comment
/// then stops at its `*/`, and not at every star.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_to(bytes: &[u8], mut offset: usize, first: u8, second: Option<u8>) -> usize {
    while let Some(chunk) = if USE_BLOCKS { chunk(bytes, offset, RUN_TO_STEP + 1) } else { None } {
        let lanes = |at| {
            let firsts = Block::load(chunk, at).is(first);
            second.map_or(firsts, |second| firsts.and(Block::load(chunk, at + 1).is(second)))
        };
        if let Some(lane) = lanes(0).first_of_two(lanes(Block::LEN)) {
            return offset + lane;
        }
        offset += RUN_TO_STEP;
    }
    let bytes = metered(bytes);
    while offset < bytes.len() && bytes[offset] != first {
        offset += 1;
    }
    offset
}

/// Finds the next `first` or `second` from `offset`, or else the end of `bytes`, which are mostly short.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find_either(bytes: &[u8], mut offset: usize, first: u8, second: u8) -> usize {
    let stop_in = |chunk: &[u8]| {
        let block = Block::load(chunk, 0);
        block.is(first).or(block.is(second)).first()
    };
    if USE_BLOCKS {
        while let Some(chunk) = chunk(bytes, offset, Block::LEN) {
            if let Some(lane) = stop_in(chunk) {
                return offset + lane;
            }
            offset += Block::LEN;
        }
        // Mostly there is none in the rest. A block that overlaps what was read can tell that at once.
        let mut padded = [0; Block::LEN];
        let last = match (bytes.len().checked_sub(Block::LEN), bytes.len()) {
            (Some(start), _) => &bytes[start..],
            (_, 8..) => spread::<8>(bytes, &mut padded),
            (_, 4..) => spread::<4>(bytes, &mut padded),
            _ => spread::<0>(bytes, &mut padded),
        };
        if bytes.len() >= 4 && stop_in(last).is_none() {
            return bytes.len();
        }
    }
    let found = bytes[offset..].iter().position(|&byte| byte == first || byte == second);
    found.map_or(bytes.len(), |index| offset + index)
}

/// Puts the first and the last `N` bytes into `block`, which has room for both.
#[inline(always)]
fn spread<'a, const N: usize>(bytes: &[u8], block: &'a mut [u8]) -> &'a [u8] {
    block[..N].copy_from_slice(&bytes[..N]);
    block[N..2 * N].copy_from_slice(&bytes[bytes.len() - N..]);
    block
}

/// Passes spaces, four at a time.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn indentation(bytes: &[u8], offset: usize) -> usize {
    let Some(mut rest) = bytes.get(offset..).filter(|_| USE_BLOCKS) else { return offset };
    while starts_with(rest, 0, b"    ") {
        rest = &rest[4..];
    }
    bytes.len() - rest.len()
}

/// Whether `literal` lies at `offset`. The compiler makes this a comparison of words.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn starts_with(bytes: &[u8], offset: usize, literal: &[u8]) -> bool {
    chunk(bytes, offset, literal.len()) == Some(literal)
}

/// The end of the longest start of `literal` that lies at `offset`.
#[inline]
pub fn past_prefix(bytes: &[u8], mut offset: usize, mut literal: &[u8]) -> usize {
    let bytes = metered(bytes);
    while let [expected, rest @ ..] = literal {
        if offset >= bytes.len() || bytes[offset] != *expected {
            break;
        }
        offset += 1;
        literal = rest;
    }
    offset
}

/// The `length` bytes from `offset`. Mostly the optimizer knows that `offset` is not huge, and this is
/// then one comparison.
#[inline(always)]
pub fn chunk(bytes: &[u8], offset: usize, length: usize) -> Option<&[u8]> {
    examine(length);
    if offset > isize::MAX as usize {
        cold_path();
        return None;
    }
    bytes.get(offset..offset + length)
}

#[cfg(test)]
mod tests {
    use super::Block;

    /// Puts each byte into each lane, between neighbours that would show a carry.
    fn check(test: impl Fn(Block) -> super::Lanes, oracle: impl Fn(u8) -> bool, fillers: [u8; 3]) {
        for (byte, filler) in (0..=255).flat_map(|byte| fillers.map(|filler| (byte, filler))) {
            let mut bytes = [filler; Block::LEN];
            bytes[(byte as usize + filler as usize) % Block::LEN] = byte;
            let block = Block::load(&bytes, 0);
            assert_eq!(test(block).first(), bytes.iter().position(|&b| oracle(b)), "{bytes:?}");
            assert_eq!(test(block).invert().first(), bytes.iter().position(|&b| !oracle(b)));
        }
    }

    #[test]
    fn lanes_agree_with_plain_comparisons() {
        let edges = [0, 1, 9, b'A', b'z', 126, 127, 128, 129, 200, 254, 255];
        for low in edges {
            let fillers = [low, low.wrapping_sub(1), !low];
            check(|block| block.is(low), |byte| byte == low, fillers);
            check(|block| block.lower().is(low), |byte| byte | 0x20 == low, fillers);
            for high in edges.into_iter().filter(|&high| low <= high && high - low < 255) {
                let range = low..=high;
                check(|block| block.within(low, high), |byte| range.contains(&byte), fillers);
                check(|block| block.is(low).or(block.is(high)), |b| b == low || b == high, fillers);
            }
        }
    }

    #[test]
    fn runs_stop_at_the_right_byte_wherever_it_lies() {
        let mut members = [1; 256];
        members[usize::from(b'*')] = 0;
        for (length, stop) in
            (0..80).flat_map(|length| (0..=length).map(move |stop| (length, stop)))
        {
            let mut bytes = std::vec![b'a'; length];
            bytes.iter_mut().skip(stop).zip(b"*/").for_each(|(byte, new)| *byte = *new);
            assert_eq!(super::run::<false>(&bytes, 0, &members, 1, |block| block.is(b'*')), stop);
            assert_eq!(super::run::<true>(&bytes, 0, &members, 1, |block| block.is(b'*')), stop);
            assert_eq!(super::run_to(&bytes, 0, b'*', Some(b'/')), stop);
            assert_eq!(super::run_to(&bytes, 0, b'*', None), stop);
            assert_eq!(super::find_either(&bytes, stop / 2, b'/', b'*'), stop);
            assert_eq!(super::find_either(&bytes, length.min(stop + 2), b'*', b'/'), length);
        }
    }
}
