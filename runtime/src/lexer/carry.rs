//! What a lexer carries from one match to the next: the text of `more` and of a fallback, which is
//! *held* until something ends it.
//!
//! | state | when | next |
//! |---|---|---|
//! | `Empty` | a piece matches, or a character joins a fallback | `Holding` |
//! | `Holding` | anything else matches, or the input ends | `Empty` |
//! | | a partial input ends | `Parked` |
//! | `Parked` | the lexer is asked again | `Holding`; `Empty` if it was moved |
//! | | the user changes the modes | `Empty` |

use super::modes::Modes;
use crate::text::Plain;
use crate::text::place::Place;

/// Offsets are into the source.
#[derive(Clone, Copy)]
pub(crate) struct Held {
    pub start: usize,
    pub end: usize,
    /// The action of the fallback that it has become.
    pub fallback: Option<u32>,
}

#[derive(Clone, Copy)]
pub(crate) enum State {
    Empty,
    Holding(Held),
    /// The lexer stands before the text, as before any open token, and will not act on it twice.
    Parked(Held),
}

/// For a lexer whose modes are `M`.
#[derive(Clone)]
pub struct Carry<M> {
    pub(crate) state: State,
    /// Where the latest match starts, after any held text.
    pub(crate) match_start: usize,
    /// In a partial lexer, the modes where the held text starts.
    pub(crate) modes_before: M,
}

/// One [`Carry`], or none in a grammar that needs none.
pub trait Carries<M>: Clone + AsRef<[Carry<M>]> + AsMut<[Carry<M>]> + Plain {
    /// With nothing held.
    const EMPTY: Self;
}

impl<M: Modes, const N: usize> Carries<M> for [Carry<M>; N] {
    const EMPTY: Self =
        [const { Carry { state: State::Empty, match_start: 0, modes_before: M::INITIAL } }; N];
}

impl State {
    #[inline(always)]
    pub fn held(self) -> Option<Held> {
        if let Self::Holding(held) = self { Some(held) } else { None }
    }

    #[inline(always)]
    pub fn is_holding(self) -> bool {
        !matches!(self, Self::Empty)
    }

    #[inline]
    pub fn park(&mut self, place: &mut Place) {
        if let Self::Holding(held) = *self {
            *self = Self::Parked(held);
            place.move_to(held.start);
        }
    }

    #[inline(always)]
    pub fn unpark(&mut self, place: &mut Place) {
        match *self {
            Self::Parked(held) if held.start == place.end => {
                *self = Self::Holding(held);
                place.move_to(held.end);
            }
            Self::Parked(_) => *self = Self::Empty,
            _ => {}
        }
    }

    /// A scan passes blanks unasked, but as any skip they end held text. Gives the action to go on with.
    #[inline(always)]
    pub fn heed_blanks(&mut self, place: &mut Place, action: u32) -> u32 {
        let Some(held) = self.held().filter(|held| place.start > held.end) else { return action };
        match held.fallback {
            Some(_) => place.start = held.end,
            None => *self = Self::Empty,
        }
        held.fallback.unwrap_or(action)
    }

    /// Moves its offsets, as the first `count` bytes go.
    #[cfg(feature = "alloc")]
    pub fn shift(&mut self, count: usize) {
        if let Self::Holding(held) = self {
            (held.start, held.end) = (held.start - count, held.end - count);
        }
    }
}
