//! The code to generate, as data.
//!
//! Generated code handles tokens and errors, as direct code or by a table. It leaves what is rare
//! (long rollbacks, exotic forms of keywords) to the runtime's walk, which scans that one token
//! again in the table of the whole automaton.

mod build;
mod byte_set;
mod graph;
mod groups;
mod moves;
mod perfect_hash;
mod prologue;
mod structure;
mod table_runs;
mod word;

pub use byte_set::{ByteSet, VectorTest};
pub use graph::{Advance, Graph, Jump, KeywordLookup, Node, NodeId, Read, Run, Selector, Target};
pub use groups::{GroupSearch, Search, SearchState};
use maxmunch_automata::__private::{Automaton, Encoding, Reduced, Rule, Split};
pub use moves::group;
pub use prologue::{OneByteToken, Prologue};
pub use structure::Structure;
pub use table_runs::TableRuns;

use crate::actions::Actions;
use crate::context::Context;
use crate::model::{Codegen, Model};
use crate::table::{Diagnosis, Table};
use crate::validate::Automata;
use moves::{Coverage, Moves};
use perfect_hash::PerfectHash;

/// Beyond this many nodes the optimizer's time grows faster than the code.
const MOST_NODES: usize = 1_000;

pub struct Program {
    /// The whole automaton.
    pub table: Table,
    /// For each rule with `followed_by`: how to find the end of the token in its match.
    pub splits: Vec<Option<Split>>,
    /// What explains errors, if the grammar needs that.
    pub diagnosis: Option<Diagnosis>,
    /// For each rule whose groups fill fields or a closer: how to find them.
    pub groups: Vec<Option<Search>>,
    /// What the scan does in each mode before it enters the automaton.
    pub prologues: Vec<Prologue>,
    pub back_end: BackEnd,
    /// Whether a rule of the first mode is written for the byte-order mark.
    pub has_rule_for_bom: bool,
}

pub enum BackEnd {
    Direct(Box<Direct>),
    Table(TableRuns),
}

/// Match-based state code.
pub struct Direct {
    pub graph: Graph,
    pub structure: Structure,
}

impl Program {
    pub fn new(automata: &Automata, model: &Model, context: &Context, actions: &Actions) -> Self {
        let automaton = &automata.lexer;
        // Blanks are passed within one scan, so nothing can be inserted among them.
        let passes_blanks = !context.inserts_after_skips();
        let prologues = |moves: &Moves| -> Vec<Prologue> {
            let modes = 0..automaton.grammar.mode_count;
            modes.map(|mode| Prologue::new(moves, mode, actions, passes_blanks)).collect()
        };
        let direct = match model.options.codegen {
            Some(Codegen::Table) => None,
            demanded => Direct::new(automaton, actions, &prologues, demanded.is_some()),
        };
        let decodes = direct.as_ref().is_some_and(|(direct, _)| direct.graph.decoding_count() > 0);
        let table = Table::new(automaton, actions, decodes);
        let groups =
            automata.groups.iter().map(|groups| groups.as_ref().map(Search::new)).collect();
        let (back_end, prologues) = match direct {
            Some((direct, prologues)) => (BackEnd::Direct(Box::new(direct)), prologues),
            None => {
                let whole = automaton.with_keywords();
                let moves = Moves::new(automaton, &whole, Coverage::Everything);
                (BackEnd::Table(TableRuns::new(&moves, &table)), prologues(&moves))
            }
        };
        let has_rule_for_bom = automaton.grammar.rules.iter().any(Rule::is_for_bom);
        let valid_rules = automata.valid_rules.as_ref();
        Self {
            diagnosis: valid_rules.map(|machine| Diagnosis::new(machine, &table, model, actions)),
            table,
            splits: automaton.splits.clone(),
            groups,
            prologues,
            back_end,
            has_rule_for_bom,
        }
    }
}

impl Direct {
    /// Plans direct code and its prologues. Unless the user has demanded direct code, it returns
    /// `None` if that would compile too slowly.
    fn new(
        automaton: &Automaton,
        actions: &Actions,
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
        Some((direct, prologues))
    }

    /// `None` if the code would nest too deeply.
    fn nested(mut graph: Graph) -> Option<Self> {
        Some(Self { structure: Structure::nested(&mut graph)?, graph })
    }

    fn flat(mut graph: Graph) -> Self {
        Self { structure: Structure::flat(&mut graph), graph }
    }
}

/// A lookup for each host, in their order. `None` if some host's words cannot be hashed apart.
fn lookups(reduced: &Reduced, actions: &Actions) -> Option<Vec<KeywordLookup>> {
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
