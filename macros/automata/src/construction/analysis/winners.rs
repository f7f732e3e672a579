//! Rules that match the same text, and rules that never win.

use crate::base::ids::{RuleId, StateId};
use crate::base::sequence::IntoVec;
use crate::base::sorted::{SortedMap, SortedSet};
use crate::construction::automaton::Automaton;
use crate::construction::positions::look::Side;

/// Two rules that match the same text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Overlap {
    /// The one of the two that is preferred.
    pub winner: RuleId,
    /// The other.
    pub loser: RuleId,
    /// A shortest such text, as a Rust literal.
    pub sample: String,
}

/// A rule that no input yields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Useless {
    /// It matches nothing at all.
    Unmatchable(RuleId),
    /// Another rule wins wherever it matches; this is the shortest case.
    Hidden(Overlap),
}

impl Automaton {
    /// The rules that can never win, in the order of declaration.
    pub fn useless_rules(&self) -> impl Iterator<Item = Useless> {
        let mut wins = vec![false; self.tree.roots.len()];
        let mut first_loss = vec![None; wins.len()];
        for tie in &self.determinized.ties {
            wins[tie.rules[0].index()] = true;
            for loser in &tie.rules[1..] {
                first_loss[loser.index()].get_or_insert((tie.rules[0], tie.state));
            }
        }
        let verdict = move |rule: RuleId| match first_loss[rule.index()] {
            Some((winner, state)) => Useless::Hidden(self.overlap(winner, rule, state)),
            None => Useless::Unmatchable(rule),
        };
        self.grammar.ids().filter(move |rule| !wins[rule.index()]).map(verdict)
    }

    /// The rules that win some text which `loser` matches, sorted.
    pub fn winners_over(&self, loser: RuleId) -> Vec<RuleId> {
        let ties = self.determinized.ties.iter().filter(|tie| tie.rules[1..].contains(&loser));
        ties.map(|tie| tie.rules[0]).collect::<SortedSet<_>>().to_vec()
    }

    /// A rule that wins all of the ASCII `text` where `rule` is active.
    pub fn winner_beside(&self, rule: RuleId, text: &str) -> Option<RuleId> {
        let (machine, entry) =
            (&self.minimal, self.entries.all.iter().position(|it| it.rules.contains(&rule))?);
        let mut state = machine.starts[entry][Side::Edge as usize];
        for byte in text.bytes() {
            let class = machine.alphabet.symbols.class_of(byte.into());
            state = machine.step(Some(state).filter(|it| !it.is_dead() && byte.is_ascii())?, class);
        }
        machine.acceptance(Some(state).filter(|it| !it.is_dead())?).before(None)
    }

    /// Whether any match can start with this character of ASCII.
    pub fn can_start_with(&self, byte: u8) -> bool {
        let class = self.minimal.alphabet.symbols.class_of(byte.into());
        let mut starts = self.minimal.starts.iter().flatten();
        starts.any(|&state| !state.is_dead() && !self.minimal.step(state, class).is_dead())
    }

    /// The rules that can win a text with a letter in it and a `\n` at its end, where a newline is active.
    pub fn line_takers(&self) -> SortedSet<RuleId> {
        let machine = &self.minimal;
        let class = |byte: u8| machine.alphabet.symbols.class_of(byte.into());
        let has_newline =
            |rules: &[RuleId]| rules.iter().any(|id| self.grammar.rules[id.index()].is_newline);
        let entries =
            self.entries.all.iter().zip(&machine.starts).filter(|it| has_newline(&it.0.rules));
        let before = machine.reachable(entries.flat_map(|it| *it.1));
        let letters = (b'A'..=b'z').filter(u8::is_ascii_alphabetic).map_to_vec(class);
        let after =
            before.iter().flat_map(|&state| letters.iter().map(move |&it| machine.step(state, it)));
        let ends = machine.reachable(after).into_iter().map(|it| machine.step(it, class(b'\n')));
        // A comment that only the end of the input lets end so has no next line to join.
        let winner = |state: StateId| machine.acceptance(state).before(Some(class(b'a')));
        ends.filter(|it| !it.is_dead()).filter_map(winner).collect()
    }

    /// Whether `loser` matches every text that `winner` wins.
    pub fn would_hide(&self, loser: RuleId, winner: RuleId) -> bool {
        let mut wins = self.determinized.ties.iter().filter(|tie| tie.rules[0] == winner);
        wins.all(|tie| tie.rules.contains(&loser))
    }

    /// The pairs of rules between which only `is_preferred` or their order decides some token.
    pub fn even_matches(&self) -> Vec<Overlap> {
        let strength = |id: RuleId| {
            let rule = self.grammar.rules.get(id.index())?;
            let flags = (rule.contexts.is_some(), rule.wins_ties, rule.loses_ties);
            Some((rule.priority, flags))
        };
        // Where both are active, neither is inherited from further up.
        let are_level = |winner: RuleId, loser: RuleId| {
            let [ours, theirs] = [winner, loser].map(|id| &self.grammar.rules[id.index()]);
            let mut shared = ours.modes.iter().filter(|mode| theirs.modes.contains(mode));
            shared.any(|&mode| ours.depth_in(mode) == theirs.depth_in(mode))
        };
        let mut pairs = SortedMap::default();
        for tie in &self.determinized.ties {
            if let [winner, loser, ..] = tie.rules[..] {
                if strength(winner).is_some_and(|it| strength(loser) == Some(it))
                    && are_level(winner, loser)
                {
                    pairs.get_or_insert_with((loser, winner), || tie.state);
                }
            }
        }
        pairs.into_pairs().map_to_vec(|((loser, winner), at)| self.overlap(winner, loser, at))
    }

    /// Each pair of rules that match the same text.
    pub(crate) fn overlaps(&self) -> Vec<Overlap> {
        let mut pairs = SortedMap::default();
        for tie in &self.determinized.ties {
            for (place, &loser) in tie.rules.iter().enumerate() {
                for &winner in &tie.rules[..place] {
                    pairs.get_or_insert_with((loser, winner), || tie.state);
                }
            }
        }
        pairs.into_pairs().map_to_vec(|((loser, winner), at)| self.overlap(winner, loser, at))
    }

    fn overlap(&self, winner: RuleId, loser: RuleId, state: StateId) -> Overlap {
        let sample = self.grammar.encoding.quote(&self.determinized.sample(state));
        Overlap { winner, loser, sample }
    }
}
