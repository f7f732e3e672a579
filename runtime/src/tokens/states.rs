//! The modes and the extras at each mark.
//!
//! Extras that own memory may grow with the text, so only a bounded number of copies is kept. A few
//! are shared by all marks with equal extras, which serves a stack of indentations. The others are
//! spread over the text, which serves a table of names.

use alloc::vec::Vec;

use super::slab::Slab;
use crate::lexer::keeping::Equality;
use crate::lexer::modes::Modes;

const MOST_SHARED: usize = 16;
const SPREAD: usize = 16;

/// The slots of a mark. It has none for modes as in a new lexer, and for extras without data.
#[derive(Clone, Copy, Default)]
pub(super) struct State {
    modes: Option<u32>,
    extras: Option<u32>,
}

#[derive(Clone)]
pub(super) struct States<X> {
    modes: Slab<Vec<u64>>,
    extras: Slab<X>,
    /// The slots of the shared extras, each with its number of marks.
    shared: Vec<(u32, usize)>,
}

impl<X> States<X> {
    pub const fn new() -> Self {
        Self { modes: Slab::new(), extras: Slab::new(), shared: Vec::new() }
    }

    /// For a lexer at `offset`.
    pub fn modes<M: Modes>(&self, state: State, offset: usize) -> M {
        M::unpack(state.modes.and_then(|slot| self.modes.get(slot)).map_or(&[], |it| it), offset)
    }

    pub fn extras(&self, state: State) -> Option<&X> {
        self.extras.get(state.extras?)
    }

    /// Whether `state` has these modes and extras.
    pub fn holds<M: Modes>(&self, state: State, (modes, offset): (&M, usize), extras: &X) -> bool
    where
        X: PartialEq,
    {
        modes.pack(offset).eq(self.modes::<M>(state, offset).pack(offset))
            && self.extras(state).is_none_or(|kept| kept == extras)
    }

    /// `None` if the extras are not worth a copy. `spacing` is the text's length, in distances from
    /// the mark before.
    pub fn add<M: Modes>(
        &mut self,
        modes: (&M, usize),
        extras: &X,
        copy: fn(&X) -> X,
        equal: Equality<X>,
        spacing: usize,
    ) -> Option<State> {
        let extras = match size_of::<X>() {
            0 => None,
            _ if !core::mem::needs_drop::<X>() => Some(self.extras.insert(copy(extras))),
            // Their marks wait for the first edit, which can compare them.
            _ => Some(self.add_owning(extras, copy, equal?, spacing)?),
        };
        Some(State { extras, ..self.add_modes(modes) })
    }

    /// The state of the first mark, whose extras are kept elsewhere.
    pub fn add_modes<M: Modes>(&mut self, (modes, offset): (&M, usize)) -> State {
        let is_as_new = modes.pack(offset).eq(M::INITIAL.pack(offset));
        State {
            modes: (!is_as_new).then(|| self.modes.insert(modes.pack(offset).collect())),
            extras: None,
        }
    }

    fn add_owning(
        &mut self,
        extras: &X,
        copy: fn(&X) -> X,
        equal: fn(&X, &X) -> bool,
        spacing: usize,
    ) -> Option<u32> {
        let is_equal = |slot: u32| self.extras.get(slot).is_some_and(|kept| equal(kept, extras));
        if let Some((slot, marks)) = self.shared.iter_mut().find(|shared| is_equal(shared.0)) {
            *marks += 1;
            return Some(*slot);
        }
        // During an edit, the old marks and the new are both there.
        let is_spread = spacing < SPREAD && self.extras.len() < MOST_SHARED + 2 * SPREAD;
        let is_shared = self.shared.len() < MOST_SHARED;
        let slot = (is_shared || is_spread).then(|| self.extras.insert(copy(extras)))?;
        self.shared.extend(is_shared.then_some((slot, 1)));
        Some(slot)
    }

    pub fn remove(&mut self, state: State) {
        state.modes.map(|slot| self.modes.remove(slot));
        let Some(slot) = state.extras else { return };
        match self.shared.iter().position(|shared| shared.0 == slot) {
            Some(place) if self.shared[place].1 > 1 => return self.shared[place].1 -= 1,
            Some(place) => _ = self.shared.swap_remove(place),
            None => {}
        }
        self.extras.remove(slot);
    }
}
