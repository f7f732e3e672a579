//! A lexer together with the buffer and the frame that it borrows.
//!
//! Keeping one lexer alive, instead of building one for each token, is what makes a stream nearly as
//! fast as a slice. The borrow checker cannot express that, so the lexer is stored with `'static`
//! in place of their lifetime. Two invariants make this sound:
//!
//! 1. That lifetime never leaves this module. The lexer is handed out only with the lifetime of a
//!    borrow of the window, during which neither can change.
//! 2. Before they change, the lexer is pointed away from them. Only its source and its frame can
//!    borrow: [`Streamable`] fixes the extras' type, and the other fields are `'static`.

#![allow(unsafe_code)]

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::buffer::Buffer;
use crate::lexer::Lexer;
use crate::lexer::generated::Parts;
use crate::lexer::lex::Streamable;
use crate::text::Span;
use crate::text::frame::{Ending, Frame};
use crate::text::source::Sealed;

/// The enum, for what does not depend on its lifetime.
pub(super) type Any<T> = <T as Streamable>::Token<'static>;
pub(super) type ModesOf<T> = <Any<T> as Parts<'static>>::Modes;
pub(super) type CarryOf<T> = <Any<T> as Parts<'static>>::Carry;

type Stored<T> = Lexer<'static, Any<T>>;

pub(super) struct Window<T: Streamable> {
    /// Boxed, so that moving or dropping a window passes no reference to the others by value.
    lexer: Box<Stored<T>>,
    buffer: Buffer,
    /// Just one. Unlike a box, a vector may be moved while its contents are borrowed.
    frames: Vec<Frame>,
}

impl<T: Streamable> Window<T> {
    pub fn new(extras: T::Extras) -> Self {
        let mut window = Self {
            lexer: Box::new(Lexer::partial_with_extras(T::Source::choose("", &[]), extras)),
            buffer: Buffer::new(T::Source::IS_TEXT),
            frames: Vec::from([Frame::new(0, Ending::Open)]),
        };
        window.edit(|_, frame| frame.watch_until(Ending::Open));
        window
    }

    pub fn source(&self) -> &T::Source {
        self.buffer.source()
    }

    #[inline(always)]
    pub fn frame(&self) -> &Frame {
        &self.frames[0]
    }

    #[inline(always)]
    pub fn modes(&self) -> &ModesOf<T> {
        &self.lexer.modes
    }

    pub fn modes_mut(&mut self) -> &mut ModesOf<T> {
        &mut self.lexer.modes
    }

    pub fn doomed_mut(&mut self) -> &mut <Any<T> as Parts<'static>>::Doomed {
        &mut self.lexer.doomed
    }

    #[inline(always)]
    pub fn carry_mut(&mut self) -> &mut CarryOf<T> {
        &mut self.lexer.carry
    }

    pub fn span(&self) -> Span {
        self.lexer.span()
    }

    pub fn extras(&self) -> &T::Extras {
        &self.lexer.extras
    }

    pub fn extras_mut(&mut self) -> &mut T::Extras {
        &mut self.lexer.extras
    }

    pub fn into_extras(self) -> T::Extras {
        self.lexer.extras
    }

    #[inline(always)]
    pub fn lexer<'b>(&'b self) -> &'b Lexer<'b, T::Token<'b>> {
        let stored: *const Stored<T> = &*self.lexer;
        // SAFETY: the two types differ only in lifetimes, and what is borrowed is frozen for `'b`.
        unsafe { &*stored.cast() }
    }

    #[inline(always)]
    pub fn lexer_mut<'b>(&'b mut self) -> &'b mut Lexer<'b, T::Token<'b>> {
        let stored: *mut Stored<T> = &mut *self.lexer;
        // SAFETY: as in `lexer`. Whatever is stored with `'b` is read again only through these two
        // functions, and is replaced by `edit` before what it borrows changes.
        unsafe { &mut *stored.cast() }
    }

    /// Changes the buffer or the frame, and then points the lexer at both.
    pub fn edit<R>(&mut self, change: impl FnOnce(&mut Buffer, &mut Frame) -> R) -> R {
        /// Does so on a panic too, as of a reader, after which the stream may be used again.
        struct Reattach<'a, T: Streamable>(&'a mut Window<T>);

        impl<T: Streamable> Drop for Reattach<'_, T> {
            fn drop(&mut self) {
                let source: *const T::Source = self.0.source();
                let frame: *const Frame = self.0.frame();
                // SAFETY: both are on the heap, where they stay unchanged until the next call of
                // `edit`, which first drops these references.
                (self.0.lexer.source, self.0.lexer.place.frame) = unsafe { (&*source, &*frame) };
            }
        }

        self.lexer.source = T::Source::choose("", &[]);
        self.lexer.place.frame = Frame::shared(true, false);
        let guard = Reattach(self);
        change(&mut guard.0.buffer, &mut guard.0.frames[0])
    }
}
