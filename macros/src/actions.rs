//! What happens after a match. Rules that do the same share one action.
//!
//! An action that only yields a variant without fields is a *unit*, and has that variant's index as
//! its id. Turning such an id into the token then costs no branch.

use std::collections::BTreeMap;

use maxmunch_automata::__private::RuleId;

use crate::model::{Callback, Model};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ActionId(pub u32);

#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    /// Yields the variant with this index.
    Unit(usize),
    /// Yields the variant with this index, holding the matched text.
    Slice(usize),
    Skip,
    /// The rule with this index has a callback, a tail to cut off, or a change of mode.
    Custom(usize),
}

pub struct Actions {
    of_rule: Vec<ActionId>,
    pub all: BTreeMap<ActionId, Action>,
    /// The id of [`Action::Skip`]. All units lie below it, and nothing else does.
    pub skip: ActionId,
    /// One more than the highest id.
    pub count: u32,
}

impl Actions {
    pub fn new(model: &Model) -> Self {
        let skip = model.variants.len();
        let (mut count, mut slices) = (skip + 1, BTreeMap::new());
        let (mut of_rule, mut all) = (Vec::new(), BTreeMap::new());
        for (index, rule) in model.rules.iter().enumerate() {
            let only_skips = rule.callback.as_ref().is_some_and(only_skips);
            let is_plain = (rule.callback.is_none() || only_skips)
                && rule.followed_by.is_none()
                && rule.mode_change.is_none();
            let (id, action) = match rule.variant.filter(|_| !only_skips) {
                _ if !is_plain => {
                    count += 1;
                    (count - 1, Action::Custom(index))
                }
                None => (skip, Action::Skip),
                Some(variant) if model.variants[variant].fields.is_empty() => {
                    (variant, Action::Unit(variant))
                }
                Some(variant) => {
                    let id = *slices.entry(variant).or_insert(count);
                    count = count.max(id + 1);
                    (id, Action::Slice(variant))
                }
            };
            of_rule.push(ActionId(id as u32));
            all.insert(ActionId(id as u32), action);
        }
        Self { of_rule, all, skip: ActionId(skip as u32), count: count as u32 }
    }

    /// The helper patterns of `followed_by` get any id: it only matters that they accept.
    pub fn of(&self, rule: RuleId) -> ActionId {
        self.of_rule.get(rule.index()).copied().unwrap_or(ActionId(0))
    }

    pub fn is_unit(&self, id: ActionId) -> bool {
        id < self.skip
    }
}

/// Whether this is the runtime's own way to skip, which needs no call and may be a blank.
fn only_skips(callback: &Callback) -> bool {
    let text = callback.tokens.to_string().replace(' ', "");
    let path = text.trim_start_matches("|_|").trim_start_matches("::");
    path == if callback.is_closure { "maxmunch::Skip" } else { "maxmunch::skip" }
}
