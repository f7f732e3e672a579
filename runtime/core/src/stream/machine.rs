//! What a stream does where generated code alone cannot go on.
//!
//! Generated code scans only the first `reach` bytes of the buffer. Setting `reach` to 0 pauses it:
//! its own bounds check then fails, and the driver asks this machine what to do. The fast path so
//! needs no test of the state. The *pending* token is the one that is being lexed.
//!
//! Take `1.` and then `5`. The scan meets the end after `1.`, so the state is `Exhausted` and the
//! driver is told to get input. With `5` the pending token has grown by half, and is scanned again.
//! Doing that for each byte of a long token would be quadratic, so a token that has grown only a
//! little goes to the table walk, which can pause and resume.
//!
//! | state | when | next |
//! |---|---|---|
//! | `Opening` | some text is there, and any mark is passed | `Exhausted` |
//! | `Running` | the scan meets its reach | `Exhausted` |
//! | | a callback lacks input, and is undone | `Waiting` |
//! | | an opener lacks its closer, and is undone | `Closing` |
//! | | a callback installs a lexer over other text | `Waiting`; `Detached` if the input is over |
//! | `Exhausted` | the pending token has grown by an eighth | `Running`, which scans it again |
//! | | it has grown by less, or the input is over | `Walking`, which never scans twice |
//! | `Walking` | the token is decided | `Running` |
//! | `Waiting` | the input has come, or cannot | `Running` |
//! | `Closing` | the search, which never starts again, has found the closer; or the input is over | `Running` |
//! | `Detached` | always: that lexer has all its text | `Detached` |
//! | `Exhausted`, `Walking`, `Waiting`, `Closing` | the user changes the mode, or what a guard sees | `Running` |
//! | `Walking`, `Closing` | such a change inserts a token | `Exhausted` |
//! | any | a token is too long, the text is undecodable, or a callback cannot be served | `Failed`, for good |

use alloc::vec;
use alloc::vec::Vec;

use super::error::Cause;
use super::input_state::InputState;
use crate::engine::closer::{Closer, CloserSearch};
use crate::engine::doomed::DoomedTracker;
use crate::engine::entry::StartCondition;
use crate::engine::input::Input;
use crate::engine::table::Table;
use crate::engine::walk::Walk;
use crate::engine::{EXHAUSTED, INCOMPLETE, UNEXPECTED};
use crate::text::frame::Ending;
use crate::text::location::starts_character;

const DEFAULT_MAX_TOKEN_LEN: usize = 64 << 20;

/// The states of the table above. Lengths count from the start of the pending token.
#[derive(Clone, Copy)]
enum State {
    Opening,
    Running,
    Exhausted {
        scanned: usize,
    },
    Walking(Walk),
    Waiting(Wait),
    /// The closer's text is in the machine's `closer`.
    Closing(CloserSearch),
    Detached,
    Failed(Failure),
}

/// What a callback waits for.
#[derive(Clone, Copy)]
enum Wait {
    /// Anything past this length, at which it ran out.
    Past(usize),
    /// This length, which `.lookahead` says is enough.
    Promised(usize),
    /// The end of the input.
    Rest,
}

/// A cause, with its offset in the buffer.
pub(super) type Failure = (Cause, usize);

/// What the driver is to do.
pub(super) enum Step {
    /// Start the text, after any byte-order mark.
    Open,
    /// Scan again.
    Scan,
    /// Perform this action, for a match that ends here. At the end of the input it is `EXHAUSTED`.
    Act(u32, usize),
    /// Get more input.
    Fill,
}

/// What the machine needs to know of the buffer and of the pending token.
#[derive(Clone, Copy)]
pub(super) struct BufferView<'a> {
    pub table: &'a Table<'a>,
    pub input: &'a InputState,
    pub bytes: &'a [u8],
    pub origin: usize,
    pub condition: StartCondition,
    pub start: usize,
    /// The length of the prefix: the bytes before `start` that will be part of the token.
    pub prefix_length: usize,
    /// Whether that prefix is a fallback.
    pub is_in_fallback: bool,
}

/// What a callback did with its lexer.
pub(super) struct CallbackReport {
    /// The end of its token.
    pub end: usize,
    /// The furthest offset from which it read ahead.
    pub peeked_at: Option<usize>,
    pub ran_short: bool,
    /// The length of the other lexer's source, if it replaced the stream's lexer.
    pub replacement_length: Option<usize>,
}

pub(super) struct StateMachine {
    state: State,
    /// The start condition in which the pending token was scanned.
    condition: StartCondition,
    /// How many bytes generated code may scan. No match attempt in them can pass the limit.
    pub reach: usize,
    /// What the lexer is to assume after those bytes.
    pub ending: Ending,
    pub max_token_len: usize,
    /// The bytes past its token that a callback may look at, if the user has said so.
    pub lookahead: Option<usize>,
    /// The text that the state `Closing` searches for.
    closer: Vec<u8>,
    /// Working space for the walk: two sets of doomed states.
    spare_words: Vec<u64>,
}

impl BufferView<'_> {
    #[inline]
    fn available(&self) -> usize {
        self.bytes.len() - self.start
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        !self.table.is_text || self.bytes.get(offset).is_none_or(|&byte| starts_character(byte))
    }

    /// The input up to about `length` bytes past `start`. `round` steps to a whole character.
    #[inline]
    fn input_up_to(&self, length: usize, round: fn(usize) -> usize) -> Input<'_> {
        let mut end = self.start + length.min(self.available());
        while !self.is_boundary(end) {
            end = round(end);
        }
        let ending = if end == self.bytes.len() { self.input.ending() } else { Ending::Open };
        Input { bytes: &self.bytes[..end], origin: self.origin, ending }
    }

    #[inline]
    fn lacks(&self, wait: Wait) -> bool {
        let is_short = match wait {
            Wait::Past(length) => self.available() <= length,
            Wait::Promised(length) => self.available() < length,
            Wait::Rest => true,
        };
        is_short && self.input.ending() != Ending::Final
    }

    /// The step to take when the pending token needs more than the buffer holds.
    #[inline]
    fn exhausted(&self) -> Result<Step, Failure> {
        match self.input.fault {
            None if self.input.finished => Ok(Step::Act(EXHAUSTED, self.start)),
            None => Ok(Step::Fill),
            Some(cause) => Err((cause, self.bytes.len())),
        }
    }
}

impl StateMachine {
    #[inline]
    pub fn new(doomed_words: usize) -> Self {
        Self {
            state: State::Opening,
            condition: StartCondition::default(),
            reach: 0,
            ending: Ending::Open,
            max_token_len: DEFAULT_MAX_TOKEN_LEN,
            lookahead: None,
            closer: Vec::new(),
            spare_words: vec![0; 2 * doomed_words],
        }
    }

    #[inline]
    pub fn has_failed(&self) -> bool {
        matches!(self.state, State::Failed(_))
    }

    #[inline]
    pub fn is_detached(&self) -> bool {
        matches!(self.state, State::Detached)
    }

    #[inline]
    pub fn is_waiting(&self) -> bool {
        matches!(self.state, State::Waiting(_))
    }

    /// Stops the stream for good. An earlier failure stays.
    #[inline]
    pub fn fail(&mut self, failure: Failure) {
        if !self.has_failed() {
            self.pause(State::Failed(failure), self.condition);
        }
    }

    /// Adjusts the offsets after the buffer has dropped its first `count` bytes.
    #[inline]
    pub fn shift(&mut self, count: usize) {
        self.reach = self.reach.saturating_sub(count);
        if let State::Walking(walk) = &mut self.state {
            walk.shift(count);
        }
    }

    /// Pauses generated code, so that `reach` is worked out again after a change of the limit.
    #[inline]
    pub fn interrupt(&mut self) {
        if let State::Running = self.state {
            self.pause(State::Exhausted { scanned: 0 }, self.condition);
        }
    }

    /// Whether a token can be inserted now. Any scan in progress then starts again.
    #[inline]
    pub fn may_insert(&mut self) -> bool {
        if let State::Walking(_) | State::Closing(_) = self.state {
            self.state = State::Exhausted { scanned: 0 };
        }
        matches!(self.state, State::Running | State::Exhausted { .. } | State::Detached)
    }

    #[inline]
    fn pause(&mut self, state: State, condition: StartCondition) {
        self.state = state;
        self.condition = condition;
        self.reach = 0;
    }

    #[inline]
    fn run(&mut self, view: &BufferView) -> Step {
        let input = view.input_up_to(self.limit(view), |end| end - 1);
        self.state = State::Running;
        self.reach = input.bytes.len();
        self.ending = input.ending;
        Step::Scan
    }

    /// Chooses the next step after a scan that found no match. `found` is what the scan returned,
    /// and `end` is where its span ends.
    #[inline]
    pub fn decide(
        &mut self,
        view: &BufferView,
        (found, end): (u32, usize),
        doomed: &mut [u64],
    ) -> Result<Step, Failure> {
        match self.state {
            State::Running if found == EXHAUSTED => {
                let scanned = self.reach.saturating_sub(view.start);
                self.pause(State::Exhausted { scanned }, view.condition);
            }
            State::Running | State::Detached if found != EXHAUSTED => {
                debug_assert!(found == UNEXPECTED || found == INCOMPLETE);
                return Ok(Step::Act(found, end));
            }
            _ => {}
        }
        let step = self.resume(view, doomed);
        if let Err(failure) = step {
            self.fail(failure);
        }
        step
    }

    #[inline]
    fn resume(&mut self, view: &BufferView, doomed: &mut [u64]) -> Result<Step, Failure> {
        match self.state {
            State::Failed(failure) => Err(failure),
            State::Detached => Ok(Step::Act(EXHAUSTED, view.start)),
            _ if view.prefix_length > self.max_token_len => Err(self.too_long(view)),
            // Now that nothing more can come, tokens may be inserted that had to wait for that.
            _ if view.available() == 0 && self.ending != view.input.ending() => {
                self.ending = view.input.ending();
                Ok(Step::Scan)
            }
            _ if view.available() == 0 => view.exhausted(),
            State::Opening => {
                self.pause(State::Exhausted { scanned: 0 }, view.condition);
                Ok(Step::Open)
            }
            State::Running => Ok(self.run(view)),
            // What the guards saw before an undone callback is not known.
            State::Waiting(_) if view.condition.mode != self.condition.mode => Ok(self.run(view)),
            State::Exhausted { .. } | State::Walking(_) | State::Closing(_)
                if view.condition != self.condition =>
            {
                Ok(self.run(view))
            }
            State::Exhausted { scanned } => {
                let input = view.input_up_to(self.limit(view), |end| end - 1);
                if input.bytes.len() - view.start > scanned + scanned / 8 {
                    Ok(self.run(view))
                } else if scanned == view.available()
                    && input.ending == Ending::Open
                    && !view.is_in_fallback
                {
                    Ok(Step::Fill)
                } else {
                    self.walk(view, None, doomed)
                }
            }
            State::Walking(paused) => self.walk(view, Some(paused), doomed),
            State::Closing(search) => self.search_closer(view, search),
            State::Waiting(wait) => match self.excess(view, wait) {
                Some(failure) => Err(failure),
                None if !view.lacks(wait) => Ok(self.run(view)),
                // Undecodable bytes end a token, so a scan of the callback's own may now be decided.
                None if matches!(wait, Wait::Past(_)) && self.ending != view.input.ending() => {
                    Ok(self.run(view))
                }
                None => view.exhausted(),
            },
        }
    }

    #[inline]
    fn too_long(&self, view: &BufferView) -> Failure {
        (Cause::TooLong(self.max_token_len), view.start - view.prefix_length)
    }

    /// The failure, if what a callback waits for is more than the stream may hold.
    #[inline]
    fn excess(&self, view: &BufferView, wait: Wait) -> Option<Failure> {
        let (too_long, start) = self.too_long(view);
        match wait {
            _ if view.available() <= self.limit(view) => None,
            Wait::Past(_) => Some((too_long, start)),
            Wait::Promised(_) => None,
            Wait::Rest => Some((Cause::RestTooLong(self.max_token_len), start)),
        }
    }

    /// What the prefix leaves of `max_token_len`.
    #[inline]
    fn limit(&self, view: &BufferView) -> usize {
        self.max_token_len.saturating_sub(view.prefix_length)
    }

    /// Starts or resumes the table walk. That sees one symbol past the limit, so that no token can
    /// pass the limit unnoticed.
    #[inline]
    fn walk(
        &mut self,
        view: &BufferView,
        paused: Option<Walk>,
        doomed: &mut [u64],
    ) -> Result<Step, Failure> {
        let (limit, too_long) = (self.limit(view), self.too_long(view));
        let input = &view.input_up_to(limit.saturating_add(1), |end| end + 1);
        let (running, scratch) = self.spare_words.split_at_mut(doomed.len());
        let (table, sets) = (view.table, &mut DoomedTracker::new(doomed, running, scratch));
        let mut walk =
            paused.unwrap_or_else(|| Walk::begin(table, input, (view.condition, view.start), sets));
        let is_decided = walk.advance(table, input, sets);
        self.state = State::Walking(walk);
        if let (true, Some(found)) = (view.is_in_fallback, walk.longest) {
            // Any match ends the fallback, however it goes on.
            self.run(view);
            return Ok(Step::Act(found.action, found.end));
        }
        // A byte lexer may stop short of the end, before a character that is not all there.
        let attempt = if is_decided { walk.offset } else { input.bytes.len() } - view.start;
        if attempt > limit {
            return Err(too_long);
        }
        if !is_decided {
            return view.exhausted();
        }
        let (action, end) = walk.conclude(table, input, sets);
        self.run(view);
        Ok(Step::Act(action, end))
    }

    /// Starts to wait for the closer of `opener`, which is the pending token so far.
    #[inline]
    pub fn await_closer(&mut self, opener: &[u8], closer: Closer, condition: StartCondition) {
        self.closer.clear();
        closer.parts.iter().for_each(|part| self.closer.extend_from_slice(part));
        self.pause(State::Closing(CloserSearch::new(opener, closer)), condition);
    }

    /// Goes on with the search. Once it is decided, the token is lexed again as a whole.
    #[inline]
    fn search_closer(
        &mut self,
        view: &BufferView,
        mut search: CloserSearch,
    ) -> Result<Step, Failure> {
        let is_closed = search.find(&view.bytes[view.start..], &[&self.closer], false).is_some();
        self.state = State::Closing(search);
        if !is_closed && view.available() > self.limit(view) {
            Err(self.too_long(view))
        } else if is_closed || view.input.ending() == Ending::Final {
            Ok(self.run(view))
        } else {
            view.exhausted()
        }
    }

    /// Whether a callback may look past the offset `end` now. If not, the driver undoes the match.
    #[inline]
    pub fn may_peek(&mut self, view: &BufferView, end: usize) -> bool {
        // A callback that has taken all that there is may have wanted more.
        let needed = |length: usize| end.saturating_sub(view.start).saturating_add(length.max(1));
        let wait = self.lookahead.map_or(Wait::Rest, |it| Wait::Promised(needed(it)));
        self.is_detached() || !view.lacks(wait) || self.wait(view, wait)
    }

    /// Whether what a callback did stands. If not, the driver undoes the match.
    #[inline]
    pub fn may_keep(&mut self, view: &BufferView, report: &CallbackReport) -> bool {
        let is_final = self.ending == Ending::Final;
        match report.replacement_length {
            Some(length) if is_final => {
                self.state = State::Detached;
                self.reach = length;
                true
            }
            Some(_) => self.wait(view, Wait::Rest),
            None if report.peeked_at.is_some_and(|at| !self.may_peek(view, at.max(report.end))) => {
                false
            }
            None if (report.ran_short && !is_final)
                || report.end.saturating_sub(view.start) > self.limit(view) =>
            {
                self.wait(view, Wait::Past(view.available()))
            }
            None => true,
        }
    }

    /// Starts to wait, or fails at once. It returns `false`, since the match does not stand.
    #[inline]
    fn wait(&mut self, view: &BufferView, wait: Wait) -> bool {
        let state = self.excess(view, wait).map_or(State::Waiting(wait), State::Failed);
        self.pause(state, view.condition);
        false
    }
}
