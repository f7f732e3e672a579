//! Reads the three sections of a scanner's file.

use maxmunch_automata::__private::did_you_mean;

use super::pattern::{Definition, Flags, Pattern, Reader};
use super::{Message, Span, c, decoded, find, line_end, name_end, run_end};

/// What the file says.
#[derive(Default)]
pub struct Scanner<'t> {
    pub text: &'t [u8],
    /// The comments that belong to no definition and no rule.
    pub comments: Vec<Span>,
    pub definitions: Vec<Definition>,
    /// The first is `INITIAL`.
    pub conditions: Vec<Condition>,
    pub flags: Flags,
    /// Whether it has `%option nodefault`, which makes it stop where no rule matches.
    pub has_no_default: bool,
    pub rules: Vec<Rule>,
    /// The C of the first and the last section.
    pub code: Vec<Span>,
    /// The C among the rules. flex runs what stands before the first in each call of `yylex`.
    pub entry_code: Vec<Span>,
    pub warnings: Vec<Message>,
}

pub struct Condition {
    pub name: String,
    /// Whether it has the rules that name no condition.
    pub is_inclusive: bool,
}

pub struct Rule {
    /// The conditions in which it is active, sorted.
    pub conditions: Vec<usize>,
    /// `None` for `<<EOF>>`.
    pub pattern: Option<Pattern>,
    pub pattern_span: Span,
    /// For `|` it is the action of the next rule.
    pub action: Span,
    pub comments: Vec<Span>,
}

impl<'t> Scanner<'t> {
    pub fn read(text: &'t [u8], ignores_case: bool) -> Result<Self, Message> {
        let conditions = vec![Condition { name: "INITIAL".into(), is_inclusive: true }];
        let mut scanner = Scanner { text, conditions, ..Scanner::default() };
        scanner.flags.ignores_case = ignores_case;
        let mut parser =
            Parser { scanner, text, offset: 0, comments: Vec::new(), scopes: Vec::new() };
        parser.definitions()?;
        parser.rules()?;
        Ok(parser.scanner)
    }
}

struct Parser<'t> {
    scanner: Scanner<'t>,
    text: &'t [u8],
    offset: usize,
    /// The comments since the latest definition or rule.
    comments: Vec<Span>,
    /// The conditions of each open `<S>{`, with its place.
    scopes: Vec<(Vec<usize>, Span)>,
}

const LAYOUT: &str =
    "a scanner has definitions such as `DIGIT [0-9]`, a line `%%`, and then its rules";

fn no_scanner(span: Span) -> Message {
    Message::new(span, "this is no scanner: it has no line `%%`", LAYOUT)
}

impl Parser<'_> {
    fn at(&self, start: &str) -> bool {
        self.text[self.offset..].starts_with(start.as_bytes())
    }

    /// Passes blanks, and tells whether there were any.
    fn pass_blanks(&mut self) -> bool {
        let start = self.offset;
        self.offset = run_end(self.text, start, |byte| b" \t\r\x0C".contains(&byte));
        self.offset > start
    }

    /// Passes the rest of the line, and returns it without its end.
    fn line(&mut self) -> Span {
        let line = self.offset..line_end(self.text, self.offset);
        self.offset = self.text.len().min(line.end + 1);
        line
    }

    /// Passes a blank line or a comment, if one comes.
    fn pass_trivia(&mut self) -> Result<bool, Message> {
        if self.at("\n") {
            self.offset += 1;
            return Ok(true);
        }
        let Some(end) = c::comment_end(self.text, self.offset) else { return Ok(false) };
        if self.at("/*") && !self.text[self.offset + 2..end].ends_with(b"*/") {
            return Err(Message::new(
                self.offset..self.offset + 2,
                "this comment never ends",
                "close it with `*/`",
            ));
        }
        self.comments.push(self.offset..end);
        self.offset = end;
        Ok(true)
    }

    /// Passes `%{ .. %}`, and returns the C inside.
    fn code_block(&mut self) -> Result<Span, Message> {
        let start = self.offset + 2;
        let is_closer = |&end: &usize| {
            let before = self.text[start..end].rsplit(|&byte| byte == b'\n').next();
            self.text[end..].starts_with(b"%}")
                && (end < line_end(self.text, start)
                    || before.is_some_and(|it| it.trim_ascii().is_empty()))
        };
        let end = (start..self.text.len()).find(is_closer).or(find(self.text, start, b"%}"));
        self.offset = end.ok_or(Message::new(
            self.offset..start,
            "this code never ends",
            "close it with a line `%}`",
        ))?;
        Ok(start..self.line().start)
    }

    fn definitions(&mut self) -> Result<(), Message> {
        loop {
            let is_indented = self.pass_blanks();
            if self.offset == self.text.len() {
                let end = self.text.trim_ascii_end().len();
                return Err(no_scanner(end..end));
            } else if self.pass_trivia()? {
                continue;
            } else if is_indented {
                let (start, line) = (self.offset, self.line());
                // Lines of code that follow each other are one piece.
                match self
                    .scanner
                    .code
                    .last_mut()
                    .filter(|it| self.text[it.end..start].trim_ascii().is_empty())
                {
                    Some(earlier) => earlier.end = line.end,
                    None => self.scanner.code.push(line),
                }
            } else if self.at("%") {
                self.scanner.comments.append(&mut self.comments);
                if self.at("%%") {
                    self.line();
                    return Ok(());
                }
                self.directive()?;
            } else if self.at("#line") {
                self.line();
            } else {
                self.definition()?;
            }
        }
    }

    fn definition(&mut self) -> Result<(), Message> {
        let name = self.offset..name_end(self.text, self.offset);
        self.offset = name.end;
        self.pass_blanks();
        let line = self.line();
        let pattern = line.start..line.start + self.text[line.clone()].trim_ascii_end().len();
        if name.is_empty() || pattern.is_empty() {
            return Err(Message::new(
                name.start..line.end,
                "this line is no definition, option or code",
                LAYOUT,
            ));
        }
        let (span, name) = (name.clone(), decoded(&self.text[name]));
        if self.scanner.definitions.iter().any(|other| other.name == name) {
            if find(self.text, 0, b"\n%%").is_none() {
                return Err(no_scanner(span));
            }
            let problem = format!("`{name}` is defined twice");
            return Err(Message::new(span, problem, "remove one of the two"));
        }
        let comments = std::mem::take(&mut self.comments);
        self.scanner.definitions.push(Definition { name, pattern, comments });
        Ok(())
    }

    fn directive(&mut self) -> Result<(), Message> {
        if self.at("%{") {
            let code = self.code_block()?;
            self.scanner.code.push(code);
            return Ok(());
        }
        let name =
            self.offset..run_end(self.text, self.offset + 1, |byte| byte.is_ascii_alphabetic());
        self.offset = name.end;
        self.pass_blanks();
        match decoded(&self.text[name.clone()]).to_lowercase().as_str() {
            "%top" if self.at("{") => {
                let code = self.offset..c::action_end(self.text, self.offset)?;
                let closer = self.text[..code.end].iter().rposition(|&byte| byte == b'}');
                self.scanner.code.push(code.start + 1..closer.unwrap_or(code.end));
                self.offset = code.end;
            }
            "%option" | "%options" => self.words()?.into_iter().for_each(|word| self.option(word)),
            keyword if keyword.starts_with("%s") || keyword.starts_with("%x") => {
                for word in self.words()? {
                    let name = decoded(&self.text[word]);
                    if self.scanner.conditions.iter().all(|other| other.name != name) {
                        self.scanner
                            .conditions
                            .push(Condition { name, is_inclusive: keyword.starts_with("%s") });
                    }
                }
            }
            // These set the type of `yytext`, and the sizes of lex's tables.
            "%array" | "%pointer" | "%a" | "%e" | "%k" | "%n" | "%o" | "%p" => drop(self.line()),
            other => {
                let help = "a scanner has `%option`, `%s`, `%x`, `%top{` and `%{`; a grammar for yacc cannot be translated";
                return Err(Message::new(name, format!("unknown directive `{other}`"), help));
            }
        }
        Ok(())
    }

    /// Passes the words on the rest of the line. Quotes may hold blanks.
    fn words(&mut self) -> Result<Vec<Span>, Message> {
        let mut words = Vec::new();
        while !self.at("\n") && self.offset < self.text.len() {
            if !(self.pass_blanks() || self.pass_trivia()?) {
                let start = self.offset;
                self.offset = match self.at("\"") {
                    true => c::literal_end(self.text, start),
                    false => run_end(self.text, start + 1, |it| {
                        !it.is_ascii_whitespace() && !b"\"/,".contains(&it)
                    }),
                };
                let has_comma = self.at(",");
                words.push(start..self.offset);
                self.offset += usize::from(has_comma);
            }
        }
        Ok(words)
    }

    fn option(&mut self, word: Span) {
        let option = decoded(&self.text[word.clone()]).to_lowercase();
        let name = option.trim_start_matches("no");
        let is_on = (option.len() - name.len()) % 4 == 0;
        match name {
            "case-insensitive" | "caseless" => self.scanner.flags.ignores_case = is_on,
            "case-sensitive" | "caseful" => self.scanner.flags.ignores_case = !is_on,
            "default" => self.scanner.has_no_default = !is_on,
            "lex-compat" | "posix-compat" if is_on => self.scanner.warnings.push(Message::new(
                word,
                format!("patterns are read as flex reads them without `{name}`"),
                "look at each `ab{2}`, which then meant `(ab){2}`, and at each definition that is repeated",
            )),
            _ => {}
        }
    }

    fn rules(&mut self) -> Result<(), Message> {
        let start = self.offset.saturating_sub(1);
        while self.offset < self.text.len() && !self.at("%%") {
            let is_code =
                self.pass_blanks() && self.scanner.rules.is_empty() && self.scopes.is_empty();
            if self.pass_trivia()? {
                continue;
            } else if self.at("%{") {
                let code = self.code_block()?;
                self.scanner.entry_code.push(code);
            } else if is_code {
                let code = self.line();
                self.scanner.entry_code.push(code);
            } else if self.at("}") && self.scopes.pop().is_some() {
                self.offset += 1;
            } else {
                self.rule()?;
            }
        }
        if let Some((_, span)) = self.scopes.pop() {
            return Err(Message::new(
                span,
                "this block of rules never ends",
                "close it with a line `}`",
            ));
        }
        self.line();
        self.scanner.code.push(self.offset..self.text.len());
        self.scanner.comments.append(&mut self.comments);
        let mut next: Option<Span> = None;
        for rule in self.scanner.rules.iter_mut().rev() {
            if c::tokens(self.text, rule.action.clone()).first().is_some_and(|it| it.text == b"|") {
                let missing = Message::new(
                    rule.action.clone(),
                    "no rule follows this `|`",
                    "write an action for the last rule",
                );
                rule.action = next.ok_or(missing)?;
            }
            next = Some(rule.action.clone());
        }
        match next {
            None => Err(Message::new(start..start, "this scanner has no rules", LAYOUT)),
            Some(_) => Ok(()),
        }
    }

    fn rule(&mut self) -> Result<(), Message> {
        let start = self.offset;
        let mut conditions =
            if self.at("<") && !self.at("<<EOF>>") { self.conditions()? } else { Vec::new() };
        let opens_scope = name_end(self.text, self.offset + 1) == self.offset + 1
            || !self.text[name_end(self.text, self.offset + 1)..].starts_with(b"}");
        if !conditions.is_empty() && self.at("{") && opens_scope {
            self.offset += 1;
            self.scopes.push((conditions, start..self.offset));
            return Ok(());
        }
        conditions.extend(self.scopes.iter().flat_map(|scope| &scope.0));
        let Scanner { definitions, flags, rules, conditions: all, .. } = &self.scanner;
        let (pattern, end) = match self.at("<<EOF>>") {
            true => (None, self.offset + "<<EOF>>".len()),
            false => Reader::new(self.text, definitions, *flags)
                .rule(self.offset)
                .map(|it| (Some(it.0), it.1))?,
        };
        let has_end_rule =
            |index| rules.iter().any(|it| it.pattern.is_none() && it.conditions.contains(&index));
        let is_active = |&index: &usize| match (&pattern, conditions.is_empty()) {
            (None, true) => !has_end_rule(index),
            (None, false) => !has_end_rule(index) && conditions.contains(&index),
            (Some(_), true) => all[index].is_inclusive,
            (Some(_), false) => conditions.contains(&index),
        };
        let conditions = (0..all.len()).filter(is_active).collect();
        let pattern_span = std::mem::replace(&mut self.offset, end)..end;
        self.pass_blanks();
        let action = if self.at("%{") {
            self.code_block()?
        } else {
            self.offset..c::action_end(self.text, self.offset)?
        };
        self.offset = self.offset.max(action.end);
        let comments = std::mem::take(&mut self.comments);
        self.scanner.rules.push(Rule { conditions, pattern, pattern_span, action, comments });
        Ok(())
    }

    /// Reads `<A,B>` or `<*>`.
    fn conditions(&mut self) -> Result<Vec<usize>, Message> {
        let (start, mut listed) = (self.offset, Vec::new());
        while listed.is_empty() || self.at(",") {
            self.offset += 1;
            self.pass_blanks();
            let word = self.offset..if self.at("*") {
                self.offset + 1
            } else {
                name_end(self.text, self.offset)
            };
            let (name, all) = (decoded(&self.text[word.clone()]), &self.scanner.conditions);
            let count = listed.len();
            listed.extend((0..all.len()).filter(|&index| name == "*" || all[index].name == name));
            if word.is_empty() {
                break;
            } else if listed.len() == count {
                let help = did_you_mean(&name, all.iter().map(|it| it.name.as_str()));
                let help = help.unwrap_or(format!("declare it in the first section: `%x {name}`"));
                return Err(Message::new(word, format!("unknown start condition `{name}`"), help));
            }
            self.offset = word.end;
            self.pass_blanks();
        }
        if listed.is_empty() || !self.at(">") {
            let help = "write `<A,B>` or `<*>`; for the character, write `\"<\"`";
            return Err(Message::new(
                start..self.offset,
                "malformed list of start conditions",
                help,
            ));
        }
        self.offset += 1;
        // The `{` of a block may stand on the next line.
        let brace = run_end(self.text, self.offset, |byte| byte.is_ascii_whitespace());
        if self.text[brace..].starts_with(b"{") {
            self.offset = brace;
        }
        Ok(listed)
    }
}
