//! nullable, firstpos, lastpos and followpos of the syntax tree.
//!
//! followpos of a position is kept as references to shared firstpos lists. A loop over a thousand
//! words then costs a thousand references, not a million entries.
//!
//! A lazy rule must also know which way is *preferred*. There every choice becomes a position that
//! consumes nothing, and its followpos is ordered: `a*?b` has a choice followed by `b`, then `a`.

use std::mem::take;

use crate::base::error::Error;
use crate::base::ids::{NodeId, Position, RuleId};
use crate::base::limits::Budget;
use crate::base::sequence::{IntoVec, sort};
use crate::construction::positions::tree::{Leaf, Repeat, Root, Tree, TreeNode};

/// The three functions of one node.
#[derive(Clone, Debug, Default)]
pub(crate) struct Summary {
    pub nullable: bool,
    pub firstpos: Vec<Position>,
    pub lastpos: Vec<Position>,
}

#[derive(Debug)]
pub(crate) struct PositionInfo {
    /// `None` for a choice.
    pub leaf: Option<Leaf>,
    pub rule: RuleId,
    pub ordered: bool,
    /// Whether it belongs to the pattern of `except`.
    pub is_exception: bool,
    /// Indices into [`Followpos::lists`].
    pub follow: Vec<usize>,
}

#[derive(Debug, Default)]
pub(crate) struct Followpos {
    pub positions: Vec<PositionInfo>,
    pub lists: Vec<Vec<Position>>,
    /// firstpos of each rule.
    pub first: Vec<Vec<Position>>,
}

impl Followpos {
    pub fn new(tree: &Tree, budget: &mut Budget) -> Result<Self, Error> {
        Self::observed(tree, budget, &mut |_, _| {})
    }

    /// Shows `observe` the summary of each node, except in lazy rules.
    pub fn observed(
        tree: &Tree,
        budget: &mut Budget,
        observe: &mut dyn FnMut(NodeId, &Summary),
    ) -> Result<Self, Error> {
        let mut table = Self::default();
        for root in &tree.roots {
            let first = match root.ordered {
                true => table.add_ordered(tree, root),
                false => table.add_unordered(tree, root, budget, observe),
            };
            if budget.is_exhausted() {
                return Err(Error::too_much_work(budget).in_rule(root.owner));
            }
            table.first.push(first);
        }
        Ok(table)
    }

    /// followpos of `position`: sorted, or for a lazy rule in order of preference.
    pub fn of(&self, position: Position) -> Vec<Position> {
        let info = &self.positions[position.index()];
        let mut all = info.follow.iter().flat_map(|&l| &self.lists[l]).copied().into_vec();
        if !info.ordered {
            sort(&mut all);
            all.dedup();
        }
        all
    }

    fn add_position(&mut self, leaf: Option<Leaf>, ordered: bool) -> Position {
        let rule = RuleId::new(self.first.len());
        let (is_exception, follow) = (false, Vec::new());
        self.positions.push(PositionInfo { leaf, rule, ordered, is_exception, follow });
        if leaf == Some(Leaf::Excepted) {
            // That branch comes first in its rule.
            for info in self.positions.iter_mut().rev().take_while(|info| info.rule == rule) {
                info.is_exception = true;
            }
        }
        Position::new(self.positions.len() - 1)
    }

    fn link(&mut self, from: &[Position], to: Vec<Position>) {
        for position in from {
            self.positions[position.index()].follow.push(self.lists.len());
        }
        self.lists.push(to);
    }

    fn add_unordered(
        &mut self,
        tree: &Tree,
        root: &Root,
        budget: &mut Budget,
        observe: &mut dyn FnMut(NodeId, &Summary),
    ) -> Vec<Position> {
        let mut summaries: Vec<Summary> = Vec::with_capacity(root.nodes.len());
        for index in root.nodes.clone() {
            let mut child = |id: &NodeId| take(&mut summaries[id.index() - root.nodes.start]);
            let mut summary = Summary::default();
            match &tree.nodes[index] {
                TreeNode::Empty => summary.nullable = true,
                TreeNode::Leaf(leaf) => {
                    summary.firstpos = vec![self.add_position(Some(*leaf), false)];
                    summary.lastpos = summary.firstpos.clone();
                }
                TreeNode::Alternate(branches) => {
                    for branch in branches.iter().map(child) {
                        summary.nullable |= branch.nullable;
                        merge(&mut summary.firstpos, branch.firstpos);
                        merge(&mut summary.lastpos, branch.lastpos);
                    }
                }
                TreeNode::Concat(parts) => {
                    summary.nullable = true;
                    for part in parts.iter().map(child) {
                        budget.spend_and_keep(summary.lastpos.len() + part.firstpos.len());
                        if budget.is_exhausted() {
                            break;
                        }
                        self.append(&mut summary, part);
                    }
                }
                TreeNode::Repeat { child: body, repeat, .. } => {
                    summary = child(body);
                    summary.nullable |= *repeat != Repeat::Plus;
                    if *repeat != Repeat::Optional {
                        budget.spend_and_keep(summary.lastpos.len() + summary.firstpos.len());
                        self.link(&summary.lastpos, summary.firstpos.clone());
                    }
                }
            }
            if budget.is_exhausted() {
                break;
            }
            observe(NodeId::new(index), &summary);
            summaries.push(summary);
        }
        summaries.pop().unwrap_or_default().firstpos
    }

    /// Makes `left` the concatenation of itself and `right`.
    fn append(&mut self, left: &mut Summary, right: Summary) {
        if left.nullable {
            left.firstpos.extend(&right.firstpos);
        }
        self.link(&left.lastpos, right.firstpos);
        if !right.nullable {
            left.lastpos.clear();
        }
        merge(&mut left.lastpos, right.lastpos);
        left.nullable &= right.nullable;
    }

    fn add_ordered(&mut self, tree: &Tree, root: &Root) -> Vec<Position> {
        let nodes = &tree.nodes[root.nodes.clone()];
        let local = |id: &NodeId| id.index() - root.nodes.start;
        // Upwards: each node's own position, and the position at which a match enters it.
        let (mut own, mut entry) = (Vec::new(), Vec::<Position>::new());
        for node in nodes {
            let position = match node {
                TreeNode::Leaf(leaf) => self.add_position(Some(*leaf), true),
                TreeNode::Concat(parts) => entry[local(&parts[0])],
                _ => self.add_position(None, true),
            };
            own.push(position);
            entry.push(match node {
                TreeNode::Repeat { child, repeat: Repeat::Plus, .. } => entry[local(child)],
                _ => position,
            });
        }
        // Downwards: the position that comes after each node. The top has none and needs none.
        let mut after = own.clone();
        for (index, node) in nodes.iter().enumerate().rev() {
            let next = after[index];
            let follow = match node {
                TreeNode::Leaf(Leaf::End(_) | Leaf::Excepted | Leaf::Cut) => continue,
                TreeNode::Empty | TreeNode::Leaf(_) => vec![next],
                TreeNode::Concat(parts) => {
                    let entries = parts[1..].iter().map(|part| entry[local(part)]).chain([next]);
                    for (part, then) in parts.iter().zip(entries) {
                        after[local(part)] = then;
                    }
                    continue;
                }
                TreeNode::Alternate(branches) => {
                    for branch in branches.iter() {
                        after[local(branch)] = next;
                    }
                    branches.iter().map_to_vec(|branch| entry[local(branch)])
                }
                TreeNode::Repeat { child, repeat, greedy } => {
                    let body = local(child);
                    after[body] = if *repeat == Repeat::Optional { next } else { own[index] };
                    if *greedy { vec![entry[body], next] } else { vec![next, entry[body]] }
                }
            };
            self.link(&[own[index]], follow);
        }
        entry.pop().into_iter().into_vec()
    }
}

/// The union of disjoint lists, in any order, at the cost of the shorter one.
fn merge(into: &mut Vec<Position>, mut other: Vec<Position>) {
    if other.len() > into.len() {
        std::mem::swap(into, &mut other);
    }
    into.append(&mut other);
}
