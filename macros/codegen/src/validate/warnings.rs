//! What compiles, and is almost surely not meant. A check that could often be wrong does not belong here.

use maxmunch_automata::__private::{
    Automaton, Encoding, Overlap, RuleId, has_classes, overrun_of, samples_of,
};
use maxmunch_automata::Pattern;
use quote::ToTokens;

use super::Checker;
use crate::model::{Rule, RuleKind, Shape, Warning, optional_inside};

impl Checker<'_> {
    /// `written` has the model's rule for each of the automaton's.
    pub(super) fn warn_of_slips(&mut self, automaton: &Automaton, written: &[&Rule]) {
        self.warn_of_order(automaton, written);
        for (index, &rule) in written.iter().enumerate() {
            let pattern = &automaton.grammar.rules[index].pattern;
            match rule.kind {
                RuleKind::Token => self.warn_of_pattern_in_token(rule),
                RuleKind::Regex => self.warn_of_greed(rule, pattern),
                _ => continue,
            }
            self.warn_of_unparsable_fields(rule, pattern);
            self.warn_of_hidden_opener(automaton, written, RuleId::new(index));
        }
    }

    /// Warns at the first of `rules`, unless the enum or the variant of any of them allows it.
    pub(super) fn warn(
        &mut self,
        warning: Warning,
        rules: &[&Rule],
        problem: String,
        help: String,
    ) {
        if !rules.iter().any(|rule| self.model.allows(warning, rule.variant)) {
            let name = Warning::NAMES[warning as usize].0;
            let message =
                format!("{problem}\nhelp: {help}; if it is meant, write `#[lexer(allow({name}))]`");
            self.mistakes.warn(rules[0].pattern.span, message);
        }
    }

    fn warn_of_order(&mut self, automaton: &Automaton, written: &[&Rule]) {
        let ties = if self.model.options.by_order { Vec::new() } else { automaton.even_matches() };
        for Overlap { winner, loser, sample } in ties {
            let above = automaton.grammar.rules[winner.index()].priority.saturating_add(1);
            let rules = [loser, winner].map(|id| written[id.index()]);
            let are_patterns =
                rules.iter().all(|it| it.kind == RuleKind::Regex && it.variant.is_some());
            if are_patterns && rules[0].variant != rules[1].variant {
                let [loser, winner] = rules.map(|rule| self.describe(rule));
                let problem = format!(
                    "on {sample}, {loser} ties with {winner}, which wins only as it is declared first"
                );
                self.warn(
                    Warning::Tie,
                    &rules,
                    problem,
                    format!("add `priority = {above}` to the one that should win"),
                );
            }
        }
    }

    fn warn_of_pattern_in_token(&mut self, rule: &Rule) {
        let text = String::from_utf8_lossy(rule.pattern.source.bytes());
        let as_pattern =
            is_plainly_pattern(text.as_bytes()).then(|| Pattern::new(&text).ok()).flatten();
        let samples = as_pattern.map(|it| samples_of(&it, None)).unwrap_or_default();
        if let Some(sample) = samples.iter().find(|it| !it.is_empty()) {
            let problem = format!(
                "{} matches the very text {text:?}, and not {sample:?}",
                self.describe(rule)
            );
            self.warn(
                Warning::PatternInToken,
                &[rule],
                problem,
                "write `#[regex]` in place of `#[token]`".into(),
            );
        }
    }

    fn warn_of_greed(&mut self, rule: &Rule, pattern: &Pattern) {
        let is_bounded = rule.except.is_some() || rule.closer.is_some() || rule.allows_greedy;
        if let Some((closer, sample)) = overrun_of(pattern).filter(|_| !is_bounded) {
            let problem = format!(
                "{} runs on to the last {closer:?}, and takes {sample:?} as one token",
                self.describe(rule)
            );
            let help = format!(
                "make the loop lazy, as in `.*?`, or match the opener alone and add `closed_by = {:?}`",
                closer.replace('{', "{{").replace('}', "}}")
            );
            self.warn(Warning::Greedy, &[rule], problem, help);
        }
    }

    fn warn_of_unparsable_fields(&mut self, rule: &Rule, pattern: &Pattern) {
        let model = self.model;
        let Some(index) = rule.variant.filter(|_| rule.callback.is_none() && rule.closer.is_none())
        else {
            return;
        };
        let (variant, groups) = (&model.variants[index], model.group_names(rule));
        if groups.is_none() && !matches!(variant.shape(), Shape::Single) {
            return;
        }
        for (place, field) in variant.fields.iter().enumerate() {
            let ty = optional_inside(&field.ty).unwrap_or(&field.ty).to_token_stream().to_string();
            let Some(parses) = parser_of(&ty).filter(|_| variant.conversions[place].is_none())
            else {
                continue;
            };
            let samples = samples_of(pattern, groups.as_ref().map(|names| &*names[place]));
            // Of a class, only a digit says what its other members would do.
            let is_telling = |text: &&String| {
                !has_classes(pattern)
                    || text.contains(|it: char| it.is_ascii_digit()) && ty != "bool"
                    || text.starts_with(['"', '\''])
            };
            let is_marked = |text: &&String| {
                let digits = text.trim_start_matches(['+', '-']).to_ascii_lowercase();
                let has_mark = digits.contains('_')
                    || ["0x", "0o", "0b", "\"", "'"].iter().any(|it| digits.starts_with(it));
                has_mark && ty != "char"
            };
            let takes_none = !samples.iter().any(|text| parses(text));
            let mut refused =
                samples.iter().filter(|text| !text.is_empty() && !parses(text)).filter(is_telling);
            if let Some(sample) = refused.find(|text| takes_none || is_marked(text)) {
                let problem = format!(
                    "{} matches {sample:?}, which does not parse as a `{ty}`",
                    self.describe(rule)
                );
                let help = match conversion_for(&ty, sample, model.encoding()) {
                    Some(function) => format!("put `#[lexer(with = {function})]` on the field"),
                    None => "cut the text to parse with a group, or add a callback".into(),
                };
                self.warn(Warning::Unparsable, &[rule], problem, help);
            }
        }
    }

    fn warn_of_hidden_opener(&mut self, automaton: &Automaton, written: &[&Rule], id: RuleId) {
        let rule = written[id.index()];
        let pattern = &automaton.grammar.rules[id.index()].pattern;
        let Some(opener) =
            rule.closer.as_ref().and_then(|_| samples_of(pattern, None).into_iter().next())
        else {
            return;
        };
        let line = format!("{opener} a b");
        let rival = automaton.winner_beside(id, &line).map(|it| written[it.index()]);
        if let Some(rival) = rival.filter(|it| it.closer.is_none() && !it.is_invalid()) {
            let problem = format!(
                "on {line:?}, {} is longer than the opener of {}, and wins",
                self.describe(rival),
                self.describe(rule)
            );
            let help = format!("add `except = r\"{}.*\"` to that rule", escaped(&opener));
            self.warn(Warning::HiddenOpener, &[rule, rival], problem, help);
        }
    }
}

fn escaped(text: &str) -> String {
    let escape =
        |it: char| if r"\.+*?()|[]{}^$".contains(it) { format!("\\{it}") } else { it.into() };
    text.chars().map(escape).collect()
}

/// Whether a token's text has a range in brackets, a repeated class, or a choice between words.
fn is_plainly_pattern(text: &[u8]) -> bool {
    let is_word = |part: &[u8]| part.len() > 1 && part.iter().all(u8::is_ascii_alphanumeric);
    let has_part = (0..text.len()).any(|index| match text[index..] {
        [first, b'-', last, ..]
            if first.is_ascii_alphanumeric() && last.is_ascii_alphanumeric() =>
        {
            text[..index].contains(&b'[') && text[index..].contains(&b']')
        }
        [inner, b']', b'+' | b'*', ..] => inner != b'[' && text[..index].contains(&b'['),
        [b'\\', b'd' | b's' | b'w', b'+', ..] => true,
        _ => false,
    });
    has_part || (text.contains(&b'|') && text.split(|&byte| byte == b'|').all(is_word))
}

/// For a primitive type: whether its `FromStr` takes a text, were it not for the size of the number.
fn parser_of(ty: &str) -> Option<fn(&str) -> bool> {
    fn are_digits(text: &str) -> bool {
        !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
    }
    let is_sized = ["8", "16", "32", "64", "128", "size"].contains(&ty.get(1..)?);
    Some(match ty {
        "f32" | "f64" => |it| it.parse::<f64>().is_ok(),
        "bool" => |it| it.parse::<bool>().is_ok(),
        "char" => |it| it.parse::<char>().is_ok(),
        _ if is_sized && ty.starts_with('u') => |it| are_digits(it.strip_prefix('+').unwrap_or(it)),
        _ if is_sized && ty.starts_with('i') => {
            |it| are_digits(it.strip_prefix(['+', '-']).unwrap_or(it))
        }
        _ => return None,
    })
}

/// What to write after `with =`, if the module `value` reads texts like `sample` as a `ty`.
fn conversion_for(ty: &str, sample: &str, encoding: Encoding) -> Option<String> {
    const RADIXES: [(&str, u32); 4] = [("", 10), ("0x", 16), ("0o", 8), ("0b", 2)];
    let unsigned = sample.trim_start_matches(['+', '-']).to_ascii_lowercase();
    let is_number = |prefix, marks: &str, radix| {
        let is_part = |it: char| it.is_digit(radix) || marks.contains(it);
        unsigned.strip_prefix(prefix).is_some_and(|rest| rest.chars().all(is_part))
    };
    let is_quoted = ['\'', '"'].iter().any(|&it| sample.starts_with(it) && sample.ends_with(it));
    let function = match &ty[..1] {
        "c" if is_quoted => "Escapes::RUST.quoted_character",
        "c" if sample.starts_with('\\') => "Escapes::RUST.character",
        "f" if is_number("", "_.e+-", 10) || is_number("0x", "_.p+-", 16) => "float",
        "u" if sample.starts_with('-') => return None,
        "i" | "u" if RADIXES.iter().any(|it| is_number(it.0, "_", it.1)) => "integer",
        _ => return None,
    };
    let path = format!("maxmunch::value::{function}");
    Some(match (encoding, ty) {
        (Encoding::Bytes, _) => format!("|bytes| {path}(core::str::from_utf8(bytes).ok()?).ok()"),
        (_, "char") => format!("|text| {path}(text)"),
        _ => path,
    })
}
