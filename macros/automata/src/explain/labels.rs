//! Sets of symbols as a person would write them: `a-z`, `not " \`, `\p{XID_Start} _`.

use std::cell::OnceCell;

use regex_syntax::hir::Class;

use crate::base::sequence::{IntoVec, PushAll};
use crate::base::symbols::{Encoding, SymbolSet};
use crate::construction::pattern::Pattern;

/// A label lists at most this many ranges.
const MOST_RANGES: usize = 10;

/// With more ranges than this past ASCII, a name is sought for them.
const FEW_RANGES: usize = 5;

/// Tried besides the properties that the patterns name.
const COMMON_CLASSES: [&str; 4] = [r"\w", r"\d", r"\s", r"\pL"];

#[derive(Clone, Debug)]
pub(crate) struct Labeller {
    encoding: Encoding,
    names: Vec<String>,
    /// Parsed only if some label is too long without them.
    named: OnceCell<Vec<(String, SymbolSet)>>,
}

/// The label of a set of bytes, given as inclusive ranges.
pub fn describe_bytes(ranges: &[(u8, u8)]) -> String {
    let set = SymbolSet::new(ranges.iter().map(|&(first, last)| (first.into(), last.into())));
    Labeller::new(Encoding::Bytes, []).label(&set)
}

impl Labeller {
    pub fn new<'a>(encoding: Encoding, patterns: impl IntoIterator<Item = &'a Pattern>) -> Self {
        let mut names: Vec<String> = Vec::new();
        for pattern in patterns {
            for rest in pattern.as_str().replace(r"\P", r"\p").split(r"\p").skip(1) {
                let length =
                    if rest.starts_with('{') { rest.find('}').map(|at| at + 1) } else { Some(1) };
                let name =
                    length.and_then(|length| rest.get(..length)).map(|name| format!(r"\p{name}"));
                names.push_all(name.filter(|name| !names.contains(name)));
            }
        }
        names.push_all(COMMON_CLASSES.map(String::from));
        Self { encoding, names, named: OnceCell::new() }
    }

    pub fn label(&self, set: &SymbolSet) -> String {
        // Bytes that carry a tag are labelled as the bytes that they are.
        let untagged = set.ranges().iter().filter(|range| range.0 <= self.encoding.last_symbol());
        let set = &SymbolSet::new(untagged.map(|r| (r.0, r.1.min(self.encoding.last_symbol()))));
        let others = &set.complement(self.encoding);
        let (size, other_size) = (set.ranges().len(), others.ranges().len());
        if others.is_empty() {
            "any".into()
        } else if set.is_empty() {
            "(none)".into()
        } else if set.is_ascii() || others.is_ascii() || size.min(other_size) <= FEW_RANGES {
            self.plainly(set, others)
        } else {
            let named =
                [self.by_name(set), self.by_name(others).map(|label| format!("not ({label})"))];
            named
                .into_iter()
                .flatten()
                .min_by_key(String::len)
                .unwrap_or_else(|| self.plainly(set, others))
        }
    }

    /// By its ranges, or by those of the `others`, whichever are fewer.
    fn plainly(&self, set: &SymbolSet, others: &SymbolSet) -> String {
        let (not, set) =
            if others.ranges().len() < set.ranges().len() { ("not ", others) } else { ("", set) };
        let most = if set.is_ascii() { 2 * MOST_RANGES } else { MOST_RANGES };
        if set.ranges().len() <= most {
            return format!("{not}{}", self.list(set.ranges()));
        }
        let (shown, rest) = set.ranges().split_at(MOST_RANGES / 2);
        let count: u32 = rest.iter().map(|(first, last)| last - first + 1).sum();
        format!("{not}{} and {count} more", self.list(shown))
    }

    /// The named class that `set` differs least from, with the difference.
    fn by_name(&self, set: &SymbolSet) -> Option<String> {
        let parse = |name: &String| match Pattern::new(name).ok()?.as_class()? {
            Class::Unicode(class) => Some((name.clone(), SymbolSet::from_chars(&class))),
            Class::Bytes(_) => None,
        };
        let named = self.named.get_or_init(|| self.names.iter().filter_map(parse).into_vec());
        let differences =
            named.iter().map(|(name, class)| (name, set.without(class), class.without(set)));
        let (name, added, removed) = differences
            .min_by_key(|(_, added, removed)| added.ranges().len() + removed.ranges().len())
            .filter(|(_, added, removed)| {
                let size = added.ranges().len() + removed.ranges().len();
                size <= 2 * MOST_RANGES && size < set.ranges().len()
            })?;
        let mut label = name.clone();
        for (joint, part) in [(" ", added), (" except ", removed)] {
            if !part.is_empty() {
                label = label + joint + &self.list(part.ranges());
            }
        }
        Some(label)
    }

    fn list(&self, ranges: &[(u32, u32)]) -> String {
        let range = |&(first, last): &(u32, u32)| match last - first {
            0 => self.symbol(first),
            1 => format!("{} {}", self.symbol(first), self.symbol(last)),
            _ => format!("{}-{}", self.symbol(first), self.symbol(last)),
        };
        ranges.iter().map_to_vec(range).join(" ")
    }

    fn symbol(&self, symbol: u32) -> String {
        let is_text = self.encoding == Encoding::Text;
        match char::from_u32(symbol) {
            Some(' ') => "' '".into(),
            Some(control @ ('\t' | '\n' | '\r')) => control.escape_default().to_string(),
            Some(plain) if plain.is_ascii_graphic() || (is_text && plain.is_alphanumeric()) => {
                plain.into()
            }
            _ if symbol < 0x80 || !is_text => format!(r"\x{symbol:02X}"),
            _ => format!("U+{symbol:04X}"),
        }
    }
}
