//! One syntax tree for all rules, with an end marker for each.
//!
//! Nodes lie in one list, children before parents and leaves from left to right, so later steps
//! loop instead of recursing. Counted repetitions are written out.
//!
//! `except` adds a second branch with an end marker of its own. The rule `[a-z]+` except `if` is
//! `if Excepted | [a-z]+ Unless End`. Both branches read the text side by side, and `Unless` can be
//! passed only in a state that does not also hold `Excepted`.
//!
//! A lazy rule stops at its match even if that is excepted. So `<.*?>` except `<a>` is
//! `<a> Excepted | <.*?> (Unless End | Cut)`, where `Cut` drops what `End` would, and accepts nothing.

use std::ops::Range;

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Repetition};
use regex_syntax::utf8::Utf8Sequences;

use crate::base::error::Error;
use crate::base::ids::{NodeId, RuleId, SetId};
use crate::base::intern::Interner;
use crate::base::limits::MAX_NODES;
use crate::base::sequence::{IntoVec, PushAll};
use crate::base::symbols::{Encoding, SymbolSet};
use crate::construction::pattern::rule_set::Rule;
use crate::construction::positions::look::Assertion;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Leaf {
    Symbols(SetId),
    Assert(Assertion),
    End(RuleId),
    /// The end of the pattern of `except`.
    Excepted,
    /// The end of a pattern that has an `except`.
    Unless,
    /// The end of a lazy rule's match that is excepted.
    Cut,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Repeat {
    Optional,
    Star,
    Plus,
}

#[derive(Clone, Debug)]
pub(crate) enum TreeNode {
    Empty,
    Leaf(Leaf),
    Concat(Vec<NodeId>),
    Alternate(Vec<NodeId>),
    Repeat { child: NodeId, repeat: Repeat, greedy: bool },
}

/// The subtree of one rule or helper pattern. Its last node is its top.
#[derive(Debug)]
pub(crate) struct Root {
    pub nodes: Range<usize>,
    /// Whether alternatives are tried in order, as a lazy quantifier demands.
    pub ordered: bool,
    /// The declared rule that it came from.
    pub owner: RuleId,
}

#[derive(Debug)]
pub(crate) struct Tree {
    pub encoding: Encoding,
    pub nodes: Vec<TreeNode>,
    /// By [`RuleId`].
    pub roots: Vec<Root>,
    pub sets: Interner<SymbolSet>,
    /// Sets of whole characters that a byte lexer looks ahead at.
    pub char_sets: Interner<SymbolSet>,
}

/// The parts of a rule that a subtree matches.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Part {
    Whole,
    Head,
    Tail,
}

struct TooLarge;

impl Tree {
    pub fn new(encoding: Encoding, rules: &[Rule]) -> Result<Self, Error> {
        let mut tree = Self {
            encoding,
            nodes: Vec::new(),
            roots: Vec::new(),
            sets: Interner::default(),
            char_sets: Interner::default(),
        };
        for (index, rule) in rules.iter().enumerate() {
            tree.add(RuleId::new(index), rule, Part::Whole)?;
        }
        Ok(tree)
    }

    /// Adds a subtree with its own end marker, and gives that marker's id.
    pub fn add(&mut self, owner: RuleId, rule: &Rule, part: Part) -> Result<RuleId, Error> {
        self.add_as(RuleId::new(self.roots.len()), owner, rule, part)
    }

    /// Adds a subtree with the end marker of `id`, and gives the id of its root.
    pub fn add_as(
        &mut self,
        id: RuleId,
        owner: RuleId,
        rule: &Rule,
        part: Part,
    ) -> Result<RuleId, Error> {
        let first = self.nodes.len();
        let lazy =
            rule.pattern.is_lazy || rule.followed_by.as_ref().is_some_and(|tail| tail.is_lazy);
        let ordered = lazy && part == Part::Whole;
        self.lower_rule(id, rule, part, ordered)
            .map_err(|_| Error::too_many_nodes().in_rule(owner))?;
        self.roots.push(Root { nodes: first..self.nodes.len(), ordered, owner });
        Ok(RuleId::new(self.roots.len() - 1))
    }

    pub fn assertions(&self) -> impl Iterator<Item = Assertion> {
        self.nodes.iter().filter_map(|node| match node {
            TreeNode::Leaf(Leaf::Assert(assertion)) => Some(*assertion),
            _ => None,
        })
    }

    fn lower_rule(
        &mut self,
        id: RuleId,
        rule: &Rule,
        part: Part,
        ordered: bool,
    ) -> Result<NodeId, TooLarge> {
        let (mut parts, mut exception) = (Vec::new(), None);
        if let Some(except) = rule.except.as_ref().filter(|_| part != Part::Tail) {
            let branch = vec![self.lower(&except.hir)?, self.push(TreeNode::Leaf(Leaf::Excepted))?];
            exception = Some(self.push(TreeNode::Concat(branch))?);
        }
        if part != Part::Tail {
            parts.push(self.lower(&rule.pattern.hir)?);
        }
        let mut ending = Vec::new();
        if exception.is_some() {
            ending.push(self.push(TreeNode::Leaf(Leaf::Unless))?);
        }
        ending.append(&mut self.ending(rule, part, Leaf::End(id))?);
        if ordered && exception.is_some() {
            let (accepted, cut) = (self.concat(ending)?, self.ending(rule, part, Leaf::Cut)?);
            let branches = vec![accepted, self.concat(cut)?];
            ending = vec![self.push(TreeNode::Alternate(branches))?];
        }
        parts.append(&mut ending);
        let matched = self.push(TreeNode::Concat(parts))?;
        exception
            .map_or(Ok(matched), |branch| self.push(TreeNode::Alternate(vec![branch, matched])))
    }

    /// What must follow the rule's pattern, up to the `last` leaf.
    fn ending(&mut self, rule: &Rule, part: Part, last: Leaf) -> Result<Vec<NodeId>, TooLarge> {
        let mut parts = Vec::new();
        if let Some(class) = rule.not_followed_by.as_ref().filter(|_| part != Part::Tail) {
            let assertion = self.not_before(class);
            parts.push(self.push(TreeNode::Leaf(Leaf::Assert(assertion)))?);
        }
        if let Some(tail) = rule.followed_by.as_ref().filter(|_| part != Part::Head) {
            parts.push(self.lower(&tail.hir)?);
        }
        parts.push(self.push(TreeNode::Leaf(last))?);
        Ok(parts)
    }

    fn not_before(&mut self, class: &Class) -> Assertion {
        let set = match class {
            Class::Unicode(chars) => SymbolSet::from_chars(chars),
            Class::Bytes(bytes) => SymbolSet::from_bytes(bytes),
        };
        if self.encoding == Encoding::Bytes && matches!(class, Class::Unicode(_)) && !set.is_ascii()
        {
            Assertion::NotBeforeChar(SetId::new(self.char_sets.intern(&set)))
        } else {
            Assertion::NotBefore(SetId::new(self.sets.intern(&set)))
        }
    }

    fn push(&mut self, node: TreeNode) -> Result<NodeId, TooLarge> {
        if self.nodes.len() >= MAX_NODES {
            return Err(TooLarge);
        }
        self.nodes.push(node);
        Ok(NodeId::new(self.nodes.len() - 1))
    }

    fn symbols(&mut self, set: &SymbolSet) -> Result<NodeId, TooLarge> {
        let id = SetId::new(self.sets.intern(set));
        self.push(TreeNode::Leaf(Leaf::Symbols(id)))
    }

    fn concat(&mut self, parts: Vec<NodeId>) -> Result<NodeId, TooLarge> {
        match parts[..] {
            [] => self.push(TreeNode::Empty),
            [only] => Ok(only),
            _ => self.push(TreeNode::Concat(parts)),
        }
    }

    fn sequence(&mut self, ranges: impl Iterator<Item = (u32, u32)>) -> Result<NodeId, TooLarge> {
        let parts: Result<_, _> = ranges.map(|r| self.symbols(&SymbolSet::new([r]))).collect();
        self.concat(parts?)
    }

    fn lower_all(&mut self, parts: &[Hir]) -> Result<Vec<NodeId>, TooLarge> {
        parts.iter().map(|part| self.lower(part)).collect()
    }

    fn lower(&mut self, hir: &Hir) -> Result<NodeId, TooLarge> {
        match hir.kind() {
            HirKind::Empty => self.push(TreeNode::Empty),
            HirKind::Literal(literal) if self.encoding == Encoding::Text => {
                let text = String::from_utf8_lossy(&literal.0);
                self.sequence(text.chars().map(|c| (c as u32, c as u32)))
            }
            HirKind::Literal(literal) => {
                self.sequence(literal.0.iter().map(|&byte| (byte as u32, byte as u32)))
            }
            HirKind::Class(Class::Bytes(bytes)) => self.symbols(&SymbolSet::from_bytes(bytes)),
            HirKind::Class(Class::Unicode(chars)) => {
                if self.encoding == Encoding::Text || chars.is_ascii() {
                    self.symbols(&SymbolSet::from_chars(chars))
                } else {
                    self.utf8_sequences(chars)
                }
            }
            HirKind::Look(look) => self.push(TreeNode::Leaf(Leaf::Assert(Assertion::Look(*look)))),
            HirKind::Capture(group) => self.lower(&group.sub),
            HirKind::Concat(parts) => {
                let parts = self.lower_all(parts)?;
                self.concat(parts)
            }
            HirKind::Alternation(parts) => {
                let parts = self.lower_all(parts)?;
                self.push(TreeNode::Alternate(parts))
            }
            HirKind::Repetition(repetition) => self.repetition(repetition),
        }
    }

    fn utf8_sequences(&mut self, chars: &ClassUnicode) -> Result<NodeId, TooLarge> {
        let branches: Result<_, _> = chars
            .iter()
            .flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
            .map(|bytes| self.sequence(bytes.into_iter().map(|r| (r.start as u32, r.end as u32))))
            .collect();
        self.push(TreeNode::Alternate(branches?))
    }

    /// `x{2,4}` becomes `xx(x(x)?)?` and `x{2,}` becomes `xx+`.
    fn repetition(&mut self, repetition: &Repetition) -> Result<NodeId, TooLarge> {
        let &Repetition { min, max, greedy, ref sub } = repetition;
        let repeated = |child, repeat| TreeNode::Repeat { child, repeat, greedy };
        let mut copies = self.copies(sub, max.unwrap_or(min).max(1) as usize)?;
        let mut rest = None;
        if max.is_some() {
            for copy in copies.split_off(min as usize).into_iter().rev() {
                let child = self.concat([copy].into_iter().chain(rest).into_vec())?;
                rest = Some(self.push(repeated(child, Repeat::Optional))?);
            }
        } else if let Some(last) = copies.pop() {
            // The `regex` crate reads `x*` as `(x+)?` when `x` can be empty, and a lazy rule can
            // tell the difference.
            let never_empty = sub.properties().minimum_len().is_some_and(|len| len > 0);
            let star = min == 0 && never_empty;
            let mut node =
                self.push(repeated(last, if star { Repeat::Star } else { Repeat::Plus }))?;
            if min == 0 && !star {
                node = self.push(repeated(node, Repeat::Optional))?;
            }
            rest = Some(node);
        }
        copies.push_all(rest);
        self.concat(copies)
    }

    fn copies(&mut self, hir: &Hir, count: usize) -> Result<Vec<NodeId>, TooLarge> {
        let first = self.nodes.len();
        let top = self.lower(hir)?;
        let size = self.nodes.len() - first;
        if size.saturating_mul(count) > MAX_NODES - first {
            return Err(TooLarge);
        }
        for shift in (1..count).map(|copy| (copy * size) as u32) {
            for index in first..first + size {
                let mut node = self.nodes[index].clone();
                match &mut node {
                    TreeNode::Empty | TreeNode::Leaf(_) => {}
                    TreeNode::Concat(children) | TreeNode::Alternate(children) => {
                        for child in children.iter_mut() {
                            child.0 += shift;
                        }
                    }
                    TreeNode::Repeat { child, .. } => child.0 += shift,
                }
                self.nodes.push(node);
            }
        }
        Ok((0..count).map_to_vec(|copy| NodeId::new(top.index() + copy * size)))
    }
}
