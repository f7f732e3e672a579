//! The runs that the masks take for tokens, and the proof that one is.

use std::collections::BTreeMap;

use maxmunch_automata::__private::{Acceptance, ClassId, RuleId, StateId};

use super::byte_set::ByteSet;
use super::front::Front;
use super::moves::{Move, Moves};
use crate::actions::{ActionId, Actions};

/// Only so many loops are examined.
const MOST_LOOPS: usize = 4;

/// A window is classified once for many tokens, so its sets may take more comparisons than a run's.
const MOST_COMPARISONS: usize = 12;

/// A letter that seldom starts anything but a word.
pub const PLAIN_LETTERS: &[u8] = b"qQ";

#[derive(Clone, Copy, PartialEq)]
pub struct Runs {
    pub words: ByteSet,
    pub blanks: ByteSet,
    /// Empty, unless numbers are tokens of their own.
    pub digits: ByteSet,
    pub skips_blanks: bool,
}

/// What is known of the token that a run makes.
#[derive(Clone)]
pub struct Proof {
    pub action: ActionId,
    /// The winners from all start states.
    pub rules: Vec<RuleId>,
    /// The bytes after the run on which it may go on.
    pub going_on: ByteSet,
}

pub struct Prover<'a> {
    pub moves: &'a Moves<'a>,
    pub actions: &'a Actions,
    known: BTreeMap<(StateId, ByteSet), Option<(RuleId, ByteSet)>>,
}

impl<'a> Prover<'a> {
    pub fn new(moves: &'a Moves<'a>, actions: &'a Actions) -> Self {
        Self { moves, actions, known: BTreeMap::new() }
    }

    fn class_of(&self, byte: u8) -> ClassId {
        self.moves.machine.alphabet.symbols.class_of(byte.into())
    }

    /// `None` if the mode has no words.
    pub fn runs(&mut self, mode: usize, front: &Front) -> Option<Runs> {
        let starts = &self.moves.machine.starts[mode][..];
        let skips_blanks = !front.blanks.is_empty() && front.blanks.vector_test().is_some();
        let blanks = if skips_blanks { Some(front.blanks) } else { self.run_from(starts, b' ') };
        let blanks = blanks.unwrap_or_default().intersection(&ByteSet::SKETCHED);
        let words = PLAIN_LETTERS.iter().find_map(|&letter| self.run_from(starts, letter))?;
        let mut digits = ByteSet::of(|byte| byte.is_ascii_digit());
        let shared = digits.intersection(&words);
        let are_words = shared == digits && self.prove(starts, b'1', words).is_some();
        let is_apart = (shared.is_empty() || shared == digits) && digits.without(&blanks) == digits;
        if are_words || !is_apart || self.prove(starts, b'1', digits).is_none() {
            digits = ByteSet::default();
        }
        (words.without(&blanks) == words).then_some(Runs { words, blanks, digits, skips_blanks })
    }

    /// Most of the widest loop that a token reaches with this byte, once or repeated, such that any
    /// run of it is one token.
    fn run_from(&mut self, starts: &[StateId], byte: u8) -> Option<ByteSet> {
        let (moves, class) = (self.moves, self.class_of(byte));
        let step = |&state: &StateId| {
            (!state.is_dead()).then(|| moves.machine.step(state, class)).filter(|it| !it.is_dead())
        };
        let first = step(starts.first()?)?;
        // Where another rule starts with letters alone, the word's own loop is a step aside.
        let near = std::iter::successors(Some(first), step).take(MOST_LOOPS);
        let aside = moves.machine.successors(first).into_iter().take(MOST_LOOPS);
        let aside =
            aside.filter(|&it| moves.machine.acceptance(it) == moves.machine.acceptance(first));
        let loops =
            near.chain(aside).map(|state| moves.staying(state).intersection(&ByteSet::SKETCHED));
        let whole = loops.filter(|set| set.contains(byte)).max_by_key(ByteSet::len)?;
        let marks = whole.bytes().into_iter().filter(u8::is_ascii_punctuation);
        let less_one = marks.map(|mark| whole.without(&ByteSet::of(|it| it == mark)));
        let mut choices = [whole].into_iter().chain(less_one);
        let proven = choices.find(|&run| self.prove(starts, byte, run).is_some())?;
        Some(proven.cheap_part(MOST_COMPARISONS)).filter(|run| run.contains(byte))
    }

    /// `None` if the token that starts with `byte` and goes on over `run` is not certain.
    pub fn prove(&mut self, starts: &[StateId], byte: u8, run: ByteSet) -> Option<Proof> {
        let (moves, class) = (self.moves, self.class_of(byte));
        let (mut rules, mut going_on) = (Vec::new(), ByteSet::default());
        for &start in starts {
            let Move::Step { to: first, .. } = moves.on(start, class) else { return None };
            let known = self.known.entry((first, run));
            let (rule, more) = (*known.or_insert_with(|| whole_run(moves, first, run)))?;
            rules.push(rule);
            going_on = going_on.union(&more);
        }
        let action = self.actions.of(*rules.first()?);
        let is_agreed = rules.iter().all(|&rule| self.actions.of(rule) == action);
        is_agreed.then_some(Proof { action, rules, going_on })
    }
}

/// The rule that all states accept which `run` reaches from `first`, and the other bytes on which any
/// of them goes on. `None` if they differ, or one does not take all of `run`.
fn whole_run(moves: &Moves, first: StateId, run: ByteSet) -> Option<(RuleId, ByteSet)> {
    let Acceptance::Always(Some(rule)) = *moves.machine.acceptance(first) else { return None };
    let going_on =
        moves.rows_along(first, run)?.into_iter().fold(ByteSet::default(), |all, row| {
            all.union(&row.bytes(|next| !matches!(next, Move::Stop(_))))
        });
    Some((rule, going_on.without(&run)))
}
