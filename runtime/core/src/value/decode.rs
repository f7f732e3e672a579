//! Finds and decodes one escape, for any table.

use super::escapes::{Code, Escapes, LineBreak, Number, Rule, Unknown};
use super::integer::digit;
use super::strings::Piece;
use super::{ValueError, ValueErrorKind};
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
    /// The start of the first escape from `offset`, or else the end of `text`. A CR that is to be
    /// normalized counts as one.
    #[inline(always)]
    pub(super) fn find(&self, text: &[u8], mut offset: usize) -> usize {
        let backslash = self.has_backslash.then_some(b'\\');
        match (backslash, self.doubled, self.normalizes_breaks.then_some(b'\r')) {
            (None, None, None) => text.len(),
            // Without a window, each CR would repeat the search for a distant backslash.
            (Some(first), Some(second), Some(third)) => loop {
                let window = text.len().min(offset + 128);
                let end = find_either(&text[..window], offset, first, second);
                offset = find_either(&text[..end], offset, third, third);
                if offset < window || offset == text.len() {
                    break offset;
                }
            },
            (Some(first), a, b) | (a, Some(first), b) | (a, b, Some(first)) => {
                find_either(text, offset, first, a.or(b).unwrap_or(first))
            }
        }
    }

    /// Decodes the escape at `start`, in a literal of bytes or of text.
    #[inline(always)]
    pub(super) fn decode(&self, text: &[u8], start: usize, is_bytes: bool) -> Decoded {
        match (text[start], self.rule_at(text, start + 1)) {
            // C's `\\` is no escape if the second backslash ends the line.
            (b'\\', Rule::Letter(meaning)) if self.past_splices(text, start + 1) == start + 1 => {
                (Ok(Piece::Char(meaning.into())), start + 2)
            }
            _ => self.decode_rare(text, start, is_bytes),
        }
    }

    #[inline(always)]
    fn rule_at(&self, text: &[u8], letter: usize) -> Rule {
        let rule = text.get(letter).and_then(|&letter| self.rules.get(usize::from(letter)));
        rule.copied().unwrap_or(Rule::Unknown)
    }

    /// Where an escape goes on that has been read up to `offset`.
    #[inline(always)]
    fn past_splices(&self, text: &[u8], offset: usize) -> usize {
        let splices = matches!(self.line_break, Some(LineBreak::Spliced));
        if splices { self.past_joins(text, offset) } else { offset }
    }

    /// The end of the escapes at `offset` that only join lines.
    #[cold]
    #[inline]
    fn past_joins(&self, text: &[u8], mut offset: usize) -> usize {
        while let Some((Ok(Piece::Nothing), end)) = self.decode_line_break(text, offset) {
            offset = end;
        }
        offset
    }

    #[inline]
    fn decode_rare(&self, text: &[u8], start: usize, is_bytes: bool) -> Decoded {
        let letter = self.past_splices(text, start + 1);
        let end = letter + 1;
        match self.rule_at(text, letter) {
            _ if self.doubled == Some(text[start]) => {
                match text.get(letter) == Some(&text[start]) {
                    true => (Ok(Piece::Char(text[start].into())), end),
                    false => (
                        Err(ValueError::showing("{} must be doubled", text, start, start)),
                        start + 1,
                    ),
                }
            }
            _ if text[start] == b'\r' => match self.past_break(text, start) {
                Some(end) => (Ok(Piece::Char('\n')), end),
                None => mistake("a carriage return needs a line feed after it", start, start + 1),
            },
            Rule::Letter(meaning) => (Ok(Piece::Char(meaning.into())), end),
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
                mistake("a backslash needs a character after it", start, letter)
            }
            _ => self.decode_line_break(text, start).unwrap_or_else(|| {
                let error = ValueError::showing("unknown escape \\{}", text, start, letter);
                match (self.unknown, text[letter]) {
                    (Unknown::Error, _) => (Err(error), error.range().end),
                    (Unknown::Kept, _) => (Ok(Piece::Char('\\')), letter),
                    // What follows is read as if no backslash stood before it.
                    (Unknown::Character, b'\r' | 0x80..) => (Ok(Piece::Nothing), letter),
                    (Unknown::Character, ascii) => (Ok(Piece::Char(ascii.into())), end),
                }
            }),
        }
    }

    /// The end of the line break at `offset`, if there is one.
    #[inline]
    fn past_break(&self, text: &[u8], offset: usize) -> Option<usize> {
        match text[offset..] {
            [b'\r', b'\n', ..] => Some(offset + 2),
            [b'\r', ..] if self.refuses_lone_cr => None,
            [b'\r' | b'\n', ..] => Some(offset + 1),
            [0xE2, 0x80, 0xA8 | 0xA9, ..] if self.has_wide_breaks => Some(offset + 3),
            _ => None,
        }
    }

    #[inline]
    fn decode_line_break(&self, text: &[u8], start: usize) -> Option<Decoded> {
        let line_break = self.line_break.filter(|_| text.get(start) == Some(&b'\\'))?;
        let blanks: &[u8] = if line_break == LineBreak::DroppedWithBlanks { b" \t" } else { b"" };
        let end = self.past_break(text, past(blanks, text, start + 1))?;
        Some(match line_break {
            LineBreak::Kept => (Ok(Piece::Char('\n')), end),
            LineBreak::Dropped | LineBreak::Spliced => (Ok(Piece::Nothing), end),
            _ => (Ok(Piece::Nothing), past(b" \t\n\r", text, end)),
        })
    }

    #[inline]
    fn decode_number(&self, text: &[u8], start: usize, number: Number, is_bytes: bool) -> Decoded {
        let (mut code, mut end) = match number.read(self, text, start) {
            Ok(found) => found,
            Err((message, end)) => return mistake(message, start, end),
        };
        let is_byte = match number.code {
            Code::Character | Code::CharacterInText => false,
            Code::Byte => true,
            Code::ByteOrAscii if !is_bytes && code > 0x7F => {
                let message = "this escape is for ASCII alone, whose last code is 0x7F";
                return mistake(message, start, end);
            }
            Code::ByteOrCharacter | Code::ByteOrAscii => is_bytes,
        };
        if is_byte && code > 0x7F {
            return match code <= 0xFF || number.wraps {
                true => (Ok(Piece::Byte(code as u8)), end),
                false => mistake("no byte has this code", start, end),
            };
        }
        if self.has_pairs && (0xD800..0xDC00).contains(&code) {
            let second = self.past_joins(text, end);
            let rule = self.rule_at(text, self.past_splices(text, second + 1));
            if let (Some(b'\\'), Rule::Number(next)) = (text.get(second), rule) {
                if let Ok((low @ 0xDC00..0xE000, after)) = next.read(self, text, second) {
                    (code, end) = (0x10000 + ((code - 0xD800) << 10) + (low - 0xDC00), after);
                }
            }
        }
        let (message, kind) = match (char::from_u32(code), code < 0xE000) {
            (Some(character), _) => return (Ok(Piece::Char(character)), end),
            (_, true) => ("this is half a surrogate pair", ValueErrorKind::LoneSurrogate),
            (_, false) => ("no character has this code", ValueErrorKind::Other),
        };
        (Err(ValueError::new(message).of_kind(kind).at(start..end)), end)
    }
}

/// A code and the end of its escape, or a message and the end of what was right.
type Read = Result<(u32, usize), (&'static str, usize)>;

impl Number {
    /// Reads the escape at `start`.
    #[inline]
    fn read(self, escapes: &Escapes, text: &[u8], start: usize) -> Read {
        // The next byte from an offset, and the end of that byte.
        let next = |offset| {
            let offset = escapes.past_splices(text, offset);
            text.get(offset).map(|&byte| (byte, offset + 1))
        };
        let take = |mark, end: &mut usize| {
            next(*end).filter(|it| it.0 == mark).inspect(|it| *end = it.1).is_some()
        };
        let radix = u32::from(self.radix);
        // An octal or decimal escape has no letter of its own.
        let mut end = escapes.past_splices(text, start + 1) + usize::from(radix == 16);
        let has_braces = self.in_braces > 0 && take(b'{', &mut end);
        let [fewest, most] = if has_braces { [1, self.in_braces] } else { self.digits };
        if most == 0 {
            return Err(("expected `{` in this escape", end));
        }
        let (mut code, mut count) = (0_u32, 0_u8);
        while let Some((byte, after)) =
            next(end).filter(|_| has_braces || count < most || most == u8::MAX)
        {
            match digit(byte, radix) {
                digit if digit < radix => {
                    (code, count) =
                        (code.saturating_mul(radix).saturating_add(digit), count.saturating_add(1));
                }
                _ if byte == b'_' && self.has_separators && count > 0 => {}
                _ => break,
            }
            end = after;
        }
        let is_closed = has_braces && take(b'}', &mut end);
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
