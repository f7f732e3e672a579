//! Runs the DFA before minimizing on a text. Its states still know every rule that matches, and not
//! only the winner.

use std::collections::HashSet;
use std::ops::Range;

use crate::base::ids::{ClassId, RuleId, StateId};
use crate::base::sorted::SortedMap;
use crate::base::symbols::Encoding;
use crate::construction::analysis::trailing::Split;
use crate::construction::automaton::Automaton;
use crate::construction::dfa::determinize::PositionSets;
use crate::construction::dfa::machine::Machine;
use crate::construction::groups::{Groups, Thread};
use crate::construction::positions::look::Side;
use crate::construction::positions::tree::Leaf;

/// An automaton with a text.
pub struct Tracer<'a> {
    automaton: &'a Automaton,
    /// It is UTF-8, unless the grammar reads bytes.
    text: &'a [u8],
    /// The offset at which `\A` holds.
    origin: usize,
    sets: PositionSets<'a>,
    /// States at offsets from which nothing more matches. They keep the time linear.
    doomed: HashSet<(StateId, usize)>,
}

impl<'a> Tracer<'a> {
    /// `origin` is the offset after any byte-order mark.
    pub fn new(automaton: &'a Automaton, text: &'a [u8], origin: usize) -> Self {
        let sets = PositionSets::new(&automaton.followpos);
        Self { automaton, text, origin, sets, doomed: HashSet::new() }
    }

    /// The rules that match at `start`, each with the end of its longest match. The winner comes
    /// first, and the others as they rank.
    pub fn matches(&mut self, start: usize, mode: usize, context: usize) -> Vec<(RuleId, usize)> {
        let Automaton { determinized, followpos, grammar, .. } = self.automaton;
        let mut state = self.start_state(self.entry(start, mode, context), start);
        let (mut ends, mut failing, mut offset) = (SortedMap::default(), Vec::new(), start);
        while !state.is_dead() && !self.doomed.contains(&(state, offset)) {
            let (class, width) = self.symbol(offset);
            failing.push((state, offset));
            if determinized.machine.acceptance(state).before(class).is_some() {
                failing.clear();
                for position in determinized.resolved(&mut self.sets, state, class) {
                    if let Some(Leaf::End(rule)) = followpos.positions[position as usize].leaf {
                        ends.insert(rule, offset);
                    }
                }
            }
            state = class.map_or(StateId::DEAD, |class| determinized.machine.step(state, class));
            offset += width;
        }
        self.doomed.extend(failing);
        let mut matches: Vec<_> = ends.into_pairs().collect();
        matches.sort_by_key(|&(rule, end)| (std::cmp::Reverse(end), grammar.rank(rule, mode)));
        matches
    }

    /// Each offset that `machine` reaches from `start`, with its state there. In a minimal DFA the
    /// last is where the text stops being the start of a match.
    pub fn path(
        &self,
        machine: &Machine,
        entry: usize,
        start: usize,
    ) -> impl Iterator<Item = (usize, StateId)> {
        let first = (start, machine.starts[entry][self.side_before(start)]);
        std::iter::successors(Some(first), |&(offset, state)| {
            let (class, width) = self.symbol(offset);
            let next = machine.step(Some(state).filter(|it| !it.is_dead())?, class?);
            (!next.is_dead()).then_some((offset + width, next))
        })
    }

    /// Where the token ends in a match of `rule`, which is before the text of any `followed_by`.
    pub fn token_end(&self, rule: RuleId, matched: Range<usize>) -> usize {
        let Some(split) = self.automaton.splits[rule.index()] else { return matched.end };
        let after = |&offset: &usize| (offset < matched.end).then(|| self.symbol_end(offset));
        let cuts: Vec<usize> = std::iter::successors(Some(matched.start), after).collect();
        match split {
            Split::Head(length) => cuts[length],
            Split::Tail(length) => cuts[cuts.len() - 1 - length],
            Split::Search { head_entry, .. } => {
                let mut heads = self.ends(head_entry, matched.clone()).into_iter();
                let fits = |&cut: &usize| {
                    self.ends(head_entry + 1, cut..matched.end).last() == Some(&matched.end)
                };
                heads.rfind(fits).unwrap_or(matched.end)
            }
        }
    }

    /// The start and the end of each of the `groups` in `span`, or `usize::MAX`.
    pub fn groups(&self, groups: &Groups, span: Range<usize>) -> Vec<usize> {
        let mut threads = vec![vec![usize::MAX; groups.tag_count]];
        let (mut state, mut offset) = (&groups.states[0], span.start);
        loop {
            let copy = |&Thread { parent, tags }: &Thread| -> Vec<usize> {
                let value = |tag| if tags >> tag & 1 == 1 { offset } else { threads[parent][tag] };
                (0..groups.tag_count).map(value).collect()
            };
            let (class, width) = match self.character(offset).filter(|_| groups.is_text) {
                _ if state.asks => (self.look_class(groups, offset), 0),
                _ if offset >= span.end => {
                    return state.at_end.as_ref().map(copy).unwrap_or_default();
                }
                Some(next) => (groups.symbols.class_of(next.into()).0, next.len_utf8()),
                None => (groups.symbols.class_of(self.text[offset].into()).0, 1),
            };
            let Some((_, step)) = state.steps.iter().find(|step| step.0.contains(&class)) else {
                return Vec::new();
            };
            threads = step.threads.iter().map(copy).collect();
            state = &groups.states[step.to];
            offset += width;
        }
    }

    /// The end of the symbol at `offset`.
    pub fn symbol_end(&self, offset: usize) -> usize {
        offset + self.symbol(offset).1
    }

    fn look_class(&self, groups: &Groups, offset: usize) -> u32 {
        let side = |is_edge: bool, character: Option<char>| match character {
            _ if is_edge => Side::Edge,
            None => Side::Invalid,
            Some('\n') => Side::LineFeed,
            Some('\r') => Side::CarriageReturn,
            Some('0'..='9' | 'A'..='Z' | '_' | 'a'..='z') => Side::AsciiWord,
            Some(other) if groups.words.class_of(other.into()).0 == 1 => Side::UnicodeWord,
            Some(_) => Side::Other,
        };
        let behind = side(offset == self.origin, self.character_before(offset));
        let ahead = side(offset == self.text.len(), self.character(offset));
        groups.looks[behind as usize * Side::COUNT + ahead as usize]
    }

    /// The end of each match of the rules of `entry` that starts with `span` and lies in it.
    fn ends(&self, entry: usize, span: Range<usize>) -> Vec<usize> {
        let machine = &self.automaton.determinized.machine;
        let accepts = |&(offset, state): &(usize, StateId)| {
            !state.is_dead() && machine.acceptance(state).before(self.symbol(offset).0).is_some()
        };
        let path = self.path(machine, entry, span.start).take_while(|it| it.0 <= span.end);
        path.filter(accepts).map(|it| it.0).collect()
    }

    /// The number of the start condition at this offset.
    pub fn entry(&self, start: usize, mode: usize, context: usize) -> usize {
        let Automaton { entries, grammar, .. } = self.automaton;
        let row = mode * grammar.context_count + context;
        let Some(preceding) = &entries.preceding else { return entries.by_condition[row] as usize };
        let kind = self.text[self.origin..start].last().map_or(0, |&byte| {
            let characters = &preceding.characters;
            let character = self.character_before(start);
            let character = character
                .map_or(characters.class_count(), |it| characters.class_of(it.into()).index());
            let byte = preceding.bytes.class_of(byte.into()).index();
            preceding.kinds[character * preceding.bytes.class_count() + byte] as usize
        });
        entries.by_condition[row * preceding.kind_count() + kind] as usize
    }

    fn start_state(&self, entry: usize, offset: usize) -> StateId {
        self.automaton.determinized.machine.starts[entry][self.side_before(offset)]
    }

    fn side_before(&self, offset: usize) -> usize {
        let alphabet = &self.automaton.minimal.alphabet;
        let width = match self.character_before(offset) {
            _ if offset == self.origin => return Side::Edge as usize,
            Some(character) if alphabet.encoding == Encoding::Text => character.len_utf8(),
            _ => 1,
        };
        self.symbol(offset - width).0.map_or(Side::Edge, |class| alphabet.behind[class.index()])
            as usize
    }

    /// The class and the length of the symbol at `offset`. There is no class at the end.
    fn symbol(&self, offset: usize) -> (Option<ClassId>, usize) {
        let alphabet = &self.automaton.minimal.alphabet;
        let Some(&byte) = self.text.get(offset) else { return (None, 0) };
        let (symbol, width) = match (self.character(offset), &alphabet.characters) {
            (Some(next), _) if alphabet.encoding == Encoding::Text => {
                (next.into(), next.len_utf8())
            }
            // The module `alphabet` explains these tags.
            (starting, Some(characters)) if !byte.is_ascii() => {
                let whole = starting.or(self.character_before(offset + 1));
                let tag = whole.map_or(0, |it| characters.class_of(it.into()).0 + 1);
                (u32::from(byte) + 256 * tag, 1)
            }
            _ => (byte.into(), 1),
        };
        (Some(alphabet.symbols.class_of(symbol)), width)
    }

    fn character(&self, offset: usize) -> Option<char> {
        let bytes = &self.text[offset..self.text.len().min(offset + 4)];
        bytes.utf8_chunks().next()?.valid().chars().next()
    }

    fn character_before(&self, offset: usize) -> Option<char> {
        let last = self.text[offset.saturating_sub(4)..offset].utf8_chunks().last()?;
        last.valid().chars().next_back().filter(|_| last.invalid().is_empty())
    }
}
