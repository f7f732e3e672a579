//! Checks the text of `closed_by` and `closed_by_line`.

use maxmunch_automata::__private::{check_closer, closer_parts};
use maxmunch_automata::Pattern;

use super::Checker;
use crate::model::{Closer, Rule};

impl Checker<'_> {
    /// `opener` is the rule's pattern, unless that has a mistake.
    pub(super) fn check_closer(&mut self, rule: &Rule, opener: Option<&Pattern>) {
        let Some(kind) = &rule.closer else { return };
        let (closer, is_nested) =
            (kind.text(), matches!(kind, Closer::Text { is_nested: true, .. }));
        let has_break = closer.source.bytes().iter().any(|it| b"\r\n".contains(it));
        if has_break && matches!(kind, Closer::Line { .. }) {
            let help =
                "write only the text of the line; any line break may stand before and after it";
            return self.mistakes.report(
                closer.span,
                "the closing line has a line break in it",
                help,
            );
        }
        let checked = closer_parts(&closer.source, self.model.encoding()).and_then(|parts| {
            opener.map_or(Ok(()), |opener| check_closer(&parts, opener, is_nested))
        });
        if let Err(error) = checked {
            self.blame(rule, closer.span, &error);
        }
    }
}
