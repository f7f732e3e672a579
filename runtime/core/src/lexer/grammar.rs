//! The constants that describe a grammar to the runtime.

use super::modes::ModeChange;
use crate::engine::diagnosis::Diagnosis;

/// What the runtime must know of a grammar, apart from its types and its code.
///
/// An *action* is what follows a match, as a number. The macro numbers the actions in this order, so
/// that a comparison or two tells their kinds apart:
///
/// | actions | what they do |
/// |---|---|
/// | below `skip` | yield a variant without fields |
/// | `skip` | nothing |
/// | up to `last_slice` | yield a variant that holds the matched text |
/// | one for each of `changes` | one of those, with a change of mode |
/// | up to `last_mode_change` | a piece of `more` |
/// | up to `last_action` | anything else, such as a callback |
///
/// Hot code reads the fields inside `const { .. }`. Even an unoptimized build then leaves out the
/// code for what a grammar does not use.
pub struct Grammar {
    /// The action of a plain `skip` rule.
    pub skip: u32,
    /// The last action that yields the matched text, or `skip` if none does.
    pub last_slice: u32,
    /// For each action after that which changes the mode: the change, and the action that it is otherwise.
    pub changes: &'static [(ModeChange, u32)],
    /// The last action that calls none of the user's code.
    pub last_mode_change: u32,
    /// The last action of all.
    pub last_action: u32,
    /// The action of the token for the end, or `NO_ACTION`.
    pub end: u32,
    /// The action of each mode's fallback, or `NO_ACTION`. It is empty if no mode has one.
    pub fallbacks: &'static [u32],
    /// For each action up to `last_slice` and each fallback: the class that its token has for
    /// `after(..)`. It is empty if no rule asks for the previous token.
    pub previous_classes: &'static [u16],
    /// What explains errors, if the grammar has `diagnostics` or a variant has `invalid`.
    pub diagnosis: Option<&'static Diagnosis>,
    /// Whether errors are made of diagnostics.
    pub has_diagnostics: bool,
    /// Whether any rule has `closed_by`.
    pub has_closers: bool,
    /// Whether any variant is `trivia`.
    pub has_trivia: bool,
    /// Whether any rule has the action `skip`.
    pub has_skips: bool,
    /// Whether any rule inserts a token.
    pub has_insertions: bool,
    /// Whether any of the user's code is given the lexer itself.
    pub lends_lexer: bool,
    /// Whether the user's code makes the errors.
    pub has_error_callback: bool,
    /// Whether a byte-order mark at offset 0 is passed.
    pub skips_bom: bool,
    /// Whether `Debug` shows the source, as logos does, in place of the token.
    pub shows_source: bool,
    /// Whether the tokens, the extras and the errors all lack the lifetime of the input.
    pub borrows_nothing: bool,
}

impl Grammar {
    /// Whether any variant holds just the matched text.
    pub(crate) const fn has_slices(&self) -> bool {
        self.last_slice > self.skip
    }

    /// The first action that needs more than making a token. Without slices this is `skip` itself,
    /// so that one comparison singles out the tokens.
    pub(crate) const fn first_complex(&self) -> u32 {
        self.last_slice + self.has_slices() as u32
    }

    /// The entry of `changes` for this action, if it has one.
    #[inline(always)]
    pub(crate) fn change(&self, action: u32) -> Option<(ModeChange, u32)> {
        self.changes.get(action.wrapping_sub(self.last_slice + 1) as usize).copied()
    }

    /// Whether any action may hand the lexer to the user's code, or move the end of its match.
    pub(crate) const fn has_callbacks(&self) -> bool {
        self.last_action > self.last_mode_change || self.has_error_callback
    }

    /// Whether any rule has `after(..)` or `not_after(..)`.
    pub(crate) const fn asks_previous(&self) -> bool {
        !self.previous_classes.is_empty()
    }
}
