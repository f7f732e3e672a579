//! The automaton in a form that is quick to run without being a constant.
//!
//! Generated code has its table as a constant, and the compiler drops what a grammar does not use. Here one
//! fixed shape makes up for that: no assertions, and rows that are not compressed.

use maxmunch_core::__private::{self as runtime, ByteRange, Steps, examine_at};

use crate::base::ids::{RuleId, StateId};
use crate::base::intern::Interner;
use crate::base::sequence::{IntoVec, PushAll, sort_by_key};
use crate::base::symbols::Encoding;
use crate::construction::dfa::machine::{Acceptance, Machine};

/// A state is one number. It holds where its row starts in these high bits, and is 0 if it is dead.
const ROW_SHIFT: u32 = 8;

/// This bit says that it has no transitions. Those below it hold a place in `runs` plus one, or 0.
const IS_LAST: u32 = 1 << 7;

/// Larger rows would not stay in a cache.
const MOST_CELLS: usize = 1 << 22;

/// The test for a run has so many ranges, which is enough for names and for strings.
const RANGES: usize = 4;

/// Some of the bytes on which a state loops.
struct Run {
    /// Some may be the same. None holds all bytes.
    ranges: [ByteRange; RANGES],
    /// 1 for each byte in those.
    members: [u8; 256],
}

pub struct Quick {
    /// For each state: its action plus one or 0, and then its target for each class.
    cells: Vec<u32>,
    start: u32,
    /// By first byte: the state after it or 0, and the action of that state if it has no transitions.
    firsts: [(u32, u32); 256],
    /// In a text, only those of ASCII mean anything.
    classes: [u32; 256],
    runs: Vec<Run>,
    /// The bytes that can be skipped one by one.
    blanks: [bool; 256],
}

impl Quick {
    /// `None` if the machine has assertions, or is too large. `action` gives a rule's, and whether it skips.
    pub(super) fn new(machine: &Machine, action: impl Fn(RuleId) -> (u32, bool)) -> Option<Self> {
        let (alphabet, starts) = (&machine.alphabet, machine.starts[0]);
        let (start, width) = (starts[0], alphabet.class_count() + 1);
        let is_plain =
            alphabet.characters.is_none() && starts.iter().all(|&it| it == start && !it.is_dead());
        if !is_plain || width * machine.state_count() > MOST_CELLS {
            return None;
        }
        let winner = |state| {
            if let Acceptance::Always(it) = *machine.acceptance(state) {
                Some(it.map(&action))
            } else {
                None
            }
        };
        let low = if alphabet.encoding == Encoding::Text { 0x80 } else { 0x100 };
        let classes = (0..low).map_to_vec(|it| alphabet.symbols.class_of(it));
        let wide = alphabet.symbols.intervals().filter(|it| it.1 >= low).map_to_vec(|it| it.2);

        let mut runs = Interner::default();
        let numbers = machine.states().map_to_vec(|state| {
            let loops = |&class| machine.step(state, class) == state;
            let has_run =
                runs.values().len() < IS_LAST as usize - 1 && machine.row(state).contains(&state);
            // In a text, a run takes all bytes past ASCII or none.
            let wide_loops = has_run && wide.iter().all(loops);
            let bytes =
                (0..=u8::MAX).filter(|&it| classes.get(usize::from(it)).map_or(wide_loops, loops));
            let run = has_run
                .then(|| ranges(&bytes.into_vec()))
                .flatten()
                .map_or(0, |it| runs.intern(&it) + 1);
            let is_last = machine.row(state).iter().all(|it| it.is_dead());
            ((state.index() * width + 1) as u32) << ROW_SHIFT
                | if is_last { IS_LAST } else { run as u32 }
        });
        let mut cells = Vec::with_capacity(width * numbers.len());
        for state in machine.states() {
            cells.push(winner(state)?.map_or(0, |it| it.0 + 1));
            cells.push_all(
                machine
                    .row(state)
                    .iter()
                    .map(|it| if it.is_dead() { 0 } else { numbers[it.index()] }),
            );
        }

        // A blank leads to a skip which goes on only with what would also start it, as `[ \t]+` does.
        let is_blank = |state: StateId| {
            let repeats = |class| {
                machine.step(state, class).is_dead()
                    || [state, start].iter().all(|&it| machine.step(it, class) == state)
            };
            !state.is_dead()
                && matches!(winner(state), Some(Some((_, true))))
                && alphabet.classes().all(repeats)
        };
        let run = |&ranges: &[(u8, u8); RANGES]| Run {
            ranges: ranges.map(|it| ByteRange::new(it.0, it.1)),
            members: std::array::from_fn(|byte| {
                ranges.iter().any(|it| (it.0..=it.1).contains(&(byte as u8))).into()
            }),
        };
        Some(Self {
            cells,
            start: numbers[start.index()],
            firsts: std::array::from_fn(|byte| {
                let state =
                    classes.get(byte).map(|&it| machine.step(start, it)).filter(|it| !it.is_dead());
                state.map_or((0, 0), |it| {
                    (numbers[it.index()], winner(it).flatten().map_or(0, |it| it.0))
                })
            }),
            classes: std::array::from_fn(|byte| {
                classes.get(byte).map_or(0, |it| it.index() as u32)
            }),
            runs: runs.values().iter().map_to_vec(run),
            blanks: std::array::from_fn(|byte| {
                classes.get(byte).is_some_and(|&it| is_blank(machine.step(start, it)))
            }),
        })
    }

    /// The end of the blanks from `offset`.
    #[inline(always)]
    pub fn past_blanks(&self, bytes: &[u8], mut offset: usize) -> usize {
        while bytes.get(offset).is_some_and(|&byte| self.blanks[usize::from(byte)]) {
            offset += 1;
        }
        offset
    }

    /// The action and the end of the match at `start`, or `WALK`. `table` has the same automaton.
    #[inline(always)]
    pub fn scan(
        &self,
        table: &runtime::Table,
        (bytes, is_text): (&[u8], bool),
        start: usize,
    ) -> (u32, usize) {
        let steps = &OnInput { quick: self, cells: &self.cells, table, bytes, is_text };
        // The first step has branches of its own, which are better predicted than those of the loop.
        let (first, action) = self.firsts[usize::from(bytes[start])];
        let from = match first {
            _ if first & IS_LAST != 0 => return (action, start + 1),
            0 => (self.start, start),
            _ => (first, steps.run(first, start + 1)),
        };
        runtime::longest_match((table, steps), (bytes, false), start, from)
    }
}

struct OnInput<'a> {
    quick: &'a Quick,
    cells: &'a [u32],
    table: &'a runtime::Table<'a>,
    bytes: &'a [u8],
    is_text: bool,
}

impl Steps for OnInput<'_> {
    type State = u32;

    #[inline(always)]
    fn symbol(&self, offset: usize) -> Option<(usize, usize)> {
        examine_at(offset);
        Some(match *self.bytes.get(offset)? {
            0x80.. if self.is_text => self.table.classes.of_char(self.bytes, offset),
            byte => (self.quick.classes[usize::from(byte)] as usize, 1),
        })
    }

    #[inline(always)]
    fn step(&self, state: u32, class: usize) -> Option<u32> {
        Some(self.cells[(state >> ROW_SHIFT) as usize + class]).filter(|&it| it != 0)
    }

    #[inline(always)]
    fn winner(&self, state: u32, _: Option<usize>) -> Option<u32> {
        self.cells[(state >> ROW_SHIFT) as usize - 1].checked_sub(1)
    }

    #[inline(always)]
    fn is_last(&self, state: u32) -> bool {
        state & IS_LAST != 0
    }

    #[inline(always)]
    fn run(&self, state: u32, offset: usize) -> usize {
        let Some(index) = (state % IS_LAST).checked_sub(1) else { return offset };
        let Run { ranges, members } = &self.quick.runs[index as usize];
        runtime::run::<false>(self.bytes, offset, members, 1, |block| {
            let within = |index: usize| block.inside(&ranges[index]);
            (1..RANGES).fold(within(0), |lanes, index| lanes.or(within(index))).invert()
        })
    }
}

/// The ranges among `bytes` that text is most likely to stay in.
fn ranges(bytes: &[u8]) -> Option<[(u8, u8); RANGES]> {
    let mut all = bytes.chunk_by(|a, b| *a + 1 == *b).filter(|it| it.len() < 256).into_vec();
    sort_by_key(&mut all, |range| {
        std::cmp::Reverse((range.iter().filter(|it| (b' '..=b'~').contains(it)).count(), range[0]))
    });
    let first = all.first()?;
    Some(
        std::array::from_fn(|index| all.get(index).unwrap_or(first))
            .map(|it| (it[0], it[it.len() - 1])),
    )
}
