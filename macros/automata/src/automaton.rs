//! The pipeline from a grammar to its minimal DFA, keeping each step for the analyses.

use std::sync::Arc;

use crate::analysis::preceding::Preceding;
use crate::analysis::trailing::{self, Split};
use crate::base::error::Error;
use crate::base::ids::RuleId;
use crate::base::limits::Budget;
use crate::dfa::determinize::Determinized;
use crate::dfa::machine::Machine;
use crate::dfa::minimize::minimize;
use crate::pattern::grammar::Grammar;
use crate::positions::alphabet::Alphabet;
use crate::positions::followpos::Followpos;
use crate::positions::tree::Tree;

/// A grammar with everything that was built from it.
#[derive(Debug)]
pub struct Automaton {
    /// The rules.
    pub grammar: Grammar,
    pub(crate) tree: Tree,
    pub(crate) followpos: Followpos,
    pub(crate) determinized: Determinized,
    /// The minimal DFA. Its entries are the modes, and then the helpers that `splits` name.
    pub minimal: Machine,
    /// By rule: how to find the token in a match that includes `followed_by`.
    pub splits: Vec<Option<Split>>,
    /// If rules look at the character before them. The grammar then has copies of its modes.
    pub preceding: Option<Preceding>,
}

impl Automaton {
    /// Builds the automaton.
    ///
    /// # Errors
    ///
    /// If a limit is passed. The error names the rule that did most to pass it.
    pub fn new(mut grammar: Grammar) -> Result<Self, Error> {
        let budget = &mut Budget::new(grammar.max_states);
        let preceding = Preceding::expand(&mut grammar, budget)?;
        let mut tree = Tree::new(grammar.encoding, &grammar.rules)?;
        let mut entries = mode_entries(&grammar, |_| true);
        let mut splits = trailing::plan_splits(&grammar, &mut tree, &mut entries)?;
        let alphabet = Arc::new(Alphabet::new(&tree, budget)?);
        let followpos = Followpos::new(&tree, budget)?;
        let blame_owner = |error: Error| match error.rule().and_then(|id| tree.roots.get(id)) {
            Some(root) => error.in_rule(root.owner),
            None => error,
        };
        let determinized = Determinized::new(&grammar, &followpos, &alphabet, &entries, budget)
            .map_err(blame_owner)?;
        let minimal = minimize(&determinized.machine);
        trailing::count_threads(&mut splits, &minimal)?;
        Ok(Self { grammar, tree, followpos, determinized, minimal, splits, preceding })
    }

    /// The minimal DFA of the rules that `keep` picks, over the same alphabet.
    pub(crate) fn restricted(&self, keep: impl Fn(RuleId) -> bool) -> Result<Machine, Error> {
        let entries = mode_entries(&self.grammar, keep);
        let budget = &mut Budget::new(self.grammar.max_states);
        let alphabet = &self.minimal.alphabet;
        let built = Determinized::new(&self.grammar, &self.followpos, alphabet, &entries, budget)?;
        Ok(minimize(&built.machine))
    }
}

fn mode_entries(grammar: &Grammar, keep: impl Fn(RuleId) -> bool) -> Vec<Vec<RuleId>> {
    let mut entries = vec![Vec::new(); grammar.mode_count];
    for id in grammar.ids().filter(|&id| keep(id)) {
        grammar.rules[id.index()].modes.iter().for_each(|&mode| entries[mode].push(id));
    }
    entries
}
