//! Passing a whole word at once, where other rules start like one.
//!
//! Beside names, the rule `r"..."` gives `r` a state of its own, and each name then pays for a
//! mispredicted branch on its first letter. But all states that letters reach accept the name, and
//! they differ only in what they do on `"`. So one run passes the letters, and only if a `"` comes
//! next is the token scanned again, state by state.

use super::byte_set::ByteSet;
use super::moves::{Move, Moves, Row};
use crate::base::ids::StateId;
use crate::base::sequence::IntoVec;
use crate::construction::dfa::machine::Acceptance;

/// A loop on fewer bytes is no word's.
const FEWEST_LETTERS: usize = 26;

/// Only so many loops are examined.
const MOST_LOOPS: usize = 4;

/// Scanning twice would not pay where a word before one of these needs it.
const COMMON_AFTER_WORDS: &[u8] = b" \t\r\n(),.:;=";

pub struct Word {
    /// The state that loops on the word's bytes.
    pub state: StateId,
    /// The first bytes after which the run can be taken.
    pub firsts: ByteSet,
    /// Those of `firsts` that do not lead straight to `state`.
    pub indirect: ByteSet,
    /// The bytes after the word that may make it another token, as `"` does after `r`.
    pub ambiguous: ByteSet,
}

impl Word {
    /// Finds the word of a mode, or returns `None` if nothing is gained. The bytes of `absent` never
    /// reach the start state.
    pub fn find(moves: &Moves, mode: usize, absent: ByteSet) -> Option<Self> {
        let is_word = |letters: &ByteSet| {
            letters.len() >= FEWEST_LETTERS && letters.without(&ByteSet::PAST_ASCII) == *letters
        };
        let words = Self::all(moves, mode, absent, is_word).into_iter();
        words.max_by_key(|word| word.firsts.len()).filter(|word| !word.indirect.is_empty())
    }

    /// A word for each of the first few accepting states that loop on a set of bytes which `fits`.
    pub fn all(
        moves: &Moves,
        mode: usize,
        absent: ByteSet,
        fits: fn(&ByteSet) -> bool,
    ) -> Vec<Self> {
        let start = moves.of_mode(mode);
        let reachable = moves.machine.reachable(moves.starts[mode].clone());
        let loops = reachable.into_iter().filter_map(|state| {
            let accepts = matches!(moves.machine.acceptance(state), Acceptance::Always(Some(_)));
            Some((state, accepts.then(|| moves.run(state)).filter(fits)?))
        });
        loops.take(MOST_LOOPS).map_to_vec(|it| Self::through(moves, &start, it, absent))
    }

    fn through(
        moves: &Moves,
        start: &Row,
        (state, letters): (StateId, ByteSet),
        absent: ByteSet,
    ) -> Self {
        let none = ByteSet::default();
        let mut word = Self { state, firsts: none, indirect: none, ambiguous: none };
        for &(bytes, chosen) in &start.by_byte {
            let Move::Step { to: first, .. } = chosen else { continue };
            let Some(ambiguous) = ambiguous_bytes(moves, first, state, letters) else { continue };
            if COMMON_AFTER_WORDS.iter().any(|&byte| ambiguous.contains(byte)) {
                continue;
            }
            let bytes = bytes.without(&absent);
            word.firsts = word.firsts.union(&bytes);
            if first != state {
                word.indirect = word.indirect.union(&bytes);
                word.ambiguous = word.ambiguous.union(&ambiguous);
            }
        }
        word
    }
}

/// The bytes on which some state that `letters` reach from `first` differs from `model`. `None` if
/// any of those states has another winner, or stops at a letter.
fn ambiguous_bytes(
    moves: &Moves,
    first: StateId,
    model: StateId,
    letters: ByteSet,
) -> Option<ByteSet> {
    if moves.machine.acceptance(first) != moves.machine.acceptance(model) {
        return None;
    }
    let (usual, mut ambiguous) = (moves.of_state(model), ByteSet::default());
    for row in moves.rows_along(first, letters)? {
        for &(bytes, chosen) in &row.by_byte {
            let alike = usual.by_byte.iter().find(|way| way.1 == chosen).map(|way| way.0);
            ambiguous =
                ambiguous.union(&bytes.without(&letters).without(&alike.unwrap_or_default()));
        }
        if row.by_class != usual.by_class {
            ambiguous = ambiguous.union(&ByteSet::PAST_ASCII);
        }
    }
    Some(ambiguous)
}
