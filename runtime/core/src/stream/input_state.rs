//! The state of a stream's input, apart from its lexer.

use super::buffer::Buffer;
use super::decode::Decoder;
use super::error::Cause;
use crate::text::frame::Ending;

/// How the input is decoded, and whether more of it can come.
pub(super) struct InputState {
    pub decoder: Decoder,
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
            decoder: if is_text { Decoder::TEXT } else { Decoder::InPlace },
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

    /// Decodes what has arrived in the buffer, so that the lexer can read it.
    #[inline]
    pub fn decode(&mut self, buffer: &mut Buffer) {
        if self.fault.is_none() {
            self.fault = self.decoder.decode(buffer, self.finished).err();
        }
    }
}
