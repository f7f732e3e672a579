//! Checks `closed_by` with `nested`, and `closed_by_line` with `indented`.

use maxmunch_automata::__private::{check_closer, closer_parts};
use maxmunch_automata::Pattern;

use super::Checker;
use crate::model::Rule;

impl Checker<'_> {
    /// `opener` is the rule's pattern, unless that has a mistake.
    pub(super) fn check_closer(&mut self, rule: &Rule, opener: Option<&Pattern>) {
        if let Some(span) = rule.indented.filter(|_| rule.is_well_formed && !rule.is_closed_by_line)
        {
            let help = "write the line that ends the token, as in `closed_by_line = \"{tag}\"`";
            self.mistakes.report(span, "`indented` has no effect without `closed_by_line`", help);
        }
        let Some(closer) = &rule.closed_by else {
            if let Some(span) = rule.nested.filter(|_| rule.is_well_formed) {
                let help = "add the text that ends the token, as in `closed_by = \"*/\"`";
                self.mistakes.report(span, "`nested` has no effect without `closed_by`", help);
            }
            return;
        };
        if let Some(span) = rule.nested.filter(|_| rule.is_closed_by_line) {
            let help = "remove `nested`, or write `closed_by`";
            return self.mistakes.report(span, "a token with `closed_by_line` cannot nest", help);
        } else if rule.is_closed_by_line
            && closer.source.bytes().iter().any(|it| b"\r\n".contains(it))
        {
            let help =
                "write only the text of the line; any line break may stand before and after it";
            return self.mistakes.report(
                closer.span,
                "the closing line has a line break in it",
                help,
            );
        }
        let checked = closer_parts(&closer.source, self.model.encoding()).and_then(|parts| {
            opener.map_or(Ok(()), |opener| check_closer(&parts, opener, rule.nested.is_some()))
        });
        if let Err(error) = checked {
            self.blame(rule, closer.span, &error);
        }
    }
}
