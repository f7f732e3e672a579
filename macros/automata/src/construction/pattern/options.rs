//! How a pattern is to be read.

use crate::base::symbols::Encoding;

/// How a pattern is to be read.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// What the lexer reads.
    pub encoding: Encoding,
    /// Which letters match in either case.
    pub case: Case,
    /// Whether lazy quantifiers are read as greedy ones.
    pub is_greedy: bool,
}

impl Options {
    /// Case matters, and a quantifier may be lazy.
    pub fn new(encoding: Encoding) -> Self {
        Self { encoding, case: Case::Matters, is_greedy: false }
    }
}

/// Which letters match in either case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Case {
    /// None.
    #[default]
    Matters,
    /// Those of ASCII.
    IgnoredInAscii,
    /// All, by Unicode's simple case folding. Where Unicode is off, those of ASCII.
    Ignored,
}
