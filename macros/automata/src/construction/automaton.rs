//! The pipeline from a grammar to its minimal DFA, keeping each step for the analyses.

use std::sync::Arc;

use crate::base::error::Error;
use crate::base::ids::RuleId;
use crate::base::limits::Budget;
use crate::base::sequence::IntoVec;
use crate::construction::analysis::trailing::{self, Split};
use crate::construction::dfa::determinize::Determinized;
use crate::construction::dfa::entries::{Entries, Entry};
use crate::construction::dfa::machine::Machine;
use crate::construction::dfa::minimize::minimize;
use crate::construction::pattern::rule_set::RuleSet;
use crate::construction::positions::alphabet::Alphabet;
use crate::construction::positions::followpos::Followpos;
use crate::construction::positions::tree::{Part, Tree};

/// A grammar with everything that was built from it.
#[derive(Debug)]
pub struct Automaton {
    /// The rules.
    pub grammar: RuleSet,
    pub(crate) tree: Tree,
    pub(crate) followpos: Followpos,
    pub(crate) determinized: Determinized,
    /// The minimal DFA. It has a start for each of the `entries`, and then for each head and tail
    /// that `splits` searches for.
    pub minimal: Machine,
    /// By rule: how to find the token in a match that includes `followed_by`.
    pub splits: Vec<Option<Split>>,
    /// Which rules are active where.
    pub entries: Entries,
    /// Each rule that leaves line breaks, with the root that takes its place beside a newline.
    stopped: Vec<(RuleId, RuleId)>,
}

impl Automaton {
    /// Builds the automaton.
    ///
    /// # Errors
    ///
    /// If a limit is passed. The error names the rule that did most to pass it.
    pub fn new(grammar: RuleSet) -> Result<Self, Error> {
        let budget = &mut Budget::new(grammar.max_states);
        let entries = Entries::new(&grammar, budget)?;
        let mut tree = Tree::new(grammar.encoding, &grammar.rules)?;
        let newlines = grammar.rules.iter().filter(|rule| rule.is_newline).into_vec();
        let mut stopped = Vec::new();
        for (id, rule) in grammar.ids().zip(&grammar.rules).filter(|it| it.1.leaves_breaks) {
            if let Some(rule) = rule.stopped_by(&newlines, grammar.encoding) {
                stopped.push((id, tree.add_as(id, id, &rule, Part::Whole)?));
            }
        }
        let mut starts =
            entries.all.iter().map_to_vec(|it| roots(it, |_| true, &grammar, &stopped));
        let mut splits = trailing::plan_splits(&grammar, &mut tree, &mut starts)?;
        let alphabet = Arc::new(Alphabet::new(&tree, budget)?);
        let followpos = Followpos::new(&tree, budget)?;
        let blame_owner = |error: Error| match error.rule().and_then(|id| tree.roots.get(id)) {
            Some(root) => entries.explain_limit(error.in_rule(root.owner), &grammar),
            None => error,
        };
        let determinized = Determinized::new(&grammar, &followpos, &alphabet, &starts, budget)
            .map_err(blame_owner)?;
        let minimal = minimize(&determinized.machine);
        trailing::count_threads(&mut splits, &minimal)?;
        Ok(Self { grammar, tree, followpos, determinized, minimal, splits, entries, stopped })
    }

    /// The minimal DFA of the rules that `keep` picks, over the same alphabet.
    pub(crate) fn restricted(&self, keep: impl Fn(RuleId) -> bool) -> Result<Machine, Error> {
        self.of_selections(1, |_, id| keep(id))
    }

    /// One minimal DFA for `count` selections of the rules, over the same alphabet. For each it has a
    /// copy of the grammar's entries, with the rules that `keep` picks for that selection.
    ///
    /// # Errors
    ///
    /// If a limit is passed.
    pub fn of_selections(
        &self,
        count: usize,
        keep: impl Fn(usize, RuleId) -> bool,
    ) -> Result<Machine, Error> {
        let mut entries: Vec<Entry> = Vec::new();
        for selection in 0..count {
            for entry in &self.entries.all {
                entries.push(roots(entry, |id| keep(selection, id), &self.grammar, &self.stopped));
            }
        }
        let budget = &mut Budget::new(self.grammar.max_states);
        let alphabet = &self.minimal.alphabet;
        let built = Determinized::new(&self.grammar, &self.followpos, alphabet, &entries, budget)?;
        Ok(minimize(&built.machine))
    }
}

/// The roots that `entry` starts, for the rules that `keep` picks.
fn roots(
    entry: &Entry,
    keep: impl Fn(RuleId) -> bool,
    grammar: &RuleSet,
    stopped: &[(RuleId, RuleId)],
) -> Entry {
    let mut rules = entry.rules.iter().map(|id| &grammar.rules[id.index()]);
    let stops =
        !stopped.is_empty() && rules.any(|rule| rule.is_newline && rule.begins_with_break());
    let root = |id| stopped.iter().find(|it| stops && it.0 == id).map_or(id, |it| it.1);
    Entry {
        mode: entry.mode,
        rules: entry.rules.iter().copied().filter(|&id| keep(id)).map_to_vec(root),
    }
}
