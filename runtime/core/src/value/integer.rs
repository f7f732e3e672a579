//! Integers, with a sign, a prefix and separators.

use super::{ValueError, ValueErrorKind};

/// A primitive integer type.
pub trait Integer: Sealed {}

pub trait Sealed: Sized {
    /// `u64`, or `u128` for the types that need it.
    type Magnitude: Magnitude;
    /// The sentences for a number past the greatest value, and for one past the least.
    const LIMITS: [&'static str; 2];

    fn with_sign(magnitude: Self::Magnitude, is_negative: bool) -> Option<Self>;
}

pub trait Magnitude: Copy + Default + From<u64> {
    /// The number with one more digit, and whether that has overflowed.
    fn append(self, radix: u32, digit: u32) -> (Self, bool);
}

macro_rules! magnitudes {
    ($($magnitude:ty),*) => {$(
        impl Magnitude for $magnitude {
            #[inline(always)]
            fn append(self, radix: u32, digit: u32) -> (Self, bool) {
                let (shifted, is_past) = self.overflowing_mul(radix.into());
                let (sum, has_carry) = shifted.overflowing_add(digit.into());
                (sum, is_past | has_carry)
            }
        }
    )*};
}

magnitudes!(u64, u128);

macro_rules! integers {
    ($($integer:ty: $magnitude:ty, $limits:expr;)*) => {$(
        impl Integer for $integer {}

        impl Sealed for $integer {
            type Magnitude = $magnitude;
            const LIMITS: [&'static str; 2] = $limits;

            #[inline(always)]
            fn with_sign(magnitude: $magnitude, is_negative: bool) -> Option<Self> {
                let most = Self::MAX as $magnitude;
                match is_negative {
                    false => (magnitude <= most).then_some(magnitude as Self),
                    true => {
                        let least = (Self::MIN as $magnitude).wrapping_neg();
                        (magnitude <= least).then_some((magnitude as Self).wrapping_neg())
                    }
                }
            }
        }
    )*};
}

macro_rules! limits {
    ($most:literal, $least:literal) => {
        [
            concat!("number too large: the most is ", $most),
            concat!("number too small: the least is ", $least),
        ]
    };
}

integers! {
    u8: u64, limits!("255", "0");
    u16: u64, limits!("65535", "0");
    u32: u64, limits!("4294967295", "0");
    u64: u64, limits!("18446744073709551615", "0");
    u128: u128, limits!("340282366920938463463374607431768211455", "0");
    usize: u64, if usize::BITS == 32 { u32::LIMITS } else { u64::LIMITS };
    i8: u64, limits!("127", "-128");
    i16: u64, limits!("32767", "-32768");
    i32: u64, limits!("2147483647", "-2147483648");
    i64: u64, limits!("9223372036854775807", "-9223372036854775808");
    i128: u128, limits!("170141183460469231731687303715884105727", "-170141183460469231731687303715884105728");
    isize: u64, if usize::BITS == 32 { i32::LIMITS } else { i64::LIMITS };
}

/// Reads a sign, a prefix `0x`, `0o` or `0b` in either case, and digits with `_` among or after them.
///
/// `010` is ten. A `_` may also follow the prefix. A suffix is for a group to cut off.
///
/// ```
/// use maxmunch::value::integer;
///
/// assert_eq!(integer("-0x7F"), Ok(-127_i8));
/// assert_eq!(integer("1_000"), Ok(1000_u16));
/// assert_eq!(integer::<u8>("300").unwrap_err().to_string(), "number too large: the most is 255");
/// ```
///
/// # Errors
///
/// If a character is no digit, if there is none, or if the number does not fit into `T`.
#[inline]
pub fn integer<T: Integer>(text: &str) -> Result<T, ValueError> {
    prefixed::<T, false>(text.as_bytes())
}

/// The same as [`integer`], but a leading `0` means octal, and `'` separates digits too.
///
/// ```
/// assert_eq!(maxmunch::value::c_integer("017"), Ok(15));
/// assert_eq!(maxmunch::value::c_integer("1'000"), Ok(1000));
/// ```
///
/// # Errors
///
/// As for [`integer`].
#[inline]
pub fn c_integer<T: Integer>(text: &str) -> Result<T, ValueError> {
    prefixed::<T, true>(text.as_bytes())
}

/// Reads a sign, and digits of this `radix` with `_` among or after them.
///
/// ```
/// assert_eq!(maxmunch::value::integer_in(16, "ff_FF"), Ok(65_535));
/// ```
///
/// # Errors
///
/// As for [`integer`], and if the radix is not from 2 to 36.
#[inline]
pub fn integer_in<T: Integer>(radix: u32, text: &str) -> Result<T, ValueError> {
    if !(2..=36).contains(&radix) {
        return Err(ValueError::new("a radix must be from 2 to 36").at(0..text.len()));
    }
    digits::<T, false>(text.as_bytes(), sign_length(text.as_bytes()), radix, false)
}

#[inline(always)]
pub(super) fn sign_length(text: &[u8]) -> usize {
    usize::from(matches!(text, [b'+' | b'-', ..]))
}

#[inline(always)]
fn prefixed<T: Integer, const IS_C: bool>(text: &[u8]) -> Result<T, ValueError> {
    let is_octal = IS_C && matches!(text, [b'0', _, ..]);
    let usual = plain_decimal(text).filter(|_| !is_octal);
    match usual.and_then(|number| T::with_sign(number.into(), false)) {
        Some(number) => Ok(number),
        None => any_prefixed::<T, IS_C>(text),
    }
}

/// The value of 1 to 19 decimal digits, which cannot overflow. It is `None` for any other text.
#[inline(always)]
fn plain_decimal(mut text: &[u8]) -> Option<u64> {
    if !(1..=19).contains(&text.len()) {
        return None;
    }
    let mut number = 0;
    while let Some((eight, rest)) = text.split_first_chunk() {
        (number, text) = (number * 100_000_000 + u64::from(eight_digits(eight)?), rest);
    }
    let append = |number: u64, byte: &u8| {
        Some(number * 10 + u64::from(Some(byte.wrapping_sub(b'0')).filter(|&it| it < 10)?))
    };
    text.iter().try_fold(number, append)
}

#[inline(always)]
fn any_prefixed<T: Integer, const IS_C: bool>(text: &[u8]) -> Result<T, ValueError> {
    let sign = sign_length(text);
    let (radix, prefix) = match text[sign..] {
        [b'0', b'x' | b'X', ..] => (16, 2),
        [b'0', b'o' | b'O', ..] => (8, 2),
        [b'0', b'b' | b'B', ..] => (2, 2),
        [b'0', ..] if IS_C => (8, 0),
        _ => (10, 0),
    };
    digits::<T, IS_C>(text, sign + prefix, radix, prefix > 0)
}

/// The value of `byte` as a digit. It is at least `radix` if it is none of that radix.
#[inline(always)]
pub(super) fn digit(byte: u8, radix: u32) -> u32 {
    // Digits and letters alternate at random, so a branch between them would often be mispredicted.
    const VALUES: &[u8; 256] = &{
        let (mut values, mut byte) = ([u8::MAX; 256], 0_u8);
        while byte < 0x80 {
            if let Some(value) = (byte as char).to_digit(36) {
                values[byte as usize] = value as u8;
            }
            byte += 1;
        }
        values
    };
    if radix == 10 {
        u32::from(byte).wrapping_sub(b'0'.into())
    } else {
        VALUES[usize::from(byte)].into()
    }
}

/// The error for the byte at `offset`, where a digit should be.
#[cold]
#[inline]
pub(super) fn no_digit(text: &[u8], offset: usize, radix: u32) -> ValueError {
    let message = match radix {
        _ if offset == text.len() => return ValueError::new("expected a digit").at(offset..offset),
        2 => "{} is no binary digit",
        8 => "{} is no octal digit",
        10 => "{} is no digit",
        16 => "{} is no hex digit",
        _ => "{} is no digit of this radix",
    };
    ValueError::showing(message, text, offset, offset)
}

/// The error for a well-formed number that its type cannot hold.
#[inline]
pub(super) fn overflow(message: &'static str, text: &[u8]) -> ValueError {
    use ValueErrorKind::{NegOverflow, PosOverflow};
    let kind = if text.starts_with(b"-") { NegOverflow } else { PosOverflow };
    ValueError::new(message).of_kind(kind).at(0..text.len())
}

/// The value of eight bytes, if all are decimal digits.
#[inline(always)]
fn eight_digits(bytes: &[u8; 8]) -> Option<u32> {
    const EACH: u64 = 0x0101_0101_0101_0101;
    // Only a digit leaves a byte below 10, and only such a byte stays below 0x80 when 0x76 is added.
    let ones = u64::from_le_bytes(*bytes) ^ (EACH * 0x30);
    if (ones | ones.wrapping_add(EACH * 0x76)) & (EACH * 0x80) != 0 {
        return None;
    }
    // Each step joins neighbours, of which the first in the text is the lower in the word.
    let twos = (ones * 10 + (ones >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_FFFF_0000_FFFF;
    Some(fours as u16 as u32 * 10_000 + (fours >> 32) as u32)
}

/// The number whose digits start at `start`. Its sign is the first byte of `text`.
#[inline(always)]
fn digits<T: Integer, const IS_C: bool>(
    text: &[u8],
    start: usize,
    radix: u32,
    has_prefix: bool,
) -> Result<T, ValueError> {
    let (mut magnitude, mut has_overflowed, mut separators) = (T::Magnitude::default(), false, 0);
    for (offset, &byte) in (start..).zip(&text[start..]) {
        let digit = digit(byte, radix);
        if digit < radix {
            let (longer, overflows) = magnitude.append(radix, digit);
            (magnitude, has_overflowed) = (longer, has_overflowed | overflows);
        } else if (byte == b'_' || (IS_C && byte == b'\'')) && (offset > start || has_prefix) {
            separators += 1;
        } else {
            return Err(no_digit(text, offset, radix));
        }
    }
    if start + separators == text.len() {
        return Err(no_digit(text, text.len(), radix));
    }
    let is_negative = start > 0 && text[0] == b'-';
    T::with_sign(magnitude, is_negative)
        .filter(|_| !has_overflowed)
        .ok_or_else(|| overflow(T::LIMITS[usize::from(is_negative)], text))
}
