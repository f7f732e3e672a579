//! Collecting and sorting with little machine code.
//!
//! Every user compiles this crate and the derive, unoptimized. There the standard `collect` and
//! `extend` cost about ten functions for each type of iterator, and a sort about forty for each comparison.

/// Collects into a vector.
#[allow(clippy::while_let_on_iterator, reason = "`for` would cost one more function")]
pub trait IntoVec: Iterator + Sized {
    /// The same as `collect::<Vec<_>>()`.
    fn into_vec(mut self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        while let Some(item) = self.next() {
            items.push(item);
        }
        items
    }

    /// The same as `map(convert).collect::<Vec<_>>()`.
    fn map_to_vec<T>(mut self, mut convert: impl FnMut(Self::Item) -> T) -> Vec<T> {
        let mut items = Vec::new();
        while let Some(item) = self.next() {
            items.push(convert(item));
        }
        items
    }
}

impl<I: Iterator> IntoVec for I {}

/// Appends to a vector.
pub trait PushAll<T> {
    /// The same as `extend(items)`.
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }
}

/// The same as `items.sort()`.
pub fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, &T::le);
}

/// The same as `items.sort_by_key(key)`.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(items, &|left, right| key(left) <= key(right));
}

fn sort_by<T>(items: &mut [T], is_in_order: &dyn Fn(&T, &T) -> bool) {
    let Some(mut order) = sorted_indices(items.len(), &|a, b| is_in_order(&items[a], &items[b]))
    else {
        return;
    };
    // Each cycle of the permutation is followed once, and its places are marked as done.
    for start in 0..items.len() {
        let mut place = start;
        while order[place] != start && order[place] != place {
            items.swap(place, order[place]);
            place = std::mem::replace(&mut order[place], place);
        }
        order[place] = place;
    }
}

/// The stable order of so many items, or `None` if they are in it. All sorts share this merge sort.
fn sorted_indices(count: usize, is_in_order: &dyn Fn(usize, usize) -> bool) -> Option<Vec<usize>> {
    let mut checked = 1;
    while checked < count && is_in_order(checked - 1, checked) {
        checked += 1;
    }
    if checked >= count {
        return None;
    }
    let (mut order, mut merged, mut width) = ((0..count).into_vec(), vec![0; count], 1);
    while width < count {
        let (from, to, mut next) = (&order[..], &mut merged[..], 0);
        while next < count {
            let (middle, end) = (count.min(next + width), count.min(next + 2 * width));
            let (mut left, mut right) = (next, middle);
            while next < end {
                let takes_left =
                    right == end || (left < middle && is_in_order(from[left], from[right]));
                let source = if takes_left { &mut left } else { &mut right };
                to[next] = from[*source];
                *source += 1;
                next += 1;
            }
        }
        std::mem::swap(&mut order, &mut merged);
        width *= 2;
    }
    Some(order)
}

#[cfg(test)]
mod tests {
    use super::{IntoVec, sort_by_key};

    #[test]
    fn the_sort_is_stable_like_the_standard_one() {
        for count in 0..200_u32 {
            let mut ours =
                (0..count).map(|it| ((it + count).wrapping_mul(0x9E37_79B9) >> 28, it)).into_vec();
            let mut oracle = ours.clone();
            sort_by_key(&mut ours, |it| it.0);
            oracle.sort_by_key(|it| it.0);
            assert_eq!(ours, oracle);
        }
    }
}
