//! The code to generate, as data.
//!
//! Generated code handles tokens and errors, as direct code or by a table. It leaves what is rare
//! (long rollbacks, exotic forms of keywords) to the runtime's walk, which scans that one token
//! again in the table of the whole automaton.

mod build;
mod byte_set;
mod compact;
mod front;
mod graph;
mod moves;
mod perfect_hash;
mod structure;
mod word;

pub use byte_set::ByteSet;
pub use compact::Compact;
pub use front::Front;
pub use graph::{Advance, Graph, Jump, Lookup, Node, NodeId, Read, Run, Selector, Target};
use maxmunch_automata::__private::{Automaton, Encoding, Reduced, Split};
pub use perfect_hash::PerfectHash;
pub use structure::Structure;

use crate::actions::Actions;
use crate::model::Codegen;
use crate::table::{Classes, Table};
use moves::{Moves, Reach};

/// Beyond this many nodes the optimizer's time grows faster than the code.
const MOST_NODES: usize = 1_000;

pub struct Program {
    /// The whole automaton.
    pub table: Table,
    /// By rule.
    pub splits: Vec<Option<Split>>,
    /// By mode: what is tried first.
    pub fronts: Vec<Front>,
    pub back_end: BackEnd,
}

pub enum BackEnd {
    Direct(Direct),
    Table(Box<Compact>),
}

/// Match-based state code.
pub struct Direct {
    pub graph: Graph,
    pub structure: Structure,
}

impl Program {
    pub fn new(automaton: &Automaton, codegen: Option<Codegen>, actions: &Actions) -> Self {
        let mut reduced = automaton.without_keywords();
        let lookups = lookups(&reduced, actions).unwrap_or_else(|| {
            reduced = automaton.with_keywords();
            Vec::new()
        });
        let moves = Moves::new(&reduced, Reach::Everything);
        let fronts: Vec<Front> = (0..automaton.grammar.mode_count)
            .map(|mode| Front::new(&moves, mode, actions))
            .collect();
        let graph = |moves: &Moves, limit| build::graph(moves, &lookups, actions, &fronts, limit);
        let direct = match codegen {
            Some(Codegen::Table) => None,
            Some(Codegen::Direct) => (graph(&moves, usize::MAX).and_then(Direct::nested))
                .or_else(|| graph(&moves, usize::MAX).map(Direct::flat)),
            None => graph(&moves, MOST_NODES).and_then(Direct::nested).or_else(|| {
                // In a byte lexer, a Unicode class makes hundreds of states that most input never enters.
                let reads_bytes = automaton.grammar.encoding == Encoding::Bytes;
                let ascii = reads_bytes.then(|| Moves::new(&reduced, Reach::Ascii))?;
                Direct::nested(graph(&ascii, MOST_NODES)?)
            }),
        };
        let decodes = direct.as_ref().is_some_and(|direct| direct.graph.decoding_count() > 0);
        let classes = Classes::of_symbols(&automaton.minimal.alphabet, decodes);
        let table =
            Table::new(&automaton.minimal, &|rule| actions.of(rule).0, actions.count, classes);
        let back_end = match direct {
            Some(direct) => BackEnd::Direct(direct),
            None => BackEnd::Table(Box::new(Compact::new(&moves, lookups, &table, actions))),
        };
        Self { table, splits: automaton.splits.clone(), fronts, back_end }
    }
}

impl Direct {
    /// `None` if the code would nest too deeply.
    fn nested(mut graph: Graph) -> Option<Self> {
        Some(Self { structure: Structure::nested(&mut graph)?, graph })
    }

    fn flat(mut graph: Graph) -> Self {
        Self { structure: Structure::flat(&mut graph), graph }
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
