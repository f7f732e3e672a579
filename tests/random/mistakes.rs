//! Closers, exceptions and rules of `invalid`, for random grammars.

use fastrand::Rng;

use super::expr::{character, number, pick};
use super::{Action, Conditions, Expr, Features, Grammar, Rule};

#[derive(Clone, Debug)]
pub struct Closer {
    pub text: String,
    /// Whether the opener's text comes again after `text`, as a group.
    pub repeats_opener: bool,
    pub closing: Closing,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Closing {
    Plain,
    Nested,
    Line,
    IndentedLine,
}

impl Closer {
    pub fn after(&self, opener: &[u8]) -> Vec<u8> {
        [self.text.as_bytes(), if self.repeats_opener { opener } else { &[] }].concat()
    }

    /// Lengthens an opener by some text, further openers, and about as many closers.
    pub fn sample(&self, rng: &mut Rng, text: &mut Vec<u8>) {
        let opener = text.clone();
        let end_line = |rng: &mut Rng, text: &mut Vec<u8>| {
            if matches!(self.closing, Closing::Line | Closing::IndentedLine) {
                text.extend(pick(rng, &["\n", "\n", "\r\n", "\r", "\n \t", ""]).bytes());
            }
        };
        for _ in 0..rng.usize(..5) {
            end_line(rng, text);
            match rng.u8(..5) {
                0 => text.extend(&opener),
                1 => text.extend(self.after(&opener)),
                2 => text.extend(self.text.bytes()),
                _ => text
                    .extend(character(rng, "ab*/é \n").to_string().repeat(rng.usize(..20)).bytes()),
            }
        }
        end_line(rng, text);
        text.extend(self.after(&opener));
        end_line(rng, text);
    }
}

impl Grammar {
    pub(super) fn add_mistakes(&mut self, rng: &mut Rng) {
        self.has_diagnostics = rng.u8(..3) > 0;
        let features = Features { lazy: false, ..self.features };
        let has_exceptions = rng.u8(..3) == 0;
        let mut rules = Vec::new();
        for mut rule in std::mem::take(&mut self.rules) {
            if has_exceptions && !rule.ignore_case && rng.bool() {
                let start = Expr::new(rng, 1, features);
                let rest = Expr::Class(".", "ab").repeated(0);
                rule.except =
                    Some(if rng.bool() { start } else { Expr::Sequence(vec![start, rest]) });
            }
            if rng.u8(..6) == 0 {
                let text: String =
                    (0..number(rng, 1..3)).map(|_| character(rng, "ab*/é")).collect();
                let repeats_opener = rule.literal().is_none() && !rule.ignore_case && rng.bool();
                let can_be_opener = !repeats_opener && rule.expr.shortest() == text.chars().count();
                let nested = if can_be_opener { Closing::Plain } else { Closing::Nested };
                let closing = pick(
                    rng,
                    &[Closing::Plain, nested, nested, Closing::Line, Closing::IndentedLine],
                );
                rule.closer = Some(Closer { text, repeats_opener, closing });
            }
            if rule.action == Action::Skip && rng.u8(..3) == 0 {
                rule.action = Action::Invalid;
            }
            // A broken form has the start of the good one, and then goes another way.
            let broken = (!rule.action.has_no_variant()
                && !rule.expr.is_lazy()
                && rng.u8(..3) == 0)
                .then(|| {
                    let start = match &rule.expr {
                        Expr::Sequence(parts) if parts[0].shortest() > 0 => parts[0].clone(),
                        Expr::Text(text) => Expr::Text(text.chars().take(2).collect()),
                        other => other.clone(),
                    };
                    let rest = Expr::class(rng).repeated(0);
                    Rule {
                        priority: Some(pick(rng, &[0, 50])),
                        modes: rule.modes.clone(),
                        change: rule.change.filter(|_| rng.bool()),
                        conditions: if rng.bool() {
                            rule.conditions
                        } else {
                            Conditions::default()
                        },
                        ..Rule::new(Expr::Sequence(vec![start, rest]), Action::Broken)
                    }
                });
            rules.extend([rule].into_iter().chain(broken));
        }
        self.rules = rules;
    }

    /// The rule on whose variant the rule at `index`, which is `Broken`, stands.
    pub fn owner_of(&self, index: usize) -> Option<usize> {
        (0..index).rfind(|&earlier| !self.rules[earlier].action.has_no_variant())
    }

    /// Whether `invalid(..)` may name the variant of the rule at `index`.
    pub fn can_break(&self, index: usize) -> bool {
        let rule = &self.rules[index];
        let has_invalid = self.rules.get(index + 1).is_some_and(|it| it.action == Action::Broken);
        !rule.action.has_no_variant() && (has_invalid || rule.closer.is_some())
    }

    /// Whether a scan can stop sooner than the patterns alone say.
    pub fn may_stop_early(&self) -> bool {
        self.features.context || self.rules.iter().any(|rule| rule.except.is_some())
    }
}
