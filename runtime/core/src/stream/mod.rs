//! Input that arrives in pieces.
//!
//! Bytes arrive in a `buffer` and are decoded there. `buffered_lexer` keeps an ordinary lexer over
//! that buffer, and `driver` runs it. Where that lexer cannot go on, the state `machine` decides what
//! to do. [`Feed`] is given its bytes, and `Stream` reads them.

mod buffer;
mod buffered_lexer;
mod decode;
mod driver;
mod error;
mod feed;
mod habits;
mod input_state;
mod lexeme;
mod machine;
mod modes;
#[cfg(feature = "std")]
mod reader;

pub use error::{StreamError, StreamErrorKind};
pub use feed::Feed;
pub use lexeme::Lexeme;
#[cfg(feature = "std")]
pub use reader::Stream;
