//! `#[lexer(explain)]`: the automaton's own report, and what this crate made of it.

use std::fmt::Write;

use maxmunch_automata::__private::{Automaton, Explainer, describe_bytes};

use crate::actions::{Action, ActionId, Actions};
use crate::model::{Codegen, Model};
use crate::plan::{ByteSet, Direct, Node, Selector};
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
    let name = |id: ActionId| match actions.all[&id] {
        Action::Unit(variant) | Action::Slice(variant) => model.variants[variant].ident.to_string(),
        Action::Skip => "skip".into(),
        Action::Custom(rule) => model.name_of(&model.rules[rule]),
    };
    let describe = |set: &ByteSet| describe_bytes(&set.ranges());
    let mut lines = Vec::new();
    for node in &direct.graph.nodes {
        lines.extend(match node {
            Node::Blanks { set, .. } if !set.is_empty() => {
                Some(format!("blanks passed before each token: {}", describe(set)))
            }
            Node::Read(read) if !read.units.is_empty() => {
                let bytes = ByteSet::of(|byte| read.units.iter().any(|unit| unit.0 == byte));
                Some(format!("one-character tokens by table: {}", describe(&bytes)))
            }
            Node::Read(read) if read.run.vector_test().is_some() => {
                Some(format!("vector run over {}", describe(&read.run)))
            }
            Node::Literal { bytes, .. } => {
                Some(format!("compared at once: \"{}\"", bytes.escape_ascii()))
            }
            Node::Lookup(lookup) => Some(format!(
                "keyword lookup after {}: {} words",
                name(lookup.miss),
                lookup.word_count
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
