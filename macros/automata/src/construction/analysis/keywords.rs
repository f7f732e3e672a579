//! Takes keywords out of the automaton where a looping rule, their *host*, matches them too.
//!
//! With `if` and `[a-z]+`, the automaton without `if` accepts the same strings, so it finds the
//! same longest match and the same errors. Only the winner differs, and only when the text is
//! `if`: one lookup after the host's match puts that right.
//!
//! This is proved for each word by walking it through the reduced automaton, in every case and from
//! every start state that has its rule. One rule must win there whatever follows. Where the keyword
//! is not always active, the lookup gives its winner by entry. The exotic forms of a word (`ſelect`)
//! are not proved. The transitions on which one could go on are noted, and there the fast code
//! leaves the token to the table walk.

use regex_syntax::hir::{Class, Hir, HirKind};

use super::words::{Letter, Word, words};
use crate::base::ids::{RuleId, StateId};
use crate::base::sequence::{IntoVec, PushAll, sort};
use crate::base::sorted::{SortedMap, SortedSet};
use crate::base::symbols::Encoding;
use crate::construction::automaton::Automaton;
use crate::construction::dfa::machine::{Acceptance, Machine};
use crate::construction::pattern::rule_set::Rule;

/// When a rule cannot be taken out, putting it back may spoil the proof for another. After this many
/// rounds nothing is taken out.
const MAX_ROUNDS: usize = 4;

/// The bytes of a word, each with whether it is a lower-case letter that matches in either case.
pub type Letters = Vec<(u8, bool)>;

/// By entry: the rule that wins a text, or `None` where the question does not come up.
pub type Winners = Vec<Option<RuleId>>;

/// One word that a lookup must find.
#[derive(Clone, Debug)]
pub struct Keyword {
    /// Its bytes, each with whether it is a lower-case letter that matches in either case.
    pub letters: Letters,
    /// Who wins it, wherever its host would.
    pub winners: Winners,
}

/// For each host and each of its words: the rule that wins the word in each entry.
type KeywordsByHost = SortedMap<RuleId, SortedMap<Letters, Winners>>;

/// The automaton that the fast code runs.
#[derive(Debug)]
pub struct Reduced {
    /// The minimal DFA of the rules that stay. It has the automaton's entries.
    pub machine: Machine,
    /// The words to look up after a match of each host.
    pub hosts: SortedMap<RuleId, Vec<Keyword>>,
    /// For each rule that stands for its twins: which of them wins.
    pub twins: SortedMap<RuleId, Winners>,
    /// The states and symbols at which an exotic form of a keyword may go on, which `machine` lacks.
    pub slow_transitions: SortedSet<(StateId, u32)>,
}

impl Automaton {
    /// The automaton with every keyword taken out that provably can be.
    pub fn without_keywords(&self) -> Reduced {
        let rules = self.grammar.ids().zip(&self.grammar.rules);
        let can_host: Vec<bool> = self.grammar.rules.iter().map_to_vec(can_host);
        let mut candidates = rules.filter_map(|(id, rule)| Some((id, words_of(rule)?))).into_vec();
        // A tagged byte's class depends on its neighbours, which a word does not know.
        let rounds = if self.minimal.alphabet.characters.is_some() { 0 } else { MAX_ROUNDS };
        for _ in 0..rounds {
            if candidates.is_empty() {
                break;
            }
            let stays = |id| candidates.binary_search_by_key(&id, |it| it.0).is_err();
            let Ok(machine) = self.restricted(stays) else { break };
            let mut reduced = Reduced::whole(machine);
            let (count, mut by_host) = (candidates.len(), KeywordsByHost::default());
            candidates.retain(|(rule, words)| {
                let mut add_keyword =
                    |word| self.add_keyword(*rule, word, &can_host, &mut reduced, &mut by_host);
                words.iter().all(|word| add_keyword(word).is_some())
            });
            if candidates.len() == count {
                let hosts = by_host.into_pairs().map(|(host, words)| (host, Keyword::all(words)));
                return Reduced { hosts: hosts.collect(), ..reduced };
            }
        }
        self.with_keywords()
    }

    /// The automaton with nothing taken out.
    pub fn with_keywords(&self) -> Reduced {
        Reduced::whole(self.minimal.clone())
    }

    /// Files `word` under each rule that it takes the win from. `None` if one of those is no host.
    fn add_keyword(
        &self,
        rule: RuleId,
        word: &Word,
        can_host: &[bool],
        reduced: &mut Reduced,
        by_host: &mut KeywordsByHost,
    ) -> Option<()> {
        let entries = &self.entries.all;
        let has = |entry: usize, rule: RuleId| entries[entry].rules.binary_search(&rule).is_ok();
        // By entry that has the rule: who wins the word without it.
        let (mut rivals, mut of_starts) = (vec![None; entries.len()], SortedMap::default());
        for entry in (0..entries.len()).filter(|&entry| has(entry, rule)) {
            let starts = reduced.machine.starts[entry];
            let rival =
                of_starts.get_or_insert_with(starts, || self.winner_of(word, &starts, reduced));
            rivals[entry] = Some((*rival)?);
        }
        let letters: Letters = word.iter().map_to_vec(|letter| (letter.byte, letter.folded));
        for (entry, host) in
            rivals.iter().enumerate().filter_map(|(entry, it)| Some((entry, (*it)?)))
        {
            let rank = |rule| self.grammar.rank(rule, entries[entry].mode);
            if rank(host) < rank(rule) {
                continue;
            }
            let words = can_host[host.index()].then(|| by_host.get_or_default(host))?;
            let winners = words.get_or_insert_with(letters.clone(), || {
                let may_win =
                    |entry: usize| rivals[entry].map_or(has(entry, host), |rival| rival == host);
                (0..entries.len()).map_to_vec(|entry| may_win(entry).then_some(host))
            });
            winners[entry] =
                winners[entry].filter(|&other| rank(other) < rank(rule)).or(Some(rule));
        }
        Some(())
    }

    /// The one rule that wins every form of `word` from all of `starts`. It notes the slow transitions.
    fn winner_of(&self, word: &Word, starts: &[StateId], reduced: &mut Reduced) -> Option<RuleId> {
        let (machine, mut states) = (&reduced.machine, starts.to_vec());
        for (symbol, letter) in self.symbols_of(word)? {
            sort(&mut states);
            states.dedup();
            if let Some(exotic) = letter.exotic {
                let first_symbol = match self.grammar.encoding {
                    Encoding::Text => exotic as u32,
                    Encoding::Bytes => exotic.encode_utf8(&mut [0; 4]).as_bytes()[0] as u32,
                };
                for &state in &states {
                    reduced.slow_transitions.insert((state, first_symbol));
                }
            }
            let upper = letter.folded.then_some(letter.byte.to_ascii_uppercase() as u32);
            let mut next = Vec::new();
            for form in upper.into_iter().chain([symbol]) {
                let class = machine.alphabet.symbols.class_of(form);
                next.push_all(states.iter().map(|&state| machine.step(state, class)));
            }
            states = next;
        }
        let winner = |state: &StateId| match (!state.is_dead()).then(|| machine.acceptance(*state))
        {
            Some(&Acceptance::Always(winner)) => winner,
            _ => None,
        };
        winner(states.first()?)
            .filter(|&first| states.iter().all(|state| winner(state) == Some(first)))
    }

    /// The word's symbols, each with its first letter.
    fn symbols_of(&self, word: &Word) -> Option<Vec<(u32, Letter)>> {
        let bytes: Vec<u8> = word.iter().map_to_vec(|letter| letter.byte);
        Some(match self.grammar.encoding {
            Encoding::Bytes => word.iter().map_to_vec(|&letter| (letter.byte as u32, letter)),
            Encoding::Text => {
                let characters = std::str::from_utf8(&bytes).ok()?.char_indices();
                characters.map_to_vec(|(offset, symbol)| (symbol as u32, word[offset]))
            }
        })
    }
}

impl Keyword {
    pub(super) fn all(words: SortedMap<Letters, Winners>) -> Vec<Self> {
        words.into_pairs().map_to_vec(|(letters, winners)| Self { letters, winners })
    }
}

impl Reduced {
    fn whole(machine: Machine) -> Self {
        let (hosts, twins, slow_transitions) = Default::default();
        Self { machine, hosts, twins, slow_transitions }
    }
}

/// A lookup pads short texts with zeros, so neither a host nor a word may hold one.
fn can_host(rule: &Rule) -> bool {
    let hir = &rule.pattern.hir;
    rule.followed_by.is_none() && hir.properties().maximum_len().is_none() && !can_hold_nul(hir)
}

fn can_hold_nul(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.contains(&0),
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().take(1).any(|range| range.start() == '\0')
        }
        HirKind::Class(Class::Bytes(class)) => class.iter().take(1).any(|range| range.start() == 0),
        other => other.subs().iter().any(can_hold_nul),
    }
}

fn words_of(rule: &Rule) -> Option<Vec<Word>> {
    if !rule.is_plain() {
        return None;
    }
    words(&rule.pattern.hir).filter(|_| !can_hold_nul(&rule.pattern.hir))
}
