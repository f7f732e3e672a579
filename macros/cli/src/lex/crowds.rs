//! Joins the rules of a variant that has more attributes than the compiler takes on one.

use super::Message;
use super::regex::literal;
use super::scanner::Scanner;
use super::token_enum::{Form, Rule, TokenEnum};

/// Each attribute counts towards the compiler's limit on recursion, which is 128.
const MOST_ATTRIBUTES: usize = 100;

pub fn join_rules(scanner: &Scanner, grammar: &mut TokenEnum) {
    let count =
        |rules: &[Rule], variant| rules.iter().filter(|it| it.variant == Some(variant)).count();
    for variant in 0..grammar.variants.len() {
        if count(&grammar.rules, variant) <= MOST_ATTRIBUTES {
            continue;
        }
        grammar.rules.dedup_by(|next, rule| {
            rule.variant == Some(variant) && join(scanner, rule, next).is_some()
        });
        let mut origins = grammar
            .rules
            .iter()
            .filter(|it| it.variant == Some(variant))
            .filter_map(|it| it.origin);
        if let Some(origin) = origins.nth(MOST_ATTRIBUTES) {
            let problem = format!(
                "`{}` has so many rules that the compiler may refuse it",
                grammar.variants[variant].0
            );
            let help = "put `#![recursion_limit = \"1024\"]` at the top of the crate, or join patterns with `|`";
            grammar.warnings.push(Message::new(
                scanner.rules[origin].pattern_span.clone(),
                problem,
                help,
            ));
        }
    }
}

/// Makes `next` a branch of `rule`, if that loses nothing. No rule stands between them, so every tie
/// goes as before.
fn join(scanner: &Scanner, rule: &mut Rule, next: &Rule) -> Option<()> {
    let (first, second) = (&scanner.rules[rule.origin?], &scanner.rules[next.origin?]);
    let [action, next_action] =
        [first, second].map(|it| scanner.text[it.action.clone()].trim_ascii());
    let is_plain =
        |rule: &Rule| rule.followed_by.is_none() && rule.kept.is_none() && !rule.can_be_empty;
    let is_alike = (action, rule.variant, &rule.modes) == (next_action, next.variant, &next.modes);
    (is_alike && is_plain(rule) && is_plain(next) && second.comments.is_empty()).then_some(())?;
    rule.form = Form::Regex(format!("{}|{}", regex(&rule.form)?, regex(&next.form)?));
    Some(())
}

fn regex(form: &Form) -> Option<String> {
    match form {
        Form::Token(text, true) => Some(format!("(?i:{})", literal(text))),
        Form::Token(text, false) => Some(literal(text)),
        Form::Regex(regex) => Some(regex.clone()),
        Form::End => None,
    }
}
