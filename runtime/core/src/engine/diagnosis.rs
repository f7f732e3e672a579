//! Finds out why a text is no token, after the scan has reported it as an error.
//!
//! The lexer's own automaton cannot tell. With a rule for broken strings it takes `"a\qb"` whole,
//! and does not notice where the rule for good strings gave up. So a second automaton has the
//! rules without those of `invalid`, and is run again over the error's text. It stops at `q`, and
//! the [`Note`] of its state there names the string and what could have come instead.
//!
//! The valid rules may fail only after the error's text, as in `'ab'` where `invalid` took just the
//! quote. They are followed for a bounded distance, so even an input of nothing but errors takes
//! linear time.

use super::column::Column;
use super::entry::StartCondition;
use super::input::Input;
use super::table::{DEAD, Rows, Table};
use crate::text::Span;
use crate::text::detail::{Detail, REACH};
use crate::text::diagnostic::{Finding, Note};
use crate::text::error::ErrorKind;

/// The automaton of a grammar's valid rules. It shares its classes and entries with the [`Table`].
pub struct Diagnosis {
    /// The start states for each selection of rules, laid out as `Table::starts` is. Selection 0 has
    /// all valid rules. Each variant with a rule of `invalid` has a further one, with only its own.
    pub starts: Column<'static>,
    /// The number of entries in a selection.
    pub entry_count: usize,
    /// The transitions.
    pub rows: Rows<'static>,
    /// By state: twice the index of its note, plus 1 if some rule can go on from there.
    pub states: Column<'static>,
    /// By action: the index of its note.
    pub actions: Column<'static>,
    /// The notes. The first says nothing.
    pub notes: &'static [Note],
}

/// The text of an error, without any prefix, and what it was scanned with.
pub struct Attempt<'a> {
    /// The lexer's own automaton.
    pub table: &'a Table<'a>,
    /// The whole input.
    pub input: Input<'a>,
    /// What decided which rules were active.
    pub condition: StartCondition,
    /// The text.
    pub span: Span,
}

/// What is wrong with the text of an error.
pub struct Examination {
    /// `Incomplete` if the valid rules took the whole text and could have gone on, or else `Invalid`.
    pub kind: ErrorKind,
    /// What to say.
    pub finding: Finding,
    /// The offset at which the valid rules stopped.
    pub reached: usize,
}

impl Diagnosis {
    /// The note of `action`, or the empty one for a number that is no action.
    #[inline]
    pub fn note_of(&self, action: u32) -> &'static Note {
        let is_action = (action as usize) < self.actions.len();
        &self.notes[if is_action { self.actions.get(action as usize) } else { 0 }]
    }

    /// Explains a text that no rule matches, in a token that began at `start`.
    #[inline]
    pub fn of_failure(&self, start: usize, attempt: Attempt) -> Finding {
        let Examination { finding, reached, .. } = self.examine(0, attempt);
        // If no token had begun, none is named, even if the mode has only one.
        if reached > start { finding } else { Finding::new(&Note::NONE, finding.detail) }
    }

    /// Explains a match of the `invalid` of `action`. `selection` has the rules of its variant, if it has one.
    #[inline]
    pub fn of_invalid(
        &self,
        action: u32,
        selection: Option<usize>,
        attempt: Attempt,
    ) -> Examination {
        let note = self.note_of(action);
        let Some(selection) = selection else {
            let finding = Finding::new(note, Detail::WHOLE);
            return Examination { kind: ErrorKind::Invalid, finding, reached: attempt.span.start };
        };
        let mut examination = self.examine(selection, attempt);
        if !note.message.is_empty() || examination.finding.note.variant.is_none() {
            examination.finding.note = note;
        }
        examination
    }

    /// Runs the rules of `selection` over the attempt.
    #[cold]
    #[inline]
    fn examine(&self, selection: usize, attempt: Attempt) -> Examination {
        let Attempt { table, input, condition, span } = attempt;
        let entry = selection * self.entry_count + input.entry(table, condition, span.start);
        let side = input.side_behind(table, span.start);
        let (mut state, mut offset) = (self.starts.get(table.start_index(entry, side)), span.start);
        // The lexer's own scan stopped at the end of an error that no rule has matched.
        let limit = span.end + if selection == 0 { 0 } else { REACH };
        let mut can_go_on = false;
        let detail = loop {
            can_go_on |= offset == span.end && self.states.get(state) % 2 == 1;
            let Some((class, width)) = input.symbol(table, offset) else {
                break Detail::ran_out(offset.saturating_sub(span.end));
            };
            match self.rows.step(state, class) {
                DEAD => {
                    break Detail::found(&input.bytes[offset..offset + width], offset, span.end);
                }
                _ if offset + width > limit => break Detail::WHOLE,
                next => (state, offset) = (next, offset + width),
            }
        };
        let note = &self.notes[self.states.get(state) / 2];
        let kind = if can_go_on { ErrorKind::Incomplete } else { ErrorKind::Invalid };
        Examination { kind, finding: Finding::new(note, detail), reached: offset }
    }
}
