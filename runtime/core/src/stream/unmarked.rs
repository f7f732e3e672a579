//! Recognises UTF-16 without a byte-order mark: its first bytes are NUL by turns.

/// The first bytes of the input.
#[derive(Default)]
pub(super) struct FirstBytes {
    bytes: [u8; 4],
    count: usize,
}

impl FirstBytes {
    pub fn see(&mut self, more: &[u8]) {
        for (slot, &byte) in self.bytes[self.count..].iter_mut().zip(more) {
            *slot = byte;
            self.count += 1;
        }
    }

    /// `None` while that depends on bytes that may yet come.
    pub fn is_utf16(&self, finished: bool) -> Option<bool> {
        let seen = &self.bytes[..self.count];
        let alternates = seen.windows(2).all(|pair| (pair[0] == 0) != (pair[1] == 0));
        match self.count {
            _ if !alternates => Some(false),
            4 => Some(true),
            count => finished.then_some(count == 2),
        }
    }
}
