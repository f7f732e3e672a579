//! Checks `closed_by` and `nested`.

use maxmunch_automata::__private::{check_closer, closer_parts};
use maxmunch_automata::Pattern;

use super::Checker;
use crate::model::Rule;

impl Checker<'_> {
    /// `opener` is the rule's pattern, unless that has a mistake.
    pub(super) fn check_closer(&mut self, rule: &Rule, opener: Option<&Pattern>) {
        let Some(closer) = &rule.closed_by else {
            if let Some(span) = rule.nested.filter(|_| rule.is_well_formed) {
                let help = "add the text that ends the token, as in `closed_by = \"*/\"`";
                self.mistakes.report(span, "`nested` has no effect without `closed_by`", help);
            }
            return;
        };
        let checked = closer_parts(&closer.source, self.model.encoding()).and_then(|parts| {
            opener.map_or(Ok(()), |opener| check_closer(&parts, opener, rule.nested.is_some()))
        });
        if let Err(error) = checked {
            self.blame(rule, closer.span, &error);
        }
    }
}
