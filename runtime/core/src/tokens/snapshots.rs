//! The modes and the extras at each restart point.
//!
//! Extras that own memory may grow with the text, so only a bounded number of copies is kept. A few
//! are shared by all points with equal extras, which serves a stack of indentations. The others are
//! spread over the text, which serves a table of names. Where no copy is made, no point stands.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::slab::Slab;
use crate::lexer::capabilities::Equality;
use crate::lexer::modes::Modes;

/// So many distinct values of the extras are kept for sharing.
const MOST_SHARED: usize = 16;

/// Beyond those, a copy is made about so many times in a text.
const SPREAD: usize = 16;

/// The slots of one restart point. It has none for modes as in a new lexer, and none for extras
/// without data.
#[derive(Clone, Copy, Default)]
pub(super) struct Snapshot {
    modes: Option<u32>,
    extras: Option<u32>,
}

#[derive(Clone)]
pub(super) struct Snapshots<X> {
    /// The modes, as [`Modes::pack`] gives them.
    modes: Slab<Box<[u64]>>,
    extras: Slab<X>,
    /// The slots of the shared extras, each with its number of points.
    shared: Vec<(u32, usize)>,
}

impl<X> Snapshots<X> {
    pub const fn new() -> Self {
        Self { modes: Slab::new(), extras: Slab::new(), shared: Vec::new() }
    }

    /// The modes of `snapshot`, for a lexer at `offset`.
    pub fn modes<M: Modes>(&self, snapshot: Snapshot, offset: usize) -> M {
        M::unpack(snapshot.modes.and_then(|slot| self.modes.get(slot)).map_or(&[], |it| it), offset)
    }

    pub fn extras(&self, snapshot: Snapshot) -> Option<&X> {
        self.extras.get(snapshot.extras?)
    }

    /// Whether `snapshot` equals these modes of a lexer at `offset`, and these extras.
    pub fn equals<M: Modes>(&self, snapshot: Snapshot, modes: &M, offset: usize, extras: &X) -> bool
    where
        X: PartialEq,
    {
        modes.pack(offset).eq(self.modes::<M>(snapshot, offset).pack(offset))
            && self.extras(snapshot).is_none_or(|kept| kept == extras)
    }

    /// Makes a snapshot of these modes of a lexer at `offset`, without extras.
    pub fn add_modes<M: Modes>(&mut self, modes: &M, offset: usize) -> Snapshot {
        let is_as_new = modes.pack(offset).eq(M::INITIAL.pack(offset));
        let modes = (!is_as_new).then(|| {
            // A chain of iterators is far quicker by `for_each` than by `collect`.
            let mut words = Vec::with_capacity(modes.pack(offset).count());
            modes.pack(offset).for_each(|word| words.push(word));
            self.modes.insert(words.into())
        });
        Snapshot { modes, extras: None }
    }

    /// Makes a snapshot of modes and extras, or returns `None` if the extras are not worth a copy.
    /// `spacing` is the length of the text, divided by the distance from the point before.
    pub fn add<M: Modes>(
        &mut self,
        (modes, offset): (&M, usize),
        extras: &X,
        clone: fn(&X) -> X,
        equal: Equality<X>,
        spacing: usize,
    ) -> Option<Snapshot> {
        let extras = match size_of::<X>() {
            0 => None,
            _ if !core::mem::needs_drop::<X>() => Some(self.extras.insert(clone(extras))),
            // Only an edit can compare extras, so these points are made by the first edit.
            _ => Some(self.add_owning(extras, clone, equal?, spacing)?),
        };
        Some(Snapshot { extras, ..self.add_modes(modes, offset) })
    }

    fn add_owning(
        &mut self,
        extras: &X,
        clone: fn(&X) -> X,
        equal: fn(&X, &X) -> bool,
        spacing: usize,
    ) -> Option<u32> {
        let is_equal = |slot: u32| self.extras.get(slot).is_some_and(|kept| equal(kept, extras));
        if let Some((slot, points)) = self.shared.iter_mut().find(|shared| is_equal(shared.0)) {
            *points += 1;
            return Some(*slot);
        }
        // During an edit the old points and the new are both there, so there is room for twice as many.
        let is_spread = spacing < SPREAD && self.extras.len() < MOST_SHARED + 2 * SPREAD;
        let is_shared = self.shared.len() < MOST_SHARED;
        let slot = (is_shared || is_spread).then(|| self.extras.insert(clone(extras)))?;
        self.shared.extend(is_shared.then_some((slot, 1)));
        Some(slot)
    }

    pub fn remove(&mut self, snapshot: Snapshot) {
        snapshot.modes.map(|slot| self.modes.remove(slot));
        let Some(slot) = snapshot.extras else { return };
        match self.shared.iter().position(|shared| shared.0 == slot) {
            Some(place) if self.shared[place].1 > 1 => return self.shared[place].1 -= 1,
            Some(place) => _ = self.shared.swap_remove(place),
            None => {}
        }
        self.extras.remove(slot);
    }
}
