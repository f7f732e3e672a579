//! A few numbers in 15 bytes, of which each takes a byte for every 7 of its bits.
//!
//! A diagnostic has more offsets than its 32 bytes have room for, but they are seldom all large.

/// The most numbers that are packed together.
pub(super) const COUNT: usize = 6;

const BITS: u32 = 120;

/// Packs the numbers in pairs. A pair that does not fit becomes zero, with all that follow it.
#[cold]
#[inline]
pub(super) fn pack(numbers: [u64; COUNT]) -> u128 {
    let (mut packed, mut used) = (0, 0);
    for pair in numbers.chunks(2) {
        let mut with_pair = packed;
        for mut number in pair.iter().copied() {
            loop {
                let byte = number & 0x7F | u64::from(number > 0x7F) << 7;
                // A zero needs no room of its own, if only zeros follow.
                if used >= BITS && byte != 0 {
                    return packed;
                }
                with_pair |= u128::from(byte) << used.min(BITS);
                (number, used) = (number >> 7, used + 8);
                if number == 0 {
                    break;
                }
            }
        }
        packed = with_pair;
    }
    packed
}

#[inline]
pub(super) fn unpack(mut packed: u128) -> [u64; COUNT] {
    [(); COUNT].map(|()| {
        let (mut number, mut shift) = (0, 0);
        loop {
            let byte = packed as u64 & 0xFF;
            (number, shift, packed) = (number | (byte & 0x7F) << shift, shift + 7, packed >> 8);
            if byte <= 0x7F {
                return number;
            }
        }
    })
}

#[cfg(test)]
mod tests {
    use super::{pack, unpack};

    #[test]
    fn numbers_come_back_or_are_dropped_in_pairs() {
        for numbers in [[0; 6], [127, 128, 1 << 20, 0, 5, 1 << 14], [u64::MAX, 1 << 34, 0, 0, 0, 0]]
        {
            assert_eq!(unpack(pack(numbers)), numbers);
        }
        assert_eq!(
            unpack(pack([1 << 34, 1 << 34, 3, 4, 1 << 20, 1])),
            [1 << 34, 1 << 34, 3, 4, 0, 0]
        );
    }
}
