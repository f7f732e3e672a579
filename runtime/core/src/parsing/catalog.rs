//! The constants that describe the kinds of one enum. The macro's `catalog` writes this format.

use crate::engine::column::Column;

/// All kinds of one enum.
pub struct Catalog {
    /// By the index of a kind. One for each further text of a kind follows.
    pub descriptions: &'static [Description],
    /// A hash table of the kinds that have a text, each as its index plus one. The size is a power
    /// of two, some slot is always 0, and a collision takes the next free slot.
    pub slots: Column<'static>,
    /// Each letter past ASCII that is another case of a letter in some text, with the form that
    /// stands for all of its cases. It is sorted.
    pub folds: &'static [(char, char)],
    /// The texts of each kind that has some, but not just one that is all it matches.
    pub texts: &'static [(usize, &'static [&'static str])],
    /// The opener and the closer of each pair of brackets, and of a block.
    pub pairs: &'static [(usize, usize)],
    /// The words for each set that has some, with its members. Larger sets come first.
    pub named_sets: &'static [(&'static str, &'static [usize])],
    /// The index of the variant marked `end`.
    pub end: Option<usize>,
    /// Whether any variant is `trivia`.
    pub has_trivia: bool,
}

/// One kind.
pub struct Description {
    /// The index of the kind.
    pub variant: usize,
    /// What `display` shows.
    pub shown: &'static str,
    /// The text of its one `#[token]`.
    pub text: Option<&'static str>,
    /// Which letters of that text match in either case.
    pub case: Case,
    /// Whether that text is a word.
    pub is_keyword: bool,
    /// Whether the variant is `trivia`.
    pub is_trivia: bool,
}

/// Which letters match in either case.
pub enum Case {
    /// None.
    Matters,
    /// Those of ASCII.
    IgnoredInAscii,
    /// All.
    Ignored,
}

impl Catalog {
    /// The index of the kind whose `#[token]` matches exactly `text`.
    #[inline]
    pub(super) fn find(&self, text: &str) -> Option<usize> {
        let hash = self
            .folded(text)
            .fold(0_u32, |hash, it| (hash ^ u32::from(it)).wrapping_mul(0x9E37_79B1));
        let mut slot = (hash >> 12) as usize;
        loop {
            let index = self.slots.get(slot & (self.slots.len() - 1)).checked_sub(1)?;
            let Description { variant, text: Some(own), case, .. } = &self.descriptions[index]
            else {
                return None;
            };
            let is_equal = match case {
                Case::Matters => *own == text,
                Case::IgnoredInAscii => own.eq_ignore_ascii_case(text),
                Case::Ignored => self.folded(own).eq(self.folded(text)),
            };
            if is_equal {
                return Some(*variant);
            }
            slot += 1;
        }
    }

    #[inline]
    fn folded(&self, text: &str) -> impl Iterator<Item = char> {
        text.chars().map(|character| match character {
            ..'\u{80}' => character.to_ascii_lowercase(),
            _ => (self.folds.binary_search_by_key(&character, |fold| fold.0))
                .map_or(character, |it| self.folds[it].1),
        })
    }
}
