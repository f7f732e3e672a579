//! Thompson's construction: a fragment for each part of a pattern, joined by ε-edges.
//!
//! As in the textbook, a concatenation starts its second part in the first one's final state.

use regex_syntax::hir::{Class, Hir, HirKind, Repetition};

use crate::base::error::Error;
use crate::base::ids::RuleId;
use crate::base::intern::Interner;
use crate::base::limits::MAX_NODES;
use crate::base::symbols::SymbolSet;
use crate::construction::pattern::Pattern;

#[derive(Clone, Debug, Default)]
pub(super) struct State {
    pub epsilon: Vec<usize>,
    /// The number of a set of symbols, and the target.
    pub edge: Option<(usize, usize)>,
    pub accepts: Option<RuleId>,
}

/// State 0 is the start.
#[derive(Default)]
pub(super) struct Thompson {
    pub states: Vec<State>,
    pub sets: Interner<SymbolSet>,
}

impl Thompson {
    pub fn new(patterns: &[Pattern]) -> Result<Self, Error> {
        let mut builder = Self::default();
        let start = builder.state()?;
        for (index, pattern) in patterns.iter().enumerate() {
            let rule = RuleId::new(index);
            let first = if patterns.len() == 1 { start } else { builder.after(start)? };
            let last =
                builder.fragment(&pattern.hir, first).map_err(|error| error.in_rule(rule))?;
            builder.states[last].accepts = Some(rule);
        }
        Ok(builder)
    }

    fn state(&mut self) -> Result<usize, Error> {
        if self.states.len() >= MAX_NODES {
            return Err(Error::too_many_nodes().for_patterns());
        }
        self.states.push(State::default());
        Ok(self.states.len() - 1)
    }

    /// A new state, with an ε-edge from `from`.
    fn after(&mut self, from: usize) -> Result<usize, Error> {
        let state = self.state()?;
        self.states[from].epsilon.push(state);
        Ok(state)
    }

    fn symbols(&mut self, set: &SymbolSet, from: usize) -> Result<usize, Error> {
        let to = self.state()?;
        self.states[from].edge = Some((self.sets.intern(set), to));
        Ok(to)
    }

    /// Builds `hir` from `from`, which has no edges yet, and gives its final state, which has none.
    fn fragment(&mut self, hir: &Hir, from: usize) -> Result<usize, Error> {
        match hir.kind() {
            HirKind::Empty => self.after(from),
            HirKind::Literal(literal) => {
                String::from_utf8_lossy(&literal.0).chars().try_fold(from, |at, character| {
                    self.symbols(&SymbolSet::single(character.into()), at)
                })
            }
            HirKind::Class(Class::Unicode(class)) => {
                self.symbols(&SymbolSet::from_chars(class), from)
            }
            HirKind::Class(Class::Bytes(class)) => {
                self.symbols(&SymbolSet::from_bytes(class), from)
            }
            HirKind::Capture(group) => self.fragment(&group.sub, from),
            HirKind::Concat(parts) => {
                parts.iter().try_fold(from, |at, part| self.fragment(part, at))
            }
            HirKind::Alternation(branches) => {
                let mut ends = Vec::new();
                for branch in branches {
                    let first = self.after(from)?;
                    ends.push(self.fragment(branch, first)?);
                }
                let last = self.state()?;
                ends.into_iter().for_each(|end| self.states[end].epsilon.push(last));
                Ok(last)
            }
            HirKind::Repetition(repetition) if repetition.greedy => {
                self.repetition(repetition, from)
            }
            HirKind::Repetition(_) | HirKind::Look(_) => Err(Error::new(
                "Thompson's NFA has no assertions and no lazy quantifiers",
                "build the DFA directly from followpos, which has both",
            )),
        }
    }

    fn repetition(&mut self, repetition: &Repetition, mut at: usize) -> Result<usize, Error> {
        let &Repetition { min, max, ref sub, .. } = repetition;
        let copies = max.unwrap_or(min.max(1));
        for copy in 0..copies {
            let (is_optional, loops) = (copy >= min, max.is_none() && copy + 1 == copies);
            if !is_optional && !loops {
                at = self.fragment(sub, at)?;
                continue;
            }
            let first = self.after(at)?;
            let end = self.fragment(sub, first)?;
            self.states[end].epsilon.extend(loops.then_some(first));
            let last = self.after(end)?;
            self.states[at].epsilon.extend(is_optional.then_some(last));
            at = last;
        }
        Ok(at)
    }
}
