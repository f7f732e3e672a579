//! Bytes to UTF-8 text, in pieces that may end inside a character.
//!
//! A byte-order mark chooses the encoding and stays in the text, as U+FEFF.

use alloc::string::String;

use super::buffer::Buffer;
use super::error::Cause;

const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";
const UTF16_LE_MARK: &[u8] = b"\xFF\xFE";
const UTF16_BE_MARK: &[u8] = b"\xFE\xFF";

#[derive(Default)]
pub(super) struct Decoder {
    /// `None` until the first bytes have shown whether there is a mark.
    format: Option<Format>,
    /// The encoding of input without a mark, if not UTF-8.
    #[cfg(feature = "encoding")]
    pub fallback: Option<&'static encoding_rs::Encoding>,
}

enum Format {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
    #[cfg(feature = "encoding")]
    Legacy(encoding_rs::Decoder),
}

impl Decoder {
    #[cfg(feature = "encoding")]
    pub fn has_begun(&self) -> bool {
        self.format.is_some()
    }

    /// Makes the buffer's raw bytes ready, but for an unfinished character or mark at their end.
    /// On an error, the text before the fault is ready.
    #[inline]
    pub fn decode(&mut self, buffer: &mut Buffer, is_last: bool) -> Result<(), Cause> {
        if self.format.is_none() {
            self.format = self.choose_format(buffer.raw(), is_last);
        }
        let mut text = String::new();
        let read = match &mut self.format {
            None => return Ok(()),
            Some(Format::Utf8) => return utf8(buffer, is_last),
            Some(Format::Utf16(unit)) => utf16(buffer.raw(), *unit, is_last, &mut text),
            #[cfg(feature = "encoding")]
            Some(Format::Legacy(decoder)) => legacy(decoder, buffer.raw(), is_last, &mut text),
        };
        buffer.replace_raw(read.unwrap_or(0), &text);
        read.map(drop)
    }

    fn choose_format(&self, start: &[u8], is_last: bool) -> Option<Format> {
        let marks = [
            (UTF8_MARK, Format::Utf8),
            (UTF16_LE_MARK, Format::Utf16(u16::from_le_bytes)),
            (UTF16_BE_MARK, Format::Utf16(u16::from_be_bytes)),
        ];
        for (mark, format) in marks {
            if start.starts_with(mark) {
                return Some(format);
            }
            if mark.starts_with(start) && !is_last {
                return None;
            }
        }
        #[cfg(feature = "encoding")]
        if let Some(encoding) = self.fallback {
            return Some(Format::Legacy(encoding.new_decoder_without_bom_handling()));
        }
        Some(Format::Utf8)
    }
}

fn utf8(buffer: &mut Buffer, is_last: bool) -> Result<(), Cause> {
    buffer.accept_raw();
    match core::str::from_utf8(buffer.raw()) {
        Err(error) if is_last || error.error_len().is_some() => {
            Err(Cause::NotUtf8(buffer.raw()[0]))
        }
        _ => Ok(()),
    }
}

/// Gives the number of bytes that it has read.
fn utf16(
    bytes: &[u8],
    unit: fn([u8; 2]) -> u16,
    is_last: bool,
    out: &mut String,
) -> Result<usize, Cause> {
    let malformed = Cause::Malformed("UTF-16");
    let units = |bytes| <[u8]>::chunks_exact(bytes, 2).map(|pair| unit([pair[0], pair[1]]));
    let is_halved = units(bytes).next_back().is_some_and(|last| (0xD800..0xDC00).contains(&last));
    let read = 2 * (bytes.len() / 2 - usize::from(is_halved));
    for character in char::decode_utf16(units(&bytes[..read])) {
        out.push(character.map_err(|_| malformed)?);
    }
    if is_last && read < bytes.len() { Err(malformed) } else { Ok(read) }
}

/// Gives the number of bytes that it has read, which is all.
#[cfg(feature = "encoding")]
fn legacy(
    decoder: &mut encoding_rs::Decoder,
    mut bytes: &[u8],
    is_last: bool,
    out: &mut String,
) -> Result<usize, Cause> {
    use encoding_rs::DecoderResult;
    let length = bytes.len();
    // Decoding into `out` would touch all its spare capacity each time, which is quadratic.
    let mut piece = String::with_capacity(bytes.len().clamp(16, 4096));
    loop {
        let (result, read) =
            decoder.decode_to_string_without_replacement(bytes, &mut piece, is_last);
        out.push_str(&piece);
        piece.clear();
        bytes = &bytes[read..];
        match result {
            DecoderResult::InputEmpty => return Ok(length),
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => {
                return Err(Cause::Malformed(decoder.encoding().name()));
            }
        }
    }
}
