//! Runs of bytes on which a state loops, a block at a time.
//!
//! This pays even for short runs: the exit becomes arithmetic instead of a mispredicted branch.
//! x86-64 uses SSE2, and other targets use words of 8 bytes, as does any with `--cfg maxmunch_swar`.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(maxmunch_swar)))]
#[path = "sse2.rs"]
mod block;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(maxmunch_swar))))]
#[path = "swar.rs"]
mod block;

pub use block::{Block, Lanes};

/// Unoptimized, blocks cost more than a plain loop. The cfg asks for them, to test them.
const USE_BLOCKS: bool = cfg!(any(not(debug_assertions), maxmunch_swar));

/// The end of the run from `offset` of bytes that have `bit` in `members`.
///
/// `stops` marks the other bytes in a block. Nothing outside `bytes` is read.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run(
    bytes: &[u8],
    mut offset: usize,
    members: &[u8; 256],
    bit: u8,
    stops: impl Fn(Block) -> Lanes,
) -> usize {
    if USE_BLOCKS {
        while let Some(block) = Block::load(bytes, offset) {
            if let Some(lane) = stops(block).first() {
                return offset + lane;
            }
            offset += Block::LEN;
        }
    }
    while offset < bytes.len() && members[bytes[offset] as usize] & bit != 0 {
        offset += 1;
    }
    offset
}

/// Whether `literal` lies at `offset`. The compiler makes this a comparison of words.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn starts_with(bytes: &[u8], offset: usize, literal: &[u8]) -> bool {
    bytes.get(offset..offset + literal.len()) == Some(literal)
}

#[cfg(test)]
mod tests {
    use super::Block;

    /// Puts each byte into each lane, between neighbours that would show a carry.
    fn check(test: impl Fn(Block) -> super::Lanes, oracle: impl Fn(u8) -> bool, fillers: [u8; 3]) {
        for (byte, filler) in (0..=255).flat_map(|byte| fillers.map(|filler| (byte, filler))) {
            let mut bytes = [filler; Block::LEN];
            bytes[(byte as usize + filler as usize) % Block::LEN] = byte;
            let block = Block::load(&bytes, 0).unwrap();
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
    fn a_block_never_reaches_past_the_input() {
        let bytes = [0; Block::LEN + 1];
        assert!(Block::load(&bytes, 1).is_some());
        for offset in [2, Block::LEN + 2, usize::MAX - 3, usize::MAX] {
            assert!(Block::load(&bytes, offset).is_none());
        }
    }
}
