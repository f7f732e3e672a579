//! What is tried before the states: blanks, and tokens of one byte.

use maxmunch_automata::__private::{Acceptance, StateId};

use super::ByteSet;
use super::moves::{Move, Moves};
use crate::actions::{ActionId, Actions};

/// The table of one-byte tokens holds 16-bit ids, and keeps one for "none".
const UNIT_LIMIT: u32 = u16::MAX as u32;

pub struct Front {
    /// The bytes that can be skipped one by one.
    pub blanks: ByteSet,
    /// Bytes that are always a whole token. One table serves all, which saves a mispredicted jump.
    pub units: Vec<(u8, ActionId)>,
}

impl Front {
    pub fn new(moves: &Moves, mode: usize, actions: &Actions) -> Self {
        let mut front = Self { blanks: ByteSet::default(), units: Vec::new() };
        for (bytes, chosen) in moves.of_mode(mode).by_byte {
            let Move::Step { to: state, .. } = chosen else { continue };
            let Acceptance::Always(Some(rule)) = *moves.machine.acceptance(state) else { continue };
            let action = actions.of(rule);
            if moves.reduced.hosts.contains_key(&rule) {
                continue;
            }
            if action == actions.skip && is_blank(moves, mode, state) {
                front.blanks = front.blanks.union(&bytes);
            } else if actions.is_unit(action) && action.0 < UNIT_LIMIT {
                let going_on = moves.of_state(state).bytes(|next| !matches!(next, Move::Stop(_)));
                if going_on.is_empty() {
                    front.units.extend(bytes.bytes().into_iter().map(|byte| (byte, action)));
                }
            }
        }
        front
    }

    /// The bytes that never get past it.
    pub fn taken(&self) -> ByteSet {
        let mut taken = self.blanks;
        self.units.iter().for_each(|unit| taken.insert(unit.0));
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
