//! Input that arrives in pieces.
//!
//! Bytes pass through `decode` into a `buffer`, over which `window` holds an ordinary lexer.
//! [`Feed`] decides what to do when that lexer yields nothing, and `Stream` adds the reading.

mod buffer;
mod decode;
mod error;
mod feed;
mod lexeme;
#[cfg(feature = "std")]
mod reader;
mod unmarked;
mod utf8;
mod window;

pub use error::{StreamError, StreamErrorKind};
pub use feed::Feed;
pub use lexeme::Lexeme;
#[cfg(feature = "std")]
pub use reader::Stream;
