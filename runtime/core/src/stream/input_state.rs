//! The state of a stream's input, apart from its lexer.

use super::buffer::Buffer;
use super::decode::Decoder;
use super::error::Cause;
use super::unmarked::FirstBytes;
use crate::text::frame::Ending;

/// How the input is decoded, and whether more of it can come.
pub(super) struct InputState {
    /// `None` for a byte lexer.
    pub decoder: Option<Decoder>,
    /// `None` where the input cannot be unmarked UTF-16.
    pub first_bytes: Option<FirstBytes>,
    pub finished: bool,
    /// What is wrong with the buffer's raw bytes.
    pub fault: Option<Cause>,
    /// Whether the last read gave all that was asked for, so that the next is unlikely to block.
    pub last_read_was_full: bool,
}

impl InputState {
    #[inline]
    pub fn new(is_text: bool) -> Self {
        Self {
            decoder: is_text.then(Decoder::default),
            first_bytes: is_text.then(FirstBytes::default),
            finished: false,
            fault: None,
            last_read_was_full: false,
        }
    }

    /// What lies after the bytes that are ready.
    #[inline]
    pub fn ending(&self) -> Ending {
        match self.fault {
            Some(_) => Ending::Broken,
            None if self.finished => Ending::Final,
            None => Ending::Open,
        }
    }

    /// Whether the input looks like UTF-16 without a mark. `None` means that too few bytes have come.
    #[inline]
    pub fn is_unmarked_utf16(&self) -> Option<bool> {
        self.first_bytes
            .as_ref()
            .map_or(Some(false), |first_bytes| first_bytes.is_utf16(self.finished))
    }

    /// Notes bytes that have arrived, for the test of whether they are UTF-16.
    #[inline]
    pub fn see(&mut self, bytes: &[u8]) {
        if let Some(first_bytes) = &mut self.first_bytes {
            first_bytes.see(bytes);
        }
    }

    /// Decodes what has arrived in the buffer, so that the lexer can read it.
    #[inline]
    pub fn decode(&mut self, buffer: &mut Buffer) {
        match &mut self.decoder {
            None => buffer.accept_raw(),
            Some(_) if self.fault.is_some() => {}
            Some(decoder) => self.fault = decoder.decode(buffer, self.finished).err(),
        }
    }
}
