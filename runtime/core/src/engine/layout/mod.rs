//! Logical lines and blocks by indentation, as a state machine that knows no lexer.
//!
//! The lexer shows it what each match is, and asks it for the items that have no text. Take
//! `a⏎  b⏎`. The first line break is yielded, as `a` has begun a line. The two blanks are measured.
//! When `b` has matched, it *arrives*: the width is compared with the open block's, and an `Indent` is
//! due. The lexer gives `b` back, yields the `Indent`, and scans `b` again. So no token waits in a
//! queue, and the state is the same for any type of token.
//!
//! A token may arrive several times, and each arrival does one thing. The `)` of `(x ->⏎  a)` first
//! makes a `Newline` due, then a `Dedent`, and then passes.

pub(crate) mod rules;
mod stack;
mod width;

use core::cmp::Ordering;

use rules::{LayoutRules, Part, Role};
use stack::{Open, Origin, Stack};
use width::Width;

use crate::text::Span;
use crate::text::detail::Detail;
use crate::text::diagnostic::{Finding, Note};
use crate::text::error::ErrorKind;

/// An item that the layout makes.
pub enum Made {
    /// The token of this action.
    Token(u32),
    /// An error.
    Error(ErrorKind, Finding),
}

/// What is to come before the next match, and before any dedents.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Due {
    Nothing,
    Newline,
    Indent,
    /// Nothing but those dedents.
    Dedents,
    Misaligned,
    MixedBlanks,
    TooDeep,
    /// A statement has begun inside brackets.
    Abandoned,
    /// The input has ended inside brackets.
    Unclosed,
    /// It has ended after a skip that joins lines.
    Incomplete,
    /// The lexer has come back from another enum, with no saved modes.
    Lost,
}

/// How far the physical line has come.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    /// It has had only blanks.
    Measuring,
    /// It has had other skips or trivia, and no token.
    Measured,
    /// Its first token has arrived, or its start does not matter.
    Settled,
}

/// What each token with text sets anew, in one write.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(align(4))]
struct Line {
    phase: Phase,
    /// Whether the logical line has such a token, and so needs a newline.
    has_begun: bool,
    /// Whether the latest such token has `opens_block`.
    opens_block: bool,
    /// Whether nothing but blanks has come since a skip that joins lines.
    is_joined: bool,
}

impl Line {
    const NEW: Self =
        Self { phase: Phase::Measuring, has_begun: false, opens_block: false, is_joined: false };
    const BEGUN: Self = Self { phase: Phase::Settled, has_begun: true, ..Self::NEW };
}

/// The current line, and what is open.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Layout {
    line: Line,
    due: Due,
    dedents: u8,
    /// That of the current line, until it is settled. Then it is zero.
    width: Width,
    open: Stack,
}

impl Layout {
    /// The state at the start of the input.
    pub const START: Self = Self {
        line: Line::NEW,
        due: Due::Nothing,
        dedents: 0,
        width: Width::ZERO,
        open: Stack::EMPTY,
    };

    /// Whether [`take_due`](Self::take_due) has an item.
    #[inline(always)]
    pub fn has_due(&self) -> bool {
        self.due != Due::Nothing
    }

    /// Notes skipped text or trivia, which is shown once and in order.
    #[inline(always)]
    pub fn pass_blanks(&mut self, bytes: &[u8], span: Span, rules: &LayoutRules) {
        self.pass_white_space(bytes, span.clone(), rules);
        if self.line.is_joined && !bytes[span].trim_ascii().is_empty() {
            self.line.is_joined = false;
        }
    }

    /// The same for text that is known to be white space. That saves a test for each token, and a tenth of the time.
    #[inline(always)]
    pub(crate) fn pass_white_space(&mut self, bytes: &[u8], span: Span, rules: &LayoutRules) {
        let is_measuring = rules.has_blocks() && self.line.phase == Phase::Measuring;
        if is_measuring && !self.width.add(bytes, span, rules.tab) {
            self.line.phase = Phase::Measured;
        }
    }

    /// Notes blanks that are part of a token. Few tokens have any, so all callers of `next` share this.
    #[inline(never)]
    fn pass_inner_blanks(&mut self, bytes: &[u8], span: Span, rules: &LayoutRules) {
        self.pass_blanks(bytes, span, rules);
    }

    /// Notes one whole match that is skipped or is trivia, and may join two lines.
    #[inline(always)]
    pub fn pass_skip(&mut self, bytes: &[u8], span: Span, rules: &LayoutRules) {
        self.pass_blanks(bytes, span.clone(), rules);
        if let text @ [.., last @ (b'\n' | b'\r')] = &bytes[span] {
            // A comment whose `.` takes the `\r` joins nothing, and neither does one on a line of its own.
            self.line.is_joined |= match text.trim_ascii_end() {
                [] => false,
                [b'\\'] => true,
                _ => self.line.has_begun && *last == b'\n',
            };
        }
    }

    /// Whether a match with this role must [`arrive`](Self::arrive).
    #[inline(always)]
    pub fn awaits(&self, role: Role, rules: &LayoutRules) -> bool {
        role.part < Part::Trivia
            && (self.is_unsettled() || (rules.any.opens_block && self.ends_block(role)))
    }

    /// Whether some role would have to.
    #[inline(always)]
    pub fn may_await(&self, rules: &LayoutRules) -> bool {
        self.awaits(Role { part: Part::Closer, ..Role::PLAIN }, rules)
    }

    /// Whether a token with this role ends a block inside brackets.
    #[inline(always)]
    fn ends_block(&self, role: Role) -> bool {
        (role.part == Part::Closer || role.closes_block)
            && self.open.has_bracketed_block()
            && !self.open.has_bracket_on_top()
    }

    /// Works out what is due before the token at `span`.
    #[inline(always)]
    pub fn arrive(&mut self, role: Role, bytes: &[u8], span: Span, rules: &LayoutRules) {
        // The token may itself start with blanks.
        if self.line.phase == Phase::Measuring {
            if matches!(bytes.get(span.start), Some(..=b' ' | b'\\')) {
                self.pass_inner_blanks(bytes, span, rules);
            }
            self.line.phase = Phase::Measured;
        }
        let (is_first, ends_block) =
            (self.is_unsettled(), rules.any.opens_block && self.ends_block(role));
        if ends_block && !self.line.has_begun {
            while self.close_block() {}
            self.settle();
        } else if ends_block || (self.line.has_begun && self.counts_lines(rules)) {
            self.due = Due::Newline;
        } else if !self.open.has_bracket_on_top() {
            self.compare();
        } else if rules.any.opens_block && is_first && self.line.opens_block {
            self.open_block(Origin::Bracketed, Due::Indent);
        } else if role.is_statement && !self.counts_lines(rules) {
            self.due = Due::Abandoned;
        } else {
            self.settle();
        }
    }

    /// Works out what is due at the end of the input. Once nothing is, the state is as at the start.
    #[cold]
    pub fn arrive_at_end(&mut self) {
        if self.open.bracket_count() > 0 {
            self.due = Due::Unclosed;
        } else if self.line.is_joined {
            self.due = Due::Incomplete;
        } else if self.line.has_begun {
            self.due = Due::Newline;
        } else {
            while self.close_block() {}
            (self.line, self.width) = (Line::NEW, Width::ZERO);
        }
        self.line.is_joined = false;
    }

    /// Whether a line break ends a logical line here.
    #[inline(always)]
    fn counts_lines(&self, rules: &LayoutRules) -> bool {
        let has_lines = |pair| rules.pairs.get(usize::from(pair)).is_some_and(|it| it.has_lines);
        !self.open.has_bracket_on_top()
            || (rules.pairs.iter().any(|it| it.has_lines)
                && matches!(self.open.top(), Some(Open::Bracket { pair, .. }) if has_lines(pair)))
    }

    /// Compares the line's width with the blocks on top of the stack.
    #[inline(never)]
    fn compare(&mut self) {
        let width = self.width;
        let mut has_closed = false;
        loop {
            let innermost = self.open.widths().next().unwrap_or(Width::ZERO);
            match width.compare(innermost) {
                Some(Ordering::Equal) => return self.settle(),
                Some(Ordering::Less) => {}
                // Each width of an open block is right, even where a wrong one above it compares to none.
                _ if width == Width::ZERO || self.open.widths().any(|it| it == width) => {}
                Some(_) if has_closed => {
                    return self.open_block(Origin::Misaligned, Due::Misaligned);
                }
                Some(_) => return self.open_block(Origin::Indented, Due::Indent),
                None => return self.open_block(Origin::Misaligned, Due::MixedBlanks),
            }
            has_closed = self.close_block();
            if self.open.has_bracket_on_top() {
                // The token arrives again, directly inside that bracket.
                return;
            }
        }
    }

    #[inline]
    fn open_block(&mut self, origin: Origin, due: Due) {
        self.due = if self.open.open_block(self.width, origin) { due } else { Due::TooDeep };
        self.settle();
    }

    /// Closes the block on top, and tells whether one was there.
    #[inline]
    fn close_block(&mut self) -> bool {
        let origin = self.open.close_block();
        if origin.is_some_and(|it| it != Origin::Misaligned) {
            self.dedents += 1;
            self.due = Due::Dedents;
        }
        origin.is_some()
    }

    #[inline(always)]
    fn settle(&mut self) {
        self.line = Line { phase: Phase::Settled, opens_block: false, ..self.line };
        self.width = Width::ZERO;
    }

    /// The item that is due, if any.
    #[inline]
    pub fn take_due(&mut self, rules: &'static LayoutRules) -> Option<Made> {
        macro_rules! saying {
            ($kind:ident, $message:literal) => {
                Made::Error(
                    ErrorKind::$kind,
                    Finding::new(&Note { message: $message, ..Note::NONE }, Detail::WHOLE),
                )
            };
        }
        let made = match self.due {
            Due::Nothing => return None,
            Due::Newline => Made::Token(rules.newline),
            Due::Indent => Made::Token(rules.indent),
            Due::Dedents => {
                self.dedents -= 1;
                Made::Token(rules.dedent)
            }
            Due::Misaligned => {
                saying!(Indentation, "invalid indentation: it matches no open block")
            }
            Due::MixedBlanks => saying!(
                Indentation,
                "invalid indentation: it mixes tabs and spaces unlike its block"
            ),
            Due::Incomplete => {
                saying!(Incomplete, "unfinished line: expected the line that it is joined to")
            }
            Due::TooDeep => Made::Error(ErrorKind::TooDeep, Finding::NONE),
            Due::Lost => Made::Error(ErrorKind::LayoutLost, Finding::NONE),
            Due::Abandoned | Due::Unclosed => Made::Error(ErrorKind::Unclosed, self.give_up(rules)),
        };
        self.due = if self.dedents > 0 { Due::Dedents } else { Due::Nothing };
        Some(made)
    }

    /// Gives up the brackets that are unclosed, and describes the innermost.
    #[cold]
    fn give_up(&mut self, rules: &'static LayoutRules) -> Finding {
        let bracket = self.open.innermost_bracket();
        let (pair, opener) = (
            bracket.and_then(|it| rules.pairs.get(usize::from(it.0))),
            bracket.and_then(|it| it.1),
        );
        if self.due == Due::Unclosed {
            self.open.drop_brackets();
        } else {
            self.open.drop_unrecorded();
            while !self.counts_lines(rules) {
                self.open.step(-1);
            }
            self.line.has_begun = true;
        }
        let note = pair.map_or(&Note::NONE, |it| &it.note);
        Finding { opener, ..Finding::new(note, Detail::WHOLE) }
    }

    /// Notes an item at `offset` that is no trivia and no newline. One without text begins no line.
    #[inline(always)]
    pub fn pass_item(&mut self, role: Role, offset: usize, has_text: bool, rules: &LayoutRules) {
        if !rules.pairs.is_empty() {
            self.open.offer(Open::Bracket { pair: role.pair, offset: Some(offset) });
        }
        self.open.step(role.part as isize);
        if has_text {
            self.line =
                Line { opens_block: rules.any.opens_block && role.opens_block, ..Line::BEGUN };
        }
    }

    /// Notes a token of the variant marked `newline`, and tells whether it ends a logical line.
    #[inline(always)]
    pub fn pass_newline(&mut self, text: &[u8], rules: &LayoutRules) -> bool {
        let (counts_lines, Line { has_begun, opens_block, .. }) =
            (self.counts_lines(rules), self.line);
        let Some(last_break) = text.iter().rposition(|byte| matches!(byte, b'\n' | b'\r')) else {
            // What follows a `;` stands in the same block.
            self.pass_inner_blanks(text, 0..text.len(), rules);
            self.line.has_begun &= !counts_lines;
            return has_begun && counts_lines;
        };
        let opens_block = rules.any.opens_block && opens_block && self.open.has_bracket_on_top();
        let ends_line = counts_lines || opens_block;
        if !ends_line && self.open.top().is_none() && rules.pairs.iter().any(|it| it.has_lines) {
            // The innermost bracket is not recorded, and might be one in which lines end.
            self.due = Due::TooDeep;
        }
        self.line.is_joined = false;
        if ends_line || rules.any.is_statement {
            self.width = Width::ZERO;
            self.line = Line { has_begun: has_begun && !ends_line, opens_block, ..Line::NEW };
            if last_break + 1 < text.len() {
                self.pass_inner_blanks(text, last_break + 1..text.len(), rules);
            }
        }
        has_begun && ends_line
    }

    /// Whether [`awaits`](Self::awaits) holds for every token.
    #[inline(always)]
    pub fn is_unsettled(&self) -> bool {
        self.line.phase != Phase::Settled
    }

    /// Measures an unsettled line afresh, from wherever the lexer goes on.
    #[inline]
    pub(crate) fn forget_width(&mut self) {
        if self.is_unsettled() {
            self.line.phase = Phase::Measuring;
            self.width = Width::ZERO;
        }
        self.line.is_joined = false;
    }

    /// Goes on in a line that has begun, if `is_inside_line`. What was open is reported if it `is_lost`.
    #[inline]
    pub(crate) fn come_back(&mut self, is_inside_line: bool, is_lost: bool) {
        self.line = if is_inside_line { Line::BEGUN } else { Line::NEW };
        self.due = if is_lost { Due::Lost } else { Due::Nothing };
    }

    #[inline]
    pub(crate) fn bracket_depth(&self) -> usize {
        self.open.bracket_count()
    }

    #[inline]
    pub(crate) fn set_bracket_depth(&mut self, depth: usize) {
        self.open.set_bracket_count(depth);
    }

    /// How many brackets and blocks are recorded.
    #[inline(always)]
    pub(crate) fn depth(&self) -> usize {
        self.open.depth()
    }

    /// Becomes a copy of `other`, at a cost that grows only with the depths of the two.
    #[inline]
    pub(crate) fn copy_from(&mut self, other: &Self) {
        self.open.copy_from(&other.open);
        (self.line, self.width) = (other.line, other.width);
        (self.due, self.dedents) = (other.due, other.dedents);
    }

    /// The whole state but for offsets, in few words. Equal states have equal words.
    #[inline]
    pub(crate) fn pack(&self) -> impl Iterator<Item = u64> {
        let Line { phase, has_begun, opens_block, is_joined } = self.line;
        let [has_begun, opens_block, is_joined] = [has_begun, opens_block, is_joined].map(u8::from);
        let small =
            [phase as u8, has_begun, opens_block, is_joined, self.due as u8, self.dedents, 0, 0];
        let width = u64::from(self.width.columns) << 32 | u64::from(self.width.stretch);
        [u64::from_le_bytes(small), width].into_iter().chain(self.open.pack())
    }

    /// The inverse of [`pack`](Self::pack), on a state that is [`START`](Self::START).
    #[inline]
    pub(crate) fn unpack(&mut self, words: &mut impl Iterator<Item = u64>) {
        use Due::*;
        let [small, width] = [(); 2].map(|()| words.next().unwrap_or(0));
        let [phase, has_begun, opens_block, is_joined, due, dedents, ..] = small.to_le_bytes();
        let phase = [Phase::Measuring, Phase::Measured, Phase::Settled][usize::from(phase)];
        let [has_begun, opens_block, is_joined] =
            [has_begun, opens_block, is_joined].map(|it| it > 0);
        let dues = [
            Nothing,
            Newline,
            Indent,
            Dedents,
            Misaligned,
            MixedBlanks,
            TooDeep,
            Abandoned,
            Unclosed,
            Incomplete,
            Lost,
        ];
        self.line = Line { phase, has_begun, opens_block, is_joined };
        (self.due, self.dedents) = (dues[usize::from(due)], dedents);
        self.width = Width { columns: (width >> 32) as u32, stretch: width as u16 };
        self.open.unpack(words);
    }
}
