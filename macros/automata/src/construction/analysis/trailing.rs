//! Where the token ends inside a match of `head` and `followed_by = tail`.
//!
//! If either has one length, counting finds the place. Otherwise head and tail get entries of
//! their own in the automaton, and the runtime searches for the last place where both match.

use regex_syntax::hir::{Hir, HirKind};

use crate::base::error::Error;
use crate::base::ids::RuleId;
use crate::base::limits::MAX_TAIL_STATES;
use crate::base::symbols::Encoding;
use crate::construction::dfa::entries::Entry;
use crate::construction::dfa::machine::Machine;
use crate::construction::pattern::rule_set::RuleSet;
use crate::construction::positions::tree::{Part, Tree};

/// How to cut the tail off a match. Lengths count characters, or bytes in a byte lexer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Split {
    /// The head has this length.
    Head(usize),
    /// The tail has this length.
    Tail(usize),
    /// Both vary.
    Search {
        /// The head's entry. The tail's is the next.
        head_entry: usize,
        /// The number of the tail's states, which bounds the attempts alive at once.
        threads: usize,
    },
}

pub(crate) fn plan_splits(
    grammar: &RuleSet,
    tree: &mut Tree,
    entries: &mut Vec<Entry>,
) -> Result<Vec<Option<Split>>, Error> {
    let length = |hir| fixed_length(hir, grammar.encoding);
    let mut splits = Vec::new();
    for (id, rule) in grammar.ids().zip(&grammar.rules) {
        let Some(tail) = &rule.followed_by else {
            splits.push(None);
            continue;
        };
        splits.push(Some(match (length(&rule.pattern.hir), length(&tail.hir)) {
            (_, Some(tail)) => Split::Tail(tail),
            (Some(head), _) => Split::Head(head),
            _ => {
                entries.push(Entry { mode: 0, rules: vec![tree.add(id, rule, Part::Head)?] });
                entries.push(Entry { mode: 0, rules: vec![tree.add(id, rule, Part::Tail)?] });
                Split::Search { head_entry: entries.len() - 2, threads: 0 }
            }
        }));
    }
    Ok(splits)
}

pub(crate) fn count_threads(splits: &mut [Option<Split>], machine: &Machine) -> Result<(), Error> {
    for (rule, split) in splits.iter_mut().enumerate() {
        let Some(Split::Search { head_entry, threads }) = split else { continue };
        *threads = machine.reachable(machine.starts[*head_entry + 1]).len();
        if *threads > MAX_TAIL_STATES {
            let error = Error::new(
                format!("`followed_by` needs more than the limit of {MAX_TAIL_STATES} states"),
                "shorten it, or give it or the rule's own pattern a fixed length",
            );
            return Err(error.in_rule(RuleId::new(rule)));
        }
    }
    Ok(())
}

fn fixed_length(hir: &Hir, encoding: Encoding) -> Option<usize> {
    if encoding == Encoding::Bytes {
        let properties = hir.properties();
        return properties.minimum_len().filter(|&len| Some(len) == properties.maximum_len());
    }
    let length = |hir| fixed_length(hir, encoding);
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => Some(0),
        HirKind::Literal(literal) => Some(String::from_utf8_lossy(&literal.0).chars().count()),
        HirKind::Class(_) => Some(1),
        HirKind::Capture(group) => length(&group.sub),
        HirKind::Repetition(repeat) if repeat.max == Some(repeat.min) => {
            length(&repeat.sub)?.checked_mul(repeat.min as usize)
        }
        HirKind::Repetition(_) => None,
        HirKind::Concat(parts) => parts.iter().map(length).sum(),
        HirKind::Alternation(parts) => {
            length(&parts[0]).filter(|&first| parts[1..].iter().all(|p| length(p) == Some(first)))
        }
    }
}
