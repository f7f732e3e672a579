//! A lexer's place in its input, without its types, so that all this is compiled once.

use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::Relaxed;

use super::doomed::DoomedSets;
use super::input::{Ending, Input};
use super::trailing::{Split, head_end};
use super::walk::Walk;
use super::{Table, char_width};
use crate::location::LocationCache;
use crate::{Error, ErrorKind, Location, Span};

/// From the walk: there is no match. The span is the error's, or empty if input is missing.
pub const NO_ACTION: u32 = u32::MAX;

/// From direct code: the match could go on past the end of the window.
pub const STARVED: u32 = NO_ACTION - 1;

/// Why a stream's lexer yields nothing until the stream has seen to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    /// A scan or a callback is to run again with more input.
    Waiting,
    /// A match attempt passed the limit.
    TooLong,
    /// A NUL stopped a match in what may be UTF-16.
    Nul,
}

/// Offsets are into `bytes`, which in a stream is a part of the input.
pub struct Scanner<'s> {
    pub(crate) bytes: &'s [u8],
    /// `bytes`, or nothing while the walk must scan. The fast code's own bounds check then sends it
    /// there, so rare conditions cost it no test.
    pub(crate) window: &'s [u8],
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// The offset of `bytes` in the whole input.
    pub(crate) base: usize,
    /// Where the text starts, after any byte-order mark, or else 0. Its location is `anchor`.
    origin: usize,
    anchor: Location,
    cache: LocationCache,
    pub(crate) ending: Ending,
    /// The kind of the latest error, and the start of its span in the whole input.
    fault: (ErrorKind, usize),
    paused: Option<Walk>,
    /// The offset at which the lexer's kept states are doomed, if there are any.
    doomed_at: Option<usize>,
    pub(crate) stream: StreamState,
    /// Whether a callback has seen input that is not finished.
    peeked: AtomicBool,
}

/// What only a stream sets.
#[derive(Clone, Copy)]
pub(crate) struct StreamState {
    pub is_stream: bool,
    pub halt: Option<Halt>,
    pub suspects_utf16: bool,
    pub max_token_len: usize,
    /// Whether a callback bumped past what has arrived.
    overran: bool,
}

impl<'s> Scanner<'s> {
    #[inline]
    pub(crate) fn new(bytes: &'s [u8], origin: usize, ending: Ending) -> Self {
        Self {
            bytes,
            window: bytes,
            start: origin,
            end: origin,
            base: 0,
            origin,
            anchor: Location::START,
            cache: LocationCache::empty(),
            ending,
            fault: (ErrorKind::Rejected, 0),
            paused: None,
            doomed_at: None,
            stream: StreamState {
                is_stream: false,
                halt: None,
                suspects_utf16: false,
                max_token_len: usize::MAX,
                overran: false,
            },
            peeked: AtomicBool::new(false),
        }
    }

    #[inline(always)]
    pub(crate) fn span(&self) -> Span {
        self.base.wrapping_add(self.start)..self.base.wrapping_add(self.end)
    }

    /// Whether the end of the window is not the end of the input.
    #[inline(always)]
    pub fn is_partial(&self) -> bool {
        !matches!(self.ending, Ending::Final)
    }

    /// The side that lies behind `offset`.
    #[inline]
    pub fn side_behind(&self, table: &Table, offset: usize) -> usize {
        self.input().side_behind(table, offset)
    }

    #[inline]
    pub(crate) fn input(&self) -> Input<'s> {
        Input { bytes: self.bytes, origin: self.origin, ending: self.ending }
    }

    pub(crate) fn location(&self) -> Location {
        let location = self.locate(self.start);
        self.cache.set(self.start, location);
        location
    }

    pub(crate) fn locate(&self, offset: usize) -> Location {
        let cached = self.cache.get().filter(|&(cached, _)| cached <= offset);
        let (from, location) = cached.unwrap_or((self.origin, self.anchor));
        location.advanced(self.bytes, from..offset)
    }

    #[inline]
    pub(crate) fn error(&self) -> Error {
        let span = self.span();
        Error::new(
            if self.fault.1 == span.start { self.fault.0 } else { ErrorKind::Rejected },
            span,
        )
    }

    /// Makes the current span an error of this kind.
    #[inline]
    pub(crate) fn fail(&mut self, kind: ErrorKind) -> Error {
        self.fault = (kind, self.span().start);
        self.error()
    }

    /// For another automaton, to which this one's states mean nothing.
    pub(crate) fn forget_states(&mut self) {
        (self.paused, self.doomed_at, self.window) = (None, None, self.bytes);
    }

    /// Scans from `self.start` by the table, and sets the span. Gives the action, or [`NO_ACTION`].
    ///
    /// If direct code was [`STARVED`], a stream waits for more input instead.
    #[inline(never)]
    pub(crate) fn walk(
        &mut self,
        table: &Table,
        entry: usize,
        words: &mut [u64],
        starved: bool,
    ) -> u32 {
        let start = self.start;
        self.end = start;
        if starved && self.stream.is_stream && self.ending == Ending::Open {
            self.halt(Halt::Waiting);
        }
        if self.stream.halt.is_some() || start == self.bytes.len() {
            return NO_ACTION;
        }
        let (input, sets) = (&self.input(), &mut DoomedSets::new(words));
        let mut walk = match self.paused.take() {
            Some(walk) if walk.start == start && walk.entry as usize == entry => walk,
            _ => Walk::begin(table, input, (entry, start), &mut self.doomed_at, sets),
        };
        let decided = walk.advance(table, input, self.doomed_at, sets);
        if !decided {
            (self.paused, self.window) = (Some(walk), &[]);
            return NO_ACTION;
        }
        if let Some(halt) = self.halt_for(table, &walk) {
            self.halt(halt);
            return NO_ACTION;
        }
        walk.learn(table, input, &mut self.doomed_at, sets);
        self.window = if self.doomed_at.is_some() { &[] } else { self.bytes };
        if let Some(longest) = walk.longest {
            self.end = longest.end;
            return longest.action;
        }
        if walk.offset > start {
            self.end = walk.offset;
            self.fail(ErrorKind::Incomplete);
        } else {
            self.end += if table.is_text { char_width(self.bytes[start]) } else { 1 };
            self.fail(ErrorKind::Unexpected);
        }
        NO_ACTION
    }

    #[inline]
    fn halt_for(&self, table: &Table, walk: &Walk) -> Option<Halt> {
        if walk.offset - walk.start > self.stream.max_token_len {
            return Some(Halt::TooLong);
        }
        if !self.stream.suspects_utf16 || self.bytes.get(walk.offset) != Some(&0) {
            return None;
        }
        // Of `l\0e\0t\0`, not even `l` is handed out, unless some rule can take the NUL.
        let start = table.start(walk.entry as usize, 0);
        let cuts_first_token_short = self.base == 0
            && walk.offset == 1
            && !table.accept(walk.state as usize).is_last
            && table.step(start, table.classes.low.get(0)) == super::table::DEAD;
        (walk.longest.is_none() || cuts_first_token_short).then_some(Halt::Nul)
    }

    fn halt(&mut self, halt: Halt) {
        (self.stream.halt, self.window, self.end) = (Some(halt), &[], self.start);
    }

    #[inline]
    pub(crate) fn cut_tail(&mut self, table: &Table, split: Split) -> bool {
        let end = head_end(table, &self.input(), self.start..self.end, split);
        self.end = end.unwrap_or(self.start);
        end.is_some()
    }

    #[inline]
    pub(crate) fn note_peek(&self) {
        if self.stream.is_stream && self.is_partial() {
            self.peeked.store(true, Relaxed);
        }
    }

    /// A bump that does not fit. In a stream the bytes may yet come.
    #[cold]
    #[track_caller]
    pub(crate) fn overrun(&mut self, n: usize) {
        let may_come =
            self.stream.is_stream && self.is_partial() && n > self.bytes.len() - self.end;
        assert!(may_come, "`bump({n})` would end the token past the input or inside a character");
        (self.end, self.stream.overran) = (self.bytes.len(), true);
        self.note_peek();
    }

    /// After a callback: whether it must run again with more input. If so, the match is undone.
    #[inline(always)]
    pub(crate) fn must_wait(&mut self, failed: bool) -> bool {
        *self.peeked.get_mut() && self.waits_after_peek(failed)
    }

    #[cold]
    fn waits_after_peek(&mut self, failed: bool) -> bool {
        *self.peeked.get_mut() = false;
        let overran = core::mem::take(&mut self.stream.overran);
        let at_open_end = self.end == self.bytes.len() && self.ending == Ending::Open;
        let waits = failed || overran || at_open_end;
        if waits {
            self.fault.0 = ErrorKind::Rejected;
            self.halt(Halt::Waiting);
        }
        waits
    }
}

/// What a stream does as its buffer changes.
#[cfg(feature = "alloc")]
impl<'s> Scanner<'s> {
    /// Points at `bytes`, which start as the old ones did. The walk takes the next token.
    pub(crate) fn point_at(&mut self, bytes: &'s [u8]) {
        (self.bytes, self.window) = (bytes, &[]);
    }

    /// Lets direct code, which is quicker than the walk, start the pending token again. To stay
    /// linear it does so only if the input has grown by a good part since it was `shown` long.
    pub(crate) fn rescan_if_grown(&mut self, shown: usize) {
        let (before, now) = (shown.saturating_sub(self.start), self.bytes.len() - self.start);
        // Only the walk notices unmarked UTF-16 in the first token, and a token past the limit.
        let is_ordinary = (self.base, self.start) != (0, 0) && now <= self.stream.max_token_len;
        if is_ordinary
            && self.paused.is_none()
            && self.doomed_at.is_none()
            && now > before + before / 8
        {
            self.window = self.bytes;
        }
    }

    /// Starts the text after a byte-order mark.
    pub(crate) fn start_at(&mut self, origin: usize) {
        (self.origin, self.start, self.end) = (origin, origin, origin);
    }

    /// How many leading bytes are no longer needed, not even to look behind the next token.
    pub(crate) fn spent(&self) -> usize {
        const LONGEST_CHARACTER: usize = 4;
        let needed = self.doomed_at.map_or(self.start, |at| at.min(self.start));
        match needed.checked_sub(LONGEST_CHARACTER) {
            Some(offset) if offset > self.origin => self.input().char_start(offset),
            _ => 0,
        }
    }

    /// Moves all offsets, as the first `count` bytes are about to go.
    pub(crate) fn shift(&mut self, count: usize) {
        (self.anchor, self.cache) = (self.locate(count), LocationCache::empty());
        (self.origin, self.base) = (0, self.base.wrapping_add(count));
        (self.start, self.end) = (self.start - count, self.end - count);
        self.doomed_at = self.doomed_at.map(|at| at - count);
        if let Some(walk) = &mut self.paused {
            (walk.start, walk.offset) = (walk.start - count, walk.offset - count);
            walk.longest.iter_mut().for_each(|longest| longest.end -= count);
        }
    }
}

impl Clone for Scanner<'_> {
    fn clone(&self) -> Self {
        let peeked = AtomicBool::new(self.peeked.load(Relaxed));
        Self { cache: self.cache.clone(), peeked, ..*self }
    }
}
