//! Turns the states of the reduced automaton into the nodes of a [`Graph`].

use std::collections::{BTreeMap, BTreeSet};

use maxmunch_automata::__private::{
    Acceptance, ClassId, Encoding, Machine, Reduced, Rollback, RuleId, StateId,
};

use super::{Advance, ByteSet, Graph, Jump, Lookup, Node, NodeId, Read, Selector, Target, Wide};
use crate::actions::Actions;

/// One comparison covers at most this many bytes.
const LONGEST_LITERAL: usize = 16;

/// The table of one-byte tokens holds 16-bit ids, and keeps the last for "none".
const UNIT_LIMIT: u32 = u16::MAX as u32;

/// Which transitions get direct code.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    Everything,
    /// A byte past ASCII that leads to another state is left to the walk.
    Ascii,
}

/// What a node stands for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Modes,
    Blanks {
        mode: usize,
    },
    Sides {
        mode: usize,
    },
    /// A state before anything is read. Should the scan return to it, that is another node.
    Start {
        mode: usize,
        state: StateId,
    },
    State(StateId),
    Rollback,
    Lookup(RuleId),
}

/// `None` if there would be more than `limit` nodes.
pub fn graph(
    reduced: &Reduced,
    lookups: &[Lookup],
    actions: &Actions,
    mode_count: usize,
    reach: Reach,
    limit: usize,
) -> Option<Graph> {
    let machine = &reduced.machine;
    let symbols = &machine.alphabet.symbols;
    let is_text = machine.alphabet.encoding == Encoding::Text;
    let plain_bytes = if is_text || machine.alphabet.characters.is_some() { 0x80 } else { 0x100 };
    let mut bytes_of = vec![ByteSet::default(); symbols.class_count()];
    for byte in 0..plain_bytes {
        bytes_of[symbols.class_of(byte).index()].insert(byte as u8);
    }
    let past_ascii = symbols.intervals().filter(|interval| is_text && interval.1 >= 0x80);
    let mut builder = Builder {
        machine,
        actions,
        mode_count,
        reach,
        lookups: reduced.hosts.keys().copied().zip(lookups).collect(),
        rollback: Rollback::new(machine),
        detours: reduced
            .detours
            .iter()
            .map(|&(at, symbol)| (at, symbols.class_of(symbol)))
            .collect(),
        byte_classes: machine
            .alphabet
            .classes()
            .zip(bytes_of)
            .filter(|c| !c.1.is_empty())
            .collect(),
        wide_classes: past_ascii.map(|interval| interval.2).collect(),
        high_bytes: ByteSet::of(|byte| byte >= 0x80),
        keys: Vec::new(),
        ids: BTreeMap::new(),
    };
    builder.target(if mode_count > 1 { Key::Modes } else { Key::Blanks { mode: 0 } });
    let mut nodes = Vec::new();
    while let Some(&key) = builder.keys.get(nodes.len()) {
        nodes.push(builder.node(key));
        if builder.keys.len() > limit {
            return None;
        }
    }
    Some(Graph { nodes })
}

struct Builder<'a> {
    machine: &'a Machine,
    actions: &'a Actions,
    mode_count: usize,
    reach: Reach,
    lookups: BTreeMap<RuleId, &'a Lookup>,
    rollback: Rollback,
    detours: BTreeSet<(StateId, ClassId)>,
    /// The classes that a single byte can have, with those bytes.
    byte_classes: Vec<(ClassId, ByteSet)>,
    /// The classes that a character past ASCII can have, in a text lexer.
    wide_classes: BTreeSet<ClassId>,
    high_bytes: ByteSet,
    /// By node.
    keys: Vec<Key>,
    ids: BTreeMap<Key, NodeId>,
}

/// What a state does on one class.
#[derive(Clone, Copy, PartialEq)]
enum Move {
    Step { record: Option<RuleId>, to: StateId },
    Stop(Option<RuleId>),
    Walk,
}

impl Builder<'_> {
    fn target(&mut self, key: Key) -> Target {
        Target::Node(*self.ids.entry(key).or_insert_with(|| {
            self.keys.push(key);
            NodeId(self.keys.len() - 1)
        }))
    }

    fn node(&mut self, key: Key) -> Node {
        match key {
            Key::Modes => {
                let keys = (0..self.mode_count).map(|mode| Key::Blanks { mode });
                self.switch(Selector::Mode, keys.collect())
            }
            Key::Blanks { mode } => {
                let starts = self.machine.starts[mode];
                let next = match starts.iter().all(|&state| state == starts[0]) {
                    true => Key::Start { mode, state: starts[0] },
                    false => Key::Sides { mode },
                };
                Node::Blanks { set: self.blanks(mode), next: Jump::to(self.target(next)) }
            }
            Key::Sides { mode } => {
                let keys = self.machine.starts[mode].map(|state| Key::Start { mode, state });
                self.switch(Selector::Side, keys.to_vec())
            }
            Key::Start { state, .. } if state.is_dead() => {
                Node::Blanks { set: ByteSet::default(), next: Jump::to(Target::Walk) }
            }
            Key::Start { mode, state } => Node::Read(self.read(state, Some(self.blanks(mode)))),
            Key::State(state) => {
                self.literal(state).unwrap_or_else(|| Node::Read(self.read(state, None)))
            }
            Key::Rollback => {
                let rules: BTreeSet<RuleId> =
                    self.rollback.fallbacks.iter().flatten().copied().collect();
                let case = |rule: RuleId| (vec![rule.index() as u32], Jump::to(self.accept(rule)));
                let cases = rules.into_iter().map(case).collect();
                Node::Switch { on: Selector::Recorded, cases, otherwise: Jump::to(Target::Walk) }
            }
            Key::Lookup(host) => Node::Lookup(self.lookups[&host].clone()),
        }
    }

    /// Goes to `keys[value]`.
    fn switch(&mut self, on: Selector, keys: Vec<Key>) -> Node {
        let mut cases = Vec::new();
        for (value, key) in keys.into_iter().enumerate() {
            group(&mut cases, Jump::to(self.target(key)), |values: &mut Vec<u32>| {
                values.push(value as u32)
            });
        }
        let otherwise = cases.remove(0).1;
        Node::Switch { on, cases, otherwise }
    }

    /// The bytes that can be skipped one by one. Each must be a whole skip, which can only go on
    /// as another such skip would start: `[ \t]+` gives the same however it is cut up.
    fn blanks(&self, mode: usize) -> ByteSet {
        let (machine, starts) = (self.machine, &self.machine.starts[mode]);
        let opens = |class, state| {
            let leads_there = |&start: &StateId| {
                machine.step(start, class) == state && !self.detours.contains(&(start, class))
            };
            starts.iter().all(leads_there)
        };
        let is_blank = |state: StateId| {
            let Acceptance::Always(Some(rule)) = *machine.acceptance(state) else { return false };
            self.actions.is_skip(self.actions.of(rule))
                && !self.lookups.contains_key(&rule)
                && machine.alphabet.classes().all(|class| {
                    let next = machine.step(state, class);
                    next.is_dead() || (next == state && opens(class, state))
                })
        };
        let blank_classes = self.byte_classes.iter().filter(|&&(class, _)| {
            let state = machine.step(starts[0], class);
            !state.is_dead() && is_blank(state) && opens(class, state)
        });
        blank_classes.fold(ByteSet::default(), |all, (_, bytes)| all.union(bytes))
    }

    fn accept(&mut self, rule: RuleId) -> Target {
        match self.lookups.contains_key(&rule) {
            true => self.target(Key::Lookup(rule)),
            false => Target::Accept(self.actions.of(rule)),
        }
    }

    /// A state that only accepts needs no node.
    fn enter(&mut self, state: StateId) -> Target {
        match *self.machine.acceptance(state) {
            Acceptance::Always(Some(rule)) if self.machine.successors(state).is_empty() => {
                self.accept(rule)
            }
            _ => self.target(Key::State(state)),
        }
    }

    fn move_on(&self, state: StateId, class: ClassId) -> Move {
        let winner = self.machine.acceptance(state).before(Some(class));
        match self.machine.step(state, class) {
            _ if self.detours.contains(&(state, class)) => Move::Walk,
            to if to.is_dead() => Move::Stop(winner),
            to => Move::Step {
                record: winner.filter(|_| !self.machine.acceptance(to).is_certain()),
                to,
            },
        }
    }

    fn jump(&mut self, from: StateId, chosen: Move, advance: Advance) -> Jump {
        Jump::to(match chosen {
            Move::Step { record, to } => {
                let record = record.map(|rule| rule.index() as u32);
                return Jump { record, advance, to: self.enter(to) };
            }
            Move::Stop(Some(rule)) => self.accept(rule),
            Move::Stop(None) if !self.rollback.fallbacks[from.index()].is_empty() => {
                self.target(Key::Rollback)
            }
            Move::Stop(None) | Move::Walk => Target::Walk,
        })
    }

    /// The bytes of each distinct move. Characters past ASCII are among them only if all alike.
    fn moves(&self, state: StateId) -> (Vec<(ByteSet, Move)>, Vec<(Vec<u32>, Move)>) {
        let (mut by_byte, mut by_class) = (Vec::new(), Vec::new());
        let mut add = |chosen, bytes: ByteSet| {
            if !bytes.is_empty() {
                group(&mut by_byte, chosen, |all: &mut ByteSet| *all = all.union(&bytes));
            }
        };
        for &(class, bytes) in &self.byte_classes {
            match self.move_on(state, class) {
                chosen @ Move::Step { to, .. } if self.reach == Reach::Ascii && to != state => {
                    let ascii = bytes.without(&self.high_bytes);
                    add(chosen, ascii);
                    add(Move::Walk, bytes.without(&ascii));
                }
                chosen => add(chosen, bytes),
            }
        }
        if self.machine.alphabet.characters.is_some() {
            add(Move::Walk, self.high_bytes);
        }
        for &class in &self.wide_classes {
            let add_class = |classes: &mut Vec<u32>| classes.push(class.index() as u32);
            group(&mut by_class, self.move_on(state, class), add_class);
        }
        (by_byte, by_class)
    }

    /// `blanks` is given for a start state: those bytes have been passed already.
    fn read(&mut self, state: StateId, blanks: Option<ByteSet>) -> Read {
        let (by_byte, mut by_class) = self.moves(state);
        let looping = blanks.is_none().then_some(Move::Step { record: None, to: state });
        let at_end = self.machine.acceptance(state).before(None);
        let mut read = Read {
            run: ByteSet::default(),
            units: Vec::new(),
            arms: Vec::new(),
            wide: None,
            otherwise: self.jump(state, Move::Stop(at_end), Advance::Bytes(0)),
            accepts_at_end: at_end.is_some(),
        };
        let mut moves: Vec<_> =
            by_byte.into_iter().map(|(b, m)| (b, m, Advance::Bytes(1))).collect();
        if let [(_, only)] = by_class[..] {
            moves.push((self.high_bytes, only, Advance::Character));
            by_class.clear();
        }
        for (bytes, chosen, advance) in moves {
            let bytes = bytes.without(&blanks.unwrap_or_default());
            if Some(chosen) == looping {
                read.run = read.run.union(&bytes);
            } else if !bytes.is_empty() {
                let jump = self.jump(state, chosen, advance);
                if jump != read.otherwise {
                    group(&mut read.arms, jump, |all: &mut ByteSet| *all = all.union(&bytes));
                }
            }
        }
        let mut wide = Wide { run: None, cases: Vec::new() };
        for (classes, chosen) in by_class {
            let jump = self.jump(state, chosen, Advance::Decoded);
            if Some(chosen) == looping {
                let mut members = vec![0; self.machine.alphabet.class_count()];
                classes.into_iter().for_each(|class| members[class as usize] = 1);
                wide.run = Some((members, Jump::to(jump.to)));
            } else if jump != read.otherwise {
                wide.cases.push((classes, jump));
            }
        }
        read.wide = (wide.run.is_some() || !wide.cases.is_empty()).then_some(wide);
        if blanks.is_some() {
            self.tabulate_units(&mut read);
        }
        read
    }

    /// Replaces the arms of one-byte tokens by a table, which saves a mispredicted jump.
    fn tabulate_units(&self, read: &mut Read) {
        let unit_of = |jump: &Jump| match *jump {
            Jump { record: None, advance: Advance::Bytes(1), to: Target::Accept(action) } => {
                (self.actions.is_unit(action) && action.0 < UNIT_LIMIT).then_some(action)
            }
            _ => None,
        };
        if read.arms.iter().filter(|arm| unit_of(&arm.1).is_some()).count() > 1 {
            read.arms.retain(|(bytes, jump)| {
                let unit = unit_of(jump);
                read.units.extend(bytes.bytes().into_iter().filter_map(|byte| Some((byte, unit?))));
                unit.is_none()
            });
        }
    }

    /// If `first` opens a chain of states that accept nothing and go on with one byte each.
    fn literal(&mut self, first: StateId) -> Option<Node> {
        let (mut bytes, mut state) = (Vec::new(), first);
        while bytes.len() < LONGEST_LITERAL
            && let Some((byte, next)) = self.only_way_on(state)
        {
            bytes.push(byte);
            state = next;
        }
        (bytes.len() > 1).then(|| Node::Literal {
            matched: Jump {
                record: None,
                advance: Advance::Bytes(bytes.len()),
                to: self.enter(state),
            },
            otherwise: self.jump(first, Move::Stop(None), Advance::Bytes(0)),
            bytes,
        })
    }

    fn only_way_on(&self, state: StateId) -> Option<(u8, StateId)> {
        if *self.machine.acceptance(state) != Acceptance::Always(None) {
            return None;
        }
        let (by_byte, by_class) = self.moves(state);
        let mut ways = by_byte.iter().filter(|way| way.1 != Move::Stop(None));
        match (ways.next()?, ways.next()) {
            (&(bytes, Move::Step { to, .. }), None)
                if bytes.len() == 1 && by_class.iter().all(|way| way.1 == Move::Stop(None)) =>
            {
                Some((bytes.bytes()[0], to))
            }
            _ => None,
        }
    }
}

/// Lets `add` change the group that has `key`, which is made if need be.
fn group<G: Default, K: PartialEq>(groups: &mut Vec<(G, K)>, key: K, add: impl FnOnce(&mut G)) {
    let index = groups.iter().position(|group| group.1 == key).unwrap_or(groups.len());
    if index == groups.len() {
        groups.push((G::default(), key));
    }
    add(&mut groups[index].0);
}
