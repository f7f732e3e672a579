//! The input that a stream still needs. Bytes arrive in place, and UTF-8 is checked there.
//!
//! `bytes[..ready]` is what the lexer reads, and in a buffer of text it is always UTF-8.
//! `bytes[ready..filled]` is *raw*: it has arrived and is not decoded yet. The rest is room.

#![allow(unsafe_code)]

use alloc::vec::Vec;

use simdutf8::compat::{Utf8Error, from_utf8};

use crate::text::location::starts_character;
use crate::text::meter::examine;
use crate::text::source::Source;

/// Room up to this is kept after a long token has gone.
const KEPT_ROOM: usize = 1 << 20;

pub(super) struct Buffer {
    is_text: bool,
    bytes: Vec<u8>,
    ready: usize,
    filled: usize,
}

impl Buffer {
    #[inline]
    pub fn new(is_text: bool) -> Self {
        Self { is_text, bytes: Vec::new(), ready: 0, filled: 0 }
    }

    pub fn source<S: Source + ?Sized>(&self) -> &S {
        let ready = &self.bytes[..self.ready];
        // SAFETY: in a buffer of text `ready` moves on only over checked bytes or a `str`, and
        // `discard` cuts only between characters.
        let text = if self.is_text { unsafe { core::str::from_utf8_unchecked(ready) } } else { "" };
        S::choose(text, ready)
    }

    #[inline]
    pub fn raw(&self) -> &[u8] {
        &self.bytes[self.ready..self.filled]
    }

    /// Lets `fill` write into `room` bytes and tell how many it wrote. Those become raw.
    pub fn receive<E>(
        &mut self,
        room: usize,
        fill: impl FnOnce(&mut [u8]) -> Result<usize, E>,
    ) -> Result<usize, E> {
        let start = self.filled;
        if self.bytes.len() < start + room {
            self.bytes.resize(start + room, 0);
        }
        let count = fill(&mut self.bytes[start..start + room])?;
        assert!(count <= room, "a reader claims to have read more than it was asked for");
        examine(count);
        self.filled += count;
        Ok(count)
    }

    /// Makes the raw bytes ready: in text, as far as they are whole characters of UTF-8.
    #[inline]
    pub fn accept_raw(&mut self) -> Result<(), Utf8Error> {
        let checked = if self.is_text { from_utf8(self.raw()).map(drop) } else { Ok(()) };
        self.ready += checked.map_or_else(|error| error.valid_up_to(), |()| self.raw().len());
        checked
    }

    /// Puts `text` in place of the raw bytes.
    #[cfg(feature = "encoding")]
    #[inline]
    pub fn replace_raw(&mut self, text: &str) {
        self.filled = self.ready + text.len();
        self.bytes.resize(self.bytes.len().max(self.filled), 0);
        self.bytes[self.ready..self.filled].copy_from_slice(text.as_bytes());
        self.ready = self.filled;
    }

    /// Drops the first `count` bytes, after which some are still ready.
    #[inline]
    pub fn discard(&mut self, count: usize) {
        assert!(starts_character(self.bytes[..self.ready][count]) || !self.is_text);
        self.bytes.copy_within(count..self.filled, 0);
        self.ready -= count;
        self.filled -= count;
        examine(self.filled);
        let enough = KEPT_ROOM.max(4 * count.max(self.filled));
        self.bytes.truncate(enough);
        self.bytes.shrink_to(enough);
    }
}
