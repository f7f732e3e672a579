//! `#[lexer(explain)]`: the automaton's own report, and what this crate made of it.

use std::fmt::Write;

use maxmunch_automata::__private::{Automaton, Explainer, describe_bytes};

use crate::actions::{Action, ActionId, Actions};
use crate::model::{Codegen, Model};
use crate::plan::{ByteSet, Direct, Node, Read, Run, Selector};
use crate::table::Table;

#[derive(Default)]
pub struct Explanation {
    pub report: String,
    pub dot: String,
    pub mermaid: String,
}

impl Explanation {
    pub fn new(
        automaton: &Automaton,
        model: &Model,
        actions: &Actions,
        table: &Table,
        direct: Option<&Direct>,
    ) -> Self {
        let rules = model.rules.iter().map(|rule| model.name_of(rule)).collect();
        let explainer = Explainer::new(automaton, rules, model.mode_names());
        let mut lines = match direct {
            Some(direct) => fast_paths(direct, model, actions),
            None if model.options.codegen == Some(Codegen::Table) => vec!["table, as asked".into()],
            None => vec!["table, because direct code would compile too slowly".into()],
        };
        let (transitions, all) = table.sizes();
        let machine = &automaton.minimal;
        let plain =
            (machine.state_count() + 1) * table.class_count * usize::from(table.rows.next.width);
        lines.push(format!(
            "table of {all} bytes; its transitions take {transitions}, and {plain} uncompressed"
        ));
        let mut report = explainer.report() + "\nFast paths\n";
        for line in lines {
            let _ = writeln!(report, "  {line}");
        }
        Self { report, dot: explainer.dot(), mermaid: explainer.mermaid() }
    }
}

fn fast_paths(direct: &Direct, model: &Model, actions: &Actions) -> Vec<String> {
    let name = |id: ActionId| match actions.get(id) {
        Action::Unit(variant) | Action::Slice(variant) => model.variants[variant].ident.to_string(),
        Action::Skip => "skip".into(),
        Action::Custom(rule) => model.name_of(&model.rules[rule]),
    };
    let describe = |set: &ByteSet| describe_bytes(&set.ranges());
    let mut lines = Vec::new();
    for front in &direct.graph.fronts {
        let units = front.taken().without(&front.blanks);
        for (what, set) in [
            ("blanks passed before each token", front.blanks),
            ("one-character tokens by table", units),
        ] {
            lines.extend((!set.is_empty()).then(|| format!("{what}: {}", describe(&set))));
        }
    }
    for node in &direct.graph.nodes {
        lines.extend(match node {
            Node::Read(Read { run: Some(Run::Bytes(set)), .. }) if set.vector_test().is_some() => {
                Some(format!("vector run over {}", describe(set)))
            }
            Node::Read(Read { run: Some(Run::ToPair(first, second)), .. }) => {
                Some(format!("vector search for \"{}\"", [*first, *second].escape_ascii()))
            }
            Node::Literal { bytes, .. } => {
                Some(format!("compared at once: \"{}\"", bytes.escape_ascii()))
            }
            Node::Lookup(lookup) => Some(format!(
                "keyword lookup after {}: {} word{}",
                name(lookup.miss),
                lookup.word_count,
                if lookup.word_count == 1 { "" } else { "s" },
            )),
            Node::Switch { on: Selector::Dispatched, cases, .. } => {
                Some(format!("a state variable for {} states that do not nest", cases.len() + 1))
            }
            _ => None,
        });
    }
    lines.sort();
    lines.dedup();
    lines.insert(0, format!("direct code of {} blocks", direct.graph.nodes.len()));
    lines
}
