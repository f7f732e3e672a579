//! Extends the match of an opener to its closer.

use core::ops::ControlFlow::{self, Break, Continue};

use super::types::{Generated, Item, Lexer};
use crate::engine::closer::{Closer, CloserSearch};
use crate::engine::line_closer::LineSearch;
use crate::engine::search::Needle;
use crate::text::detail::Detail;
use crate::text::error::ErrorKind;

/// Makes the current match, which is an opener, run past its closer.
///
/// It continues with the offsets of the text between the two. It breaks with the error for a token
/// that nothing closes, or with `None` if more input must decide.
#[inline(always)]
pub fn close<'s, T: Generated<'s>>(
    lexer: &mut Lexer<'s, T>,
    action: u32,
    closer: Closer,
) -> ControlFlow<Item<'s, T>, [usize; 2]> {
    let (start, end) = (lexer.match_start(), lexer.place.end);
    let text = &lexer.source.as_ref()[start..];
    let (length, needle) = (end - start, Needle(closer.parts));
    let found = match T::__closing_line(action) {
        Some(kind) => LineSearch::new(length, kind)
            .find(text, needle, !lexer.place.is_partial())
            .map(|line| (LineSearch::content_start(text, length), line)),
        None => CloserSearch::new(&text[..length], closer)
            .find(text, closer)
            .map(|offset| (length, offset..offset + needle.len())),
    };
    let Some((content_start, closing)) = found else {
        return Break(unclosed(lexer, action, Detail::unclosed(closer.parts)));
    };
    lexer.place.end = start + closing.end;
    Continue([start + content_start, start + closing.start])
}

#[cold]
fn unclosed<'s, T: Generated<'s>>(
    lexer: &mut Lexer<'s, T>,
    action: u32,
    detail: Detail,
) -> Item<'s, T> {
    if !lexer.place.is_partial() {
        lexer.place.end = lexer.source.as_ref().len();
        return Some(Err(
            lexer.fail(ErrorKind::Incomplete, Lexer::<T>::finding_for(action, detail))
        ));
    }
    if lexer.need_input() {
        // An opener that is marked so tells the stream to go on with the search itself.
        lexer.place.fail(ErrorKind::Incomplete);
        return None;
    }
    lexer.defer()
}

/// The bytes of a group of the opener, which are none if the group took no part.
#[inline(always)]
pub fn closer_part<'s, T: Generated<'s>>(
    lexer: &Lexer<'s, T>,
    start: usize,
    end: usize,
) -> &'s [u8] {
    lexer.source.as_ref().get(start..end).unwrap_or_default()
}
