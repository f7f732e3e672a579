//! A pattern as an NFA whose choices are ordered as in the `regex` crate, with tags for its groups.
//!
//! The lexer's own DFA cannot serve, since it has forgotten which way a match went. This is Thompson's
//! construction, and the order of the ways of a choice decides what a group gets: greedy loops prefer
//! one more round, and alternatives the left. The text is known to match, so nothing here can fail.

use regex_syntax::hir::{Class, Hir, HirKind, Look, LookSet, Repetition};
use regex_syntax::utf8::Utf8Sequences;

use crate::base::intern::Interner;
use crate::base::sequence::{IntoVec, PushAll};
use crate::base::sorted::SortedSet;
use crate::base::symbols::SymbolSet;

/// A bit for each tag.
pub type Tags = u128;

pub(super) enum NfaNode {
    /// Takes a symbol of the set with this number.
    Take(usize, usize),
    /// The first is preferred.
    Choose(Vec<usize>),
    Tag(usize, usize),
    Assert(Look, usize),
    Match,
}

/// It is built from the end, so each part is given the node that comes after it.
pub(super) struct Nfa<'a> {
    pub nodes: Vec<NfaNode>,
    pub sets: Interner<SymbolSet>,
    names: &'a [String],
    is_text: bool,
    /// The assertions that lie where they could decide between two threads.
    pub looks: LookSet,
}

/// Whether every match passes a part just once, with nothing consumed before it, and after it.
#[derive(Clone, Copy)]
struct Edges {
    is_first: bool,
    is_last: bool,
}

const INNER: Edges = Edges { is_first: false, is_last: false };

impl<'a> Nfa<'a> {
    /// With its start. The group at place `n` of `names` has the tags `2n` and `2n + 1`.
    pub fn new(hir: &Hir, names: &'a [String], is_text: bool) -> (Self, usize) {
        let (nodes, sets) = (vec![NfaNode::Match], Interner::default());
        let mut nfa = Self { nodes, sets, names, is_text, looks: LookSet::empty() };
        let start = nfa.add(hir, 0, Edges { is_first: true, is_last: true });
        (nfa, start)
    }

    fn push(&mut self, node: NfaNode) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn take(&mut self, set: &SymbolSet, next: usize) -> usize {
        let set = self.sets.intern(set);
        self.push(NfaNode::Take(set, next))
    }

    fn sequence(&mut self, ranges: Vec<(u32, u32)>, next: usize) -> usize {
        ranges.into_iter().rfold(next, |next, range| self.take(&SymbolSet::new([range]), next))
    }

    fn add(&mut self, hir: &Hir, next: usize, edges: Edges) -> usize {
        match hir.kind() {
            HirKind::Empty => next,
            // At an edge it has held, or the token would not have matched.
            HirKind::Look(_) if edges.is_first || edges.is_last => next,
            HirKind::Look(look) => {
                self.looks.set_insert(*look);
                self.push(NfaNode::Assert(*look, next))
            }
            HirKind::Literal(literal) if self.is_text => {
                let text = String::from_utf8_lossy(&literal.0);
                self.sequence(text.chars().map_to_vec(|it| (it as u32, it as u32)), next)
            }
            HirKind::Literal(literal) => {
                self.sequence(literal.0.iter().map_to_vec(|&it| (it.into(), it.into())), next)
            }
            HirKind::Class(Class::Bytes(bytes)) => self.take(&SymbolSet::from_bytes(bytes), next),
            HirKind::Class(Class::Unicode(class)) if self.is_text || class.is_ascii() => {
                self.take(&SymbolSet::from_chars(class), next)
            }
            HirKind::Class(Class::Unicode(class)) => {
                let forms =
                    class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
                let forms = forms
                    .map(|form| form.into_iter().map_to_vec(|it| (it.start.into(), it.end.into())));
                let starts = forms.map_to_vec(|form| self.sequence(form, next));
                self.push(NfaNode::Choose(starts))
            }
            HirKind::Capture(group) => {
                let is_it = |name: &String| group.name.as_deref() == Some(name);
                let Some(place) = self.names.iter().position(is_it) else {
                    return self.add(&group.sub, next, edges);
                };
                let close = self.push(NfaNode::Tag(2 * place + 1, next));
                let inside = self.add(&group.sub, close, edges);
                self.push(NfaNode::Tag(2 * place, inside))
            }
            HirKind::Concat(parts) => {
                let consumes = |part: &Hir| part.properties().maximum_len() != Some(0);
                let first = parts.iter().position(consumes).unwrap_or(parts.len());
                let last = parts.iter().rposition(consumes).unwrap_or(0);
                parts.iter().enumerate().rfold(next, |next, (index, part)| {
                    let (is_first, is_last) =
                        (edges.is_first && index <= first, edges.is_last && index >= last);
                    self.add(part, next, Edges { is_first, is_last })
                })
            }
            HirKind::Alternation(parts) => {
                // With nothing consumed and no group inside, it does not matter which is taken.
                let has_group = self.names.iter().any(|name| presence(hir, name).is_some());
                let is_void = hir.properties().maximum_len() == Some(0) && !has_group;
                let edges = if is_void { edges } else { INNER };
                let starts = parts.iter().map_to_vec(|part| self.add(part, next, edges));
                self.push(NfaNode::Choose(starts))
            }
            HirKind::Repetition(repeat) => self.repeat(repeat, next),
        }
    }

    /// `x{2,4}` is `xx(x(x)?)?`, and `x{2,}` is `xx+`.
    fn repeat(
        &mut self,
        &Repetition { min, max, greedy, ref sub }: &Repetition,
        next: usize,
    ) -> usize {
        let either =
            |body| NfaNode::Choose(if greedy { vec![body, next] } else { vec![next, body] });
        let (mut start, mut copies) = (next, min);
        if let Some(max) = max {
            for _ in min..max {
                let body = self.add(sub, start, INNER);
                start = self.push(either(body));
            }
        } else {
            // The loop needs its own number before its body exists, so a stand-in holds the place.
            let again = self.push(NfaNode::Match);
            let body = self.add(sub, again, INNER);
            self.nodes[again] = either(body);
            start = match min {
                // As in the `regex` crate, `x*` is `(x+)?` if `x` can be empty.
                0 if sub.properties().minimum_len() == Some(0) => self.push(either(body)),
                0 => again,
                _ => body,
            };
            copies = min.saturating_sub(1);
        }
        (0..copies).fold(start, |next, _| self.add(sub, next, INNER))
    }

    /// The nodes that take a symbol or match, as they are reached from `start` in order of
    /// preference, each with the tags on its way. The assertions in `holding` are passed. Without
    /// it, assertions are among the nodes.
    pub fn closure(&self, start: usize, holding: Option<LookSet>) -> Vec<(usize, Tags)> {
        let (mut seen, mut reached) = (SortedSet::default(), Vec::new());
        let mut pending = vec![(start, 0)];
        while let Some((node, tags)) = pending.pop() {
            match &self.nodes[node] {
                _ if !seen.insert(node) => {}
                NfaNode::Choose(ways) => {
                    // A stack gives back last what it got first.
                    pending.push_all(ways.iter().rev().map(|&way| (way, tags)))
                }
                NfaNode::Tag(tag, next) => pending.push((*next, tags | 1 << tag)),
                NfaNode::Assert(look, next) if holding.is_some() => {
                    pending
                        .push_all(holding.filter(|set| set.contains(*look)).map(|_| (*next, tags)));
                }
                _ => reached.push((node, tags)),
            }
        }
        reached
    }
}

/// Whether the group of this name takes part in every match. `None` if there is no such group.
pub(super) fn presence(hir: &Hir, name: &str) -> Option<bool> {
    let is_certain = match hir.kind() {
        HirKind::Capture(group) if group.name.as_deref() == Some(name) => return Some(true),
        HirKind::Repetition(repeat) => repeat.min > 0,
        other => !matches!(other, HirKind::Alternation(_)),
    };
    Some(hir.kind().subs().iter().find_map(|part| presence(part, name))? && is_certain)
}
