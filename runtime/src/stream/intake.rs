//! The state of a stream's input, apart from its lexer.

use super::buffer::Buffer;
use super::decode::Decoder;
use super::error::Cause;
use super::unmarked::Opening;
use crate::text::frame::Ending;

pub(super) struct Intake {
    /// `None` for a byte lexer.
    pub decoder: Option<Decoder>,
    /// `None` where the input cannot be unmarked UTF-16.
    pub opening: Option<Opening>,
    pub finished: bool,
    /// What is wrong with the buffer's raw bytes.
    pub fault: Option<Cause>,
    /// Whether the last read gave all that was asked for, so that the next is unlikely to block.
    pub is_plentiful: bool,
}

impl Intake {
    pub fn new(is_text: bool) -> Self {
        Self {
            decoder: is_text.then(Decoder::default),
            opening: is_text.then(Opening::default),
            finished: false,
            fault: None,
            is_plentiful: false,
        }
    }

    /// What lies after the bytes that are ready.
    pub fn ending(&self) -> Ending {
        match self.fault {
            Some(_) => Ending::Broken,
            None if self.finished => Ending::Final,
            None => Ending::Open,
        }
    }

    /// `None` while that depends on bytes that may yet come.
    pub fn is_unmarked_utf16(&self) -> Option<bool> {
        self.opening.as_ref().map_or(Some(false), |opening| opening.is_utf16(self.finished))
    }

    /// Notes bytes that have arrived.
    pub fn see(&mut self, bytes: &[u8]) {
        if let Some(opening) = &mut self.opening {
            opening.see(bytes);
        }
    }

    /// Makes ready what has arrived.
    pub fn decode(&mut self, buffer: &mut Buffer) {
        match &mut self.decoder {
            None => buffer.accept_raw(),
            Some(_) if self.fault.is_some() => {}
            Some(decoder) => self.fault = decoder.decode(buffer, self.finished).err(),
        }
    }
}
