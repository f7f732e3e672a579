//! Turns the states of the reduced automaton into the nodes of a [`Graph`].
//!
//! The reduced automaton is the minimal DFA without the keywords that a hash finds. Most nodes are one
//! of its states. Some states need several nodes, and some nodes are no state, so a node is named by a
//! [`Key`]. A jump to a new key adds it to a list, and nodes are built until the list is done.
//!
//! This relies on the prologue having run: the bytes that it always takes get no test at a start.

use super::byte_set::ByteSet;
use super::graph::{
    Advance, Graph, Jump, KeywordLookup, NodeId, PlanNode, Read, Run, Selector, Target,
};
use super::moves::{Move, Moves, Row, group};
use super::prologue::Prologue;
use super::word::Word;
use crate::base::actions::ActionIds;
use crate::base::ids::{RuleId, StateId};
use crate::base::sequence::IntoVec;
use crate::base::sorted::{SortedMap, SortedSet};
use crate::construction::analysis::rollback::Rollback;
use crate::construction::dfa::machine::Acceptance;
use crate::construction::positions::look::Side;

/// One comparison covers at most this many bytes.
const LONGEST_LITERAL: usize = 16;

/// What a node stands for. Nodes with equal keys are one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    /// The choice of the mode.
    Modes,
    /// The moves that all start states of a mode share.
    Start {
        mode: usize,
    },
    /// The choice among the start states of a mode.
    Starts {
        mode: usize,
    },
    /// One of the start states, on the symbols for which that matters.
    OneStart {
        mode: usize,
        state: StateId,
    },
    /// A whole word from its second byte, which ends as in `state`.
    Word {
        mode: usize,
        state: StateId,
    },
    /// The start state again, for a word that may be something else.
    Restart {
        mode: usize,
    },
    State(StateId),
    /// A state that loops on characters past ASCII, just after one: more are likely to follow. The
    /// loop has its own copy, so that it keeps a single way in.
    AfterWide {
        state: StateId,
        in_loop: bool,
    },
    /// The way back to the match that was recorded last.
    Rollback,
    /// The lookup of a host's keywords, after its match.
    KeywordLookup(RuleId),
}

/// Builds the graph, or returns `None` if it would have more than `limit` nodes.
pub fn graph(
    moves: &Moves,
    lookups: &[KeywordLookup],
    actions: &ActionIds,
    prologues: &[Prologue],
    limit: usize,
) -> Option<Graph> {
    let mut builder = Builder {
        moves,
        actions,
        prologues,
        words: (0..)
            .zip(prologues)
            .map_to_vec(|(mode, prologue)| Word::find(moves, mode, prologue.taken())),
        lookups: moves.reduced.hosts.keys().iter().copied().zip(lookups).collect(),
        rollback: Rollback::new(moves.machine),
        keys: Vec::new(),
        ids: SortedMap::default(),
    };
    builder.target(if prologues.len() > 1 { Key::Modes } else { Key::Start { mode: 0 } });
    // Building a node may add keys, so the list is its own queue.
    let mut nodes = Vec::new();
    while let Some(&key) = builder.keys.get(nodes.len()) {
        nodes.push(builder.node(key));
        if builder.keys.len() > limit {
            return None;
        }
    }
    Some(Graph { passes_words: builder.words.iter().any(Option::is_some), nodes })
}

struct Builder<'a> {
    moves: &'a Moves<'a>,
    actions: &'a ActionIds,
    prologues: &'a [Prologue],
    /// By mode.
    words: Vec<Option<Word>>,
    lookups: SortedMap<RuleId, &'a KeywordLookup>,
    rollback: Rollback,
    /// By node.
    keys: Vec<Key>,
    ids: SortedMap<Key, NodeId>,
}

/// The move that stays in `state`.
fn looping(state: StateId) -> Move {
    Move::Step { record: None, to: state }
}

impl Builder<'_> {
    fn target(&mut self, key: Key) -> Target {
        Target::Node(*self.ids.get_or_insert_with(key, || {
            self.keys.push(key);
            NodeId(self.keys.len() - 1)
        }))
    }

    fn node(&mut self, key: Key) -> PlanNode {
        let moves = self.moves;
        match key {
            Key::Modes => self.switch(
                Selector::Mode,
                (0..self.prologues.len()).map(|mode| (mode, Key::Start { mode })),
            ),
            Key::Start { mode } => {
                let row =
                    moves.of_mode(mode).diverted(self.of_word(mode, |w| w.firsts), Move::Word);
                self.read(key, row, None, self.prologues[mode].taken())
            }
            Key::Word { mode, state } => {
                let ambiguous = self.of_word(mode, |word| word.ambiguous);
                let row = moves.of_state(state).diverted(ambiguous, Move::Restart);
                let letters = moves.run(state);
                self.read(key, row, Some(Run::Bytes(letters)), letters)
            }
            Key::Restart { mode } => {
                let others = self.of_word(mode, |word| word.firsts).complement();
                self.read(key, moves.of_mode(mode), None, others)
            }
            Key::Starts { mode } => {
                let by_side =
                    |entry: usize| (entry * Side::COUNT..).zip(moves.machine.starts[entry]);
                let starts = moves.entries.of_mode(mode).flat_map(by_side);
                self.switch(
                    Selector::Start,
                    starts.map(|(value, state)| (value, Key::OneStart { mode, state })),
                )
            }
            Key::OneStart { mode, state } => {
                let asked = moves.of_mode(mode).bytes(|chosen| chosen == Move::ByStartState);
                self.read(key, moves.of_state(state), None, asked.complement())
            }
            Key::State(state) => self.literal(state).unwrap_or_else(|| self.state(state)),
            Key::AfterWide { state, .. } => {
                let row = moves.of_state(state);
                let classes = row.by_class.iter().find(|way| way.1 == looping(state));
                let run = classes.map(|way| Run::Characters(way.0.clone()));
                self.read(key, row, run, ByteSet::default())
            }
            Key::Rollback => {
                let rules: SortedSet<RuleId> =
                    self.rollback.last_matches.iter().flatten().copied().collect();
                let case = |rule: RuleId| (vec![rule.index() as u32], Jump::to(self.accept(rule)));
                let cases = rules.iter().copied().map_to_vec(case);
                PlanNode::Switch {
                    on: Selector::Recorded,
                    cases,
                    otherwise: Jump::to(Target::Incomplete),
                }
            }
            Key::KeywordLookup(host) => PlanNode::KeywordLookup(self.lookups[&host].clone()),
        }
    }

    fn of_word(&self, mode: usize, set: fn(&Word) -> ByteSet) -> ByteSet {
        self.words[mode].as_ref().map(set).unwrap_or_default()
    }

    /// A node that jumps to the key which is paired with the selector's value.
    fn switch(&mut self, on: Selector, keys: impl Iterator<Item = (usize, Key)>) -> PlanNode {
        let mut cases = Vec::new();
        for (value, key) in keys {
            group(&mut cases, Jump::to(self.target(key)), |values: &mut Vec<u32>| {
                values.push(value as u32)
            });
        }
        // The cases cover every value that can occur, so any one of them can be the `_` arm.
        let otherwise = cases.remove(0).1;
        PlanNode::Switch { on, cases, otherwise }
    }

    fn accept(&mut self, rule: RuleId) -> Target {
        match self.lookups.contains_key(&rule) {
            true => self.target(Key::KeywordLookup(rule)),
            false => Target::Accept(self.actions.of(rule)),
        }
    }

    /// The target for a step to `state`. A state that only accepts needs no node.
    fn enter(&mut self, state: StateId) -> Target {
        match *self.moves.machine.acceptance(state) {
            Acceptance::Always(Some(rule)) if self.moves.machine.successors(state).is_empty() => {
                self.accept(rule)
            }
            _ => self.target(Key::State(state)),
        }
    }

    /// Turns a move into a jump. `advance` applies only if the move takes the symbol.
    fn jump(&mut self, from: Key, chosen: Move, advance: Advance) -> Jump {
        let state = state_of(from);
        Jump::to(match (chosen, from) {
            (Move::Step { record, to }, _) => {
                let loops_on_some = |row: Row| {
                    row.by_class.len() > 1 && row.by_class.iter().any(|way| way.1 == looping(to))
                };
                let target =
                    if advance == Advance::Decoded && loops_on_some(self.moves.of_state(to)) {
                        let in_loop = from == Key::State(to)
                            || from == Key::AfterWide { state: to, in_loop: true };
                        self.target(Key::AfterWide { state: to, in_loop })
                    } else {
                        self.enter(to)
                    };
                return Jump {
                    record: record.map(|rule| rule.index() as u32),
                    advance,
                    to: target,
                };
            }
            (Move::Stop(Some(rule)), _) => self.accept(rule),
            // The scan is stuck. It goes back to a shorter match if there can be one, and else fails.
            (Move::Stop(None), _)
                if state
                    .is_some_and(|state| !self.rollback.last_matches[state.index()].is_empty()) =>
            {
                self.target(Key::Rollback)
            }
            (Move::Stop(None), _) if state.is_some() => Target::Incomplete,
            (Move::Stop(None), _) => Target::Unexpected,
            (Move::Word, Key::Start { mode }) => {
                let state = self.words[mode].as_ref().map_or(StateId::DEAD, |word| word.state);
                return Jump { record: None, advance, to: self.target(Key::Word { mode, state }) };
            }
            (Move::Restart, Key::Word { mode, .. }) => {
                let to = self.target(Key::Restart { mode });
                return Jump { record: None, advance: Advance::Restart, to };
            }
            (Move::ByStartState, Key::Start { mode }) => self.target(Key::Starts { mode }),
            _ => Target::Walk,
        })
    }

    fn state(&mut self, state: StateId) -> PlanNode {
        let row = self.moves.of_state(state);
        let staying = self.moves.run(state);
        let run = self.pair(state, &row).or((!staying.is_empty()).then_some(Run::Bytes(staying)));
        self.read(Key::State(state), row, run, staying)
    }

    /// A search for two bytes, if only that pair takes the scan out of `state` for good. Inside a
    /// block comment, a `*` leads to another state, but any byte except `/` leads back.
    fn pair(&self, state: StateId, row: &Row) -> Option<Run> {
        let (first, Move::Step { record: None, to: next }) = row.only_exception(looping(state))?
        else {
            return None;
        };
        let Row { by_byte, by_class } = self.moves.of_state(next);
        let forgets =
            |byte: u8, chosen: Move| chosen == looping(if byte == first { next } else { state });
        let mut others = by_byte
            .iter()
            .flat_map(|way| way.0.bytes().into_iter().filter(|&byte| !forgets(byte, way.1)));
        // Exactly one byte after `first` may lead elsewhere. All others must act as if it had not come.
        let (second, third) = (others.next()?, others.next());
        let accepts = |state| *self.moves.machine.acceptance(state) != Acceptance::Always(None);
        // A search passes states unseen, so neither may have a match to record.
        let is_plain =
            !accepts(state) && !accepts(next) && by_class.iter().all(|way| way.1 == looping(state));
        (third.is_none() && is_plain).then_some(Run::ToPair(first, second))
    }

    /// A node that reads one symbol. The bytes of `absent` cannot come next, and need no test.
    fn read(&mut self, key: Key, row: Row, run: Option<Run>, absent: ByteSet) -> PlanNode {
        let at_end =
            state_of(key).and_then(|state| self.moves.machine.acceptance(state).before(None));
        let otherwise = self.jump(key, Move::Stop(at_end), Advance::Bytes(0));
        let mut ways = row.by_byte.into_iter().map_to_vec(|way| (way.0, way.1, Advance::Bytes(1)));
        let (mut arms, mut decoded) = (Vec::new(), Vec::new());
        match &row.by_class[..] {
            // If all characters past ASCII do the same, their first byte is enough, and none is decoded.
            [(_, only)] => ways.push((ByteSet::PAST_ASCII, *only, Advance::Character)),
            _ if absent.contains(u8::MAX) => {}
            several => {
                let cases = several
                    .iter()
                    .map(|way| (way.0.clone(), self.jump(key, way.1, Advance::Decoded)));
                decoded = cases.filter(|case| case.1 != otherwise).into_vec();
            }
        }
        for (bytes, chosen, advance) in ways {
            let bytes = bytes.without(&absent);
            if let Some(jump) = (!bytes.is_empty())
                .then(|| self.jump(key, chosen, advance))
                .filter(|jump| *jump != otherwise)
            {
                group(&mut arms, jump, |all: &mut ByteSet| *all = all.union(&bytes));
            }
        }
        PlanNode::Read(Read { run, arms, decoded, otherwise, accepts_at_end: at_end.is_some() })
    }

    /// One comparison for a chain of states from `first` that accept nothing and go on with one byte
    /// each, such as those for `rue` in `true`.
    fn literal(&mut self, first: StateId) -> Option<PlanNode> {
        let (mut bytes, mut state) = (Vec::new(), first);
        let accepts = |state| *self.moves.machine.acceptance(state) != Acceptance::Always(None);
        while bytes.len() < LONGEST_LITERAL && !accepts(state) {
            let only = self.moves.of_state(state).only_exception(Move::Stop(None));
            let Some((byte, Move::Step { to, .. })) = only else { break };
            bytes.push(byte);
            state = to;
        }
        (bytes.len() > 1).then(|| PlanNode::Literal {
            matched: Jump {
                record: None,
                advance: Advance::Bytes(bytes.len()),
                to: self.enter(state),
            },
            otherwise: self.jump(Key::State(first), Move::Stop(None), Advance::Bytes(0)),
            bytes,
        })
    }
}

/// The state that a node is in, or `None` if nothing has been read yet.
fn state_of(key: Key) -> Option<StateId> {
    match key {
        Key::State(state) | Key::AfterWide { state, .. } | Key::Word { state, .. } => Some(state),
        _ => None,
    }
}
