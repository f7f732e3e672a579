//! Floats. `core` rounds the decimal ones, and the hexadecimal ones are rounded here.

use core::ops::Range;
use core::str::FromStr;

use super::ValueError;
use super::integer::{digit, no_digit, overflow, sign_length};

/// No decimal digit past so many can change how an `f64` rounds, except by being zero or not.
const MOST_DIGITS: usize = 770;

/// A written exponent is cut off here. That is far past any float, even with the most digits that a
/// text can have, and leaves room to add their number.
const MOST_EXPONENT: i64 = 1 << 58;

/// `f32` or `f64`.
pub trait Float: Sealed {}

pub trait Sealed: Copy + FromStr + core::ops::Neg<Output = Self> {
    /// The bits of the significand, with the one that is not stored.
    const PRECISION: u32;
    /// The greatest exponent, which is also the bias.
    const MOST_POWER: i64;
    const TOO_LARGE: &'static str;

    fn of_bits(bits: u64) -> Self;
    fn finite(self) -> Option<Self>;
}

macro_rules! floats {
    ($($float:ty: $most:literal),*) => {$(
        impl Float for $float {}

        impl Sealed for $float {
            const PRECISION: u32 = Self::MANTISSA_DIGITS;
            const MOST_POWER: i64 = Self::MAX_EXP as i64 - 1;
            const TOO_LARGE: &'static str = concat!("number too large: the most is about ", $most);

            #[inline]
            fn of_bits(bits: u64) -> Self {
                Self::from_bits(bits as _)
            }

            #[inline]
            fn finite(self) -> Option<Self> {
                self.is_finite().then_some(self)
            }
        }
    )*};
}

floats!(f32: "3.4e38", f64: "1.8e308");

/// Reads a decimal or a hexadecimal float with a sign and with `_`, and rounds it correctly.
///
/// The point and the exponent may each be absent. `inf` and `NaN` are no numbers here.
///
/// ```
/// use maxmunch::value::float;
///
/// assert_eq!(float("1_000.5e-1"), Ok(100.05));
/// assert_eq!(float("0x1.8p1"), Ok(3.0));
/// assert!(float::<f32>("1e39").is_err());
/// ```
///
/// # Errors
///
/// If the text is no such number, or if it rounds to an infinity. Rounding to zero is no error.
#[inline]
pub fn float<T: Float>(text: &str) -> Result<T, ValueError> {
    common(text).map_or_else(|| uncommon(text.as_bytes(), b'_'), Ok)
}

/// The same as [`float`], but `'` separates digits too, and `017` and `0x1.8` are errors, as in C.
///
/// ```
/// assert_eq!(maxmunch::value::c_float("1'000.5"), Ok(1000.5));
/// assert!(maxmunch::value::c_float::<f32>("0x1.8f").is_err());
/// ```
#[inline]
pub fn c_float<T: Float>(text: &str) -> Result<T, ValueError> {
    match &text.as_bytes()[sign_length(text.as_bytes())..] {
        [b'0', rest @ ..]
            if !rest.is_empty() && rest.iter().all(|it| b"0123456789_'".contains(it)) =>
        {
            Err(ValueError::new("an octal integer is no float").at(0..text.len()))
        }
        [b'0', b'x' | b'X', rest @ ..] if rest.contains(&b'.') && !text.contains(['p', 'P']) => {
            Err(ValueError::new("a hexadecimal float needs an exponent").at(0..text.len()))
        }
        _ => common(text).map_or_else(|| uncommon(text.as_bytes(), b'\''), Ok),
    }
}

/// What `core` reads rightly. It takes words such as `inf`, and cuts off an exponent that only a very
/// long text can make up for.
#[inline(always)]
fn common<T: Float>(text: &str) -> Option<T> {
    if text.len() > MOST_DIGITS { None } else { text.parse().ok().and_then(T::finite) }
}

#[inline(never)]
fn uncommon<T: Float>(text: &[u8], separator: u8) -> Result<T, ValueError> {
    let is_separator = |&byte: &u8| byte == b'_' || byte == separator;
    let sign = sign_length(text);
    let is_hex = matches!(text[sign..], [b'0', b'x' | b'X', ..]);
    let (radix, start, marker) = if is_hex { (16, sign + 2, b'p') } else { (10, sign, b'e') };
    let run = |start: usize, radix| {
        let is_part = |&byte: &&u8| digit(*byte, radix) < radix || is_separator(byte);
        start..start + text[start..].iter().take_while(is_part).count()
    };
    let digits = |range: Range<usize>, radix| {
        text[range].iter().map(move |&byte| digit(byte, radix)).filter(move |&it| it < radix)
    };
    if !is_hex && text.get(start).is_some_and(is_separator) {
        return Err(no_digit(text, start, radix));
    }
    let whole = run(start, radix);
    let fraction = run(whole.end + usize::from(text.get(whole.end) == Some(&b'.')), radix);
    let (significand, mut end, mut exponent) =
        (digits(start..fraction.end, radix), fraction.end, 0);
    if significand.clone().next().is_none() {
        return Err(no_digit(text, end, radix));
    }
    if text.get(end).is_some_and(|byte| byte.to_ascii_lowercase() == marker) {
        let written = run(end + 1 + sign_length(&text[end + 1..]), 10);
        let append = |number: i64, digit| (10 * number + i64::from(digit)).min(MOST_EXPONENT);
        exponent = digits(written.clone(), 10).fold(0, append);
        if written.end < text.len() || digits(written.clone(), 10).next().is_none() {
            return Err(no_digit(text, written.end, 10));
        }
        (exponent, end) = (if text[end + 1] == b'-' { -exponent } else { exponent }, written.end);
    }
    if end < text.len() {
        return Err(no_digit(text, end, radix));
    }
    // With the point moved before the first digit that is not zero, these say how far it has moved.
    let zeros = significand.clone().take_while(|&digit| digit == 0).count();
    let places = digits(whole, radix).count() as i64 - zeros as i64;
    let magnitude: Option<T> = match is_hex {
        true => hexadecimal(significand.skip(zeros), exponent + 4 * places),
        false => decimal(significand.skip(zeros), exponent + places),
    };
    let signed = magnitude.and_then(T::finite).map(|it| if text[0] == b'-' { -it } else { it });
    signed.ok_or(overflow(T::TOO_LARGE, text))
}

/// `0.digits` times ten to the `power`.
fn decimal<T: Float>(mut digits: impl Iterator<Item = u32>, power: i64) -> Option<T> {
    let mut text = [b'0'; MOST_DIGITS + 7];
    text[0] = b'.';
    let count = text[1..=MOST_DIGITS]
        .iter_mut()
        .zip(&mut digits)
        .map(|(to, digit)| *to += digit as u8)
        .count();
    let (size, sign) = (power.unsigned_abs().min(999) as u32, if power < 0 { b'-' } else { b'+' });
    let [rest, hundreds, tens, ones] =
        [digits.any(|digit| digit != 0).into(), size / 100, size / 10 % 10, size % 10]
            .map(|it| b'0' + it as u8);
    text[count + 1..][..6].copy_from_slice(&[rest, b'e', sign, hundreds, tens, ones]);
    core::str::from_utf8(&text[..count + 7]).ok()?.parse().ok()
}

/// `0.digits` times two to the `power`, rounded to the nearest and at a tie to the even.
fn hexadecimal<T: Float>(mut digits: impl Iterator<Item = u32>, power: i64) -> Option<T> {
    let top = (0..16).fold(0_u64, |top, _| top << 4 | u64::from(digits.next().unwrap_or(0)));
    if top == 0 {
        return Some(T::of_bits(0));
    }
    // The lowest bit lies below any that is kept, so it can stand for all the digits that are left.
    let significand =
        u128::from(top << top.leading_zeros() | u64::from(digits.any(|digit| digit != 0)));
    let biased = power - 1 - i64::from(top.leading_zeros()) + T::MOST_POWER;
    if biased > 2 * T::MOST_POWER {
        return None;
    }
    // A subnormal number keeps fewer bits.
    let dropped = (64 - i64::from(T::PRECISION) + (1 - biased).max(0)).min(66);
    let kept = (significand + (1 << (dropped - 1)) - 1 + (significand >> dropped & 1)) >> dropped;
    // The leading bit adds one to the exponent, and so does a carry out of the significand.
    Some(T::of_bits(((biased.max(1) as u64 - 1) << (T::PRECISION - 1)) + kept as u64))
}
