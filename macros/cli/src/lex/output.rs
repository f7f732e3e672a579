//! Writes the enum.

use super::action::{Kept, ModeChange};
use super::regex::Subpattern;
use super::scanner::Scanner;
use super::token_enum::{Form, Rule, TokenEnum};
use super::{Span, c, decoded};

/// The stack of flex grows without limit, while ours lies in the lexer.
const MAX_DEPTH: usize = 4096;

pub fn code(scanner: &Scanner, grammar: &TokenEnum) -> String {
    let mut output = Output { scanner, grammar, lines: Vec::new() };
    output.comments(&scanner.comments);
    output.separate();
    output.lines.push("use maxmunch::Lexer;\n\n/// The tokens of the scanner.".into());
    output.lines.push("#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]".into());
    output.options();
    output.attribute_of(Output::subpatterns);
    output.attribute_of(|output| output.rules_of(None));
    output.lines.push("pub enum Token {".into());
    output.indented(|output| {
        for (index, (name, _)) in grammar.variants.iter().enumerate() {
            output.rules_of(Some(index));
            output.lines.push(format!("{name},"));
        }
    });
    output.lines.push("}".into());
    output.own_code();
    output.lines.join("\n") + "\n"
}

struct Output<'a> {
    scanner: &'a Scanner<'a>,
    grammar: &'a TokenEnum,
    lines: Vec<String>,
}

impl Output<'_> {
    fn separate(&mut self) {
        self.lines.extend((!self.lines.is_empty()).then(String::new));
    }

    fn indented(&mut self, write: impl FnOnce(&mut Self)) {
        let first = self.lines.len();
        write(self);
        self.lines[first..].iter_mut().for_each(|line| line.insert_str(0, "    "));
    }

    /// Puts options into one attribute, since the compiler takes only about 120 on an item.
    fn attribute_of(&mut self, write: impl FnOnce(&mut Self)) {
        let first = self.lines.len();
        self.indented(write);
        if self.lines[first..].iter().all(|line| line.starts_with("    //")) {
            self.lines[first..].iter_mut().for_each(|line| *line = line.split_off(4));
        } else {
            self.lines.insert(first, "#[lexer(".into());
            self.lines.push(")]".into());
        }
    }

    fn subpatterns(&mut self) {
        let (definitions, subpatterns) = (&self.scanner.definitions, &self.grammar.subpatterns);
        let mut comments = Vec::from_iter(definitions.iter().map(|it| &it.comments[..]));
        for Subpattern { definition, name, regex } in subpatterns {
            self.comments(std::mem::take(&mut comments[*definition]));
            self.lines.push(format!("subpattern {name} = {},", pattern_literal(regex)));
        }
        self.comments(&comments.concat());
    }

    fn options(&mut self) {
        let TokenEnum { modes, heirs, rules, .. } = self.grammar;
        // The derive takes these for slips, but here they are what flex does.
        let mut options = vec!["utf8 = false, allow(tie, greedy, pattern_in_token)".to_owned()];
        options.extend(self.scanner.flags.ignores_case.then(|| "ignore(ascii_case)".into()));
        if rules.iter().any(|it| {
            matches!(it.mode_change, Some(ModeChange::Push(_) | ModeChange::SwitchAndPush(..)))
        }) {
            options.push(format!("max_depth = {MAX_DEPTH}"));
        }
        if modes.len() > 1 {
            // Clippy takes two rules that name one mode for a repeated attribute.
            self.lines.push("#[allow(clippy::duplicated_attributes)]".into());
        }
        self.lines.push(format!("#[lexer({})]", options.join(", ")));
        let declare = |mode| {
            format!("{}{}", modes[mode], if heirs.contains(&mode) { ": Initial" } else { "" })
        };
        let declared: Vec<String> = (1..modes.len()).map(declare).collect();
        self.lines.extend(
            (!declared.is_empty()).then(|| format!("#[lexer(modes({}))]", declared.join(", "))),
        );
    }

    /// The variant on which a rule stands. A rule for the end needs one even if it yields nothing.
    fn home(&self, rule: &Rule) -> Option<usize> {
        let is_end = |rule: &Rule| rule.form == Form::End && !rule.is_hidden;
        let yielded = self.grammar.rules.iter().filter(|it| is_end(it)).find_map(|it| it.variant);
        rule.variant.or(yielded.filter(|_| is_end(rule) && rule.mode_change.is_some()))
    }

    fn rules_of(&mut self, variant: Option<usize>) {
        let (Scanner { text, rules: sources, .. }, rules) = (self.scanner, &self.grammar.rules);
        let mut latest: Option<&super::scanner::Rule> = None;
        for rule in Vec::from_iter(rules.iter().filter(|it| self.home(it) == variant)) {
            let Some(source) = rule.origin.map(|it| &sources[it]) else {
                self.lines.push(match self.scanner.has_no_default {
                    true => "// The scanner stops where no rule matches.".into(),
                    false => "// The default rule. Lex copies these bytes to its output; without it they are errors.".into(),
                });
                self.lines.extend(self.attribute(rule));
                continue;
            };
            // Rules that stand together and share an action show it once.
            let earlier = latest.replace(source);
            if earlier.is_none_or(|it| it.pattern_span != source.pattern_span) {
                self.comments(&source.comments);
            }
            let attribute = self.attribute(rule).filter(|_| !rule.is_hidden);
            let is_whole_hidden = rules.iter().all(|it| it.origin != rule.origin || it.is_hidden);
            if is_whole_hidden || (rule.form == Form::End && attribute.is_none()) {
                let reason =
                    if is_whole_hidden { "This can never win" } else { "This yields no token" };
                self.lines.push(format!(
                    "// {reason}: {}",
                    visible(&decoded(&text[source.pattern_span.clone()]).replace('\n', " "))
                ));
            }
            if earlier.is_none_or(|it| it.action != source.action) {
                self.lines.extend(rule.to_do.iter().map(|problem| format!("// TODO: {problem}")));
                match rule.has_other_code || is_whole_hidden {
                    true => self.code(source.action.clone()),
                    false => self.comments(&c::comments(text, source.action.clone())),
                }
            }
            self.lines.extend(attribute);
        }
    }

    /// The attribute of a rule, or its option if it has no variant. One for the end may need neither.
    fn attribute(&self, rule: &Rule) -> Option<String> {
        let TokenEnum { modes, .. } = self.grammar;
        let mut arguments = match &rule.form {
            Form::Token(text, _) => vec![text_literal(text)],
            Form::Regex(regex) => vec![pattern_literal(regex)],
            Form::End => {
                let skip = rule.variant.is_none().then_some("|_| maxmunch::Skip");
                Vec::from_iter(skip.or(rule.is_invalid.then_some("|_| false")).map(String::from))
            }
        };
        arguments.extend(rule.kept.map(|kept| match kept {
            Kept::First(count) => format!("|lex| lex.truncate({count})"),
            Kept::AllBut(count) => format!("|lex| lex.truncate(lex.slice().len() - {count})"),
        }));
        arguments
            .extend(matches!(rule.form, Form::Token(_, true)).then(|| "ignore(ascii_case)".into()));
        arguments.extend(rule.can_be_empty.then(|| "except = \"\"".into()));
        arguments.extend(
            rule.followed_by
                .as_ref()
                .map(|tail| format!("followed_by = {}", pattern_literal(tail))),
        );
        let listed: Vec<&str> =
            self.grammar.listed_modes(rule).iter().map(|&it| modes[it].as_str()).collect();
        arguments.extend(match &listed[..] {
            ["Initial"] => None,
            _ if listed.len() == modes.len() => Some("mode(_)".into()),
            _ => Some(format!("mode({})", listed.join(", "))),
        });
        arguments.extend(rule.mode_change.map(|change| match change {
            ModeChange::Switch(mode) => format!("switch({})", modes[mode]),
            ModeChange::Push(mode) => format!("push({})", modes[mode]),
            ModeChange::Pop => "pop()".into(),
            ModeChange::SwitchAndPush(saved, mode) => {
                format!("switch({}), push({})", modes[saved], modes[mode])
            }
        }));
        arguments.extend(rule.priority.map(|priority| format!("priority = {priority}")));
        let list = arguments.join(", ");
        let keyword = match &rule.form {
            Form::Token(..) => return Some(format!("#[token({list})]")),
            Form::Regex(_) if rule.variant.is_some() => return Some(format!("#[regex({list})]")),
            Form::End if list.is_empty() && modes.len() == 1 => {
                return Some("#[lexer(end)]".into());
            }
            Form::End => return self.home(rule).map(|_| format!("#[lexer(end({list}))]")),
            _ if rule.is_invalid || (rule.origin.is_none() && self.scanner.has_no_default) => {
                "invalid"
            }
            _ if rule.is_more => "more",
            _ => "skip",
        };
        Some(if arguments.len() == 1 {
            format!("{keyword} {list},")
        } else {
            format!("{keyword}({list}),")
        })
    }

    /// Adds the text of C comments.
    fn comments(&mut self, spans: &[Span]) {
        for span in spans {
            let comment = decoded(&self.scanner.text[span.clone()]);
            let inside = comment[2..].strip_suffix("*/").unwrap_or(&comment[2..]).trim_matches('*');
            let lines = inside.trim().lines().map(|line| {
                let line = line.trim_start();
                line.strip_prefix('*').map_or(line, |rest| rest.strip_prefix(' ').unwrap_or(rest))
            });
            self.lines.extend(lines.map(commented));
        }
    }

    /// Adds C as a comment, with the indentation that its lines share taken off.
    fn code(&mut self, span: Span) {
        let code = decoded(self.scanner.text[span].trim_ascii()).replace('\t', "    ");
        let indentation = |line: &str| line.len() - line.trim_start_matches(' ').len();
        let shared = code
            .lines()
            .skip(1)
            .filter(|it| !it.trim().is_empty())
            .map(indentation)
            .min()
            .unwrap_or(0);
        self.lines
            .extend(code.lines().map(|line| commented(&line[shared.min(indentation(line))..])));
    }

    fn own_code(&mut self) {
        let Scanner { text, code, entry_code, .. } = self.scanner;
        let mut spans: Vec<&Span> = code
            .iter()
            .chain(entry_code)
            .filter(|&it| !text[it.clone()].trim_ascii().is_empty())
            .collect();
        spans.sort_by_key(|span| span.start);
        if !spans.is_empty() {
            self.lines.push("\n// The scanner's own C, which is not translated:".into());
        }
        for span in spans {
            self.lines.push("//".into());
            self.code(span.clone());
        }
    }
}

fn commented(line: &str) -> String {
    format!("// {}", visible(line)).trim_end().into()
}

/// Without control characters, and without those that turn the text around, which rustc refuses.
fn visible(line: &str) -> String {
    line.replace(
        |it: char| {
            (it.is_control() && it != '\t')
                || matches!(it, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
        },
        " ",
    )
}

/// A byte string, in which a class takes bytes and not characters.
fn pattern_literal(regex: &str) -> String {
    let marks =
        (0..).map(|count| "#".repeat(count)).find(|marks| !regex.contains(&format!("\"{marks}")));
    match marks.unwrap_or_default() {
        marks if regex.contains(['\\', '"']) => format!("br{marks}\"{regex}\"{marks}"),
        _ => format!("b\"{regex}\""),
    }
}

fn text_literal(text: &[u8]) -> String {
    match std::str::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", text.escape_ascii()),
    }
}
