//! Sources, places in them, and errors. This layer knows no automaton.

pub(crate) mod error;
pub(crate) mod frame;
#[cfg(feature = "alloc")]
pub(crate) mod line_index;
pub(crate) mod location;
pub(crate) mod meter;
pub(crate) mod place;
pub(crate) mod source;

/// A range of byte offsets in the input.
///
/// ```
/// let span: maxmunch::Span = 4..6;
/// assert_eq!(&"let é"[span], "é");
/// ```
pub type Span = core::ops::Range<usize>;
