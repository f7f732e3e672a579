//! A lexer together with the buffer and the frame that it borrows.
//!
//! Keeping one lexer alive, instead of building one for each token, is what makes a stream nearly as
//! fast as a slice. The borrow checker cannot express that, so the lexer is stored with `'static`
//! in place of their lifetime. Two invariants make this sound:
//!
//! 1. That lifetime never leaves this module. The lexer is handed out only with the lifetime of a
//!    borrow of this struct, during which the buffer and the frame cannot change.
//! 2. Before they change, the lexer is pointed away from them. Only its source, frame and reads can
//!    borrow: [`Streamable`] fixes the extras' type, and the other fields are `'static`.
//!
//! A callback may *replace* the lexer by one that is no copy of it. The offsets of that one mean
//! nothing in the buffer, so it is never pointed at it: [`BufferedLexer::reclaim`] starts it anew.

#![allow(unsafe_code)]

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::buffer::Buffer;
use crate::engine::doomed::DoomedSet;
use crate::engine::doomed_cache::DoomedCache;
use crate::lexer::prefix::MaybePrefix;
use crate::lexer::reads::CallbackReads;
use crate::lexer::streamable::Streamable;
use crate::lexer::types::{Lexer, Parts};
use crate::text::Span;
use crate::text::frame::{Ending, Frame};
use crate::text::place::Place;
use crate::text::source::Sealed;

/// The enum with `'static` for its lifetime, to name what does not depend on that.
pub(super) type StaticToken<T> = <T as Streamable>::Token<'static>;
pub(super) type ModesOf<T> = <StaticToken<T> as Parts<'static>>::__Modes;

type StoredLexer<T> = Lexer<'static, StaticToken<T>>;

pub(super) struct BufferedLexer<T: Streamable> {
    /// The lexer is boxed because moving a reference asserts that it is valid, and this one refers to
    /// the fields below.
    lexer: Box<StoredLexer<T>>,
    buffer: Buffer,
    /// This holds just one pair. Unlike a box, a vector may be moved while its contents are borrowed.
    shared: Vec<(Frame, CallbackReads)>,
}

impl<T: Streamable> BufferedLexer<T> {
    pub fn new(extras: T::Extras) -> Self {
        let frame = Frame { is_stream: true, ..Frame::new(0, Ending::Open) };
        let mut buffered = Self {
            lexer: Box::new(Lexer::with_extras(T::Source::choose("", &[]), extras)),
            buffer: Buffer::new(T::Source::IS_TEXT),
            shared: Vec::from([(frame, CallbackReads::default())]),
        };
        buffered.attach();
        buffered
    }

    pub fn source(&self) -> &T::Source {
        self.buffer.source()
    }

    #[inline(always)]
    pub fn frame(&self) -> &Frame {
        &self.shared[0].0
    }

    #[inline(always)]
    pub fn reads(&self) -> &CallbackReads {
        &self.shared[0].1
    }

    #[inline(always)]
    pub fn is_replaced(&self) -> bool {
        !core::ptr::eq(self.lexer.place.frame, self.frame())
    }

    #[inline(always)]
    pub fn modes(&self) -> &ModesOf<T> {
        &self.lexer.modes
    }

    pub fn modes_mut(&mut self) -> &mut ModesOf<T> {
        &mut self.lexer.modes
    }

    pub fn span(&self) -> Span {
        self.lexer.place.span()
    }

    pub fn is_at_end(&self) -> bool {
        self.lexer.is_at_end()
    }

    pub fn doomed_mut(&mut self) -> &mut <StaticToken<T> as Parts<'static>>::__Doomed {
        &mut self.lexer.doomed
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
        let stored: *const StoredLexer<T> = &*self.lexer;
        // SAFETY: the two types differ only in lifetimes, and what is borrowed is frozen for `'b`.
        unsafe { &*stored.cast() }
    }

    #[inline(always)]
    pub fn lexer_mut<'b>(&'b mut self) -> &'b mut Lexer<'b, T::Token<'b>> {
        // SAFETY: `self` is borrowed for all of `'b`.
        unsafe { self.lexer_for() }
    }

    /// # Safety
    ///
    /// `self` outlasts `'b`, and nothing that the lexer gave for `'b` is used after an `edit`.
    #[inline(always)]
    pub unsafe fn lexer_for<'b>(&mut self) -> &mut Lexer<'b, T::Token<'b>> {
        let stored: *mut StoredLexer<T> = &mut *self.lexer;
        // SAFETY: the two types differ only in lifetimes. Whatever is stored with `'b` is read again
        // only through these functions, and is replaced by `edit` before what it borrows changes.
        unsafe { &mut *stored.cast() }
    }

    /// Makes a callback's replacement the stream's own lexer, at `offset` of the buffer. Its extras stay.
    pub fn reclaim(&mut self, offset: usize) {
        assert!(self.source().can_cut_at(offset));
        let lexer = &mut *self.lexer;
        lexer.doomed = DoomedSet::ZERO;
        lexer.doomed_cache = DoomedCache::EMPTY;
        lexer.prefix = MaybePrefix::EMPTY;
        lexer.place = Place::new(Frame::shared(true, false), offset, None);
        self.attach();
    }

    /// Changes the buffer or the frame, and then points the lexer at both.
    pub fn edit<R>(&mut self, change: impl FnOnce(&mut Buffer, &mut Frame) -> R) -> R {
        /// Points the lexer at them after a panic too, since the stream may be used again when
        /// its reader has panicked.
        struct Reattach<'a, T: Streamable>(&'a mut BufferedLexer<T>);

        impl<T: Streamable> Drop for Reattach<'_, T> {
            fn drop(&mut self) {
                self.0.attach();
            }
        }

        assert!(!self.is_replaced(), "a replaced lexer stays only once the input is over");
        self.lexer.source = T::Source::choose("", &[]);
        self.lexer.place.frame = Frame::shared(true, false);
        self.lexer.reads = None;
        let detached = Reattach(self);
        change(&mut detached.0.buffer, &mut detached.0.shared[0].0)
    }

    fn attach(&mut self) {
        let source: *const T::Source = self.source();
        let shared: *const (Frame, CallbackReads) = &self.shared[0];
        // SAFETY: both are on the heap, where they stay unchanged until the next call of `edit`,
        // which first drops these references.
        let (source, (frame, reads)) = unsafe { (&*source, &*shared) };
        self.lexer.source = source;
        self.lexer.place.frame = frame;
        self.lexer.reads = Some(reads);
    }
}
