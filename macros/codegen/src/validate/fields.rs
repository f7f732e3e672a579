//! Checks that each rule can fill the fields of its variant.

use maxmunch_automata::__private::{Groups, takes_part};
use maxmunch_automata::Pattern;

use super::Checker;
use crate::model::{Rule, Shape, optional_inside};

impl Checker<'_> {
    pub(super) fn check_fields(&mut self, rule: &Rule, pattern: Option<&Pattern>) {
        let Some(variant) = rule.variant.map(|index| &self.model.variants[index]) else { return };
        if rule.callback.is_some() || !rule.is_well_formed {
            return;
        }
        let (token, name) = (&self.model.input.ident, variant.ident);
        let Some(groups) = self.model.group_names(rule) else {
            if let Shape::Record = variant.shape() {
                self.mistakes.report(
                    rule.pattern.span,
                    format!("`{name}` has several fields, so its rule needs a callback"),
                    format!("add one that returns the whole token: `|lex| {token}::{name}(..)`"),
                );
            }
            return;
        };
        for (field, group) in variant.fields.iter().zip(&groups) {
            let is_optional = optional_inside(&field.ty).is_some();
            match pattern.map(|pattern| takes_part(pattern, group)) {
                Some(Some(_)) if rule.fills_content(group) => self.mistakes.report(
                    rule.pattern.span,
                    format!("the field `content` of `{name}` takes the text before the closer, and so no group"),
                    "give the group another name",
                ),
                _ if rule.fills_content(group) => {}
                Some(None) if is_optional && self.may_be_filled_by_another(rule, group) => {}
                Some(None) => self.mistakes.report(
                    rule.pattern.span,
                    format!("the field `{group}` of `{name}` has no group in this pattern"),
                    format!("write `(?<{group}>..)` in a `#[regex]`, or add a callback: `|lex| {token}::{name} {{ .. }}`"),
                ),
                Some(Some(false)) if !is_optional => self.mistakes.report(
                    field.ident.as_ref().map_or(rule.pattern.span, |name| name.span()),
                    format!("the group `{group}` may be absent, but its field is no `Option`"),
                    "make it one, or move the `?`, `*` or `|` inside the group",
                ),
                _ => {}
            }
        }
    }

    /// Whether some other rule of its variant has this group, a callback or a mistake.
    fn may_be_filled_by_another(&self, rule: &Rule, group: &str) -> bool {
        let mut others = self
            .model
            .all_rules()
            .filter(|it| it.variant == rule.variant && !std::ptr::eq(*it, rule));
        others.any(|other| {
            let pattern = self.patterns.parse(other, &other.pattern, other.kind).ok();
            other.callback.is_some()
                || other.fills_content(group)
                || pattern.is_none_or(|it| takes_part(&it, group).is_some())
        })
    }

    pub(super) fn check_conversions(&mut self) {
        let model = self.model;
        for (index, variant) in model.variants.iter().enumerate().filter(|_| model.has_all_rules) {
            let fills = |rule: &Rule| rule.callback.is_none() || !rule.is_well_formed;
            let is_unused = || variant.fallback.is_none() && !model.rules_of(index).any(fills);
            for function in variant.conversions.iter().flatten().filter(|_| is_unused()) {
                let name = variant.ident;
                let message = format!(
                    "`with` has no effect, since no rule fills `{name}` without a callback\nhelp: remove it, or the callback"
                );
                self.mistakes.push(syn::Error::new_spanned(&function.tokens, message));
            }
        }
    }

    /// The automaton for the rule's groups, if its fields or its closer need any.
    pub(super) fn groups(&mut self, rule: &Rule, pattern: &Pattern) -> Option<Groups> {
        let names = Some(self.model.searched_groups(rule)).filter(|names| !names.is_empty())?;
        let groups = Groups::new(pattern, &names);
        groups.map_err(|error| self.blame(rule, rule.pattern.span, &error)).ok()
    }
}
