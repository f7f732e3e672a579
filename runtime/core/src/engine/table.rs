//! The whole automaton as compressed rows. The macro's `table` module writes this format.

use super::classes::Classes;
use super::column::Column;

/// The state from which nothing is accepted.
pub(crate) const DEAD: usize = 0;

/// The kinds of input that can lie behind a token. Each entry has a start state for each.
pub(super) const SIDES: usize = 7;

/// The minimal DFA.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    /// Whether symbols are characters, not bytes.
    pub is_text: bool,
    /// The class of each symbol.
    pub classes: Classes<'a>,
    /// The classes of whole characters, in a byte lexer whose assertions look at them.
    pub characters: Option<Classes<'a>>,
    /// The number of classes. It also stands for the end of the input.
    pub class_count: usize,
    /// By class: the side that it is to a token after it. Empty if no rule looks behind.
    pub sides: Column<'a>,
    /// By mode, context and kind of character before: the entry. Empty if that is the mode.
    pub entries: Column<'a>,
    /// The number of contexts.
    pub context_count: usize,
    /// The start state of each entry, or of each entry and side if `sides` is not empty.
    pub starts: Column<'a>,
    /// The transitions.
    pub rows: Rows<'a>,
    /// By state: twice its winner, plus 1 if it has no transitions. A winner is 0 for none, up to
    /// `action_count` an action plus 1, and above that a row of `lookahead`.
    pub accept: Column<'a>,
    /// The number of actions.
    pub action_count: usize,
    /// Rows of winners by the next class, for states in which that matters.
    pub lookahead: Column<'a>,
    /// The states from 1 to this one can be doomed.
    pub doomable_count: usize,
    /// The most symbols that a scan can read past its last match from a state that is not doomable.
    pub longest_rollback: usize,
    /// By mode: 1 if it has a fallback. A failed scan may then stop early, since its end is not
    /// reported. It is empty if no mode has one.
    pub falls_back: Column<'a>,
    /// The tables for `preceded_by`, if any rule has that.
    pub preceding: Option<Preceding<'a>>,
}

/// The transitions of an automaton, compressed.
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    /// By state: where its row lies in `next` and `check`.
    pub base: Column<'a>,
    /// By state: the state whose row has the transitions that its own leaves out.
    pub default: Column<'a>,
    /// The target of each stored transition. A state's row starts at its `base`.
    pub next: Column<'a>,
    /// The state that each cell of `next` belongs to.
    pub check: Column<'a>,
}

impl Rows<'_> {
    #[inline(always)]
    pub(crate) fn step(&self, mut state: usize, class: usize) -> usize {
        while state != DEAD {
            let cell = self.base.get(state) + class;
            if self.check.get(cell) == state {
                return self.next.get(cell);
            }
            state = self.default.get(state);
        }
        DEAD
    }
}

/// The classes that `preceded_by` tells apart.
#[derive(Clone, Copy)]
pub struct Preceding<'a> {
    /// The class of the character before.
    pub characters: Classes<'a>,
    /// The class of the byte before.
    pub bytes: Column<'a>,
    /// The number of classes of characters. It also stands for bytes that end none.
    pub character_classes: usize,
    /// The number of classes of bytes.
    pub byte_classes: usize,
    /// By both classes: the kind of what lies before.
    pub kinds: Column<'a>,
    /// The number of kinds.
    pub kind_count: usize,
}

/// What a state accepts.
#[derive(Clone, Copy)]
pub(crate) struct Accept {
    winner: usize,
    /// Whether the state has no transitions, so that a scan can stop without reading on.
    pub is_last: bool,
}

impl Table<'_> {
    /// A number that no other automaton has: the address of a `static` that is never empty.
    #[inline(always)]
    pub(crate) fn identity(&self) -> usize {
        self.starts.bytes.as_ptr().addr()
    }

    #[inline(always)]
    pub(crate) fn start(&self, entry: usize, side: usize) -> usize {
        self.starts.get(self.start_index(entry, side))
    }

    /// Where a column of start states has the one for this entry and side.
    #[inline(always)]
    pub(super) fn start_index(&self, entry: usize, side: usize) -> usize {
        if self.sides.bytes.is_empty() { entry } else { entry * SIDES + side }
    }

    #[inline(always)]
    pub(crate) fn step(&self, state: usize, class: usize) -> usize {
        self.rows.step(state, class)
    }

    #[inline(always)]
    pub(crate) fn accept(&self, state: usize) -> Accept {
        let code = self.accept.get(state);
        Accept { winner: code >> 1, is_last: code & 1 == 1 }
    }

    #[inline(always)]
    pub(crate) fn needs_lookahead(&self, accept: Accept) -> bool {
        accept.winner > self.action_count
    }

    /// The action that wins before `next_class`.
    #[inline(always)]
    pub(crate) fn winner(&self, accept: Accept, next_class: usize) -> Option<u32> {
        let mut winner = accept.winner;
        if !self.lookahead.bytes.is_empty() && winner > self.action_count {
            let row = winner - self.action_count - 1;
            winner = self.lookahead.get(row * (self.class_count + 1) + next_class);
        }
        if winner == 0 { None } else { Some(winner as u32 - 1) }
    }
}
