//! Finds and decodes one escape, for any table.

use super::ValueError;
use super::escapes::{Code, Escapes, LineBreak, Number, Rule, Unknown};
use super::integer::digit;
use super::strings::Piece;
use crate::engine::run::find_either;

/// What an escape stands for, and its end. An error covers the escape, unless it says otherwise.
type Decoded = (Result<Piece<'static>, ValueError>, usize);

#[inline]
fn mistake(message: &'static str, start: usize, end: usize) -> Decoded {
    (Err(ValueError::new(message).at(start..end)), end)
}

/// The end of the white space at `offset`.
#[inline]
fn past(blanks: &[u8], text: &[u8], offset: usize) -> usize {
    offset + text[offset..].iter().take_while(|byte| blanks.contains(byte)).count()
}

impl Escapes {
    /// The start of the first escape from `offset`, or else the end of `text`.
    #[inline(always)]
    pub(super) fn find(&self, text: &[u8], offset: usize) -> usize {
        match (self.has_backslash.then_some(b'\\'), self.doubled) {
            (Some(first), Some(second)) => find_either(text, offset, first, second),
            (Some(only), None) | (None, Some(only)) => find_either(text, offset, only, only),
            (None, None) => text.len(),
        }
    }

    /// Decodes the escape at `start`, in a literal of bytes or of text.
    #[inline(always)]
    pub(super) fn decode(&self, text: &[u8], start: usize, is_bytes: bool) -> Decoded {
        match (text[start], self.rule_after(text, start)) {
            (b'\\', Rule::Letter(meaning)) => (Ok(Piece::Char(meaning.into())), start + 2),
            (_, rule) => self.decode_rare(text, start, rule, is_bytes),
        }
    }

    #[inline(always)]
    fn rule_after(&self, text: &[u8], start: usize) -> Rule {
        let rule = text.get(start + 1).and_then(|&letter| self.rules.get(usize::from(letter)));
        rule.copied().unwrap_or(Rule::Unknown)
    }

    #[inline]
    fn decode_rare(&self, text: &[u8], start: usize, rule: Rule, is_bytes: bool) -> Decoded {
        let end = start + 2;
        match rule {
            _ if self.doubled == Some(text[start]) => match text.get(start + 1)
                == Some(&text[start])
            {
                true => (Ok(Piece::Char(text[start].into())), end),
                false => {
                    (Err(ValueError::showing("{} must be doubled", text, start, start)), start + 1)
                }
            },
            Rule::Number(number) if !is_bytes || number.code != Code::CharacterInText => {
                self.decode_number(text, start, number, is_bytes)
            }
            Rule::Zero if text.get(end).is_some_and(u8::is_ascii_digit) => {
                mistake("no digit may follow `\\0`", start, end + 1)
            }
            Rule::Zero => (Ok(Piece::Char('\0')), end),
            Rule::SkipsBlanks => (Ok(Piece::Nothing), past(b" \t\n\r\x0B\x0C", text, end)),
            Rule::Refused { message, is_for_text } if !(is_bytes && is_for_text) => {
                mistake(message, start, end)
            }
            _ if end > text.len() => {
                mistake("a backslash needs a character after it", start, start + 1)
            }
            _ => self.decode_line_break(text, start).unwrap_or_else(|| {
                let error = ValueError::showing("unknown escape \\{}", text, start, start + 1);
                match (self.unknown, text[start + 1]) {
                    (Unknown::Error, _) => (Err(error), error.range().end),
                    (Unknown::Kept, _) => (Ok(Piece::Char('\\')), start + 1),
                    (Unknown::Character, letter @ ..0x80) => (Ok(Piece::Char(letter.into())), end),
                    // What follows starts no escape, and so is taken as plain text.
                    (Unknown::Character, _) => (Ok(Piece::Nothing), start + 1),
                }
            }),
        }
    }

    #[inline]
    fn decode_line_break(&self, text: &[u8], start: usize) -> Option<Decoded> {
        let line_break = self.line_break?;
        let blanks: &[u8] = if line_break == LineBreak::DroppedWithBlanks { b" \t" } else { b"" };
        let offset = past(blanks, text, start + 1);
        let end = offset
            + match text[offset..] {
                [b'\r', b'\n', ..] => 2,
                [b'\r' | b'\n', ..] => 1,
                [0xE2, 0x80, 0xA8 | 0xA9, ..] if self.has_wide_breaks => 3,
                _ => return None,
            };
        Some(match line_break {
            LineBreak::Kept => (Ok(Piece::Char('\n')), end),
            LineBreak::Dropped => (Ok(Piece::Nothing), end),
            _ => (Ok(Piece::Nothing), past(b" \t\n\r", text, end)),
        })
    }

    #[inline]
    fn decode_number(&self, text: &[u8], start: usize, number: Number, is_bytes: bool) -> Decoded {
        let (mut code, mut end) = match number.read(text, start) {
            Ok(found) => found,
            Err((message, end)) => return mistake(message, start, end),
        };
        let is_byte = match number.code {
            Code::Character | Code::CharacterInText => false,
            Code::Byte => true,
            Code::ByteOrAscii if !is_bytes && code > 0x7F => {
                return mistake(
                    "this escape is for ASCII alone, whose last code is 0x7F",
                    start,
                    end,
                );
            }
            Code::ByteOrCharacter | Code::ByteOrAscii => is_bytes,
        };
        if is_byte && code > 0x7F {
            return match u8::try_from(code) {
                Ok(byte) => (Ok(Piece::Byte(byte)), end),
                Err(_) => mistake("no byte has this code", start, end),
            };
        }
        if let (0xD800..0xDC00, true, Some(b'\\')) = (code, self.has_pairs, text.get(end)) {
            if let Rule::Number(next) = self.rule_after(text, end) {
                if let Ok((low @ 0xDC00..0xE000, after)) = next.read(text, end) {
                    (code, end) = (0x10000 + ((code - 0xD800) << 10) + (low - 0xDC00), after);
                }
            }
        }
        match char::from_u32(code) {
            Some(character) => (Ok(Piece::Char(character)), end),
            None if self.has_pairs && code < 0xE000 => {
                mistake("this is half a surrogate pair", start, end)
            }
            None => mistake("no character has this code", start, end),
        }
    }
}

impl Number {
    /// The code in the escape at `start`, and the escape's end. An error has the end of what was right.
    #[inline]
    fn read(self, text: &[u8], start: usize) -> Result<(u32, usize), (&'static str, usize)> {
        // An octal or decimal escape has no letter of its own.
        let (radix, mut end) = (u32::from(self.radix), start + 1 + usize::from(self.radix == 16));
        let has_braces = self.in_braces > 0 && text.get(end) == Some(&b'{');
        let [fewest, most] = if has_braces { [1, self.in_braces] } else { self.digits };
        if most == 0 {
            return Err(("expected `{` in this escape", end));
        }
        end += usize::from(has_braces);
        let (mut code, mut count) = (0_u32, 0_u8);
        while let Some(&byte) =
            text.get(end).filter(|_| has_braces || count < most || most == u8::MAX)
        {
            match digit(byte, radix) {
                digit if digit < radix => {
                    (code, count) =
                        (code.saturating_mul(radix).saturating_add(digit), count.saturating_add(1));
                }
                _ if byte == b'_' && self.has_separators && count > 0 => {}
                _ => break,
            }
            end += 1;
        }
        let is_closed = has_braces && text.get(end) == Some(&b'}');
        end += usize::from(is_closed);
        match count {
            _ if count < fewest && radix == 16 => Err(("this escape lacks a hex digit", end)),
            _ if count < fewest => Err(("this escape lacks a digit", end)),
            _ if has_braces && !is_closed => {
                Err(("expected a hex digit or `}` in this escape", end))
            }
            _ if count > most => Err(("this escape has too many digits", end)),
            _ => Ok((code, end)),
        }
    }
}
