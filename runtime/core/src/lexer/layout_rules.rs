//! The constant in which generated code states a layout.

use crate::engine::NO_ACTION;
use crate::engine::layout::Role;

/// What a grammar says of its lines and blocks.
pub struct LayoutRules {
    /// By action: what its match is taken for before any callback has run. Empty without `newline`.
    pub roles: &'static [Role],
    /// The action of the variant marked `newline`. Each of these actions may be `NO_ACTION`.
    pub newline: u32,
    /// That of the variant of `newline(otherwise = ..)`.
    pub otherwise: u32,
    /// That of the variant marked `indent`.
    pub indent: u32,
    /// That of the variant marked `dedent`.
    pub dedent: u32,
    /// The size of a tab, or 0.
    pub tab: u32,
}

impl LayoutRules {
    /// Those of a grammar without `newline`.
    pub(crate) const NONE: Self = Self {
        roles: &[],
        newline: NO_ACTION,
        otherwise: NO_ACTION,
        indent: NO_ACTION,
        dedent: NO_ACTION,
        tab: 0,
    };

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
