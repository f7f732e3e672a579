//! Finds the simple tokens of a stretch of text at once, so that none waits for the one before.
//!
//! In a window of 64 bytes, bits mark those of words, of blanks and of digits. A token is taken to be a
//! run of one kind or one other byte, so arithmetic gives all starts and ends:
//!
//! ```text
//! text    let x1+=2;
//! words   111.11..1.
//! starts  1...1.1111
//! ends    ...1..1111
//! ```
//!
//! Its first byte then gives its action. Where the next byte might go on with it, as `=` after `+`,
//! it is [`OTHER`] and left to the states. Keywords are looked up afterwards, among the words that
//! start and end like one of their length. The macro's `plan::masks` proves the tables by the automaton.
//!
//! The result is a *guess*: what the token is *if* one starts there. So those inside a string do no
//! harm, and no callback can outdate one.

#![cfg_attr(not(feature = "alloc"), allow(dead_code))]

use super::keywords::Keywords;
use crate::text::Span;

/// The bytes that a mask covers.
pub(crate) const WINDOW: usize = 64;

/// In place of an action: the states must scan this token.
pub(crate) const OTHER: u32 = 0x7FFF;

/// In the row `as_next`, in effect: the token has more than one byte.
pub(crate) const IS_LONG: u8 = 0x80;

/// The tables of the modes that share words and blanks. In rows by byte, 127 stands for all later ones.
pub struct Masks {
    /// By mode: the bits that stop a guess there, or 0 if the tables do not hold.
    pub modes: &'static [u8],
    /// By first byte: the action of its token, or `OTHER`.
    pub actions: &'static [u16; 256],
    /// 1 for a byte of words, 2 for a blank, and 4 for a digit if numbers are runs.
    pub kinds: &'static [u8; 256],
    /// A token is certain if the bits of its first byte here share none with those of the next byte.
    pub as_first: &'static [u8; 256],
    /// See `as_first`.
    pub as_next: &'static [u8; 256],
    /// By first byte: the bits of the modes in which its token is not as guessed.
    pub modal: &'static [u8; 256],
    /// Likewise for the classes of the previous token.
    pub against: &'static [u8; 256],
    /// By first and by last byte: a bit for the length, modulo 8, of each token that may be a keyword,
    /// or depend on the previous token.
    pub suspects: Option<[&'static [u8; 256]; 2]>,
    /// It gives `OTHER` for a keyword that depends on the entry.
    pub keywords: Option<&'static Keywords>,
    /// Whether every keyword is a variant without fields, so that its lookup can wait.
    pub are_keywords_units: bool,
    /// Whether blanks are skipped, or tokens.
    pub skips_blanks: bool,
}

impl Masks {
    /// The true action of a suspect that was guessed to have `action`, after a token of `class`.
    #[inline(always)]
    pub(crate) fn second_look(
        &self,
        bytes: &[u8],
        span: Span,
        mut action: u32,
        class: Option<u16>,
    ) -> u32 {
        // Masks, because the optimizer would make a branch of a choice.
        if let Some(keywords) = self.keywords {
            let found = keywords.find(bytes, span.start, span.end);
            action ^= (action ^ found) & u32::from(found != keywords.miss.into()).wrapping_neg();
        }
        let is_void = class.is_some_and(|class| self.is_against(bytes[span.start], class));
        action | OTHER & u32::from(is_void).wrapping_neg()
    }

    /// Whether a guess that starts with `byte` is void after a token of `class`, or of an unknown one.
    #[inline(always)]
    pub(crate) fn is_against(&self, byte: u8, class: u16) -> bool {
        let bits = if class == u16::MAX { u8::MAX } else { 1 << class.min(7) };
        self.against[usize::from(byte)] & bits != 0
    }

    /// The bits at which tokens start, and those just after the tokens that end within the window.
    #[inline(always)]
    pub(crate) fn edges(&self, [words, blanks, digits]: [u64; 3]) -> [u64; 2] {
        let edges = !(words & words << 1 | blanks & blanks << 1 | digits & digits << 1);
        // The carry stops just after the digits that a run starts with.
        let edges = edges | (edges & digits).wrapping_add(digits) & !digits;
        let skipped = if self.skips_blanks { blanks } else { 0 };
        [edges & !skipped, edges & !(skipped << 1 | 1)]
    }
}
