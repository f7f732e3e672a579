//! `preceded_by`: which rules are active depends on the character before the token.
//!
//! Characters are grouped by the classes that they are in, and each group gets its own copy of each
//! mode: entry `mode + group * modes`. All later steps see only more modes. Group 0 is in no class,
//! and so stands for the start of the input too.

use regex_syntax::hir::Class;

use crate::base::error::Error;
use crate::base::ids::{ClassId, RuleId};
use crate::base::intern::Interner;
use crate::base::limits::{Budget, MAX_PRECEDING_GROUPS};
use crate::base::partition::Partition;
use crate::base::symbols::SymbolSet;
use crate::pattern::grammar::Grammar;

/// How to find the group of what lies before a token.
#[derive(Debug)]
pub struct Preceding {
    /// The class of the character before.
    pub characters: Partition,
    /// The class of the byte before, for classes of bytes.
    pub bytes: Partition,
    /// What to add to the mode, in rows by the character's class and columns by the byte's. The
    /// last row is for bytes that end no character.
    pub offsets: Vec<u32>,
}

impl Preceding {
    /// Multiplies the modes of `grammar`. `None` if no rule looks behind.
    pub(crate) fn expand(
        grammar: &mut Grammar,
        budget: &mut Budget,
    ) -> Result<Option<Self>, Error> {
        let Some(first) = grammar.rules.iter().position(|rule| !rule.preceded.is_empty()) else {
            return Ok(None);
        };
        let tests = grammar.rules.iter().flat_map(|rule| &rule.preceded);
        let sets: Vec<(bool, SymbolSet)> = tests
            .map(|(class, _)| match class {
                Class::Unicode(characters) => (true, SymbolSet::from_chars(characters)),
                Class::Bytes(bytes) => (false, SymbolSet::from_bytes(bytes)),
            })
            .collect();
        let mut partition = |of_characters: bool, last| {
            let sets = sets.iter().filter(|set| set.0 == of_characters).map(|set| set.1.clone());
            let partition = Partition::new(&sets.collect::<Vec<_>>(), last, budget);
            partition.map(|it| it.0).ok_or_else(|| Error::too_much_work(budget))
        };
        let (characters, bytes) = (partition(true, char::MAX as u32)?, partition(false, 0xFF)?);

        let samples = |of: &Partition| -> Vec<Option<u32>> {
            (0..of.class_count()).map(|class| Some(of.least_symbol(ClassId::new(class)))).collect()
        };
        let (mode_count, mut offsets) = (grammar.mode_count, Vec::new());
        let mut groups = Interner::<Vec<bool>>::default();
        groups.intern(&vec![false; sets.len()]);
        for character in samples(&characters).into_iter().chain([None]) {
            for byte in samples(&bytes) {
                let holds = |(of_characters, set): &(bool, SymbolSet)| {
                    if *of_characters { character } else { byte }.is_some_and(|it| set.contains(it))
                };
                let group = groups.intern(&sets.iter().map(holds).collect::<Vec<_>>());
                if group >= MAX_PRECEDING_GROUPS {
                    return Err(too_many_groups().in_rule(RuleId::new(first)));
                }
                offsets.push((group * mode_count) as u32);
            }
        }

        let mut place = 0;
        for rule in &mut grammar.rules {
            let wanted: Vec<bool> = rule.preceded.iter().map(|test| test.1).collect();
            let admitted =
                groups.values().iter().zip(0..).filter(|it| it.0[place..].starts_with(&wanted));
            let copies = |(_, group): (_, usize)| {
                rule.modes.iter().map(move |mode| mode + group * mode_count)
            };
            rule.modes = admitted.flat_map(copies).collect();
            place += wanted.len();
        }
        grammar.mode_count *= groups.values().len();
        Ok(Some(Self { characters, bytes, offsets }))
    }
}

fn too_many_groups() -> Error {
    Error::new(
        format!(
            "`preceded_by` tells apart more than the limit of {MAX_PRECEDING_GROUPS} kinds of character"
        ),
        "use the same class in several rules, or modes",
    )
}
