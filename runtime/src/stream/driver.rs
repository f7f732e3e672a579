//! A stream as a runner of the lexer's loop. It carries out the steps of the machine.

#![allow(unsafe_code)]

use alloc::boxed::Box;
use core::ops::ControlFlow::{self, Break, Continue};

use super::error::{Cause, StreamError};
use super::intake::Intake;
use super::lexeme::Lexeme;
use super::machine::{Conduct, Machine, Scene, Step};
use super::window::{Any, ModesOf, Window};
use crate::engine::entry::Situation;
use crate::engine::hint::cold_path;
use crate::engine::input::Input;
use crate::engine::{STARVED, doomed};
use crate::lexer::carry::State;
use crate::lexer::modes::Modes;
use crate::lexer::run::{self, Runner};
use crate::lexer::sight::{REST, SHORT};
use crate::lexer::streamable::Streamable;
use crate::lexer::types::{Generated, Item, Lexer};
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
    #[cfg(not(doc))]
    saved_modes: Box<ModesOf<T>>,
}

/// The start of a match, and what was held before it.
type Before = (usize, State);

/// One call of `next`. `fill` brings more input, or gives `false` if it has none for now.
struct Turn<'b, 'f, T: Streamable, F> {
    driver: &'b mut Driver<T>,
    fill: &'f mut F,
    /// Taken before the match joins any held text, and else only for a callback.
    before: Before,
}

/// Undoes a match if its callback panics, so that the stream stays whole.
struct UndoOnDrop<'a, T: Streamable>(&'a mut Driver<T>, Before);

impl<T: Streamable> Drop for UndoOnDrop<'_, T> {
    fn drop(&mut self) {
        self.0.undo(self.1);
    }
}

// In the manual `Lex` has no hidden supertraits, which this needs.
#[cfg(not(doc))]
impl<'b, T: Streamable, F> Runner<'b, T::Token<'b>> for Turn<'b, '_, T, F>
where
    F: FnMut(&mut Driver<T>) -> Result<bool, StreamError>,
{
    type Output = Next<'b, T>;

    #[inline(always)]
    fn lexer(&mut self) -> &mut Lexer<'b, T::Token<'b>> {
        // SAFETY: the driver is borrowed for `'b`. Only `find` changes the buffer, and an item that
        // the loop does not return at once is dropped before that.
        unsafe { self.driver.window.lexer_for() }
    }

    #[inline(always)]
    fn find(&mut self) -> ControlFlow<Self::Output, Option<u32>> {
        let reach = self.driver.machine.reach;
        let lexer = self.lexer();
        let situation = lexer.situation();
        let mut action = match lexer.insertion(false) {
            Some(action) if self.driver.machine.admits_insertion() => self.lexer().insert(action),
            _ => {
                let lexer = self.lexer();
                lexer.find_match(&lexer.source.as_ref()[..reach], situation)
            }
        };
        if action > Any::<T>::__LAST_ACTION {
            cold_path();
            action = match self.driver.consult(action, situation, self.fill) {
                Ok(Step::Act(action, end)) => self.lexer().place.accept(action, end),
                Ok(Step::Fill) => return Break(Ok(None)),
                Ok(_) => return Continue(None),
                Err(error) => return Break(Err(error)),
            };
        }
        if !self.lexer().carry.as_ref().is_empty() {
            self.before = self.driver.pending();
        }
        Continue(Some(action))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn guard(&mut self, action: u32) -> Option<Item<'b, T::Token<'b>>> {
        if !run::calls_back::<Any<T>>(action) {
            return run::perform(self.lexer(), action);
        } else if self.lexer().carry.as_ref().is_empty() {
            self.before = self.driver.pending();
        }
        if !self.driver.admits(action, self.before) {
            return None;
        }
        let unwinding = UndoOnDrop(self.driver, self.before);
        // SAFETY: as in `lexer`.
        let item = run::perform(unsafe { unwinding.0.window.lexer_for() }, action);
        core::mem::forget(unwinding);
        if self.driver.approves(action, self.before) { item } else { None }
    }

    #[inline(always)]
    fn give(&mut self, item: Item<'b, T::Token<'b>>) -> Self::Output {
        let lexer: *const Lexer<'b, T::Token<'b>> = self.lexer();
        // SAFETY: the turn ends here, and its borrow of the driver for `'b` passes to the lexeme.
        Ok(item.map(|token| Lexeme::new(token, unsafe { &*lexer })))
    }
}

impl<T: Streamable> Driver<T> {
    pub fn new(extras: T::Extras) -> Self {
        let window = Window::<T>::new(extras);
        Self {
            machine: Machine::new(window.lexer().doomed.as_ref().len()),
            intake: Intake::new(T::Source::IS_TEXT),
            saved_modes: Box::new(Modes::INITIAL),
            window,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<'b>(
        &'b mut self,
        mut fill: impl FnMut(&mut Self) -> Result<bool, StreamError>,
    ) -> Next<'b, T> {
        run::next(&mut Turn { driver: self, fill: &mut fill, before: (0, State::Empty) })
    }

    #[inline(always)]
    fn pending(&self) -> Before {
        let lexer = self.window.lexer();
        (lexer.place.start, lexer.carry.as_ref().first().map_or(State::Empty, |carry| carry.state))
    }

    fn scene<'a>(
        window: &'a Window<T>,
        intake: &'a Intake,
        (start, carry): Before,
        situation: Situation,
    ) -> Scene<'a> {
        Scene {
            held: carry.held().map_or(0, |held| start.saturating_sub(held.start)),
            holds_fallback: carry.held().is_some_and(|held| held.fallback.is_some()),
            table: Any::<T>::__table(),
            intake,
            bytes: window.source().as_ref(),
            origin: window.frame().origin,
            is_first_buffer: window.frame().base == 0,
            situation,
            start,
        }
    }

    /// Carries out the machine's steps, after generated code gave `found`, which is no action. Gives
    /// the first that is the loop's to take, or a `Fill` that has brought nothing.
    #[cold]
    #[inline(never)]
    fn consult(
        &mut self,
        mut found: u32,
        situation: Situation,
        fill: &mut dyn FnMut(&mut Self) -> Result<bool, StreamError>,
    ) -> Result<Step, StreamError> {
        loop {
            let (before, end) = (self.pending(), self.window.lexer().place.end);
            let mut doomed = *self.window.doomed_mut();
            let scene = Self::scene(&self.window, &self.intake, before, situation);
            let step = self.machine.decide(&scene, (found, end), doomed.as_mut());
            *self.window.doomed_mut() = doomed;
            self.window.lexer_mut().place.end = before.0;
            let ending = self.machine.ending;
            if ending != self.window.frame().ending {
                self.window.edit(|_, frame| frame.ending = ending);
            }
            match step.map_err(|(cause, offset)| self.error(cause, offset))? {
                Step::Open => {
                    self.open();
                    return Ok(Step::Scan);
                }
                Step::Fill if fill(self)? => {}
                step => return Ok(step),
            }
            found = STARVED;
        }
    }

    fn open(&mut self) {
        if Any::<T>::__SKIPS_BOM {
            let origin = bom_length(self.window.source().as_ref());
            self.window.edit(|_, frame| frame.origin = origin);
            self.window.lexer_mut().place.move_to(origin);
        }
    }

    /// Whether a callback can run, and need not wait for input. If not, its match has been undone.
    #[inline(always)]
    fn admits(&mut self, action: u32, before: Before) -> bool {
        let lexer = self.window.lexer();
        let (end, length) = (lexer.place.end, lexer.source.as_ref().len());
        self.saved_modes.copy_from(self.window.modes());
        self.window.sight().clear();
        length - end >= self.machine.lookahead.margin()
            || self.ask(before, |machine, scene| machine.admits(scene, action, end))
    }

    /// Whether what a callback did stands. If not, its match has been undone.
    #[inline(always)]
    fn approves(&mut self, action: u32, before: Before) -> bool {
        let (window, seen) = (&self.window, self.window.sight().bits());
        let end = window.lexer().place.end;
        if !window.is_foreign() && seen & (REST | SHORT) == 0 && end <= self.machine.reach {
            return true;
        }
        let conduct = Conduct {
            action,
            end,
            peeked_at: (seen & REST != 0).then(|| window.sight().furthest()),
            ran_short: seen & SHORT != 0,
            foreign_length: window.is_foreign().then(|| window.lexer().source.as_ref().len()),
        };
        self.ask(before, |machine, scene| machine.approves(scene, &conduct))
    }

    /// Undoes the match unless the machine agrees.
    #[inline(never)]
    fn ask(&mut self, before: Before, question: impl FnOnce(&mut Machine, &Scene) -> bool) -> bool {
        // No guard is called while the lexer may be foreign, and waiting needs only the mode.
        let situation = Situation { mode: self.saved_modes.number(), context: 0 };
        let agrees = question(
            &mut self.machine,
            &Self::scene(&self.window, &self.intake, before, situation),
        );
        if !agrees {
            self.undo(before);
        }
        agrees
    }

    /// Goes back to before a match and its callback.
    #[cold]
    fn undo(&mut self, (start, held): Before) {
        if self.machine.is_detached() {
            self.machine.reach = self.window.lexer().source.as_ref().len();
            return;
        } else if self.window.is_foreign() {
            self.window.reclaim(start);
        }
        self.window.modes_mut().copy_from(&self.saved_modes);
        let lexer = self.window.lexer_mut();
        lexer.carry.as_mut().iter_mut().for_each(|carry| carry.state = held);
        lexer.place.move_to(start);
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
        let held = self.pending().1.held().map(|held| held.start);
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
        lexer.place = Place::new(lexer.place.frame, next - count, None);
        doomed::shift(lexer.doomed.as_mut(), count);
        lexer.parked.shift(count);
        lexer.carry.as_mut().iter_mut().for_each(|carry| carry.state.shift(count));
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
