//! Runs the lexer's loop over a stream's buffer, and carries out the steps of the state machine.

#![allow(unsafe_code)]

use alloc::boxed::Box;

use super::buffered_lexer::{BufferedLexer, ModesOf, StaticToken};
use super::error::{Cause, StreamError};
use super::habits::{Habit, Habits};
use super::input_state::InputState;
use super::lexeme::Lexeme;
use super::machine::{BufferView, CallbackReport, StateMachine, Step};
use crate::engine::entry::StartCondition;
use crate::engine::hint::cold_path;
use crate::engine::input::Input;
use crate::engine::{EXHAUSTED, LAYOUT, doomed};
use crate::lexer::modes::Modes;
use crate::lexer::prefix::PrefixState;
use crate::lexer::reads::{BUMPED, NEEDED_INPUT, NEEDED_WHOLE, READ_AHEAD, SAW_REMAINDER};
use crate::lexer::run::{self, Runner};
use crate::lexer::stored::Stored;
use crate::lexer::streamable::Streamable;
use crate::lexer::types::{Generated, Item, Lexer};
use crate::text::error::ErrorKind;
use crate::text::place::Place;
use crate::text::source::{Sealed, bom_length};

/// Bytes that stay before the pending token, so that it can look behind.
const LONGEST_CHARACTER: usize = 4;

/// The start of the input stays until so much has been lexed, so that `source` works in a short one.
const KEPT_START: usize = 64 << 10;

/// Extras that are `Copy` and no larger than this are saved before every callback.
const CHEAP_EXTRAS: usize = 256;

pub(super) type Next<'b, T> = Result<Option<Lexeme<'b, <T as Streamable>::Token<'b>>>, StreamError>;

pub(super) struct Driver<T: Streamable> {
    pub buffered: BufferedLexer<T>,
    pub machine: StateMachine,
    pub input: InputState,
    /// The modes before the callback that is running.
    saved_modes: Box<ModesOf<T>>,
    /// The extras before it, if they have been copied.
    saved_extras: Option<T::Extras>,
    habits: Habits,
}

/// Where a match starts and the prefix before it, which is what undoing the match goes back to.
type Before = (usize, PrefixState);

/// One call of `next`. `fill` brings more input, or gives `false` if it has none for now.
struct NextCall<'b, 'f, T: Streamable, F> {
    driver: &'b mut Driver<T>,
    fill: &'f mut F,
    /// A grammar with prefixes sets this for every match, before the two are joined. Any other
    /// sets it only before a callback.
    before: Before,
    /// Why the call must end without an item: it lacks input, or the stream has failed.
    stop: Option<Result<(), StreamError>>,
}

/// Undoes a match if its callback panics, so that the stream stays whole.
struct UndoOnDrop<'a, T: Streamable>(&'a mut Driver<T>, Before);

impl<T: Streamable> Drop for UndoOnDrop<'_, T> {
    fn drop(&mut self) {
        self.0.restore_extras();
        self.0.undo(self.1);
    }
}

impl<'b, T: Streamable, F> Runner<'b, T::Token<'b>> for NextCall<'b, '_, T, F>
where
    F: FnMut(&mut Driver<T>) -> Result<bool, StreamError>,
{
    type Output = Next<'b, T>;

    #[inline(always)]
    fn lexer(&mut self) -> &mut Lexer<'b, T::Token<'b>> {
        // SAFETY: the driver is borrowed for `'b`. Only `find` changes the buffer, and an item that
        // the loop does not return at once is dropped before that.
        unsafe { self.driver.buffered.lexer_for() }
    }

    #[inline(always)]
    fn find(&mut self) -> Option<u32> {
        let reach = self.driver.machine.reach;
        let lexer = self.lexer();
        let condition = lexer.start_condition();
        let mut action = match lexer.due_insertion(false) {
            Some(action) if self.driver.machine.may_insert() => {
                self.lexer().begin_insertion(action)
            }
            _ => {
                let lexer = self.lexer();
                lexer.scan::<false>(&lexer.source.as_ref()[..reach], condition)
            }
        };
        let is_layout = const { StaticToken::<T>::__LAYOUT.has_lines() } && action == LAYOUT;
        if action > const { StaticToken::<T>::__GRAMMAR.last_action } && !is_layout {
            cold_path();
            action = match self.driver.consult(action, condition, self.fill) {
                Ok(Step::Act(action, end)) => self.lexer().place.accept(action, end),
                Ok(Step::Open | Step::Scan) => return None,
                stop => {
                    self.stop = Some(stop.map(drop));
                    return None;
                }
            };
        }
        if !self.lexer().prefix.as_ref().is_empty() {
            self.before = self.driver.pending();
        }
        Some(action)
    }

    #[inline(always)]
    fn interruption(&mut self) -> Option<Self::Output> {
        Some(self.stop.take()?.map(|()| None))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn act(&mut self, action: u32) -> Option<Item<'b, T::Token<'b>>> {
        if !run::calls_back::<StaticToken<T>>(action) {
            return run::perform(self.lexer(), action);
        } else if self.lexer().prefix.as_ref().is_empty() {
            self.before = self.driver.pending();
        }
        if !self.driver.may_run(action, self.before) {
            return None;
        }
        let unwinding = UndoOnDrop(self.driver, self.before);
        // SAFETY: as in `lexer`.
        let item = run::perform(unsafe { unwinding.0.buffered.lexer_for() }, action);
        core::mem::forget(unwinding);
        if const { StaticToken::<T>::__GRAMMAR.has_closers }
            && matches!(item, Some(None))
            && self.driver.awaits_closer(action, self.before)
        {
            return None;
        }
        if self.driver.may_keep(action, self.before) { item } else { None }
    }

    #[inline(always)]
    fn emit(&mut self, item: Item<'b, T::Token<'b>>) -> Self::Output {
        let lexer: *const Lexer<'b, T::Token<'b>> = self.lexer();
        // SAFETY: the call ends here, and its borrow of the driver for `'b` passes to the lexeme.
        Ok(item.map(|token| Lexeme::new(token, unsafe { &*lexer })))
    }
}

impl<T: Streamable> Driver<T> {
    pub fn new(extras: T::Extras) -> Self {
        let buffered = BufferedLexer::<T>::new(extras);
        Self {
            machine: StateMachine::new(buffered.lexer().doomed.as_ref().len()),
            input: InputState::new(T::Source::IS_TEXT),
            saved_modes: Box::new(Modes::INITIAL),
            saved_extras: None,
            habits: Habits::new(StaticToken::<T>::__GRAMMAR.last_action),
            buffered,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<'b>(
        &'b mut self,
        mut fill: impl FnMut(&mut Self) -> Result<bool, StreamError>,
    ) -> Next<'b, T> {
        run::next(&mut NextCall {
            driver: self,
            fill: &mut fill,
            before: (0, PrefixState::Empty),
            stop: None,
        })
    }

    #[inline(always)]
    fn pending(&self) -> Before {
        let lexer = self.buffered.lexer();
        (
            lexer.place.start,
            lexer.prefix.as_ref().first().map_or(PrefixState::Empty, |prefix| prefix.state),
        )
    }

    fn view<'a>(
        buffered: &'a BufferedLexer<T>,
        input: &'a InputState,
        (start, prefix): Before,
        condition: StartCondition,
    ) -> BufferView<'a> {
        BufferView {
            prefix_length: prefix.pending().map_or(0, |it| start.saturating_sub(it.start)),
            is_in_fallback: prefix.pending().is_some_and(|it| it.fallback.is_some()),
            table: StaticToken::<T>::__table(),
            input,
            bytes: buffered.source().as_ref(),
            origin: buffered.frame().origin,
            condition,
            start,
        }
    }

    /// Carries out the machine's steps after a scan that returned `found` in place of a match. It
    /// returns the first step that the loop must take, or `Fill` if no input can be had for now.
    #[cold]
    #[inline(never)]
    fn consult(
        &mut self,
        mut found: u32,
        condition: StartCondition,
        fill: &mut dyn FnMut(&mut Self) -> Result<bool, StreamError>,
    ) -> Result<Step, StreamError> {
        loop {
            let (before, end) = (self.pending(), self.buffered.lexer().place.end);
            let mut doomed = *self.buffered.doomed_mut();
            let view = Self::view(&self.buffered, &self.input, before, condition);
            let step = self.machine.decide(&view, (found, end), doomed.as_mut());
            *self.buffered.doomed_mut() = doomed;
            self.buffered.lexer_mut().place.end = before.0;
            let ending = self.machine.ending;
            if ending != self.buffered.frame().ending {
                self.buffered.edit(|_, frame| frame.ending = ending);
            }
            match step.map_err(|(cause, offset)| self.error(cause, offset))? {
                Step::Open => {
                    self.open();
                    return Ok(Step::Scan);
                }
                Step::Fill if fill(self)? => {}
                step => return Ok(step),
            }
            found = EXHAUSTED;
        }
    }

    fn open(&mut self) {
        if StaticToken::<T>::__GRAMMAR.skips_bom {
            let origin = bom_length(self.buffered.source().as_ref());
            self.buffered.edit(|_, frame| frame.origin = origin);
            self.buffered.lexer_mut().place.move_to(origin);
        }
    }

    /// Whether a callback can run, and need not wait for input. If not, its match has been undone.
    #[inline(always)]
    fn may_run(&mut self, action: u32, before: Before) -> bool {
        let (habit, end) = (*self.habits.of(action), self.buffered.lexer().place.end);
        self.saved_modes.copy_from(self.buffered.modes());
        self.buffered.reads().clear();
        self.buffered.lexer_mut().is_untouched = true;
        if habit == Habit::Peeks && !self.ask(before, |machine, view| machine.may_peek(view, end)) {
            return false;
        }
        let can = const { StaticToken::<T>::__CAPABILITIES };
        if const { StaticToken::<T>::__GRAMMAR.lends_lexer } && can.clones_apart() {
            let is_cheap = can.extras_are_copy && size_of::<T::Extras>() <= CHEAP_EXTRAS;
            let may_undo = habit != Habit::Stays && self.buffered.frame().is_partial();
            let clone = can.clone_extras.filter(|_| is_cheap || may_undo);
            self.saved_extras = clone.map(|clone| clone(self.buffered.extras()));
        }
        true
    }

    /// Whether what a callback did stands. If not, its match has been undone.
    #[inline(always)]
    fn may_keep(&mut self, action: u32, before: Before) -> bool {
        let (place, bits) = (&self.buffered.lexer().place, self.buffered.reads().bits());
        // A call of `next` on the lexer itself shows only in its place.
        let start = before.1.pending().map_or(before.0, |prefix| prefix.start);
        let habit = match bits & (READ_AHEAD | BUMPED | NEEDED_INPUT | NEEDED_WHOLE) {
            0 if place.start == start && !self.buffered.is_replaced() => Habit::Stays,
            _ if bits & SAW_REMAINDER != 0 => Habit::Peeks,
            _ if self.buffered.lexer().is_untouched => Habit::Unknown,
            _ => Habit::Advances,
        };
        let is_plain = habit == Habit::Stays && place.end <= self.machine.reach;
        let known = self.habits.of(action);
        *known = habit.max(*known);
        is_plain || self.may_keep_reader(before)
    }

    /// The same for a match that has gone past what the scanner saw.
    #[inline(never)]
    fn may_keep_reader(&mut self, before: Before) -> bool {
        let (lexer, reads) = (self.buffered.lexer(), self.buffered.reads());
        let has = |bit| reads.bits() & bit != 0;
        let report = CallbackReport {
            end: lexer.place.end,
            peeked_at: has(SAW_REMAINDER).then(|| reads.furthest()),
            ran_short: has(NEEDED_INPUT),
            replacement_length: self.buffered.is_replaced().then(|| lexer.source.as_ref().len()),
        };
        let has_called = !lexer.is_untouched;
        if has(NEEDED_WHOLE) {
            self.machine.fail((Cause::NeedsWholeText, before.0));
            self.undo(before);
        } else if self.ask(before, |machine, view| machine.may_keep(view, &report)) {
            return true;
        }
        if has_called && !self.restore_extras() {
            let can = StaticToken::<T>::__CAPABILITIES;
            let can_copy = can.clone_extras.is_some() && can.clones_apart();
            let cause = if can_copy { Cause::ExtrasNotCopied } else { Cause::CannotCopyExtras };
            self.machine.fail((cause, before.0));
        }
        false
    }

    /// Puts back the extras from before the callback, and tells whether that could be done.
    fn restore_extras(&mut self) -> bool {
        let saved = self.saved_extras.take();
        saved.map(|it| *self.buffered.extras_mut() = it).is_some() || size_of::<T::Extras>() == 0
    }

    /// Whether the match is an opener whose closer has not arrived. If so, it has been undone, and the
    /// machine searches on as input comes.
    #[cold]
    fn awaits_closer(&mut self, action: u32, before: Before) -> bool {
        let (machine, mut is_waiting) = (&mut self.machine, false);
        if self.buffered.is_replaced() {
            return false;
        }
        let lexer = self.buffered.lexer_mut();
        if lexer.place.error_kind == Some(ErrorKind::Incomplete) && lexer.match_start() == before.0
        {
            let opener = &lexer.source.as_ref()[before.0..lexer.place.end];
            let condition = lexer.start_condition();
            Generated::__closer(lexer, action, &mut |closer| {
                machine.await_closer(opener, closer, condition);
                is_waiting = true;
            });
        }
        if is_waiting {
            self.undo(before);
        }
        is_waiting
    }

    /// Undoes the match unless the machine agrees.
    #[inline(never)]
    fn ask(
        &mut self,
        before: Before,
        question: impl FnOnce(&mut StateMachine, &BufferView) -> bool,
    ) -> bool {
        // The callback may have replaced the lexer, so no guard is called. Waiting needs only the mode.
        let condition = StartCondition { mode: self.saved_modes.number(), context: 0 };
        let agrees = question(
            &mut self.machine,
            &Self::view(&self.buffered, &self.input, before, condition),
        );
        if !agrees {
            self.undo(before);
        }
        agrees
    }

    /// Goes back to before a match and its callback.
    #[cold]
    fn undo(&mut self, (start, state): Before) {
        if self.machine.is_detached() {
            self.machine.reach = self.buffered.lexer().source.as_ref().len();
            return;
        } else if self.buffered.is_replaced() {
            self.buffered.reclaim(start);
        }
        self.buffered.modes_mut().copy_from(&self.saved_modes);
        let lexer = self.buffered.lexer_mut();
        lexer.prefix.as_mut().iter_mut().for_each(|prefix| prefix.state = state);
        lexer.place.move_to(start);
    }

    /// Lets `fill` write into `room` bytes at the end of the buffer and tell how many it wrote.
    pub fn receive<E>(
        &mut self,
        room: usize,
        fill: impl FnOnce(&mut [u8]) -> Result<usize, E>,
    ) -> Result<usize, E> {
        self.drop_lexed();
        let end = self.buffered.frame().base + self.buffered.source().as_ref().len();
        let input = &mut self.input;
        input.admit(end, room);
        self.buffered.edit(|buffer, _| {
            let count = buffer.receive(room, fill)?;
            input.decode(buffer);
            Ok(count)
        })
    }

    pub fn finish(&mut self) {
        if !core::mem::replace(&mut self.input.finished, true) {
            self.buffered.edit(|buffer, _| self.input.decode(buffer));
        }
    }

    /// Drops the bytes that have been lexed. The rest must then be moved, so this waits until it
    /// frees at least as much as it moves.
    fn drop_lexed(&mut self) {
        let (place, bytes) = (&self.buffered.lexer().place, self.buffered.source().as_ref());
        let next = place.end;
        let first_needed = self.pending().1.pending().map_or(next, |prefix| prefix.start);
        let Some(count) = first_needed.checked_sub(LONGEST_CHARACTER) else { return };
        let count = Input::new(bytes, place.frame).char_start(count);
        let is_early = count < KEPT_START.min(self.machine.max_token_len / 1024);
        let keeps_start = place.frame.base == 0 && (is_early || self.machine.is_waiting());
        if keeps_start || count <= LONGEST_CHARACTER || count < bytes.len() - count {
            return;
        }
        let anchor = place.locate(self.buffered.source(), count);
        self.buffered.edit(|buffer, frame| {
            buffer.discard(count);
            frame.base += count;
            frame.origin = 0;
            frame.anchor = anchor;
        });
        self.machine.shift(count);
        let lexer = self.buffered.lexer_mut();
        lexer.place = Place::new(lexer.place.frame, next - count, None);
        doomed::shift(lexer.doomed.as_mut(), count);
        lexer.doomed_cache.shift(count);
        lexer.prefix.as_mut().iter_mut().for_each(|prefix| prefix.state.shift(count));
    }

    /// Makes an error for this offset of the buffer.
    pub fn error(&self, cause: Cause, offset: usize) -> StreamError {
        let place = &self.buffered.lexer().place;
        let location = place.locate(self.buffered.source(), offset);
        StreamError::new(cause, location, place.frame.base + offset)
    }
}
