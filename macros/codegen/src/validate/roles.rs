//! Checks fallbacks, the token for the end, names, `diagnostics`, `invalid` and `more`.

use maxmunch_automata::__private::{IntoVec, PushAll, SortedSet};
use syn::ext::IdentExt;

use super::Checker;
use crate::model::{Fallback, ModeChange, Rule, Shape};

impl Checker<'_> {
    pub(super) fn check_roles(&mut self) {
        let model = self.model;
        for (variant, fallback) in model.having(|it| it.fallback.as_ref()) {
            self.check_fallback(variant, fallback);
        }
        for (variant, span) in model.having(|it| it.end) {
            let earliest = model.end().unwrap_or(variant);
            let [first, name] = [earliest, variant].map(|index| model.variants[index].ident);
            if variant != earliest {
                let problem = format!("`{first}` and `{name}` are both the token for the end");
                self.mistakes.report(span, problem, "remove one `end`");
            } else if !model.variants[variant].fields.is_empty() {
                let problem =
                    format!("`{name}` is the token for the end, which has no text to fill a field");
                self.mistakes.report(span, problem, "remove its fields");
            }
        }
        self.check_errors();
        let uses_names =
            model.options.display || model.has_diagnostics() || model.options.kinds.is_some();
        if let Some((_, name)) = model.having(|it| it.name.as_ref()).next().filter(|_| !uses_names)
        {
            let help = "add `#[lexer(display)]` to the enum";
            self.mistakes.report(name.span(), "`name` has no effect without `display`", help);
        }
        // `Token::EXPLAIN` would name the variant, and nothing could name the constant.
        let twin = model.variants.iter().find(|variant| variant.ident.unraw() == "EXPLAIN");
        if let Some(variant) = twin.filter(|_| model.options.explain) {
            self.mistakes.report(
                variant.ident.span(),
                "this variant hides the constant `EXPLAIN`, which `#[lexer(explain)]` adds",
                "rename the variant, for instance to `Explain`, or remove `explain`",
            );
        }
        for rule in model.rules.iter().filter(|rule| rule.is_more && self.knows_all_modes) {
            if !self.can_end(rule) {
                self.mistakes.report(
                    rule.pattern.span,
                    "no token can end the text that this `more` rule begins",
                    "give the mode after it a rule that is no `more`, or write `skip` to drop the text",
                );
            }
        }
    }

    fn check_errors(&mut self) {
        let model = self.model;
        if let (Some(span), Some(_)) = (model.options.diagnostics, &model.options.error_callback) {
            let problem = "`diagnostics` and the callback of `error` would both make the errors";
            let help = "write `error = E` and implement `From<maxmunch::Diagnostic>` for it, or remove `diagnostics`";
            self.mistakes.report(span, problem, help);
        }
        for rule in model.rules.iter().filter(|_| model.has_all_rules) {
            let Some(variant) = rule.broken_variant() else { continue };
            if model.rules.iter().all(|other| other.variant != Some(variant)) {
                let name = model.variant_name(variant);
                let problem = format!("`{name}` has no rule of its own, so it has no broken form");
                let help = "add a `#[token]` or a `#[regex]`, or move `invalid` to the enum";
                self.mistakes.report(rule.pattern.span, problem, help);
            }
        }
    }

    fn check_fallback(&mut self, index: usize, fallback: &Fallback) {
        let (model, span) = (self.model, fallback.span);
        let variant = &model.variants[index];
        let name = variant.ident;
        if let Shape::Record = variant.shape() {
            let problem = format!("the fallback `{name}` has fields that its text cannot fill");
            self.mistakes.report(span, problem, "give it none, or one unnamed field for the text");
        }
        let entries =
            if self.knows(&fallback.modes) { model.listed(&fallback.modes) } else { Vec::new() };
        let clash = model.variants[..index].iter().find_map(|other| {
            Some((
                other,
                *model
                    .listed(&other.fallback.as_ref()?.modes)
                    .iter()
                    .find(|it| entries.contains(it))?,
            ))
        });
        if let Some((other, entry)) = clash {
            let (other, mode) = (other.ident, &model.mode_names()[entry]);
            let problem =
                format!("`{other}` and `{name}` are both the fallback of the mode `{mode}`");
            self.mistakes.report(
                span,
                problem,
                "remove one, or give each its `fallback(mode(..))`",
            );
        }
    }

    /// Whether a rule that is no `more` can be reached from each mode that this piece leads to.
    fn can_end(&self, more: &Rule) -> bool {
        let model = self.model;
        let after = |rule: &Rule, entry: usize| match &rule.mode_change {
            Some(
                ModeChange::Push(mode)
                | ModeChange::Switch(mode)
                | ModeChange::SwitchAndPush(_, mode),
            ) => Vec::from_iter(model.mode(mode)),
            None if rule.callback.is_none() => vec![entry],
            _ => (0..=model.options.modes.len()).into_vec(),
        };
        model.active(&more.modes).into_iter().all(|entry| {
            let (mut pending, mut seen) = (after(more, entry), SortedSet::default());
            let is_unknown = pending.is_empty();
            while let Some(entry) = pending.pop() {
                let rules =
                    model.rules.iter().filter(|rule| model.active(&rule.modes).contains(&entry));
                if model.fallback_of(entry).is_some() || rules.clone().any(|rule| !rule.is_more) {
                    return true;
                }
                if seen.insert(entry) {
                    pending.push_all(rules.flat_map(|rule| after(rule, entry)));
                }
            }
            is_unknown
        })
    }
}
