//! The whole automaton as compressed rows. The macro's `table` module writes this format.

use super::classes::Classes;
use super::column::Column;

/// The state from which nothing is accepted.
pub(crate) const DEAD: usize = 0;

/// The kinds of input that can lie behind a token. Each entry has a start state for each.
pub(super) const SIDES: usize = 7;

/// The minimal DFA.
pub struct Table {
    /// Whether symbols are characters, not bytes.
    pub is_text: bool,
    /// The class of each symbol.
    pub classes: Classes,
    /// For a byte lexer that looks at whole characters: the classes that tag their bytes.
    pub characters: Option<Classes>,
    /// The number of classes. It also stands for the end of the input.
    pub class_count: usize,
    /// By class: the side that it is to a token after it. Empty if no rule looks behind.
    pub sides: Column,
    /// By mode, context and kind of character before: the entry. Empty if that is the mode.
    pub entries: Column,
    /// The number of contexts.
    pub context_count: usize,
    /// By entry, and by side if there are sides.
    pub starts: Column,
    /// By state: where its row lies in `next` and `check`.
    pub base: Column,
    /// By state: the state whose row has the transitions that its own leaves out.
    pub default: Column,
    /// Targets.
    pub next: Column,
    /// The state that each cell of `next` belongs to.
    pub check: Column,
    /// By state: twice its winner, plus 1 if it has no transitions. A winner is 0 for none, up to
    /// `action_count` an action plus 1, and above that a row of `lookahead`.
    pub accept: Column,
    /// The number of actions.
    pub action_count: usize,
    /// Rows of winners by the next class, for states in which that matters.
    pub lookahead: Column,
    /// The states from 1 to this one can be doomed.
    pub risky_count: usize,
    /// The most symbols that a scan can go in vain from any other state.
    pub longest_rollback: usize,
    /// By mode: 1 if it has a fallback, which needs no error's true span. Empty if none has.
    pub falls_back: Column,
    /// If rules look at the character before them.
    pub preceding: Option<Preceding>,
}

/// The classes that `preceded_by` tells apart.
pub struct Preceding {
    /// The class of the character before.
    pub characters: Classes,
    /// The class of the byte before.
    pub bytes: Column,
    /// The number of classes of characters. It also stands for bytes that end none.
    pub character_classes: usize,
    /// The number of classes of bytes.
    pub byte_classes: usize,
    /// By both classes: the kind of what lies before.
    pub kinds: Column,
    /// The number of kinds.
    pub kind_count: usize,
}

/// What a state accepts.
#[derive(Clone, Copy)]
pub(crate) struct Accept {
    winner: usize,
    pub is_last: bool,
}

impl Table {
    /// A number that no other automaton has. Each column is a `static`, and this one is not empty.
    #[inline(always)]
    pub(crate) fn identity(&self) -> usize {
        self.starts.bytes.as_ptr().addr()
    }

    #[inline(always)]
    pub(crate) fn start(&self, entry: usize, side: usize) -> usize {
        self.starts.get(if self.sides.bytes.is_empty() { entry } else { entry * SIDES + side })
    }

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
