//! What each state of the reduced automaton does on each byte and each class of characters.
//!
//! The automaton has a transition for each class of characters, but code branches on bytes. A [`Row`]
//! regroups the transitions of a state by what they do, so that each group becomes one arm of a `match`.
//! A [`Move`] also says what the DFA leaves implicit: where a match must be recorded for a rollback,
//! and what is left to the runtime's walk.

use super::byte_set::ByteSet;
use crate::base::ids::{ClassId, RuleId, StateId};
use crate::base::sequence::{IntoVec, PushAll};
use crate::base::sorted::SortedSet;
use crate::base::symbols::Encoding;
use crate::construction::analysis::keywords::Reduced;
use crate::construction::automaton::Automaton;
use crate::construction::dfa::entries::Entries;
use crate::construction::dfa::machine::Machine;

/// Only so many states are examined along a run.
const MOST_STATES: usize = 256;

/// Which transitions get direct code.
#[derive(Clone, Copy, PartialEq)]
pub enum Coverage {
    Everything,
    /// A byte past ASCII that leads to another state is left to the walk.
    Ascii,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Move {
    /// `record` is the rule that matches so far, if the scan may have to come back to it.
    Step { record: Option<RuleId>, to: StateId },
    /// The scan ends before this symbol, with the rule that matches up to it, if any.
    Stop(Option<RuleId>),
    /// The table walk scans the token again.
    Walk,
    /// The move on this first symbol differs between the start states of the mode.
    ByStartState,
    /// A run from this first symbol passes a whole [`Word`](super::word::Word).
    Word,
    /// After such a word, this symbol may make it another token, so it is scanned state by state.
    Restart,
}

/// The moves of one state.
#[derive(Default)]
pub struct Row {
    pub by_byte: Vec<(ByteSet, Move)>,
    /// For characters past ASCII, in a text lexer.
    pub by_class: Vec<(Vec<u32>, Move)>,
}

pub struct Moves<'a> {
    pub machine: &'a Machine,
    pub reduced: &'a Reduced,
    pub entries: &'a Entries,
    /// By mode: its distinct start states.
    pub starts: Vec<Vec<StateId>>,
    coverage: Coverage,
    /// Those that may lead to a keyword which the hash cannot find.
    slow_transitions: SortedSet<(StateId, ClassId)>,
    /// The classes that a single byte can have, with those bytes.
    byte_classes: Vec<(ClassId, ByteSet)>,
    /// The classes that have a character past ASCII, in a text lexer.
    wide_classes: SortedSet<ClassId>,
}

impl<'a> Moves<'a> {
    pub fn new(automaton: &'a Automaton, reduced: &'a Reduced, coverage: Coverage) -> Self {
        let (machine, alphabet) = (&reduced.machine, &reduced.machine.alphabet);
        let (symbols, is_text) = (&alphabet.symbols, alphabet.encoding == Encoding::Text);
        let mut bytes_of = vec![ByteSet::default(); symbols.class_count()];
        // Where classes are of characters, a byte past ASCII is only a part of one, and has no class.
        for byte in 0..if is_text || alphabet.characters.is_some() { 0x80 } else { 0x100 } {
            bytes_of[symbols.class_of(byte).index()].insert(byte as u8);
        }
        let past_ascii = symbols.intervals().filter(|interval| is_text && interval.1 >= 0x80);
        let mut starts = vec![SortedSet::default(); automaton.grammar.mode_count];
        for (entry, states) in automaton.entries.all.iter().zip(&machine.starts) {
            for &state in states {
                starts[entry.mode].insert(state);
            }
        }
        Self {
            entries: &automaton.entries,
            starts: starts.iter().map_to_vec(|states| states.to_vec()),
            machine,
            reduced,
            coverage,
            slow_transitions: reduced
                .slow_transitions
                .iter()
                .map(|&(at, symbol)| (at, symbols.class_of(symbol)))
                .collect(),
            byte_classes: alphabet
                .classes()
                .zip(bytes_of)
                .filter(|class| !class.1.is_empty())
                .into_vec(),
            wide_classes: past_ascii.map(|interval| interval.2).collect(),
        }
    }

    pub fn of_state(&self, state: StateId) -> Row {
        self.row(state, |class| self.on(state, class))
    }

    /// The bytes on which `state` loops, as far as a vector can test for them.
    pub fn run(&self, state: StateId) -> ByteSet {
        let mut targets = self.machine.row(state);
        // Most states have no loop. This finds that out with no iterator, as the macro runs unoptimized.
        while let [target, rest @ ..] = targets {
            if target.index() == state.index() {
                break;
            }
            targets = rest;
        }
        if targets.is_empty() {
            return ByteSet::default();
        }
        let looping = Move::Step { record: None, to: state };
        self.of_state(state).bytes(|chosen| chosen != looping).complement().cheap_part()
    }

    /// The rows of all states that the bytes of `run` reach from `first`. `None` if one of them has
    /// another winner, or does not take all of `run`.
    pub fn rows_along(&self, first: StateId, run: ByteSet) -> Option<Vec<Row>> {
        let (mut states, mut rows) = (vec![first], Vec::new());
        while let Some(&state) = states.get(rows.len()) {
            let is_alike = self.machine.acceptance(state) == self.machine.acceptance(first);
            let row = (is_alike && rows.len() < MOST_STATES).then(|| self.of_state(state))?;
            for way in row.by_byte.iter().filter(|way| !way.0.intersection(&run).is_empty()) {
                let Move::Step { to, .. } = way.1 else { return None };
                states.push_all((!states.contains(&to)).then_some(to));
            }
            rows.push(row);
        }
        Some(rows)
    }

    /// What all start states of `mode` have in common.
    pub fn of_mode(&self, mode: usize) -> Row {
        self.row(StateId::DEAD, |class| self.at_start(mode, class))
    }

    /// The move on a first symbol, if it is the same whatever the context.
    pub fn at_start(&self, mode: usize, class: ClassId) -> Move {
        let mut moves = self.starts[mode].iter().map(|&start| self.on(start, class));
        moves
            .next()
            .filter(|&first| moves.all(|other| other == first))
            .unwrap_or(Move::ByStartState)
    }

    pub fn on(&self, state: StateId, class: ClassId) -> Move {
        if state.is_dead() {
            return Move::Stop(None);
        }
        let winner = self.machine.acceptance(state).before(Some(class));
        match self.machine.step(state, class) {
            _ if self.slow_transitions.contains(&(state, class)) => Move::Walk,
            to if to.is_dead() => Move::Stop(winner),
            to => Move::Step {
                // A match needs recording only if the next state might not accept, as after `1` in `1.x`.
                record: winner.filter(|_| !self.machine.acceptance(to).is_certain()),
                to,
            },
        }
    }

    fn row(&self, state: StateId, move_on: impl Fn(ClassId) -> Move) -> Row {
        let mut row = Row::default();
        let mut add = |chosen, bytes: ByteSet| {
            if !bytes.is_empty() {
                group(&mut row.by_byte, chosen, |all: &mut ByteSet| *all = all.union(&bytes));
            }
        };
        for &(class, bytes) in &self.byte_classes {
            match move_on(class) {
                chosen @ Move::Step { to, .. }
                    if self.coverage == Coverage::Ascii && to != state =>
                {
                    let ascii = bytes.without(&ByteSet::PAST_ASCII);
                    add(chosen, ascii);
                    add(Move::Walk, bytes.without(&ascii));
                }
                chosen => add(chosen, bytes),
            }
        }
        // A byte lexer with Unicode rules may meet broken UTF-8, which only the walk can take apart.
        if self.machine.alphabet.characters.is_some() {
            add(Move::Walk, ByteSet::PAST_ASCII);
        }
        for &class in self.wide_classes.iter() {
            group(&mut row.by_class, move_on(class), |all: &mut Vec<u32>| {
                all.push(class.index() as u32)
            });
        }
        row
    }
}

impl Row {
    /// The first bytes of the symbols whose move `picks`.
    pub fn bytes(&self, picks: impl Fn(Move) -> bool) -> ByteSet {
        let is_wide = self.by_class.iter().any(|way| picks(way.1));
        let wide = if is_wide { ByteSet::PAST_ASCII } else { ByteSet::default() };
        self.by_byte.iter().filter(|way| picks(way.1)).fold(wide, |all, way| all.union(&way.0))
    }

    /// The row with the move `chosen` for `bytes`. In a text lexer, `bytes` must hold all bytes past
    /// ASCII or none.
    pub fn diverted(mut self, mut bytes: ByteSet, chosen: Move) -> Self {
        if !self.by_class.is_empty() && bytes.contains(u8::MAX) {
            self.by_class = vec![(Vec::new(), chosen)];
            bytes = bytes.without(&ByteSet::PAST_ASCII);
        }
        for way in self.by_byte.iter_mut() {
            way.0 = way.0.without(&bytes);
        }
        self.by_byte.push((bytes, chosen));
        self
    }

    /// The one byte whose move is not `usual`, with that move.
    pub fn only_exception(&self, usual: Move) -> Option<(u8, Move)> {
        let [byte] = self.bytes(|chosen| chosen != usual).bytes()[..] else { return None };
        self.by_byte.iter().find(|way| way.0.contains(byte)).map(|way| (byte, way.1))
    }
}

/// Lets `add` change the group that has `key`. An empty group is made first if there is none.
pub fn group<G: Default, K: PartialEq>(groups: &mut Vec<(G, K)>, key: K, add: impl FnOnce(&mut G)) {
    let index = groups.iter().position(|group| group.1 == key).unwrap_or(groups.len());
    if index == groups.len() {
        groups.push((G::default(), key));
    }
    add(&mut groups[index].0);
}
