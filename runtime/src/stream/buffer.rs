//! The input that a stream still needs.

use alloc::string::String;
use alloc::vec::Vec;

use crate::Source;

/// Capacity up to this is kept after a long token has gone.
const KEPT_CAPACITY: usize = 1 << 20;

/// A text lexer uses `text` and a byte lexer `bytes`; the other stays empty.
#[derive(Default)]
pub(super) struct Buffer {
    pub text: String,
    pub bytes: Vec<u8>,
}

impl Buffer {
    pub fn len(&self) -> usize {
        self.text.len() + self.bytes.len()
    }

    pub fn source<S: Source + ?Sized>(&self) -> &S {
        S::choose(&self.text, &self.bytes)
    }

    pub fn discard(&mut self, count: usize) {
        self.text.drain(..count.min(self.text.len()));
        self.bytes.drain(..count.min(self.bytes.len()));
        let enough = KEPT_CAPACITY.max(4 * count.max(self.len()));
        self.text.shrink_to(enough);
        self.bytes.shrink_to(enough);
    }
}
