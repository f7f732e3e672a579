//! Sets of input symbols: code points for a text lexer, bytes for a byte lexer.

use regex_syntax::hir::{ClassBytes, ClassUnicode};

use crate::base::sequence::{IntoVec, sort};

const LAST_BEFORE_SURROGATES: u32 = 0xD7FF;
const LAST_SURROGATE: u32 = 0xDFFF;

/// Symbols of a sample that are shown.
const LONGEST_SAMPLE: usize = 60;

/// What a lexer reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// Characters of a `str`.
    Text,
    /// Any bytes.
    Bytes,
}

impl Encoding {
    /// A sample text as a Rust literal, cut short if it is long.
    pub(crate) fn quote(self, symbols: &[u32]) -> String {
        let shown = symbols.iter().take(LONGEST_SAMPLE);
        let literal = match self {
            Self::Text => {
                format!("{:?}", shown.filter_map(|&c| char::from_u32(c)).collect::<String>())
            }
            Self::Bytes => {
                format!("b\"{}\"", shown.map_to_vec(|&byte| byte as u8).escape_ascii())
            }
        };
        literal + if symbols.len() > LONGEST_SAMPLE { "..." } else { "" }
    }

    pub(crate) fn last_symbol(self) -> u32 {
        match self {
            Self::Text => char::MAX as u32,
            Self::Bytes => u8::MAX as u32,
        }
    }
}

/// Inclusive ranges that are sorted and neither overlap nor touch.
///
/// Surrogates never occur in text. They go wherever U+D7FF goes, so they never form a class.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct SymbolSet(Vec<(u32, u32)>);

impl SymbolSet {
    pub fn new(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut ranges = ranges.into_iter().into_vec();
        sort(&mut ranges);
        let mut merged: Vec<(u32, u32)> = Vec::with_capacity(ranges.len());
        for (first, last) in ranges {
            let last = if last == LAST_BEFORE_SURROGATES { LAST_SURROGATE } else { last };
            match merged.last_mut() {
                Some(previous) if first <= previous.1 + 1 => previous.1 = previous.1.max(last),
                _ => merged.push((first, last)),
            }
        }
        Self(merged)
    }

    pub fn single(symbol: u32) -> Self {
        Self::new([(symbol, symbol)])
    }

    pub fn from_chars(class: &ClassUnicode) -> Self {
        Self::new(class.iter().map(|range| (range.start() as u32, range.end() as u32)))
    }

    pub fn from_bytes(class: &ClassBytes) -> Self {
        Self::new(class.iter().map(|range| (range.start() as u32, range.end() as u32)))
    }

    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_ascii(&self) -> bool {
        self.0.last().is_none_or(|&(_, last)| last < 0x80)
    }

    pub fn contains(&self, symbol: u32) -> bool {
        let index = self.0.partition_point(|&(_, last)| last < symbol);
        self.0.get(index).is_some_and(|&(first, _)| first <= symbol)
    }

    /// A member for sample texts.
    pub fn most_readable(&self) -> u32 {
        let least = self.0.first().map_or(0, |range| range.0);
        readable().find(|&symbol| self.contains(symbol)).unwrap_or(least)
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::new(self.0.iter().chain(&other.0).copied())
    }

    pub fn complement(&self, encoding: Encoding) -> Self {
        let mut gaps = Vec::new();
        let mut next = 0;
        for &(first, last) in &self.0 {
            if next < first {
                gaps.push((next, first - 1));
            }
            next = last + 1;
        }
        if next <= encoding.last_symbol() {
            gaps.push((next, encoding.last_symbol()));
        }
        Self(gaps)
    }

    pub fn without(&self, other: &Self) -> Self {
        let (mut left, mut cuts) = (Vec::new(), &other.0[..]);
        for &(mut first, last) in &self.0 {
            while let [(low, high), later @ ..] = cuts {
                if *low > last {
                    break;
                } else if first < *low {
                    left.push((first, low - 1));
                }
                first = first.max(high + 1);
                if *high > last {
                    break;
                }
                cuts = later;
            }
            if first <= last {
                left.push((first, last));
            }
        }
        Self(left)
    }
}

/// The symbols that suit sample texts, the best first.
pub(crate) fn readable() -> impl Iterator<Item = u32> {
    (b'a'..=b'z').chain(b'0'..=b'9').chain(b'!'..=b'~').chain([b' ']).map(u32::from)
}
