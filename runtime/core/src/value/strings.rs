//! Strings, bytes and characters, as the pieces of a text give them.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String, vec::Vec};
use core::iter::FusedIterator;
use core::ops::Range;

use super::{Escapes, ValueError};

/// A part of a literal, from [`Escapes::pieces`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Piece<'a> {
    /// Text without an escape.
    Plain(&'a str),
    /// An escape for a character, or a line break that stands for `\n`.
    Char(char),
    /// An escape for a byte past ASCII, such as C's `\xFF`.
    Byte(u8),
    /// An escape that stands for nothing, such as one that joins two lines.
    Nothing,
}

/// The pieces and errors of a text with their ranges, which cover it. See [`Escapes::pieces`].
#[derive(Clone, Debug)]
pub struct Pieces<'a> {
    escapes: &'a Escapes,
    text: &'a str,
    offset: usize,
}

impl<'a> Iterator for Pieces<'a> {
    type Item = (Result<Piece<'a>, ValueError>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (bytes, start) = (self.text.as_bytes(), self.offset);
        let (piece, end) = match self.escapes.find(bytes, start) {
            end if end > start => (Ok(Piece::Plain(&self.text[start..end])), end),
            _ if start < bytes.len() => self.escapes.decode(bytes, start, false),
            _ => return None,
        };
        self.offset = end;
        Some((piece, start..end))
    }
}

impl FusedIterator for Pieces<'_> {}

impl Escapes {
    /// The plain runs, the escapes and the errors of `text`, which has no quotes. It goes on after an
    /// error, so an editor can mark them all.
    ///
    /// ```
    /// use maxmunch::value::{Escapes, Piece};
    ///
    /// let pieces = Escapes::JSON.pieces(r"a\q\n").map(|(piece, range)| (piece.ok(), range));
    /// assert!(pieces.eq([(Some(Piece::Plain("a")), 0..1), (None, 1..3), (Some(Piece::Char('\n')), 3..5)]));
    /// ```
    #[inline]
    pub fn pieces<'a>(&'a self, text: &'a str) -> Pieces<'a> {
        Pieces { escapes: self, text, offset: 0 }
    }

    /// The one character that `text` stands for, which has no quotes. An escape for a byte gives the
    /// character of that code.
    ///
    /// ```
    /// assert_eq!(maxmunch::value::Escapes::RUST.character(r"\u{e9}"), Ok('é'));
    /// ```
    ///
    /// # Errors
    ///
    /// At the first wrong escape, or if there is no character or more than one.
    #[inline]
    pub fn character(&self, text: &str) -> Result<char, ValueError> {
        let (mut only, mut count) = (None, 0);
        for (piece, _) in self.pieces(text) {
            let (first, more) = match piece? {
                Piece::Plain(plain) => (plain.chars().next(), plain.chars().take(2).count()),
                Piece::Char(character) => (Some(character), 1),
                Piece::Byte(byte) => (Some(byte.into()), 1),
                Piece::Nothing => continue,
            };
            (only, count) = (first, count + more);
        }
        only.filter(|_| count == 1)
            .ok_or(ValueError::new("expected one character").at(0..text.len()))
    }

    /// The [`character`](Self::character) between quotes, with the errors of that and of `quoted`.
    ///
    /// ```
    /// assert_eq!(maxmunch::value::Escapes::RUST.quoted_character(r"'\n'"), Ok('\n'));
    /// ```
    #[inline]
    pub fn quoted_character(&self, text: &str) -> Result<char, ValueError> {
        let ((start, inside), spare) = (self.unquote(text)?, &mut None);
        self.for_quotes_of(text, spare).character(inside).map_err(|it| it.within(start, inside))
    }

    /// In SQL's `"a""b's"`, the quote to double is the one that encloses the text.
    #[inline(always)]
    fn for_quotes_of<'a>(&'a self, text: &str, spare: &'a mut Option<Self>) -> &'a Self {
        let close = text.as_bytes()[text.len() - 1];
        let is_other = self
            .doubled
            .is_some_and(|it| it != close && is_quote(it) && (is_quote(close) || close == b']'));
        if is_other { spare.insert(self.clone().doubled(close.into())) } else { self }
    }

    /// The offset of the text between the quotes, and that text.
    #[inline(always)]
    fn unquote<'a>(&self, text: &'a str) -> Result<(usize, &'a str), ValueError> {
        let found = match *text.as_bytes() {
            [open, ref inside @ .., close] if open == close && is_quote(open) => {
                let count = match *inside {
                    _ if inside.first() != Some(&open) => Some(1),
                    [_, a, .., b, c] if self.has_triple_quotes && [a, b, c] == [open; 3] => Some(3),
                    _ if self.has_triple_quotes => None,
                    // Ada writes `'''`. Before other text, a quote that is not doubled ends the string.
                    _ => (inside.len() == 1 || self.doubled.is_some_and(is_quote)).then_some(1),
                };
                count.map(|count| (count, &text[count..text.len() - count]))
            }
            _ => between_marks(text),
        };
        found.ok_or(ValueError::new("expected a text in quotes").at(0..text.len()))
    }
}

/// The same as `unquote`, for a text with other marks than the usual quotes at its ends.
#[inline]
fn between_marks(text: &str) -> Option<(usize, &str)> {
    let is_mark = |&it: &char| {
        !(it.is_alphanumeric() || it.is_whitespace() || u8::try_from(it).is_ok_and(is_quote))
    };
    let mut inside = text.chars();
    let (open, close) = inside.next().filter(is_mark).zip(inside.next_back().filter(is_mark))?;
    // Unicode has many pairs, such as `«»` and `„“`, and people use them both ways round.
    let is_pair = open == close
        || !(open.is_ascii() || close.is_ascii())
        || matches!([open, close], ['(', ')'] | ['[', ']'] | ['{', '}'] | ['<', '>']);
    // A raw string of Rust has two marks at each end.
    let is_raw = open == '#' && inside.as_str().starts_with(['#', '"']);
    (is_pair && !is_raw).then_some((open.len_utf8(), inside.as_str()))
}

#[inline(always)]
fn is_quote(byte: u8) -> bool {
    matches!(byte, b'"' | b'\'' | b'`')
}

#[cfg(feature = "alloc")]
impl Escapes {
    /// The string that `text` stands for, which has no quotes. It is borrowed if nothing in it changes.
    ///
    /// ```
    /// assert_eq!(maxmunch::value::Escapes::SQL.string("it''s").unwrap(), "it's");
    /// ```
    ///
    /// # Errors
    ///
    /// At the first wrong escape, or where escapes for bytes are not UTF-8.
    #[inline(always)]
    pub fn string<'a>(&self, text: &'a str) -> Result<Cow<'a, str>, ValueError> {
        match self.find(text.as_bytes(), 0) {
            first if first == text.len() => Ok(Cow::Borrowed(text)),
            first => self.unescape(text, first).map(Cow::Owned),
        }
    }

    /// The [`string`](Self::string) between quotes. Any mark pairs with itself, a bracket with its
    /// mate as in `<a>`, and any two marks past ASCII pair. Letters, digits and blanks are no quotes.
    ///
    /// ```
    /// assert_eq!(maxmunch::value::Escapes::JSON.quoted(r#""\ud83d\ude00""#).unwrap(), "😀");
    /// ```
    ///
    /// # Errors
    ///
    /// As for `string`, and if the text is not in quotes. The range counts the opening quote.
    #[inline(always)]
    pub fn quoted<'a>(&self, text: &'a str) -> Result<Cow<'a, str>, ValueError> {
        let ((start, inside), spare) = (self.unquote(text)?, &mut None);
        self.for_quotes_of(text, spare).string(inside).map_err(|error| error.within(start, inside))
    }

    /// The bytes that `text` stands for, which is text or bytes without quotes.
    ///
    /// ```
    /// assert_eq!(*maxmunch::value::Escapes::PYTHON.bytes(br"a\xff").unwrap(), *b"a\xff");
    /// ```
    ///
    /// # Errors
    ///
    /// At the first wrong escape.
    #[inline(always)]
    pub fn bytes<'a, T: AsRef<[u8]> + ?Sized>(
        &self,
        text: &'a T,
    ) -> Result<Cow<'a, [u8]>, ValueError> {
        let text = text.as_ref();
        match self.find(text, 0) {
            first if first == text.len() => Ok(Cow::Borrowed(text)),
            first => self.unescape_bytes(text, first).map(Cow::Owned),
        }
    }

    #[inline]
    fn unescape_bytes(&self, text: &[u8], first: usize) -> Result<Vec<u8>, ValueError> {
        let (mut value, mut plain) = (Vec::with_capacity(text.len()), 0..first);
        loop {
            value.extend_from_slice(&text[plain.clone()]);
            if plain.end == text.len() {
                return Ok(value);
            }
            let (piece, end) = self.decode(text, plain.end, true);
            match piece? {
                Piece::Char(character) => {
                    value.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes())
                }
                Piece::Byte(byte) => value.push(byte),
                Piece::Plain(_) | Piece::Nothing => {}
            }
            plain = end..self.find(text, end);
        }
    }

    /// The string of a `text` whose `first` escape has been found.
    #[inline]
    fn unescape(&self, text: &str, first: usize) -> Result<String, ValueError> {
        let (mut value, mut offset) = (String::with_capacity(text.len()), first);
        value.push_str(&text[..first]);
        while offset < text.len() {
            let (piece, mut end) = self.decode(text.as_bytes(), offset, false);
            match piece? {
                Piece::Char(character) => value.push(character),
                Piece::Byte(_) => end = self.push_utf8(&mut value, text, offset)?,
                Piece::Plain(_) | Piece::Nothing => {}
            }
            offset = self.find(text.as_bytes(), end);
            if offset > end {
                value.push_str(&text[end..offset]);
            }
        }
        Ok(value)
    }

    /// Adds the character that the escapes for bytes at `start` spell, and returns their end.
    #[inline]
    fn push_utf8(&self, value: &mut String, text: &str, start: usize) -> Result<usize, ValueError> {
        let (mut bytes, mut count, mut end) = ([0; 4], 0, start);
        for (piece, range) in (Pieces { escapes: self, text, offset: start }) {
            match piece {
                Ok(Piece::Byte(byte)) if count < bytes.len() => bytes[count] = byte,
                Ok(Piece::Nothing) => continue,
                _ => break,
            }
            (count, end) = (count + 1, range.end);
            if let Ok(character) = core::str::from_utf8(&bytes[..count]) {
                value.push_str(character);
                return Ok(end);
            }
        }
        Err(ValueError::new("these bytes are not UTF-8").at(start..end))
    }
}
