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
mod groups;
mod masks;
mod moves;
mod perfect_hash;
mod runs;
mod structure;
mod word;

pub use byte_set::{ByteSet, commonness};
pub use compact::Compact;
pub use front::{Front, Unit};
pub use graph::{Advance, Graph, Jump, Lookup, Node, NodeId, Read, Run, Selector, Target};
pub use groups::{GroupSearch, Search, SearchState};
pub use masks::{Masks, OTHER};
use maxmunch_automata::__private::{Automaton, Encoding, Reduced, Rule, Split};
pub use moves::group;
pub use perfect_hash::PerfectHash;
pub use structure::Structure;

use crate::actions::Actions;
use crate::context::Context;
use crate::model::{Codegen, Model};
use crate::table::Table;
use crate::validate::Automata;
use moves::{Moves, Reach};

/// Beyond this many nodes the optimizer's time grows faster than the code.
const MOST_NODES: usize = 1_000;

pub struct Program {
    /// The whole automaton.
    pub table: Table,
    /// By rule.
    pub splits: Vec<Option<Split>>,
    /// By rule, where groups fill fields.
    pub groups: Vec<Option<Search>>,
    /// By mode: what is tried first.
    pub fronts: Vec<Front>,
    pub back_end: BackEnd,
    /// Whether a rule of the first mode is written for the byte-order mark.
    pub has_rule_for_bom: bool,
}

pub enum BackEnd {
    Direct(Box<Direct>),
    Table(Compact),
}

/// Match-based state code.
pub struct Direct {
    pub graph: Graph,
    pub structure: Structure,
    pub masks: Option<Masks>,
}

impl Program {
    pub fn new(automata: &Automata, model: &Model, context: &Context, actions: &Actions) -> Self {
        let automaton = &automata.lexer;
        // Blanks are passed within one scan, so nothing can be inserted among them.
        let passes_blanks = !context.inserts_after_skips();
        let fronts = |moves: &Moves| -> Vec<Front> {
            let modes = 0..automaton.grammar.mode_count;
            modes.map(|mode| Front::new(moves, mode, actions, passes_blanks)).collect()
        };
        let direct = match model.options.codegen {
            Some(Codegen::Table) => None,
            demanded => Direct::new(automaton, actions, &fronts, demanded.is_some(), context),
        };
        let decodes = direct.as_ref().is_some_and(|(direct, _)| direct.graph.decoding_count() > 0);
        let table = Table::new(automaton, actions, decodes);
        let groups =
            automata.groups.iter().map(|groups| groups.as_ref().map(Search::new)).collect();
        let (back_end, fronts) = match direct {
            Some((direct, fronts)) => (BackEnd::Direct(Box::new(direct)), fronts),
            None => {
                let whole = automaton.with_keywords();
                let moves = Moves::new(automaton, &whole, Reach::Everything);
                (BackEnd::Table(Compact::new(&moves, &table)), fronts(&moves))
            }
        };
        let has_rule_for_bom = automaton.grammar.rules.iter().any(Rule::is_for_bom);
        Self { table, splits: automaton.splits.clone(), groups, fronts, back_end, has_rule_for_bom }
    }

    pub fn masks(&self) -> Option<&Masks> {
        if let BackEnd::Direct(direct) = &self.back_end { direct.masks.as_ref() } else { None }
    }
}

impl Direct {
    /// With its fronts. `None` if the code would compile too slowly, unless it is demanded.
    fn new(
        automaton: &Automaton,
        actions: &Actions,
        fronts: &dyn Fn(&Moves) -> Vec<Front>,
        is_demanded: bool,
        context: &Context,
    ) -> Option<(Self, Vec<Front>)> {
        let mut reduced = automaton.without_keywords();
        let lookups = lookups(&reduced, actions).unwrap_or_else(|| {
            reduced = automaton.with_keywords();
            Vec::new()
        });
        let moves = Moves::new(automaton, &reduced, Reach::Everything);
        let fronts = fronts(&moves);
        let limit = if is_demanded { usize::MAX } else { MOST_NODES };
        let graph = |moves: &Moves| build::graph(moves, &lookups, actions, &fronts, limit);
        let mut direct = graph(&moves).and_then(Self::nested).or_else(|| {
            if is_demanded {
                return graph(&moves).map(Self::flat);
            }
            // In a byte lexer, a Unicode class makes hundreds of states that most input never enters.
            let reads_bytes = automaton.grammar.encoding == Encoding::Bytes;
            Self::nested(graph(
                &reads_bytes.then(|| Moves::new(automaton, &reduced, Reach::Ascii))?,
            )?)
        })?;
        direct.masks = Masks::new(&moves, (&fronts, &lookups), context, actions);
        Some((direct, fronts))
    }

    /// `None` if the code would nest too deeply.
    fn nested(mut graph: Graph) -> Option<Self> {
        Some(Self { structure: Structure::nested(&mut graph)?, graph, masks: None })
    }

    fn flat(mut graph: Graph) -> Self {
        Self { structure: Structure::flat(&mut graph), graph, masks: None }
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
