//! The *prefix* of a token: text that has been lexed and waits for whatever ends it.
//!
//! Each piece of `more` joins the prefix, and so does each character that a fallback takes. With
//! `more("'", push(Text))` and a rule for the closing quote, the opening quote of `'a'` is the
//! prefix until that rule matches, and the token then starts where the prefix does.
//!
//! | state | when | next |
//! |---|---|---|
//! | `Empty` | a piece matches, or a character joins a fallback | `Pending` |
//! | `Pending` | anything else matches, or the input ends | `Empty` |
//! | | a partial input ends | `Suspended` |
//! | `Suspended` | the lexer is asked again | `Pending`; `Empty` if it was moved |
//! | | the user changes the modes | `Empty` |

use super::modes::Modes;
use crate::text::AutoTraits;
use crate::text::place::Place;

/// The text of a prefix, by its offsets in the source.
#[derive(Clone, Copy)]
pub(crate) struct Prefix {
    pub start: usize,
    pub end: usize,
    /// The action of the fallback, once that has taken a character.
    pub fallback: Option<u32>,
}

#[derive(Clone, Copy)]
pub(crate) enum PrefixState {
    Empty,
    Pending(Prefix),
    /// A partial lexer has stepped back before the prefix, so that its remainder holds the whole
    /// unfinished token. If it is asked again, it goes on after the prefix and runs no callback twice.
    Suspended(Prefix),
}

/// What a lexer with the modes `M` keeps about its prefix.
#[derive(Clone)]
pub struct PrefixTracker<M> {
    pub(crate) state: PrefixState,
    /// Where the latest match starts, which is after any prefix.
    pub(crate) match_start: usize,
    /// In a partial lexer, the modes at the start of the prefix.
    pub(crate) modes_before: M,
}

/// An array of one [`PrefixTracker`], or of none in a grammar without `more` and fallbacks.
pub trait MaybePrefix<M>:
    Clone + AsRef<[PrefixTracker<M>]> + AsMut<[PrefixTracker<M>]> + AutoTraits
{
    /// The value for a lexer that has no prefix.
    const EMPTY: Self;
}

impl<M: Modes, const N: usize> MaybePrefix<M> for [PrefixTracker<M>; N] {
    const EMPTY: Self = [const {
        PrefixTracker { state: PrefixState::Empty, match_start: 0, modes_before: M::INITIAL }
    }; N];
}

impl PrefixState {
    #[inline(always)]
    pub fn pending(self) -> Option<Prefix> {
        if let Self::Pending(prefix) = self { Some(prefix) } else { None }
    }

    #[inline(always)]
    pub fn is_empty(self) -> bool {
        matches!(self, Self::Empty)
    }

    #[inline]
    pub fn suspend(&mut self, place: &mut Place) {
        if let Self::Pending(prefix) = *self {
            *self = Self::Suspended(prefix);
            place.move_to(prefix.start);
        }
    }

    #[inline(always)]
    pub fn resume(&mut self, place: &mut Place) {
        match *self {
            Self::Suspended(prefix) if prefix.start == place.end => {
                *self = Self::Pending(prefix);
                place.move_to(prefix.end);
            }
            Self::Suspended(_) => *self = Self::Empty,
            _ => {}
        }
    }

    /// Ends the prefix if the scan that gave `action` skipped blanks, and returns the action to go
    /// on with.
    ///
    /// The scanner skips white space before it reports a match, so the match may start later than
    /// the prefix ended. Like any skip, those blanks drop pieces of `more`, and end a fallback.
    #[inline(always)]
    pub fn end_at_blanks(&mut self, place: &mut Place, action: u32) -> u32 {
        let Some(prefix) = self.pending().filter(|it| place.start > it.end) else { return action };
        match prefix.fallback {
            Some(_) => place.start = prefix.end,
            None => *self = Self::Empty,
        }
        prefix.fallback.unwrap_or(action)
    }

    /// Adjusts the offsets after a stream has dropped its first `count` bytes.
    #[cfg(feature = "alloc")]
    pub fn shift(&mut self, count: usize) {
        if let Self::Pending(prefix) = self {
            prefix.start -= count;
            prefix.end -= count;
        }
    }
}
