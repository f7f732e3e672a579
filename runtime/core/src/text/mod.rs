//! Sources, places in them, and errors. This layer knows no automaton.

pub(crate) mod detail;
pub(crate) mod diagnostic;
pub(crate) mod error;
pub(crate) mod frame;
#[cfg(feature = "alloc")]
pub(crate) mod gapped;
#[cfg(feature = "alloc")]
pub(crate) mod line_index;
#[cfg(feature = "alloc")]
pub(crate) mod lines;
pub(crate) mod location;
pub(crate) mod meter;
mod packed;
#[cfg(feature = "alloc")]
pub(crate) mod padded;
pub(crate) mod place;
pub(crate) mod source;
pub(crate) mod value_error;
mod visible;

use core::panic::{RefUnwindSafe, UnwindSafe};

/// A range of byte offsets in the input.
///
/// ```
/// let span: maxmunch::Span = 4..6;
/// assert_eq!(&"let é"[span], "é");
/// ```
pub type Span = core::ops::Range<usize>;

/// Data that has every auto trait. As a bound on a lexer's hidden fields, it lets generic code send
/// or share a lexer without naming those fields.
pub trait AutoTraits: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}

impl<V: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> AutoTraits for V {}
