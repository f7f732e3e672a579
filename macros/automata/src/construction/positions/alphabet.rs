//! The automaton's alphabet: the classes of symbols that a grammar can tell apart.
//!
//! A byte lexer with a Unicode `\b` or `not_followed_by` must know whole characters. Its symbols
//! are then *tagged* bytes, `byte + 256 * tag`. The tag is 0, unless a character past ASCII starts
//! or ends with this byte: then it is 1 plus that character's class in [`Alphabet::characters`].

use regex_syntax::hir::{Class, HirKind, LookSet};

use crate::base::error::Error;
use crate::base::ids::ClassId;
use crate::base::intern::Interner;
use crate::base::limits::Budget;
use crate::base::partition::Partition;
use crate::base::sequence::{IntoVec, PushAll};
use crate::base::symbols::{Encoding, SymbolSet, readable};
use crate::construction::positions::look::{self, Assertion, Side};
use crate::construction::positions::tree::Tree;

const ASCII: (u32, u32) = (0, 0x7F);
const CONTINUATION_BYTES: (u32, u32) = (0x80, 0xBF);
const LEAD_BYTES: (u32, u32) = (0xC0, 0xFF);

/// The classes of a grammar, and what its assertions see in each.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// What the lexer reads.
    pub encoding: Encoding,
    /// The class of each symbol.
    pub symbols: Partition,
    /// The classes of characters that tag bytes, if any do.
    pub characters: Option<Partition>,
    /// By class: the side that it is to a place right after it.
    pub behind: Vec<Side>,
    /// By class: the side that it is to a place right before it.
    ahead: Vec<Side>,
    /// The sorted classes of the tree's sets, and then of its character sets.
    classes_of_sets: Vec<Vec<ClassId>>,
    first_char_set: usize,
    /// By class: a number that is equal for classes that no assertion tells apart.
    pub(crate) look_groups: Vec<usize>,
}

/// The symbols that are `side` to a place after them, and those that are to a place before them.
struct SideSets {
    side: Side,
    behind: SymbolSet,
    ahead: SymbolSet,
}

impl Alphabet {
    pub(crate) fn new(tree: &Tree, budget: &mut Budget) -> Result<Self, Error> {
        Self::within(tree, budget).ok_or_else(|| Error::too_much_work(budget))
    }

    fn within(tree: &Tree, budget: &mut Budget) -> Option<Self> {
        let mut assertions = Vec::new();
        let mut looks = LookSet::empty();
        for assertion in tree.assertions() {
            if !assertions.contains(&assertion) {
                assertions.push(assertion);
            }
            if let Assertion::Look(look) = assertion {
                looks.set_insert(look);
            }
        }
        let word = looks.contains_word_unicode().then(unicode_word);
        let mut sets = tree.sets.values().to_vec();
        let mut sides = ascii_sides(looks);
        let mut last_symbol = tree.encoding.last_symbol();
        let mut characters = None;

        let char_sets = tree.char_sets.values();
        if tree.encoding == Encoding::Bytes && (word.is_some() || !char_sets.is_empty()) {
            let wide = char_sets.iter().chain(&word).cloned().into_vec();
            let (partition, _) = Partition::new(&wide, char::MAX as u32, budget)?;
            let tags = Tags(&partition);
            sets = sets.iter().map_to_vec(|bytes| tags.with_any_tag(bytes));
            sets.push_all(char_sets.iter().map(|chars| tags.bytes_of(chars, LEAD_BYTES)));
            let every_char = SymbolSet::new([(0, char::MAX as u32)]);
            sides.push_all(word.map(|word| tags.side(Side::UnicodeWord, &word)));
            sides.push(tags.side(Side::Other, &every_char));
            last_symbol = 256 * partition.class_count() as u32 + 255;
            characters = Some(partition);
        } else {
            sides.push_all(word.map(|word| SideSets::symmetric(Side::UnicodeWord, word)));
        }

        sets.push_all(sides.iter().flat_map(|sets| [sets.behind.clone(), sets.ahead.clone()]));
        let (symbols, classes_of_sets) = Partition::new(&sets, last_symbol, budget)?;
        let fallback = if characters.is_some() { Side::Invalid } else { Side::Other };
        let sides_by = |pick: fn(&SideSets) -> &SymbolSet| -> Vec<Side> {
            let side_of = |symbol| sides.iter().find(|sets| pick(sets).contains(symbol));
            (0..symbols.class_count())
                .map(|class| side_of(symbols.least_symbol(ClassId::new(class))))
                .map_to_vec(|found| found.map_or(fallback, |sets| sets.side))
        };
        let mut alphabet = Self {
            encoding: tree.encoding,
            behind: sides_by(|sets| &sets.behind),
            ahead: sides_by(|sets| &sets.ahead),
            symbols,
            characters,
            classes_of_sets,
            first_char_set: tree.sets.values().len(),
            look_groups: Vec::new(),
        };
        alphabet.look_groups = alphabet.group_by_looks(&assertions);
        Some(alphabet)
    }

    fn group_by_looks(&self, assertions: &[Assertion]) -> Vec<usize> {
        let mut groups = Interner::default();
        let group_of = |class: ClassId| {
            let outcomes: Vec<bool> =
                assertions.iter().map_to_vec(|&test| self.holds(test, Side::Edge, Some(class)));
            groups.intern(&(self.behind[class.index()], self.ahead[class.index()], outcomes))
        };
        self.classes().map_to_vec(group_of)
    }

    /// The number of classes.
    pub fn class_count(&self) -> usize {
        self.symbols.class_count()
    }

    /// Every class.
    pub fn classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.class_count()).map(ClassId::new)
    }

    pub(crate) fn set_count(&self) -> usize {
        self.classes_of_sets.len()
    }

    /// The sorted classes that make up the tree's set number `set`.
    pub(crate) fn classes_of(&self, set: usize) -> &[ClassId] {
        &self.classes_of_sets[set]
    }

    /// Whether `assertion` holds before `next`, which is `None` at the end of the input.
    pub(crate) fn holds(&self, assertion: Assertion, behind: Side, next: Option<ClassId>) -> bool {
        let set = match assertion {
            Assertion::Look(test) => {
                let ahead = next.map_or(Side::Edge, |class| self.ahead[class.index()]);
                return look::holds(test, behind, ahead);
            }
            Assertion::NotBefore(set) => set.index(),
            Assertion::NotBeforeChar(set) => self.first_char_set + set.index(),
        };
        next.is_none_or(|class| self.classes_of(set).binary_search(&class).is_err())
    }

    /// The most readable symbol of the classes that `wanted` picks, for sample strings.
    pub(crate) fn sample(&self, wanted: impl Fn(ClassId) -> bool) -> u32 {
        let least =
            self.classes().find(|&class| wanted(class)).map(|it| self.symbols.least_symbol(it));
        readable().find(|&symbol| wanted(self.symbols.class_of(symbol))).or(least).unwrap_or(0)
    }
}

impl SideSets {
    fn symmetric(side: Side, set: SymbolSet) -> Self {
        Self { side, behind: set.clone(), ahead: set }
    }
}

/// Only the sides that `looks` can tell apart, so that other grammars get no extra classes.
fn ascii_sides(looks: LookSet) -> Vec<SideSets> {
    let word = [('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')].map(|(a, z)| (a as u32, z as u32));
    [
        (looks.contains_anchor_line(), Side::LineFeed, SymbolSet::single('\n' as u32)),
        (looks.contains_anchor_crlf(), Side::CarriageReturn, SymbolSet::single('\r' as u32)),
        (looks.iter().any(is_word_look), Side::AsciiWord, SymbolSet::new(word)),
    ]
    .into_iter()
    .filter(|(needed, ..)| *needed)
    .map_to_vec(|(_, side, set)| SideSets::symmetric(side, set))
}

fn is_word_look(look: regex_syntax::hir::Look) -> bool {
    !LookSet::singleton(look).contains_anchor()
}

pub(crate) fn unicode_word() -> SymbolSet {
    match regex_syntax::parse(r"\w").as_ref().map(|hir| hir.kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => SymbolSet::from_chars(class),
        _ => unreachable!(r"`\w` is a class of characters"),
    }
}

/// Turns sets of bytes and of characters into sets of tagged bytes.
struct Tags<'a>(&'a Partition);

impl Tags<'_> {
    fn with_any_tag(&self, bytes: &SymbolSet) -> SymbolSet {
        let offsets = (0..=self.0.class_count() as u32).map(|tag| 256 * tag);
        let moved = |offset| bytes.ranges().iter().map(move |&(a, z)| (a + offset, z + offset));
        SymbolSet::new(offsets.flat_map(moved))
    }

    /// The ASCII of `chars`, and the bytes in `range` that carry the tag of one of them.
    fn bytes_of(&self, chars: &SymbolSet, range: (u32, u32)) -> SymbolSet {
        let tagged = (0..self.0.class_count())
            .filter(|&class| chars.contains(self.0.least_symbol(ClassId::new(class))))
            .map(|class| 256 * (class as u32 + 1))
            .map(|offset| (range.0 + offset, range.1 + offset));
        let ascii = chars.without(&SymbolSet::new([ASCII]).complement(Encoding::Text));
        SymbolSet::new(tagged).union(&ascii)
    }

    fn side(&self, side: Side, chars: &SymbolSet) -> SideSets {
        SideSets {
            side,
            behind: self.bytes_of(chars, CONTINUATION_BYTES),
            ahead: self.bytes_of(chars, LEAD_BYTES),
        }
    }
}
