//! A lexer's place in its source, without its types.

use super::Span;
use super::error::{Error, ErrorKind};
use super::frame::Frame;
use super::location::{Location, LocationCache};
use super::source::{Source, bom_length};

/// A copy starts with a location at most this far behind it.
const MOST_LAG: usize = 2048;

/// No start has this code.
const NO_FAULT: u64 = u64::MAX;

/// Offsets are into the source, which in a stream is a part of the input.
///
/// `start` and `end` lie apart. Side by side they would be loaded as one vector just after being
/// stored as two words, which stalls the processor.
#[repr(C)]
pub(crate) struct Place<'s> {
    pub start: usize,
    pub frame: &'s Frame,
    pub end: usize,
    /// The start of the latest error, with its kind in the low three bits.
    fault: u64,
    cache: LocationCache,
}

impl<'s> Place<'s> {
    /// An empty span at `offset`, with nothing known.
    #[inline]
    pub fn new(frame: &'s Frame, offset: usize) -> Self {
        Self { start: offset, frame, end: offset, fault: NO_FAULT, cache: LocationCache::new(None) }
    }

    #[inline(always)]
    pub fn span(&self) -> Span {
        self.frame.base.wrapping_add(self.start)..self.frame.base.wrapping_add(self.end)
    }

    /// Goes to an empty span at `offset`.
    #[inline]
    pub fn move_to(&mut self, offset: usize) {
        (self.start, self.end) = (offset, offset);
        self.fault = NO_FAULT;
    }

    #[inline]
    pub fn error(&self) -> Error {
        let is_current = self.fault >> 3 == self.start as u64;
        let kind =
            if is_current { ErrorKind::from_code(self.fault & 7) } else { ErrorKind::Rejected };
        Error::new(kind, self.span())
    }

    /// Makes the current span an error of this kind.
    #[inline]
    pub fn fail(&mut self, kind: ErrorKind) -> Error {
        self.fault = (self.start as u64) << 3 | kind as u64;
        Error::new(kind, self.span())
    }

    /// The location of `start`, from which the next one is counted.
    pub fn location<S: Source + ?Sized>(&self, source: &S) -> Location {
        let location = self.locate(source, self.start);
        // A `\r` at the very end may yet turn out to be half of a `\r\n`.
        if self.start < source.as_ref().len() || !self.frame.is_partial() {
            self.cache.set(self.start, location);
        }
        location
    }

    pub fn locate<S: Source + ?Sized>(&self, source: &S, offset: usize) -> Location {
        let (bytes, frame) = (source.as_ref(), self.frame);
        // Even as a token, the mark takes no column.
        let origin = if S::IS_TEXT && frame.base == 0 { bom_length(bytes) } else { 0 };
        let known = self.cache.get().map(|(at, location)| (at.max(origin), location));
        frame.anchor.locate(bytes, origin..offset.max(origin), known)
    }

    /// A copy. Were the cache left behind, each copy would count the same lines again.
    #[inline]
    pub fn duplicate<S: Source + ?Sized>(&self, source: &S) -> Self {
        let mut known = self.cache.get();
        if self.start.wrapping_sub(known.map_or(0, |known| known.0)) > MOST_LAG {
            self.catch_up(source);
            known = self.cache.get();
        }
        Self { cache: LocationCache::new(known), ..*self }
    }

    #[cold]
    #[inline(never)]
    fn catch_up<S: Source + ?Sized>(&self, source: &S) {
        self.location(source);
    }
}
