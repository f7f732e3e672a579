//! The lexer that users hold, its loop, its modes, and what wraps it.

pub(crate) mod adapters;
pub(crate) mod ahead;
pub(crate) mod bookmark;
pub(crate) mod callback;
pub(crate) mod capabilities;
pub(crate) mod closing;
pub(crate) mod context;
pub(crate) mod cursor;
pub(crate) mod failure;
pub(crate) mod grammar;
pub(crate) mod groups;
pub(crate) mod insertion;
pub(crate) mod layout;
mod methods;
pub(crate) mod modal;
pub(crate) mod modes;
mod morph;
pub(crate) mod openers;
pub(crate) mod outcome;
pub(crate) mod prefix;
pub(crate) mod reads;
pub(crate) mod refusal;
pub(crate) mod run;
pub(crate) mod stored;
pub(crate) mod streamable;
pub(crate) mod types;
