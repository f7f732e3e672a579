//! `maxmunch explain --on`: lexes an input without the user's code, and tells why each rule won.
//!
//! It follows the runtime's loop, but takes each callback to succeed and each guard to hold.

use std::fmt::Write;
use std::ops::Range;

use maxmunch_automata::__private::{CloserPart, RuleId, Tracer};

use maxmunch_core::ErrorKind;

use super::Error;
use super::sentences::{Attempt, Sentences};
use crate::model::{ModeChange, Model, Rule, RuleKind};
use crate::pipeline::Compiled;
use crate::validate::Automata;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// A longer text is cut short where it is shown.
const LONGEST_SHOWN: usize = 40;

/// A line for each token, skip and error, and under it one for each rule that it beat.
pub fn tokens(compiled: &Compiled, input: &[u8]) -> Result<String, Error> {
    let (model, Some((automata, program))) = (compiled.model, &compiled.built) else {
        return Ok(String::new());
    };
    if let (Err(error), false) = (std::str::from_utf8(input), model.reads_bytes()) {
        let problem = format!("the input is not UTF-8 at byte {}", error.valid_up_to());
        return Err(Error::of_file(problem, "convert it, or give the lexer `utf8 = false`"));
    }
    let has_mark = program.skips_bom && input.starts_with(BYTE_ORDER_MARK);
    let origin = if has_mark { BYTE_ORDER_MARK.len() } else { 0 };
    let parts = automata.valid_rules.as_ref().zip(program.diagnosis.as_ref());
    let parts = parts.filter(|_| model.has_diagnostics());
    let mut run = Run {
        sentences: parts.map(|(machine, diagnosis)| Sentences::new(model, machine, diagnosis)),
        compiled,
        model,
        automata,
        input,
        tracer: Tracer::new(&automata.lexer, input, origin),
        offset: origin,
        prefix: None,
        mode: 0,
        stack: Vec::new(),
        previous: 0,
        inserted: (origin, Vec::new()),
        counted: (origin, 1, 1),
        output: String::new(),
    };
    run.all();
    Ok(run.output)
}

/// Text that waits for the match which ends it.
#[derive(Clone, Copy)]
struct Prefix {
    start: usize,
    /// The variant of the fallback, or `None` for pieces of `more` alone.
    fallback: Option<usize>,
}

struct Run<'a> {
    compiled: &'a Compiled<'a>,
    model: &'a Model<'a>,
    automata: &'a Automata,
    input: &'a [u8],
    tracer: Tracer<'a>,
    /// `None` unless the grammar has `diagnostics`.
    sentences: Option<Sentences<'a>>,
    offset: usize,
    prefix: Option<Prefix>,
    mode: usize,
    stack: Vec<usize>,
    /// The class of the previous token.
    previous: usize,
    /// An offset, and the rules that have inserted their token there.
    inserted: (usize, Vec<usize>),
    /// The latest offset that was shown, with its line and column.
    counted: (usize, usize, usize),
    output: String,
}

impl Run<'_> {
    fn all(&mut self) {
        while self.offset < self.input.len() {
            while self.insert(RuleKind::Insert) {}
            self.step();
        }
        self.end_fallback();
        let end = self.offset;
        if let Some(Prefix { start, .. }) = self.prefix.take() {
            let says = self
                .says(|it| it.of_failure(ErrorKind::Incomplete, start, &self.attempt(end..end)));
            self.error(start..end, &format!("the input ends among the pieces of a token{says}"));
        }
        while self.insert(RuleKind::Insert) || self.insert(RuleKind::End) {}
        if !self.stack.is_empty() {
            let says = self.says(|it| it.of_kind(ErrorKind::Unclosed));
            self.error(end..end, &format!("the input ends with modes on the stack{says}"));
        }
        if let Some(&(variant, _)) = self.model.ends.first() {
            self.line(end..end, &self.model.variant_name(variant), "the token for the end");
        }
    }

    /// The previous token and the guards, as one number. Each guard is taken to hold.
    fn context(&self) -> usize {
        ((self.previous + 1) << self.compiled.context.guards.len()) - 1
    }

    fn attempt(&self, span: Range<usize>) -> Attempt<'_> {
        let entry = self.tracer.entry(span.start, self.mode, self.context());
        Attempt { tracer: &self.tracer, input: self.input, entry, span }
    }

    /// What to add to an error's line, if the grammar has diagnostics.
    fn says(&self, sentence: impl FnOnce(&Sentences) -> String) -> String {
        self.sentences.as_ref().map_or(String::new(), |it| format!("; it says: {}", sentence(it)))
    }

    /// Takes one match, one error, or one character of a fallback.
    fn step(&mut self) {
        let (at, context) = (self.offset, self.context());
        let matches = self.tracer.matches(at, self.mode, context);
        let start = self.prefix.map_or(at, |prefix| prefix.start);
        if let Some(&(winner, end)) = matches.first() {
            if !self.end_fallback() {
                self.take(winner, start, at..end);
                for &(loser, loser_end) in &matches[1..] {
                    self.defeat((winner, end), loser, at..loser_end);
                }
            }
        } else if let Some(variant) = self.model.fallback_of(self.mode) {
            self.prefix = Some(Prefix { start, fallback: Some(variant) });
            self.offset = self.tracer.symbol_end(at);
            self.remember(variant);
        } else {
            self.prefix = None;
            let entry = self.tracer.entry(at, self.mode, context);
            let path = self.tracer.path(&self.automata.lexer.minimal, entry, at);
            let reached = path.last().map_or(at, |step| step.0);
            self.offset = reached.max(self.tracer.symbol_end(at));
            let (kind, reason) = match reached > at {
                true => (ErrorKind::Incomplete, "a rule begins, but none finishes"),
                false => (ErrorKind::Unexpected, "no rule starts with this"),
            };
            let says = self.says(|it| it.of_failure(kind, start, &self.attempt(at..self.offset)));
            self.error(start..self.offset, &format!("{reason}{says}"));
        }
    }

    /// Shows the fallback that ends here, if there is one.
    fn end_fallback(&mut self) -> bool {
        let Some(Prefix { start, fallback: Some(variant) }) = self.prefix else { return false };
        self.prefix = None;
        self.line(
            start..self.offset,
            &self.model.variant_name(variant),
            "the fallback, as no rule matches",
        );
        true
    }

    /// Shows the match of the rule `id`, in a token that began at `start`.
    fn take(&mut self, id: RuleId, start: usize, matched: Range<usize>) {
        let rule = &self.model.rules[id.index()];
        let opener = matched.start..self.tracer.token_end(id, matched);
        self.prefix = None;
        let closer = self.closer(id, opener.clone());
        let Some(end) = self.closed_end(rule, opener.clone(), &closer) else {
            self.offset = self.input.len();
            let says = self.says(|it| it.of_opener(id.index(), &closer));
            let reason = format!("the closer of {} never comes{says}", self.model.name_of(rule));
            return self.error(start..self.offset, &reason);
        };
        self.offset = end;
        let says = rule
            .is_invalid()
            .then(|| self.says(|it| it.of_invalid(id.index(), &self.attempt(opener.start..end))));
        if self.perform(rule, start..end, &says.unwrap_or_default()) && rule.is_more {
            self.prefix = Some(Prefix { start, fallback: None });
        }
    }

    /// Shows a rule's token and changes the mode. It returns `false` if that makes it an error.
    fn perform(&mut self, rule: &Rule, span: Range<usize>, says: &str) -> bool {
        let (name, mut about) = (self.model.name_of(rule), self.describe(rule));
        match self.change_mode(rule) {
            Err((kind, reason)) if !rule.is_invalid() => {
                self.error(span, &format!("{name} {reason}{}", self.says(|it| it.of_kind(kind))));
                return false;
            }
            Ok(()) if rule.mode_change.is_some() => {
                about += &format!(", then mode {}", self.model.mode_names()[self.mode]);
            }
            _ => {}
        }
        self.line(span, &name, &(about + says));
        match rule.variant {
            Some(variant) => self.remember(variant),
            None if rule.is_invalid() => self.previous = 0,
            None => {}
        }
        true
    }

    fn change_mode(&mut self, rule: &Rule) -> Result<(), (ErrorKind, &'static str)> {
        let number = |name| self.model.mode(name).unwrap_or(0);
        let (saved, mode) = match &rule.mode_change {
            None => return Ok(()),
            Some(ModeChange::Pop(_)) => (
                None,
                self.stack.pop().ok_or((ErrorKind::Unbalanced, "pops an empty stack of modes"))?,
            ),
            Some(ModeChange::Switch(mode)) => (None, number(mode)),
            Some(_) if self.stack.len() >= self.model.max_depth() => {
                return Err((ErrorKind::TooDeep, "finds the stack of modes full"));
            }
            Some(ModeChange::Push(mode)) => (Some(self.mode), number(mode)),
            Some(ModeChange::SwitchAndPush(saved, mode)) => (Some(number(saved)), number(mode)),
        };
        self.stack.extend(saved);
        self.mode = mode;
        Ok(())
    }

    /// Shows the first token of this kind that is due to be inserted, and tells whether there was one.
    ///
    /// A rule with a guard is left out, since only its callback could make that false again.
    fn insert(&mut self, kind: RuleKind) -> bool {
        let (model, offset) = (self.model, self.offset);
        if self.inserted.0 != offset {
            self.inserted = (offset, Vec::new());
        }
        let is_due = |(index, rule): &(usize, &Rule)| {
            (rule.kind == kind && rule.when.is_none() && self.prefix.is_none())
                && !self.inserted.1.contains(index)
                && model.active(&rule.modes).contains(&self.mode)
                && self.compiled.context.may_follow(rule)[self.previous]
        };
        let Some((index, rule)) = model.inserts.iter().enumerate().find(is_due) else {
            return false;
        };
        self.inserted.1.push(index);
        self.perform(rule, offset..offset, "");
        true
    }

    /// The text that closes this opener. It is empty if the rule has no closer.
    fn closer(&self, id: RuleId, opener: Range<usize>) -> Vec<u8> {
        let rule = &self.model.rules[id.index()];
        let Some(parts) = self.model.closer(rule) else { return Vec::new() };
        let groups = self.automata.groups[id.index()].as_ref();
        let tags = groups.map(|it| self.tracer.groups(it, opener.clone())).unwrap_or_default();
        let names = self.model.searched_groups(rule);
        let group = |name| {
            let start = 2 * names.iter().position(|it| it == name)?;
            self.input.get(*tags.get(start)?..tags[start + 1])
        };
        let parts = parts.iter().map(|part| match part {
            CloserPart::Text(bytes) => bytes,
            CloserPart::Group(name) => group(name).unwrap_or_default(),
        });
        parts.collect::<Vec<_>>().concat()
    }

    /// The end of the token, which lies past the closer if the rule has one.
    fn closed_end(&self, rule: &Rule, opener: Range<usize>, closer: &[u8]) -> Option<usize> {
        let (mut offset, opener) = (opener.end, &self.input[opener]);
        let find = |text: &[u8], from: usize, end: usize| {
            (from..=end.checked_sub(text.len())?)
                .find(|&start| self.input[start..].starts_with(text))
        };
        let (mut depth, mut start) = (usize::from(!closer.is_empty()), 0);
        while depth > 0 {
            // The closer that was found may still lie ahead, behind further openers.
            start = find(closer, start.max(offset), self.input.len())?;
            let inner = rule.nested.and_then(|_| find(opener, offset, start + closer.len()));
            (offset, depth) = match inner.filter(|&inner| inner < start) {
                Some(inner) => (inner + opener.len(), depth + 1),
                None => (start + closer.len(), depth - 1),
            };
        }
        Some(offset)
    }

    fn remember(&mut self, variant: usize) {
        if let Some(&Some(class)) = self.compiled.context.classes.get(variant) {
            self.previous = class;
        }
    }

    fn error(&mut self, span: Range<usize>, reason: &str) {
        self.previous = 0;
        self.line(span, "error", reason);
    }

    /// The rule's pattern and line, and what was not run.
    fn describe(&self, rule: &Rule) -> String {
        let written = rule.pattern.span.source_text().unwrap_or_default().replace('\n', " ");
        let mut text =
            format!("{} on line {}", shortened(&written), rule.pattern.span.start().line);
        text += if rule.callback.is_some() { " [callback not run]" } else { "" };
        text + if rule.when.is_some() { " [guard not run]" } else { "" }
    }

    /// Shows why `loser`, which matches `span`, did not win.
    fn defeat(&mut self, (winner, end): (RuleId, usize), loser: RuleId, span: Range<usize>) {
        let [ours, theirs] =
            [winner, loser].map(|id| &self.automata.lexer.grammar.rules[id.index()]);
        let reason = if span.end < end {
            format!("matches only {}", self.quote(span))
        } else if theirs.loses_ties && !ours.loses_ties {
            "loses every tie".into()
        } else if theirs.priority != ours.priority {
            format!("has priority {}, against {}", theirs.priority, ours.priority)
        } else if theirs.depth_in(self.mode) != ours.depth_in(self.mode) {
            "is inherited from further up".into()
        } else if theirs.contexts.is_some() != ours.contexts.is_some() {
            "has no condition".into()
        } else if theirs.wins_ties != ours.wins_ties {
            "is no `#[token]`".into()
        } else if theirs.is_preferred != ours.is_preferred {
            "has no written priority".into()
        } else {
            "is declared later".into()
        };
        let rule = &self.model.rules[loser.index()];
        let (name, about) = (self.model.name_of(rule), self.describe(rule));
        let _ = writeln!(self.output, "        beats {name} ({about}), which {reason}");
    }

    fn line(&mut self, span: Range<usize>, name: &str, about: &str) {
        // The token that pieces of `more` belong to starts at a place that has been counted.
        let (from, mut line, mut column) = self.counted;
        for offset in from..span.start {
            match self.input[offset] {
                b'\r' if self.input.get(offset + 1) == Some(&b'\n') => {}
                b'\n' | b'\r' => (line, column) = (line + 1, 1),
                0x80..0xC0 => {}
                _ => column += 1,
            }
        }
        self.counted = (span.start, line, column);
        let (place, text) = (format!("{line}:{column}"), self.quote(span.clone()));
        let span = format!("{span:?}");
        let _ = writeln!(self.output, "{place:7} {span:9} {name:14} {text:14} {about}");
    }

    fn quote(&self, span: Range<usize>) -> String {
        let bytes = &self.input[span.start..span.end.min(span.start + 8 * LONGEST_SHOWN)];
        shortened(&match std::str::from_utf8(bytes) {
            Err(_) if self.model.reads_bytes() => format!("\"{}\"", bytes.escape_ascii()),
            _ => format!("{:?}", String::from_utf8_lossy(bytes)),
        })
    }
}

fn shortened(text: &str) -> String {
    match text.char_indices().nth(LONGEST_SHOWN) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.into(),
    }
}
