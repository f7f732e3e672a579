//! Works out which rules are active where a token starts.
//!
//! Three things decide that, which together are a *start condition*: the mode, the *context* that
//! the derive makes of the previous token and the guards, and the *kind* of the character before,
//! for `preceded_by`. The start conditions of a mode that have the same rules share one *entry* of
//! the automaton. With `a` and `#[token("b", after(A))]`, there is one entry with the first rule and
//! one with both.
//!
//! The first entries are the modes themselves, in context 0 and after kind 0. That kind is in no
//! class, and so also stands for the start of the input.

use regex_syntax::hir::Class;

use crate::base::error::{Error, is_shared_limit};
use crate::base::ids::{ClassId, RuleId};
use crate::base::intern::Interner;
use crate::base::limits::{Budget, MAX_PRECEDING_KINDS, MAX_START_CONDITIONS};
use crate::base::partition::Partition;
use crate::base::sequence::IntoVec;
use crate::base::symbols::SymbolSet;
use crate::construction::pattern::rule_set::{Rule, RuleSet};

/// With more entries than this, the conditions are the likely cause of a limit that is passed.
const MANY_ENTRIES: usize = 1_000;

/// The rules that one start of the automaton has.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Entry {
    /// The mode, which decides ties between its own rules and inherited ones.
    pub mode: usize,
    /// The active rules, sorted.
    pub rules: Vec<RuleId>,
}

/// The entries of a grammar.
#[derive(Debug)]
pub struct Entries {
    /// The distinct entries.
    pub all: Vec<Entry>,
    /// The entry of each mode, context and kind, in that order of significance.
    pub by_condition: Vec<u32>,
    /// The tables for `preceded_by`, if any rule has that.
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
    pub(crate) fn new(grammar: &RuleSet, budget: &mut Budget) -> Result<Self, Error> {
        let preceding = Preceding::new(grammar, budget)?;
        let kind_count = preceding.as_ref().map_or(1, Preceding::kind_count);
        let count = grammar.mode_count * grammar.context_count * kind_count;
        let too_many = |limit: String| {
            let problem = format!("modes and conditions combine in {count} ways, {limit}");
            blame_conditions(Error::new(problem, "").shared(), grammar)
        };
        if count > MAX_START_CONDITIONS {
            return Err(too_many(format!("past the limit of {MAX_START_CONDITIONS}")));
        }
        let holds = |id: RuleId, context: usize, kind: usize| {
            grammar.rules[id.index()].contexts.as_ref().is_none_or(|holds| holds[context])
                && preceding.as_ref().is_none_or(|it| it.admitted[kind][id.index()])
        };
        let mut of_mode = vec![Vec::new(); grammar.mode_count];
        for (id, rule) in grammar.ids().zip(&grammar.rules) {
            for &mode in rule.modes.iter() {
                of_mode[mode].push(id);
            }
        }
        let mut all = Interner::<Entry>::default();
        let mut entry = |mode: usize, context, kind, budget: &mut Budget| {
            budget.spend(of_mode[mode].len());
            let rules = of_mode[mode].iter().copied().filter(|&id| holds(id, context, kind));
            all.intern(&Entry { mode, rules: rules.into_vec() }) as u32
        };
        for mode in 0..grammar.mode_count {
            _ = entry(mode, 0, 0, budget);
        }
        let mut by_condition = Vec::new();
        for condition in 0..count {
            let (row, kind) = (condition / kind_count, condition % kind_count);
            by_condition.push(entry(
                row / grammar.context_count,
                row % grammar.context_count,
                kind,
                budget,
            ));
            if budget.is_exhausted() {
                let limit = budget.limit;
                return Err(too_many(format!("which takes more than the limit of {limit} steps")));
            }
        }
        Ok(Self { all: all.into_values(), by_condition, preceding })
    }

    /// Explains a limit that the construction passed by the conditions, if they multiply the work.
    /// Advice about patterns would not help then.
    pub(crate) fn explain_limit(&self, error: Error, grammar: &RuleSet) -> Error {
        let are_many = self.all.len() > grammar.mode_count + MANY_ENTRIES;
        if are_many && is_shared_limit(&error) { blame_conditions(error, grammar) } else { error }
    }

    /// The entries of `mode`, of which the first is its own number.
    pub fn of_mode(&self, mode: usize) -> impl Iterator<Item = usize> {
        (0..self.all.len()).filter(move |&entry| self.all[entry].mode == mode)
    }
}

impl Preceding {
    /// `None` if no rule looks behind.
    fn new(grammar: &RuleSet, budget: &mut Budget) -> Result<Option<Self>, Error> {
        let Some(last) = grammar.rules.iter().rposition(|rule| !rule.preceded.is_empty()) else {
            return Ok(None);
        };
        let tests = grammar.rules.iter().flat_map(|rule| &rule.preceded);
        let sets: Vec<(bool, SymbolSet)> = tests.map_to_vec(|(class, _)| match class {
            Class::Unicode(characters) => (true, SymbolSet::from_chars(characters)),
            Class::Bytes(bytes) => (false, SymbolSet::from_bytes(bytes)),
        });
        let too_many_kinds = || too_many_kinds().in_rule(RuleId::new(last)).shared();
        let mut partition = |of_characters: bool, last_symbol| {
            let sets = sets.iter().filter(|set| set.0 == of_characters).map(|set| set.1.clone());
            let partition = Partition::new(&sets.into_vec(), last_symbol, budget);
            partition.map(|it| it.0).ok_or_else(too_many_kinds)
        };
        let (characters, bytes) = (partition(true, char::MAX as u32)?, partition(false, 0xFF)?);

        let samples = |of: &Partition| -> Vec<Option<u32>> {
            (0..of.class_count()).map_to_vec(|class| Some(of.least_symbol(ClassId::new(class))))
        };
        let (mut kinds, mut memberships) = (Vec::new(), Interner::<Vec<bool>>::default());
        memberships.intern(&vec![false; sets.len()]);
        for character in samples(&characters).into_iter().chain([None]) {
            for byte in samples(&bytes) {
                let holds = |(of_characters, set): &(bool, SymbolSet)| {
                    if *of_characters { character } else { byte }.is_some_and(|it| set.contains(it))
                };
                let kind = memberships.intern(&sets.iter().map_to_vec(holds));
                if kind >= MAX_PRECEDING_KINDS {
                    return Err(too_many_kinds());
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
            grammar.rules.iter().map_to_vec(passes)
        };
        let admitted = memberships.values().iter().map_to_vec(|it| admitted(it));
        Ok(Some(Self { characters, bytes, kinds, admitted }))
    }

    /// The number of kinds.
    pub fn kind_count(&self) -> usize {
        self.admitted.len()
    }
}

/// Puts `error` on the last rule that has a condition, with advice about conditions.
fn blame_conditions(error: Error, grammar: &RuleSet) -> Error {
    let last = grammar.rules.iter().rposition(Rule::has_conditions);
    error.in_rule(RuleId::new(last.unwrap_or(grammar.rules.len().saturating_sub(1)))).with_help(
        "each guard doubles the ways, and each distinct list of `after` and each mode adds some: \
         write guards alike, share the lists, or decide in a callback",
    )
}

fn too_many_kinds() -> Error {
    Error::new(
        format!(
            "`preceded_by` tells apart more than the limit of {MAX_PRECEDING_KINDS} kinds of character"
        ),
        "use the same class in several rules, or modes",
    )
}
