//! Extends the match of an opener to its closer.

use core::ops::ControlFlow::{self, Break, Continue};

use super::types::{Generated, Item, Lexer};
use crate::engine::closer::Closer;
use crate::text::detail::Detail;
use crate::text::diagnostic::Finding;
use crate::text::error::ErrorKind;

/// Makes the current match, which is an opener, run past its closer.
///
/// It continues with the offsets of the text between the two. It breaks with the error for a token
/// that nothing closes or that would lose text, or with `None` if more input must decide.
#[inline(always)]
pub fn close<'s, T: Generated<'s>>(
    lexer: &mut Lexer<'s, T>,
    action: u32,
    closer: Closer,
) -> ControlFlow<Item<'s, T>, [usize; 2]> {
    let (start, end) = (lexer.match_start(), lexer.place.end);
    let text = &lexer.source.as_ref()[start..];
    let Some(closed) = closer.close(text, end - start, !lexer.place.is_partial()) else {
        return Break(unclosed(lexer, action, Detail::unclosed(closer.parts)));
    };
    lexer.place.end = start + closed.end;
    let token = lexer.place.start;
    let message = closed.stray_text(&lexer.source.as_ref()[token..], start - token..end - token);
    if message.is_some() {
        let finding = Finding { message, ..Lexer::<T>::finding_for(action, Detail::WHOLE) };
        return Break(Some(Err(lexer.fail(ErrorKind::Invalid, finding))));
    }
    Continue([start + closed.content.start, start + closed.content.end])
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
