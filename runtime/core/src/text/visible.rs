//! Shows a character of the input in a message, so that a reader can see it.

use core::fmt::{self, Display, Formatter};

/// Shows a character that could not be seen between backticks, by its name or its code.
struct Spelled(char);

/// Whether `character` leaves a mark of its own on a screen.
#[inline]
fn is_visible(character: char) -> bool {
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

/// Shows a text between backticks, with whatever cannot be seen there by name or code.
pub(super) struct Quoted<'a>(pub &'a [u8]);

impl Display for Quoted<'_> {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut space = "";
        for chunk in self.0.utf8_chunks() {
            let mut rest = chunk.valid();
            while let Some(first) = rest.chars().next() {
                let plain = rest.find(|it| !is_visible(it) || it == '`').unwrap_or(rest.len());
                match plain {
                    0 => write!(f, "{space}{}", Spelled(first))?,
                    _ => write!(f, "{space}`{}`", &rest[..plain])?,
                }
                // Many characters look like others, as the Greek question mark does like `;`.
                if plain == first.len_utf8() && !first.is_ascii() {
                    write!(f, " ({})", Spelled(first))?;
                }
                (rest, space) = (&rest[plain.max(first.len_utf8())..], " ");
            }
            for byte in chunk.invalid() {
                write!(f, "{}byte 0x{byte:02X}", core::mem::replace(&mut space, " "))?;
            }
        }
        Ok(())
    }
}
