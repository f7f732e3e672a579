//! The constant in which generated code states a layout.

use crate::engine::NO_ACTION;
use crate::text::diagnostic::Note;

/// The part that a match or a token plays. The first three are what it adds to the open brackets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    /// It closes a pair of brackets.
    Closer = -1,
    /// Any other token, or an error.
    Plain,
    /// It opens a pair.
    Opener,
    /// It is skipped or is trivia, and so begins no line.
    Trivia,
    /// It may end a logical line.
    Newline,
}

/// All that a match or a token is to the layout.
#[derive(Clone, Copy)]
#[repr(align(8))]
pub struct Role {
    /// Its part.
    pub part: Part,
    /// For an opener, the index of its pair.
    pub pair: u8,
    /// Whether its variant is marked `statement`.
    pub is_statement: bool,
    /// Whether its rule has `opens_block`.
    pub opens_block: bool,
    /// Whether its rule has `closes_block`.
    pub closes_block: bool,
    /// Whether its rule has a callback, which may skip it or make another token of it.
    pub is_called: bool,
}

impl Role {
    /// That of most tokens, and of errors.
    pub const PLAIN: Self = Self {
        part: Part::Plain,
        pair: 0,
        is_statement: false,
        opens_block: false,
        closes_block: false,
        is_called: false,
    };
}

/// One entry of `brackets`.
pub struct Pair {
    /// Whether lines end directly inside it.
    pub has_lines: bool,
    /// What a diagnostic says if it is left open.
    pub note: Note,
}

/// What a grammar says of its lines and blocks.
pub struct LayoutRules {
    /// By action: what its match is taken for before any callback has run. Empty without `newline`.
    pub roles: &'static [Role],
    /// The pairs of brackets. It is empty if the grammar has no use for telling them apart.
    pub pairs: &'static [Pair],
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
    /// Its `is_statement`, `opens_block` and `is_called` are set if they are in some role.
    pub any: Role,
    /// Whether a token's variant can decide what is due before it.
    pub heeds_variants: bool,
    /// Whether all the blanks that a scan passes by itself are white space.
    pub has_white_blanks: bool,
    /// An even number above 0 that tells this grammar from others.
    pub id: u16,
}

impl LayoutRules {
    /// Those of a grammar without `newline`.
    pub(crate) const NONE: Self = Self {
        roles: &[],
        pairs: &[],
        newline: NO_ACTION,
        otherwise: NO_ACTION,
        indent: NO_ACTION,
        dedent: NO_ACTION,
        tab: 0,
        any: Role::PLAIN,
        heeds_variants: false,
        has_white_blanks: false,
        id: 0,
    };

    pub(crate) const fn has_lines(&self) -> bool {
        self.newline != NO_ACTION
    }

    pub(crate) const fn has_blocks(&self) -> bool {
        self.indent != NO_ACTION
    }

    /// Whether an item may be due before a token.
    pub(crate) const fn precedes_tokens(&self) -> bool {
        self.has_blocks() || self.any.is_statement
    }

    /// The role of an action. What no rule matches is an error, and so is plain.
    #[inline(always)]
    pub(crate) fn role(&self, action: u32) -> Role {
        self.roles.get(action as usize).copied().unwrap_or(Role::PLAIN)
    }
}
