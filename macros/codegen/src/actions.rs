//! What happens after a match. Rules that do the same share one action.
//!
//! An action that only yields a variant without fields is a *unit*. The units are numbered in the
//! order of their variants, so in an enum without fields an action's number is its discriminant, and
//! making the token costs no branch. The runtime's `Grammar` relies on the order of all kinds: it
//! tells them apart by comparing an id with the last of each kind.

use maxmunch_automata::__private::{ActionId, ActionIds, IntoVec, sort};
use syn::Type;

use crate::generics::Signature;
use crate::model::{Model, Rule, encoding_of};

/// Ids follow this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    /// Yields the variant with this index.
    Unit(usize),
    Skip,
    /// Yields the variant with this index, holding the matched text.
    Slice(usize),
    /// The rule with this index changes the mode or the blocks, and is otherwise one of the above.
    Change(usize),
    /// The rule with this index is a piece of `more`, and calls no code.
    Piece(usize),
    /// The rule with this index has a callback, groups, a tail to cut off or a closer, or it
    /// inserts its token or yields an error.
    Custom(usize),
    /// Yields the variant with this index, holding what is made of the matched text.
    Parse(usize),
}

/// The action that yields a variant with no more than its text.
fn yielding(variant: usize, model: &Model, signature: &Signature) -> Action {
    let Some(field) = model.variants[variant].fields.iter().next() else {
        return Action::Unit(variant);
    };
    let mut ty = &signature.concrete_form(&field.ty);
    // `macro_rules!` wraps a type that it passes on in an invisible group.
    while let Type::Group(group) = ty {
        ty = &group.elem;
    }
    let is_slice =
        matches!(ty, Type::Reference(it) if encoding_of(&it.elem) == Some(model.encoding()));
    if is_slice && signature.borrows && model.variants[variant].conversions[0].is_none() {
        Action::Slice(variant)
    } else {
        Action::Parse(variant)
    }
}

pub struct Actions {
    /// Its rules are in the order of [`Model::all_rules`].
    pub ids: ActionIds,
    /// The actions, sorted. An id is an index into this.
    all: Vec<Action>,
    /// The highest id of an [`Action::Slice`], or else `skip`.
    pub last_slice: ActionId,
    /// For each [`Action::Change`]: what it is otherwise.
    pub unchanged: Vec<ActionId>,
    /// The highest id of an action that calls no code.
    pub last_change: ActionId,
}

impl Actions {
    pub fn new(model: &Model, signature: &Signature) -> Self {
        let mut plain = Vec::new();
        let action = |(index, rule): (usize, &Rule)| {
            let only_skips = model.only_skips(rule);
            let yielded =
                rule.variant.filter(|_| !only_skips).map(|it| yielding(it, model, signature));
            // `|lex| lex.slice()` is how logos fills such a field. It needs no call.
            let only_slices = matches!(yielded, Some(Action::Slice(_)))
                && rule.callback.as_ref().is_some_and(|callback| callback.is_slice)
                && !rule.changes_state();
            let is_plain = (rule.callback.is_none() || only_skips || only_slices)
                && index < model.rules.len()
                && rule.followed_by.is_none()
                && rule.closer.is_none()
                && !rule.is_invalid()
                && model.group_names(rule).is_none();
            match yielded {
                _ if !is_plain || !rule.is_well_formed => Action::Custom(index),
                Some(Action::Parse(_)) if rule.changes_state() => Action::Custom(index),
                _ if rule.is_more => Action::Piece(index),
                action if rule.changes_state() => {
                    plain.push(action.unwrap_or(Action::Skip));
                    Action::Change(index)
                }
                action => action.unwrap_or(Action::Skip),
            }
        };
        let by_rule: Vec<Action> = model.all_rules().enumerate().map_to_vec(action);
        // Even a variant without rules gets a unit, so that ids and discriminants stay equal.
        let units =
            (0..model.variants.len()).filter(|&index| model.variants[index].fields.is_empty());
        let mut all: Vec<Action> = units.map_to_vec(Action::Unit);
        let skip = ActionId(all.len() as u32);
        all.push(Action::Skip);
        all.extend(&by_rule);
        all.extend(&plain);
        let fallback = |mode| Some(yielding(model.fallback_of(mode)?, model, signature));
        let fallbacks: Vec<Option<Action>> = (0..model.lineages.len()).map_to_vec(fallback);
        all.extend(fallbacks.iter().flatten());
        sort(&mut all);
        all.dedup();
        let id = |action: &Action| ActionId(all.partition_point(|other| other < action) as u32);
        // The first id of a kind is where its least value would be sorted in.
        let [last_slice, last_change] =
            [Action::Change(0), Action::Custom(0)].map(|next| ActionId(id(&next).0 - 1));
        let fallbacks = fallbacks.iter().map_to_vec(|action| action.as_ref().map(id));
        let of_rule = by_rule.iter().map_to_vec(id);
        let changes = last_slice.0 + 1..last_slice.0 + 1 + plain.len() as u32;
        let ids = ActionIds { of_rule, fallbacks, skip, changes, count: all.len() as u32 };
        Self { ids, last_slice, last_change, unchanged: plain.iter().map_to_vec(id), all }
    }

    pub fn iter(&self) -> impl Iterator<Item = (ActionId, Action)> {
        (0..).map(ActionId).zip(self.all.iter().copied())
    }

    pub fn get(&self, id: ActionId) -> Action {
        self.all[id.0 as usize]
    }

    pub fn find(&self, action: Action) -> Option<ActionId> {
        self.all.binary_search(&action).ok().map(|id| ActionId(id as u32))
    }

    /// What messages and generated code call an action: its variant, or `skip` or `more`.
    pub fn name(&self, id: ActionId, model: &Model) -> String {
        match self.get(id) {
            Action::Unit(variant) | Action::Slice(variant) | Action::Parse(variant) => {
                model.variant_name(variant)
            }
            Action::Skip => "skip".into(),
            Action::Change(rule) | Action::Piece(rule) | Action::Custom(rule) => {
                model.name_of(model.rule(rule))
            }
        }
    }

    /// The variant whose token or broken token an action makes, unless a callback decides otherwise.
    pub fn variant(&self, id: ActionId, model: &Model) -> Option<usize> {
        match self.get(id) {
            Action::Unit(variant) | Action::Slice(variant) | Action::Parse(variant) => {
                Some(variant)
            }
            Action::Skip => None,
            Action::Change(rule) | Action::Piece(rule) | Action::Custom(rule) => {
                model.rule(rule).owner()
            }
        }
    }

    pub fn has_skips(&self) -> bool {
        self.ids.of_rule.contains(&self.ids.skip) || self.unchanged.contains(&self.ids.skip)
    }
}
