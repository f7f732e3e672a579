//! What is tried before the states: blanks, and tokens of one byte.

use maxmunch_automata::__private::{Acceptance, StateId};

use super::byte_set::ByteSet;
use super::moves::{Move, Moves};
use crate::actions::{ActionId, Actions};

/// The table of one-byte tokens holds 16-bit ids, and keeps one for "none".
const UNIT_LIMIT: u32 = u16::MAX as u32;

/// A blank's kind holds the number of its state in seven bits.
const MOST_BLANK_STATES: u8 = 127;

/// A token that can go on with so many bytes is a word, and is seldom one byte long.
const LETTERS: usize = 26;

#[derive(PartialEq)]
pub struct Front {
    /// The bytes that can be skipped one by one.
    pub blanks: ByteSet,
    /// By byte, as the runtime's `undecided_blank` takes them.
    pub blank_kinds: [u8; 256],
    /// One table serves all, which saves a mispredicted jump.
    pub units: Vec<Unit>,
}

/// A byte that is a whole token, unless one of `going_on` comes next.
#[derive(PartialEq)]
pub struct Unit {
    pub byte: u8,
    pub action: ActionId,
    pub going_on: ByteSet,
}

impl Front {
    pub fn new(moves: &Moves, mode: usize, actions: &Actions, passes_blanks: bool) -> Self {
        let mut front =
            Self { blanks: ByteSet::default(), blank_kinds: [0; 256], units: Vec::new() };
        let mut blank_states = 1..=MOST_BLANK_STATES;
        for (bytes, chosen) in moves.of_mode(mode).by_byte {
            let Move::Step { to: state, .. } = chosen else { continue };
            let Acceptance::Always(Some(rule)) = *moves.machine.acceptance(state) else { continue };
            let action = actions.of(rule);
            if moves.reduced.hosts.contains_key(&rule) {
                continue;
            }
            let going_on = moves.of_state(state).bytes(|next| !matches!(next, Move::Stop(_)));
            if passes_blanks && action == actions.skip && is_blank(moves, mode, state) {
                let Some(number) = blank_states.next() else { continue };
                front.blanks = front.blanks.union(&bytes);
                for byte in bytes.bytes().into_iter().filter(|_| !going_on.is_empty()) {
                    front.blank_kinds[usize::from(byte)] =
                        2 * number + u8::from(going_on.contains(byte));
                }
            } else if actions.is_unit(action)
                && action.0 < UNIT_LIMIT
                && going_on.without(&ByteSet::PAST_ASCII).len() < LETTERS
            {
                let units = bytes.bytes().into_iter().map(|byte| Unit { byte, action, going_on });
                front.units.extend(units);
            }
        }
        // With one kind of token in it, the table would only add a test.
        if front.units.iter().all(|unit| unit.action == front.units[0].action) {
            front.units.retain(|unit| unit.going_on.is_empty());
        }
        front
    }

    /// Whether the next byte decides about some unit.
    pub fn has_unsure_units(&self) -> bool {
        self.units.iter().any(|unit| !unit.going_on.is_empty())
    }

    /// The bytes that never get past it.
    pub fn taken(&self) -> ByteSet {
        let mut taken = self.blanks;
        let certain = self.units.iter().filter(|unit| unit.going_on.is_empty());
        certain.for_each(|unit| taken.insert(unit.byte));
        taken
    }
}

/// Whether a skip in `state` can only go on as another such skip would start. `[ \t]+` then gives
/// the same however it is cut up.
fn is_blank(moves: &Moves, mode: usize, state: StateId) -> bool {
    moves.machine.alphabet.classes().all(|class| match moves.on(state, class) {
        Move::Stop(_) => true,
        step => {
            step == Move::Step { record: None, to: state } && step == moves.at_start(mode, class)
        }
    })
}
