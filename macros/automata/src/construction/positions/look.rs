//! Assertions: leaves that consume nothing and test the symbols on either side.

use regex_syntax::hir::Look;

use crate::base::ids::SetId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Assertion {
    Look(Look),
    /// The next symbol is not in this set.
    NotBefore(SetId),
    /// In a byte lexer: the next bytes are not the UTF-8 of a character in this set.
    NotBeforeChar(SetId),
}

/// All that `^`, `$` and `\b` need to know of the input on one side of a place.
///
/// The runtime shares the numbering.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The start or the end of the input.
    Edge,
    /// `\n`.
    LineFeed,
    /// `\r`.
    CarriageReturn,
    /// `[0-9A-Za-z_]`.
    AsciiWord,
    /// The rest of `\w`.
    UnicodeWord,
    /// In a byte lexer: not a whole UTF-8 character.
    Invalid,
    /// Anything else, and whatever the grammar's assertions do not tell apart.
    Other,
}

impl Side {
    /// How many there are.
    pub const COUNT: usize = 7;

    pub(crate) const ALL: [Self; Self::COUNT] = [
        Self::Edge,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::AsciiWord,
        Self::UnicodeWord,
        Self::Invalid,
        Self::Other,
    ];
}

/// Whether `look` holds between `behind` and `ahead`, as in the `regex` crate.
pub(crate) fn holds(look: Look, behind: Side, ahead: Side) -> bool {
    use Side::{AsciiWord, CarriageReturn, Edge, Invalid, LineFeed, UnicodeWord};
    let ascii = (behind == AsciiWord, ahead == AsciiWord);
    let unicode = (ascii.0 || behind == UnicodeWord, ascii.1 || ahead == UnicodeWord);
    let inside_crlf = behind == CarriageReturn && ahead == LineFeed;
    match look {
        Look::Start => behind == Edge,
        Look::End => ahead == Edge,
        Look::StartLF => matches!(behind, Edge | LineFeed),
        Look::EndLF => matches!(ahead, Edge | LineFeed),
        Look::StartCRLF => matches!(behind, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::EndCRLF => matches!(ahead, Edge | LineFeed | CarriageReturn) && !inside_crlf,
        Look::WordAscii => ascii.0 != ascii.1,
        Look::WordAsciiNegate => ascii.0 == ascii.1,
        Look::WordStartAscii => ascii == (false, true),
        Look::WordEndAscii => ascii == (true, false),
        Look::WordStartHalfAscii => !ascii.0,
        Look::WordEndHalfAscii => !ascii.1,
        Look::WordUnicode => unicode.0 != unicode.1,
        Look::WordUnicodeNegate => unicode.0 == unicode.1 && behind != Invalid && ahead != Invalid,
        Look::WordStartUnicode => unicode == (false, true),
        Look::WordEndUnicode => unicode == (true, false),
        Look::WordStartHalfUnicode => !unicode.0 && behind != Invalid,
        Look::WordEndHalfUnicode => !unicode.1 && ahead != Invalid,
    }
}
