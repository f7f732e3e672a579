//! The verdict on speed: each fast path that a grammar lost, the rule that cost it, and a way out.

use std::collections::BTreeMap;

use maxmunch_automata::__private::{
    Acceptance, Automaton, Machine, RuleId, StateId, describe_bytes,
};

use crate::actions::{Action, Actions};
use crate::context::Context;
use crate::model::{Codegen, Model};
use crate::plan::{BackEnd, ByteSet, Masks, Program};

/// Only so many states are searched for the rule that spoils a word.
const MOST_STATES: usize = 256;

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
            "`codegen = table` costs about half the speed. Leave it out where size matters less."
                .into(),
        );
    } else if let BackEnd::Table(_) = program.back_end {
        let mut counts = BTreeMap::<RuleId, usize>::new();
        owners(&automaton.minimal)
            .into_iter()
            .flatten()
            .for_each(|rule| *counts.entry(rule).or_default() += 1);
        losses.extend(counts.into_iter().max_by_key(|it| it.1).map(|(rule, count)| {
            format!(
                "{} takes {count} states, so the lexer is a table, at about half the speed. \
                 Match a looser pattern, and check the text in a callback.",
                name(rule)
            )
        }));
    } else if let Some(insert) = Context::new(model).insert_after_tokens() {
        losses.push(format!(
            "{} may be inserted after any token, so `Tokens` has no bit masks. \
             Put `after(..)` on a rule that matches text, such as the line break.",
            model.name_of(insert)
        ));
    } else if let Some(masks) = program.masks() {
        let machine = automaton.without_keywords().machine;
        for (rule, bytes) in spoilers(&machine, masks) {
            losses.push(format!(
                "{} makes `Tokens` scan each word that starts with {}. Give it a first character that \
                 no word has, or let it match only what the word does; a word with keywords must exclude \\0.",
                name(rule),
                describe_bytes(&bytes.ranges())
            ));
        }
        let word = masks.firsts.iter().find(|first| first.byte.eq_ignore_ascii_case(&b'q'));
        let costly = word.and_then(|word| match actions.get(word.action) {
            Action::Custom(rule) | Action::Change(rule) => Some(model.name_of(model.rule(rule))),
            Action::Parse(variant) => Some(model.variants[variant].ident.to_string()),
            _ => None,
        });
        losses.extend(costly.map(|rule| {
            format!("{rule} runs code for each word. Let it hold nothing or its slice, and convert that where it is used.")
        }));
    } else {
        losses.push(
            "No rule of a main mode takes every run of letters, so `Tokens` has no bit masks. That is right for data; \
             in a language of words, write the word as one class with `+` or `*`."
                .into(),
        );
    }
    if losses.is_empty() {
        losses.push("It has every fast path.".into());
    }
    format!("Speed\n  {}\n\n", losses.join("\n  "))
}

fn winner(machine: &Machine, state: StateId) -> Option<RuleId> {
    if let Acceptance::Always(rule) = machine.acceptance(state) { *rule } else { None }
}

/// By state: the rule that is nearest to winning there.
fn owners(machine: &Machine) -> Vec<Option<RuleId>> {
    let states: Vec<StateId> = (0..machine.state_count()).map(StateId::new).collect();
    let mut sources = vec![Vec::new(); states.len()];
    for &state in &states {
        machine
            .successors(state)
            .into_iter()
            .for_each(|to| sources[to.index()].push(state.index()));
    }
    let mut owners: Vec<_> = states.iter().map(|&it| machine.acceptance(it).before(None)).collect();
    let mut reached: Vec<usize> = (0..states.len()).filter(|&it| owners[it].is_some()).collect();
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

/// The rules that win some run of word bytes over the word, each with the letters that it starts with.
fn spoilers(machine: &Machine, masks: &Masks) -> BTreeMap<RuleId, ByteSet> {
    let (owners, mut spoilers) = (owners(machine), BTreeMap::<RuleId, ByteSet>::new());
    let class = |byte: u8| machine.alphabet.symbols.class_of(byte.into());
    let (start, words) = (machine.starts[masks.modes[0].0][0], masks.runs.words.bytes());
    let is_sure =
        |byte: u8| !masks.short.contains(byte) && masks.firsts.iter().any(|it| it.byte == byte);
    let word = b"qQ".iter().map(|&it| machine.step(start, class(it))).find(|it| !it.is_dead());
    let word = word.and_then(|state| winner(machine, state));
    for &letter in words.iter().filter(|&&it| it.is_ascii_alphabetic() && !is_sure(it)) {
        let mut states = vec![machine.step(start, class(letter))];
        for place in 0..MOST_STATES {
            let Some(&state) = states.get(place).filter(|it| !it.is_dead()) else { continue };
            if let Some(rule) = owners[state.index()].filter(|&rule| Some(rule) != word) {
                spoilers.entry(rule).or_default().insert(letter);
                break;
            }
            for next in words.iter().map(|&byte| machine.step(state, class(byte))) {
                states.extend((!states.contains(&next)).then_some(next));
            }
        }
    }
    spoilers
}
