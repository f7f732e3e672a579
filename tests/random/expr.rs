//! Random patterns, and texts that they match.

use fastrand::Rng;

/// Few enough to overlap often. `ſ` and the Kelvin sign fold to `s` and `k`.
pub(super) const CHARACTERS: &str = "aaabbbcksAK01_  \n\r\"\\/*é世😀ſ\u{212A}";

/// Each with some of its members.
const CLASSES: [(&str, &str); 13] = [
    ("[ab]", "ab"),
    ("[a-z]", "abcks"),
    ("[A-Za-z0-9_]", "abkAK01_"),
    ("[0-9]", "01"),
    ("[^a]", "bc é世\n"),
    (r#"[^"\\]"#, "ab é😀"),
    (".", "ab*/世"),
    (r"\s", " \n\u{2003}"),
    (r"[\p{Latin}\p{Han}--b]", "aé世ſ"),
    ("[à-ÿ世]", "é世"),
    ("[[a-c]&&[^b]]", "ac"),
    ("(?i:k)", "kK\u{212A}"),
    ("[acegikmoqsuwy02468]", "acks0"),
];

const ASSERTIONS: [&str; 12] = [
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?Rm:^)",
    "(?Rm:$)",
    r"\b",
    r"\B",
    r"(?-u:\b)",
    r"\b{start}",
    r"\b{end}",
    r"\z",
];

#[derive(Clone, Debug)]
pub enum Expr {
    Text(String),
    Class(&'static str, &'static str),
    Byte(u8),
    Assert(&'static str),
    Sequence(Vec<Expr>),
    Either(Vec<Expr>),
    Repeat { body: Box<Expr>, min: usize, max: Option<usize>, lazy: bool },
}

/// What a grammar may use.
#[derive(Clone, Copy, Debug, Default)]
pub struct Features {
    pub bytes: bool,
    pub context: bool,
    pub lazy: bool,
    pub two_letters: bool,
}

/// Unlike `Rng::usize`, it gives a 32-bit test what it gave the 64-bit build script.
pub(super) fn number(rng: &mut Rng, range: std::ops::Range<usize>) -> usize {
    rng.u64(range.start as u64..range.end as u64) as usize
}

pub(super) fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[number(rng, 0..items.len())]
}

pub(super) fn character(rng: &mut Rng, among: &str) -> char {
    pick(rng, &among.chars().collect::<Vec<_>>())
}

impl Expr {
    pub fn new(rng: &mut Rng, depth: usize, features: Features) -> Self {
        let parts = |rng: &mut Rng| {
            (0..number(rng, 2..4)).map(|_| Self::new(rng, depth - 1, features)).collect()
        };
        match rng.u8(..if depth == 0 { 7 } else { 20 }) {
            0 if features.context => Self::Assert(pick(rng, &ASSERTIONS)),
            0..4 if features.two_letters => Self::Text(character(rng, "ab").into()),
            4..7 if features.two_letters => Self::Class("[ab]", "ab"),
            // The oracle's `\b` looks through a stray continuation byte at the letter before it.
            1 if features.bytes => {
                Self::Byte(pick(rng, &[0x80, 0xC3, 0xFF][usize::from(features.context)..]))
            }
            0..4 => Self::Text(
                (0..pick(rng, &[1, 1, 1, 2, 4])).map(|_| character(rng, CHARACTERS)).collect(),
            ),
            4..7 => Self::class(rng),
            7..12 => Self::Sequence(parts(rng)),
            12..15 => Self::Either(parts(rng)),
            _ => {
                let (min, max) = pick(
                    rng,
                    &[(0, None), (1, None), (0, None), (0, Some(1)), (2, None), (1, Some(3))],
                );
                let body = Box::new(Self::new(rng, depth - 1, features));
                Self::Repeat { body, min, max, lazy: features.lazy && rng.bool() }
            }
        }
    }

    pub(super) fn class(rng: &mut Rng) -> Self {
        let (class, members) = pick(rng, &CLASSES);
        Self::Class(class, members)
    }

    pub(super) fn repeated(self, min: usize) -> Self {
        Self::Repeat { body: Box::new(self), min, max: None, lazy: false }
    }

    pub fn pattern(&self, with_assertions: bool) -> String {
        let all = |parts: &[Self]| {
            parts.iter().map(|part| part.pattern(with_assertions)).collect::<Vec<_>>()
        };
        match self {
            Self::Text(text) => {
                let escaped = |text: String, mark| text.replace(mark, &format!(r"\{mark}"));
                ['\\', '*', '(', ')', '[', ']'].into_iter().fold(text.clone(), escaped)
            }
            Self::Class(class, _) => (*class).into(),
            Self::Byte(byte) => format!(r"(?-u:\x{byte:X})"),
            Self::Assert(assertion) => if with_assertions { assertion } else { "" }.into(),
            Self::Sequence(parts) => all(parts).concat(),
            Self::Either(parts) => format!("({})", all(parts).join("|")),
            Self::Repeat { body, min, max, lazy } => {
                let max = max.map_or(String::new(), |max| max.to_string());
                format!(
                    "({}){{{min},{max}}}{}",
                    body.pattern(with_assertions),
                    if *lazy { "?" } else { "" }
                )
            }
        }
    }

    /// In characters.
    pub fn shortest(&self) -> usize {
        match self {
            Self::Text(text) => text.chars().count(),
            Self::Class(..) | Self::Byte(_) => 1,
            Self::Assert(_) => 0,
            Self::Sequence(parts) => parts.iter().map(Self::shortest).sum(),
            Self::Either(parts) => parts.iter().map(Self::shortest).min().unwrap_or(0),
            Self::Repeat { body, min, .. } => min * body.shortest(),
        }
    }

    pub fn is_lazy(&self) -> bool {
        match self {
            Self::Sequence(parts) | Self::Either(parts) => parts.iter().any(Self::is_lazy),
            Self::Repeat { body, lazy, .. } => *lazy || body.is_lazy(),
            _ => false,
        }
    }

    pub fn is_unbounded(&self) -> bool {
        match self {
            Self::Sequence(parts) | Self::Either(parts) => parts.iter().any(Self::is_unbounded),
            Self::Repeat { body, max, .. } => max.is_none() || body.is_unbounded(),
            _ => false,
        }
    }

    /// Appends a match, assertions aside. Some loops run past a vector's width.
    pub fn sample(&self, rng: &mut Rng, text: &mut Vec<u8>) {
        match self {
            Self::Text(literal) => text.extend(literal.bytes()),
            Self::Class(_, members) => text.extend(character(rng, members).to_string().bytes()),
            Self::Byte(byte) => text.push(*byte),
            Self::Assert(_) => {}
            Self::Sequence(parts) => parts.iter().for_each(|part| part.sample(rng, text)),
            Self::Either(parts) => parts[rng.usize(..parts.len())].sample(rng, text),
            Self::Repeat { body, min, max, .. } => {
                let reach = if text.len() < 60 && rng.u8(..4) == 0 { 40 } else { 3 };
                (0..rng.usize(*min..=max.unwrap_or(reach))).for_each(|_| body.sample(rng, text));
            }
        }
    }
}
