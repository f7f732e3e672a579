//! What the filler asks of a kernel, and what it is told.

use crate::engine::masks::Masks;
use crate::text::Span;

/// To add the records of the tokens from `offset`, up to one that needs the lexer.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub masks: &'a Masks,
    /// The text, as far as it may be lexed now.
    pub bytes: &'a [u8],
    pub offset: usize,
    /// About so many records are enough.
    pub due: usize,
    /// Actions from this one need more than a record.
    pub first_stop: u32,
    /// The bits of the mode, as `Masks::modes` has them.
    pub stopping: u8,
    /// The class of each action's token, if any rule asks for the previous one.
    pub classes: &'a [u16],
    /// The class of the token before `offset`.
    pub previous: u16,
}

/// How the lexer is to go on.
pub(super) enum Next {
    Scan(usize),
    /// With this action, for a match that is certain.
    Act(u32, Span),
}
