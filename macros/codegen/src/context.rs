//! The *context* of a token: what `after(..)` and `when` ask about, as one number.
//!
//! Its low bits tell which guards hold, and the bits above are the class of the previous token.
//! Variants that no `after` or `not_after` tells apart share a class. Class 0 is in no list, and so
//! it also stands for the start of the input, and for an error that no `invalid(..)` in a list names.
//! With `after(A, B)` and one guard, `A` and `B` have class 1, and the contexts are 0 to 3.

use maxmunch_automata::__private::{Interner, IntoVec};

use crate::model::{Callback, Model, Rule, RuleKind};

pub const MOST_GUARDS: usize = 8;

pub struct Context<'a> {
    model: &'a Model<'a>,
    /// By variant: its class, or `None` for trivia. Empty if no rule asks.
    pub classes: Vec<Option<usize>>,
    /// The same for each variant's broken token, which is never trivia.
    pub broken_classes: Vec<usize>,
    pub class_count: usize,
    /// The distinct guards of rules with a pattern, by their bit.
    pub guards: Vec<&'a Callback>,
}

/// The guards of `rules`, without those that are written like an earlier one.
pub fn distinct_guards<'a>(rules: impl Iterator<Item = &'a Rule>) -> Vec<&'a Callback> {
    let mut texts = Interner::<String>::default();
    let is_new =
        |guard: &&Callback| texts.values().len() == texts.intern(&guard.tokens.to_string());
    rules.flat_map(|rule| &rule.when).filter(is_new).into_vec()
}

impl<'a> Context<'a> {
    pub fn new(model: &'a Model) -> Self {
        let lists = model.all_rules().flat_map(|rule| [&rule.after, &rule.not_after]);
        let lists = lists.filter(|list| !list.is_empty()).map_to_vec(|list| model.expand(list));
        let mut memberships = Interner::<Vec<bool>>::default();
        memberships.intern(&vec![false; lists.len()]);
        let mut class =
            |member| memberships.intern(&lists.iter().map_to_vec(|it| it.contains(&member)));
        let variants = || (0..model.variants.len()).filter(|_| !lists.is_empty());
        let classes =
            variants().map_to_vec(|it| (!model.is_trivia(it)).then(|| class((it, false))));
        let broken_classes = variants().map_to_vec(|it| class((it, true)));
        let mut guards = distinct_guards(model.rules.iter());
        guards.truncate(MOST_GUARDS);
        Self { model, classes, broken_classes, class_count: memberships.values().len(), guards }
    }

    pub fn count(&self) -> usize {
        self.class_count << self.guards.len()
    }

    /// By class: whether `rule` may follow it.
    pub fn may_follow(&self, rule: &Rule) -> Vec<bool> {
        let mut holds = vec![rule.after.is_empty(); self.class_count];
        for (list, value) in [(&rule.after, true), (&rule.not_after, false)] {
            let class = |(variant, is_broken): (usize, bool)| {
                if is_broken { Some(self.broken_classes[variant]) } else { self.classes[variant] }
            };
            for class in self.model.expand(list).into_iter().filter_map(class) {
                holds[class] = value;
            }
        }
        holds
    }

    /// By context: whether the conditions of `rule` hold. `None` if it has none.
    pub fn holding(&self, rule: &Rule) -> Option<Vec<bool>> {
        let text = rule.when.as_ref().map(|guard| guard.tokens.to_string());
        let bit =
            text.and_then(|text| self.guards.iter().position(|it| it.tokens.to_string() == text));
        let may_follow = rule.has_conditions().then(|| self.may_follow(rule))?;
        let holds = |context: usize| {
            may_follow[context >> self.guards.len()]
                && bit.is_none_or(|bit| context >> bit & 1 == 1)
        };
        Some((0..self.count()).map_to_vec(holds))
    }

    /// Whether an `insert` without a guard may still hold after it has come. It then comes again
    /// after each skip, so the scanner must report every skip, even of one blank.
    pub fn inserts_after_skips(&self) -> bool {
        let inserts = || self.model.inserts.iter().filter(|rule| rule.kind == RuleKind::Insert);
        let may_be_previous = |holds: &[bool], other: &Rule| {
            let class = other.variant.and_then(|variant| *self.classes.get(variant)?);
            other.callback.is_some()
                || other.mode_change.is_some()
                || class.is_none_or(|class| holds[class])
        };
        let mut once =
            inserts().filter(|rule| rule.when.is_none()).map(|rule| self.may_follow(rule));
        once.any(|holds| inserts().any(|other| may_be_previous(&holds, other)))
    }
}
