//! The loop of a stream: it scans as a lexer does, and carries out the steps of the machine.

#![allow(unsafe_code)]

use alloc::boxed::Box;

use super::error::{Cause, StreamError};
use super::intake::Intake;
use super::lexeme::Lexeme;
use super::machine::{Conduct, Machine, Scene, Step};
use super::window::{Any, CarryOf, ModesOf, Window};
use crate::engine::doomed::{self, Words};
use crate::engine::hint::cold_path;
use crate::engine::input::Input;
use crate::engine::parked::Parked;
use crate::engine::{STARVED, UNEXPECTED};
use crate::lexer::carry::{Carries, Carry, NO_ACTION, join};
use crate::lexer::generated::{Generated, Kept};
use crate::lexer::lex::Streamable;
use crate::lexer::modes::Modes;
use crate::lexer::scan;
use crate::text::frame::Watch;
use crate::text::location::Location;
use crate::text::place::Place;
use crate::text::source::{Sealed, bom_length};

/// Bytes that stay before the pending token, so that it can look behind.
const LONGEST_CHARACTER: usize = 4;

pub(super) type Next<'b, T> = Result<Option<Lexeme<'b, <T as Streamable>::Token<'b>>>, StreamError>;

pub(super) struct Driver<T: Streamable> {
    pub window: Window<T>,
    pub machine: Machine,
    pub intake: Intake,
    /// The modes before the callback that is running.
    saved_modes: Box<ModesOf<T>>,
    /// What was held before the latest match.
    saved_carry: CarryOf<T>,
}

/// Undoes the match at an offset if its callback panics, so that the stream stays whole.
struct UndoOnDrop<T: Streamable>(*mut Driver<T>, usize);

impl<T: Streamable> Drop for UndoOnDrop<T> {
    fn drop(&mut self) {
        // SAFETY: `next` has borrowed the driver, and its callback is no longer running.
        unsafe { &mut *self.0 }.undo(self.1);
    }
}

/// How the loop goes on after the machine has had its say.
enum Resume {
    Scan,
    Act(u32),
    End,
    /// There is no more input for now.
    Stop,
}

impl<T: Streamable> Driver<T> {
    pub fn new(extras: T::Extras) -> Self {
        let window = Window::<T>::new(extras);
        Self {
            machine: Machine::new(window.lexer().doomed.as_ref().len()),
            intake: Intake::new(T::Source::IS_TEXT),
            saved_modes: Box::new(Modes::INITIAL),
            saved_carry: Carries::EMPTY,
            window,
        }
    }

    /// The next lexeme. `fill` brings more input, or gives `false` if it has none for now.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<'b>(
        &'b mut self,
        mut fill: impl FnMut(&mut Self) -> Result<bool, StreamError>,
    ) -> Next<'b, T> {
        let this: *mut Self = self;
        // SAFETY: only the borrow that is returned lasts for `'b`, which the borrow checker cannot
        // yet see. An item that is not returned is dropped before the buffer next changes.
        let lexer = || unsafe { &mut *this }.window.lexer_mut();
        // SAFETY: likewise. No two of the references that these give are in use at once.
        let driver = || unsafe { &mut *this };
        let item = loop {
            let reach = driver().machine.reach;
            let current = lexer();
            let mut action = scan::find(current, &current.source.as_ref()[..reach]);
            if action < Any::<T>::SKIP && current.carry.as_ref().is_empty() {
                return Ok(Some(Lexeme::new(Ok(T::Token::<'b>::__unit(action)), current)));
            }
            if action > Any::<T>::LAST_ACTION {
                cold_path();
                action = match driver().consult(action, &mut fill)? {
                    Resume::Scan => continue,
                    Resume::Act(action) => action,
                    Resume::End => STARVED,
                    Resume::Stop => return Ok(None),
                };
            }
            let (start, carry) = (lexer().place.start, *driver().window.carry_mut());
            driver().saved_carry = carry;
            let Some(action) = join(lexer(), action) else { continue };
            if action == STARVED {
                break scan::at_end(lexer());
            } else if action < Any::<T>::SKIP {
                break Some(Ok(T::Token::<'b>::__unit(action)));
            } else if action == Any::<T>::SKIP {
                continue;
            } else if action <= Any::<T>::LAST_SLICE {
                break Some(Ok(T::Token::<'b>::__slice(action, lexer().slice())));
            }
            if action <= Any::<T>::LAST_CHANGE && Any::<T>::MAKES_ERRORS_ALONE {
                match T::Token::<'b>::__act(lexer(), action) {
                    Some(item) => break item,
                    None => continue,
                }
            }
            if !driver().before_callback(action, start) {
                continue;
            }
            let unwinding = UndoOnDrop(this, start);
            let item = match action {
                UNEXPECTED.. => Some(scan::mismatch(lexer(), action)),
                _ => T::Token::<'b>::__act(lexer(), action),
            };
            core::mem::forget(unwinding);
            if driver().after_callback(action, start) {
                if let Some(item) = item {
                    break item;
                }
            }
        };
        Ok(item.map(|token| Lexeme::new(token, lexer())))
    }

    fn scene<'a>(
        window: &'a Window<T>,
        intake: &'a Intake,
        start: usize,
        carry: &[Carry],
    ) -> Scene<'a> {
        let carry = carry.first();
        Scene {
            held: carry.and_then(|carry| carry.held).map_or(0, |held| start.saturating_sub(held)),
            holds_fallback: carry.is_some_and(|carry| carry.fallback != NO_ACTION),
            table: Any::<T>::__table(),
            intake,
            bytes: window.source().as_ref(),
            origin: window.frame().origin,
            is_first_buffer: window.frame().base == 0,
            entry: window.lexer().modes.entry(),
            start,
        }
    }

    /// Carries out the machine's steps, after generated code gave `found`, which is no action.
    #[cold]
    #[inline(never)]
    fn consult(
        &mut self,
        mut found: u32,
        fill: &mut dyn FnMut(&mut Self) -> Result<bool, StreamError>,
    ) -> Result<Resume, StreamError> {
        // It was the stream's own scan that may have run short.
        self.window.frame().watch.as_ref().map(Watch::take);
        loop {
            let Place { start, end, .. } = self.window.lexer().place;
            let mut doomed = *self.window.doomed_mut();
            let scene =
                Self::scene(&self.window, &self.intake, start, self.window.lexer().carry.as_ref());
            let step = self.machine.decide(&scene, (found, end), doomed.as_mut());
            *self.window.doomed_mut() = doomed;
            self.window.lexer_mut().place.end = start;
            let ending = self.machine.ending;
            if ending != self.window.frame().ending {
                self.window.edit(|_, frame| frame.watch_until(ending));
            }
            match step.map_err(|(cause, offset)| self.error(cause, offset))? {
                Step::Open => self.open(),
                Step::Fill if fill(self)? => {}
                Step::Fill => return Ok(Resume::Stop),
                Step::Scan => return Ok(Resume::Scan),
                Step::End => return Ok(Resume::End),
                Step::Act(action, end) => {
                    return Ok(Resume::Act(self.window.lexer_mut().place.conclude((action, end))));
                }
            }
            found = STARVED;
        }
    }

    fn open(&mut self) {
        if Any::<T>::SKIPS_BOM {
            let origin = bom_length(self.window.source().as_ref());
            self.window.edit(|_, frame| frame.origin = origin);
            self.window.lexer_mut().place.move_to(origin);
        }
    }

    /// Whether the callback of the match at `start` can run, and need not wait for input.
    #[inline(always)]
    fn before_callback(&mut self, action: u32, start: usize) -> bool {
        let lexer = self.window.lexer();
        let following = lexer.source.as_ref().len() - lexer.place.end;
        self.saved_modes.copy_from(self.window.modes());
        following >= self.machine.lookahead.margin() || self.admits(action, start)
    }

    #[cold]
    fn admits(&mut self, action: u32, start: usize) -> bool {
        let scene = Self::scene(&self.window, &self.intake, start, self.saved_carry.as_ref());
        let admits = self.machine.admits(&scene, action, self.window.lexer().place.end);
        if !admits {
            self.undo(start);
        }
        admits
    }

    /// Whether the callback's result stands. If not, its match has been undone.
    #[inline(always)]
    fn after_callback(&mut self, action: u32, start: usize) -> bool {
        let place = &self.window.lexer().place;
        let is_plain = core::ptr::eq(place.frame, self.window.frame())
            && !place.frame.watch.as_ref().is_some_and(Watch::saw_anything)
            && place.end <= self.machine.reach;
        is_plain || self.review(action, start)
    }

    #[inline(never)]
    fn review(&mut self, action: u32, start: usize) -> bool {
        let (place, frame) = (&self.window.lexer().place, self.window.frame());
        let foreign_length =
            (!core::ptr::eq(place.frame, frame)).then(|| self.window.lexer().source.as_ref().len());
        let (peeked_at, ran_short) = frame.watch.as_ref().map_or((None, false), Watch::take);
        let conduct = Conduct { action, end: place.end, peeked_at, ran_short, foreign_length };
        let scene = Self::scene(&self.window, &self.intake, start, self.saved_carry.as_ref());
        if self.machine.approves(&Scene { entry: self.saved_modes.entry(), ..scene }, &conduct) {
            return true;
        }
        self.undo(start);
        false
    }

    /// Goes back to before the match at `start` and its callback.
    #[cold]
    fn undo(&mut self, start: usize) {
        if self.machine.is_detached() {
            self.machine.reach = self.window.lexer().source.as_ref().len();
            return;
        }
        if !core::ptr::eq(self.window.lexer().place.frame, self.window.frame()) {
            self.window.edit(|_, _| ());
            let lexer = self.window.lexer_mut();
            lexer.place = Place::new(lexer.place.frame, start);
            (lexer.doomed, lexer.parked) = (Words::ZERO, Parked::EMPTY);
        }
        *self.window.carry_mut() = self.saved_carry;
        self.window.modes_mut().copy_from(&self.saved_modes);
        self.window.lexer_mut().place.move_to(start);
    }

    /// Lets `fill` write into `room` bytes at the end of the buffer and tell how many it wrote.
    pub fn receive<E>(
        &mut self,
        room: usize,
        fill: impl FnOnce(&mut [u8]) -> Result<usize, E>,
    ) -> Result<usize, E> {
        self.drop_spent();
        let intake = &mut self.intake;
        self.window.edit(|buffer, _| {
            let bytes = buffer.receive(room, fill)?;
            let count = bytes.len();
            intake.see(bytes);
            intake.decode(buffer);
            Ok(count)
        })
    }

    pub fn finish(&mut self) {
        if !core::mem::replace(&mut self.intake.finished, true) {
            self.window.edit(|buffer, _| self.intake.decode(buffer));
        }
    }

    /// Drops what has been lexed, once that is no less than what has to be moved.
    fn drop_spent(&mut self) {
        let (place, bytes) = (&self.window.lexer().place, self.window.source().as_ref());
        let next = place.end;
        let held = self.window.lexer().carry.as_ref().first().and_then(|carry| carry.held);
        let Some(count) = held.unwrap_or(next).checked_sub(LONGEST_CHARACTER) else { return };
        let count = Input::new(bytes, place.frame).char_start(count);
        if count <= LONGEST_CHARACTER || count < bytes.len() - count {
            return;
        }
        let anchor = place.locate(self.window.source(), count);
        self.window.edit(|buffer, frame| {
            buffer.discard(count);
            frame.base = frame.base.wrapping_add(count);
            (frame.origin, frame.anchor) = (0, anchor);
        });
        self.machine.shift(count);
        let lexer = self.window.lexer_mut();
        lexer.place = Place::new(lexer.place.frame, next - count);
        doomed::shift(lexer.doomed.as_mut(), count);
        lexer.parked.shift(count);
        lexer
            .carry
            .as_mut()
            .iter_mut()
            .for_each(|carry| carry.held = held.map(|held| held - count));
    }

    /// An error at this offset of the buffer.
    pub fn error(&self, cause: Cause, offset: usize) -> StreamError {
        let place = &self.window.lexer().place;
        match cause {
            Cause::UnmarkedUtf16 => StreamError::new(cause, Location::START, 0),
            _ => StreamError::new(
                cause,
                place.locate(self.window.source(), offset),
                place.frame.base.wrapping_add(offset),
            ),
        }
    }
}
