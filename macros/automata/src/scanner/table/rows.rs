//! Compresses rows of transitions into `base`, `default`, `next` and `check`.
//!
//! A state inside a keyword has the identifier state's row, but for one letter. So each row stores
//! only where it differs from the row of its commonest target, and those cells are interleaved.

use super::column::Column;
use crate::base::sequence::IntoVec;

/// A row's place is sought only this far from the end, which keeps packing linear.
const SEARCH_WINDOW: usize = 256;

#[derive(Clone)]
pub struct Rows {
    pub base: Column,
    pub default: Column,
    pub next: Column,
    pub check: Column,
}

impl Rows {
    /// `dense[0]` is the dead state's row.
    pub fn new(dense: &[Vec<u32>]) -> Self {
        let width = dense[0].len();
        let favourites: Vec<usize> = dense.iter().map_to_vec(|row| commonest_target(row));
        let (mut bases, mut defaults) = (Vec::new(), Vec::new());
        let (mut next, mut check) = (vec![0; width], vec![0; width]);
        let mut first_free: usize = 0;
        for (state, row) in dense.iter().enumerate() {
            let (mut default, mut cells) = (0, differences(row, &dense[0]));
            // A row that serves as a default has no default itself, so a step reads at most two rows.
            let model = favourites[state];
            if model != state && favourites[model] == model {
                let fewer = differences(row, &dense[model]);
                if fewer.len() < cells.len() {
                    (default, cells) = (model, fewer);
                }
            }
            let mut base = 0;
            if let Some(&lowest) = cells.first() {
                first_free = first_free.max(check.len().saturating_sub(width + SEARCH_WINDOW));
                while check.get(first_free).is_some_and(|&owner| owner != 0) {
                    first_free += 1;
                }
                base = first_free.saturating_sub(lowest);
                while collides(&cells, &check[base..]) {
                    base += 1;
                }
                let length = check.len().max(base + width);
                check.resize(length, 0);
                next.resize(length, 0);
            }
            for class in cells {
                (check[base + class], next[base + class]) = (state as u32, row[class]);
            }
            bases.push(base as u32);
            defaults.push(default as u32);
        }
        let [base, default, next, check] = [bases, defaults, next, check].map(|n| Column::new(&n));
        Self { base, default, next, check }
    }
}

// The loops below use no iterators, because the macro runs unoptimized.

fn collides(mut cells: &[usize], owners: &[u32]) -> bool {
    while let [cell, rest @ ..] = cells {
        if *cell < owners.len() && owners[*cell] != 0 {
            return true;
        }
        cells = rest;
    }
    false
}

fn differences(row: &[u32], model: &[u32]) -> Vec<usize> {
    let (mut classes, mut class) = (Vec::new(), 0);
    while class < row.len() {
        if row[class] != model[class] {
            classes.push(class);
        }
        class += 1;
    }
    classes
}

/// The live target that has the majority, if one has; else any, or the dead state.
fn commonest_target(mut row: &[u32]) -> usize {
    let (mut leader, mut lead) = (0, 0);
    while let [target, rest @ ..] = row {
        match *target {
            0 => {}
            target if lead == 0 || target == leader => (leader, lead) = (target, lead + 1),
            _ => lead -= 1,
        }
        row = rest;
    }
    leader as usize
}
