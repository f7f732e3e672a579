//! A text with its tokens and lines, which are edited together.

use alloc::string::String;
use core::fmt;

use super::edit::Change;
use super::error::{Cause, TokensError};
use super::list::{Storable, Tokens, checked_length};
use crate::lexer::stored::Stored;
use crate::text::Span;
use crate::text::lines::{Lines, Position, PositionEncoding};
use crate::text::location::Location;
use crate::text::padded::Padded;

/// A text that is being edited, with its [`Tokens`] and its lines: what a language server keeps for a file.
///
/// `T` is an enum that lexes text, and borrows nothing from it.
///
/// ```
/// use maxmunch::{Document, Lexer, Position, PositionEncoding::Utf16};
///
/// #[derive(Lexer)]
/// #[lexer(skip r"\s+")]
/// enum Token {
///     #[regex(r"\S+")]
///     Word,
/// }
///
/// let mut document = Document::<Token>::new("one\n😀two")?;
/// let offset = document.offset(Position { line: 1, character: 2 }, Utf16);
/// let change = document.replace(offset..offset, "\n")?;
/// assert_eq!((document.text(), change.inserted()), ("one\n😀\ntwo", 1..3));
/// assert_eq!(document.location(document.tokens().span(2).start).to_string(), "3:1");
/// # Ok::<(), maxmunch::TokensError>(())
/// ```
pub struct Document<T: Stored> {
    text: Padded,
    lines: Lines,
    tokens: Tokens<T>,
}

impl<T: Stored> Document<T> {
    /// Lexes `text`, with default extras.
    ///
    /// # Errors
    ///
    /// If it has 4 GiB or more.
    pub fn new(text: impl Into<String>) -> Result<Self, TokensError>
    where
        T: for<'s> Storable<'s, Source = str, Extras: Default>,
    {
        let text = text.into();
        Ok(Self::join(Tokens::new(&*text)?, text))
    }

    /// Lexes `text`, with the given extras.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn with_extras<X>(text: impl Into<String>, extras: X) -> Result<Self, TokensError>
    where
        T: for<'s> Storable<'s, Source = str, Extras = X>,
    {
        let text = text.into();
        Ok(Self::join(Tokens::with_extras(&*text, extras)?, text))
    }

    fn join(tokens: Tokens<T>, text: String) -> Self {
        Self { tokens, lines: Lines::new(&text), text: Padded::new(text) }
    }

    /// The text as it is now.
    #[inline]
    pub fn text(&self) -> &str {
        self.text.as_str()
    }

    /// Its tokens and errors.
    #[inline]
    pub fn tokens(&self) -> &Tokens<T> {
        &self.tokens
    }

    /// Puts `new` in place of the bytes `range`, and lexes again as [`Tokens::edit`] does.
    ///
    /// The text stays in one piece, so the part before the edit or that after it is moved in memory,
    /// whichever is shorter.
    ///
    /// ```
    /// # #[derive(maxmunch::Lexer, Clone, Copy, Debug, PartialEq)]
    /// # #[lexer(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token(",")] Comma }
    /// let mut document = maxmunch::Document::<Token>::new("onetwo")?;
    /// document.replace(3..3, ",")?;
    /// assert_eq!((document.text(), document.tokens().len()), ("one,two", 3));
    /// # Ok::<(), maxmunch::TokensError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `range` lies outside the text or ends inside a character, or the text would have 4 GiB or
    /// more. Nothing changes then.
    pub fn replace(&mut self, range: Span, new: &str) -> Result<Change, TokensError>
    where
        T: for<'s> Storable<'s, Source = str, Extras: Clone + PartialEq>,
    {
        self.check(&range, new).map_err(TokensError)?;
        self.text.replace(range.clone(), new);
        self.lines.edit(self.text.as_str(), range.clone(), new.len());
        self.tokens.edit(self.text.as_str(), range, new.len())
    }

    /// Checks all that `Tokens::edit` could refuse, since by then the text has been changed.
    fn check(&self, range: &Span, new: &str) -> Result<u32, Cause> {
        let (text, length) = (self.text(), self.text().len());
        if range.start > range.end || range.end > length {
            return Err(Cause::Outside { removed: range.clone(), length });
        }
        match [range.start, range.end].into_iter().find(|&end| !text.is_char_boundary(end)) {
            Some(offset) => Err(Cause::InsideCharacter { offset, text: "old" }),
            None if self.tokens.start.extras.is_none() => Err(Cause::ExtrasNotKept),
            None => checked_length((length - range.len()).saturating_add(new.len())),
        }
    }

    /// The offset of `position`.
    ///
    /// Past the end of its line it is that end, past the last line the end of the text, and inside a
    /// character that character's start. A byte-order mark counts as any other character.
    ///
    /// ```
    /// # #[derive(maxmunch::Lexer, Clone, Copy, Debug, PartialEq)]
    /// # #[lexer(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token(",")] Comma }
    /// use maxmunch::{Document, Position, PositionEncoding::Utf16};
    ///
    /// let document = Document::<Token>::new("a\n😀b")?;
    /// assert_eq!(document.offset(Position { line: 1, character: 2 }, Utf16), 6);
    /// # Ok::<(), maxmunch::TokensError>(())
    /// ```
    pub fn offset(&self, position: Position, encoding: PositionEncoding) -> usize {
        self.lines.offset(self.text(), position, encoding)
    }

    /// The position of `offset`.
    ///
    /// Past the text it is that of the end, inside a character that of its start, and between `\r`
    /// and `\n` that of the line's end.
    ///
    /// ```
    /// # #[derive(maxmunch::Lexer, Clone, Copy, Debug, PartialEq)]
    /// # #[lexer(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token(",")] Comma }
    /// use maxmunch::{Document, Position, PositionEncoding::Utf16};
    ///
    /// let document = Document::<Token>::new("a\n😀b")?;
    /// assert_eq!(document.position(6, Utf16), Position { line: 1, character: 2 });
    /// # Ok::<(), maxmunch::TokensError>(())
    /// ```
    pub fn position(&self, offset: usize, encoding: PositionEncoding) -> Position {
        self.lines.position(self.text(), offset, encoding)
    }

    /// The line and column of `offset`, as a lexer gives them: from 1, and with no column for a
    /// byte-order mark.
    pub fn location(&self, offset: usize) -> Location {
        match self.lines.location(self.text(), offset) {
            Location { line: 1, column: column @ 2.. } if self.text().starts_with('\u{FEFF}') => {
                Location { line: 1, column: column - 1 }
            }
            location => location,
        }
    }
}

impl<T: Stored<StoredExtras: Clone, StoredError: Clone> + Clone> Clone for Document<T> {
    fn clone(&self) -> Self {
        Self { text: self.text.clone(), lines: self.lines.clone(), tokens: self.tokens.clone() }
    }
}

impl<T: Stored> fmt::Debug for Document<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document")
            .field("text", &self.text())
            .field("tokens", &self.tokens)
            .finish_non_exhaustive()
    }
}
