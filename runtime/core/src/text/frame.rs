//! Where a lexer's source lies in its input.
//!
//! A callback gets the same type of lexer over a whole text as over a stream's buffer. Whole texts
//! share constant frames, and a stream owns one.

use super::location::Location;

/// What lies after a lexer's source.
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
    pub base: usize,
    /// Where the text starts in the source, which is after a skipped byte-order mark. Once a stream
    /// has dropped bytes this is 0, and the stream keeps a character there at which no token starts.
    pub origin: usize,
    /// The line and column of `origin`.
    pub anchor: Location,
    pub ending: Ending,
    /// Whether the source is the buffer of a stream.
    pub is_stream: bool,
}

impl Frame {
    pub const fn new(origin: usize, ending: Ending) -> Self {
        Self { base: 0, origin, anchor: Location::START, ending, is_stream: false }
    }

    /// The frame of a source that starts its input.
    #[inline]
    pub fn shared(is_partial: bool, skips_bom: bool) -> &'static Self {
        static FRAMES: [[Frame; 2]; 2] = [
            [Frame::new(0, Ending::Final), Frame::new(3, Ending::Final)],
            [Frame::new(0, Ending::Open), Frame::new(3, Ending::Open)],
        ];
        &FRAMES[usize::from(is_partial)][usize::from(skips_bom)]
    }

    /// Whether the end of the source is not the end of the input.
    #[inline(always)]
    pub fn is_partial(&self) -> bool {
        !matches!(self.ending, Ending::Final)
    }
}
