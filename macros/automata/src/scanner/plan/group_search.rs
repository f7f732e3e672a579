//! The code that finds a token's groups, as data.
//!
//! The text is known to match. So a state with one way on tests nothing, a run stops only at a byte
//! that leads elsewhere, and the search ends as soon as the rest can change no tag.

use super::byte_set::ByteSet;
use crate::base::sequence::{IntoVec, PushAll};
use crate::base::sorted::SortedSet;
use crate::construction::groups::{GroupState, Groups, Step, Thread};
use crate::scanner::table::{Classes, GroupTable};

/// Code that writes more offsets than this takes over half a second to optimize.
const MOST_OFFSETS: usize = 2_000;

/// What the test and the jump of a step cost, in offsets.
const STEP_SIZE: usize = 6;

pub enum Search {
    Code(Box<GroupSearch>),
    Table(Box<GroupTable>),
}

pub struct GroupSearch {
    pub states: Vec<SearchState>,
    pub tag_count: usize,
    /// The most threads that are open at once.
    pub width: usize,
    /// Whether bytes past ASCII come as whole characters.
    pub is_text: bool,
    /// The classes of characters past ASCII, if some state tells them apart.
    pub classes: Option<Classes>,
}

pub struct SearchState {
    /// The bytes that are passed first.
    pub run: Option<ByteSet>,
    /// The result, if the text can end here.
    pub at_end: Option<Thread>,
    /// The steps by first byte. If there are none, and none in `decoded`, the search is over.
    pub arms: Vec<(ByteSet, Step)>,
    /// The steps for characters past ASCII, by their class. It is empty if all are treated alike.
    pub decoded: Vec<(Vec<u32>, Step)>,
}

impl Search {
    pub fn new(groups: &Groups) -> Self {
        let steps = groups.states.iter().flat_map(|state| &state.steps);
        let size = |step: &Step| {
            STEP_SIZE
                + if step.changes_nothing() { 0 } else { step.threads.len() * groups.tag_count }
        };
        let is_large = steps.map(|step| size(&step.1)).sum::<usize>() > MOST_OFFSETS;
        match is_large || groups.states.iter().any(|state| state.asks) {
            true => Self::Table(Box::new(GroupTable::new(groups))),
            false => Self::Code(Box::new(GroupSearch::new(groups))),
        }
    }
}

impl GroupSearch {
    fn new(groups: &Groups) -> Self {
        let results = settled_results(&groups.states);
        let plan = |(index, result): (usize, &Option<Thread>)| match result {
            Some(_) => {
                SearchState { run: None, at_end: *result, arms: Vec::new(), decoded: Vec::new() }
            }
            None => SearchState::new(groups, index),
        };
        let states: Vec<SearchState> = results.iter().enumerate().map_to_vec(plan);
        let decodes = states.iter().any(|state| !state.decoded.is_empty());
        Self {
            tag_count: groups.tag_count,
            width: groups.width(),
            is_text: groups.is_text,
            classes: decodes.then(|| Classes::new(&groups.symbols, 0x80, false)),
            states,
        }
    }
}

/// By state: the result, if it is the same for all that can follow.
fn settled_results(states: &[GroupState]) -> Vec<Option<Thread>> {
    let mut sources = vec![Vec::new(); states.len()];
    for (from, state) in states.iter().enumerate() {
        for step in state.steps.iter() {
            sources[step.1.to].push(from);
        }
    }
    let mut results = states.iter().map_to_vec(|state| state.at_end);
    let mut is_open =
        states.iter().map_to_vec(|it| !it.steps.iter().all(|s| s.1.changes_nothing()));
    let mut changed: Vec<usize> = (0..states.len()).into_vec();
    while let Some(state) = changed.pop() {
        for &source in &sources[state] {
            let before = (is_open[source], results[source]);
            results[source] = results[source].or(results[state]);
            is_open[source] |=
                is_open[state] || results[state].is_some_and(|it| Some(it) != results[source]);
            changed.push_all((before != (is_open[source], results[source])).then_some(source));
        }
    }
    results.into_iter().zip(is_open).map_to_vec(|(result, is_open)| result.filter(|_| !is_open))
}

impl SearchState {
    fn new(groups: &Groups, index: usize) -> Self {
        let GroupState { steps, at_end, .. } = &groups.states[index];
        let class_of = |byte: u8| groups.symbols.class_of(byte.into()).index() as u32;
        let classes: Vec<u32> = (0..=u8::MAX).map_to_vec(class_of);
        let wide = groups.symbols.intervals().filter(|it| groups.is_text && it.1 >= 0x80);
        let wide: SortedSet<u32> = wide.map(|it| it.2.index() as u32).collect();
        let is_wide = |step: &&(Vec<u32>, Step)| step.0.iter().any(|class| wide.contains(class));
        let decodes = steps.iter().filter(is_wide).count() > 1;

        let bytes_of = |step: &(Vec<u32>, Step)| {
            let takes_all_wide = !decodes && is_wide(&step);
            ByteSet::of(|byte| match byte {
                0x80.. if groups.is_text => takes_all_wide,
                _ => step.0.contains(&classes[usize::from(byte)]),
            })
        };
        let mut arms = steps.iter().map_to_vec(|step| (bytes_of(step), step.1.clone()));
        arms.retain(|arm| !arm.0.is_empty());
        let decoded = steps.iter().filter(is_wide).filter(|_| decodes).cloned().into_vec();

        let looping = arms.iter().position(|arm| arm.1.to == index && arm.1.changes_nothing());
        let run = looping.map(|place| arms.remove(place)).map(|_| {
            let stops = if decodes { ByteSet::PAST_ASCII } else { ByteSet::default() };
            arms.iter().fold(stops, |stops, arm| stops.union(&arm.0)).complement()
        });
        Self { run, at_end: *at_end, arms, decoded }
    }
}
