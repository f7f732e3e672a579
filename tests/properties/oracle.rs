//! The meaning of a grammar, spelt out slowly on top of the `regex` crates.

use std::cmp::Reverse;
use std::ops::Range;

use maxmunch::ErrorKind;
use regex_automata::hybrid::dfa::DFA;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

use crate::random::{Action, Change, END, Expr, FALLBACK, Grammar, MAX_DEPTH, Rule};

/// A rule's index or an error, with its span.
pub type Item = (Result<usize, ErrorKind>, Range<usize>);

struct Matchers {
    head: PikeVM,
    lazy: Option<regex::bytes::Regex>,
    tail: Option<PikeVM>,
    forbidden: Option<PikeVM>,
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
        let every_match = |expr: &Expr| {
            let mut builder = PikeVM::builder();
            builder
                .configure(PikeVM::config().match_kind(MatchKind::All))
                .syntax(syntax)
                .thompson(nfa.clone());
            builder.build(&expr.pattern(true)).unwrap()
        };
        let whole: String =
            [&rule.expr].into_iter().chain(&rule.followed_by).map(|e| e.pattern(false)).collect();
        let mut attempt = DFA::builder();
        attempt
            .configure(DFA::config().match_kind(MatchKind::All))
            .syntax(syntax)
            .thompson(nfa.clone());
        Self {
            head: every_match(&rule.expr),
            lazy: rule
                .expr
                .is_lazy()
                .then(|| regex::bytes::Regex::new(&rule.expr.pattern(true)).unwrap()),
            tail: rule.followed_by.as_ref().map(every_match),
            forbidden: rule.not_followed_by.as_ref().map(every_match),
            preceding: rule.preceding.as_ref().map(|(class, is_wanted)| {
                (regex::bytes::Regex::new(&(class.pattern(true) + "$")).unwrap(), *is_wanted)
            }),
            attempt: attempt.build(&whole).unwrap(),
        }
    }

    /// The ends of the longest match and of its longest head.
    fn longest(&self, text: &[u8], start: usize) -> Option<(usize, usize)> {
        if let Some(lazy) = &self.lazy {
            let found = lazy.find_at(text, start).filter(|found| found.start() == start)?;
            return Some((found.end(), found.end()));
        }
        let longest = |matcher: &PikeVM, span: Range<usize>| {
            let input = Input::new(text).span(span).anchored(Anchored::Yes);
            matcher.find(&mut matcher.create_cache(), input).map(|found| found.end())
        };
        let first = longest(&self.head, start..text.len());
        let mut heads = std::iter::successors(first, |end| longest(&self.head, start..end - 1))
            .filter(|&end| {
                self.forbidden.iter().all(|class| longest(class, end..text.len()).is_none())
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

impl<'a> Oracle<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Self { grammar, matchers: grammar.rules.iter().map(Matchers::new).collect() }
    }

    fn active(&self, before: &[u8], mode: usize) -> impl Iterator<Item = usize> {
        (0..self.matchers.len()).filter(move |&rule| {
            let mut preceding = self.matchers[rule].preceding.iter();
            self.grammar.rules[rule].modes.contains(&mode)
                && preceding.all(|(class, is_wanted)| class.is_match(before) == *is_wanted)
        })
    }

    fn is_boundary(&self, text: &[u8], offset: usize) -> bool {
        self.grammar.features.bytes || text.get(offset).is_none_or(|byte| byte & 0xC0 != 0x80)
    }

    pub fn winner(&self, text: &[u8], start: usize, mode: usize) -> Option<Winner> {
        let matches = self.active(&text[..start], mode).filter_map(|rule| {
            let (match_end, token_end) = self.matchers[rule].longest(text, start)?;
            Some(Winner { rule, match_end, token_end })
        });
        matches.max_by_key(|m| {
            (m.match_end, self.grammar.strength(&self.grammar.rules[m.rule]), Reverse(m.rule))
        })
    }

    /// The error where no rule matches. An assertion may end an attempt sooner than this says.
    pub fn error(&self, text: &[u8], start: usize, mode: usize) -> Item {
        let is_boundary = |end: &usize| self.is_boundary(text, *end);
        let progress = self
            .active(&text[..start], mode)
            .map(|rule| self.matchers[rule].progress(&text[start..]))
            .max();
        match (start + 1..=start + progress.unwrap_or(0)).rfind(is_boundary) {
            Some(end) => (Err(ErrorKind::Incomplete), start..end),
            None => (Err(ErrorKind::Unexpected), start..(start + 1..).find(is_boundary).unwrap()),
        }
    }

    /// All items. With assertions, an error of `actual` is believed if it ends no later than ours.
    pub fn lex(&self, text: &[u8], actual: &[Item]) -> Vec<Item> {
        let (mut items, mut start, mut mode, mut stack) = (Vec::new(), 0, 0, Vec::new());
        // The text from `held` to `start` belongs to the next item.
        let (mut held, mut is_fallback) = (0, false);
        while start < text.len() {
            let winner = self.winner(text, start, mode);
            if winner.is_none() && self.grammar.fallback_modes.contains(&mode) {
                start = (start + 1..).find(|&end| self.is_boundary(text, end)).unwrap();
                is_fallback = true;
                continue;
            } else if std::mem::take(&mut is_fallback) {
                items.push((Ok(FALLBACK), held..start));
                held = start;
            }
            let Some(Winner { rule, token_end, .. }) = winner else {
                let (kind, Range { end, .. }) = self.error(text, start, mode);
                let sooner = actual.get(items.len()).filter(|(kind, span)| {
                    matches!(kind, Err(ErrorKind::Incomplete | ErrorKind::Unexpected))
                        && self.grammar.features.context
                        && span.start == held
                        && (start + 1..=end).contains(&span.end)
                });
                items.push(sooner.cloned().unwrap_or((kind, held..end)));
                start = items[items.len() - 1].1.end;
                held = start;
                continue;
            };
            let (Rule { action, change, .. }, span) = (&self.grammar.rules[rule], held..token_end);
            let outcome = match *change {
                _ if *action == Action::Picky && span.len() % 3 == 0 => Err(ErrorKind::Rejected),
                None => Ok(mode),
                Some(Change::Switch(next)) => Ok(next),
                Some(Change::Pop) => stack.pop().ok_or(ErrorKind::Unbalanced),
                Some(Change::Push(_)) if stack.len() == MAX_DEPTH => Err(ErrorKind::TooDeep),
                Some(Change::Push(next)) => {
                    stack.push(mode);
                    Ok(next)
                }
            };
            if outcome.is_err() || !action.has_no_variant() {
                items.push((outcome.map(|_| rule), span));
            }
            if outcome.is_err() || *action != Action::More {
                held = token_end;
            }
            (mode, start) = (outcome.unwrap_or(mode), token_end);
        }
        let left_over = if is_fallback { Ok(FALLBACK) } else { Err(ErrorKind::Incomplete) };
        items.extend((held < start).then_some((left_over, held..start)));
        items.extend((!stack.is_empty()).then_some((Err(ErrorKind::Unclosed), start..start)));
        items.extend(self.grammar.has_end.then_some((Ok(END), start..start)));
        items
    }
}
