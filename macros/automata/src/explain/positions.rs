//! Positions in words. People count them from 1.

use super::labels::Labeller;
use crate::base::ids::Position;
use crate::base::sequence::IntoVec;
use crate::construction::positions::look::Assertion;
use crate::construction::positions::tree::{Leaf, Tree};

/// A set shows at most this many members.
const MOST_MEMBERS: usize = 24;

/// `leaf` is `None` for a choice in a lazy rule.
pub(crate) fn leaf_label(leaf: Option<Leaf>, tree: &Tree, labeller: &Labeller) -> String {
    match leaf {
        Some(Leaf::Symbols(set)) => labeller.label(&tree.sets.values()[set.index()]),
        Some(Leaf::Assert(Assertion::Look(look))) => {
            format!("assert {}", regex_syntax::hir::Hir::look(look))
        }
        Some(Leaf::Assert(_)) => "not_followed_by".into(),
        Some(Leaf::End(_)) => "end".into(),
        Some(Leaf::Excepted) => "end of except".into(),
        Some(Leaf::Unless) => "unless excepted".into(),
        Some(Leaf::Cut) => "end if excepted".into(),
        None => "choice".into(),
    }
}

/// `{1,2,3}`.
pub(crate) fn numbered_set(positions: &[Position]) -> String {
    let shown =
        positions.iter().take(MOST_MEMBERS).map(|position| (position.index() + 1).to_string());
    let rest = (positions.len() > MOST_MEMBERS).then(|| format!("..{} in all", positions.len()));
    format!("{{{}}}", shown.chain(rest).into_vec().join(","))
}
