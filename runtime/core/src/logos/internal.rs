//! What logos has for its generated code, and some projects call themselves.

use super::source::{Chunk, Source};
use super::token::Logos;
use crate::lexer::types::Lexer;

/// Moves the ends of the current token.
pub trait LexerInternal<'source> {
    /// What the lexer yields.
    type Token: Logos<'source>;

    /// Where the token starts.
    fn offset(&self) -> usize;

    /// The byte or the array at `offset` of the source, if it is all there.
    fn read<C: Chunk<'source>>(&self, offset: usize) -> Option<C>;

    /// Lets the token start where it ends.
    fn trivia(&mut self);

    /// Lets the token end at `offset`, or after the character that this lies in.
    fn end_to_boundary(&mut self, offset: usize);

    /// Lets the token end at `offset`. It panics before the token, past the source and inside a character.
    fn end(&mut self, offset: usize);

    /// Whether the source is only a first part of the input.
    fn is_prefix(&self) -> bool;
}

impl<'source, T: Logos<'source>> LexerInternal<'source> for Lexer<'source, T> {
    type Token = T;

    fn offset(&self) -> usize {
        self.span().start
    }

    fn read<C: Chunk<'source>>(&self, offset: usize) -> Option<C> {
        self.source().read(offset)
    }

    fn trivia(&mut self) {
        self.seek(self.span().end);
    }

    fn end_to_boundary(&mut self, offset: usize) {
        self.end(self.source().find_boundary(offset));
    }

    fn end(&mut self, offset: usize) {
        let span = self.span();
        match offset.checked_sub(span.end) {
            Some(more) => self.bump(more),
            None => self.truncate(offset.wrapping_sub(span.start)),
        }
    }

    fn is_prefix(&self) -> bool {
        self.place.is_partial()
    }
}
