//! Finds a keyword by a perfect hash of its first bytes, without a branch on the text.
//!
//! The macro's `plan::perfect_hash` searches for the constants, and writes this format.

/// The bit that makes an ASCII letter lower case, in each byte.
const CASE_BITS: u64 = 0x2020_2020_2020_2020;

/// For each length up to 16, the bits of two words that so many bytes fill.
static LENGTH_MASKS: [[u64; 2]; 17] = {
    let mut masks = [[u64::MAX; 2]; 17];
    let mut length = 0;
    while length < 16 {
        let mask = (1u128 << (8 * length)) - 1;
        masks[length] = [mask as u64, (mask >> 64) as u64];
        length += 1;
    }
    masks
};

/// The keywords of one host rule.
pub struct Keywords {
    /// Whether keys have two words. Then lengths from 16 up count as 16; otherwise from 9 up as 9.
    pub wide: bool,
    /// Whether any letter matches in either case.
    pub folded: bool,
    /// One for each word of the key.
    pub multipliers: [u64; 2],
    /// The top `slot_bits` of the hash pick a displacement, which the next ones are xored with.
    pub slot_bits: u32,
    /// By bucket.
    pub displacements: &'static [u16],
    /// By slot: `action << 8 | length`, the key, and if `folded` the case bits of its letters.
    pub entries: &'static [u64],
    /// The host's action.
    pub miss: u32,
}

impl Keywords {
    /// The action for the text `bytes[start..end]`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize) -> u32 {
        let (words, longest) = if self.wide { (2, 16) } else { (1, 9) };
        let length = if end - start < longest { end - start } else { longest };
        let text = match bytes.get(start..start + 16).and_then(<[u8]>::first_chunk) {
            Some(block) => u128::from_le_bytes(*block),
            None => load_near_end(bytes, start, length),
        };
        let mask = &LENGTH_MASKS[length];
        let low = text as u64 & mask[0];
        let high = if self.wide { (text >> 64) as u64 & mask[1] } else { 0 };

        let case = if self.folded { CASE_BITS } else { 0 };
        let mut hash = (low | case).wrapping_mul(self.multipliers[0]);
        if self.wide {
            hash = hash.wrapping_add((high | case).wrapping_mul(self.multipliers[1]));
        }
        let bucket = (hash >> (64 - self.slot_bits)) as usize;
        let slot =
            (hash >> (64 - 2 * self.slot_bits)) as usize ^ self.displacements[bucket] as usize;
        let stride = 1 + if self.folded { 2 * words } else { words };
        let at = (slot & ((1 << self.slot_bits) - 1)) * stride;

        let entries = self.entries;
        let mut difference = (entries[at] as u8 ^ length as u8) as u64;
        difference |=
            (low | if self.folded { entries[at + 1 + words] } else { 0 }) ^ entries[at + 1];
        if self.wide {
            difference |= (high | if self.folded { entries[at + 4] } else { 0 }) ^ entries[at + 2];
        }
        core::hint::select_unpredictable(difference == 0, (entries[at] >> 8) as u32, self.miss)
    }
}

/// At least the first `length` bytes from `start`, when fewer than 16 are left.
#[inline(never)]
fn load_near_end(bytes: &[u8], start: usize, length: usize) -> u128 {
    match bytes.last_chunk() {
        Some(last) => u128::from_le_bytes(*last) >> (8 * (start + 16 - bytes.len())),
        None => {
            bytes[start..start + length].iter().rfold(0, |high, &byte| high << 8 | byte as u128)
        }
    }
}

/// Unpacks little-endian numbers at compile time. One byte string compiles faster than a list.
macro_rules! unpackers {
    ($($name:ident: $number:ty),*) => {$(
        /// The numbers that `bytes` holds, little-endian.
        pub const fn $name<const N: usize>(bytes: &[u8]) -> [$number; N] {
            let (chunks, mut numbers, mut index) = (bytes.as_chunks().0, [0; N], 0);
            while index < N {
                numbers[index] = <$number>::from_le_bytes(chunks[index]);
                index += 1;
            }
            numbers
        }
    )*};
}

unpackers!(u16s: u16, u64s: u64);
