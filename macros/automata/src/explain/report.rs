//! The text of `EXPLAIN.report`, as far as the automaton knows it. It takes a line or two a rule.

use super::Explainer;
use super::positions::{leaf_label, numbered_set};
use crate::base::ids::{Position, RuleId, StateId};
use crate::base::sequence::{IntoVec, sort_by_key};
use crate::base::sorted::SortedMap;
use crate::construction::analysis::rollback::Rollback;

const LINE_WIDTH: usize = 100;
const MOST_POSITIONS_PER_RULE: usize = 40;

/// A position's number, its rule, its symbols and its followpos, which is `None` if that is empty.
pub type PositionRow = (usize, String, String, Option<String>);

impl Explainer<'_> {
    /// A summary, and then the rules, their overlaps, the construction, and where the lexer rolls
    /// back. The summary ends with the caller's own `facts`.
    pub fn report(&self, facts: &[String]) -> String {
        let (overlaps, rollbacks) = (self.overlap_lines(), self.rollback_lines());
        let mut summary = vec![
            format!("rules: {}", self.rules.len()),
            format!("modes: {}", self.modes.len()),
            format!("states: {}", self.automaton.minimal.state_count()),
            format!("pairs of rules that match the same text: {}", overlaps.len()),
            format!("rules that the lexer may roll back to: {}", rollbacks.len()),
        ];
        summary.extend_from_slice(facts);
        let sections = [
            ("Summary", summary),
            (
                "Rules, in the order in which they win a tie (priority, name, pattern)",
                self.rule_lines(),
            ),
            ("Overlaps", overlaps),
            ("Positions, each as number:symbols followpos", self.position_lines()),
            ("States", self.state_lines()),
            ("Rollback", rollbacks),
        ];
        let section = |(title, lines): (&str, Vec<String>)| match lines.is_empty() {
            true => format!("{title}\n  none\n"),
            false => format!("{title}\n  {}\n", lines.join("\n  ")),
        };
        sections.map(section).join("\n")
    }

    fn name_width(&self) -> usize {
        self.rules.iter().map(|name| name.chars().count()).max().unwrap_or(0)
    }

    fn rule_lines(&self) -> Vec<String> {
        let (grammar, width) = (&self.automaton.grammar, self.name_width());
        let mut ids: Vec<RuleId> = grammar.ids().into_vec();
        sort_by_key(&mut ids, |&id| grammar.rank(id, 0));
        let line = |id: RuleId| {
            let (rule, name) = (&grammar.rules[id.index()], &self.rules[id.index()]);
            let mut line =
                format!("{:>4}  {name:width$}  {}", rule.priority, rule.pattern.on_one_line());
            if let Some(except) = &rule.except {
                line += &format!("  except `{}`", except.on_one_line());
            }
            if let Some(tail) = &rule.followed_by {
                line += &format!("  followed by {}", tail.on_one_line());
            }
            if self.modes.len() > 1 {
                let modes: Vec<&str> = rule.modes.iter().map_to_vec(|&mode| &*self.modes[mode]);
                line += &format!("  in {}", modes.join(", "));
            }
            line
        };
        ids.into_iter().map_to_vec(line)
    }

    fn overlap_lines(&self) -> Vec<String> {
        let overlaps = self.automaton.overlaps().into_iter().map(|overlap| {
            let [winner, loser] = [overlap.winner, overlap.loser].map(|id| &self.rules[id.index()]);
            format!("{winner} beats {loser} on {}", overlap.sample)
        });
        overlaps.into_vec()
    }

    /// The whole table of followpos.
    pub fn position_rows(&self) -> impl Iterator<Item = PositionRow> {
        (0..self.automaton.followpos.positions.len()).map(|index| self.position_row(index))
    }

    fn position_row(&self, index: usize) -> PositionRow {
        let followpos = &self.automaton.followpos;
        let (info, follow) = (&followpos.positions[index], followpos.of(Position::new(index)));
        let rule = self.rules.get(info.rule.index()).map_or("(context)", String::as_str);
        let label = leaf_label(info.leaf, &self.automaton.tree, &self.labeller);
        (index + 1, rule.into(), label, (!follow.is_empty()).then(|| numbered_set(&follow)))
    }

    fn position_lines(&self) -> Vec<String> {
        let (followpos, width) = (&self.automaton.followpos, self.name_width());
        let all = followpos.positions.iter().enumerate().into_vec();
        let mut lines = Vec::new();
        for (positions, name) in all.chunk_by(|a, b| a.1.rule == b.1.rule).zip(&self.rules) {
            let shown =
                positions.iter().take(MOST_POSITIONS_PER_RULE).map(|&(index, _)| {
                    match self.position_row(index) {
                        (number, _, label, None) => format!("{number}:{label}"),
                        (number, _, label, Some(follow)) => format!("{number}:{label} {follow}"),
                    }
                });
            let rest = positions.len().checked_sub(MOST_POSITIONS_PER_RULE + 1);
            let mut line = format!("{name:width$}");
            for item in shown.chain(rest.map(|rest| format!("and {} more", rest + 1))) {
                if line.chars().count() + item.chars().count() + 4 > LINE_WIDTH {
                    lines.push(std::mem::replace(&mut line, " ".repeat(width)));
                }
                line = line + "  " + &item;
            }
            lines.push(line);
        }
        lines
    }

    fn state_lines(&self) -> Vec<String> {
        let automaton = self.automaton;
        vec![format!(
            "{} before minimizing, {} after, over {} classes of symbols",
            automaton.determinized.machine.state_count(),
            automaton.minimal.state_count(),
            automaton.minimal.alphabet.class_count(),
        )]
    }

    fn rollback_lines(&self) -> Vec<String> {
        let machine = &self.automaton.minimal;
        let entries = self.automaton.entries.all.len();
        let (rollback, paths) = (Rollback::new(machine), machine.shortest_paths(entries));
        // By rule: the states that it may be rolled back from, and the nearest that leads into them.
        let mut by_rule =
            SortedMap::<RuleId, (Vec<StateId>, Option<(StateId, StateId)>)>::default();
        for state in machine.reachable(machine.starts[..entries].concat()) {
            for &rule in &rollback.last_matches[state.index()] {
                by_rule.get_or_default(rule).0.push(state);
            }
            let successors = machine.successors(state);
            if let Some(&next) = successors.iter().find(|&&to| !machine.acceptance(to).is_certain())
            {
                for rule in machine.acceptance(state).winners() {
                    by_rule.get_or_default(rule).1.get_or_insert((state, next));
                }
            }
        }
        let lines = by_rule.into_pairs().filter_map(|(rule, (states, way_in))| {
            let ((accepting, next), encoding) = (way_in?, self.automaton.grammar.encoding);
            let mut symbols = machine.sample(&paths, accepting);
            let matched = encoding.quote(&symbols);
            symbols.push(machine.alphabet.sample(|class| machine.step(accepting, class) == next));
            let is_unbounded = states.iter().any(|state| rollback.unbounded[state.index()]);
            Some(format!(
                "to {}, as from {} to {matched}{}",
                self.rules[rule.index()],
                encoding.quote(&symbols),
                if is_unbounded { "; from any distance, so doomed states are tracked" } else { "" },
            ))
        });
        lines.into_vec()
    }
}
