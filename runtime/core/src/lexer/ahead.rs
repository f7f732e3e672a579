//! Lets a callback extend its token by what it finds ahead, with the promise to look no further.

use super::types::Generated;
use super::types::{Lexer, SourceOf};
use crate::engine::search::{Needle, Search};
use crate::text::error::ErrorKind;
use crate::text::source::Source;

/// For a callback that scans to the end of its token. Only [`Lexer`](struct@Lexer) has it.
///
/// After [`remainder`](Lexer::remainder), a token may depend on any later text. After these, it depends
/// only on what was taken. So `Tokens::edit` need not run the callback again for a later edit, and
/// in a stream it needs no look-ahead: it runs again until its end has arrived.
///
/// ```
/// use maxmunch::{BumpAhead, Lexer};
///
/// #[derive(Lexer)]
/// enum Token {
///     #[regex(r"\$[a-z]*\$", |lex| lex.bump_past(lex.slice()))]
///     Quoted,
/// }
///
/// let mut lex = Token::lexer("$a$ $b$ $a$;");
/// lex.next();
/// assert_eq!(lex.slice(), "$a$ $b$ $a$");
/// ```
pub trait BumpAhead: Sealed + Sized {
    /// `str` or `[u8]`.
    type Source: Source + ?Sized;

    /// Extends the token to the end of the next `needle`. If there is none, it extends it to the
    /// end of the input, and gives `false`.
    fn bump_past(&mut self, needle: &Self::Source) -> bool;

    /// Extends the token by as many bytes as `measure` gives for the text after it.
    ///
    /// `measure` must decide by those bytes and the one character that follows, and keep nothing of
    /// the rest. Otherwise edits and streams may give other tokens than the whole text does.
    ///
    /// ```
    /// use maxmunch::{BumpAhead, Lexer};
    ///
    /// #[derive(Lexer)]
    /// #[lexer(extras = char)]
    /// enum Token {
    ///     #[token("=", |lex| {
    ///         let stop = lex.extras;
    ///         lex.bump_by(|rest| rest.find([stop, '\n']).unwrap_or(rest.len()));
    ///     })]
    ///     Value,
    /// }
    ///
    /// let mut lex = Token::lexer_with_extras("=a,b;c", ';');
    /// lex.next();
    /// assert_eq!(lex.slice(), "=a,b");
    /// ```
    ///
    /// # Panics
    ///
    /// As [`bump`](Lexer::bump) does.
    fn bump_by(&mut self, measure: impl FnOnce(&Self::Source) -> usize);
}

pub trait Sealed {}

impl<'s, T: Generated<'s>> Sealed for Lexer<'s, T> {}

impl<'s, T: Generated<'s>> BumpAhead for Lexer<'s, T> {
    type Source = SourceOf<'s, T>;

    fn bump_past(&mut self, needle: &SourceOf<'s, T>) -> bool {
        let parts = [needle.as_ref()];
        let needle = Needle(&parts);
        let start = Search::new(needle, 0).find(self.rest().as_ref(), needle);
        match start {
            Some(start) => self.bump(start + needle.len()),
            None => self.bump_by(|rest| rest.as_ref().len()),
        }
        start.is_some()
    }

    #[track_caller]
    fn bump_by(&mut self, measure: impl FnOnce(&SourceOf<'s, T>) -> usize) {
        self.bump(measure(self.rest()));
        if self.is_left_short() {
            // No stream will undo this match, so `finish_match` must give it back.
            self.place.error_kind = Some(ErrorKind::Incomplete);
        }
    }
}
