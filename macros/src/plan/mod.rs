//! The code to generate, as data.
//!
//! The table can lex anything. Direct code is an accelerator in front of it: it handles tokens, and
//! leaves whatever is rare (errors, long rollbacks, the end of a partial input) to the table walk,
//! which scans that one token again.

mod build;
mod byte_set;
mod front;
mod graph;
mod moves;
mod perfect_hash;
mod structure;

pub use byte_set::ByteSet;
pub use front::Front;
pub use graph::{Advance, Graph, Jump, Lookup, Node, NodeId, Read, Run, Selector, Target};
use maxmunch_automata::__private::{Automaton, Encoding, Reduced, Split};
pub use perfect_hash::PerfectHash;
pub use structure::Structure;

use crate::actions::Actions;
use crate::explain::Explanation;
use crate::model::{Codegen, Model};
use crate::table::Table;
use moves::{Moves, Reach};

/// Beyond this many nodes the optimizer's time grows faster than the code.
const MOST_NODES: usize = 1_000;

pub struct Program {
    pub table: Table,
    /// By rule.
    pub splits: Vec<Option<Split>>,
    pub direct: Option<Direct>,
    pub explanation: Option<Explanation>,
}

/// Match-based state code.
pub struct Direct {
    pub graph: Graph,
    pub structure: Structure,
}

impl Program {
    pub fn new(automaton: Automaton, model: &Model, actions: &Actions) -> Self {
        let direct = match model.options.codegen {
            Some(Codegen::Table) => None,
            demanded => Direct::new(&automaton, actions, demanded.is_some()),
        };
        let decodes = direct.as_ref().is_some_and(|direct| direct.graph.decoding_count() > 0);
        let table = Table::new(&automaton.minimal, actions, decodes);
        let explanation = (model.options.explain)
            .then(|| Explanation::new(&automaton, model, actions, &table, direct.as_ref()));
        Self { table, splits: automaton.splits, direct, explanation }
    }
}

impl Direct {
    /// `None` if the code would compile too slowly, unless it is demanded.
    fn new(automaton: &Automaton, actions: &Actions, is_demanded: bool) -> Option<Self> {
        let mut reduced = automaton.without_keywords();
        let lookups = lookups(&reduced, actions).unwrap_or_else(|| {
            reduced = automaton.with_keywords();
            Vec::new()
        });
        let mode_count = automaton.grammar.mode_count;
        let graph = |reach, limit| {
            build::graph(&Moves::new(&reduced, reach), &lookups, actions, mode_count, limit)
        };
        let nested = |reach, limit| {
            let mut graph = graph(reach, limit)?;
            let structure = Structure::nested(&mut graph)?;
            Some(Self { graph, structure })
        };
        if is_demanded {
            return nested(Reach::Everything, usize::MAX).or_else(|| {
                let mut graph = graph(Reach::Everything, usize::MAX)?;
                let structure = Structure::flat(&mut graph);
                Some(Self { graph, structure })
            });
        }
        // In a byte lexer, a Unicode class makes hundreds of states that most input never enters.
        let reads_bytes = automaton.grammar.encoding == Encoding::Bytes;
        nested(Reach::Everything, MOST_NODES)
            .or_else(|| reads_bytes.then(|| nested(Reach::Ascii, MOST_NODES))?)
    }
}

/// One for each host, in their order. `None` if some host's words cannot be hashed apart.
fn lookups(reduced: &Reduced, actions: &Actions) -> Option<Vec<Lookup>> {
    let hosts = reduced.hosts.iter().map(|(&host, keywords)| {
        let miss = actions.of(host);
        Some(Lookup {
            hash: PerfectHash::new(keywords, miss, actions)?,
            miss,
            word_count: keywords.len(),
        })
    });
    hosts.collect()
}
