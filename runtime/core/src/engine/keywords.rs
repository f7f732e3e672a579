//! Finds a keyword by a perfect hash of its first bytes, without a branch on the text.
//!
//! A key is the text padded with zeros. No keyword and no host's match holds a NUL, so equal keys
//! have equal lengths. The macro's `plan::perfect_hash` finds the constants, and writes this format.

use super::hint::cold_path;

/// The bit that makes an ASCII letter lower case, in each byte.
const CASE_BITS: u64 = 0x2020_2020_2020_2020;

/// For each length up to 16, the bits of the first and the second word that so many bytes fill.
/// The third row is for keys of one word: a longer text becomes zero, which is no keyword.
const MASKS: &[[u64; 17]; 3] = &{
    let (mut masks, mut length) = ([[0; 17]; 3], 1);
    while length <= 16 {
        let mask = u128::MAX >> (128 - 8 * length);
        masks[0][length] = mask as u64;
        masks[1][length] = (mask >> 64) as u64;
        masks[2][length] = if length <= 8 { mask as u64 } else { 0 };
        length += 1;
    }
    masks
};

/// The keywords of one host rule.
pub struct Keywords {
    /// Whether keys have two words. Then a longer text has the key of its first 16 bytes.
    pub wide: bool,
    /// Whether any letter matches in either case.
    pub folded: bool,
    /// The hash is the sum of each word of the key times its multiplier.
    pub multipliers: [u64; 2],
    /// The top `slot_bits` of the hash are the slot. If there are displacements, those bits choose
    /// a displacement instead, and the slot is that xored with the next `slot_bits` of the hash.
    pub slot_bits: u32,
    /// The displacement of each bucket. It is empty if the hash alone separates the keywords.
    pub displacements: &'static [u16],
    /// For each word of the key, a row by slot. If `folded`, then as many rows of the case bits of
    /// its letters. An empty slot has the key zero.
    pub keys: &'static [u64],
    /// For each slot: `miss`, and then the action of its keyword.
    pub actions: &'static [u16],
    /// The action for a text that is no keyword, which is the host rule's own.
    pub miss: u16,
}

impl Keywords {
    /// The action for the text `bytes[start..end]`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize) -> u32 {
        let length = if end - start < 16 { end - start } else { 16 };
        let (mut low, mut high) = (word_at(bytes, start), 0);
        if self.wide {
            (low, high) = (low & MASKS[0][length], word_at(bytes, start + 8) & MASKS[1][length]);
        } else {
            low &= MASKS[2][length];
        }

        let case = if self.folded { CASE_BITS } else { 0 };
        let mut hash = (low | case).wrapping_mul(self.multipliers[0]);
        if self.wide {
            hash = hash.wrapping_add((high | case).wrapping_mul(self.multipliers[1]));
        }
        let (slots, mut slot) = (1 << self.slot_bits, (hash >> (64 - self.slot_bits)) as usize);
        if !self.displacements.is_empty() {
            slot = (hash >> (64 - 2 * self.slot_bits)) as usize ^ self.displacements[slot] as usize;
            slot &= slots - 1;
        }

        let (keys, folds) = (self.keys, if self.wide { 2 * slots } else { slots });
        let mut difference = (low | if self.folded { keys[folds + slot] } else { 0 }) ^ keys[slot];
        if self.wide {
            let fold = if self.folded { keys[folds + slots + slot] } else { 0 };
            difference |= (high | fold) ^ keys[slots + slot];
        }
        // An index, because inside a loop the optimizer makes a branch of a choice, and even of a mask.
        self.actions[2 * slot + usize::from(difference == 0)].into()
    }

    /// The action for a `text` of 16 bytes or more, which has the key of the words in `list`.
    #[inline(never)]
    pub fn find_long(&self, list: &[LongKeyword], text: &[u8]) -> u32 {
        list.iter().find(|word| word.matches(text)).map_or(self.miss.into(), |word| word.action)
    }
}

/// A keyword that is too long for a key to tell.
pub struct LongKeyword {
    text: &'static [u8],
    /// The case bit for each letter that matches in either case. It is empty if none does.
    folds: &'static [u8],
    action: u32,
}

impl LongKeyword {
    /// A letter of `text` that matches in either case is in lower case.
    pub const fn new(text: &'static [u8], folds: &'static [u8], action: u32) -> Self {
        Self { text, folds, action }
    }

    #[inline]
    fn matches(&self, text: &[u8]) -> bool {
        if self.folds.is_empty() || text.len() != self.text.len() {
            return text == self.text;
        }
        let letters = self.text.iter().zip(self.folds).zip(text);
        letters.fold(0, |difference, ((own, fold), byte)| difference | (byte | fold) ^ own) == 0
    }
}

/// The 8 bytes from `offset`, with anything for those past the end.
#[inline(always)]
fn word_at(bytes: &[u8], offset: usize) -> u64 {
    if let Some(word) = super::run::chunk(bytes, offset, 8).and_then(<[u8]>::first_chunk) {
        return u64::from_le_bytes(*word);
    }
    cold_path();
    if let Some(last) = bytes.last_chunk() {
        return u64::from_le_bytes(*last).wrapping_shr(8 * (offset + 8 - bytes.len()) as u32);
    }
    let (mut word, mut index) = (0, bytes.len());
    while index > offset {
        index -= 1;
        word = word << 8 | bytes[index] as u64;
    }
    word
}

/// Unpacks little-endian numbers at compile time. One byte string compiles faster than a list.
macro_rules! unpackers {
    ($($name:ident: $number:ty = [$($byte:ident),*]),*) => {$(
        /// The numbers that `bytes` holds, little-endian.
        #[cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]
        pub const fn $name<const N: usize>(mut bytes: &[u8]) -> [$number; N] {
            assert!(bytes.len() == size_of::<[$number; N]>());
            #[cfg(all(target_endian = "little", not(feature = "forbid_unsafe")))]
            if N > 0 {
                // SAFETY: `bytes` has the array's size, and any bytes are numbers. The loop below takes
                // the compiler's interpreter as long as all the rest of a build.
                return unsafe { bytes.as_ptr().cast::<[$number; N]>().read_unaligned() };
            }
            let (mut numbers, mut index) = ([0; N], 0);
            while let [$($byte),*, rest @ ..] = bytes {
                numbers[index] = <$number>::from_le_bytes([$(*$byte),*]);
                index += 1;
                bytes = rest;
            }
            numbers
        }
    )*};
}

unpackers!(u16s: u16 = [a, b], u64s: u64 = [a, b, c, d, e, f, g, h]);
