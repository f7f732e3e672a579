//! The lexer that users hold, its loop, its modes, and what wraps it.

pub(crate) mod adapters;
pub(crate) mod ahead;
pub(crate) mod callback;
pub(crate) mod carry;
pub(crate) mod context;
pub(crate) mod cursor;
pub(crate) mod groups;
pub(crate) mod keeping;
mod methods;
pub(crate) mod modal;
pub(crate) mod modes;
mod morph;
pub(crate) mod outcome;
pub(crate) mod run;
pub(crate) mod sight;
pub(crate) mod streamable;
pub(crate) mod types;
