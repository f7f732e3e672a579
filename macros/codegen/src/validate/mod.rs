//! Checks the model and builds its automaton. A faulty rule is left out, so the rest is still checked.
//!
//! One build should report every independent mistake, and none that only follows from another. So a
//! check that needs all rules, such as that for a mode without any, is passed over once a rule is lost.
//! Each file of this folder adds its checks to [`Checker`].

mod closers;
mod context;
mod fields;
mod layout;
mod roles;
mod warnings;
mod winners;

use maxmunch_automata::__private::{
    self as automata, Automaton, DEFAULT_MAX_STATES, Groups, IntoVec, Machine, ParseFailure,
    RuleSet,
};
use maxmunch_automata::Pattern;
use proc_macro2::Span;
use syn::Ident;

use crate::context::Context;
use crate::mistakes::{Mistakes, unknown};
use crate::model::{Dialect, Literal, Mark, ModeChange, Model, Rule, RuleKind};
use crate::patterns::Patterns;

/// Each attempt may take seconds, so no more rules than this are blamed for limits in one build.
const MOST_ATTEMPTS: usize = 3;

pub struct Automata {
    pub lexer: Automaton,
    /// By rule, where groups fill fields or are part of a closer.
    pub groups: Vec<Option<Groups>>,
    /// The rules without those of `invalid`, if errors need them. The runtime's `Diagnosis` explains
    /// its entries.
    pub valid_rules: Option<Machine>,
}

/// Checks the model and builds its automata. If nothing is reported, they have all the model's rules.
pub fn automata(model: &Model, context: &Context, mistakes: &mut Mistakes) -> Option<Automata> {
    let mut checker = Checker::new(model, context, mistakes);
    let mut rules: Vec<(&Rule, automata::Rule)> =
        model.rules.iter().filter_map(|rule| Some((rule, checker.rule(rule)?))).into_vec();
    checker.check_context();
    checker.check_conversions();
    checker.check_modes();
    checker.check_roles();
    checker.check_layout();
    // A rule that passes a limit is blamed and left out, and the rest are tried again.
    for _ in 0..MOST_ATTEMPTS {
        let grammar = RuleSet {
            rules: rules.iter().map_to_vec(|pair| pair.1.clone()),
            encoding: model.encoding(),
            mode_count: model.options.modes.len() + 1,
            context_count: context.count(),
            max_states: model.options.max_states.unwrap_or(DEFAULT_MAX_STATES),
        };
        let error = match Automaton::new(grammar) {
            Ok(automaton) => {
                let written: Vec<&Rule> = rules.iter().map_to_vec(|pair| pair.0);
                checker.check_winners(&automaton, &written);
                if model.dialect == Dialect::Logos && !model.options.by_order {
                    checker.warn_of_ties(&automaton, &written);
                } else if model.dialect == Dialect::Maxmunch && checker.mistakes.is_empty() {
                    checker.warn_of_slips(&automaton, &written);
                }
                checker.check_blanks(&automaton);
                checker.check_line_takers(&automaton, &written);
                let valid_rules = checker.valid_rules(&automaton, &written);
                let groups = rules.iter().map(|(rule, built)| checker.groups(rule, &built.pattern));
                return Some(Automata { lexer: automaton, groups: groups.into_vec(), valid_rules });
            }
            Err(error) => error,
        };
        let Some(index) = error.rule().filter(|&index| index < rules.len()) else {
            checker.mistakes.push(syn::Error::new(model.input.ident.span(), error));
            break;
        };
        let rule = rules.remove(index).0;
        checker.blame(rule, rule.pattern.span, &error);
        // Where all rules add up to the limit, the next attempt would only blame another.
        if automata::is_shared_limit(&error) {
            break;
        }
    }
    None
}

struct Checker<'a> {
    model: &'a Model<'a>,
    context: &'a Context<'a>,
    patterns: Patterns,
    mistakes: &'a mut Mistakes,
    /// Whether every rule's modes are known, so that a mode without one is the user's doing.
    knows_all_modes: bool,
}

impl<'a> Checker<'a> {
    fn new(model: &'a Model, context: &'a Context, mistakes: &'a mut Mistakes) -> Self {
        let patterns = Patterns::new(model, model.encoding(), mistakes);
        Self { model, context, patterns, mistakes, knows_all_modes: model.has_all_rules }
    }

    fn describe(&self, rule: &Rule) -> String {
        match (rule.variant, rule.broken_variant()) {
            (Some(_), _) => format!("the rule for `{}`", self.model.name_of(rule)),
            (_, Some(it)) => format!("the `invalid` rule for `{}`", self.model.variant_name(it)),
            _ => match &rule.pattern.origin {
                Some(origin) => format!("the rule {origin}"),
                None => format!("the `{}` rule", self.model.name_of(rule)),
            },
        }
    }

    /// `written` has the model's rule for each of the automaton's.
    fn valid_rules(&mut self, automaton: &Automaton, written: &[&Rule]) -> Option<Machine> {
        let (broken, explains) = (self.model.broken_variants(), self.model.has_diagnostics());
        if broken.is_empty() && !explains {
            return None;
        }
        let built = automaton.of_selections(1 + broken.len(), |selection, id| match selection {
            0 => explains && !written[id.index()].is_invalid(),
            _ => written[id.index()].variant == Some(broken[selection - 1]),
        });
        built
            .map_err(|error| {
                self.mistakes.push(syn::Error::new(self.model.input.ident.span(), error))
            })
            .ok()
    }

    fn blame(&mut self, rule: &Rule, span: Span, error: &maxmunch_automata::Error) {
        let message = format!("in {}: {error}", self.describe(rule));
        self.mistakes.push(syn::Error::new(span, message));
    }

    fn pattern(&mut self, rule: &Rule, literal: &Literal, kind: RuleKind) -> Option<Pattern> {
        let parsed = self.patterns.parse(rule, literal, kind);
        if let Err(ParseFailure::Own(error)) = &parsed {
            self.blame(rule, literal.span, error);
        }
        parsed.ok()
    }

    fn rule(&mut self, rule: &Rule) -> Option<automata::Rule> {
        let pattern = self.pattern(rule, &rule.pattern, rule.kind);
        self.check_fields(rule, pattern.as_ref());
        self.check_closer(rule, pattern.as_ref());
        let [tail, forbidden, except] = [&rule.followed_by, &rule.not_followed_by, &rule.except]
            .map(|literal| {
                literal.as_ref().map(|literal| self.pattern(rule, literal, RuleKind::Regex))
            });
        let (modes, knows_variants) = (self.modes_of(rule), self.check_previous(rule));
        self.knows_all_modes &= rule.is_well_formed && modes.is_some();

        // Only now may a mistake end this, since each part above should report its own.
        let mut built = automata::Rule::new(pattern?);
        if self.model.dialect == Dialect::Logos && tail.is_none() && forbidden.is_none() {
            // Before 0.16, logos took `[a-z]*` to mean `[a-z]+`.
            built.drop_empty_match();
        }
        if self.model.options.takes_stray_bytes {
            built.take_stray_bytes();
        }
        if let Some(except) = except {
            built.except = Some(except?);
        }
        let emptiness = built.help_if_empty();
        if let Some(help) = emptiness {
            let problem = format!("{} can match the empty string", self.describe(rule));
            self.mistakes.report(rule.pattern.span, problem, help);
        }
        if let Some((forbidden, literal)) = forbidden.zip(rule.not_followed_by.as_ref()) {
            let outcome = built.forbid_next(&forbidden?);
            outcome.map_err(|error| self.blame(rule, literal.span, &error)).ok()?;
        }
        for (literal, is_wanted) in [(&rule.preceded_by, true), (&rule.not_preceded_by, false)] {
            let Some(literal) = literal else { continue };
            let outcome =
                built.look_behind(&self.pattern(rule, literal, RuleKind::Regex)?, is_wanted);
            outcome.map_err(|error| self.blame(rule, literal.span, &error)).ok()?;
        }
        if let Some(tail) = tail {
            built.followed_by = Some(tail?);
        }
        let by_order = self.model.options.by_order;
        (built.modes, built.depths) = modes?.into_iter().unzip();
        built.contexts = self.context.holding(rule);
        built.is_newline =
            rule.variant.is_some() && rule.variant == self.model.marked(Mark::Newline);
        built.leaves_breaks = !built.is_newline && self.model.leaves_breaks(rule);
        built.wins_ties = rule.kind == RuleKind::Token && !by_order;
        // logos 0.13 gave a class half the priority, so there such a written one was the higher.
        built.is_preferred =
            self.model.dialect == Dialect::Logos && !by_order && rule.priority.is_some();
        built.loses_ties = rule.broken_variant().is_some();
        built.priority = rule.priority.unwrap_or(match rule.kind {
            _ if by_order => 0,
            // As in logos, a text counts by its bytes and a pattern by its characters.
            RuleKind::Token => 2 * rule.pattern.source.bytes().len(),
            _ => built.default_priority(),
        });
        (rule.is_well_formed && knows_variants && emptiness.is_none()).then_some(built)
    }

    /// Checks the modes that `rule` names, and returns its own as [`Model::inherited`] gives them.
    fn modes_of(&mut self, rule: &Rule) -> Option<Vec<(usize, usize)>> {
        match &rule.mode_change {
            Some(ModeChange::Push(mode) | ModeChange::Switch(mode)) => {
                self.mode(mode);
                if mode == crate::model::INITIAL {
                    self.require_modes(mode.span(), "a change of mode");
                }
            }
            Some(ModeChange::SwitchAndPush(saved, mode)) => {
                self.mode(saved)
                    .and(self.mode(mode))
                    .inspect(|_| self.require_modes(mode.span(), "a change of mode"));
            }
            Some(ModeChange::Pop(span)) => self.require_modes(*span, "`pop()`"),
            None => {}
        }
        self.knows(&rule.modes).then(|| self.model.inherited(&rule.modes))
    }

    /// Reports each of these modes that is unknown or repeated, and tells whether all exist.
    fn knows(&mut self, modes: &[Ident]) -> bool {
        let mut are_known = true;
        for (index, mode) in modes.iter().enumerate().filter(|it| it.1 != "_") {
            if modes[..index].contains(mode) {
                let problem = format!("the mode `{mode}` is given twice");
                self.mistakes.report(mode.span(), problem, "remove one of the two");
            } else {
                are_known &= self.mode(mode).is_some();
            }
        }
        are_known
    }

    fn mode(&mut self, name: &Ident) -> Option<usize> {
        let entry = self.model.mode(name);
        if entry.is_none() && self.model.options.modes.is_empty() {
            let help = format!("declare it on the enum: `#[lexer(modes({name}))]`");
            self.mistakes.report(name.span(), format!("unknown mode `{name}`"), help);
        } else if entry.is_none() {
            let names = self.model.mode_names();
            let names: Vec<&str> = names.iter().map_to_vec(String::as_str);
            self.mistakes.push(unknown("mode", name, &names));
        }
        entry
    }

    fn require_modes(&mut self, span: Span, what: &str) {
        if self.model.options.modes.is_empty() {
            let problem = format!("{what} has no effect in a lexer without modes");
            self.mistakes.report(span, problem, "declare some: `#[lexer(modes(A, B))]`");
        }
    }

    fn check_modes(&mut self) {
        let Model { options, input, .. } = self.model;
        if let Some((_, span)) = options.max_depth {
            self.require_modes(span, "`max_depth`");
        }
        if options.modes.is_empty() || !self.knows_all_modes {
            return;
        }
        let initial = Ident::new(crate::model::INITIAL, input.ident.span());
        for (entry, mode) in [&initial].into_iter().chain(&options.modes).enumerate() {
            let is_active = |rule: &Rule| self.model.active(&rule.modes).contains(&entry);
            if !self.model.all_rules().any(is_active) && self.model.fallback_of(entry).is_none() {
                let problem = format!("the mode `{mode}` has no rule");
                self.mistakes.report(mode.span(), problem, format!("add `mode({mode})` to one"));
            }
        }
    }
}
