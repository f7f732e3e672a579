//! Finds the named groups in a text that a pattern is known to match whole.
//!
//! A *reading* is one way in which the text so far can have been matched, with an offset for each
//! *tag*, the start or the end of a group. A state is the ordered list of the readings that are
//! still open, and a step tells how each new one comes from an old one. Most patterns never have
//! more than one. In `(?<key>.+)=(?<value>.*)` there are two after an `=`: it ends the key, or not.

mod nfa;

use std::collections::BTreeMap;

use nfa::{Nfa, Node};
use regex_syntax::hir::{Hir, HirKind};

use crate::base::error::Error;
use crate::base::ids::ClassId;
use crate::base::intern::Interner;
use crate::base::limits::{Budget, DEFAULT_MAX_STATES, MAX_GROUP_OFFSETS, MAX_GROUPS};
use crate::base::partition::Partition;
use crate::base::symbols::Encoding;
use crate::pattern::Pattern;

/// A bit for each tag.
pub type Tags = u128;

/// A new reading: a copy of an old one, with some tags at the current offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reading {
    /// The place of the old one.
    pub parent: usize,
    /// The tags that are set.
    pub tags: Tags,
}

/// What a symbol does. The tags are set before it is passed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    /// The next state.
    pub to: usize,
    /// Its readings.
    pub readings: Vec<Reading>,
}

/// The readings that are open after some text.
#[derive(Debug)]
pub struct GroupState {
    /// Each with its classes. No other class can come next in a match.
    pub steps: Vec<(Vec<u32>, Step)>,
    /// The result, if the text ends here.
    pub at_end: Option<Reading>,
}

/// The automaton for the groups of one pattern. It starts in state 0, with one reading.
#[derive(Debug)]
pub struct Groups {
    /// Whether symbols are characters. They are in a byte lexer too, if all matches are UTF-8.
    pub is_text: bool,
    /// The class of each symbol.
    pub symbols: Partition,
    /// Breadth first.
    pub states: Vec<GroupState>,
    /// Twice the number of groups.
    pub tag_count: usize,
}

/// Whether the group of this name takes part in every match. `None` if there is no such group.
pub fn takes_part(pattern: &Pattern, name: &str) -> Option<bool> {
    presence(&pattern.hir, name)
}

fn presence(hir: &Hir, name: &str) -> Option<bool> {
    let is_certain = match hir.kind() {
        HirKind::Capture(group) if group.name.as_deref() == Some(name) => return Some(true),
        HirKind::Repetition(repeat) => repeat.min > 0,
        other => !matches!(other, HirKind::Alternation(_)),
    };
    Some(hir.kind().subs().iter().find_map(|part| presence(part, name))? && is_certain)
}

fn has_any(hir: &Hir, names: &[String]) -> bool {
    names.iter().any(|name| presence(hir, name).is_some())
}

impl Groups {
    /// For the groups with these `names`, in that order. The pattern is within the limit on nodes.
    ///
    /// # Errors
    ///
    /// If an assertion lies inside the pattern, or too many readings stay open.
    pub fn new(pattern: &Pattern, names: &[String]) -> Result<Self, Error> {
        if names.len() > MAX_GROUPS {
            let problem =
                format!("the variant passes the limit of {MAX_GROUPS} fields from groups");
            return Err(Error::new(problem, "split the text in a callback"));
        }
        let is_text = pattern.hir.properties().is_utf8();
        let (nfa, start) = Nfa::new(&pattern.hir, names, is_text);
        if nfa.has_inner_assertion {
            return Err(Error::new(
                "in a pattern whose groups fill fields, an assertion must come first or last",
                "move it there, give each alternative its own rule, or split the text in a callback",
            ));
        }
        let encoding = if is_text { Encoding::Text } else { Encoding::Bytes };
        let budget = &mut Budget::new(DEFAULT_MAX_STATES);
        let (symbols, classes_of) =
            Partition::new(nfa.sets.values(), encoding.last_symbol(), budget)
                .ok_or_else(|| Error::too_much_work(budget))?;

        let mut groups = Self { is_text, symbols, states: Vec::new(), tag_count: 2 * names.len() };
        let mut keys = Interner::<Vec<usize>>::default();
        keys.intern(&[start][..]);
        let mut offsets = 0;
        while let Some(key) = keys.values().get(groups.states.len()).cloned() {
            let state = expand(&nfa, &classes_of, &key, &mut keys, budget);
            offsets +=
                state.steps.iter().map(|it| it.1.readings.len() * groups.tag_count).sum::<usize>();
            groups.states.push(state);
            if offsets > MAX_GROUP_OFFSETS || budget.is_exhausted() {
                return Err(groups.too_ambiguous(keys.values(), encoding));
            }
        }
        Ok(groups)
    }

    fn too_ambiguous(&self, keys: &[Vec<usize>], encoding: Encoding) -> Error {
        let widest =
            (0..self.states.len()).rev().max_by_key(|&state| keys[state].len()).unwrap_or(0);
        let (mut state, mut text) = (widest, Vec::new());
        while state > 0 {
            let steps = self
                .states
                .iter()
                .enumerate()
                .flat_map(|(from, it)| it.steps.iter().map(move |s| (from, s)));
            let Some((from, (classes, _))) = { steps }.find(|it| it.1.1.to == state) else { break };
            let symbols = self.symbols.symbols(|class| classes.contains(&(class.index() as u32)));
            text.insert(0, symbols.most_readable());
            state = from;
        }
        let reason = match keys[widest].len() {
            1 => "the pattern is too long".into(),
            count => format!("the text {} is ambiguous in {count} ways", encoding.quote(&text)),
        };
        Error::new(
            format!("finding the groups passes the limit of {MAX_GROUP_OFFSETS} offsets: {reason}"),
            "end each group with a character that it cannot hold, shorten counted repetitions, \
             or split the text in a callback",
        )
    }
}

/// The state whose readings are at the nodes of `key`.
fn expand(
    nfa: &Nfa,
    classes_of: &[Vec<ClassId>],
    key: &[usize],
    keys: &mut Interner<Vec<usize>>,
    budget: &mut Budget,
) -> GroupState {
    let mut by_class = BTreeMap::<ClassId, (Vec<usize>, Vec<Reading>)>::new();
    let mut at_end = None;
    for (parent, &start) in key.iter().enumerate() {
        for (node, tags) in nfa.closure(start) {
            let Node::Take(set, next) = nfa.nodes[node] else {
                at_end.get_or_insert(Reading { parent, tags });
                continue;
            };
            for &class in &classes_of[set] {
                let (nodes, readings) = by_class.entry(class).or_default();
                budget.spend(10 + nodes.len());
                if !budget.is_exhausted() && !nodes.contains(&next) {
                    nodes.push(next);
                    readings.push(Reading { parent, tags });
                }
            }
        }
    }
    let mut steps: Vec<(Vec<u32>, Step)> = Vec::new();
    for (class, (nodes, readings)) in by_class {
        let step = Step { to: keys.intern(&nodes), readings };
        match steps.iter_mut().find(|known| known.1 == step) {
            Some(known) => known.0.push(class.index() as u32),
            None => steps.push((vec![class.index() as u32], step)),
        }
    }
    GroupState { steps, at_end }
}
