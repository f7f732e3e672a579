//! The code to generate, as data.
//!
//! Generated code handles tokens and errors, as direct code or by a table. It leaves what is rare
//! (long rollbacks, exotic forms of keywords) to the runtime's walk, which scans that one token
//! again in the table of the whole automaton.

mod build;
mod byte_set;
mod graph;
mod group_search;
mod moves;
mod perfect_hash;
mod prologue;
mod structure;
mod table_runs;
mod word;

pub use byte_set::{ByteSet, VectorTest};
pub use graph::{
    Advance, Graph, Jump, KeywordLookup, NodeId, PlanNode, Read, Run, Selector, Target,
};
pub use group_search::{GroupSearch, Search, SearchState};
pub use moves::group;
pub use prologue::{OneByteToken, Prologue, ShortWord};
pub use structure::Structure;
pub use table_runs::TableRuns;

use crate::base::actions::ActionIds;
use crate::base::sequence::IntoVec;
use crate::base::symbols::Encoding;
use crate::construction::analysis::keywords::Reduced;
use crate::construction::automaton::Automaton;
use crate::scanner::table::Table;
use moves::{Coverage, Moves};
use perfect_hash::PerfectHash;

/// Beyond this many nodes the optimizer's time grows faster than the code.
const MOST_NODES: usize = 1_000;

/// The back end that a grammar asks for.
#[derive(Clone, Copy, PartialEq)]
pub enum Codegen {
    /// Match-based state code, however large.
    Direct,
    /// A table.
    Table,
}

/// All that finds the next match.
pub struct Scanner {
    /// The whole automaton.
    pub table: Table,
    /// What the scan does in each mode before it enters the automaton.
    pub prologues: Vec<Prologue>,
    /// How it goes on from there.
    pub back_end: BackEnd,
}

/// How the automaton is run.
pub enum BackEnd {
    Direct(Box<Direct>),
    Table(TableRuns),
}

/// Match-based state code.
pub struct Direct {
    pub graph: Graph,
    pub structure: Structure,
    /// One for each rule that hosts keywords.
    pub lookups: Vec<KeywordLookup>,
}

impl Scanner {
    /// With `passes_blanks`, one scan may pass blanks and go on to the token after them.
    pub fn new(
        automaton: &Automaton,
        actions: &ActionIds,
        codegen: Option<Codegen>,
        passes_blanks: bool,
    ) -> Self {
        let prologues = |moves: &Moves| -> Vec<Prologue> {
            let modes = 0..automaton.grammar.mode_count;
            modes.map_to_vec(|mode| Prologue::new(moves, mode, actions, passes_blanks))
        };
        let direct = match codegen {
            Some(Codegen::Table) => None,
            demanded => Direct::new(automaton, actions, &prologues, demanded.is_some()),
        };
        let decodes = direct.as_ref().is_some_and(|(direct, _)| direct.graph.decoding_count() > 0);
        let table = Table::new(automaton, actions, decodes);
        let (back_end, prologues) = match direct {
            Some((direct, prologues)) => (BackEnd::Direct(Box::new(direct)), prologues),
            None => {
                let whole = automaton.with_keywords();
                let moves = Moves::new(automaton, &whole, Coverage::Everything);
                (BackEnd::Table(TableRuns::new(&moves, &table)), prologues(&moves))
            }
        };
        Self { table, prologues, back_end }
    }
}

impl Direct {
    /// Plans direct code and its prologues. Unless the user has demanded direct code, it returns
    /// `None` if that would compile too slowly.
    fn new(
        automaton: &Automaton,
        actions: &ActionIds,
        prologues: &dyn Fn(&Moves) -> Vec<Prologue>,
        is_demanded: bool,
    ) -> Option<(Self, Vec<Prologue>)> {
        let mut reduced = automaton.without_keywords();
        let lookups = lookups(&reduced, actions).unwrap_or_else(|| {
            reduced = automaton.with_keywords();
            Vec::new()
        });
        let moves = Moves::new(automaton, &reduced, Coverage::Everything);
        let prologues = prologues(&moves);
        let limit = if is_demanded { usize::MAX } else { MOST_NODES };
        let graph = |moves: &Moves| build::graph(moves, &lookups, actions, &prologues, limit);
        let direct = graph(&moves).and_then(Self::nested).or_else(|| {
            if is_demanded {
                return graph(&moves).map(Self::flat);
            }
            // In a byte lexer, a Unicode class makes hundreds of states that most input never enters.
            let reads_bytes = automaton.grammar.encoding == Encoding::Bytes;
            Self::nested(graph(
                &reads_bytes.then(|| Moves::new(automaton, &reduced, Coverage::Ascii))?,
            )?)
        })?;
        Some((Self { lookups, ..direct }, prologues))
    }

    /// `None` if the code would nest too deeply.
    fn nested(mut graph: Graph) -> Option<Self> {
        Some(Self { structure: Structure::nested(&mut graph)?, graph, lookups: Vec::new() })
    }

    fn flat(mut graph: Graph) -> Self {
        Self { structure: Structure::flat(&mut graph), graph, lookups: Vec::new() }
    }
}

/// A lookup for each host, in their order. `None` if some host's words cannot be hashed apart.
fn lookups(reduced: &Reduced, actions: &ActionIds) -> Option<Vec<KeywordLookup>> {
    let hosts = reduced.hosts.iter().map(|(&host, keywords)| {
        let miss = actions.of(host);
        Some(KeywordLookup {
            hash: PerfectHash::new(keywords, miss, actions)?,
            miss,
            word_count: keywords.len(),
        })
    });
    hosts.collect()
}
