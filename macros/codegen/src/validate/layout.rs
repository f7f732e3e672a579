//! Checks `newline`, `indent`, `dedent` and `brackets`.

use maxmunch_automata::__private::{Automaton, IntoVec, RuleId};
use proc_macro2::Span;
use syn::Ident;

use super::Checker;
use crate::model::{Closer, Mark, Rule};

/// The layout numbers the pairs in a byte, and keeps one value for an unknown pair.
const MOST_PAIRS: usize = 255;

impl Checker<'_> {
    pub(super) fn check_layout(&mut self) {
        let model = self.model;
        for (variant, (mark, span)) in model.having(|it| it.mark) {
            if let Some((problem, help)) = self.mistake_in_mark(variant, mark) {
                self.mistakes.report(span, problem, help);
            }
        }
        for (_, name) in model.having(|it| it.otherwise.as_ref()) {
            self.check_otherwise(name);
        }
        self.check_brackets();
        self.check_pieces();
        self.check_options();
    }

    /// Each of these options needs a mark, and most need a token.
    fn check_options(&mut self) {
        let (model, roles) = (self.model, self.model.roles());
        let mut check =
            |option: &str, span: Option<Span>, mark: Mark, wants_token: Option<bool>| {
                let (Some(span), mark_name) = (span, mark.keyword()) else { return };
                if model.marked(mark).is_none() {
                    let problem =
                        format!("`{option}` needs a variant that is marked `{mark_name}`");
                    self.mistakes.report(
                        span,
                        problem,
                        format!("add one with `#[lexer({mark_name})]`"),
                    );
                } else if let Some(wants_token) = wants_token {
                    let place =
                        if wants_token { "a token that is no trivia" } else { "a skip or trivia" };
                    self.mistakes.report(
                        span,
                        format!("`{option}` has an effect only on {place}"),
                        "remove it",
                    );
                }
            };
        for rule in &model.rules {
            let is_token =
                rule.variant.is_some_and(|it| roles[it].is_token()) && !model.only_skips(rule);
            check("opens_block", rule.opens_block, Mark::Indent, (!is_token).then_some(true));
            check("closes_block", rule.closes_block, Mark::Indent, (!is_token).then_some(true));
            check("joins_lines", rule.joins_lines, Mark::Newline, is_token.then_some(false));
        }
        for (variant, role) in model.variants.iter().zip(&roles) {
            check(
                "statement",
                variant.statement,
                Mark::Newline,
                (!role.is_token()).then_some(true),
            );
        }
        model
            .options
            .brackets
            .iter()
            .for_each(|pair| check("lines", pair.lines, Mark::Newline, None));
    }

    /// A comment that takes its line break would join two lines in silence.
    pub(super) fn check_line_takers(&mut self, automaton: &Automaton, written: &[&Rule]) {
        if self.model.marked(Mark::Newline).is_none() {
            return;
        }
        let takers = automaton.line_takers();
        for (index, rule) in written.iter().enumerate().filter(|it| self.model.leaves_breaks(it.1))
        {
            let takes = match &rule.closer {
                Some(Closer::Text { text, .. }) => text.source.bytes().ends_with(b"\n"),
                Some(Closer::Line { .. }) => false,
                None => takers.contains(&RuleId::new(index)),
            };
            if takes {
                let problem = format!(
                    "{} can end in a line break, and so joins two lines",
                    self.describe(rule)
                );
                let help = r"leave the break out, as in `#[^\r\n]*`, or write the rule option `joins_lines`";
                self.mistakes.report(rule.pattern.span, problem, help);
            }
        }
    }

    fn mistake_in_mark(&self, variant: usize, mark: Mark) -> Option<(String, String)> {
        let (model, name, option) = (self.model, self.model.variant_name(variant), mark.keyword());
        let needed: &[Mark] =
            if mark == Mark::Newline { &[] } else { &[Mark::Indent, Mark::Dedent, Mark::Newline] };
        // One report is enough where both `indent` and `dedent` lack a `newline`.
        let is_first =
            model.variants[..variant].iter().flat_map(|it| it.mark).all(|it| it.0 == Mark::Newline);
        let missing = needed.iter().find(|&&it| is_first && model.marked(it).is_none());
        let has_rules = model.rules_of(variant).next().is_some();
        let has_other_source = model.inserts.iter().any(|it| it.variant == Some(variant))
            || model.variants[variant].fallback.is_some()
            || model.variants[variant].end.is_some();
        Some(if let Some(other) = model.marked(mark).filter(|&it| it != variant) {
            let other = model.variant_name(other);
            (
                format!("`{other}` and `{name}` are both marked `{option}`"),
                format!("remove one `{option}`"),
            )
        } else if let Some(&missing) = missing {
            let missing = missing.keyword();
            (
                format!("`{option}` needs a variant that is marked `{missing}`"),
                format!("add one with `#[lexer({missing})]`"),
            )
        } else if !model.variants[variant].fields.is_empty() {
            (format!("`{name}` can come with no text to fill a field"), "remove its fields".into())
        } else if model.is_trivia(variant) {
            let help = "remove `trivia`; to keep line breaks that end no line, write `newline(otherwise = Nl)`";
            (format!("`{name}` is marked `{option}`, and so cannot be trivia"), help.into())
        } else if mark == Mark::Newline && !has_rules && model.has_all_rules {
            (
                format!("`{name}` is marked `newline`, but has no rule"),
                r#"add `#[regex(r"\r\n?|\n")]`"#.into(),
            )
        } else if has_other_source {
            let problem =
                format!("`{name}` is marked `{option}`, so the layout decides where it comes");
            (problem, "remove its `insert`, `end` or `fallback`".into())
        } else if mark != Mark::Newline && has_rules {
            (
                format!("`{name}` is marked `{option}`, and so has no text"),
                "remove its rules, and skip the blanks".into(),
            )
        } else {
            return None;
        })
    }

    fn check_otherwise(&mut self, name: &Ident) {
        let model = self.model;
        let Some(variant) = model.variant(name) else {
            return self.report_unknown_variant(name, 0);
        };
        if model.variants[variant].mark.is_some() || !model.variants[variant].fields.is_empty() {
            let problem = format!("`{name}` cannot stand for a line break that ends no line");
            let help = "name a variant without fields, and without `newline`, `indent` or `dedent`";
            self.mistakes.report(name.span(), problem, help);
        }
    }

    fn check_brackets(&mut self) {
        let (model, pairs) = (self.model, &self.model.options.brackets);
        let is_used = model.marked(Mark::Newline).is_some() || model.options.kinds.is_some();
        if let Some(first) = pairs.first().map(|pair| &pair.names[0]).filter(|_| !is_used) {
            let help =
                "mark a variant `#[lexer(newline)]`, or add `kinds` for a parser's `recover`";
            self.mistakes.report(
                first.span(),
                "`brackets` has no effect without `newline` or `kinds`",
                help,
            );
        }
        if let Some(pair) = pairs.get(MOST_PAIRS) {
            let problem =
                format!("a grammar may have {MOST_PAIRS} pairs of brackets, and this is one more");
            self.mistakes.report(
                pair.names[0].span(),
                problem,
                "let several rules yield one variant",
            );
        }
        let openers = model.bracket_pairs().map_to_vec(|pair| pair.0);
        for (side, name) in pairs.iter().flat_map(|pair| pair.names.iter().enumerate()) {
            let Some(variant) = model.variant(name) else {
                self.report_unknown_variant(name, 0);
                continue;
            };
            let has_role =
                model.variants[variant].mark.is_some() || model.otherwise() == Some(variant);
            if has_role || model.is_trivia(variant) {
                let problem = format!(
                    "`{name}` is trivia or a part of the layout, and so cannot be a bracket"
                );
                self.mistakes.report(name.span(), problem, "remove this pair");
            } else if side == 1 && openers.contains(&variant) {
                let help =
                    "give the closer a variant of its own, which a mode or `after` can choose";
                self.mistakes.report(
                    name.span(),
                    format!("`{name}` would both open and close"),
                    help,
                );
            }
        }
    }

    /// A piece that enters a mode begins one kind of token, which must be known to be trivia or not.
    fn check_pieces(&mut self) {
        let model = self.model;
        if !model.precedes_tokens() {
            return;
        }
        let roles = model.roles();
        for piece in
            model.rules.iter().filter(|it| it.is_more && it.pushed().or(it.switched()).is_some())
        {
            let endings = model.endings(piece, &roles);
            if endings.contains(&true) && endings.contains(&false) {
                let problem = "this piece may end as trivia or a skip, but by then it has opened or closed \
                               blocks as the first token of its line";
                let help = "give tokens and trivia pieces and modes of their own";
                self.mistakes.report(piece.pattern.span, problem, help);
            }
        }
    }

    /// Blanks that no rule matches would be errors or a fallback, and their lines all of one width.
    pub(super) fn check_blanks(&mut self, automaton: &Automaton) {
        let indent = self.model.marked(Mark::Indent).and_then(|it| self.model.variants[it].mark);
        let lacks_blanks = || !automaton.can_start_with(b' ') && !automaton.can_start_with(b'\t');
        if let Some((_, span)) = indent.filter(|_| self.mistakes.is_empty() && lacks_blanks()) {
            let help =
                r#"add `#[lexer(skip "[ \t]+")]` to the enum, or a variant that is `trivia`"#;
            self.mistakes.report(span, "no rule matches the blanks that indent a line", help);
        }
    }
}
