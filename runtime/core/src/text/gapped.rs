//! A gap buffer of values that hold offsets into a text.
//!
//! An edit moves all later offsets by the same amount. Instead of changing each value, the buffer
//! puts its gap at the edit and keeps one `shift` for all values after the gap, which is added when
//! they are read. Typing at one place then costs nothing for the rest of the text.

use alloc::vec::Vec;
use core::ops::Range;
use core::slice::Iter;

/// A value with numbers that an edit changes. An amount of change has the same type.
pub(crate) trait Shift: Copy + Default {
    /// Each number plus that of `amount`, wrapping.
    fn plus(self, amount: Self) -> Self;
    /// The inverse of `plus`.
    fn minus(self, amount: Self) -> Self;
}

#[derive(Clone, Debug)]
pub(crate) struct Gapped<V> {
    values: Vec<V>,
    gap: Range<usize>,
    /// The amount to add to each value after the gap.
    shift: V,
}

/// The size of the gap for `count` values. A buffer keeps at most three times as much spare room,
/// so that a token's record of 8 bytes and its share of the rest stay within 10.
fn room(count: usize) -> usize {
    count / 32 + 16
}

impl<V: Shift> Gapped<V> {
    pub fn new(mut values: Vec<V>) -> Self {
        if values.capacity() > values.len() + 3 * room(values.len()) {
            values.shrink_to(values.len() + room(values.len()));
        }
        Self { gap: values.len()..values.len(), values, shift: V::default() }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.values.len() - (self.gap.end - self.gap.start)
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<V> {
        if index < self.gap.start {
            return self.values.get(index).copied();
        }
        Some(self.values[self.gap.end..].get(index - self.gap.start)?.plus(self.shift))
    }

    #[inline]
    pub fn iter(&self) -> Values<'_, V> {
        let (before, after) = (&self.values[..self.gap.start], &self.values[self.gap.end..]);
        Values { before: before.iter(), after: after.iter(), shift: self.shift }
    }

    /// The values in order, with no gap.
    pub fn into_vec(mut self) -> Vec<V> {
        self.values[self.gap.end..].iter_mut().for_each(|value| *value = value.plus(self.shift));
        self.values.drain(self.gap);
        self.values
    }

    /// The number of values that pass `test`, which must be the first ones.
    pub fn partition_point(&self, test: impl Fn(V) -> bool) -> usize {
        let (before, after) = (&self.values[..self.gap.start], &self.values[self.gap.end..]);
        match before.last() {
            Some(&last) if !test(last) => before.partition_point(|&value| test(value)),
            _ => before.len() + after.partition_point(|value| test(value.plus(self.shift))),
        }
    }

    /// Adds `amount` to all values from `index`.
    pub fn shift_from(&mut self, index: usize, amount: V) {
        self.move_gap(index);
        self.shift = self.shift.plus(amount);
    }

    /// Leaves the gap where it is, if the length stays.
    pub fn replace(&mut self, range: Range<usize>, new: &[V]) {
        if range.len() == new.len() {
            let split = self.gap.start.clamp(range.start, range.end);
            let (before, after) = new.split_at(split - range.start);
            self.values[range.start..split].copy_from_slice(before);
            let stored = self.values.iter_mut().skip(split + self.gap.len());
            stored.zip(after).for_each(|(stored, value)| *stored = value.minus(self.shift));
            return;
        }
        self.move_gap(range.start.max(self.gap.start.min(range.end)));
        self.gap = range.start..self.gap.end + (range.end - self.gap.start);
        let room = room(self.len() + new.len());
        if !(new.len()..=new.len() + 2 * room).contains(&self.gap.len()) {
            self.resize_gap(new.len() + room);
        }
        self.values[range.start..][..new.len()].copy_from_slice(new);
        self.gap.start += new.len();
    }

    fn resize_gap(&mut self, width: usize) {
        let (tail, length) = (self.gap.end..self.values.len(), self.len() + width);
        self.values.reserve_exact(length.saturating_sub(tail.end));
        self.values.resize(length.max(tail.end), V::default());
        self.gap.end = self.gap.start + width;
        self.values.copy_within(tail, self.gap.end);
        self.values.truncate(length);
        self.values.shrink_to_fit();
    }

    /// Values cross in pieces as wide as the gap, so that one pass can copy and shift them.
    fn move_gap(&mut self, index: usize) {
        if index != self.gap.start && self.gap.len() < room(self.len()) / 4 {
            self.resize_gap(room(self.len()));
        }
        let shift = self.shift;
        while index != self.gap.start {
            let Range { start, end } = self.gap;
            let count = index.abs_diff(start).min(end - start);
            if index < start {
                let (source, target) = self.values[start - count..end].split_at_mut(end - start);
                target.iter_mut().zip(source).for_each(|(to, from)| *to = from.minus(shift));
                self.gap = start - count..end - count;
            } else {
                let (target, source) = self.values[start..end + count].split_at_mut(end - start);
                target.iter_mut().zip(source).for_each(|(to, from)| *to = from.plus(shift));
                self.gap = start + count..end + count;
            }
        }
    }
}

/// The values in order. Before the gap, each costs the one test that any loop makes.
#[derive(Clone)]
pub(crate) struct Values<'a, V> {
    before: Iter<'a, V>,
    after: Iter<'a, V>,
    shift: V,
}

impl<V: Shift> Values<'_, V> {
    #[inline]
    pub fn len(&self) -> usize {
        self.before.len() + self.after.len()
    }

    #[inline(always)]
    pub fn next(&mut self) -> Option<V> {
        if let Some(&value) = self.before.next() {
            return Some(value);
        }
        Some(self.after.next()?.plus(self.shift))
    }

    /// Passes `count` values, and gives the next.
    #[inline(always)]
    pub fn nth(&mut self, count: usize) -> Option<V> {
        let past_gap = count.saturating_sub(self.before.len());
        self.before.nth(count).copied().or_else(|| Some(self.after.nth(past_gap)?.plus(self.shift)))
    }

    #[inline(always)]
    pub fn next_back(&mut self) -> Option<V> {
        let after = self.after.next_back().map(|value| value.plus(self.shift));
        after.or_else(|| self.before.next_back().copied())
    }
}
