//! A lexer's place in its source: the current span, and the last line and column that it counted.
//!
//! Locations are counted only on demand, each from the one before. A copy of a lexer starts from
//! the same known location, so a parser that asks each of many copies for its location would count
//! the same lines again and again. Copying therefore first brings a stale location up to date.

use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use core::sync::atomic::{AtomicUsize, fence};

use super::Span;
use super::error::{Error, ErrorKind};
use super::frame::Frame;
use super::location::{Location, locate};
use super::source::Source;

/// A copy starts with a location at most this far behind it.
const MOST_LAG: usize = 512;

/// A span in the source, which in a stream is only a part of the input.
///
/// The order of the fields matters. Each token writes `start` and `end`, and a copy of the lexer
/// reads them right after. Next to plain words they would be loaded as part of a vector, which
/// stalls the processor. Between atomics they are loaded alone.
#[repr(C)]
pub struct Place<'s> {
    pub(crate) frame: &'s Frame,
    /// The kind of error that the current span is, if it is one. Each scan clears it.
    pub(crate) error_kind: Option<ErrorKind>,
    /// Past this offset, a copy first brings the known location up to date.
    count_due: AtomicUsize,
    /// The offset of the last location that was counted, plus one. 0 while there is none.
    known_key: AtomicUsize,
    pub(crate) start: usize,
    known_line: AtomicUsize,
    pub(crate) end: usize,
    known_column: AtomicUsize,
}

/// An offset whose location has been counted, if there is one.
pub(crate) type Known = Option<(usize, Location)>;

impl<'s> Place<'s> {
    /// An empty span at `offset`.
    #[inline]
    pub(crate) fn new(frame: &'s Frame, offset: usize, known: Known) -> Self {
        let (at, Location { line, column }) = known.unwrap_or((usize::MAX, Location::START));
        Self {
            frame,
            error_kind: None,
            count_due: MOST_LAG.into(),
            known_key: at.wrapping_add(1).into(),
            start: offset,
            known_line: line.into(),
            end: offset,
            known_column: column.into(),
        }
    }

    #[inline(always)]
    pub(crate) fn span(&self) -> Span {
        self.frame.base + self.start..self.frame.base + self.end
    }

    /// The current span of `source`, which is the lexer's.
    #[inline(always)]
    #[cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]
    pub(crate) fn slice<'a, S: Source + ?Sized>(&self, source: &'a S) -> &'a S {
        #[cfg(not(feature = "forbid_unsafe"))]
        if !cfg!(debug_assertions) {
            // SAFETY: a scan ends only after whole symbols of this source, `bump` checks its end, and
            // a stream keeps the place in step with its buffer. Debug builds, below, check all that.
            return unsafe { source.cut_unchecked(self.start..self.end) };
        }
        source.cut(self.start..self.end)
    }

    /// Goes to an empty span at `offset`.
    #[inline]
    pub(crate) fn move_to(&mut self, offset: usize) {
        (self.start, self.end) = (offset, offset);
        self.error_kind = None;
    }

    /// As [`Self::move_to`], for any distance. After a long jump, copies stop counting lines until
    /// as much text has been lexed as there is to count. Otherwise each pair of a jump and a copy
    /// could cost as much as the text is long.
    pub(crate) fn jump_to(&mut self, offset: usize) {
        if offset.abs_diff(self.end) > MOST_LAG {
            let lag = offset.abs_diff(*self.known_key.get_mut());
            *self.count_due.get_mut() = offset.saturating_add(lag);
        }
        self.move_to(offset);
    }

    #[inline]
    pub(crate) fn error(&self) -> Error {
        Error::new(self.error_kind.unwrap_or(ErrorKind::Rejected), self.span())
    }

    /// Whether the current error is a push or a pop that could not be made.
    #[inline(always)]
    pub(crate) fn has_failed_mode_change(&self) -> bool {
        matches!(self.error_kind, Some(ErrorKind::TooDeep | ErrorKind::Unbalanced))
    }

    /// Makes the current span an error of this kind.
    #[inline]
    pub(crate) fn fail(&mut self, kind: ErrorKind) -> Error {
        self.error_kind = Some(kind);
        Error::new(kind, self.span())
    }

    /// The location of `start`, from which the next one is counted.
    #[inline(never)]
    pub(crate) fn location<S: Source + ?Sized>(&self, source: &S) -> Location {
        let location = self.locate(source, self.start);
        // A `\r` at the very end may yet turn out to be half of a `\r\n`.
        if self.start < source.as_ref().len() || !self.frame.is_partial() {
            self.remember(location);
        }
        location
    }

    pub(crate) fn locate<S: Source + ?Sized>(&self, source: &S, offset: usize) -> Location {
        let Frame { anchor, base, .. } = *self.frame;
        locate((source.as_ref(), anchor), S::IS_TEXT && base == 0, offset, self.known())
    }

    /// A copy, made after the known location has been brought near the span.
    #[inline]
    pub(crate) fn duplicate<S: Source + ?Sized>(&self, source: &S) -> Self {
        if self.start > self.count_due.load(Relaxed) {
            self.location(source);
        }
        let count_due = self.count_due.load(Relaxed).into();
        let copy = Self::new(self.frame, self.start, self.known());
        Self { count_due, error_kind: self.error_kind, end: self.end, ..copy }
    }

    /// The last location that was counted. It is kept behind `&self` without losing `Sync`.
    ///
    /// Threads that share a lexer all store the same values, because its token cannot change while
    /// it is shared. So a reader only has to notice that a store was under way, which plain loads
    /// and stores can do on every target.
    #[inline]
    pub(crate) fn known(&self) -> Known {
        let key = self.known_key.load(Acquire);
        let (line, column) = (self.known_line.load(Relaxed), self.known_column.load(Relaxed));
        fence(Acquire);
        (key != 0 && self.known_key.load(Relaxed) == key)
            .then(|| (key - 1, Location { line, column }))
    }

    fn remember(&self, location: Location) {
        self.known_key.store(0, Relaxed);
        fence(Release);
        self.known_line.store(location.line, Relaxed);
        self.known_column.store(location.column, Relaxed);
        self.known_key.store(self.start + 1, Release);
        self.count_due.store(self.start + MOST_LAG, Relaxed);
    }
}
