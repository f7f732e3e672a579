//! A lexer's modes as a value.

use core::fmt::{self, Debug};

use super::inserted::Inserted;
use super::lexer_mode::{Array, LexerMode};
use super::mode_stack::ModeStack;
use super::modes::Modes;

/// The mode, its stack and the previous token, from [`save_modes`](crate::Lexer::save_modes). It
/// also knows which tokens have just been inserted, and the open brackets and blocks. It borrows
/// nothing, so an editor can keep one for each line. The default is that of a new lexer.
///
/// ```
/// #[derive(maxmunch::Lexer, Debug, PartialEq)]
/// #[lexer(modes(Comment))]
/// enum Token {
///     #[token("/*", push(Comment))]
///     Open,
///     #[regex(".+", mode(Comment))]
///     Text,
/// }
///
/// let mut first_line = Token::lexer("/*");
/// first_line.next();
/// let saved: maxmunch::SavedModes<TokenMode> = first_line.save_modes();
/// let mut second_line = Token::lexer("note");
/// second_line.restore_modes(&saved);
/// assert_eq!(second_line.next(), Some(Ok(Token::Text)));
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct SavedModes<M: LexerMode> {
    current: M,
    previous: u16,
    depth: u32,
    /// Whether the end of the input has given its `Unclosed` for the stack.
    is_reported: bool,
    /// Whether it has given the token of `end`.
    pub(super) has_ended: bool,
    inserted: Inserted,
    layout: M::Layout,
    stack: M::Stack,
}

impl<M: LexerMode> ModeStack<M> {
    /// The state of a lexer that stands at `offset`, apart from that offset.
    pub(crate) fn save(&self, offset: usize) -> SavedModes<M> {
        let Self { current, previous, depth, stack, .. } = *self;
        // Without offsets and what lies above the top of its stack, equal layouts compare equal.
        let mut layout = M::Layout::INITIAL;
        for (saved, own) in layout.as_mut().iter_mut().zip(self.layout()) {
            saved.unpack(&mut own.pack());
        }
        let (inserted, is_reported) = (self.inserted(offset), self.has_reached_end && depth > 0);
        SavedModes {
            current,
            previous,
            depth,
            is_reported,
            has_ended: false,
            inserted,
            layout,
            stack,
        }
    }

    /// Takes on a saved state at `offset`, which may be the end of the input. What has already been
    /// inserted there stays barred, or a rule whose callback restores modes would come for ever.
    pub(crate) fn restore(&mut self, saved: &SavedModes<M>, offset: usize, is_at_end: bool) {
        let SavedModes { current, previous, depth, is_reported, inserted, layout, stack, .. } =
            *saved;
        let (insertions, has_reached_end) = (self.insertions, is_reported && is_at_end);
        let openers = Array::INITIAL;
        *self =
            Self { current, has_reached_end, previous, depth, insertions, layout, openers, stack };
        self.update_inserted(offset, |here| *here = here.union(inserted));
    }
}

impl<M: LexerMode> Default for SavedModes<M> {
    fn default() -> Self {
        ModeStack::INITIAL.save(0)
    }
}

impl<M: LexerMode> Debug for SavedModes<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { current, depth, .. } = self;
        f.debug_struct("SavedModes")
            .field("mode", current)
            .field("depth", depth)
            .finish_non_exhaustive()
    }
}
