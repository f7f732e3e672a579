//! The methods for modes, on `Feed` and `Stream`.

use super::feed::Feed;
#[cfg(feature = "std")]
use super::reader::Stream;
use crate::lexer::lexer_mode::LexerMode;
use crate::lexer::modal::HasModes;
use crate::lexer::modes::Modes;
use crate::lexer::saved_modes::SavedModes;
use crate::lexer::streamable::Streamable;
use crate::text::error::Error;

macro_rules! mode_methods {
    ($type:ident $(<$reader:ident>)?, $($driver:ident).+) => {
        /// These exist for a lexer with `#[lexer(modes(..))]`. `M` is its generated enum of modes.
        impl<T, $($reader,)? M: LexerMode> $type<T $(, $reader)?>
        where
            T: Streamable,
            T::Token<'static>: HasModes<'static, Mode = M>,
        {
            /// The mode in which the next lexeme is read.
            pub fn mode(&self) -> M {
                self.$($driver).+.buffered.modes().current
            }

            /// How many modes are on the stack.
            pub fn mode_depth(&self) -> usize {
                self.$($driver).+.buffered.modes().depth()
            }

            /// The mode and its stack, as a value.
            pub fn save_modes(&self) -> SavedModes<M> {
                let buffered = &self.$($driver).+.buffered;
                buffered.modes().save(buffered.span().end)
            }

            /// Takes on the mode and the stack that any lexer of this enum saved.
            pub fn restore_modes(&mut self, saved: &SavedModes<M>) {
                let buffered = &mut self.$($driver).+.buffered;
                let (offset, is_at_end) = (buffered.span().end, buffered.is_at_end());
                buffered.modes_mut().restore(saved, offset, is_at_end);
            }

            /// Changes the mode and leaves the stack alone, as `switch(..)` does.
            pub fn set_mode(&mut self, mode: M) {
                self.$($driver).+.buffered.modes_mut().current = mode;
            }

            /// Puts the current mode on the stack and enters `mode`, as `push(..)` does.
            ///
            /// # Errors
            ///
            /// [`TooDeep`](crate::ErrorKind::TooDeep) if the stack is full; nothing changes.
            pub fn push_mode(&mut self, mode: M) -> Result<(), Error> {
                let buffered = &mut self.$($driver).+.buffered;
                buffered.modes_mut().push(mode).map_err(|kind| Error::new(kind, buffered.span()))
            }

            /// Returns to the mode on top of the stack, as `pop()` does.
            ///
            /// # Errors
            ///
            /// [`Unbalanced`](crate::ErrorKind::Unbalanced) if the stack is empty; nothing changes.
            pub fn pop_mode(&mut self) -> Result<(), Error> {
                let buffered = &mut self.$($driver).+.buffered;
                buffered.modes_mut().pop().map_err(|kind| Error::new(kind, buffered.span()))
            }
        }
    };
}

mode_methods!(Feed, driver);
#[cfg(feature = "std")]
mode_methods!(Stream<R>, feed.driver);
