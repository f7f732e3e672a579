//! What a stream does where generated code alone cannot go on.
//!
//! Generated code scans the first `reach` bytes of the buffer. That is 0 wherever it must
//! not run, so its own bounds check brings it here. The *pending* token is the one at `start`.
//!
//! | state | when | next |
//! |---|---|---|
//! | `Opening` | some text is there, and any mark is passed | `Running`; `Walking` if it may be UTF-16 |
//! | `Running` | the scan meets its reach | `Starved` |
//! | | it fails in what may be UTF-16 | `Walking` |
//! | | a callback lacks input, and is undone | `Waiting` |
//! | | a callback installs a lexer over other text | `Waiting`; `Detached` if the input is over |
//! | `Starved` | the pending token has grown by an eighth | `Running`, which scans it again |
//! | | it has grown by less, or the input is over | `Walking`, which never scans twice |
//! | `Walking` | the token is decided | `Running` |
//! | `Waiting` | the input has come, or cannot | `Running` |
//! | `Detached` | always: that lexer has all its text | `Detached` |
//! | `Starved`, `Walking`, `Waiting` | the user changes the mode, or what a guard sees | `Running` |
//! | `Walking` | such a change inserts a token | `Starved` |
//! | any | a token is too long, or the text is undecodable | `Failed`, for good |

use alloc::vec;
use alloc::vec::Vec;

use super::error::Cause;
use super::intake::Intake;
use super::lookahead::{Demand, Lookahead};
use crate::engine::doomed::DoomedSets;
use crate::engine::entry::Situation;
use crate::engine::input::Input;
use crate::engine::table::Table;
use crate::engine::walk::Walk;
use crate::engine::{INCOMPLETE, STARVED, UNEXPECTED};
use crate::text::frame::Ending;
use crate::text::location::starts_character;

const DEFAULT_MAX_TOKEN_LEN: usize = 64 << 20;

/// Lengths count from the start of the pending token.
#[derive(Clone, Copy)]
enum State {
    Opening,
    Running,
    Starved {
        scanned: usize,
    },
    Walking(Option<Walk>),
    /// With `is_short`, a callback has run out of input, which `max_token_len` limits.
    Waiting {
        demand: Demand,
        is_short: bool,
    },
    Detached,
    Failed(Failure),
}

/// A cause, with its offset in the buffer.
pub(super) type Failure = (Cause, usize);

/// What the driver is to do.
pub(super) enum Step {
    /// Start the text, after any byte-order mark.
    Open,
    /// Scan again.
    Scan,
    /// Perform this action, for a match that ends here. At the end of the input it is `STARVED`.
    Act(u32, usize),
    /// Get more input.
    Fill,
}

/// The buffer and the pending token.
#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub table: &'a Table,
    pub intake: &'a Intake,
    pub bytes: &'a [u8],
    pub origin: usize,
    pub is_first_buffer: bool,
    pub situation: Situation,
    pub start: usize,
    /// The bytes before `start` that will be part of the token, and whether as a fallback.
    pub held: usize,
    pub holds_fallback: bool,
}

/// What a callback did.
pub(super) struct Conduct {
    pub action: u32,
    /// The end of its token.
    pub end: usize,
    /// The furthest offset from which it read ahead.
    pub peeked_at: Option<usize>,
    pub ran_short: bool,
    /// If it installed a lexer that is no copy of the stream's: the length of that one's source.
    pub foreign_length: Option<usize>,
}

pub(super) struct Machine {
    state: State,
    /// That in which the pending token was scanned.
    situation: Situation,
    /// How many bytes generated code may scan. No match attempt in them can pass the limit.
    pub reach: usize,
    /// What lies after those, while `Running`.
    pub ending: Ending,
    pub max_token_len: usize,
    pub lookahead: Lookahead,
    /// The walk's two sets of doomed states.
    spare_words: Vec<u64>,
}

impl Scene<'_> {
    fn available(&self) -> usize {
        self.bytes.len() - self.start
    }

    fn is_boundary(&self, offset: usize) -> bool {
        !self.table.is_text || self.bytes.get(offset).is_none_or(|&byte| starts_character(byte))
    }

    /// The input up to about `length` bytes past `start`. `round` steps to a whole character.
    fn input(&self, length: usize, round: fn(usize) -> usize) -> Input<'_> {
        let mut end = self.start + length.min(self.available());
        while !self.is_boundary(end) {
            end = round(end);
        }
        let ending = if end == self.bytes.len() { self.intake.ending() } else { Ending::Open };
        Input { bytes: &self.bytes[..end], origin: self.origin, ending }
    }

    fn lacks(&self, demand: Demand) -> bool {
        let wanted = demand.must.max(if self.intake.is_plentiful { demand.should } else { 0 });
        self.available() < wanted && self.intake.ending() == Ending::Open
    }

    /// What to do when all that is there is not enough.
    fn exhausted(&self) -> Result<Step, Failure> {
        match (self.intake.fault, self.intake.is_unmarked_utf16()) {
            (None, _) if self.intake.finished => Ok(Step::Act(STARVED, self.start)),
            (None, _) | (_, None) => Ok(Step::Fill),
            (_, Some(true)) => Err((Cause::UnmarkedUtf16, 0)),
            (Some(cause), Some(false)) => Err((cause, self.bytes.len())),
        }
    }

    /// Whether a NUL stopped the walk, so that the input may be unmarked UTF-16.
    fn met_nul(&self, walk: &Walk) -> bool {
        // Of `l\0e\0t\0`, not even `l` is handed out, unless some rule can take the NUL.
        let cuts_first_token_short = || {
            let start = self.input(0, |end| end).start_state(self.table, self.situation, 0);
            (self.is_first_buffer && walk.offset == 1)
                && !self.table.accept(walk.state as usize).is_last
                && self.table.step(start, self.table.classes.low.get(0)) == 0
        };
        self.bytes.get(walk.offset) == Some(&0)
            && (walk.longest.is_none() || cuts_first_token_short())
    }
}

impl Machine {
    pub fn new(doomed_words: usize) -> Self {
        Self {
            state: State::Opening,
            situation: Situation::default(),
            reach: 0,
            ending: Ending::Open,
            max_token_len: DEFAULT_MAX_TOKEN_LEN,
            lookahead: Lookahead::default(),
            spare_words: vec![0; 2 * doomed_words],
        }
    }

    pub fn has_failed(&self) -> bool {
        matches!(self.state, State::Failed(_))
    }

    pub fn is_detached(&self) -> bool {
        matches!(self.state, State::Detached)
    }

    /// Moves its offsets, as the first `count` bytes go.
    pub fn shift(&mut self, count: usize) {
        self.reach = self.reach.saturating_sub(count);
        if let State::Walking(Some(walk)) = &mut self.state {
            walk.shift(count);
        }
    }

    /// Makes the next scan come here, as after a change of the limit.
    pub fn interrupt(&mut self) {
        if let State::Running = self.state {
            self.pause(State::Starved { scanned: 0 }, self.situation);
        }
    }

    /// Whether a token can be inserted now. Any scan in progress then starts again.
    pub fn admits_insertion(&mut self) -> bool {
        if let State::Walking(_) = self.state {
            self.state = State::Starved { scanned: 0 };
        }
        matches!(self.state, State::Running | State::Starved { .. } | State::Detached)
    }

    fn pause(&mut self, state: State, situation: Situation) {
        self.state = state;
        self.situation = situation;
        self.reach = 0;
    }

    fn run(&mut self, scene: &Scene) -> Step {
        let input = scene.input(self.limit(scene), |end| end - 1);
        self.state = State::Running;
        self.reach = input.bytes.len();
        self.ending = input.ending;
        Step::Scan
    }

    /// After generated code gave `found`, which is no action, and `end`.
    pub fn decide(
        &mut self,
        scene: &Scene,
        (found, end): (u32, usize),
        doomed: &mut [u64],
    ) -> Result<Step, Failure> {
        match self.state {
            State::Running if found == STARVED => {
                let scanned = self.reach.saturating_sub(scene.start);
                self.pause(State::Starved { scanned }, scene.situation);
            }
            State::Running if scene.intake.is_unmarked_utf16() != Some(false) => {
                self.pause(State::Walking(None), scene.situation);
            }
            State::Running | State::Detached if found != STARVED => {
                debug_assert!(found == UNEXPECTED || found == INCOMPLETE);
                return Ok(Step::Act(found, end));
            }
            _ => {}
        }
        let step = self.resume(scene, doomed);
        if let Err(failure) = step {
            self.pause(State::Failed(failure), scene.situation);
        }
        step
    }

    fn resume(&mut self, scene: &Scene, doomed: &mut [u64]) -> Result<Step, Failure> {
        match self.state {
            State::Failed(failure) => Err(failure),
            State::Detached => Ok(Step::Act(STARVED, scene.start)),
            _ if scene.held > self.max_token_len => Err(self.too_long(scene)),
            _ if scene.available() == 0 => {
                // The callback for `Unclosed` is to know that the input is over.
                self.ending = scene.intake.ending();
                scene.exhausted()
            }
            State::Opening => {
                let is_suspect = scene.intake.is_unmarked_utf16() != Some(false);
                let next =
                    if is_suspect { State::Walking(None) } else { State::Starved { scanned: 0 } };
                self.pause(next, scene.situation);
                Ok(Step::Open)
            }
            State::Running => Ok(self.run(scene)),
            // An undone callback may itself have changed what the guards see.
            State::Waiting { .. } if scene.situation.mode != self.situation.mode => {
                Ok(self.run(scene))
            }
            State::Starved { .. } | State::Walking(_) if scene.situation != self.situation => {
                Ok(self.run(scene))
            }
            State::Starved { scanned } => {
                let input = scene.input(self.limit(scene), |end| end - 1);
                if input.bytes.len() - scene.start > scanned + scanned / 8 {
                    Ok(self.run(scene))
                } else if scanned == scene.available()
                    && input.ending == Ending::Open
                    && !scene.holds_fallback
                {
                    Ok(Step::Fill)
                } else {
                    self.walk(scene, None, doomed)
                }
            }
            State::Walking(paused) => self.walk(scene, paused, doomed),
            State::Waiting { is_short: true, .. } if scene.available() > self.limit(scene) => {
                Err(self.too_long(scene))
            }
            State::Waiting { demand, .. } if scene.lacks(demand) => Ok(Step::Fill),
            State::Waiting { is_short: true, .. } if self.ending == Ending::Broken => {
                scene.exhausted()
            }
            State::Waiting { .. } => Ok(self.run(scene)),
        }
    }

    fn too_long(&self, scene: &Scene) -> Failure {
        (Cause::TooLong(self.max_token_len), scene.start - scene.held)
    }

    /// What the held text leaves of `max_token_len`.
    fn limit(&self, scene: &Scene) -> usize {
        self.max_token_len.saturating_sub(scene.held)
    }

    /// The walk sees one symbol past the limit, so no token can pass it unnoticed.
    fn walk(
        &mut self,
        scene: &Scene,
        paused: Option<Walk>,
        doomed: &mut [u64],
    ) -> Result<Step, Failure> {
        let (limit, too_long) = (self.limit(scene), self.too_long(scene));
        let input = &scene.input(limit.saturating_add(1), |end| end + 1);
        let (running, scratch) = self.spare_words.split_at_mut(doomed.len());
        let (table, sets) = (scene.table, &mut DoomedSets::new(doomed, running, scratch));
        let mut walk = paused
            .unwrap_or_else(|| Walk::begin(table, input, (scene.situation, scene.start), sets));
        let is_decided = walk.advance(table, input, sets);
        self.state = State::Walking(Some(walk));
        if let (true, Some(found)) = (scene.holds_fallback, walk.longest) {
            // Any match ends the fallback, however it goes on.
            self.run(scene);
            return Ok(Step::Act(found.action, found.end));
        }
        // A byte lexer may stop short of the end, before a character that is not all there.
        let attempt = if is_decided { walk.offset } else { input.bytes.len() } - scene.start;
        if attempt > limit {
            return Err(too_long);
        }
        if !is_decided {
            return scene.exhausted();
        }
        if scene.met_nul(&walk) {
            match scene.intake.is_unmarked_utf16() {
                Some(true) => return Err((Cause::UnmarkedUtf16, 0)),
                None => return Ok(Step::Fill),
                Some(false) => {}
            }
        }
        let (action, end) = walk.conclude(table, input, sets);
        self.run(scene);
        Ok(Step::Act(action, end))
    }

    /// Whether the callback of `action`, whose match ends at `end`, can run now.
    pub fn admits(&mut self, scene: &Scene, action: u32, end: usize) -> bool {
        let demand = self.lookahead.before(action).plus(end - scene.start);
        self.is_detached() || !self.waits_for(scene, demand)
    }

    /// Whether what a callback did stands. If not, the driver undoes the match.
    pub fn approves(&mut self, scene: &Scene, conduct: &Conduct) -> bool {
        let is_foreign = conduct.foreign_length.is_some();
        if let (Some(length), Ending::Final) = (conduct.foreign_length, self.ending) {
            (self.state, self.reach) = (State::Detached, length);
            return true;
        }
        let demand = conduct.peeked_at.map(|offset| {
            self.lookahead.after_peek(conduct.action).plus(offset.saturating_sub(scene.start))
        });
        let took_all = demand.is_some()
            && conduct.end == scene.bytes.len()
            && scene.intake.ending() == Ending::Open;
        let is_too_long = conduct.end.saturating_sub(scene.start) > self.limit(scene);
        if conduct.ran_short || is_foreign || took_all || is_too_long {
            let must = if is_foreign { usize::MAX } else { scene.available() + 1 };
            let demand = Demand { must, should: 0 };
            self.pause(State::Waiting { demand, is_short: true }, scene.situation);
            return false;
        }
        !demand.is_some_and(|demand| self.waits_for(scene, demand))
    }

    fn waits_for(&mut self, scene: &Scene, demand: Demand) -> bool {
        let waits = scene.lacks(demand);
        if waits {
            self.pause(State::Waiting { demand, is_short: false }, scene.situation);
        }
        waits
    }
}
