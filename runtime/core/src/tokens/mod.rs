//! All the tokens of a text, kept up to date as it is edited.
//!
//! Items are [records](record) in a [gap buffer](crate::text::gapped), which [`fill`] writes.
//! [Restart points](restart) between them tell [`edit`] where it can start and stop lexing.

mod document;
mod edit;
mod error;
mod fill;
mod into_iter;
mod list;
mod record;
mod restart;
mod slab;
mod snapshots;
mod start;

pub use document::Document;
pub use edit::Change;
pub use error::{TokensError, TokensErrorKind};
pub use into_iter::TokensIntoIter;
pub use list::{Storable, Tokens, TokensIter};
