//! From a list of rules to a table that runs as it is. `maxmunch::dynamic` is the face of this.

mod quick;
mod rules;

pub use quick::{RANGES, Run};
pub use rules::{Definition, Mistake, Rule, RuleKind};

use crate::base::actions::{ActionId, ActionIds};
use crate::base::sequence::IntoVec;
use crate::construction::pattern::rule_set;
use crate::scanner::table::{Column, Table};

/// All that a lexer needs. The action of a rule is its index in the definition.
pub struct Program {
    pub table: Table,
    /// Whether the table has the one shape that [`quick`] describes.
    pub is_quick: bool,
    /// By state of a quick table: 0, or a place in `runs` plus one.
    pub run_of_state: Column,
    pub runs: Vec<Run>,
    /// The bytes that can be skipped one by one.
    pub blanks: [bool; 256],
    /// Whether a byte-order mark at the start is no input.
    pub skips_bom: bool,
}

impl Program {
    /// # Errors
    ///
    /// For the first mistake or limit.
    pub fn new(definition: &Definition) -> Result<Self, Mistake> {
        let (automaton, order) = definition.automaton()?;
        let count = order.len() as u32;
        let actions = ActionIds {
            of_rule: order.iter().map_to_vec(|&index| ActionId(index as u32)),
            fallbacks: vec![None],
            skip: ActionId(count),
            changes: 0..0,
            count,
        };
        let table = Table::new(&automaton, &actions, false);
        let skips_bom =
            table.is_text && !automaton.grammar.rules.iter().any(rule_set::Rule::is_for_bom);
        let mut program = Self {
            table,
            is_quick: false,
            run_of_state: Column::new(&[]),
            runs: Vec::new(),
            blanks: [false; 256],
            skips_bom,
        };
        program.quicken(&automaton.minimal, |rule| {
            definition.rules[order[rule.index()]].kind == RuleKind::Skip
        });
        Ok(program)
    }
}
