//! The tables by which `Tokens` finds simple tokens in bit masks.
//!
//! The masks take a run of word bytes, of blanks or of digits, or any other byte, for a token. That is
//! right after a first byte if, from every start state, all states that its run can reach accept one
//! action, and stop at the byte that comes next. All else is left to the states.

use std::collections::BTreeMap;

use maxmunch_automata::__private::{Acceptance, ClassId, RuleId, StateId};

use super::byte_set::ByteSet;
use super::front::{Front, Unit};
use super::graph::Lookup;
use super::moves::{Move, Moves, group};
use crate::actions::{ActionId, Actions};

/// With fewer bytes that start a word, most tokens would be left to the states.
const FEWEST_LETTERS: usize = 26;

/// Only so many loops are examined.
const MOST_LOOPS: usize = 4;

/// A window is classified once for many tokens, so its sets may take more comparisons than a run's.
const MOST_COMPARISONS: usize = 12;

/// As in the runtime's `masks`: in place of an action, the states must scan the token.
pub const OTHER: u16 = 0x7FFF;

/// A letter that seldom starts anything but a word.
const PLAIN_LETTERS: &[u8] = b"qQ";

pub struct Masks {
    /// Those for which all this holds.
    pub modes: Vec<usize>,
    pub runs: Runs,
    /// Each first byte whose run, or which alone, can be a whole token.
    pub firsts: Vec<Unit>,
    /// Those of them that are certain only as a token of one byte.
    pub short: ByteSet,
    pub keywords: Option<Keywords>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Runs {
    pub words: ByteSet,
    pub blanks: ByteSet,
    /// Empty, unless numbers are tokens of their own.
    pub digits: ByteSet,
    pub skips_blanks: bool,
}

pub struct Keywords {
    /// It gives [`OTHER`] where the entry decides.
    pub lookup: Lookup,
    /// By first byte: a bit for the length, modulo 8, of each keyword.
    pub by_first: [u8; 256],
    pub by_last: [u8; 256],
}

/// What is known of the token that a run makes.
#[derive(Clone)]
struct Proof {
    action: ActionId,
    /// The winners from all start states.
    rules: Vec<RuleId>,
    /// The bytes after the run on which it may go on.
    going_on: ByteSet,
}

struct Prover<'a> {
    moves: &'a Moves<'a>,
    actions: &'a Actions,
    known: BTreeMap<(StateId, ByteSet), Option<(RuleId, ByteSet)>>,
}

impl Masks {
    /// For the modes that gain most. `lookups` has one for each host. `None` if none would gain.
    pub fn new(
        moves: &Moves,
        fronts: &[Front],
        lookups: &[Lookup],
        actions: &Actions,
    ) -> Option<Self> {
        let mut prover = Prover { moves, actions, known: BTreeMap::new() };
        let mut families: Vec<(Vec<usize>, Runs)> = Vec::new();
        for (mode, front) in fronts.iter().enumerate().filter(|_| actions.count() < OTHER.into()) {
            if let Some(runs) = prover.runs(mode, front) {
                group(&mut families, runs, |modes| modes.push(mode));
            }
        }
        let all = families.into_iter().filter_map(|(modes, runs)| {
            prover.masks(&modes, runs, lookups).or_else(|| prover.masks(&modes[..1], runs, lookups))
        });
        all.min_by_key(|masks| std::cmp::Reverse(masks.variety()))
    }

    /// How many kinds of token they find.
    fn variety(&self) -> usize {
        let mut actions: Vec<ActionId> = self.firsts.iter().map(|first| first.action).collect();
        actions.sort_unstable();
        actions.dedup();
        actions.len() + self.keywords.as_ref().map_or(0, |it| it.lookup.word_count)
    }
}

impl Prover<'_> {
    fn class_of(&self, byte: u8) -> ClassId {
        self.moves.machine.alphabet.symbols.class_of(byte.into())
    }

    /// `None` if the mode has no words.
    fn runs(&mut self, mode: usize, front: &Front) -> Option<Runs> {
        let starts = &self.moves.starts[mode][..];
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
    fn prove(&mut self, starts: &[StateId], byte: u8, run: ByteSet) -> Option<Proof> {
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

    fn masks(&mut self, modes: &[usize], runs: Runs, lookups: &[Lookup]) -> Option<Masks> {
        let moves = self.moves;
        let mut starts: Vec<StateId> =
            modes.iter().flat_map(|&it| moves.starts[it].clone()).collect();
        starts.sort_unstable();
        starts.dedup();
        let is_host = |rule: &&RuleId| moves.reduced.hosts.contains_key(rule);
        let word = PLAIN_LETTERS.iter().find_map(|&it| self.prove(&starts, it, runs.words))?;
        let host = word.rules.iter().find(is_host).copied();

        let (mut firsts, mut short) = (Vec::new(), ByteSet::default());
        let (mut hosted, mut is_always_host) = (ByteSet::default(), true);
        let skipped = if runs.skips_blanks { runs.blanks } else { ByteSet::default() };
        for byte in ByteSet::SKETCHED.without(&skipped).bytes() {
            let run =
                [runs.digits, runs.words, runs.blanks].into_iter().find(|it| it.contains(byte));
            let proof = run.and_then(|run| self.prove(&starts, byte, run)).or_else(|| {
                short.insert(byte);
                self.prove(&starts, byte, ByteSet::default())
            });
            let Some(Proof { action, rules, going_on }) = proof else { continue };
            if action == self.actions.skip
                || rules.iter().filter(is_host).any(|&rule| Some(rule) != host)
            {
                continue;
            } else if rules.iter().any(|&rule| Some(rule) == host) {
                hosted.insert(byte);
                is_always_host &= rules.iter().all(|&rule| Some(rule) == host);
            }
            firsts.push(Unit { byte, action, going_on });
        }
        let letters = runs.words.without(&short);
        let letters = firsts.iter().filter(|first| letters.contains(first.byte)).count();
        let hosts = moves.reduced.hosts.iter().zip(lookups);
        let keywords = hosts.filter(|it| Some(*it.0.0) == host).map(|((_, words), lookup)| {
            let [mut by_first, mut by_last] = [[0; 256]; 2];
            for letters in words.iter().map(|word| &word.letters) {
                let ends =
                    [(&mut by_first, letters[0]), (&mut by_last, letters[letters.len() - 1])];
                for (row, (letter, is_folded)) in ends {
                    for form in
                        [letter, if is_folded { letter.to_ascii_uppercase() } else { letter }]
                    {
                        row[usize::from(form)] |= 1 << (letters.len() % 8);
                    }
                }
            }
            hosted.complement().bytes().into_iter().for_each(|it| by_first[usize::from(it)] = 0);
            let mut lookup = lookup.clone();
            for action in &mut lookup.hash.actions {
                let id = ActionId(u32::from(*action));
                let is_certain = is_always_host && id.0 < self.actions.count();
                *action = if is_certain && id != self.actions.skip { *action } else { OTHER };
            }
            Keywords { lookup, by_first, by_last }
        });
        let keywords = keywords.last();
        (letters >= FEWEST_LETTERS).then(|| Masks {
            modes: modes.into(),
            runs,
            firsts,
            short,
            keywords,
        })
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
