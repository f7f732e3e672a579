//! What each rule's callback has done so far, which tells how to prepare for its next run.
//!
//! Only running a callback shows that it reads ahead, and it may then have to be undone. A copy of the
//! extras for every token would cost too much, and so would waiting for input before every callback: a
//! peer that has sent a whole message and waits for the answer would wait for ever.

use alloc::vec;
use alloc::vec::Vec;

/// The later of two habits counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Habit {
    /// The callback has not run yet.
    Unknown,
    /// It has kept to its token. Only this needs no copy of the extras.
    Stays,
    /// It has gone on by `bump` or `next`, which tell when they lack input.
    Advances,
    /// It has seen the remainder, and so gets that input before it runs.
    Peeks,
}

/// The habit of each action. All errors of the scanner share the last place.
pub(super) struct Habits(Vec<Habit>);

impl Habits {
    #[inline]
    pub fn new(last_action: u32) -> Self {
        Self(vec![Habit::Unknown; last_action as usize + 2])
    }

    #[inline(always)]
    pub fn of(&mut self, action: u32) -> &mut Habit {
        let last = self.0.len() - 1;
        &mut self.0[last.min(action as usize)]
    }
}
