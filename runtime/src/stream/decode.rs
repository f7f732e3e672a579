//! Bytes to UTF-8 text, in pieces that may end inside a character.
//!
//! A byte-order mark chooses the encoding and stays in the text, as U+FEFF.

use alloc::string::String;
use alloc::vec::Vec;

use super::error::Cause;

const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";
const UTF16_LE_MARK: &[u8] = b"\xFF\xFE";
const UTF16_BE_MARK: &[u8] = b"\xFE\xFF";

#[derive(Default)]
pub(super) struct Decoder {
    /// `None` until the first bytes have shown whether there is a mark.
    format: Option<Format>,
    /// The start of a character or a mark whose rest has not arrived.
    carry: Vec<u8>,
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

    /// Appends the text of `bytes` to `out`. On an error, that is the text before the fault.
    pub fn decode(&mut self, bytes: &[u8], is_last: bool, out: &mut String) -> Result<(), Cause> {
        let mut joined = core::mem::take(&mut self.carry);
        let bytes = if joined.is_empty() {
            bytes
        } else {
            joined.extend_from_slice(bytes);
            &joined
        };
        if self.format.is_none() {
            self.format = self.choose_format(bytes, is_last);
        }
        let rest = match &mut self.format {
            None => bytes,
            Some(Format::Utf8) => utf8(bytes, is_last, out)?,
            Some(Format::Utf16(unit)) => utf16(bytes, *unit, is_last, out)?,
            #[cfg(feature = "encoding")]
            Some(Format::Legacy(decoder)) => return legacy(decoder, bytes, is_last, out),
        };
        self.carry.extend_from_slice(rest);
        Ok(())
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

/// Gives the unfinished character at the end.
fn utf8<'a>(bytes: &'a [u8], is_last: bool, out: &mut String) -> Result<&'a [u8], Cause> {
    // Cutting before a last character past ASCII lets the rest be checked in one fast pass.
    let tail =
        bytes.iter().rev().take(3).take_while(|byte| !byte.is_ascii()).position(|&b| b >= 0xC0);
    let (mut body, mut rest) = bytes.split_at(bytes.len() - tail.map_or(0, |back| back + 1));
    match super::utf8::checked(body) {
        Some(text) => out.push_str(text),
        None => rest = bytes,
    }
    let Some(chunk) = rest.utf8_chunks().next() else { return Ok(&[]) };
    out.push_str(chunk.valid());
    body = &rest[chunk.valid().len()..];
    match core::str::from_utf8(body) {
        Err(error) if is_last || error.error_len().is_some() => Err(Cause::NotUtf8(body[0])),
        _ => Ok(body),
    }
}

/// Gives the unfinished character at the end.
fn utf16<'a>(
    bytes: &'a [u8],
    unit: fn([u8; 2]) -> u16,
    is_last: bool,
    out: &mut String,
) -> Result<&'a [u8], Cause> {
    let malformed = Cause::Malformed("UTF-16");
    let (mut pairs, _) = bytes.as_chunks();
    if let [others @ .., last] = pairs
        && (0xD800..0xDC00).contains(&unit(*last))
    {
        pairs = others;
    }
    for character in char::decode_utf16(pairs.iter().map(|&pair| unit(pair))) {
        out.push(character.map_err(|_| malformed)?);
    }
    let rest = &bytes[2 * pairs.len()..];
    if is_last && !rest.is_empty() { Err(malformed) } else { Ok(rest) }
}

#[cfg(feature = "encoding")]
fn legacy(
    decoder: &mut encoding_rs::Decoder,
    mut bytes: &[u8],
    is_last: bool,
    out: &mut String,
) -> Result<(), Cause> {
    use encoding_rs::DecoderResult;
    // Decoding into `out` would touch all its spare capacity each time, which is quadratic.
    let mut piece = String::with_capacity(bytes.len().clamp(16, 4096));
    loop {
        let (result, read) =
            decoder.decode_to_string_without_replacement(bytes, &mut piece, is_last);
        out.push_str(&piece);
        piece.clear();
        bytes = &bytes[read..];
        match result {
            DecoderResult::InputEmpty => return Ok(()),
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => {
                return Err(Cause::Malformed(decoder.encoding().name()));
            }
        }
    }
}
