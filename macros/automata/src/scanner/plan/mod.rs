//! The code to generate, as data.
//!
//! Generated code handles tokens and errors, as direct code or by a table. It leaves what is rare
//! (long rollbacks, exotic forms of keywords) to the runtime's walk, which scans that one token
//! again in the table of the whole automaton.

mod build;
mod byte_set;
mod choices;
mod graph;
mod group_search;
mod moves;
mod perfect_hash;
mod prologue;
mod structure;
mod table_runs;
mod word;

pub use byte_set::{ByteSet, VectorTest};
pub use choices::ChoiceTable;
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
use choices::Choices;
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
    pub choices: Option<ChoiceTable>,
}

impl Scanner {
    /// With `passes_blanks`, one scan may pass blanks and go on to the token after them.
    pub fn new(
        automaton: &Automaton,
        actions: &ActionIds,
        codegen: Option<Codegen>,
        passes_blanks: bool,
    ) -> Self {
        let prologues = |moves: &Moves, actions: &ActionIds| -> Vec<Prologue> {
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
                (BackEnd::Table(TableRuns::new(&moves, &table)), prologues(&moves, actions))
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
        prologues: &dyn Fn(&Moves, &ActionIds) -> Vec<Prologue>,
        is_demanded: bool,
    ) -> Option<(Self, Vec<Prologue>)> {
        let mut reduced = automaton.merge_twins(automaton.without_keywords());
        let (actions, lookups, choices) = &numbered(&reduced, actions).unwrap_or_else(|| {
            reduced = automaton.with_keywords();
            (actions.clone(), Vec::new(), Choices::new(actions))
        });
        let moves = Moves::new(automaton, &reduced, Coverage::Everything);
        let prologues = prologues(&moves, actions);
        let limit = if is_demanded { usize::MAX } else { MOST_NODES };
        let graph = |moves: &Moves| build::graph(moves, lookups, actions, &prologues, limit);
        let nested = |mut graph: Graph| Structure::nested(&mut graph).map(|it| (it, graph));
        let (structure, graph) = graph(&moves).and_then(nested).or_else(|| {
            if is_demanded {
                return graph(&moves).map(|mut graph| (Structure::flat(&mut graph), graph));
            }
            // In a byte lexer, a Unicode class makes hundreds of states that most input never enters.
            let reads_bytes = automaton.grammar.encoding == Encoding::Bytes;
            nested(graph(&reads_bytes.then(|| Moves::new(automaton, &reduced, Coverage::Ascii))?)?)
        })?;
        let are_common = !reduced.twins.keys().is_empty();
        let (lookups, choices) = (lookups.clone(), choices.table(&automaton.entries, are_common));
        Some((Self { graph, structure, lookups, choices }, prologues))
    }
}

/// What the scan reports for each rule, a lookup for each host in their order, and the choices among
/// those numbers. `None` if some host's words cannot be hashed apart.
fn numbered(
    reduced: &Reduced,
    actions: &ActionIds,
) -> Option<(ActionIds, Vec<KeywordLookup>, Choices)> {
    let (mut reported, mut choices) = (actions.clone(), Choices::new(actions));
    for (leader, winners) in reduced.twins.iter() {
        reported.of_rule[leader.index()] = choices.number(winners, actions);
    }
    let words = reduced.hosts.values().iter().map_to_vec(|keywords| {
        keywords.iter().map_to_vec(|it| (&it.letters, choices.number(&it.winners, actions)))
    });
    let lookups = reduced.hosts.keys().iter().zip(words).map(|(&rule, words)| {
        let (host, miss) = (actions.of(rule), reported.of(rule));
        let hash = PerfectHash::new(&words, miss, [actions.count, choices.end()])?;
        Some(KeywordLookup { hash, host, miss, word_count: words.len() })
    });
    let lookups = lookups.collect::<Option<_>>()?;
    Some((reported, lookups, choices))
}
