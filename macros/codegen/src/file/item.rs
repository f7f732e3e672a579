//! What `explain --on` finds at one place of an input.

use std::fmt::{self, Display};
use std::ops::Range;

use maxmunch_core::Location;

use crate::model::Rule;

/// A token, a skip or an error. It displays as its lines of `explain --on`.
pub struct Item {
    /// Which of these it is.
    pub kind: ItemKind,
    /// Its bytes in the input. No item ends before an earlier one.
    pub span: Range<usize>,
    /// Where it starts.
    pub location: Location,
    /// The name of its variant or rule, or `error`.
    pub name: String,
    /// The start of its text, in quotes.
    pub text: String,
    /// Why it is there.
    pub about: String,
    /// What made it, unless nothing in the enum did.
    pub origin: Option<Origin>,
    /// Whether it is a token with fields, which were not filled.
    pub has_fields: bool,
    /// Each other rule that matches, and why it lost.
    pub beaten: Vec<String>,
    /// The states of the minimal DFA that its match went through.
    pub states: Vec<usize>,
}

/// What an [`Item`] is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum ItemKind {
    /// A token of the variant with this index.
    Token(usize),
    /// Skipped text.
    Skip,
    /// The text so far after a match of `more`. A later item holds it too.
    Piece,
    /// An error.
    Error,
}

/// The rule that made an [`Item`], or its variant if it has no rule.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Origin {
    /// The bytes of the pattern or the name, counted as in [`Mistake::span`](super::Mistake::span).
    pub span: Range<usize>,
    /// Whether there is a callback, which was not run.
    pub has_callback: bool,
    /// Whether there is a guard, which was not run.
    pub has_guard: bool,
}

impl Origin {
    pub(super) fn of_rule(rule: &Rule) -> Self {
        let (has_callback, has_guard) = (rule.callback.is_some(), rule.when.is_some());
        Self { span: rule.pattern.span.byte_range(), has_callback, has_guard }
    }

    pub(super) fn of_variant(name: &syn::Ident) -> Self {
        Self { span: name.span().byte_range(), has_callback: false, has_guard: false }
    }
}

impl Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, text, about, .. } = self;
        let (place, span) = (self.location.to_string(), format!("{:?}", self.span));
        writeln!(f, "{place:7} {span:9} {name:14} {text:14} {about}")?;
        self.beaten.iter().try_for_each(|loser| writeln!(f, "        beats {loser}"))
    }
}
