//! `maxmunch explain --on`: lexes an input without the user's code, and tells why each rule won.
//!
//! It follows the runtime's loop, but takes each callback to succeed and each guard to hold.
//!
//! The command builds no code, so this is a second reading of that loop, on the automaton itself. The
//! layout, closers, lines and diagnoses are the runtime's own. A change to the loop needs the same change
//! here: `tests/without_macro` compares the two on random texts.

use std::ops::Range;

use maxmunch_automata::__private::{CloserPart, RuleId, Source, Tracer};

use maxmunch_core::__private::{
    self as runtime, Attempt, CloserKind, Finding, Input, Layout, LayoutRules, Made, StartCondition,
};
use maxmunch_core::value::ValueError;
use maxmunch_core::{ErrorKind, Location};

use super::Error;
use super::item::{Item, ItemKind, Origin};
use super::sentences::{self, Sentences};
use crate::layout::{Part, Role};
use crate::model::{Closer, Literal, Mark, ModeChange, Model, Rule, RuleKind};
use crate::pipeline::Compiled;
use crate::validate::Automata;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// A longer text is cut short where it is shown.
const LONGEST_SHOWN: usize = 40;

/// Each token, skip and error, with the rules that it beat.
pub fn items(compiled: &Compiled, input: &[u8]) -> Result<Vec<Item>, Error> {
    let (model, Some((automata, program))) = (compiled.model, &compiled.built) else {
        return Ok(Vec::new());
    };
    if let (Err(error), false) = (std::str::from_utf8(input), model.reads_bytes()) {
        let problem = format!("the input is not UTF-8 at byte {}", error.valid_up_to());
        return Err(Error::of_file(problem, "convert it, or give the lexer `utf8 = false`"));
    }
    let has_mark = program.skips_bom && input.starts_with(BYTE_ORDER_MARK);
    let origin = if has_mark { BYTE_ORDER_MARK.len() } else { 0 };
    let diagnosis = program.diagnosis.as_ref().filter(|_| model.has_diagnostics());
    let mut run = Run {
        sentences: diagnosis.map(|it| Sentences::new(compiled, &program.scanner.table, it)),
        compiled,
        model,
        automata,
        input,
        tracer: Tracer::new(&automata.lexer, input, origin),
        origin,
        offset: origin,
        prefix: None,
        mode: 0,
        stack: Vec::new(),
        previous: 0,
        layout: sentences::layout_rules(model).map(|rules| (Layout::START, rules)),
        roles: model.roles(),
        inserted: (origin, Vec::new()),
        counted: None,
        items: Vec::new(),
    };
    run.all();
    Ok(run.items)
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
    /// The offset after any byte-order mark that is skipped.
    origin: usize,
    offset: usize,
    prefix: Option<Prefix>,
    mode: usize,
    /// Each saved mode, with the index of the rule that pushed it.
    stack: Vec<(usize, usize)>,
    layout: Option<(Layout, &'static LayoutRules)>,
    /// By variant.
    roles: Vec<Role>,
    /// The class of the previous token.
    previous: usize,
    /// An offset, and the rules that have inserted their token there.
    inserted: (usize, Vec<usize>),
    /// The latest offset that was shown, with its line and column.
    counted: Option<(usize, Location)>,
    items: Vec<Item>,
}

impl Run<'_> {
    fn all(&mut self) {
        while self.offset < self.input.len() {
            while self.show_due(false) || self.insert(RuleKind::Insert) {}
            self.step();
        }
        self.end_fallback();
        let end = self.offset;
        if let Some(Prefix { start, .. }) = self.prefix.take() {
            let says = self.says(|it| {
                (ErrorKind::Incomplete, it.of_failure(start, self.attempt(it, end..end)))
            });
            self.error(start..end, &format!("the input ends among the pieces of a token{says}"));
        }
        while self.show_due(false)
            || self.insert(RuleKind::Insert)
            || self.insert(RuleKind::End)
            || self.show_due(true)
        {}
        if let Some(&(_, pusher)) = self.stack.last() {
            // The runtime records only the outer levels, and the sentence should be the same as its own.
            let pusher = Some(pusher).filter(|_| self.stack.len() <= runtime::RECORDED_LEVELS);
            let says = self.says(|it| it.of_open(pusher, self.mode));
            self.error(end..end, &format!("the input ends with modes on the stack{says}"));
        }
        if let Some(variant) = self.model.end() {
            let name = self.model.variant_name(variant);
            self.show(ItemKind::Token(variant), end..end, &name, "the token for the end");
        }
    }

    /// The previous token and the guards, as one number. Each guard is taken to hold.
    fn context(&self) -> usize {
        // The guards are the low bits, and subtracting 1 sets them all.
        ((self.previous + 1) << self.compiled.context.guards.len()) - 1
    }

    fn attempt<'a>(&'a self, sentences: &'a Sentences, span: Range<usize>) -> Attempt<'a> {
        let condition = StartCondition { mode: self.mode, context: self.context() };
        Attempt {
            table: &sentences.table,
            input: Input::whole(self.input, self.origin),
            condition,
            span,
        }
    }

    /// What to add to an error's line, if the grammar has diagnostics.
    fn says(&self, find: impl FnOnce(&Sentences) -> (ErrorKind, Finding)) -> String {
        let found = self.sentences.as_ref().map(find);
        found.map_or(String::new(), |(kind, it)| {
            format!("; it says: {}", runtime::sentence(kind, it))
        })
    }

    /// Takes one match, one error, or one character of a fallback.
    fn step(&mut self) {
        let (at, context) = (self.offset, self.context());
        let matches = self.tracer.matches(at, self.mode, context);
        let start = self.prefix.map_or(at, |prefix| prefix.start);
        let entry = self.tracer.entry(at, self.mode, context);
        if let Some(&(winner, end)) = matches.first() {
            let role =
                |run: &Self| run.model.role_of_rule(&run.model.rules[winner.index()], &run.roles);
            // If another item must come first, this match is dropped, and is found again by the next step.
            if !self.end_fallback() && !self.yields_to_blocks(role, at..end) {
                self.take(winner, start, at..end);
                self.latest().origin = Some(Origin::of_rule(&self.model.rules[winner.index()]));
                self.note_path(entry, at);
                for &(loser, loser_end) in &matches[1..] {
                    self.defeat((winner, end), loser, at..loser_end);
                }
            }
            return;
        }
        let fallback = self.model.fallback_of(self.mode);
        let role = |run: &Self| fallback.map_or(Role::default(), |it| run.roles[it]);
        // How far the attempt gets matters only for an error, or for the first token of a line.
        let needs_attempt = fallback.is_none()
            || (self.prefix.is_none()
                && self.layout.as_ref().is_some_and(|it| it.0.is_unsettled()));
        let path = needs_attempt.then(|| self.tracer.path(&self.automata.lexer.minimal, entry, at));
        let reached = path.and_then(Iterator::last).map_or(at, |step| step.0);
        let end = reached.max(self.tracer.symbol_end(at));
        if self.yields_to_blocks(role, at..end) {
        } else if let Some(variant) = fallback {
            self.prefix = Some(Prefix { start, fallback });
            self.offset = self.tracer.symbol_end(at);
            if let Some((layout, rules)) = &mut self.layout {
                layout.pass_blanks(self.input, at..self.offset, rules);
            }
            self.remember(variant);
        } else {
            (self.prefix, self.offset) = (None, end);
            let (kind, reason) = match reached > at {
                true => (ErrorKind::Incomplete, "a rule begins, but none finishes"),
                false => (ErrorKind::Unexpected, "no rule starts with this"),
            };
            let says =
                self.says(|it| (kind, it.of_failure(start, self.attempt(it, at..self.offset))));
            self.error(start..self.offset, &format!("{reason}{says}"));
            self.note_path(entry, at);
        }
    }

    /// Gives the latest item its states from `start` on. It leaves out what was read past the item,
    /// since that could take quadratic time.
    fn note_path(&mut self, entry: usize, start: usize) {
        let path = self.tracer.path(&self.automata.lexer.minimal, entry, start);
        let within = path.take_while(|&(offset, state)| offset <= self.offset && !state.is_dead());
        self.latest().states = within.map(|step| step.1.index()).collect();
    }

    /// Shows the fallback that ends here, if there is one.
    fn end_fallback(&mut self) -> bool {
        let Some(Prefix { start, fallback: Some(variant) }) = self.prefix else { return false };
        self.prefix = None;
        self.token(variant, false, start..self.offset, "the fallback, as no rule matches");
        true
    }

    /// Whether the layout has an item that comes before this match.
    fn yields_to_blocks(&mut self, role: impl Fn(&Self) -> Role, span: Range<usize>) -> bool {
        let may_wait = self.model.precedes_tokens() && self.prefix.is_none();
        let role = may_wait.then(|| sentences::role(role(self)));
        let (Some(role), Some((layout, rules))) = (role, &mut self.layout) else { return false };
        if layout.awaits(role, rules) {
            layout.arrive(role, self.input, span, rules);
        }
        layout.has_due()
    }

    /// Shows the item that the layout has, and tells whether there was one.
    fn show_due(&mut self, is_end: bool) -> bool {
        let Some((layout, rules)) = &mut self.layout else { return false };
        if is_end {
            layout.arrive_at_end();
        }
        let here = self.offset..self.offset;
        match layout.take_due(rules) {
            None => return false,
            Some(Made::Token(variant)) => {
                let about = match self.model.variants[variant as usize].mark {
                    Some((Mark::Indent, _)) => "this line opens a block",
                    Some((Mark::Dedent, _)) => "the block ends here",
                    _ => "the line ends here",
                };
                self.token(variant as usize, false, here, about);
            }
            Some(Made::Error(kind, finding)) => {
                let says = if self.sentences.is_some() {
                    "the layout finds a mistake; it says: "
                } else {
                    ""
                };
                self.error(here, &format!("{says}{}", runtime::sentence(kind, finding)));
            }
        }
        true
    }

    /// Shows the layout an item, and tells whether it stands.
    fn pass(&mut self, role: Role, span: Range<usize>) -> bool {
        let Some((layout, rules)) = &mut self.layout else { return true };
        match role.part {
            Part::Newline => return layout.pass_newline(&self.input[span], rules),
            Part::Trivia => {}
            _ => layout.pass_item(sentences::role(role), span.start, !span.is_empty(), rules),
        }
        true
    }

    /// Shows a token of `variant`, or what the layout makes of it.
    fn token(&mut self, variant: usize, opens_block: bool, span: Range<usize>, about: &str) {
        let stands = self.pass(Role { opens_block, ..self.roles[variant] }, span.clone());
        let shown = if stands { Some(variant) } else { self.model.otherwise() };
        let name = shown.map_or("skip".into(), |it| self.model.variant_name(it));
        self.show(
            shown.map_or(ItemKind::Skip, ItemKind::Token),
            span,
            &name,
            &format!("{about}{}", if stands { "" } else { ", but ends no logical line" }),
        );
        shown.inspect(|&it| self.remember(it));
    }

    /// Shows the match of the rule `id`, in a token that began at `start`.
    fn take(&mut self, id: RuleId, start: usize, matched: Range<usize>) {
        let rule = &self.model.rules[id.index()];
        let opener = matched.start..self.tracer.token_end(id, matched);
        self.prefix = None;
        let parts = self.closer(id, opener.clone());
        let parts = Vec::from_iter(parts.iter().map(Vec::as_slice));
        let Some((end, stray)) = self.closed_end(rule, opener.clone(), &parts) else {
            self.offset = self.input.len();
            let says = self.says(|it| it.of_opener(id, &parts));
            let reason = format!("the closer of {} never comes{says}", self.model.name_of(rule));
            self.error(start..self.offset, &reason);
            return self.remember_broken(rule);
        };
        self.offset = end;
        if let Some(stray) = stray {
            let says = self.sentences.as_ref().map_or("", |_| "the opener is not alone; it says: ");
            self.error(start..end, &format!("{says}{stray}"));
            return self.remember_broken(rule);
        }
        let says = rule
            .is_invalid()
            .then(|| self.says(|it| it.of_invalid(id, self.attempt(it, opener.start..end))));
        let stands = self.perform(id.index(), start..end, &says.unwrap_or_default());
        let is_passed =
            rule.is_more || self.model.role_of_rule(rule, &self.roles).part == Part::Trivia;
        if let (true, Some((layout, rules))) = (stands && is_passed, &mut self.layout) {
            layout.pass_skip(self.input, opener.start..end, rules);
        }
        if stands && rule.is_more {
            self.prefix = Some(Prefix { start, fallback: None });
        }
    }

    /// Shows the token of the rule with this index, and changes the mode. It returns `false` if that
    /// makes it an error.
    fn perform(&mut self, index: usize, span: Range<usize>, says: &str) -> bool {
        let rule = self.model.rule(index);
        let (name, mut about) = (self.model.name_of(rule), self.describe(rule));
        match self.change_mode(index) {
            Err((kind, reason)) if !rule.is_invalid() => {
                self.error(
                    span,
                    &format!("{name} {reason}{}", self.says(|_| (kind, Finding::NONE))),
                );
                return false;
            }
            Ok(()) if rule.mode_change.is_some() => {
                about += &format!(", then mode {}", self.model.mode_names()[self.mode]);
            }
            _ => {}
        }
        match rule.variant.filter(|_| !self.model.only_skips(rule)) {
            Some(variant) => self.token(variant, rule.opens_block.is_some(), span, &about),
            None if rule.is_invalid() => {
                self.failure(span, &name, &(about + says));
                self.remember_broken(rule);
            }
            None if rule.is_more => self.show(ItemKind::Piece, span, &name, &about),
            None => self.show(ItemKind::Skip, span, &name, &about),
        }
        true
    }

    fn change_mode(&mut self, rule: usize) -> Result<(), (ErrorKind, &'static str)> {
        let number = |name| self.model.mode(name).unwrap_or(0);
        let (saved, mode) = match &self.model.rule(rule).mode_change {
            None => return Ok(()),
            Some(ModeChange::Pop(_)) => (
                None,
                self.stack.pop().ok_or((ErrorKind::Unbalanced, "pops an empty stack of modes"))?.0,
            ),
            Some(ModeChange::Switch(mode)) => (None, number(mode)),
            Some(_) if self.stack.len() >= self.model.max_depth() => {
                return Err((ErrorKind::TooDeep, "finds the stack of modes full"));
            }
            Some(ModeChange::Push(mode)) => (Some(self.mode), number(mode)),
            Some(ModeChange::SwitchAndPush(saved, mode)) => (Some(number(saved)), number(mode)),
        };
        self.stack.extend(saved.map(|saved| (saved, rule)));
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
        let Some((index, _)) = model.inserts.iter().enumerate().find(is_due) else {
            return false;
        };
        self.inserted.1.push(index);
        self.perform(model.rules.len() + index, offset..offset, "");
        self.latest().origin = Some(Origin::of_rule(&model.inserts[index]));
        true
    }

    /// The parts of the text that closes this opener, if the rule has a closer.
    fn closer(&self, id: RuleId, opener: Range<usize>) -> Vec<Vec<u8>> {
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
        parts.map(<[u8]>::to_vec).collect()
    }

    /// The end of the token, which lies past the closer if the rule has one, and any error for text in it.
    fn closed_end(
        &self,
        rule: &Rule,
        opener: Range<usize>,
        parts: &[&[u8]],
    ) -> Option<(usize, Option<ValueError>)> {
        let kind = match rule.closer {
            None => return Some((opener.end, None)),
            Some(Closer::Text { is_nested, .. }) => CloserKind::Text { is_nested },
            Some(Closer::Line { is_indented, .. }) => CloserKind::Line { is_indented },
        };
        let closed = runtime::Closer { parts, kind }.close(
            &self.input[opener.start..],
            opener.len(),
            true,
        )?;
        Some((opener.start + closed.end, closed.stray_text(self.input, opener)))
    }

    fn remember(&mut self, variant: usize) {
        if let Some(&Some(class)) = self.compiled.context.classes.get(variant) {
            self.previous = class;
        }
    }

    /// Makes the error of `rule` the previous item, as a broken token of its variant.
    fn remember_broken(&mut self, rule: &Rule) {
        let class = |variant| self.compiled.context.broken_classes.get(variant).copied();
        self.previous = rule.owner().and_then(class).unwrap_or(0);
    }

    fn error(&mut self, span: Range<usize>, reason: &str) {
        self.failure(span, "error", reason);
    }

    fn failure(&mut self, span: Range<usize>, name: &str, about: &str) {
        self.previous = 0;
        self.pass(Role::default(), span.clone());
        self.show(ItemKind::Error, span, name, about);
    }

    /// The rule's pattern and line, and what was not run.
    fn describe(&self, rule: &Rule) -> String {
        let Literal { source, span, origin } = &rule.pattern;
        let written = match (span.source_text(), source) {
            (Some(text), _) if text.ends_with(['"', '#']) => text.replace('\n', " "),
            // The span of a `concat!` has only its name.
            (_, Source::Text(text)) if !text.is_empty() => format!("{text:?}"),
            (text, _) => text.unwrap_or_default(),
        };
        let mut text = origin
            .clone()
            .unwrap_or_else(|| format!("{} on line {}", shortened(&written), span.start().line));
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
        self.latest().beaten.push(format!("{name} ({about}), which {reason}"));
    }

    fn show(&mut self, kind: ItemKind, span: Range<usize>, name: &str, about: &str) {
        let text = (self.input, Location { line: 1, column: 1 });
        let location = runtime::locate(text, !self.model.reads_bytes(), span.start, self.counted);
        self.counted = Some((span.start, location));
        let variant =
            if let ItemKind::Token(it) = kind { self.model.variants.get(it) } else { None };
        let origin = variant.map(|it| Origin::of_variant(it.ident));
        let has_fields = variant.is_some_and(|it| !it.fields.is_empty());
        let (name, text, about) = (name.into(), self.quote(span.clone()), about.into());
        let (beaten, states) = Default::default();
        self.items.push(Item {
            kind,
            span,
            location,
            name,
            text,
            about,
            origin,
            has_fields,
            beaten,
            states,
        });
    }

    fn latest(&mut self) -> &mut Item {
        self.items.last_mut().expect("each match and each error is shown as an item")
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
