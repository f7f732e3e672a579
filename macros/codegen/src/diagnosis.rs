//! The automaton of the valid rules in the format of the runtime's `Diagnosis`, with its notes.
//!
//! The lexer's own DFA cannot explain an error: a rule of `invalid` matches the broken text, and states
//! that differ only in what to say are joined. So a second DFA is run over that text. Where it stops is
//! the cause, and that state's [`Note`] says which token had begun and what could have come next. It has
//! one set of entries for all valid rules, and one more for the rules of each variant with `invalid`.

use std::collections::VecDeque;

use maxmunch_automata::__private::{
    Automaton, Column, Expectations, Interner, IntoVec, Machine, PushAll, Rows, RuleId, StateId,
    Table, numbering,
};

use crate::actions::Actions;
use crate::model::{Model, Rule};
use crate::note::Note;
use crate::openers;

pub struct Diagnosis {
    pub starts: Column,
    pub entry_count: usize,
    pub rows: Rows,
    pub states: Column,
    pub actions: Column,
    pub notes: Vec<Note>,
    /// For `Unclosed`: the rule that made the last push if that is known, the mode, and their note's index.
    pub open_notes: Vec<(Option<usize>, usize, usize)>,
}

impl Diagnosis {
    /// `machine` has the valid rules, and `lexer` and `table` are the lexer's own.
    pub fn new(
        machine: &Machine,
        (lexer, table): (&Automaton, &Table),
        model: &Model,
        actions: &Actions,
    ) -> Self {
        let entry_count = machine.starts.len() / (1 + model.broken_variants().len());
        let order = needed_states(machine, entry_count);
        let number = numbering(machine, &order);
        // Row 0 is the dead state, and note 0 the one that says nothing.
        let mut dense = vec![vec![0; machine.alphabet.class_count()]];
        dense.push_all(order.iter().map(|&state| machine.row(state).iter().map_to_vec(&number)));

        let mut notes = Interner::<Note>::default();
        notes.intern(&Note::new(model, None, None));
        let (mut of_states, mut of_actions) = (vec![0; dense.len()], Vec::new());
        let mut open_notes = Vec::new();
        if model.has_diagnostics() {
            let open = openers::notes(model, &lexer.grammar.rules).into_iter();
            open_notes = open.map_to_vec(|(rule, mode, note)| (rule, mode, notes.intern(&note)));
            let sources = machine.predecessors();
            let subjects = subjects(machine, &sources, model);
            let expectations =
                Expectations { machine, distances: distances(machine, &sources, model) };
            for (index, &state) in of_states[1..].iter_mut().zip(&order) {
                let (expected, is_complete) = expectations.of(state);
                let subject =
                    subjects[state.index()].as_ref().unwrap_or(&notes.values()[0]).clone();
                *index = notes.intern(&Note { expected, is_complete, ..subject }) as u32;
            }
            of_actions.push_all(
                actions.iter().map(|it| notes.intern(&Note::of_action(model, it.1)) as u32),
            );
        }
        for (code, &state) in of_states[1..].iter_mut().zip(&order) {
            // The low bit tells whether the token could go on, which makes its error `Incomplete`.
            *code = 2 * *code + u32::from(!machine.successors(state).is_empty());
        }
        // Without assertions all sides share a start state, and the runtime expects just one.
        let side_count = if table.sides.bytes.is_empty() { 1 } else { usize::MAX };
        let starts = machine.starts.iter().flat_map(|by_side| by_side.iter().take(side_count));
        Self {
            starts: Column::new(&starts.map_to_vec(number)),
            entry_count,
            rows: Rows::new(&dense),
            states: Column::new(&of_states),
            actions: Column::new(&of_actions),
            notes: notes.into_values(),
            open_notes,
        }
    }
}

/// The states that the text of an error can reach.
///
/// The first selection runs only over texts in which no rule has matched. So it needs no state past a
/// certain match, which leaves out all keywords beside a rule for names.
fn needed_states(machine: &Machine, entry_count: usize) -> Vec<StateId> {
    let (all_rules, own_rules) = machine.starts.split_at(entry_count);
    let mut order = machine.reachable(own_rules.concat());
    let mut is_needed = vec![false; machine.state_count()];
    for state in order.iter() {
        is_needed[state.index()] = true;
    }
    let mut pending = all_rules.concat();
    while let Some(state) = pending.pop() {
        if !state.is_dead() && !is_needed[state.index()] && !machine.acceptance(state).is_certain()
        {
            is_needed[state.index()] = true;
            order.push(state);
            pending.push_all(machine.successors(state));
        }
    }
    order
}

/// The rules that win in `state` and say which token it is. A piece of `more` without a name does not.
fn telling_rules<'a>(
    machine: &Machine,
    state: StateId,
    model: &'a Model,
) -> impl Iterator<Item = &'a Rule> {
    let rules = machine.acceptance(state).winners().into_iter();
    rules
        .map(|id: RuleId| &model.rules[id.index()])
        .filter(|rule| !rule.is_more || rule.name.is_some())
}

/// By state: what is true of all the tokens that can still come of it.
fn subjects(machine: &Machine, sources: &[Vec<usize>], model: &Model) -> Vec<Option<Note>> {
    let mut subjects: Vec<Option<Note>> = vec![None; sources.len()];
    let mut pending = Vec::new();
    for state in machine.states() {
        pending.push_all(
            telling_rules(machine, state, model).map(|it| (state.index(), Note::naming(model, it))),
        );
    }
    // A join only ever loses a fact, so each state changes at most a few times.
    while let Some((state, note)) = pending.pop() {
        let joined = match &subjects[state] {
            Some(known) if *known == note => continue,
            Some(known) => known.join(&note, model),
            None => note,
        };
        if subjects[state].as_ref() != Some(&joined) {
            pending.push_all(sources[state].iter().map(|&source| (source, joined.clone())));
            subjects[state] = Some(joined);
        }
    }
    subjects
}

/// By state: the fewest symbols up to the end of a token, or else up to the end of a piece of `more`.
fn distances(machine: &Machine, sources: &[Vec<usize>], model: &Model) -> Vec<usize> {
    let mut distances = vec![usize::MAX; sources.len()];
    for takes_pieces in [false, true] {
        let ends = |state: &StateId| {
            let mut rules = machine.acceptance(*state).winners().into_iter();
            rules.any(|id| takes_pieces || !model.rules[id.index()].is_more)
        };
        let mut queue: VecDeque<_> =
            machine.states().filter(ends).map(|it| (it.index(), 0)).collect();
        // A piece that ends cannot be nearer than a token that ends.
        let offset = if takes_pieces { sources.len() } else { 0 };
        while let Some((state, distance)) = queue.pop_front() {
            if distances[state] == usize::MAX {
                distances[state] = offset + distance;
                queue.extend(sources[state].iter().map(|&source| (source, distance + 1)));
            }
        }
    }
    distances
}
