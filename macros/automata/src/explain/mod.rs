//! Automata in words and pictures, for people.

mod drawing;
mod labels;
mod positions;
mod report;
#[cfg(feature = "trace")]
pub(crate) mod trace;

pub(crate) use drawing::Drawing;
pub(crate) use labels::Labeller;
pub use labels::describe_bytes;
#[cfg(feature = "classic")]
pub(crate) use positions::{leaf_label, numbered_set};
pub use report::PositionRow;

use crate::base::ids::RuleId;
use crate::base::sequence::IntoVec;
use crate::construction::automaton::Automaton;
use crate::construction::dfa::entries::Entry;

/// Describes one lexer's automaton.
pub struct Explainer<'a> {
    automaton: &'a Automaton,
    labeller: Labeller,
    rules: Vec<String>,
    modes: Vec<String>,
}

impl<'a> Explainer<'a> {
    /// Takes a name for each rule and each mode. Rules that share a name are numbered.
    pub fn new(automaton: &'a Automaton, names: Vec<String>, modes: Vec<String>) -> Self {
        let count = |names: &[String], name| names.iter().filter(|other| *other == name).count();
        let distinct = |(index, name)| match count(&names, name) {
            1 => String::clone(name),
            _ => format!("{name}#{}", count(&names[..=index], name)),
        };
        let rules = names.iter().enumerate().map_to_vec(distinct);
        let patterns = automaton.grammar.rules.iter().map(|rule| &rule.pattern);
        Self {
            automaton,
            labeller: Labeller::new(automaton.grammar.encoding, patterns),
            rules,
            modes,
        }
    }

    /// The minimal DFA for Graphviz, and as a Mermaid flowchart.
    pub fn graphs(&self) -> (String, String) {
        let entries = &self.automaton.entries;
        let name = |(index, entry): (usize, &Entry)| {
            let mode = if self.modes.len() > 1 { &self.modes[entry.mode] } else { "start" };
            // An entry is named for the first few rules in which it differs from its mode's first.
            let usual = &entries.all[entry.mode].rules;
            let only = |sign, left: &[RuleId], right: &[RuleId]| {
                let rules = left.iter().filter(|rule| right.binary_search(rule).is_err());
                rules
                    .take(4)
                    .map(|rule| format!(" {sign}{}", self.rules[rule.index()]))
                    .collect::<String>()
            };
            match index == entry.mode {
                true => mode.into(),
                false => format!(
                    "{mode}{}{}",
                    only('+', &entry.rules, usual),
                    only('-', usual, &entry.rules)
                ),
            }
        };
        let names: Vec<String> = entries.all.iter().enumerate().map_to_vec(name);
        let drawing =
            Drawing::of_machine(&self.automaton.minimal, &self.labeller, &self.rules, &names);
        (drawing.dot(), drawing.mermaid())
    }
}
