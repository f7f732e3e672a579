//! A labelled graph, and its text for Graphviz and for Mermaid.

use std::fmt::Write;

use super::labels::Labeller;
use crate::base::ids::{RuleId, StateId};
use crate::base::intern::Cache;
use crate::base::sequence::{IntoVec, PushAll};
use crate::construction::dfa::machine::{Acceptance, Machine};
use crate::construction::positions::look::Side;

/// No renderer can lay out more, and the text would swell the user's binary.
const MOST_NODES: usize = 1_000;

pub(crate) struct Drawing {
    /// By node: what it accepts.
    nodes: Vec<Option<String>>,
    /// The arrows that come from nowhere.
    starts: Vec<(String, usize)>,
    /// Sorted by their source.
    edges: Vec<(usize, String, usize)>,
    /// The nodes that were left out.
    omitted: usize,
}

impl Drawing {
    /// Each of the `count` nodes is what it accepts, and its edges' labels and targets.
    pub fn new(
        mut starts: Vec<(String, usize)>,
        count: usize,
        all: impl Iterator<Item = (Option<String>, Vec<(String, usize)>)>,
    ) -> Self {
        let (mut nodes, mut edges) = (Vec::new(), Vec::new());
        for (from, (accepts, leaving)) in all.take(MOST_NODES).enumerate() {
            nodes.push(accepts);
            edges.push_all(leaving.into_iter().map(|(label, to)| (from, label, to)));
        }
        starts.retain(|start| start.1 < MOST_NODES);
        edges.retain(|edge| edge.2 < MOST_NODES);
        Self { omitted: count - nodes.len(), nodes, starts, edges }
    }

    /// `entries` names the first entries.
    pub fn of_machine(
        machine: &Machine,
        labeller: &Labeller,
        rules: &[String],
        entries: &[String],
    ) -> Self {
        let mut starts = Vec::new();
        for (entry, by_side) in machine.starts.iter().enumerate() {
            let name = entries.get(entry).map_or("(context)", String::as_str);
            for (place, (start, side)) in by_side.iter().zip(Side::ALL).enumerate() {
                if !start.is_dead() && !by_side[..place].contains(start) {
                    let label =
                        if place == 0 { name.into() } else { format!("{name} after {side:?}") };
                    starts.push((label, start.index()));
                }
            }
        }
        let name = |rule: RuleId| rules.get(rule.index()).map_or("(context)", String::as_str);
        // A label past ASCII is dear, and most states share theirs.
        let mut labels = Cache::<Vec<u8>, String>::new();
        let nodes = machine.states().map(|state| {
            let acceptance = machine.acceptance(state);
            let winners = acceptance.winners().into_iter().map_to_vec(name);
            let accepts = match acceptance {
                Acceptance::Always(None) => None,
                Acceptance::Always(_) => Some(winners.concat()),
                Acceptance::Depends(_) => Some(winners.join(" or ") + ", by what follows"),
            };
            let edge = |to: StateId| {
                let leads: Vec<u8> =
                    machine.row(state).iter().map_to_vec(|it| u8::from(it.0 == to.0));
                let label = || labeller.label(&machine.symbols_between(state, to));
                (labels.get(&leads, label).clone(), to.index())
            };
            (accepts, machine.successors(state).into_iter().map_to_vec(edge))
        });
        Self::new(starts, machine.state_count(), nodes)
    }

    /// Each node with its `note`, and below it its edges.
    #[cfg(feature = "classic")]
    pub fn table(&self, note: impl Fn(usize) -> String) -> String {
        let (mut table, mut edges) = (String::new(), self.edges.iter().peekable());
        for (node, accepts) in self.nodes.iter().enumerate() {
            let starts =
                self.starts.iter().filter(|start| start.1 == node).map(|s| format!("  {}", s.0));
            let marks: String =
                starts.chain(accepts.iter().map(|name| format!("  accepts {name}"))).collect();
            let _ = writeln!(table, "{node:>3}{}{marks}", note(node));
            while let Some((_, label, to)) = edges.next_if(|edge| edge.0 == node) {
                let _ = writeln!(table, "       {label} -> {to}");
            }
        }
        if self.omitted > 0 {
            let _ = writeln!(table, "and {} more states", self.omitted);
        }
        table
    }

    pub fn dot(&self) -> String {
        // Graphviz reads entities in plain labels too.
        let quoted =
            |text: &str| text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
        let mut dot = String::from("digraph {\n  rankdir=LR;\n  node [shape=circle];\n");
        for (index, (label, node)) in self.starts.iter().enumerate() {
            let _ = writeln!(dot, "  start{index} [shape=plaintext, label=\"{}\"];", quoted(label));
            let _ = writeln!(dot, "  start{index} -> {node};");
        }
        for (node, accepts) in self.nodes.iter().enumerate() {
            if let Some(label) = accepts.as_deref().map(quoted) {
                let _ = writeln!(
                    dot,
                    r#"  {node} [shape=ellipse, peripheries=2, label="{node}\n{label}"];"#
                );
            }
        }
        for (from, label, to) in &self.edges {
            let _ = writeln!(dot, "  {from} -> {to} [label=\"{}\"];", quoted(label));
        }
        if self.omitted > 0 {
            let _ = writeln!(dot, "  more [shape=note, label=\"{} more states\"];", self.omitted);
        }
        dot + "}\n"
    }

    pub fn mermaid(&self) -> String {
        let mut chart = String::from("flowchart LR\n");
        for (index, (label, node)) in self.starts.iter().enumerate() {
            let _ = writeln!(chart, "  start{index}[\"{}\"] --> s{node}", entities(label));
        }
        for (node, accepts) in self.nodes.iter().enumerate() {
            let _ = match accepts {
                Some(label) => writeln!(chart, "  s{node}(((\"{node} {}\")))", entities(label)),
                None => writeln!(chart, "  s{node}((\"{node}\"))"),
            };
        }
        for (from, label, to) in &self.edges {
            let _ = writeln!(chart, "  s{from} -->|\"{}\"| s{to}", entities(label));
        }
        if self.omitted > 0 {
            let _ = writeln!(chart, "  more[\"{} more states\"]", self.omitted);
        }
        chart
    }
}

/// Mermaid reads labels as Markdown and HTML, so punctuation goes in as entity codes.
fn entities(text: &str) -> String {
    let code = |(offset, character): (usize, char)| match character {
        '-' if offset > 0 => "-".into(),
        _ if character.is_ascii_punctuation() => format!("#{};", u32::from(character)),
        _ => character.to_string(),
    };
    text.char_indices().map(code).collect()
}
