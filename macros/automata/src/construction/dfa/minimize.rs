//! Hopcroft's algorithm, from one block for each winner.
//!
//! States that reach no accepting state are dropped first, so the dead state needs no block. The
//! result is numbered breadth first, which makes it unique. The cost is O(m log n) for m live
//! transitions.
//!
//! A block is a set of states that nothing has told apart yet. A *splitter* is a block that is waiting
//! to be used: for each class, the states that lead into it are parted from the rest of their blocks.
//!
//! The hot loops walk slices by pattern, and not by iterator, since the macro runs unoptimized.

use crate::base::ids::StateId;
use crate::base::sequence::IntoVec;
use crate::construction::dfa::machine::{Acceptance, Machine};

/// The equivalent machine with the fewest states.
pub(crate) fn minimize(machine: &Machine) -> Machine {
    let incoming = Incoming::new(machine);
    let mut blocks = Blocks::by_acceptance(machine, &live_states(machine, &incoming));
    let mut pending: Vec<usize> = (0..blocks.spans.len()).into_vec();
    let mut sources_by_class = vec![Vec::new(); machine.alphabet.class_count()];
    let mut classes = Vec::new();
    while let Some(splitter) = pending.pop() {
        // All sources are gathered before any split, as a split may reorder the splitter itself.
        let buckets = &mut sources_by_class[..];
        for &state in blocks.members(splitter) {
            let mut edges = incoming.to(state as usize);
            while let [(source, class), rest @ ..] = edges {
                let bucket: &mut Vec<u32> = &mut buckets[*class as usize];
                if bucket.is_empty() {
                    classes.push(*class as usize);
                }
                bucket.push(*source);
                edges = rest;
            }
        }
        while let Some(class) = classes.pop() {
            blocks.split(&buckets[class], &mut pending);
            buckets[class].clear();
        }
    }
    quotient(machine, &blocks)
}

/// The transitions into each state, as source and class.
struct Incoming {
    offsets: Vec<usize>,
    edges: Vec<(u32, u32)>,
}

impl Incoming {
    fn new(machine: &Machine) -> Self {
        // A counting sort by target: count, sum up, and fill each stretch from its end.
        let (next, width) = (&machine.next[..], machine.alphabet.class_count());
        let mut offsets = vec![0; machine.state_count() + 1];
        let ends = &mut offsets[..];
        let mut cell = 0;
        while cell < next.len() {
            if !next[cell].is_dead() {
                ends[next[cell].index()] += 1;
            }
            cell += 1;
        }
        for state in 1..ends.len() {
            ends[state] += ends[state - 1];
        }
        let mut edges = vec![(0, 0); ends[ends.len() - 1]];
        let slots = &mut edges[..];
        while cell > 0 {
            cell -= 1;
            if !next[cell].is_dead() {
                let end = &mut ends[next[cell].index()];
                *end -= 1;
                slots[*end] = ((cell / width) as u32, (cell % width) as u32);
            }
        }
        Self { offsets, edges }
    }

    fn to(&self, state: usize) -> &[(u32, u32)] {
        &self.edges[self.offsets[state]..self.offsets[state + 1]]
    }
}

fn live_states(machine: &Machine, incoming: &Incoming) -> Vec<bool> {
    let accepts = |state| *machine.acceptance(state) != Acceptance::Always(None);
    let mut live: Vec<bool> = machine.states().map_to_vec(accepts);
    let mut stack: Vec<usize> = (0..live.len()).filter(|&state| live[state]).into_vec();
    let marks = &mut live[..];
    while let Some(state) = stack.pop() {
        let mut edges = incoming.to(state);
        while let [(source, _), rest @ ..] = edges {
            if !marks[*source as usize] {
                marks[*source as usize] = true;
                stack.push(*source as usize);
            }
            edges = rest;
        }
    }
    live
}

#[derive(Clone, Copy)]
struct Span {
    start: usize,
    /// The members before this place are marked.
    marked: usize,
    end: usize,
}

/// A partition of the live states in which each block is a stretch of one list.
struct Blocks {
    states: Vec<u32>,
    place_of: Vec<usize>,
    /// [`NO_BLOCK`] for a state that is not live.
    block_of: Vec<usize>,
    spans: Vec<Span>,
    touched: Vec<usize>,
}

const NO_BLOCK: usize = usize::MAX;

impl Blocks {
    fn by_acceptance(machine: &Machine, live: &[bool]) -> Self {
        let mut groups = vec![Vec::new(); machine.acceptances.values().len()];
        for state in (0..live.len()).filter(|&state| live[state]) {
            groups[machine.accept[state]].push(state);
        }
        let mut blocks = Self {
            states: Vec::new(),
            place_of: vec![0; live.len()],
            block_of: vec![NO_BLOCK; live.len()],
            spans: Vec::new(),
            touched: Vec::new(),
        };
        for group in groups.into_iter().filter(|group| !group.is_empty()) {
            let start = blocks.states.len();
            for state in group {
                blocks.place_of[state] = blocks.states.len();
                blocks.block_of[state] = blocks.spans.len();
                blocks.states.push(state as u32);
            }
            blocks.spans.push(Span { start, marked: start, end: blocks.states.len() });
        }
        blocks
    }

    fn members(&self, block: usize) -> &[u32] {
        &self.states[self.spans[block].start..self.spans[block].end]
    }

    /// Parts `sources` from the rest of their blocks. The smaller half is the new block, and
    /// becomes a splitter whether or not the old one still is.
    fn split(&mut self, mut sources: &[u32], pending: &mut Vec<usize>) {
        let (states, spans) = (self.states.as_mut_slice(), self.spans.as_mut_slice());
        let (place_of, block_of) = (self.place_of.as_mut_slice(), self.block_of.as_mut_slice());
        while let [source, rest @ ..] = sources {
            let block = block_of[*source as usize];
            let span = &mut spans[block];
            if span.end - span.start > 1 {
                if span.marked == span.start {
                    self.touched.push(block);
                }
                // Marking swaps a state to the front of its block, so both halves stay in one piece.
                let (from, displaced) = (place_of[*source as usize], states[span.marked]);
                (states[from], place_of[displaced as usize]) = (displaced, from);
                (states[span.marked], place_of[*source as usize]) = (*source, span.marked);
                span.marked += 1;
            }
            sources = rest;
        }
        while let Some(block) = self.touched.pop() {
            let Span { start, marked, end } = self.spans[block];
            let span = |start, end| Span { start, marked: start, end };
            let (smaller, larger) = match marked - start <= end - marked {
                true => (span(start, marked), span(marked, end)),
                false => (span(marked, end), span(start, marked)),
            };
            self.spans[block] = larger;
            if smaller.start < smaller.end {
                for &state in &states[smaller.start..smaller.end] {
                    block_of[state as usize] = self.spans.len();
                }
                pending.push(self.spans.len());
                self.spans.push(smaller);
            }
        }
    }
}

/// The machine whose states are the blocks.
fn quotient(machine: &Machine, blocks: &Blocks) -> Machine {
    let mut minimal = Machine::new(machine.alphabet.clone());
    let mut numbers = vec![StateId::DEAD; blocks.spans.len()];
    let (numbers, block_of) = (&mut numbers[..], &blocks.block_of[..]);
    // Any state of a block can stand for it. The first that is met does, and gives it its number.
    let mut representatives = Vec::new();
    let mut number = |state: StateId, representatives: &mut Vec<StateId>| {
        if state.is_dead() || block_of[state.index()] == NO_BLOCK {
            return StateId::DEAD;
        }
        let number = &mut numbers[block_of[state.index()]];
        if number.is_dead() {
            *number = StateId::new(representatives.len());
            representatives.push(state);
        }
        *number
    };
    for starts in &machine.starts {
        minimal.starts.push(starts.map(|start| number(start, &mut representatives)));
    }
    while let Some(&state) = representatives.get(minimal.state_count()) {
        let mut row = machine.row(state).to_vec();
        let mut cells = &mut row[..];
        while let [target, rest @ ..] = cells {
            *target = number(*target, &mut representatives);
            cells = rest;
        }
        minimal.push_state(&row, machine.acceptance(state));
    }
    minimal
}
