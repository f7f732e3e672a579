//! The state of a stream's input, apart from its lexer.

use super::buffer::Buffer;
use super::decode::Decoder;
use super::error::Cause;
use crate::text::frame::Ending;

/// How the input is decoded, and whether more of it can come.
pub(super) struct InputState {
    pub decoder: Decoder,
    pub finished: bool,
    /// Why no more bytes become ready.
    pub fault: Option<Cause>,
}

impl InputState {
    #[inline]
    pub fn new(is_text: bool) -> Self {
        Self {
            decoder: if is_text { Decoder::TEXT } else { Decoder::InPlace },
            finished: false,
            fault: None,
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

    /// Ends the input if `count` more bytes after `offset` could make an offset wrap.
    #[inline]
    pub fn admit(&mut self, offset: usize, count: usize) {
        // A byte decodes to at most three, and a decoder holds back at most a few.
        if offset.checked_add(count.saturating_add(8).saturating_mul(3)).is_none() {
            self.fault.get_or_insert(Cause::OffsetWraps);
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

#[test]
fn the_input_ends_before_an_offset_wraps() {
    let mut input = InputState::new(true);
    input.admit(usize::MAX - 1_000, 300);
    assert_eq!(input.fault, None);
    input.admit(usize::MAX - 1_000, 400);
    assert_eq!(input.fault, Some(Cause::OffsetWraps));
}
