//! The meaning of a grammar, spelt out slowly on top of the `regex` crates.

use std::cmp::Reverse;
use std::ops::Range;

use maxmunch::ErrorKind;
use regex_automata::hybrid::dfa::DFA;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

use crate::lines::Lines;
use random_grammars::{
    Action, BROKEN, Change, Closer, Closing, END, Expr, FALLBACK, FIRST_INSERT, Grammar, INDENT,
    MAX_DEPTH, Mark, OTHERWISE, PENDING, Reading, Rule, Situation, TRIVIA,
};

/// A rule's index or an error, with its span.
pub type Item = (Result<usize, ErrorKind>, Range<usize>);

struct Matchers {
    head: PikeVM,
    tail: Option<PikeVM>,
    forbidden: Option<PikeVM>,
    except: Option<PikeVM>,
    /// Matches a text that ends in the class, and whether the text before the token must.
    preceding: Option<(regex::bytes::Regex, bool)>,
    /// Head and tail without assertions, to find how far a failed attempt gets.
    attempt: DFA,
}

pub struct Oracle<'a> {
    grammar: &'a Grammar,
    matchers: Vec<Matchers>,
}

pub struct Winner {
    pub rule: usize,
    /// With the tail of `followed_by`.
    pub match_end: usize,
    pub token_end: usize,
}

/// Where the `rules` that began at `start` failed, in the error that is this `item`.
pub struct Cause {
    pub item: usize,
    pub offset: usize,
    pub start: usize,
    pub rules: Vec<usize>,
}

/// The same word, with a class for each ASCII letter.
fn with_ascii_folded(rule: &Rule) -> Rule {
    let Expr::Text(word) = &rule.expr else { unreachable!("only words ignore case") };
    let text = |letter: char| Expr::Text(letter.into());
    let fold =
        |c: char| Expr::Either(vec![text(c.to_ascii_lowercase()), text(c.to_ascii_uppercase())]);
    let expr = Expr::Sequence(word.chars().map(fold).collect());
    Rule { expr, ignore_case: false, only_ascii: false, ..rule.clone() }
}

impl Matchers {
    fn new(rule: &Rule) -> Self {
        if rule.only_ascii {
            return Self::new(&with_ascii_folded(rule));
        }
        let syntax = syntax::Config::new().utf8(false).case_insensitive(rule.ignore_case);
        let nfa = thompson::Config::new().utf8(false);
        let matcher = |expr: &Expr, kind| {
            let mut builder = PikeVM::builder();
            builder
                .configure(PikeVM::config().match_kind(kind))
                .syntax(syntax)
                .thompson(nfa.clone());
            builder.build(&expr.pattern(true)).unwrap()
        };
        let every_match = |expr: &Expr| matcher(expr, MatchKind::All);
        let whole: String =
            [&rule.expr].into_iter().chain(&rule.followed_by).map(|e| e.pattern(false)).collect();
        let mut attempt = DFA::builder();
        attempt
            .configure(DFA::config().match_kind(MatchKind::All))
            .syntax(syntax)
            .thompson(nfa.clone());
        Self {
            head: match rule.expr.is_lazy() {
                true => matcher(&rule.expr, MatchKind::LeftmostFirst),
                false => every_match(&rule.expr),
            },
            tail: rule.followed_by.as_ref().map(every_match),
            forbidden: rule.not_followed_by.as_ref().map(every_match),
            except: rule.except.as_ref().map(every_match),
            preceding: rule.preceding.as_ref().map(|(class, is_wanted)| {
                (regex::bytes::Regex::new(&(class.pattern(true) + "$")).unwrap(), *is_wanted)
            }),
            attempt: attempt.build(&whole).unwrap(),
        }
    }

    /// The ends of the longest match and of its longest head.
    fn longest(&self, text: &[u8], start: usize) -> Option<(usize, usize)> {
        let longest = |matcher: &PikeVM, span: Range<usize>| {
            let input = Input::new(text).span(span).anchored(Anchored::Yes);
            matcher.find(&mut matcher.create_cache(), input).map(|found| found.end())
        };
        let first = longest(&self.head, start..text.len());
        let mut heads = std::iter::successors(first, |end| longest(&self.head, start..end - 1))
            .filter(|&end| {
                self.forbidden.iter().all(|class| longest(class, end..text.len()).is_none())
                    && self.except.iter().all(|except| longest(except, start..end) != Some(end))
            });
        match &self.tail {
            None => heads.next().map(|end| (end, end)),
            Some(tail) => {
                heads.filter_map(|end| Some((longest(tail, end..text.len())?, end))).max()
            }
        }
    }

    /// How many bytes of `text` some match starts with.
    fn progress(&self, text: &[u8]) -> usize {
        let cache = &mut self.attempt.create_cache();
        let mut state = self
            .attempt
            .start_state_forward(cache, &Input::new(text).anchored(Anchored::Yes))
            .unwrap();
        let lives = |byte: &&u8| {
            state = self.attempt.next_state(cache, state, **byte).unwrap();
            !state.is_dead()
        };
        text.iter().take_while(lives).count()
    }
}

impl Matchers {
    /// How many bytes of `text` start a match, and whether a longer match starts with all of them.
    fn viable_prefix(&self, text: &[u8]) -> (usize, bool) {
        let (dfa, cache) = (&self.attempt, &mut self.attempt.create_cache());
        let mut state =
            dfa.start_state_forward(cache, &Input::new(text).anchored(Anchored::Yes)).unwrap();
        // This DFA reports a match one byte late, so a state may live on though nothing can follow.
        let mut step = |state, byte| {
            let next = dfa.next_state(cache, state, byte).unwrap();
            (0..=u8::MAX)
                .any(|it| !dfa.next_state(cache, next, it).unwrap().is_dead())
                .then_some(next)
        };
        for (length, &byte) in text.iter().enumerate() {
            let Some(next) = step(state, byte) else { return (length, false) };
            state = next;
        }
        (text.len(), (0..=u8::MAX).any(|byte| step(state, byte).is_some()))
    }
}

/// The length up to and with the first space, or 0.
pub fn past_space(text: &[u8]) -> usize {
    text.iter().position(|&byte| byte == b' ').map_or(0, |at| at + 1)
}

/// Where the token ends whose opener is `text[opener]`, by reading from left to right.
fn closed_end(closer: &Closer, text: &[u8], opener: Range<usize>) -> Option<usize> {
    let (mut offset, mut depth, opener) = (opener.end, 1, &text[opener]);
    let closing = closer.after(opener);
    if let Closing::Line | Closing::IndentedLine = closer.closing {
        let is_break = |byte: &u8| b"\r\n".contains(byte);
        let is_blank = |byte: &u8| closer.closing == Closing::IndentedLine && b" \t".contains(byte);
        let closes =
            |line: &[u8]| line.strip_suffix(&closing[..]).is_some_and(|it| it.iter().all(is_blank));
        return (offset..text.len()).filter(|&at| is_break(&text[at - 1])).find_map(|at| {
            text[at..]
                .split(is_break)
                .next()
                .filter(|line| closes(line))
                .map(|line| at + line.len())
        });
    }
    while depth > 0 {
        let next = offset + text[offset..].windows(closing.len()).position(|it| it == closing)?;
        let opens = |&at: &usize| text[at..next + closing.len()].starts_with(opener);
        (offset, depth) =
            match (offset..next).find(opens).filter(|_| closer.closing == Closing::Nested) {
                Some(at) => (at + opener.len(), depth + 1),
                None => (next + closing.len(), depth - 1),
            };
    }
    Some(offset)
}

impl<'a> Oracle<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Self { grammar, matchers: grammar.rules.iter().map(Matchers::new).collect() }
    }

    fn active(&self, before: &[u8], situation: Situation) -> impl Iterator<Item = usize> {
        (0..self.matchers.len()).filter(move |&rule| {
            let mut preceding = self.matchers[rule].preceding.iter();
            self.grammar.distance(&self.grammar.rules[rule].modes, situation.mode).is_some()
                && self.grammar.rules[rule].conditions.hold(situation)
                && preceding.all(|(class, is_wanted)| class.is_match(before) == *is_wanted)
        })
    }

    fn is_boundary(&self, text: &[u8], offset: usize) -> bool {
        self.grammar.features.bytes || text.get(offset).is_none_or(|byte| byte & 0xC0 != 0x80)
    }

    pub fn winner(&self, text: &[u8], start: usize, mode: usize) -> Option<Winner> {
        self.winner_in(text, start, Situation { mode, ..Situation::default() })
    }

    fn winner_in(&self, text: &[u8], start: usize, situation: Situation) -> Option<Winner> {
        let matches = self.active(&text[..start], situation).filter_map(|rule| {
            let (match_end, token_end) = self.matchers[rule].longest(text, start)?;
            Some(Winner { rule, match_end, token_end })
        });
        matches.max_by_key(|m| {
            let rule = &self.grammar.rules[m.rule];
            let ((priority, is_token), distance) =
                (self.grammar.strength(rule), self.grammar.distance(&rule.modes, situation.mode));
            (
                m.match_end,
                rule.action != Action::Broken,
                priority,
                Reverse(distance),
                rule.conditions.exist(),
                is_token,
                Reverse(m.rule),
            )
        })
    }

    /// The error where no rule matches. An assertion may end an attempt sooner than this says.
    pub fn error(&self, text: &[u8], start: usize, mode: usize) -> Item {
        self.error_in(text, start, Situation { mode, ..Situation::default() })
    }

    fn error_in(&self, text: &[u8], start: usize, situation: Situation) -> Item {
        let is_boundary = |end: &usize| self.is_boundary(text, *end);
        let progress = self
            .active(&text[..start], situation)
            .map(|rule| self.matchers[rule].progress(&text[start..]))
            .max();
        match (start + 1..=start + progress.unwrap_or(0)).rfind(is_boundary) {
            Some(end) => (Err(ErrorKind::Incomplete), start..end),
            None => (Err(ErrorKind::Unexpected), start..(start + 1..).find(is_boundary).unwrap()),
        }
    }

    /// The offset at which the `rules` fail in `span`, and whether they can go on at its end.
    pub fn failure(&self, text: &[u8], span: Range<usize>, rules: &[usize]) -> (usize, bool) {
        let prefixes =
            rules.iter().map(|&rule| self.matchers[rule].viable_prefix(&text[span.clone()]));
        let (length, can_go_on) = prefixes.max().unwrap_or_default();
        ((0..=span.start + length).rfind(|&end| self.is_boundary(text, end)).unwrap(), can_go_on)
    }

    /// All items, the cause of each error for which that is known, and the opener of each `Unclosed`.
    ///
    /// With assertions, an error of `actual` is believed if it ends no later than ours.
    pub fn lex(&self, text: &[u8], actual: &[Item]) -> (Vec<Item>, Vec<Cause>, Vec<usize>) {
        let (mut causes, is_exact) =
            (Vec::new(), !self.grammar.may_stop_early() && !self.grammar.features.lazy);
        let mut run = Run {
            grammar: self.grammar,
            items: Vec::new(),
            now: Situation::default(),
            stack: Vec::new(),
            spent: Vec::new(),
            waiting: (usize::MAX, Vec::new(), 0),
            text,
            lines: Lines {
                newline: self.grammar.marked(Mark::Newline).unwrap_or(0),
                has_blocks: self.grammar.layout_tag(INDENT).is_some(),
                tab: self.grammar.layout.as_ref().and_then(|it| it.tab),
                start: Some(0),
                ..Lines::default()
            },
        };
        // The text from `held` to `start` belongs to the next item.
        let (mut held, mut start, mut is_fallback) = (0, 0, false);
        while start < text.len() {
            if held == start {
                run.insert_all(start, false);
            }
            let winner = self.winner_in(text, start, run.now);
            let rule = winner.as_ref().map(|winner| &self.grammar.rules[winner.rule]);
            let is_shy = |rule: &Rule, length: usize| rule.action == Action::Shy && length % 2 == 0;
            let is_trivia = rule.zip(winner.as_ref()).is_some_and(|(rule, winner)| {
                rule.action == Action::Skip
                    || is_shy(rule, winner.token_end - start)
                    || rule.mark == Some(Mark::Newline)
                    || (rule.tag == TRIVIA && !rule.action.has_no_variant())
            });
            let match_end = winner.as_ref().map_or(start, |winner| winner.match_end);
            if held == start
                && !is_trivia
                && run.lay_out(start, match_end, rule.and_then(|it| it.mark))
            {
                continue;
            }
            if winner.is_none()
                && self.grammar.distance(&self.grammar.fallback_modes, run.now.mode).is_some()
            {
                start = (start + 1..).find(|&end| self.is_boundary(text, end)).unwrap();
                is_fallback = true;
                run.now.previous = Some(0);
                continue;
            } else if std::mem::take(&mut is_fallback) {
                run.give(Ok((FALLBACK, 0)), held..start);
                held = start;
                continue;
            }
            let Some(Winner { rule, token_end, .. }) = winner else {
                let (kind, Range { end, .. }) = self.error_in(text, start, run.now);
                let sooner = actual.get(run.items.len()).filter(|(kind, span)| {
                    matches!(kind, Err(ErrorKind::Incomplete | ErrorKind::Unexpected))
                        && self.grammar.may_stop_early()
                        && span.start == held
                        && (start + 1..=end).contains(&span.end)
                });
                let (kind, span) = sooner.cloned().unwrap_or((kind, held..end));
                let is_valid = |&rule: &usize| {
                    !matches!(self.grammar.rules[rule].action, Action::Invalid | Action::Broken)
                };
                causes.extend(is_exact.then(|| {
                    let rules =
                        Vec::from_iter(self.active(&text[..start], run.now).filter(is_valid));
                    let offset = self.failure(text, start..span.end, &rules).0;
                    Cause { item: run.items.len(), offset, start, rules }
                }));
                (held, start) = (span.end, span.end);
                run.give(Err(kind.unwrap_err()), span);
                continue;
            };
            let Rule { action, change, tag, closer, .. } = &self.grammar.rules[rule];
            let closed = closer
                .as_ref()
                .map_or(Some(token_end), |it| closed_end(it, text, start..token_end));
            let opener_end = token_end;
            let Some(mut token_end) = closed else {
                causes.push(Cause {
                    item: run.items.len(),
                    offset: text.len(),
                    start,
                    rules: Vec::new(),
                });
                run.give(Err(ErrorKind::Incomplete), held..text.len());
                run.now.previous = self.grammar.can_break(rule).then_some(BROKEN);
                (held, start) = (text.len(), text.len());
                continue;
            };
            let is_heredoc = closer
                .as_ref()
                .is_some_and(|it| matches!(it.closing, Closing::Line | Closing::IndentedLine));
            let line = text[opener_end - 1..].split(|byte| b"\r\n".contains(byte)).next().unwrap();
            if is_heredoc && !line.iter().skip(1).all(u8::is_ascii_whitespace) {
                run.give(Err(ErrorKind::Invalid), held..token_end);
                run.now.previous = self.grammar.can_break(rule).then_some(BROKEN);
                (held, start) = (token_end, token_end);
                continue;
            }
            let bump = past_space(&text[token_end..]);
            let runs_out = *action == Action::Reads(Reading::Bumps) && bump == 0;
            if let Action::Reads(_) = action {
                token_end = if runs_out { text.len() } else { token_end + bump };
            }
            let span = held..token_end;
            if let Action::Invalid | Action::Broken = action {
                let owner = self.grammar.owner_of(rule).filter(|_| *action == Action::Broken);
                let rules = Vec::from_iter(
                    self.active(&text[..start], run.now).filter(|&it| Some(it) == owner),
                );
                let can_go_on = self.failure(text, start..token_end, &rules).1;
                // The valid rule may read on past the error, but is not followed for ever.
                let cause = self.failure(text, start..text.len(), &rules).0;
                let offset = if owner.is_some() && cause <= token_end + 256 { cause } else { held };
                let is_denied = !is_exact
                    && actual
                        .get(run.items.len())
                        .is_some_and(|it| it.0 == Err(ErrorKind::Invalid));
                causes.extend(is_exact.then_some(Cause {
                    item: run.items.len(),
                    offset,
                    start,
                    rules,
                }));
                _ = run.change(*change, start);
                run.give(
                    Err(if can_go_on && !is_denied {
                        ErrorKind::Incomplete
                    } else {
                        ErrorKind::Invalid
                    }),
                    span,
                );
                run.now.previous = owner.map(|_| BROKEN);
                (held, start) = (token_end, token_end);
                continue;
            }
            if *action == Action::Flip {
                run.now.extras ^= span.len() as u8 & 7;
            }
            let is_rejected = runs_out || (*action == Action::Picky && span.len() % 3 == 0);
            let outcome =
                if is_rejected { Err(ErrorKind::Rejected) } else { run.change(*change, start) };
            let is_skipped =
                action.has_no_variant() || is_shy(&self.grammar.rules[rule], span.len());
            let is_newline = self.grammar.rules[rule].mark == Some(Mark::Newline);
            if outcome.is_ok() && (is_skipped || *tag == TRIVIA) && !is_newline {
                run.lines.pass_skip(&text[start..token_end]);
            }
            if outcome.is_err() || !is_skipped {
                run.give(outcome.map(|()| (rule, *tag)), span);
            }
            if outcome.is_err() || *action != Action::More {
                held = token_end;
            }
            start = token_end;
        }
        if held < start {
            run.give(
                if is_fallback { Ok((FALLBACK, 0)) } else { Err(ErrorKind::Incomplete) },
                held..start,
            );
        }
        run.finish();
        run.items
            .extend((!run.stack.is_empty()).then_some((Err(ErrorKind::Unclosed), start..start)));
        run.items.extend(self.grammar.has_end.then_some((Ok(END), start..start)));
        run.lines.unclosed.extend(run.stack.last().map(|it| it.1));
        (run.items, causes, run.lines.unclosed)
    }
}

/// What the oracle remembers from one match to the next.
struct Run<'a> {
    grammar: &'a Grammar,
    items: Vec<Item>,
    now: Situation,
    /// Each saved mode, with the offset of what pushed it.
    stack: Vec<(usize, usize)>,
    /// Each insert that may not come again, with its offset.
    spent: Vec<(usize, usize)>,
    /// An offset, the inserts with a guard and no callback that have come there, and the depth before
    /// the first of them.
    waiting: (usize, Vec<usize>, usize),
    text: &'a [u8],
    lines: Lines,
}

impl Run<'_> {
    /// A token comes with its tag.
    fn give(&mut self, mut item: Result<(usize, u8), ErrorKind>, span: Range<usize>) {
        let (lines, rule) =
            (&mut self.lines, item.ok().and_then(|it| self.grammar.rules.get(it.0)));
        match rule.and_then(|rule| rule.mark) {
            Some(Mark::Newline) if lines.ends_line(&self.text[..span.end], span.start) => {}
            Some(Mark::Newline) => match self.grammar.layout_tag(OTHERWISE) {
                Some(tag) => item = Ok((OTHERWISE, tag)),
                None => return,
            },
            _ if span.is_empty() || item.is_ok_and(|token| token.1 == TRIVIA) => {}
            mark => lines.pass_item(mark, span.start),
        }
        let tag = item.ok().map(|token| token.1);
        if tag != Some(TRIVIA) {
            self.now.previous = tag;
        }
        self.items.push((item.map(|token| token.0), span));
    }

    /// Gives what comes before a token's match that may begin a line, and tells whether anything did.
    fn lay_out(&mut self, start: usize, match_end: usize, mark: Option<Mark>) -> bool {
        if self.grammar.layout.is_some() {
            self.lines.meet(&self.text[..match_end], mark);
        }
        self.give_due(start)
    }

    fn give_due(&mut self, offset: usize) -> bool {
        let due = std::mem::take(&mut self.lines.due);
        for item in &due {
            self.give(
                item.map(|it| {
                    (it, self.grammar.layout_tag(it).unwrap_or_else(|| self.grammar.rules[it].tag))
                }),
                offset..offset,
            );
        }
        !due.is_empty()
    }

    /// Gives what comes at the end of the input, before `Unclosed`.
    fn finish(&mut self) {
        let end = self.text.len();
        loop {
            self.insert_all(end, true);
            if self.grammar.layout.is_some() {
                self.lines.meet_end();
            }
            if !self.give_due(end) {
                return;
            }
        }
    }

    fn change(&mut self, change: Option<Change>, start: usize) -> Result<(), ErrorKind> {
        self.now.mode = match change {
            None => self.now.mode,
            Some(Change::Switch(next)) => next,
            Some(Change::Pop) => self.stack.pop().ok_or(ErrorKind::Unbalanced)?.0,
            Some(Change::Push(next)) => {
                return self.change(Some(Change::SwitchAndPush(self.now.mode, next)), start);
            }
            Some(Change::SwitchAndPush(..)) if self.stack.len() == MAX_DEPTH => {
                return Err(ErrorKind::TooDeep);
            }
            Some(Change::SwitchAndPush(saved, next)) => {
                self.stack.push((saved, start));
                next
            }
        };
        Ok(())
    }

    fn insert_all(&mut self, offset: usize, is_end: bool) {
        let inserts = (FIRST_INSERT..).zip(&self.grammar.inserts);
        if self.waiting.0 != offset {
            self.waiting = (offset, Vec::new(), self.stack.len());
        }
        loop {
            let due = inserts.clone().filter(|&(index, insert)| {
                (is_end || !insert.is_end)
                    && self.grammar.distance(&insert.modes, self.now.mode).is_some()
                    && insert.conditions.hold(self.now)
                    && !self.spent.contains(&(index, offset))
                    && !self.waiting.1.contains(&index)
            });
            let Some((index, insert)) = due.min_by_key(|due| due.1.is_end) else { return };
            if insert.has_callback {
                self.now.extras &= !PENDING;
            }
            let (outcome, is_guarded) =
                (self.change(insert.change, offset), insert.conditions.guard.is_some());
            if !is_guarded || outcome.is_err() {
                self.spent.push((index, offset));
            }
            self.waiting.1.push(index);
            if !is_guarded || insert.has_callback || self.stack.len() < self.waiting.2 {
                self.waiting = (offset, Vec::new(), self.stack.len());
            }
            self.give(outcome.map(|()| (index, insert.tag)), offset..offset);
        }
    }
}
