//! Each step of the followpos construction, as text.

use std::fmt::Write;

use super::dfa::Dfa;
use super::explore::default_budget;
use crate::base::error::Error;
use crate::base::ids::{NodeId, Position, StateId};
use crate::construction::automaton::Automaton;
use crate::construction::pattern::Pattern;
use crate::construction::pattern::rule_set::RuleSet;
use crate::construction::positions::followpos::{Followpos, Summary};
use crate::construction::positions::tree::{Repeat, TreeNode};
use crate::explain::{Drawing, Labeller, leaf_label, numbered_set};

/// Deeper nodes are not indented further, which keeps the text linear in the tree.
const DEEPEST_INDENT: usize = 30;

/// The direct construction of a DFA, step by step. Positions are numbered from 1, left to right.
///
/// The wording of the texts may change.
///
/// ```
/// use maxmunch_automata::{Pattern, Steps};
///
/// let steps = Steps::new(&[Pattern::new("(a|b)*abb")?])?;
/// assert_eq!(steps.followpos()[..3], [vec![1, 2, 3], vec![1, 2, 3], vec![4]]);
/// assert!(steps.tree_text().contains("star"));
/// assert_eq!(steps.dfa().state_count(), 4);
/// # Ok::<(), maxmunch_automata::Error>(())
/// ```
#[derive(Debug)]
pub struct Steps {
    automaton: Automaton,
    patterns: Vec<Pattern>,
}

impl Steps {
    /// Runs the construction. The earliest pattern wins a tie.
    ///
    /// # Errors
    ///
    /// If the patterns or the automaton pass a limit on their size.
    pub fn new(patterns: &[Pattern]) -> Result<Self, Error> {
        let automaton = Automaton::new(RuleSet::in_order(patterns)).map_err(Error::for_patterns)?;
        Ok(Self { automaton, patterns: patterns.to_vec() })
    }

    /// followpos of position 1, of position 2, and so on. Each pattern's end marker is a position.
    pub fn followpos(&self) -> Vec<Vec<usize>> {
        let table = &self.automaton.followpos;
        let of = |index| table.of(Position::new(index)).iter().map(|p| p.index() + 1).collect();
        (0..table.positions.len()).map(of).collect()
    }

    /// The result, before minimizing.
    pub fn dfa(&self) -> Dfa {
        Dfa {
            machine: self.automaton.determinized.machine.clone(),
            patterns: self.patterns.clone(),
        }
    }

    /// The syntax tree, a node on each line, with nullable, firstpos and lastpos.
    pub fn tree_text(&self) -> String {
        let (tree, labeller) = (&self.automaton.tree, self.labeller());
        // A lazy pattern has none: its positions are linked in order of preference instead.
        let mut functions = vec![String::new(); tree.nodes.len()];
        let mut observe = |node: NodeId, summary: &Summary| {
            let [first, last] = [&summary.firstpos, &summary.lastpos].map(|positions| {
                let mut sorted = positions.clone();
                sorted.sort_unstable();
                numbered_set(&sorted)
            });
            functions[node.index()] =
                format!("nullable {:5}  firstpos {first}  lastpos {last}", summary.nullable);
        };
        // The same call has succeeded once already.
        let _ = Followpos::observed(tree, &mut default_budget(), &mut observe);

        let mut lines = Vec::new();
        let mut stack: Vec<_> =
            tree.roots.iter().rev().map(|root| (root.nodes.end - 1, 0)).collect();
        while let Some((index, depth)) = stack.pop() {
            let (name, children) = match &tree.nodes[index] {
                TreeNode::Empty => ("ε".into(), &[][..]),
                TreeNode::Leaf(leaf) => (leaf_label(Some(*leaf), tree, &labeller), &[][..]),
                TreeNode::Concat(parts) => ("concatenation".into(), &parts[..]),
                TreeNode::Alternate(branches) => ("alternation".into(), &branches[..]),
                TreeNode::Repeat { child, repeat, greedy } => {
                    let name = match repeat {
                        Repeat::Optional => "optional",
                        Repeat::Star => "star",
                        Repeat::Plus => "plus",
                    };
                    (
                        format!("{}{name}", if *greedy { "" } else { "lazy " }),
                        std::slice::from_ref(child),
                    )
                }
            };
            lines.push(("  ".repeat(DEEPEST_INDENT.min(depth)) + &name, &functions[index]));
            stack.extend(children.iter().rev().map(|child| (child.index(), depth + 1)));
        }
        let width = lines.iter().map(|line| line.0.chars().count()).max().unwrap_or(0);
        let line = |(name, functions): &(String, &String)| {
            format!("{name:width$}  {functions}").trim_end().to_owned() + "\n"
        };
        lines.iter().map(line).collect()
    }

    /// Each position with its symbols and its followpos.
    pub fn followpos_text(&self) -> String {
        let (table, labeller, mut text) =
            (&self.automaton.followpos, self.labeller(), String::new());
        for (index, info) in table.positions.iter().enumerate() {
            let label = leaf_label(info.leaf, &self.automaton.tree, &labeller);
            let follow = numbered_set(&table.of(Position::new(index)));
            let _ = writeln!(text, "{:>3}  {label:8}  {follow}", index + 1);
        }
        text
    }

    /// The table of [`dfa`](Self::dfa), with the positions that each state stands for.
    pub fn dfa_text(&self) -> String {
        let built = &self.automaton.determinized;
        let names = super::dfa::names_of(&self.patterns);
        let drawing =
            Drawing::of_machine(&built.machine, &self.labeller(), &names, &["start".into()]);
        drawing.table(|state| {
            format!("  {}", numbered_set(&built.positions(StateId::new(state)).collect::<Vec<_>>()))
        })
    }

    fn labeller(&self) -> Labeller {
        Labeller::new(self.automaton.grammar.encoding, &self.patterns)
    }
}

impl Dfa {
    /// Builds it directly from followpos, as the derive does. It is not yet minimal.
    ///
    /// # Errors
    ///
    /// If the patterns or the automaton pass a limit on their size.
    pub fn new(patterns: &[Pattern]) -> Result<Self, Error> {
        Ok(Steps::new(patterns)?.dfa())
    }
}
