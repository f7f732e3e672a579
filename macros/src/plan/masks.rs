//! The tables by which `Tokens` finds simple tokens in bit masks.
//!
//! The masks take a run of word bytes, of blanks or of digits, or any other byte, for a token. That is
//! right after a first byte if all states that its run can reach accept one action, and stop at the
//! byte that comes next. All else is left to the states.
//!
//! Modes with the same runs share the tables, which are those of the first of them after a token of
//! class 0. Each first byte has bits for the other modes and classes in which its token may differ.

use std::collections::BTreeSet;

use maxmunch_automata::__private::{Keyword, RuleId, StateId};

use super::byte_set::ByteSet;
use super::front::{Front, Unit};
use super::graph::Lookup;
use super::moves::{Moves, group};
use super::runs::{PLAIN_LETTERS, Prover, Runs};
use crate::actions::{ActionId, Actions};
use crate::context::Context;

/// With fewer bytes that start a word, most tokens would be left to the states.
const FEWEST_LETTERS: usize = 26;

/// A later mode with fewer kinds of token is an aside, such as a tag in text, and is left too soon.
const LEAST_VARIETY: usize = 8;

/// As in the runtime's `masks`: in place of an action, the states must scan the token.
pub const OTHER: u16 = 0x7FFF;

pub struct Masks {
    /// Those for which all this holds, each with its bit.
    pub modes: Vec<(usize, u8)>,
    /// By first byte: the bits of the modes in which its token may differ.
    pub modal: [u8; 256],
    /// Likewise for the classes of the previous token, of which those from 7 share a bit.
    pub against: [u8; 256],
    pub runs: Runs,
    /// Each first byte whose run, or which alone, can be a whole token.
    pub firsts: Vec<Unit>,
    /// Those of them that are certain only as a token of one byte.
    pub short: ByteSet,
    /// It gives [`OTHER`] where the states must decide.
    pub keywords: Option<Lookup>,
    /// Whether it gives only variants without fields, or the host.
    pub are_keywords_units: bool,
    /// By first and by last byte: a bit for the length, modulo 8, of each token that needs a second look.
    pub suspects: [[u8; 256]; 2],
}

/// An entry of one of the modes.
struct Way {
    entry: usize,
    starts: Vec<StateId>,
    /// 0 for the first mode.
    mode_bit: u8,
    /// Those of the classes that lead to it.
    class_bits: u8,
}

impl Way {
    /// Whether the tables are to say what it does.
    fn is_usual(&self) -> bool {
        self.mode_bit == 0 && self.class_bits & 1 == 1
    }
}

impl Masks {
    /// For the modes that gain most. `lookups` has one for each host. `None` if none would gain.
    pub fn new(
        moves: &Moves,
        (fronts, lookups): (&[Front], &[Lookup]),
        context: &Context,
        actions: &Actions,
    ) -> Option<Self> {
        if actions.count() >= OTHER.into() || context.insert_after_tokens().is_some() {
            return None;
        }
        let mut prover = Prover::new(moves, actions);
        let mut families: Vec<(Vec<usize>, Runs)> = Vec::new();
        for (mode, front) in fronts.iter().enumerate() {
            if let Some(runs) = prover.runs(mode, front) {
                group(&mut families, runs, |modes| modes.push(mode));
            }
        }
        let all = families.into_iter().filter_map(|(modes, runs)| {
            let bits = [0, 2, 4, 8, 16, 32, 64].into_iter().chain(std::iter::repeat(128));
            let modes: Vec<(usize, u8)> = modes.into_iter().zip(bits).collect();
            let ways = ways(moves, &modes, context);
            Self::prove(&mut prover, (modes, &ways), runs, lookups)
        });
        let all = all.filter(|masks| masks.modes[0].0 == 0 || masks.variety() >= LEAST_VARIETY);
        all.min_by_key(|masks| std::cmp::Reverse(masks.variety()))
    }

    /// How many kinds of token they find.
    fn variety(&self) -> usize {
        let actions: BTreeSet<ActionId> = self.firsts.iter().map(|first| first.action).collect();
        actions.len() + self.keywords.as_ref().map_or(0, |lookup| lookup.word_count)
    }

    fn prove(
        prover: &mut Prover,
        (modes, ways): (Vec<(usize, u8)>, &[Way]),
        runs: Runs,
        lookups: &[Lookup],
    ) -> Option<Self> {
        let (hosts, actions) = (&prover.moves.reduced.hosts, prover.actions);
        let usual = ways.iter().filter(|way| way.is_usual());
        let usual: BTreeSet<StateId> = usual.flat_map(|way| way.starts.clone()).collect();
        let usual = Vec::from_iter(usual);
        let word = PLAIN_LETTERS.iter().find_map(|&it| prover.prove(&usual, it, runs.words))?;
        let host = hosts.iter().zip(lookups).find(|host| word.rules.contains(host.0.0));
        // Only that one's keywords are looked up.
        let is_known =
            |rule: &RuleId| !hosts.contains_key(rule) || host.is_some_and(|it| it.0.0 == rule);

        let (firsts, short) = Default::default();
        let (modal, against, suspects) = ([0; 256], [0; 256], [[0; 256]; 2]);
        let mut masks = Self {
            modes,
            modal,
            against,
            runs,
            firsts,
            short,
            keywords: None,
            are_keywords_units: true,
            suspects,
        };
        let skipped = if runs.skips_blanks { runs.blanks } else { ByteSet::default() };
        for byte in ByteSet::SKETCHED.without(&skipped).bytes() {
            let kinds = [runs.digits, runs.words, runs.blanks];
            let kind = kinds.into_iter().find(|kind| kind.contains(byte));
            let mut tries = kind.into_iter().chain([ByteSet::default()]);
            let proven = tries.find_map(|run| Some((run, prover.prove(&usual, byte, run)?)));
            let Some((run, mut proof)) = proven else { continue };
            if proof.action == actions.skip || !proof.rules.iter().all(is_known) {
                continue;
            }
            for way in ways.iter().filter(|way| !way.is_usual()) {
                let other = prover.prove(&way.starts, byte, run);
                match other.filter(|it| it.action == proof.action && it.rules.iter().all(is_known))
                {
                    Some(other) => proof.going_on = proof.going_on.union(&other.going_on),
                    None => masks.doubt(byte, way),
                }
            }
            if masks.against[usize::from(byte)] != 0 {
                let [by_first, by_last] = &mut masks.suspects;
                by_first[usize::from(byte)] = u8::MAX;
                run.bytes()
                    .into_iter()
                    .chain([byte])
                    .for_each(|it| by_last[usize::from(it)] = u8::MAX);
            }
            if run.is_empty() {
                masks.short.insert(byte);
            }
            masks.firsts.push(Unit { byte, action: proof.action, going_on: proof.going_on });
        }
        if let Some(((_, words), lookup)) = host {
            masks.add_keywords(words, lookup, ways, actions);
        }
        let letters = runs.words.without(&masks.short);
        let letters = masks.firsts.iter().filter(|first| letters.contains(first.byte)).count();
        (letters >= FEWEST_LETTERS).then_some(masks)
    }

    /// Notes that a token that starts with `byte` may differ on `way`.
    fn doubt(&mut self, byte: u8, way: &Way) {
        if way.class_bits & 1 == 1 {
            self.modal[usize::from(byte)] |= way.mode_bit;
        } else if self.modal[usize::from(byte)] & way.mode_bit == 0 {
            self.against[usize::from(byte)] |= way.class_bits;
        }
    }

    fn add_keywords(
        &mut self,
        words: &[Keyword],
        original: &Lookup,
        ways: &[Way],
        actions: &Actions,
    ) {
        let (mut lookup, miss) = (original.clone(), original.miss);
        let is_plain = |id: &ActionId| id.0 < actions.count() && *id != actions.skip;
        let shown = |id: Option<ActionId>| id.filter(is_plain).map_or(OTHER, |id| id.0 as u16);
        lookup.hash.actions.iter_mut().for_each(|id| *id = shown(Some(ActionId((*id).into()))));
        for word in words {
            let forms = |&(letter, is_folded): &(u8, bool)| {
                [letter, if is_folded { letter.to_ascii_uppercase() } else { letter }]
            };
            let ends = [&word.letters[0], &word.letters[word.letters.len() - 1]].map(forms);
            for (row, forms) in self.suspects.iter_mut().zip(ends) {
                forms.iter().for_each(|&it| row[usize::from(it)] |= 1 << (word.letters.len() % 8));
            }
            // Where its host never wins, it is what its first byte says.
            let action = |way: &Way| word.winners[way.entry].map_or(miss, |rule| actions.of(rule));
            let usual: BTreeSet<_> = ways.iter().filter(|it| it.is_usual()).map(action).collect();
            let usual = usual.first().copied().filter(|_| usual.len() == 1);
            for way in ways.iter().filter(|&way| usual.is_some_and(|it| it != action(way))) {
                ends[0].into_iter().for_each(|byte| self.doubt(byte, way));
            }
            if usual.is_none() || usual != word.only_winner().map(|rule| actions.of(rule)) {
                original
                    .hash
                    .slot_of(word)
                    .into_iter()
                    .for_each(|it| lookup.hash.actions[it] = shown(usual));
            }
        }
        let mut unproven = [true; 256];
        self.firsts.iter().for_each(|first| unproven[usize::from(first.byte)] = false);
        (0..256).filter(|&byte| unproven[byte]).for_each(|byte| self.suspects[0][byte] = 0);
        let mut results = lookup.hash.actions.iter().map(|&id| ActionId(id.into()));
        self.are_keywords_units = results.all(|id| id == miss || actions.is_unit(id));
        self.keywords = Some(lookup);
    }
}

fn ways(moves: &Moves, modes: &[(usize, u8)], context: &Context) -> Vec<Way> {
    let situations = &moves.entries.by_situation;
    let per_mode = situations.len() / moves.starts.len();
    let mut ways: Vec<Way> = Vec::new();
    for &(mode, mode_bit) in modes {
        let mut class_bits = vec![0; moves.entries.all.len()];
        let by_class =
            situations[mode * per_mode..][..per_mode].chunks(per_mode / context.class_count);
        for (class, entries) in by_class.enumerate() {
            entries.iter().for_each(|&entry| class_bits[entry as usize] |= 1 << class.min(7));
        }
        ways.extend(moves.entries.of_mode(mode).map(|entry| {
            let mut starts = moves.machine.starts[entry].to_vec();
            starts.dedup();
            Way { entry, starts, mode_bit, class_bits: class_bits[entry] }
        }));
    }
    ways
}
