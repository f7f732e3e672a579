//! The part of a diagnostic that comes from the input.

use super::Span;

/// Where in an error's text the trouble lies, and what was there.
///
/// It is one number, which a diagnostic packs with its span. The low byte tells the cases apart:
///
/// | case | the other bytes |
/// |---|---|
/// | `WHOLE` | none |
/// | `RAN_OUT` | four for the distance from the error's end to that of the text |
/// | `CLOSER` | a closer that never came, padded with zeros |
/// | `CHARACTER`, `BYTE` | three for the symbol at which the rules failed, and four for its distance back from `REACH` past the error's end |
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Detail(pub(super) u64);

/// The cause of an error is looked for up to so many bytes past its end. With no bound, many short
/// errors could each read the rest of the text.
pub(crate) const REACH: usize = 256;

const RAN_OUT: u8 = 1;
const CLOSER: u8 = 2;
const CHARACTER: u8 = 3;
const BYTE: u8 = 4;

impl Detail {
    /// The error is about its whole span.
    pub const WHOLE: Self = Self(0);
    /// The text ended where the token should have gone on.
    pub const RAN_OUT: Self = Self::ran_out(0);

    /// The text ended `distance` bytes past the error, where the token should have gone on.
    #[inline]
    pub(crate) const fn ran_out(distance: usize) -> Self {
        Self((distance as u64) << 32 | RAN_OUT as u64)
    }

    /// The rules failed at `symbol`, which starts at `offset`, in an error that ends at `end`.
    #[inline]
    pub(crate) fn found(symbol: &[u8], offset: usize, end: usize) -> Self {
        let Ok(distance) = u32::try_from(end + REACH - offset) else { return Self::WHOLE };
        let (case, code) = match *symbol {
            [byte] => (BYTE, byte.into()),
            _ => (
                CHARACTER,
                core::str::from_utf8(symbol)
                    .ok()
                    .and_then(|it| it.chars().next())
                    .map_or(0, u32::from),
            ),
        };
        Self(u64::from(distance) << 32 | u64::from(code << 8) | u64::from(case))
    }

    /// The text ended before a closer with these parts. A long one is not kept.
    #[inline]
    pub fn unclosed(parts: &[&[u8]]) -> Self {
        let (mut word, mut bytes) =
            ([CLOSER, 0, 0, 0, 0, 0, 0, 0], parts.iter().copied().flatten());
        let count = word[1..].iter_mut().zip(&mut bytes).map(|(slot, &byte)| *slot = byte).count();
        let fits = bytes.next().is_none() && !word[..=count].contains(&0);
        if fits { Self(u64::from_le_bytes(word)) } else { Self::RAN_OUT }
    }

    /// The closer that never came, if it was kept.
    pub(crate) fn closer(self, buffer: &mut [u8; 8]) -> Option<&[u8]> {
        *buffer = self.0.to_le_bytes();
        buffer.strip_prefix(&[CLOSER])?.split(|&byte| byte == 0).next()
    }

    /// The bytes of the symbol at which the rules failed.
    #[inline]
    pub(crate) fn symbol(self, buffer: &mut [u8; 4]) -> Option<&[u8]> {
        let code = self.0 as u32 >> 8;
        match self.0 as u8 {
            CHARACTER => Some(char::from_u32(code)?.encode_utf8(buffer).as_bytes()),
            BYTE => {
                buffer[0] = code as u8;
                Some(&buffer[..1])
            }
            _ => None,
        }
    }

    /// The span to underline, for an error with this `span`.
    #[inline]
    pub(crate) fn cause(self, span: Span) -> Span {
        let distance = (self.0 >> 32) as usize;
        let (start, length) = match (self.0 as u8, self.symbol(&mut [0; 4])) {
            (_, Some(symbol)) => {
                (span.end.wrapping_add(REACH).wrapping_sub(distance), symbol.len())
            }
            (RAN_OUT, _) => (span.end.wrapping_add(distance), 0),
            (CLOSER, _) => (span.end, 0),
            _ => return span,
        };
        start..start.wrapping_add(length)
    }
}
