//! Where a lexer's source lies in its input.
//!
//! A callback gets the same type of lexer over a whole text as over a stream's buffer. All that
//! differs is behind one reference: whole texts share constant frames, and a stream or a list of tokens owns one.

use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicBool, AtomicU8, AtomicUsize};

use super::location::Location;

/// What lies after the bytes at hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// Nothing.
    Final,
    /// Input that has not arrived.
    Open,
    /// Input that could not be decoded.
    #[cfg(feature = "alloc")]
    Broken,
}

/// The surroundings of a source.
pub(crate) struct Frame {
    /// The offset of the source in the whole input.
    pub(crate) base: usize,
    /// Where the text starts in the source, after a skipped byte-order mark. Its location is
    /// `anchor`. In a stream that has moved on it is 0, and no token starts there.
    pub(crate) origin: usize,
    pub(crate) anchor: Location,
    pub(crate) ending: Ending,
    /// Only where more input may come, and a stream can run a callback again with it.
    pub(crate) watch: Option<Watch>,
    /// Only for `Tokens`: what callbacks have seen beyond their token.
    sight: Option<AtomicU8>,
}

/// A bit of sight: a callback may depend on any later text.
pub(crate) const AHEAD: u8 = 1;
/// A bit of sight: a callback may depend on any earlier text, or on its place.
pub(crate) const BEHIND: u8 = 2;

/// What a callback learnt of an unfinished input, through its lexer or any copy of it.
#[derive(Default)]
pub(crate) struct Watch {
    /// The furthest offset from which it was shown the rest, plus one. 0 if there is none.
    peeked: AtomicUsize,
    /// Whether its result depends on input that is not there.
    ran_short: AtomicBool,
}

/// By whether they are open, and by whether a byte-order mark is skipped.
static UNWATCHED: [[Frame; 2]; 2] = [
    [Frame::new(0, Ending::Final), Frame::new(3, Ending::Final)],
    [Frame::new(0, Ending::Open), Frame::new(3, Ending::Open)],
];

impl Frame {
    pub(crate) const fn new(origin: usize, ending: Ending) -> Self {
        Self { base: 0, origin, anchor: Location::START, ending, watch: None, sight: None }
    }

    /// The frame of a whole text, which takes note of what callbacks see.
    #[cfg(feature = "alloc")]
    pub(crate) fn noticing(origin: usize) -> Self {
        Self { sight: Some(AtomicU8::new(0)), ..Self::new(origin, Ending::Final) }
    }

    /// A callback may be seeing what these bits stand for.
    #[inline(always)]
    pub(crate) fn notice(&self, bits: u8) {
        if let Some(sight) = &self.sight {
            sight.store(sight.load(Relaxed) | bits, Relaxed);
        }
    }

    /// What was noticed since the last call.
    #[cfg(feature = "alloc")]
    pub(crate) fn take_sight(&self) -> u8 {
        let Some(sight) = &self.sight else { return 0 };
        let bits = sight.load(Relaxed);
        sight.store(0, Relaxed);
        bits
    }

    /// The frame of a source that starts its input.
    #[inline]
    pub(crate) fn shared(is_partial: bool, skips_bom: bool) -> &'static Self {
        &UNWATCHED[usize::from(is_partial)][usize::from(skips_bom)]
    }

    /// Whether it is a stream's own.
    pub(crate) fn is_streamed(&self) -> bool {
        self.sight.is_none()
            && !UNWATCHED.as_flattened().as_ptr_range().contains(&core::ptr::from_ref(self))
    }

    /// Sets the ending of a stream's buffer. Callbacks are watched until that is final.
    #[cfg(feature = "alloc")]
    pub(crate) fn watch_until(&mut self, ending: Ending) {
        self.ending = ending;
        self.watch = self.is_partial().then(Watch::default);
    }

    /// Whether the end of the source is not the end of the input.
    #[inline(always)]
    pub fn is_partial(&self) -> bool {
        !matches!(self.ending, Ending::Final)
    }

    /// The input from `offset` is being handed to a callback.
    #[inline(always)]
    pub(crate) fn peek(&self, offset: usize) {
        if let Some(watch) = &self.watch {
            watch.peeked.store(watch.peeked.load(Relaxed).max(offset + 1), Relaxed);
        }
    }

    /// More input is needed. `false` if no stream will bring it.
    #[inline(always)]
    pub(crate) fn run_short(&self) -> bool {
        let Some(watch) = &self.watch else { return false };
        watch.ran_short.store(true, Relaxed);
        true
    }

    /// After a callback failed: whether more input could change that, so that it will run again.
    #[inline]
    pub(crate) fn excuses_failure(&self) -> bool {
        self.watch.as_ref().is_some_and(Watch::saw_anything) && self.run_short()
    }
}

impl Watch {
    /// The furthest offset of a peek, and whether a callback ran short. Both are then forgotten.
    #[cfg(feature = "alloc")]
    pub fn take(&self) -> (Option<usize>, bool) {
        let seen = (self.peeked.load(Relaxed).checked_sub(1), self.ran_short.load(Relaxed));
        self.peeked.store(0, Relaxed);
        self.ran_short.store(false, Relaxed);
        seen
    }

    #[inline(always)]
    pub fn saw_anything(&self) -> bool {
        self.peeked.load(Relaxed) != 0 || self.ran_short.load(Relaxed)
    }
}
