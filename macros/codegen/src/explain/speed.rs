//! The verdict on speed: each fast path that a grammar lost, the rule that cost it, and a way out.

use maxmunch_automata::__private::{
    Automaton, BackEnd, Codegen, IntoVec, Machine, PushAll, RuleId, Scanner, SortedMap,
};

use crate::actions::Actions;
use crate::model::{Mark, Model};
use crate::program::Program;

/// A word that is unlikely to be anything but a name.
const PLAIN_WORD: &[u8] = b"qzq";

pub fn verdict(
    automaton: &Automaton,
    model: &Model,
    actions: &Actions,
    program: &Program,
) -> String {
    let name = |rule: RuleId| {
        model.rules.get(rule.index()).map_or("a tail".into(), |it| model.name_of(it))
    };
    let mut losses = Vec::new();
    if model.options.codegen == Some(Codegen::Table) {
        losses.push(
            "`codegen = table` costs about a third of the speed. Leave it out where size matters less."
                .into(),
        );
    } else if let BackEnd::Table(_) = program.scanner.back_end {
        let mut counts = SortedMap::<RuleId, usize>::default();
        owners(&automaton.minimal)
            .into_iter()
            .flatten()
            .for_each(|rule| *counts.get_or_default(rule) += 1);
        losses.push_all(counts.into_pairs().max_by_key(|it| it.1).map(|(rule, count)| {
            format!(
                "{} takes {count} states, so the lexer is a table, at about two thirds of the speed. \
                 Match a looser pattern, and check the text in a callback.",
                name(rule)
            )
        }));
    }
    let machine = &automaton.minimal;
    let step =
        |state, &byte: &u8| machine.step(state, machine.alphabet.symbols.class_of(byte.into()));
    let state = Some(PLAIN_WORD.iter().fold(machine.starts[0][0], step)).filter(|it| !it.is_dead());
    let word = state.and_then(|state| machine.acceptance(state).before(None));
    losses.push_all(word.filter(|&rule| actions.ids.of(rule) > actions.last_change).map(|rule| {
        format!(
            "{} runs code for each word. Let it hold nothing or its slice, and convert that where it is used.",
            name(rule)
        )
    }));
    losses.push_all(costs_of_context(model, &program.scanner).map(String::from));
    if losses.is_empty() {
        losses.push("It has every fast path.".into());
    }
    format!("Speed\n  {}\n\n", losses.join("\n  "))
}

/// The kinds of context that slow down tokens which they do not concern.
fn costs_of_context(model: &Model, scanner: &Scanner) -> impl Iterator<Item = &'static str> {
    let direct = if let BackEnd::Direct(it) = &scanner.back_end { Some(it) } else { None };
    let choices = direct.and_then(|it| it.choices.as_ref());
    let costs = [
        (
            direct.is_some() && (b'a'..=b'z').any(|it| scanner.prologues[0].asking.contains(it)),
            "A condition decides which words there are, so they leave the fast path. Let the names \
             match each spelling of each keyword, and give other rules for words their very pattern.",
        ),
        (
            choices.is_some_and(|it| it.first == 0),
            "A condition chooses among rules with one pattern, so each token takes one more lookup.",
        ),
        (
            model.rules.iter().any(|it| it.mode_change.is_some()),
            "A match that changes the mode costs about as much as one more token.",
        ),
        (
            model.rules.iter().any(|it| it.when.is_some()) || !model.inserts.is_empty(),
            "Guards and rules that insert are tested before each token, so keep them cheap.",
        ),
        (
            model.marked(Mark::Newline).is_some(),
            "The layout sees each token, and measures each line.",
        ),
    ];
    costs.into_iter().filter_map(|(applies, cost)| applies.then_some(cost))
}

/// By state: the rule that is nearest to winning there.
fn owners(machine: &Machine) -> Vec<Option<RuleId>> {
    let sources = machine.predecessors();
    let mut owners = machine.states().map_to_vec(|it| machine.acceptance(it).before(None));
    let mut reached: Vec<usize> = (0..owners.len()).filter(|&it| owners[it].is_some()).into_vec();
    let mut done = 0;
    while let Some(&state) = reached.get(done) {
        for &source in &sources[state] {
            if owners[source].is_none() {
                owners[source] = owners[state];
                reached.push(source);
            }
        }
        done += 1;
    }
    owners
}
