//! The part of a diagnostic that comes from the input.

/// Where in an error's text the trouble lies, and what was there.
///
/// It is one word, because a token shares its place in a `Result` with the error. The fields of an
/// enum would make every token be written in pieces, and reading those back as one stalls the
/// processor. The low byte tells the cases apart:
///
/// | case | the other bytes |
/// |---|---|
/// | `WHOLE`, `RAN_OUT` | none |
/// | `CLOSER` | a closer that never came, padded with zeros |
/// | `CHARACTER`, `BYTE` | three for the symbol at which the rules failed, and four for its distance from the error's end |
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Detail(u64);

const CLOSER: u8 = 2;
const CHARACTER: u8 = 3;
const BYTE: u8 = 4;

impl Detail {
    /// The error is about its whole span.
    pub const WHOLE: Self = Self(0);
    /// The text ended where the token should have gone on.
    pub const RAN_OUT: Self = Self(1);

    /// The rules failed at `symbol`, which starts `distance` bytes before the end of the error.
    #[inline]
    pub fn found(symbol: &[u8], distance: usize) -> Self {
        let Ok(distance) = u32::try_from(distance) else { return Self::WHOLE };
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
    pub fn closer(self, buffer: &mut [u8; 8]) -> Option<&[u8]> {
        *buffer = self.0.to_le_bytes();
        buffer.strip_prefix(&[CLOSER])?.split(|&byte| byte == 0).next()
    }

    /// The bytes of the symbol at which the rules failed, and its distance from the error's end.
    #[inline]
    pub fn symbol(self, buffer: &mut [u8; 4]) -> Option<(&[u8], usize)> {
        let (code, distance) = (self.0 as u32 >> 8, (self.0 >> 32) as usize);
        match self.0 as u8 {
            CHARACTER => Some((char::from_u32(code)?.encode_utf8(buffer).as_bytes(), distance)),
            BYTE => {
                buffer[0] = code as u8;
                Some((&buffer[..1], distance))
            }
            _ => None,
        }
    }
}
