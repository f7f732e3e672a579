//! Makes our rules of a scanner's patterns and actions.

use std::collections::HashSet;

use super::action::{Action, Kept, ModeChange, computed_kind};
use super::declarations::Declarations;
use super::names::{self, Names, camel_case};
use super::pattern::{Pattern, PatternNode, Reader};
use super::regex::Writer;
use super::returns::Outcome;
use super::scanner::{self, Scanner};
use super::token_enum::{Form, Rule, TokenEnum};
use super::{Message, Span, c, crowds, hazards, order};

pub fn build(scanner: &Scanner) -> Result<TokenEnum, Message> {
    let mut mode_names = Names::default();
    let modes =
        scanner.conditions.iter().map(|it| mode_names.unused(&camel_case(&it.name))).collect();
    let (file, Scanner { text, rules, conditions, .. }) = (Declarations::new(scanner), scanner);
    let codes = rules.iter().map(|rule| c::tokens(text, rule.action.clone()));
    let actions = Vec::from_iter(codes.map(|code| Action::new(code, &file, conditions)));
    let continued = rules.iter().zip(&actions).filter(|it| it.1.is_more);
    let continued = continued.flat_map(|(rule, action)| next_modes(scanner, rule, action));
    let used = Vec::from_iter(actions.iter().flat_map(|it| it.used.clone()));
    let mut warnings = [scanner.warnings.clone(), guesses(&actions)].concat();
    warnings.extend(hazards::check_file(scanner, &file, &used));
    let mut builder = Builder {
        scanner,
        grammar: TokenEnum {
            modes,
            heirs: heirs(scanner),
            has_common_hazard: !warnings.is_empty(),
            warnings,
            ..TokenEnum::default()
        },
        writer: Writer::new(&scanner.definitions),
        continued_modes: continued.collect(),
        variant_names: Names::default(),
    };
    builder.add_definitions();
    actions.into_iter().enumerate().for_each(|(index, action)| builder.add_rule(index, action));
    let Builder { mut grammar, writer, .. } = builder;
    grammar.subpatterns = writer.subpatterns;
    crowds::join_rules(scanner, &mut grammar);
    order::keep_order(scanner, &mut grammar)?;
    Ok(grammar)
}

/// Each guess once, at its first place and with the number of rules that rest on it.
fn guesses(actions: &[Action]) -> Vec<Message> {
    let mut seen = HashSet::new();
    let firsts = actions.iter().flat_map(|it| &it.guesses).filter(|it| seen.insert(&it.text));
    let counted = |Message { span, text }: &Message| {
        let rules = actions.iter().filter(|it| it.guesses.iter().any(|it| it.text == *text));
        let note = format!(" (rules: {})\n", rules.count());
        Message { span: span.clone(), text: text.replacen('\n', &note, 1) }
    };
    firsts.map(counted).collect()
}

/// The modes that the scanner can be in after a rule.
fn next_modes(scanner: &Scanner, rule: &scanner::Rule, action: &Action) -> Vec<usize> {
    use ModeChange::{Pop, Push, Switch, SwitchAndPush};
    match action.mode_change {
        Some(Switch(mode) | Push(mode) | SwitchAndPush(_, mode)) => vec![mode],
        Some(Pop) => (0..scanner.conditions.len()).collect(),
        None => rule.conditions.clone(),
    }
}

fn heirs(scanner: &Scanner) -> Vec<usize> {
    let inclusive: Vec<usize> =
        (1..scanner.conditions.len()).filter(|&it| scanner.conditions[it].is_inclusive).collect();
    let is_inherited = |rule: &scanner::Rule| {
        !rule.conditions.contains(&0) || inclusive.iter().all(|it| rule.conditions.contains(it))
    };
    if scanner.rules.iter().all(is_inherited) { inclusive } else { Vec::new() }
}

struct Builder<'a> {
    scanner: &'a Scanner<'a>,
    grammar: TokenEnum,
    writer: Writer<'a>,
    /// The modes in which a match can come after the text of a `yymore`.
    continued_modes: Vec<usize>,
    variant_names: Names,
}

impl Builder<'_> {
    /// Keeps the definitions in their order. One with a mistake is reported only where it is used.
    fn add_definitions(&mut self) {
        let Scanner { text, definitions, flags, .. } = self.scanner;
        for (index, definition) in definitions.iter().enumerate() {
            if definition.is_spliced(text) {
                continue;
            }
            if let Ok(node) = Reader::new(text, definitions, *flags).definition(index) {
                self.writer.write(&node, flags.ignores_case);
            }
        }
    }

    fn add_rule(&mut self, index: usize, mut action: Action) {
        let (scanner, source) = (self.scanner, &self.scanner.rules[index]);
        let mut rule = Rule {
            origin: Some(index),
            variant: self.variant_of(source, &action.outcome),
            modes: source.conditions.clone(),
            is_hidden: source.conditions.is_empty(),
            // With one condition, no change has any effect.
            mode_change: action.mode_change.filter(|_| scanner.conditions.len() > 1),
            has_other_code: action.has_other_code,
            is_invalid: action.outcome == Outcome::Error,
            ..Rule::default()
        };
        let names = action.other_outcomes.iter().filter(|it| matches!(it, Outcome::Name(_)));
        names.for_each(|name| _ = self.variant_of(source, name));
        let mut warnings = std::mem::take(&mut action.warnings);
        let mut without_head = None;
        if let Some(pattern) = &source.pattern {
            warnings.extend_from_slice(&pattern.warnings);
            self.add_effects(&mut rule, pattern, &action, &mut warnings);
            let is_continued = rule.modes.iter().any(|it| self.continued_modes.contains(it));
            if action.outcome == Outcome::FirstCharacter && is_continued {
                warnings.push(computed_kind(source.action.clone()));
            }
            without_head = self.add_pattern(&mut rule, pattern, &mut warnings);
        } else if matches!(action.outcome, Outcome::Stop | Outcome::Error) {
            rule.mode_change = None;
        }
        rule.has_other_code |= !warnings.is_empty();
        rule.to_do =
            warnings.iter().filter_map(|it| it.text.lines().next().map(String::from)).collect();
        self.grammar.unfinished_count += usize::from(!warnings.is_empty());
        self.grammar.warnings.extend(warnings);
        self.grammar.rules.extend([rule].into_iter().chain(without_head));
    }

    fn variant_of(&mut self, source: &scanner::Rule, outcome: &Outcome) -> Option<usize> {
        let head = source.pattern.as_ref().map(|it| &it.head);
        let (key, name) = match (outcome, head) {
            (Outcome::Nothing, _) | (Outcome::Stop, None) | (Outcome::Error, Some(_)) => {
                return None;
            }
            // A rule for the end must stand on a variant, though it only fails.
            (Outcome::Error, None) => ("an error".into(), "Unfinished".into()),
            (Outcome::Name(name), _) => (name.clone(), camel_case(name.rsplit(':').next()?)),
            (Outcome::Character(byte), _) => (format!("'{byte}'"), names::of_character(*byte)),
            (Outcome::FirstCharacter, Some(PatternNode::Text(text)))
                if text.first().is_some_and(|it| !it.is_ascii_alphabetic()) =>
            {
                (format!("'{}'", text[0]), names::of_character(text[0]))
            }
            (Outcome::FirstCharacter, _) => ("yytext[0]".into(), "Char".into()),
            (Outcome::Stop, _) => ("yyterminate()".into(), "Stop".into()),
            (Outcome::Computed | Outcome::Number, _) => {
                let before = &self.scanner.text[..source.pattern_span.start];
                let line = before.split(|&byte| byte == b'\n').count();
                let name = head.and_then(|it| self.name_after(it));
                (format!("line {line}"), name.unwrap_or(format!("Line{line}")))
            }
        };
        let variants = &mut self.grammar.variants;
        variants.iter().position(|it| it.1 == key).or_else(|| {
            variants.push((self.variant_names.unused(&name), key));
            Some(variants.len() - 1)
        })
    }

    /// A name for a pattern: its text, or else the first definition or word in it.
    fn name_after(&self, node: &PatternNode) -> Option<String> {
        match node {
            PatternNode::Text(text) => Some(names::of_text(text)),
            PatternNode::Named(index, _) => {
                Some(camel_case(&self.scanner.definitions[*index].name))
            }
            PatternNode::Case(_, inner) | PatternNode::Repeat(inner, ..) => self.name_after(inner),
            PatternNode::Sequence(parts) | PatternNode::Choice(parts) => {
                parts.iter().find_map(|it| self.name_after(it))
            }
            PatternNode::Class(..) => None,
        }
    }

    /// Adds `yymore` and `yyless`, where they can be translated.
    fn add_effects(
        &self,
        rule: &mut Rule,
        pattern: &Pattern,
        action: &Action,
        warnings: &mut Vec<Message>,
    ) {
        let source = &self.scanner.rules[rule.origin.unwrap_or(0)];
        let mut warn =
            |span: &Span, problem, help| warnings.push(Message::new(span.clone(), problem, help));
        if action.outcome == Outcome::Stop {
            warn(
                &source.pattern_span,
                "this rule ends the scan, but the lexer goes on after it",
                "stop calling `next` at `Token::Stop`",
            );
        }
        rule.is_more = action.is_more && rule.variant.is_none() && !rule.is_invalid;
        if action.is_more && !rule.is_more {
            let help = "join the spans of the two tokens in the parser";
            warn(
                &source.pattern_span,
                "a token cannot also be the start of the next, as `yymore` makes this one",
                help,
            );
        }
        let Some((kept @ (Kept::First(count) | Kept::AllBut(count)), span)) = action.kept.clone()
        else {
            return;
        };
        if count > pattern.head.lengths().0.max(1) {
            let help =
                "call `lex.truncate(..)` in a callback, which panics if the token is shorter";
            return warn(
                &span,
                "this `yyless` is not translated, since a match can be shorter than its number",
                help,
            );
        }
        let may_keep_nothing = match kept {
            Kept::First(count) => count == 0,
            Kept::AllBut(count) => count >= pattern.head.lengths().0,
        };
        if may_keep_nothing && rule.mode_change.is_none() {
            let help =
                "call `lex.truncate(..)` in a callback that also changes the mode or the extras";
            return warn(
                &span,
                "this `yyless` is not translated, since alone it would match the same text for ever",
                help,
            );
        }
        rule.kept = Some(kept);
        let next_modes = next_modes(self.scanner, source, action);
        let needs_line_start = |other: &scanner::Rule| {
            other.pattern.as_ref().is_some_and(|it| it.is_anchored)
                && other.conditions.iter().any(|it| next_modes.contains(it))
        };
        if (may_keep_nothing || pattern.head.bytes(false).has(b'\n'))
            && self.scanner.rules.iter().any(needs_line_start)
        {
            let problem = "after this `yyless`, flex decides `^` by the end of the whole match, and not of what is kept";
            warn(
                &span,
                problem,
                "check the rules with `^` that can come next; here it holds just at the start of a line",
            );
        }
    }

    /// Adds the pattern. If its head can be empty, this returns one more rule for that case.
    fn add_pattern(
        &mut self,
        rule: &mut Rule,
        pattern: &Pattern,
        warnings: &mut Vec<Message>,
    ) -> Option<Rule> {
        let (span, ignores_case) =
            (&self.scanner.rules[rule.origin?].pattern_span, self.scanner.flags.ignores_case);
        let without_head = rule.clone();
        self.set_form(rule, &pattern.head, pattern.is_anchored);
        let tail = pattern.tail.as_ref()?;
        rule.followed_by = Some(self.writer.write(tail, ignores_case));
        let both_vary = !pattern.head.has_one_length() && !tail.has_one_length();
        if both_vary && pattern.head.bytes(false).folded().meets(&tail.bytes(true)) {
            let problem = "flex may misplace the end of this token, since its trailing context can start inside it";
            let help = "here the token is the longest text whose rest matches the context; check that this is meant";
            warnings.push(Message::new(span.clone(), problem, help));
        }
        if !pattern.head.can_be_empty() {
            return None;
        }
        if rule.mode_change.is_none() {
            let problem = "flex would match the empty text before this context for ever, which the translation does not";
            warnings.push(Message::new(
                span.clone(),
                problem,
                "let the pattern take at least one character",
            ));
            return None;
        }
        let mut without_head =
            Rule { kept: Some(Kept::First(0)), has_other_code: false, ..without_head };
        self.set_form(&mut without_head, tail, pattern.is_anchored);
        Some(without_head)
    }

    fn set_form(&mut self, rule: &mut Rule, node: &PatternNode, is_anchored: bool) {
        let ignores_case = self.scanner.flags.ignores_case;
        let text = match node {
            PatternNode::Text(text) => Some((text, false)),
            PatternNode::Case(true, inner) => match &**inner {
                PatternNode::Text(text) => Some((text, true)),
                _ => None,
            },
            _ => None,
        };
        rule.can_be_empty = node.can_be_empty();
        if let Some((text, is_folded)) =
            text.filter(|_| rule.variant.is_some() && !is_anchored && !rule.can_be_empty)
        {
            rule.form = Form::Token(text.clone(), is_folded);
            return;
        }
        let regex = match node {
            PatternNode::Repeat(inner, 0, None) if !inner.can_be_empty() => {
                rule.can_be_empty = false;
                self.writer.write_repeat(inner, (1, None), ignores_case)
            }
            _ if is_anchored => self.writer.write_part(node, ignores_case),
            _ => self.writer.write(node, ignores_case),
        };
        rule.form = Form::Regex(if is_anchored { format!("(?m)^{regex}") } else { regex });
    }
}
