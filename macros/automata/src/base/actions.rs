//! The numbers by which a scanner reports what follows a match. The derive chooses them.

use super::ids::RuleId;

/// What follows a match. Rules that do the same share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ActionId(pub u32);

/// All that a scanner needs to know of a grammar's actions.
#[derive(Clone)]
pub struct ActionIds {
    /// The action of each rule.
    pub of_rule: Vec<ActionId>,
    /// The action of each mode's fallback.
    pub fallbacks: Vec<Option<ActionId>>,
    /// The action that only skips. Those below it only yield a variant without fields.
    pub skip: ActionId,
    /// The actions that add a change of mode to one of those.
    pub changes: std::ops::Range<u32>,
    /// One more than the highest id.
    pub count: u32,
}

impl ActionIds {
    /// The action of `rule`. The helper patterns of `followed_by` get 0, since it only matters that
    /// they accept.
    pub fn of(&self, rule: RuleId) -> ActionId {
        self.of_rule.get(rule.index()).copied().unwrap_or(ActionId(0))
    }

    /// Whether the loop takes this number without a jump of its own: it yields a variant without fields,
    /// changes the mode, or is a choice among actions.
    pub fn is_light(&self, id: ActionId) -> bool {
        id < self.skip || self.changes.contains(&id.0) || id.0 > self.count
    }
}
