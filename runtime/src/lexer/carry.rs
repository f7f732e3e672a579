//! What a lexer carries from one match to the next: the text of `more` and of a fallback, which is
//! *held* until something ends it.

use super::Lexer;
use super::generated::Generated;
use super::modes::Modes;
use crate::engine::classes::char_width;
use crate::engine::exits::mismatch_kind;
use crate::engine::{INCOMPLETE, STARVED, UNEXPECTED};
use crate::text::place::Place;
use crate::text::source::Sealed;

/// In place of an action: there is none.
pub const NO_ACTION: u32 = u32::MAX;

/// Offsets are into the source.
#[derive(Clone, Copy, PartialEq)]
pub struct Carry {
    /// Where the held text starts.
    pub(crate) held: Option<usize>,
    /// The action of the fallback that is being held, or [`NO_ACTION`].
    pub(crate) fallback: u32,
    /// Where the latest match starts, after any held text.
    match_start: usize,
    held_length: usize,
    /// Whether a partial lexer stands before the held text.
    is_parked: bool,
}

/// One [`Carry`], or none in a grammar that needs none.
pub trait Carries: Copy + AsRef<[Carry]> + AsMut<[Carry]> + 'static {
    /// With nothing held.
    const EMPTY: Self;

    /// Where the current token's own match starts.
    #[inline(always)]
    fn match_start(&self, place: &Place) -> usize {
        self.as_ref().first().map_or(place.start, |carry| carry.match_start)
    }
}

impl<const N: usize> Carries for [Carry; N] {
    const EMPTY: Self = [Carry {
        held: None,
        fallback: NO_ACTION,
        match_start: 0,
        held_length: 0,
        is_parked: false,
    }; N];
}

/// After a piece of `more`: the current token becomes the start of the next.
#[inline]
pub fn hold<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>) {
    let (carry, place) = (&mut lexer.carry.as_mut()[0], &lexer.place);
    carry.held = Some(place.start);
    carry.held_length = place.end - place.start;
}

/// A scan passes blanks unasked, but as any skip they end held text. Gives the action to go on with.
#[inline(always)]
pub(crate) fn heed_blanks(carry: &mut [Carry], place: &mut Place, action: u32) -> u32 {
    let [carry @ Carry { held: Some(_), .. }] = carry else { return action };
    let end = carry.held.unwrap_or(0) + carry.held_length;
    if place.start > end && carry.fallback != NO_ACTION {
        place.move_to(end);
        return carry.fallback;
    } else if place.start > end {
        carry.held = None;
    }
    action
}

/// Joins what the scan gave to the held text. `None` if it is held too, and the scan is to go on.
#[inline(always)]
pub(crate) fn join<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>, action: u32) -> Option<u32> {
    let ([carry], place) = (lexer.carry.as_mut(), &mut lexer.place) else { return Some(action) };
    let fallback = T::FALLBACKS.get(lexer.modes.entry()).copied().unwrap_or(NO_ACTION);
    if matches!(action, UNEXPECTED | INCOMPLETE) && fallback != NO_ACTION {
        let (start, first) = (place.start, lexer.source.as_ref()[place.start]);
        let end = start + if T::__Source::IS_TEXT && first >= 0x80 { char_width(first) } else { 1 };
        carry.held_length = end - *carry.held.get_or_insert(start);
        carry.fallback = fallback;
        place.move_to(end);
        return None;
    }
    carry.match_start = place.start;
    let Some(start) = carry.held.filter(|_| action != STARVED || !place.is_partial()) else {
        return Some(action);
    };
    (carry.held, place.start) = (None, start);
    if carry.fallback != NO_ACTION {
        // What ended it is scanned again, as the next token.
        place.end = carry.match_start;
        return Some(core::mem::replace(&mut carry.fallback, NO_ACTION));
    }
    let action = if action == STARVED { INCOMPLETE } else { action };
    if action >= UNEXPECTED {
        place.fail(mismatch_kind(action));
    }
    Some(action)
}

impl Carry {
    /// At the end of a partial input, goes back before the held text, as before any open token.
    #[inline]
    pub(crate) fn park(&mut self, place: &mut Place) {
        if let Some(start) = self.held {
            self.is_parked = true;
            place.move_to(start);
        }
    }

    /// Undoes [`Self::park`], so that no piece is acted on twice.
    #[inline]
    pub(crate) fn unpark(&mut self, place: &mut Place) {
        if !core::mem::take(&mut self.is_parked) {
            return;
        }
        if self.held == Some(place.end) {
            place.move_to(place.end + self.held_length);
        } else {
            (self.held, self.fallback) = (None, NO_ACTION);
        }
    }
}
