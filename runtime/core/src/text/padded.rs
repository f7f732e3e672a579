//! A string with room at both ends, so that an edit moves only the shorter side.

use alloc::string::String;
use alloc::vec::Vec;

use super::Span;

#[derive(Clone)]
pub(crate) struct Padded {
    bytes: Vec<u8>,
    /// The text is the bytes from here. They are UTF-8.
    start: usize,
}

impl Padded {
    #[inline]
    pub fn new(text: String) -> Self {
        Self { bytes: text.into_bytes(), start: 0 }
    }

    #[inline]
    #[allow(unsafe_code)]
    pub fn as_str(&self) -> &str {
        // SAFETY: they began as a string, and `replace` puts only strings between whole characters.
        unsafe { core::str::from_utf8_unchecked(&self.bytes[self.start..]) }
    }

    /// # Panics
    ///
    /// If `range` is no part of the text.
    #[inline]
    pub fn replace(&mut self, range: Span, new: &str) {
        let (head, removed) = (range.start, self.as_str()[range.clone()].len());
        let tail = self.as_str().len() - range.end;
        if tail <= head || removed == new.len() {
            self.bytes.splice(self.start + head..self.start + range.end, new.bytes());
        } else {
            if self.start + removed < new.len() {
                self.pad(new.len() + self.as_str().len() / 16);
            }
            let start = self.start + removed - new.len();
            self.bytes.copy_within(self.start..self.start + head, start);
            self.bytes[start + head..][..new.len()].copy_from_slice(new.as_bytes());
            self.start = start;
        }
        if self.start > 2 * self.as_str().len() + 64 {
            self.pad(0);
        }
    }

    /// Leaves just so much room before the text.
    #[inline]
    fn pad(&mut self, room: usize) {
        let mut bytes = Vec::with_capacity(room + self.as_str().len());
        bytes.resize(room, 0);
        bytes.extend_from_slice(self.as_str().as_bytes());
        *self = Self { bytes, start: room };
    }
}
