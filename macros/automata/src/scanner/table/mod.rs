//! The minimal DFA in the format of the runtime's `Table`, which documents each column.

mod classes;
mod column;
#[cfg(feature = "emit")]
mod expected;
#[cfg(feature = "emit")]
mod group_table;
mod rows;
#[cfg(any(feature = "trace", feature = "dynamic"))]
mod view;

pub use classes::Classes;
pub use column::Column;
#[cfg(feature = "emit")]
pub use expected::{Expectations, Expected};
#[cfg(feature = "emit")]
pub use group_table::GroupTable;
pub use rows::Rows;

use crate::base::actions::ActionIds;
use crate::base::ids::{RuleId, StateId};
use crate::base::intern::Interner;
use crate::base::sequence::{IntoVec, PushAll};
use crate::base::symbols::Encoding;
use crate::construction::analysis::rollback::Rollback;
use crate::construction::automaton::Automaton;
use crate::construction::dfa::entries::Entries;
use crate::construction::dfa::machine::{Acceptance, Machine};

pub struct Preceding {
    pub characters: Classes,
    pub bytes: Column,
    pub character_classes: usize,
    pub byte_classes: usize,
    pub kinds: Column,
    pub kind_count: usize,
}

pub struct Table {
    pub is_text: bool,
    pub classes: Classes,
    pub characters: Option<Classes>,
    pub class_count: usize,
    pub sides: Column,
    pub entries: Column,
    pub context_count: usize,
    pub starts: Column,
    pub rows: Rows,
    pub accept: Column,
    pub action_count: usize,
    pub lookahead: Column,
    pub doomable_count: usize,
    pub longest_rollback: usize,
    pub falls_back: Column,
    pub preceding: Option<Preceding>,
    /// The automaton's state for each of the table's, from 1. The doomable ones come first.
    pub order: Vec<StateId>,
}

/// Gives each state its number in a table: its place in `order`, from 1, or 0 if it is dead or left out.
pub fn numbering(machine: &Machine, order: &[StateId]) -> impl Fn(&StateId) -> u32 + use<> {
    let mut numbers = vec![0; machine.state_count()];
    for (state, number) in order.iter().zip(1..) {
        numbers[state.index()] = number;
    }
    move |state| if state.is_dead() { 0 } else { numbers[state.index()] }
}

impl Table {
    pub fn new(automaton: &Automaton, actions: &ActionIds, needs_pages: bool) -> Self {
        let (machine, alphabet) = (&automaton.minimal, &automaton.minimal.alphabet);
        let Entries { all, by_condition, preceding } = &automaton.entries;
        let entries: Vec<usize> =
            (0..all.len()).filter(|&entry| actions.fallbacks[all[entry].mode].is_some()).into_vec();
        let Rollback { doomable, longest_bounded, .. } =
            Rollback::with_fallbacks(machine, &entries);
        let falls_back: Vec<u32> = actions
            .fallbacks
            .iter()
            .filter(|_| !entries.is_empty())
            .map_to_vec(|it| it.is_some().into());
        let (mut order, safe): (Vec<_>, Vec<_>) =
            machine.states().partition(|s| doomable[s.index()]);
        let doomable_count = order.len();
        order.push_all(safe);
        let number = numbering(machine, &order);

        let mut dense = vec![vec![0; alphabet.class_count()]];
        let (mut accept, mut lookahead) = (vec![1], Interner::<Vec<u32>>::default());
        let winner = |rule: &Option<RuleId>| rule.map_or(0, |rule| actions.of(rule).0 + 1);
        for &state in &order {
            let row: Vec<u32> = machine.row(state).iter().map_to_vec(&number);
            accept.push(match machine.acceptance(state) {
                Acceptance::Always(rule) => winner(rule) << 1 | u32::from(row == dense[0]),
                Acceptance::Depends(rules) => {
                    let winners: Vec<u32> = rules.iter().map_to_vec(winner);
                    (actions.count + 1 + lookahead.intern(&winners[..]) as u32) << 1
                }
            });
            dense.push(row);
        }

        let looks_behind =
            machine.starts.iter().any(|by_side| by_side.iter().any(|s| *s != by_side[0]));
        let (sides, starts): (Vec<u32>, Vec<u32>) = if looks_behind {
            let sides = alphabet.behind.iter().map(|&side| side as u32);
            (sides.into_vec(), machine.starts.iter().flatten().map_to_vec(&number))
        } else {
            (Vec::new(), machine.starts.iter().map_to_vec(|by_side| number(&by_side[0])))
        };
        let is_text = alphabet.encoding == Encoding::Text;
        Self {
            is_text,
            classes: Classes::new(
                &alphabet.symbols,
                if is_text { 0x80 } else { 0x100 },
                needs_pages,
            ),
            characters: alphabet
                .characters
                .as_ref()
                .map(|classes| Classes::new(classes, 0x80, false)),
            class_count: alphabet.class_count(),
            sides: Column::new(&sides),
            entries: Column::new(if all.len() > automaton.grammar.mode_count {
                by_condition
            } else {
                &[]
            }),
            context_count: automaton.grammar.context_count,
            starts: Column::new(&starts),
            rows: Rows::new(&dense),
            accept: Column::new(&accept),
            action_count: actions.count as usize,
            lookahead: Column::new(&lookahead.into_values().concat()),
            doomable_count,
            longest_rollback: longest_bounded,
            order,
            falls_back: Column::new(&falls_back),
            preceding: preceding.as_ref().map(|it| Preceding {
                characters: Classes::new(&it.characters, 0x80, false),
                bytes: Classes::new(&it.bytes, 0x100, false).low,
                character_classes: it.characters.class_count(),
                byte_classes: it.bytes.class_count(),
                kinds: Column::new(&it.kinds),
                kind_count: it.kind_count(),
            }),
        }
    }

    /// The bytes of the transitions, and of all columns.
    pub fn sizes(&self) -> (usize, usize) {
        let size = |columns: &[&Column]| columns.iter().map(|c| c.bytes.len()).sum::<usize>();
        let Rows { base, default, next, check } = &self.rows;
        let transitions = size(&[base, default, next, check]);
        let classes: usize = [&self.classes]
            .into_iter()
            .chain(&self.characters)
            .map(|map| size(&[&map.low, &map.pages, &map.paged, &map.firsts, &map.ranged]))
            .sum();
        let rest = size(&[&self.sides, &self.entries, &self.starts, &self.accept, &self.lookahead]);
        (transitions, transitions + classes + rest)
    }
}
