//! The tables by which `Tokens` finds the simple tokens of the first mode in bit masks.
//!
//! The masks take a run of word bytes, a run of blanks or any other byte for a token. That is right
//! after a first byte if every state that its run can reach accepts one rule, and stops at the byte
//! that comes next. All else is left to the states.

use maxmunch_automata::__private::{Acceptance, Keyword, RuleId, StateId};

use super::byte_set::ByteSet;
use super::front::{Front, Unit};
use super::graph::Lookup;
use super::moves::{Move, Moves};
use crate::actions::Actions;

/// With fewer bytes that start a word, most tokens would be left to the states.
const FEWEST_LETTERS: usize = 26;

/// Only so many loops are examined.
const MOST_LOOPS: usize = 4;

/// A record has 15 bits for its action.
const ACTION_LIMIT: u32 = 1 << 15;

pub struct Masks {
    pub words: ByteSet,
    pub blanks: ByteSet,
    pub skips_blanks: bool,
    /// Each first byte whose run, or which alone, can be a whole token.
    pub firsts: Vec<Unit>,
    /// The lookup, and the first bytes of the words that need it.
    pub keywords: Option<(Lookup, ByteSet)>,
}

impl Masks {
    /// `lookups` has one for each host. `None` if the grammar would not gain.
    pub fn new(
        moves: &Moves,
        front: &Front,
        lookups: &[Lookup],
        actions: &Actions,
    ) -> Option<Self> {
        let start = moves.of_mode(0).by_byte;
        let steps: Vec<(ByteSet, StateId)> = (start.iter())
            .filter_map(
                |way| if let Move::Step { to, .. } = way.1 { Some((way.0, to)) } else { None },
            )
            .collect();
        // The widest loop that a token reaches with this byte, once or repeated.
        let loop_on = |byte: u8| {
            let class = moves.machine.alphabet.symbols.class_of(byte.into());
            let first = steps.iter().find(|step| step.0.contains(byte))?.1;
            let states = std::iter::successors(Some(first), |&state| {
                Some(moves.machine.step(state, class)).filter(|next| !next.is_dead())
            });
            let loops = states
                .take(MOST_LOOPS)
                .map(|state| moves.staying(state).without(&ByteSet::PAST_ASCII));
            loops
                .max_by_key(ByteSet::len)
                .filter(|set| !set.contains(0) && set.vector_test().is_some())
        };
        let words = b"qQ".iter().find_map(|&letter| loop_on(letter))?;
        let skips_blanks = !front.blanks.is_empty() && front.blanks.vector_test().is_some();
        let blanks = if skips_blanks { front.blanks } else { loop_on(b' ').unwrap_or_default() };
        if words.without(&blanks) != words || actions.count() > ACTION_LIMIT {
            return None;
        }

        let (mut firsts, mut host) = (Vec::new(), None);
        let others = words.union(&blanks).complement();
        let kinds = [(words, words), (others, ByteSet::default()), (blanks, blanks)];
        for (kind, run) in kinds.into_iter().take(if skips_blanks { 2 } else { 3 }) {
            for &(bytes, state) in &steps {
                let bytes = bytes.intersection(&kind);
                let proof = (!bytes.is_empty()).then(|| whole_run(moves, state, run)).flatten();
                let Some((rule, going_on)) = proof else { continue };
                let is_host = moves.reduced.hosts.contains_key(&rule);
                if !is_host || (kind == words && *host.get_or_insert(rule) == rule) {
                    let action = actions.of(rule);
                    firsts.extend(bytes.bytes().into_iter().map(|byte| Unit {
                        byte,
                        action,
                        going_on,
                    }));
                }
            }
        }
        let letters = firsts.iter().filter(|first| words.contains(first.byte)).count();
        let hosted = moves.reduced.hosts.iter().zip(lookups).find(|pair| Some(*pair.0.0) == host);
        let keywords = hosted.map(|((_, keywords), lookup)| {
            // A lookup that comes later can only turn one variant without fields into another.
            let is_hard = |word: &&Keyword| {
                !(actions.is_unit(lookup.miss)
                    && word.only_winner().is_some_and(|it| actions.is_unit(actions.of(it))))
            };
            let hard =
                initials(keywords.iter().filter(is_hard)).union(&lookup.hash.undecided_initials());
            firsts.retain(|first| !hard.contains(first.byte));
            let mut hosted = ByteSet::default();
            firsts
                .iter()
                .filter(|first| first.action == lookup.miss)
                .for_each(|first| hosted.insert(first.byte));
            (lookup.clone(), initials(keywords.iter()).intersection(&hosted))
        });
        let keywords = keywords.filter(|keywords| !keywords.1.is_empty());
        (letters >= FEWEST_LETTERS).then_some(Self {
            words,
            blanks,
            skips_blanks,
            firsts,
            keywords,
        })
    }
}

fn initials<'a>(keywords: impl Iterator<Item = &'a Keyword>) -> ByteSet {
    let mut bytes = ByteSet::default();
    for (letter, is_folded) in keywords.map(|word| word.letters[0]) {
        bytes.insert(letter);
        bytes.insert(if is_folded { letter.to_ascii_uppercase() } else { letter });
    }
    bytes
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
