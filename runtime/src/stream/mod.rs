//! Input that arrives in pieces.
//!
//! The `intake` decodes bytes in a `buffer`, over which `window` holds an ordinary lexer. The
//! `machine` decides what to do where that lexer cannot, and `driver` is the loop around both.
//! [`Feed`] is given its bytes, and `Stream` reads them.

mod buffer;
mod decode;
mod driver;
mod error;
mod feed;
mod intake;
mod lexeme;
mod lookahead;
mod machine;
mod modes;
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
