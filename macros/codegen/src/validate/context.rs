//! Checks conditions, sets, inherited modes, and the rules that insert a token.

use maxmunch_automata::__private::IntoVec;
use syn::Ident;

use super::Checker;
use crate::context::{MOST_GUARDS, distinct_guards};
use crate::mistakes::unknown;
use crate::model::{Member, Rule, RuleKind, Set};
use crate::names::is_constant_taken;

/// The lexer has a bit for each rule without `when`, to insert its token only once at a place.
const MOST_SINGLE_INSERTS: usize = 64;

impl Checker<'_> {
    /// Whether all the variants that `rule` names can be the previous token.
    pub(super) fn check_previous(&mut self, rule: &Rule) -> bool {
        let (model, earlier_mistakes) = (self.model, self.mistakes.len());
        for list in [&rule.after, &rule.not_after] {
            self.check_members(list, model.options.sets.len());
            for member in list {
                let members = model.expand(std::slice::from_ref(member));
                let Some(&(trivia, _)) = members.iter().find(|it| !it.1 && model.is_trivia(it.0))
                else {
                    continue;
                };
                self.mistakes.report(
                    member.name.span(),
                    format!(
                        "`{}` is trivia, and so is never the previous token",
                        model.variant_name(trivia)
                    ),
                    "remove it here, or test the character before with `preceded_by`",
                );
            }
        }
        self.mistakes.len() == earlier_mistakes
    }

    /// Checks a list, which may name the first `set_count` sets.
    fn check_members(&mut self, list: &[Member], set_count: usize) {
        let model = self.model;
        let can_break = |variant| {
            model.broken_variants().contains(&variant)
                || !model.variants[variant].fields.is_empty()
                || model.rules_of(variant).any(|it| it.closer.is_some() || it.callback.is_some())
        };
        for (place, member @ Member { name, is_broken }) in list.iter().enumerate() {
            let (problem, help) = match (model.variant(name), model.set(name)) {
                (None, None) => {
                    self.report_unknown_variant(name, if *is_broken { 0 } else { set_count });
                    continue;
                }
                (None, _) if *is_broken => (
                    format!("`{name}` is a set, and has no broken token"),
                    "write `invalid(..)` inside the set, around each variant",
                ),
                (None, Some(set)) if set >= set_count => (
                    format!("the set `{name}` is not defined yet"),
                    "a set can use only those before it",
                ),
                (Some(variant), _) if *is_broken && model.has_all_rules && !can_break(variant) => (
                    format!("`{name}` has no rule for a broken token"),
                    "add `#[lexer(invalid(\"pattern\"))]` to that variant",
                ),
                (variant, _) if list[..place].contains(member) => {
                    let what = if variant.is_some() { "variant" } else { "set" };
                    (format!("the {what} `{name}` is given twice"), "remove one of the two")
                }
                _ => continue,
            };
            self.mistakes.report(name.span(), problem, help);
        }
    }

    /// The advice may name any variant, or one of the first `set_count` sets.
    pub(super) fn report_unknown_variant(&mut self, name: &Ident, set_count: usize) {
        let sets = self.model.options.sets[..set_count].iter().map(|set| &set.name);
        let known =
            self.model.variants.iter().map(|it| it.ident).chain(sets).map_to_vec(Ident::to_string);
        self.mistakes.push(unknown("variant", name, &known.iter().map_to_vec(String::as_str)));
    }

    fn check_sets(&mut self) {
        let (model, sets) = (self.model, &self.model.options.sets);
        for (place, Set { name, constant, list, .. }) in sets.iter().enumerate() {
            self.check_members(list, place);
            let (problem, help) = if model.set(name) != Some(place) {
                (format!("the set `{name}` is given twice"), "remove one of the two")
            } else if model.variant(name).is_some() {
                (format!("the set `{name}` has the name of a variant"), "rename the set")
            } else if model.options.kinds.is_some() && is_constant_taken(model, place) {
                (
                    format!(
                        "the set `{name}` would be the constant `{constant}`, but that name is taken"
                    ),
                    "rename the set",
                )
            } else if list.is_empty() {
                (format!("the set `{name}` is empty"), "list its variants, or remove it")
            } else {
                continue;
            };
            self.mistakes.report(name.span(), problem, help);
        }
    }

    pub(super) fn check_context(&mut self) {
        let model = self.model;
        self.check_sets();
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
