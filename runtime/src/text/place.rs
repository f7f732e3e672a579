//! A lexer's place in its source, without its types.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicBool, AtomicUsize, fence};

use super::Span;
use super::error::{Error, ErrorKind};
use super::frame::Frame;
use super::location::Location;
use super::source::{Source, bom_length};

/// A copy starts with a location at most this far behind it.
const MOST_LAG: usize = 512;

/// Whether any lexer of this program was ever asked for a location. Until then, copies count no lines.
static ARE_LOCATIONS_USED: AtomicBool = AtomicBool::new(false);

/// No start has this code.
const NO_FAULT: u64 = u64::MAX;
/// Nor this: the token for the end has been given. It is kept here so that it outlasts `morph`.
const ENDED: u64 = u64::MAX - 1;

/// Offsets are into the source, which in a stream is a part of the input.
///
/// `start` and `end` lie between atomics. Beside a plain word, a copy would load them as part of a
/// vector just after they were stored alone, which stalls the processor.
#[repr(C)]
pub struct Place<'s> {
    pub(crate) frame: &'s Frame,
    /// The start of the latest error, with its kind in the low three bits.
    fault: u64,
    /// The offset of the last location that was asked for, plus one. 0 while there is none.
    known_key: AtomicUsize,
    pub(crate) start: usize,
    known_line: AtomicUsize,
    pub(crate) end: usize,
    known_column: AtomicUsize,
}

impl<'s> Place<'s> {
    /// An empty span at `offset`, with nothing known.
    #[inline]
    pub(crate) fn new(frame: &'s Frame, offset: usize) -> Self {
        let [known_key, known_line, known_column] = [0.into(), 0.into(), 0.into()];
        Self {
            frame,
            fault: NO_FAULT,
            start: offset,
            end: offset,
            known_key,
            known_line,
            known_column,
        }
    }

    #[inline(always)]
    pub(crate) fn span(&self) -> Span {
        self.frame.base.wrapping_add(self.start)..self.frame.base.wrapping_add(self.end)
    }

    /// The current span of `source`, which is the lexer's.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub(crate) fn slice<'a, S: Source + ?Sized>(&self, source: &'a S) -> &'a S {
        if cfg!(debug_assertions) {
            return source.cut(self.start..self.end);
        }
        // SAFETY: a scan ends only after whole symbols of this source, `bump` checks its end, and a
        // stream keeps the place in step with its buffer. Debug builds, above, check all that.
        unsafe { source.cut_unchecked(self.start..self.end) }
    }

    /// Goes to an empty span at `offset`.
    #[inline]
    pub(crate) fn move_to(&mut self, offset: usize) {
        (self.start, self.end) = (offset, offset);
        self.fault = NO_FAULT;
    }

    #[inline]
    pub(crate) fn error(&self) -> Error {
        let is_current = self.fault >> 3 == self.start as u64;
        let kind =
            if is_current { ErrorKind::from_code(self.fault & 7) } else { ErrorKind::Rejected };
        Error::new(kind, self.span())
    }

    /// Makes the current span an error of this kind.
    #[inline]
    pub(crate) fn fail(&mut self, kind: ErrorKind) -> Error {
        self.fault = (self.start as u64) << 3 | kind as u64;
        Error::new(kind, self.span())
    }

    /// At the end of the input: whether this is the first time asked.
    #[inline]
    pub(crate) fn take_end(&mut self) -> bool {
        core::mem::replace(&mut self.fault, ENDED) != ENDED
    }

    /// The location of `start`, from which the next one is counted.
    pub(crate) fn location<S: Source + ?Sized>(&self, source: &S) -> Location {
        if !ARE_LOCATIONS_USED.load(Relaxed) {
            ARE_LOCATIONS_USED.store(true, Relaxed);
        }
        let location = self.locate(source, self.start);
        // A `\r` at the very end may yet turn out to be half of a `\r\n`.
        if self.start < source.as_ref().len() || !self.frame.is_partial() {
            self.remember(location);
        }
        location
    }

    pub(crate) fn locate<S: Source + ?Sized>(&self, source: &S, offset: usize) -> Location {
        let (bytes, frame) = (source.as_ref(), self.frame);
        // Even as a token, the mark takes no column.
        let origin = if S::IS_TEXT && frame.base == 0 { bom_length(bytes) } else { 0 };
        let (key, location) = self.known();
        let known = key.checked_sub(1).map(|at| (at.max(origin), location));
        frame.anchor.locate(bytes, origin..offset.max(origin), known)
    }

    /// A copy. Were the known location left behind, each copy would count the same lines again.
    #[inline]
    pub(crate) fn duplicate<S: Source + ?Sized>(&self, source: &S) -> Self {
        let (key, Location { line, column }) = match ARE_LOCATIONS_USED.load(Relaxed) {
            true => self.recently_known(source),
            false => (0, Location::START),
        };
        Self {
            known_key: key.into(),
            known_line: line.into(),
            known_column: column.into(),
            ..*self
        }
    }

    #[inline(never)]
    fn recently_known<S: Source + ?Sized>(&self, source: &S) -> (usize, Location) {
        if (self.start + 1).wrapping_sub(self.known_key.load(Relaxed)) > MOST_LAG {
            self.location(source);
        }
        self.known()
    }

    /// The key and the location, which are kept behind `&self` without losing `Sync`.
    ///
    /// Threads that share a lexer all store the same values, because its token cannot change while
    /// it is shared. So a reader only has to notice that a store was under way, which plain loads
    /// and stores can do on every target.
    #[inline]
    fn known(&self) -> (usize, Location) {
        let key = self.known_key.load(Acquire);
        let (line, column) = (self.known_line.load(Relaxed), self.known_column.load(Relaxed));
        fence(Acquire);
        (if self.known_key.load(Relaxed) == key { key } else { 0 }, Location { line, column })
    }

    fn remember(&self, location: Location) {
        self.known_key.store(0, Relaxed);
        fence(Release);
        self.known_line.store(location.line, Relaxed);
        self.known_column.store(location.column, Relaxed);
        self.known_key.store(self.start + 1, Release);
    }
}
