//! What a diagnostic would say of an error in `explain --on`.
//!
//! The runtime finds that out and words it. It takes its notes as constants, and since the command
//! ends soon, it makes them by leaking. The playground replaces a worker that has grown large.

use maxmunch_automata::__private::{Expected, RuleId, Table};
use maxmunch_core::__private::{self as runtime, Attempt, Detail, Finding};
use maxmunch_core::ErrorKind;

use crate::diagnosis::Diagnosis;
use crate::layout::Role;
use crate::model::{Mark, Model};
use crate::note::Note;
use crate::pipeline::Compiled;

pub struct Sentences<'a> {
    compiled: &'a Compiled<'a>,
    open_notes: &'a [(Option<usize>, usize, usize)],
    diagnosis: runtime::Diagnosis,
    pub table: runtime::Table<'a>,
}

impl<'a> Sentences<'a> {
    pub fn new(compiled: &'a Compiled, table: &'a Table, diagnosis: &'a Diagnosis) -> Self {
        let Diagnosis { starts, entry_count, rows, states, actions, notes, open_notes } = diagnosis;
        let [starts, states, actions] =
            [starts, states, actions].map(|it| Box::leak(Box::new(it.clone())).view());
        let (rows, notes) = (
            Box::leak(Box::new(rows.clone())).view(),
            Vec::from_iter(notes.iter().map(note)).leak(),
        );
        let diagnosis =
            runtime::Diagnosis { starts, entry_count: *entry_count, rows, states, actions, notes };
        Self { compiled, open_notes, diagnosis, table: table.view() }
    }

    /// For an input that ends in `mode`, after a push by the rule with this index or by an unknown one.
    pub fn of_open(&self, pusher: Option<usize>, mode: usize) -> (ErrorKind, Finding) {
        let found =
            self.open_notes.iter().find(|it| it.1 == mode && (it.0.is_none() || it.0 == pusher));
        let note = &self.diagnosis.notes[found.map_or(0, |it| it.2)];
        (ErrorKind::Unclosed, Finding::new(note, Detail::RAN_OUT))
    }

    /// For an opener of this rule whose `closer` never comes.
    pub fn of_opener(&self, rule: RuleId, closer: &[&[u8]]) -> (ErrorKind, Finding) {
        let note = self.diagnosis.note_of(self.compiled.actions.ids.of(rule).0);
        (ErrorKind::Incomplete, Finding::new(note, Detail::unclosed(closer)))
    }

    /// For text that no rule matches, in a token that began at `start`.
    pub fn of_failure(&self, start: usize, attempt: Attempt) -> Finding {
        self.diagnosis.of_failure(start, attempt)
    }

    /// For a match of a rule of `invalid`.
    pub fn of_invalid(&self, rule: RuleId, attempt: Attempt) -> (ErrorKind, Finding) {
        let Compiled { model, actions, .. } = self.compiled;
        let selection = model.selection(&model.rules[rule.index()]);
        let examination = self.diagnosis.of_invalid(actions.ids.of(rule).0, selection, attempt);
        (examination.kind, examination.finding)
    }
}

/// The layout of a grammar that has one. Its actions are the indices of the variants.
pub fn layout_rules(model: &Model) -> Option<&'static runtime::LayoutRules> {
    let number = |variant: Option<usize>| variant.map_or(runtime::NO_ACTION, |it| it as u32);
    let mut roles = model.roles();
    roles.extend(Vec::from_iter(model.rules.iter().map(|it| model.role_of_rule(it, &roles))));
    let pair = |(opener, closer, has_lines)| runtime::Pair {
        has_lines,
        note: note(&model.note_of_pair(opener, closer)),
    };
    Some(Box::leak(Box::new(runtime::LayoutRules {
        heeds_variants: false,
        has_white_blanks: false,
        roles: &[],
        pairs: Vec::from_iter(model.bracket_pairs().map(pair)).leak(),
        newline: model.marked(Mark::Newline)? as u32,
        otherwise: number(model.otherwise()),
        indent: number(model.marked(Mark::Indent)),
        dedent: number(model.marked(Mark::Dedent)),
        tab: model.tab(),
        any: role(Role::any_of(&roles)),
        id: 0,
    })))
}

pub fn role(
    Role { part, pair, is_statement, opens_block, closes_block, is_called }: Role,
) -> runtime::Role {
    use runtime::Part::{Closer, Newline, Opener, Plain, Trivia};
    let part = [Plain, Opener, Closer, Trivia, Newline][part as usize];
    runtime::Role { part, pair, is_statement, opens_block, closes_block, is_called }
}

fn note(note: &Note) -> runtime::Note {
    let expected = note.expected.iter().map(|choice| match choice {
        Expected::Text(text) => runtime::Expected::Text(text.clone().leak()),
        Expected::Range(first, last) => runtime::Expected::Range(*first, *last),
        Expected::Named(words) => runtime::Expected::Named(words),
    });
    runtime::Note {
        variant: note.variant,
        name: note.name.clone().leak(),
        message: note.message.clone().leak(),
        expected: Vec::from_iter(expected).leak(),
        is_complete: note.is_complete,
    }
}
