//! A lexer together with the buffer that it borrows from.
//!
//! Keeping one lexer alive, instead of building one for each token, is what makes a stream nearly as
//! fast as a slice. The borrow checker cannot express that, so the lexer is stored with `'static`
//! in place of the buffer's lifetime. Two invariants make this sound:
//!
//! 1. That lifetime never leaves this module. The lexer is handed out only with the lifetime of a
//!    borrow of the window, during which the buffer cannot change.
//! 2. Before the buffer changes, the lexer is pointed away from it. Only `source` and the scanner
//!    can borrow from it: [`Streamable`] fixes the extras' type, and the other fields are `'static`.

#![allow(unsafe_code)]

use alloc::boxed::Box;

use super::Lexeme;
use super::buffer::Buffer;
use crate::engine::Scanner;
use crate::source::Sealed;
use crate::{Lexer, Streamable};

type Stored<T> = Lexer<'static, <T as Streamable>::Token<'static>>;

pub(super) struct Window<T: Streamable> {
    /// Boxed, so that moving or dropping a window passes no reference to the buffer by value.
    lexer: Box<Stored<T>>,
    buffer: Buffer,
}

impl<T: Streamable> Window<T> {
    pub fn new(extras: T::Extras) -> Self {
        let mut lexer = Box::new(Lexer::partial_with_extras(T::Source::choose("", &[]), extras));
        lexer.scanner.stream.is_stream = true;
        Self { lexer, buffer: Buffer::default() }
    }

    pub fn buffer(&self) -> &Buffer {
        &self.buffer
    }

    pub fn extras(&self) -> &T::Extras {
        &self.lexer.extras
    }

    pub fn into_extras(self) -> T::Extras {
        self.lexer.extras
    }

    pub fn scanner(&self) -> &Scanner<'_> {
        &self.lexer.scanner
    }

    pub fn lexer<'b>(&'b mut self) -> &'b mut Lexer<'b, T::Token<'b>> {
        let stored: *mut Stored<T> = &mut *self.lexer;
        // SAFETY: the two types differ only in lifetimes, and the buffer is frozen for `'b`.
        // Whatever is stored with that lifetime is read again only through this function, and is
        // replaced by `edit` before the buffer changes.
        unsafe { &mut *stored.cast() }
    }

    /// Changes the buffer, and then shows the lexer its first `shown` bytes.
    pub fn edit<R>(&mut self, shown: usize, change: impl FnOnce(&mut Buffer) -> R) -> R {
        self.point_at(T::Source::choose("", &[]));
        let result = change(&mut self.buffer);
        let source: *const T::Source = self.buffer.source::<T::Source>().cut(0..shown);
        // SAFETY: the text is on the heap, where it stays unchanged until the next call of this
        // function, which first drops this reference.
        self.point_at(unsafe { &*source });
        result
    }

    fn point_at(&mut self, source: &'static T::Source) {
        self.lexer.source = source;
        self.lexer.scanner.point_at(source.as_ref());
    }

    /// The next lexeme. Whenever there is none, `starved` tells whether to try again.
    #[inline]
    pub fn next<'b, E>(
        &'b mut self,
        mut starved: impl FnMut(&mut Self) -> Result<bool, E>,
    ) -> Result<Option<Lexeme<'b, T::Token<'b>>>, E> {
        loop {
            let this: *mut Self = self;
            // SAFETY: this borrow lasts for `'b` only when it is returned. Otherwise it is not used
            // after the `if`, which the borrow checker cannot yet see.
            let lexer = unsafe { &mut *this }.lexer();
            if let Some(token) = crate::scan::next(lexer) {
                return Ok(Some(Lexeme::new(token, lexer)));
            }
            if !starved(self)? {
                return Ok(None);
            }
        }
    }
}
