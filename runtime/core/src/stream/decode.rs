//! Bytes to UTF-8 text, in pieces that may end inside a character.
//!
//! A byte-order mark stays in the text as U+FEFF, so that spans are those of the whole text.

#[cfg(feature = "encoding")]
use encoding_rs::{DecoderResult, Encoding, UTF_8};

use super::buffer::Buffer;
use super::error::Cause;

/// How a stream's bytes become its source.
pub(super) enum Decoder {
    /// They are taken where they lie, and for text are checked to be UTF-8.
    InPlace,
    /// They have this encoding, unless the first of them are the mark of another.
    #[cfg(feature = "encoding")]
    Undecided(&'static Encoding),
    #[cfg(feature = "encoding")]
    Other(encoding_rs::Decoder),
}

impl Decoder {
    #[cfg(feature = "encoding")]
    pub const TEXT: Self = Self::Undecided(UTF_8);
    #[cfg(not(feature = "encoding"))]
    pub const TEXT: Self = Self::InPlace;

    /// Makes the buffer's raw bytes ready, but for an unfinished character or mark at their end.
    /// On an error, the text before the fault is ready.
    #[inline]
    pub fn decode(&mut self, buffer: &mut Buffer, is_last: bool) -> Result<(), Cause> {
        match self {
            Self::InPlace => match buffer.accept_raw() {
                Err(error) if is_last || error.error_len().is_some() => {
                    Err(Cause::NotUtf8(buffer.raw()[0]))
                }
                _ => Ok(()),
            },
            #[cfg(feature = "encoding")]
            Self::Undecided(_)
                if !is_last && matches!(buffer.raw(), [] | [0xEF | 0xFE | 0xFF] | [0xEF, 0xBB]) =>
            {
                Ok(())
            }
            #[cfg(feature = "encoding")]
            Self::Undecided(unmarked) => {
                *self = match Encoding::for_bom(buffer.raw()).map_or(*unmarked, |mark| mark.0) {
                    encoding if encoding == UTF_8 => Self::InPlace,
                    encoding => Self::Other(encoding.new_decoder_without_bom_handling()),
                };
                self.decode(buffer, is_last)
            }
            #[cfg(feature = "encoding")]
            Self::Other(decoder) => {
                let count = buffer.raw().len();
                let room = decoder.max_utf8_buffer_length_without_replacement(count);
                let mut text = alloc::string::String::with_capacity(room.unwrap_or(usize::MAX));
                let (result, _) =
                    decoder.decode_to_string_without_replacement(buffer.raw(), &mut text, is_last);
                buffer.replace_raw(&text);
                match result {
                    DecoderResult::InputEmpty => Ok(()),
                    _ => Err(Cause::Malformed(decoder.encoding().name())),
                }
            }
        }
    }
}
