//! Seeded literals, of which about half are broken.

use fastrand::Rng;

fn jumbles(pieces: &str, most: usize, count: usize) -> Vec<String> {
    let (pieces, rng) = (Vec::from_iter(pieces.split('|')), &mut Rng::with_seed(1));
    (0..count)
        .map(|_| (0..rng.usize(..=most)).map(|_| pieces[rng.usize(..pieces.len())]).collect())
        .collect()
}

/// The insides of strings. Each quote and each line break in them has an odd number of backslashes before it.
pub fn strings(count: usize) -> Vec<String> {
    let pieces = "a|7|9|f|é|😀| |{|}|_|a plain run of some length |\\\\|\\\"|\\'|\\n|\\t|\\b|\\a|\\v|\\/|\\?|\\q|\\é|\\\n|\
        \\0|\\1|\\8|\\101|\\400|\\777|\\303\\251|\\x|\\x4|\\x41|\\xe9|\\u|\\u12|\\u00e9|\\ud83d|\\ude00|\\ud83d\\ude00|\\u{|\\u{e9}|\\u{}|\
        \\u{1_F600}|\\u{d83d}|\\u{0000041}|\\u{110000}|\\U0001F600|\\U00110000|\\U12";
    jumbles(pieces, 4, count)
}

/// The insides of strings with raw line breaks of each sort, and with no quotes.
pub fn lines(count: usize) -> Vec<String> {
    let pieces = "a|\n|\r|\r\n|\r\n|\\\n|\\\r|\\\r\n| |\\r|\\n|\\\\|\\ud83d\\\n\\ude00|a plain run of some length";
    jumbles(pieces, 5, count)
}

/// The same as `strings`, with a backslash and a line break put in at any places.
pub fn spliced(count: usize) -> Vec<String> {
    let rng = &mut Rng::with_seed(4);
    let mut splice = |character| match rng.usize(..12) {
        index @ ..3 => format!("{character}{}", ["\\\n", "\\\r\n", "\\\n\\\n"][index]),
        _ => format!("{character}"),
    };
    strings(count)
        .iter()
        .map(|text| text.replace("\\\n", "").chars().map(&mut splice).collect())
        .collect()
}

pub fn integers(count: usize) -> Vec<String> {
    let pieces =
        "0|0|1|1|7|9|f|A|_|0x|0X|0o|0b|101|255|4294967295|9223372036854775807|18446744073709551616";
    jumbles(pieces, 3, count)
}

/// Hexadecimal floats without `_`, many of which lie near a tie or at an end of the range.
pub fn hex_floats(count: usize) -> Vec<String> {
    let rng = &mut Rng::with_seed(2);
    let mut float = |_| {
        let mut digits = |most| {
            String::from_iter(
                (0..rng.usize(1..most))
                    .map(|_| *rng.choice(&['0', '0', '0', '1', '8', 'f', 'f', 'F']).unwrap()),
            )
        };
        let (whole, fraction) = (digits(4), digits(22));
        format!(
            "0x{whole}.{fraction}p{}",
            rng.choice([0, 120, -140, 1020, -1060]).unwrap() + rng.i32(-24..12)
        )
    };
    (0..count).map(&mut float).collect()
}
