//! Shows a character of the input in a message, so that a reader can see it.

use core::fmt::{self, Display, Formatter};

/// Shows a character that could not be seen between backticks, by its name or its code.
pub(super) struct Spelled(pub char);

/// Whether `character` leaves a mark of its own on a screen.
#[inline]
pub(super) fn is_visible(character: char) -> bool {
    // Unicode counts these fillers as letters or symbols, but they are blank.
    let is_blank =
        matches!(character, '\u{115F}' | '\u{1160}' | '\u{2800}' | '\u{3164}' | '\u{FFA0}');
    // `escape_debug` knows the control, format, combining and unassigned characters.
    let is_printable = character.is_ascii_graphic() || character.escape_debug().len() == 1;
    is_printable && !is_blank && !character.is_whitespace()
}

impl Display for Spelled {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0 {
            '\n' => f.write_str("line break"),
            '\r' => f.write_str("carriage return"),
            '\t' => f.write_str("tab"),
            ' ' => f.write_str("space"),
            '`' => f.write_str("backtick"),
            character => write!(f, "U+{:04X}", u32::from(character)),
        }
    }
}
