//! The automaton for a pattern's groups, in the format of the runtime's `GroupTable`.

use super::classes::Classes;
use super::column::Column;
use crate::base::sequence::PushAll;
use crate::base::sorted::SortedMap;
use crate::construction::groups::{Groups, Thread};

pub struct GroupTable {
    pub is_text: bool,
    pub classes: Classes,
    pub words: Classes,
    pub looks: Column,
    pub class_count: usize,
    pub next: Column,
    pub steps: Column,
    pub ends: Column,
    pub updates: Column,
    pub state_count: usize,
    /// The most threads that are open at once.
    pub width: usize,
}

impl GroupTable {
    pub fn new(groups: &Groups) -> Self {
        let look_count = groups.looks.iter().max().map_or(0, |&last| last as usize + 1);
        let class_count = groups.symbols.class_count().max(look_count);
        let mut next = vec![0; groups.states.len() * class_count];
        let (mut steps, mut ends) = (next.clone(), Vec::new());
        let (mut updates, mut starts) = (vec![0], SortedMap::default());
        let mut start_of = |threads: &[Thread]| {
            let update = update(threads);
            *starts.get_or_insert_with(update.clone(), || {
                updates.extend_from_slice(&update);
                (updates.len() - update.len()) as u32
            })
        };
        for (row, state) in groups.states.iter().enumerate() {
            for (classes, step) in &state.steps {
                let start = if step.changes_nothing() { 0 } else { start_of(&step.threads) };
                for &class in classes {
                    next[row * class_count + class as usize] = step.to as u32;
                    steps[row * class_count + class as usize] = start;
                }
            }
            ends.push(2 * start_of(state.at_end.as_slice()) + u32::from(state.asks));
        }
        Self {
            is_text: groups.is_text,
            classes: Classes::new(
                &groups.symbols,
                if groups.is_text { 0x80 } else { 0x100 },
                false,
            ),
            words: Classes::new(&groups.words, 0x80, false),
            looks: Column::new(&groups.looks),
            class_count,
            next: Column::new(&next),
            steps: Column::new(&steps),
            ends: Column::new(&ends),
            updates: Column::new(&updates),
            state_count: groups.states.len(),
            width: groups.width(),
        }
    }
}

fn update(threads: &[Thread]) -> Vec<u32> {
    let mut numbers = vec![threads.len() as u32];
    for &Thread { parent, mut tags } in threads {
        numbers.push_all([parent as u32, tags.count_ones()]);
        while tags != 0 {
            numbers.push(tags.trailing_zeros());
            tags &= tags - 1;
        }
    }
    numbers
}
