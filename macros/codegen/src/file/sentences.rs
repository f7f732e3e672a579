//! What a diagnostic would say of an error in `explain --on`.
//!
//! This runs the valid rules as the runtime's `Diagnosis` does, and leaves the wording to the runtime.

use std::ops::Range;

use maxmunch_automata::__private::{Expected, Machine, Tracer};
use maxmunch_core::__private::{self as runtime, Detail, REACH, sentence};
use maxmunch_core::ErrorKind;

use crate::actions::Action;
use crate::diagnosis::Diagnosis;
use crate::model::Model;
use crate::note::Note;

pub struct Sentences<'a> {
    model: &'a Model<'a>,
    machine: &'a Machine,
    diagnosis: &'a Diagnosis,
    /// Those of `diagnosis`, in the runtime's form.
    notes: Vec<&'static runtime::Note>,
}

/// The text of an error, apart from any pieces of `more` before it.
pub struct Attempt<'a> {
    pub tracer: &'a Tracer<'a>,
    pub input: &'a [u8],
    pub entry: usize,
    pub span: Range<usize>,
}

/// The runtime's notes are constants. The command ends soon, so it makes them by leaking.
fn leaked(note: &Note) -> &'static runtime::Note {
    let expected = note.expected.iter().map(|choice| match choice {
        Expected::Text(text) => runtime::Expected::Text(text.clone().leak()),
        Expected::Range(first, last) => runtime::Expected::Range(*first, *last),
        Expected::Named(words) => runtime::Expected::Named(words),
    });
    Box::leak(Box::new(runtime::Note {
        variant: note.variant,
        name: note.name.clone().leak(),
        message: note.message.clone().leak(),
        expected: Vec::from_iter(expected).leak(),
        is_complete: note.is_complete,
    }))
}

impl<'a> Sentences<'a> {
    pub fn new(model: &'a Model, machine: &'a Machine, diagnosis: &'a Diagnosis) -> Self {
        Self { model, machine, diagnosis, notes: diagnosis.notes.iter().map(leaked).collect() }
    }

    /// For an error that its kind says all about.
    pub fn of_kind(&self, kind: ErrorKind) -> String {
        sentence(kind, self.notes[0], Detail::WHOLE).to_string()
    }

    /// For an input that ends in `mode`, after a push by the rule with this index or by an unknown one.
    pub fn of_open(&self, pusher: Option<usize>, mode: usize) -> String {
        let mut notes = self.diagnosis.open_notes.iter();
        let found = notes.find(|it| it.1 == mode && (it.0.is_none() || it.0 == pusher));
        sentence(ErrorKind::Unclosed, self.notes[found.map_or(0, |it| it.2)], Detail::RAN_OUT)
            .to_string()
    }

    /// For an opener of this rule whose `closer` never comes.
    pub fn of_opener(&self, rule: usize, closer: &[u8]) -> String {
        sentence(ErrorKind::Incomplete, self.note_of(rule), Detail::unclosed(&[closer])).to_string()
    }

    /// For text that no rule matches, in a token that began at `start`.
    pub fn of_failure(&self, kind: ErrorKind, start: usize, attempt: &Attempt) -> String {
        let (note, detail, reached, _) = self.examine(0, attempt);
        sentence(kind, if reached > start { note } else { self.notes[0] }, detail).to_string()
    }

    /// For a match of a rule of `invalid`.
    pub fn of_invalid(&self, rule: usize, attempt: &Attempt) -> String {
        let (variant, note) = (self.model.rules[rule].broken_variant(), self.note_of(rule));
        let Some(place) = self.model.broken_variants().iter().position(|&it| Some(it) == variant)
        else {
            return sentence(ErrorKind::Invalid, note, Detail::WHOLE).to_string();
        };
        let (own, detail, _, can_go_on) = self.examine(place + 1, attempt);
        let kind = if can_go_on { ErrorKind::Incomplete } else { ErrorKind::Invalid };
        let says_more = note.message.is_empty() && own.variant.is_some();
        sentence(kind, if says_more { own } else { note }, detail).to_string()
    }

    fn note_of(&self, rule: usize) -> &'static runtime::Note {
        let note = Note::of_action(self.model, Action::Custom(rule));
        self.notes[self.diagnosis.notes.iter().position(|it| *it == note).unwrap_or(0)]
    }

    /// The note, the detail and the offset at which the rules of `selection` stop, and whether they
    /// could go on at the error's end.
    fn examine(
        &self,
        selection: usize,
        attempt: &Attempt,
    ) -> (&'static runtime::Note, Detail, usize, bool) {
        let Attempt { tracer, input, entry, ref span } = *attempt;
        let limit = span.end + if selection == 0 { 0 } else { REACH };
        let (mut note, mut reached, mut can_go_on) = (self.notes[0], span.start, false);
        let path =
            tracer.path(self.machine, selection * self.diagnosis.entry_count + entry, span.start);
        for (offset, state) in path.filter(|step| !step.1.is_dead()) {
            if offset > limit {
                return (note, Detail::WHOLE, reached, can_go_on);
            }
            (note, reached) =
                (self.notes[self.diagnosis.note_of_state[state.index()] as usize], offset);
            can_go_on |= offset == span.end && !self.machine.successors(state).is_empty();
        }
        let detail = match &input[reached..tracer.symbol_end(reached)] {
            [] => Detail::RAN_OUT,
            symbol => Detail::found(symbol, reached, span.end),
        };
        (note, detail, reached, can_go_on)
    }
}
