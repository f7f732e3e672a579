//! Checks rules that a stranger may have written, and builds their automaton as the derive would.

use crate::base::error::Error;
use crate::base::ids::RuleId;
use crate::base::limits::{MAX_PATTERN_BYTES, MAX_UNICODE_CLASSES};
use crate::base::sequence::{IntoVec, sort_by_key};
use crate::base::sorted::SortedSet;
use crate::base::symbols::Encoding;
use crate::construction::analysis::winners::Useless;
use crate::construction::automaton::Automaton;
use crate::construction::pattern::rule_set::{self, RuleSet};
use crate::construction::pattern::syntax::class_count;
use crate::construction::pattern::{Options, ParseFailure, Source, Subpatterns, literal};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RuleKind {
    Skip,
    Token,
    Regex,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub kind: RuleKind,
    pub source: Source,
    pub priority: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Definition {
    pub encoding: Encoding,
    pub rules: Vec<Rule>,
    /// Each with its name.
    pub subpatterns: Vec<(String, String)>,
    pub max_states: usize,
}

/// The index of the rule to blame, and the message with its advice.
pub type Mistake = (Option<usize>, String);

/// The derive limits each pattern, and trusts that there are few. These are the sums over all.
#[derive(Default)]
struct Totals {
    bytes: usize,
    classes: usize,
}

impl Totals {
    fn add(&mut self, source: &[u8], is_pattern: bool) -> Result<(), Error> {
        self.bytes += source.len();
        if is_pattern && self.bytes <= MAX_PATTERN_BYTES {
            let text = String::from_utf8_lossy(source);
            // A class that ignores case takes as long as one of Unicode's.
            let mut flags =
                text.split("(?").skip(1).filter_map(|it| it.split([':', ')', '<', '&']).next());
            let folded =
                if flags.any(|it| it.contains('i')) { text.matches('[').count() } else { 0 };
            self.classes += class_count(&text) + folded;
        }
        let limit = match *self {
            Self { bytes, .. } if bytes > MAX_PATTERN_BYTES => {
                format!("size limit of {MAX_PATTERN_BYTES} bytes")
            }
            Self { classes, .. } if classes > MAX_UNICODE_CLASSES => {
                format!("limit of {MAX_UNICODE_CLASSES} Unicode classes")
            }
            _ => return Ok(()),
        };
        Err(Error::new(
            format!("with subpatterns written out, the patterns pass the {limit}"),
            "write fewer or shorter ones",
        ))
    }
}

impl Definition {
    /// The automaton, and for each of its rules the index here.
    pub(super) fn automaton(&self) -> Result<(Automaton, Vec<usize>), Mistake> {
        let totals = &mut Totals::default();
        let subpatterns = self.subpatterns(totals)?;
        let rules =
            (0..self.rules.len()).map(|index| Ok((index, self.rule(index, &subpatterns, totals)?)));
        let mut rules = rules.collect::<Result<Vec<_>, Mistake>>()?;
        // In an enum, the skips come first.
        sort_by_key(&mut rules, |it| (self.rules[it.0].kind != RuleKind::Skip, it.0));
        let (order, rules): (Vec<usize>, _) = rules.into_iter().unzip();
        let Self { encoding, max_states, .. } = *self;
        let grammar = RuleSet { rules, encoding, mode_count: 1, context_count: 1, max_states };
        let automaton = Automaton::new(grammar).map_err(|error| match error.rule() {
            Some(rule) => in_rule(order[rule], &error),
            None => (None, error.to_string()),
        })?;
        let rule = |id: RuleId| &automaton.grammar.rules[id.index()];
        let useless = automaton.useless_rules().next();
        let (loser, reason, help) = match useless {
            None => return Ok((automaton, order)),
            Some(Useless::Unmatchable(loser)) => (
                loser,
                "no input matches it".into(),
                "look for an empty class, or an assertion that cannot hold where it is".into(),
            ),
            Some(Useless::Hidden(it)) => {
                let (winner, pattern) =
                    (order[it.winner.index()], rule(it.winner).pattern.on_one_line());
                let highest =
                    automaton.winners_over(it.loser).into_iter().map(|it| rule(it).priority).max();
                let help = match automaton.would_hide(it.loser, it.winner) {
                    true => {
                        "only one of the two can win, whatever their priorities: remove one".into()
                    }
                    false => format!(
                        "give it the priority {}, or remove it",
                        highest.unwrap_or(0).saturating_add(1)
                    ),
                };
                (it.loser, format!("on {}, rule {winner} (`{pattern}`) wins", it.sample), help)
            }
        };
        let index = order[loser.index()];
        Err((Some(index), format!("rule {index} can never win: {reason}\nhelp: {help}")))
    }

    fn subpatterns(&self, totals: &mut Totals) -> Result<Subpatterns, Mistake> {
        let (mut all, mut seen) = (
            Subpatterns::new(self.subpatterns.iter().map_to_vec(|it| it.0.clone())),
            SortedSet::default(),
        );
        for (name, text) in &self.subpatterns {
            let blame = |error: Error| (None, format!("in the subpattern `{name}`: {error}"));
            totals
                .add(name.as_bytes(), false)
                .and_then(|()| totals.add(text.as_bytes(), true))
                .map_err(blame)?;
            if !seen.insert(name) {
                return Err((
                    None,
                    format!("the subpattern `{name}` is given twice\nhelp: remove one of the two"),
                ));
            } else if let Err(ParseFailure::Own(error)) =
                all.define_next(&Source::Text(text.clone()))
            {
                return Err(blame(error));
            }
        }
        Ok(all)
    }

    fn rule(
        &self,
        index: usize,
        subpatterns: &Subpatterns,
        totals: &mut Totals,
    ) -> Result<rule_set::Rule, Mistake> {
        let (Rule { kind, source, priority }, options) =
            (&self.rules[index], Options::new(self.encoding));
        let is_token = *kind == RuleKind::Token;
        let parsed = if is_token {
            literal(source, options).map_err(ParseFailure::Own)
        } else {
            subpatterns.parse(source, options)
        };
        let pattern = parsed.map_err(|failure| match failure {
            ParseFailure::Own(error) => in_rule(index, &error),
            ParseFailure::Inherited => unreachable!("a faulty subpattern has ended the build"),
        })?;
        totals
            .add(pattern.as_str().as_bytes(), !is_token)
            .map_err(|error| in_rule(index, &error))?;
        let mut rule = rule_set::Rule::new(pattern);
        if let Some(help) = rule.help_if_empty() {
            return Err((
                Some(index),
                format!("rule {index} can match the empty string\nhelp: {help}"),
            ));
        }
        rule.wins_ties = is_token;
        rule.priority = priority.unwrap_or(if is_token {
            2 * source.bytes().len()
        } else {
            rule.default_priority()
        });
        Ok(rule)
    }
}

fn in_rule(index: usize, error: &Error) -> Mistake {
    (Some(index), format!("in rule {index}: {error}"))
}
