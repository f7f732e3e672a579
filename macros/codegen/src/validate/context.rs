//! Checks conditions, inherited modes, and the rules that insert a token.

use maxmunch_automata::__private::IntoVec;
use syn::Ident;

use super::Checker;
use crate::context::{MOST_GUARDS, distinct_guards};
use crate::mistakes::unknown;
use crate::model::{Rule, RuleKind};

/// The lexer has a bit for each rule without `when`, to insert its token only once at a place.
const MOST_SINGLE_INSERTS: usize = 64;

impl Checker<'_> {
    /// Whether all the variants that `rule` names can be the previous token.
    pub(super) fn check_previous(&mut self, rule: &Rule) -> bool {
        let (model, earlier_mistakes) = (self.model, self.mistakes.len());
        for list in [&rule.after, &rule.not_after] {
            for (place, name) in list.iter().enumerate() {
                match model.variant(name) {
                    None => {
                        let known: Vec<String> =
                            model.variants.iter().map_to_vec(|it| it.ident.to_string());
                        let known: Vec<&str> = known.iter().map_to_vec(String::as_str);
                        self.mistakes.push(unknown("variant", name, &known));
                    }
                    Some(variant) if model.is_trivia(variant) => self.mistakes.report(
                        name.span(),
                        format!("`{name}` is trivia, and so is never the previous token"),
                        "remove it here, or test the character before with `preceded_by`",
                    ),
                    Some(_) if list[..place].contains(name) => {
                        let problem = format!("the variant `{name}` is given twice");
                        self.mistakes.report(name.span(), problem, "remove one of the two");
                    }
                    Some(_) => {}
                }
            }
        }
        self.mistakes.len() == earlier_mistakes
    }

    pub(super) fn check_context(&mut self) {
        let model = self.model;
        for (child, parent) in model.options.parents.iter() {
            self.check_parent(child, parent);
        }
        let guards = distinct_guards(model.all_rules());
        if let Some(guard) = guards.get(MOST_GUARDS) {
            let problem = format!("this is a ninth guard, but a grammar may have {MOST_GUARDS}");
            let help =
                "guards that are written alike are one: repeat one of the others, or use a mode";
            self.mistakes
                .push(syn::Error::new_spanned(&guard.tokens, format!("{problem}\nhelp: {help}")));
        }
        for (place, rule) in model.inserts.iter().enumerate() {
            let knows_all =
                self.modes_of(rule).is_some() & self.check_previous(rule) & rule.is_well_formed;
            self.knows_all_modes &= knows_all;
            if let Some((problem, help)) =
                knows_all.then(|| self.mistake_in_insert(rule, place)).flatten()
            {
                self.mistakes.report(rule.pattern.span, problem, help);
            }
        }
    }

    fn check_parent(&mut self, child: &Ident, parent: &Ident) {
        let (Some(mode), Some(_)) = (self.model.mode(child), self.mode(parent)) else {
            self.knows_all_modes = false;
            return;
        };
        let (lineage, names) = (&self.model.lineages[mode], self.model.mode_names());
        let eldest = &names[lineage[lineage.len() - 1]];
        let closes = |(heir, parent): &(Ident, Ident)| heir == eldest && parent == child;
        // A circle is reported at its first mode.
        if self.model.options.parents.iter().any(closes) && lineage.iter().all(|&it| it >= mode) {
            let circle: Vec<&str> = lineage.iter().chain([&mode]).map_to_vec(|&it| &*names[it]);
            let problem = format!("modes inherit in a circle: `{}`", circle.join(": "));
            self.mistakes.report(parent.span(), problem, "give one of them no parent");
            self.knows_all_modes = false;
        }
    }

    /// What is wrong with the rule at `place` among the inserts, and what to write instead.
    fn mistake_in_insert(&self, rule: &Rule, place: usize) -> Option<(String, &'static str)> {
        let (model, name) = (self.model, self.model.name_of(rule));
        let has_fields = !model.variants[rule.variant?].fields.is_empty();
        let singles = model.inserts[..=place].iter().filter(|rule| rule.when.is_none()).count();
        let may_follow = self.context.may_follow(rule);
        let is_inert = rule.callback.is_none() && rule.mode_change.is_none();
        let stays_previous = || match self.context.classes.get(rule.variant?) {
            Some(&Some(class)) if !may_follow[class] => None,
            _ => Some(()),
        };
        Some(if rule.kind == RuleKind::Insert && !rule.has_conditions() {
            (
                format!("`{name}` would be inserted everywhere"),
                "add `after(..)` or `when = ..`; for the end of the input, write `end(..)`",
            )
        } else if !may_follow.contains(&true) {
            (
                format!("`{name}` can never be inserted: its conditions exclude each other"),
                "remove a variant from `not_after`",
            )
        } else if rule.when.is_some() && is_inert && stays_previous().is_some() {
            (
                format!("`{name}` would be inserted for ever, since nothing makes its guard false"),
                "add a callback that changes the extras, a change of mode, or `not_after` with this variant",
            )
        } else if has_fields && rule.callback.is_none() {
            (
                format!("`{name}` is inserted, and so has no text to fill a field"),
                "add a callback, or remove its fields",
            )
        } else if rule.when.is_none() && singles == MOST_SINGLE_INSERTS + 1 {
            (
                format!("more than {MOST_SINGLE_INSERTS} rules without `when` insert a token"),
                "list several modes or variants in one of them",
            )
        } else {
            return None;
        })
    }
}
