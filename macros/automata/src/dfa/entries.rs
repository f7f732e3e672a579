//! Which rules are active where a token starts.
//!
//! That is decided by a *situation*: the mode, the *context* that the derive makes of the previous
//! token and the guards, and the *kind* of the character before, for `preceded_by`. The situations
//! of a mode that have the same rules share one *entry* of the automaton. The first entries are the
//! modes themselves, in context 0 and after kind 0, which is in no class and so starts the input too.

use regex_syntax::hir::Class;

use crate::base::error::Error;
use crate::base::ids::{ClassId, RuleId};
use crate::base::intern::Interner;
use crate::base::limits::{Budget, MAX_PRECEDING_KINDS, MAX_SITUATIONS};
use crate::base::partition::Partition;
use crate::base::symbols::SymbolSet;
use crate::pattern::grammar::{Grammar, Rule};

/// The rules that one start of the automaton has.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Entry {
    /// It ranks the rules that modes inherit.
    pub mode: usize,
    /// Sorted.
    pub rules: Vec<RuleId>,
}

/// The entries of a grammar.
#[derive(Debug)]
pub struct Entries {
    /// No two are alike.
    pub all: Vec<Entry>,
    /// The entry of each mode, context and kind, in that order of significance.
    pub by_situation: Vec<u32>,
    /// If rules look at the character before them.
    pub preceding: Option<Preceding>,
}

/// How to find the kind of what lies before a token.
#[derive(Debug)]
pub struct Preceding {
    /// The class of the character before.
    pub characters: Partition,
    /// The class of the byte before, for classes of bytes.
    pub bytes: Partition,
    /// In rows by the character's class and columns by the byte's. The last row is for bytes that
    /// end no character.
    pub kinds: Vec<u32>,
    /// By kind, and by rule: whether its tests pass.
    admitted: Vec<Vec<bool>>,
}

impl Entries {
    pub(crate) fn new(grammar: &Grammar, budget: &mut Budget) -> Result<Self, Error> {
        let preceding = Preceding::new(grammar, budget)?;
        let kind_count = preceding.as_ref().map_or(1, Preceding::kind_count);
        let count = grammar.mode_count * grammar.context_count * kind_count;
        if count > MAX_SITUATIONS {
            return Err(Error::new(
                format!(
                    "modes and conditions combine in {count} ways, past the limit of {MAX_SITUATIONS}"
                ),
                "write guards alike, use the same variants in several `after`, or have fewer modes",
            ));
        }
        let holds = |id: RuleId, context: usize, kind: usize| {
            grammar.rules[id.index()].contexts.as_ref().is_none_or(|holds| holds[context])
                && preceding.as_ref().is_none_or(|it| it.admitted[kind][id.index()])
        };
        let mut of_mode = vec![Vec::new(); grammar.mode_count];
        for (id, rule) in grammar.ids().zip(&grammar.rules) {
            rule.modes.iter().for_each(|&mode| of_mode[mode].push(id));
        }
        let mut all = Interner::<Entry>::default();
        let mut entry = |mode: usize, context, kind, budget: &mut Budget| {
            budget.spend(of_mode[mode].len());
            let rules = of_mode[mode].iter().copied().filter(|&id| holds(id, context, kind));
            all.intern(&Entry { mode, rules: rules.collect() }) as u32
        };
        (0..grammar.mode_count).for_each(|mode| _ = entry(mode, 0, 0, budget));
        let mut by_situation = Vec::new();
        for situation in 0..count {
            let (row, kind) = (situation / kind_count, situation % kind_count);
            by_situation.push(entry(
                row / grammar.context_count,
                row % grammar.context_count,
                kind,
                budget,
            ));
            if budget.is_exhausted() {
                return Err(Error::too_much_work(budget));
            }
        }
        Ok(Self { all: all.into_values(), by_situation, preceding })
    }

    /// The entries of `mode`, of which the first is its own number.
    pub fn of_mode(&self, mode: usize) -> impl Iterator<Item = usize> {
        (0..self.all.len()).filter(move |&entry| self.all[entry].mode == mode)
    }
}

impl Preceding {
    /// `None` if no rule looks behind.
    fn new(grammar: &Grammar, budget: &mut Budget) -> Result<Option<Self>, Error> {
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
        let (mut kinds, mut memberships) = (Vec::new(), Interner::<Vec<bool>>::default());
        memberships.intern(&vec![false; sets.len()]);
        for character in samples(&characters).into_iter().chain([None]) {
            for byte in samples(&bytes) {
                let holds = |(of_characters, set): &(bool, SymbolSet)| {
                    if *of_characters { character } else { byte }.is_some_and(|it| set.contains(it))
                };
                let kind = memberships.intern(&sets.iter().map(holds).collect::<Vec<_>>());
                if kind >= MAX_PRECEDING_KINDS {
                    return Err(too_many_kinds().in_rule(RuleId::new(first)));
                }
                kinds.push(kind as u32);
            }
        }
        let admitted = |mut membership: &[bool]| {
            let passes = |rule: &Rule| {
                let own;
                (own, membership) = membership.split_at(rule.preceded.len());
                rule.preceded.iter().map(|test| &test.1).eq(own)
            };
            grammar.rules.iter().map(passes).collect()
        };
        let admitted = memberships.values().iter().map(|it| admitted(it)).collect();
        Ok(Some(Self { characters, bytes, kinds, admitted }))
    }

    /// The number of kinds.
    pub fn kind_count(&self) -> usize {
        self.admitted.len()
    }
}

fn too_many_kinds() -> Error {
    Error::new(
        format!(
            "`preceded_by` tells apart more than the limit of {MAX_PRECEDING_KINDS} kinds of character"
        ),
        "use the same class in several rules, or modes",
    )
}
