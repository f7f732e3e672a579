//! Rules that can never win, and rules that tie.

use maxmunch_automata::__private::{Automaton, Overlap, Useless};

use super::Checker;
use crate::model::{Dialect, Rule};

impl Checker<'_> {
    /// Warns of rules with equal priorities. logos 0.16 refuses such a tie, but 0.13
    /// counted priorities in another way, and may have let the later rule win.
    pub(super) fn warn_of_ties(&mut self, automaton: &Automaton, written: &[&Rule]) {
        for Overlap { winner, loser, sample } in automaton.even_matches() {
            let priority = automaton.grammar.rules[winner.index()].priority;
            let [winner, loser] = [winner, loser].map(|id| written[id.index()]);
            let is_plain = |rule: &Rule| {
                rule.callback.is_none()
                    && rule.mode_change.is_none()
                    && rule.closer.is_none()
                    && !rule.is_invalid()
            };
            if winner.variant == loser.variant && is_plain(winner) && is_plain(loser) {
                continue;
            }
            let (first, second) = (self.describe(winner), self.describe(loser));
            let reason = match (winner.priority, loser.priority) {
                (Some(_), None) => "its priority is written",
                _ => "it is declared first",
            };
            let message = format!(
                "on {sample}, {second} ties with {first}, which wins as {reason}; \
                 add `priority = {}` to the one that should win",
                priority.saturating_add(1)
            );
            self.mistakes.warn(loser.pattern.span, message);
        }
    }

    /// `written` has the model's rule for each of the automaton's.
    pub(super) fn check_winners(&mut self, automaton: &Automaton, written: &[&Rule]) {
        for useless in automaton.useless_rules() {
            let (rule, reason, help) = match useless {
                Useless::Unmatchable(rule) if written[rule.index()].except.is_some() => (
                    written[rule.index()],
                    "its `except` leaves nothing to match".to_owned(),
                    "narrow the pattern of `except`, or remove the rule".into(),
                ),
                Useless::Unmatchable(rule) if self.model.leaves_breaks(written[rule.index()]) => (
                    written[rule.index()],
                    "no input matches it but for line breaks, which belong to the layout"
                        .to_owned(),
                    "if it is meant to take them, write the rule option `joins_lines`".into(),
                ),
                // logos allows rules that never win.
                _ if self.model.dialect == Dialect::Logos => continue,
                Useless::Unmatchable(rule) => (
                    written[rule.index()],
                    "no input matches it".to_owned(),
                    match written[rule.index()].asks_previous() {
                        true => {
                            "look for an empty class, or for conditions that exclude each other"
                        }
                        false => {
                            "look for an empty class, or an assertion that cannot hold where it is"
                        }
                    }
                    .into(),
                ),
                Useless::Hidden(overlap) => (
                    written[overlap.loser.index()],
                    self.defeat(automaton, written, &overlap),
                    self.help_for_defeat(automaton, written, &overlap),
                ),
            };
            let problem = format!("{} can never win: {reason}", self.describe(rule));
            self.mistakes.report(rule.pattern.span, problem, help);
        }
    }

    fn defeat(&self, automaton: &Automaton, written: &[&Rule], overlap: &Overlap) -> String {
        let winner = overlap.winner.index();
        let mut shown = format!("`{}`", automaton.grammar.rules[winner].pattern.as_str());
        let Rule { followed_by, not_followed_by, .. } = written[winner];
        for (relation, context) in [("followed", followed_by), ("not followed", not_followed_by)] {
            if let Some(context) = context {
                shown += &format!(
                    " {relation} by `{}`",
                    String::from_utf8_lossy(context.source.bytes())
                );
            }
        }
        let (name, shown) = (self.describe(written[winner]), shown.replace('\n', r"\n"));
        format!("on {}, {name} ({shown}) wins", overlap.sample)
    }

    fn help_for_defeat(
        &self,
        automaton: &Automaton,
        written: &[&Rule],
        overlap: &Overlap,
    ) -> String {
        if written[overlap.loser.index()].broken_variant().is_some() {
            return "it loses every tie, so let it match broken text that no other rule does, or remove it".into();
        }
        if automaton.would_hide(overlap.loser, overlap.winner) {
            return "only one of the two can win, whatever their priorities: remove one, \
                    or tell them apart by `mode(..)`, `after(..)` or `followed_by`"
                .into();
        }
        let (rules, winners) = (&automaton.grammar.rules, automaton.winners_over(overlap.loser));
        let highest = winners.iter().map(|winner| rules[winner.index()].priority).max();
        let above = highest.unwrap_or(0).saturating_add(1);
        let loser = overlap.loser.index();
        let is_lowered =
            written[loser].priority.is_some_and(|it| it < rules[loser].default_priority());
        if winners.len() > 1 || is_lowered {
            return format!(
                "remove it, since other rules leave it nothing to catch; \
                 with `priority = {above}` it would take their tokens"
            );
        }
        let can_move_ahead = written[overlap.winner.index()].variant.is_some();
        match self.model.options.by_order && can_move_ahead {
            true => format!("declare it earlier, add `priority = {above}`, or remove it"),
            false => format!("add `priority = {above}` to it, or remove it"),
        }
    }
}
