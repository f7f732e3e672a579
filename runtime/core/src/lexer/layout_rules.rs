//! The constant in which generated code states a layout.

use crate::engine::NO_ACTION;
use crate::engine::layout::Role;

/// What a grammar says of its lines and blocks.
pub struct LayoutRules {
    /// By action: what its match is taken for before any callback has run. Empty without `newline`.
    roles: &'static [Role],
    /// The actions of these variants. All but the first may be `NO_ACTION`.
    pub(super) newline: u32,
    pub(super) otherwise: u32,
    pub(super) indent: u32,
    pub(super) dedent: u32,
    /// The size of a tab, or 0.
    pub(super) tab: u32,
}

impl LayoutRules {
    /// Those of a grammar without `newline`.
    pub const NONE: Self = Self::new(&[], [NO_ACTION; 4], 0);

    /// The rules with these fields.
    pub const fn new(
        roles: &'static [Role],
        [newline, otherwise, indent, dedent]: [u32; 4],
        tab: u32,
    ) -> Self {
        Self { roles, newline, otherwise, indent, dedent, tab }
    }

    pub(crate) const fn has_lines(&self) -> bool {
        self.newline != NO_ACTION
    }

    pub(crate) const fn has_blocks(&self) -> bool {
        self.indent != NO_ACTION
    }

    /// The role of an action. What no rule matches is an error, and so is plain.
    #[inline(always)]
    pub(super) fn role(&self, action: u32) -> Role {
        self.roles.get(action as usize).copied().unwrap_or(Role::Plain)
    }
}
