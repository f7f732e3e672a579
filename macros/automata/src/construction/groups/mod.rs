//! Finds the named groups in a text that a pattern is known to match whole.
//!
//! As in a Pike VM, a *thread* is one way in which the text so far can have been matched. It has an
//! offset for each *tag*, which is the start or the end of a group. A state is the ordered list of
//! the threads that are alive, and a step tells how each new one comes from an old one. Most
//! patterns never have more than one. In `(?<key>.+)=(?<value>.*)` there are two after an `=`: in
//! one it has ended the key, and in the other it is part of the key.

mod nfa;

use nfa::{Nfa, NfaNode, Tags, presence};
use regex_syntax::hir::LookSet;

use crate::base::error::Error;
use crate::base::ids::ClassId;
use crate::base::intern::Interner;
use crate::base::limits::{
    Budget, DEFAULT_MAX_STATES, MAX_GROUP_OFFSETS, MAX_GROUP_THREADS, MAX_GROUP_WIDTH, MAX_GROUPS,
};
use crate::base::partition::Partition;
use crate::base::sequence::{IntoVec, PushAll};
use crate::base::sorted::SortedMap;
use crate::base::symbols::Encoding;
use crate::construction::pattern::Pattern;
use crate::construction::positions::alphabet::unicode_word;
use crate::construction::positions::look::{Side, holds};

/// A new thread: a copy of an old one, with some tags at the current offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Thread {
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
    /// Its threads.
    pub threads: Vec<Thread>,
}

impl Step {
    /// Whether each thread goes on as itself.
    pub fn changes_nothing(&self) -> bool {
        self.threads.iter().zip(0..).all(|(it, parent)| *it == Thread { parent, tags: 0 })
    }
}

/// The threads that are open after some text.
#[derive(Debug)]
pub struct GroupState {
    /// Whether it asks the assertions, and passes no symbol. Its classes are those of [`Groups::looks`].
    pub asks: bool,
    /// Each with its classes. No other class can come next in a match.
    pub steps: Vec<(Vec<u32>, Step)>,
    /// The result, if the text ends here.
    pub at_end: Option<Thread>,
}

/// The automaton for the groups of one pattern. It starts in state 0, with one thread.
#[derive(Debug)]
pub struct Groups {
    /// Whether symbols are characters. They are in a byte lexer too, if all matches are UTF-8.
    pub is_text: bool,
    /// The class of each symbol.
    pub symbols: Partition,
    /// By the [`Side`] behind and then ahead: a class for the assertions that hold between them.
    pub looks: Vec<u32>,
    /// Class 1 is `\w`, if an assertion asks for that past ASCII.
    pub words: Partition,
    /// Breadth first.
    pub states: Vec<GroupState>,
    /// Twice the number of groups.
    pub tag_count: usize,
}

/// Whether the group of this name takes part in every match. `None` if there is no such group.
pub fn takes_part(pattern: &Pattern, name: &str) -> Option<bool> {
    presence(&pattern.hir, name)
}

impl Groups {
    /// For the groups with these `names`, in that order. The pattern is within the limit on nodes.
    ///
    /// # Errors
    ///
    /// If too many threads stay open.
    pub fn new(pattern: &Pattern, names: &[String]) -> Result<Self, Error> {
        if names.len() > MAX_GROUPS {
            let problem =
                format!("the variant passes the limit of {MAX_GROUPS} fields from groups");
            return Err(Error::new(problem, "split the text in a callback"));
        }
        let is_text = pattern.hir.properties().is_utf8();
        let (nfa, start) = Nfa::new(&pattern.hir, names, is_text);
        let encoding = if is_text { Encoding::Text } else { Encoding::Bytes };
        let budget = &mut Budget::new(DEFAULT_MAX_STATES);
        let (symbols, classes_of) =
            Partition::new(nfa.sets.values(), encoding.last_symbol(), budget)
                .ok_or_else(|| Error::too_much_work(budget))?;

        let word = Vec::from_iter(nfa.looks.contains_word_unicode().then(unicode_word));
        let words = Partition::new(&word, char::MAX as u32, budget);
        let words = words.ok_or_else(|| Error::too_much_work(budget))?.0;
        let (looks, holding) = look_classes(nfa.looks);

        let (states, tag_count) = (Vec::new(), 2 * names.len());
        let mut groups = Self { is_text, symbols, looks, words, states, tag_count };
        let closures = vec![None; nfa.nodes.len()];
        let mut builder = Builder { nfa, classes_of, holding, closures, keys: Interner::default() };
        builder.keys.intern(&[start][..]);
        let (mut threads, mut width) = (0, 0);
        while let Some(key) = builder.keys.values().get(groups.states.len()).cloned() {
            let state = builder.expand(&key, budget);
            threads += state.steps.iter().map(|step| step.1.threads.len()).sum::<usize>();
            width = width.max(key.len());
            groups.states.push(state);
            let is_wide = width > MAX_GROUP_WIDTH && threads * tag_count > MAX_GROUP_OFFSETS;
            if is_wide || threads > MAX_GROUP_THREADS || budget.is_exhausted() {
                let limit = match is_wide {
                    true => format!("{MAX_GROUP_OFFSETS} offsets"),
                    false => format!("{MAX_GROUP_THREADS} steps"),
                };
                return Err(groups.too_ambiguous(&limit, builder.keys.values(), encoding));
            }
        }
        Ok(groups)
    }

    /// The most threads that are open at once.
    pub fn width(&self) -> usize {
        let steps = self.states.iter().flat_map(|state| &state.steps);
        steps.map(|step| step.1.threads.len()).max().unwrap_or(1)
    }

    fn too_ambiguous(&self, limit: &str, keys: &[Vec<usize>], encoding: Encoding) -> Error {
        let widest =
            (0..self.states.len()).rev().max_by_key(|&state| keys[state].len()).unwrap_or(0);
        // Walking back from the widest state gives a text that shows the user the ambiguity.
        let (mut state, mut text) = (widest, Vec::new());
        while state > 0 {
            let steps = self
                .states
                .iter()
                .enumerate()
                .flat_map(|(from, it)| it.steps.iter().map(move |s| (from, s)));
            let Some((from, (classes, _))) = { steps }.find(|it| it.1.1.to == state) else { break };
            let symbols = self.symbols.symbols(|class| classes.contains(&(class.index() as u32)));
            text.push_all((!self.states[from].asks).then(|| symbols.most_readable()));
            state = from;
        }
        text.reverse();
        let reason = match keys[widest].len() {
            1 => "the pattern is too long".into(),
            count => format!("the text {} is ambiguous in {count} ways", encoding.quote(&text)),
        };
        Error::new(
            format!("finding the groups passes the limit of {limit}: {reason}"),
            "end each group with a character that it cannot hold, shorten counted repetitions, \
             or split the text in a callback",
        )
    }
}

/// The class of each pair of sides, and by class those of `looks` that hold.
fn look_classes(looks: LookSet) -> (Vec<u32>, Vec<LookSet>) {
    let mut distinct = Interner::<u32>::default();
    let pairs = Side::ALL.into_iter().flat_map(|behind| Side::ALL.map(|ahead| (behind, ahead)));
    let classes = pairs.map(|(behind, ahead)| {
        let holding = looks.iter().filter(|&look| holds(look, behind, ahead));
        distinct.intern(&holding.fold(LookSet::empty(), LookSet::insert).bits) as u32
    });
    (classes.into_vec(), distinct.values().iter().map_to_vec(|&bits| LookSet { bits }))
}

struct Builder<'a> {
    nfa: Nfa<'a>,
    /// By set of the NFA.
    classes_of: Vec<Vec<ClassId>>,
    /// By class of assertions.
    holding: Vec<LookSet>,
    /// By node, up to any assertions.
    closures: Vec<Option<Vec<(usize, Tags)>>>,
    /// By state: the node of each thread.
    keys: Interner<Vec<usize>>,
}

impl Builder<'_> {
    /// The state whose threads are at the nodes of `key`.
    fn expand(&mut self, key: &[usize], budget: &mut Budget) -> GroupState {
        let nfa = &self.nfa;
        let mut reached = Vec::new();
        for (parent, &start) in key.iter().enumerate() {
            let closure = self.closures[start].get_or_insert_with(|| nfa.closure(start, None));
            reached.push_all(closure.iter().map(|&(node, tags)| (node, Thread { parent, tags })));
        }
        // An assertion needs the characters on both sides. So such a state only resolves its
        // assertions, and the state after it passes the symbol.
        let asks = reached.iter().any(|it| matches!(nfa.nodes[it.0], NfaNode::Assert(..)));
        let (mut by_class, mut at_end) =
            (SortedMap::<usize, (Vec<usize>, Vec<Thread>)>::default(), None);
        let mut add = |class: usize, node: usize, thread: Thread| {
            let (nodes, threads) = by_class.get_or_default(class);
            budget.spend(10 + nodes.len());
            // Threads come in order of preference, so of two at one node the first wins, as in `regex`.
            if !budget.is_exhausted() && !nodes.contains(&node) {
                nodes.push(node);
                threads.push(thread);
            }
        };
        for (class, &holding) in self.holding.iter().enumerate().filter(|_| asks) {
            for (parent, &start) in key.iter().enumerate() {
                for (node, tags) in nfa.closure(start, Some(holding)) {
                    add(class, node, Thread { parent, tags });
                }
            }
        }
        for (node, thread) in reached.into_iter().filter(|_| !asks) {
            match nfa.nodes[node] {
                NfaNode::Take(set, next) => {
                    for class in self.classes_of[set].iter() {
                        add(class.index(), next, thread);
                    }
                }
                _ => _ = at_end.get_or_insert(thread),
            }
        }
        let mut steps: Vec<(Vec<u32>, Step)> = Vec::new();
        for (class, (nodes, threads)) in by_class.into_pairs() {
            let step = Step { to: self.keys.intern(&nodes), threads };
            match steps.iter_mut().find(|known| known.1 == step) {
                Some(known) => known.0.push(class as u32),
                None => steps.push((vec![class as u32], step)),
            }
        }
        GroupState { asks, steps, at_end }
    }
}
