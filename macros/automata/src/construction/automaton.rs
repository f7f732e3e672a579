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
use crate::construction::positions::tree::Tree;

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
        let mut starts = entries.all.clone();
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
        Ok(Self { grammar, tree, followpos, determinized, minimal, splits, entries })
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
            for Entry { mode, rules } in &self.entries.all {
                let rules = rules.iter().copied().filter(|&id| keep(selection, id)).into_vec();
                entries.push(Entry { mode: *mode, rules });
            }
        }
        let budget = &mut Budget::new(self.grammar.max_states);
        let alphabet = &self.minimal.alphabet;
        let built = Determinized::new(&self.grammar, &self.followpos, alphabet, &entries, budget)?;
        Ok(minimize(&built.machine))
    }
}
