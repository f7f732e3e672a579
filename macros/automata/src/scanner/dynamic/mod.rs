//! From a list of rules to a table that runs as it is. `maxmunch::dynamic` is the face of this.

mod quick;
mod rules;

pub use quick::Quick;
pub use rules::{Definition, Mistake, Rule, RuleKind};

use crate::base::actions::{ActionId, ActionIds};
use crate::base::sequence::IntoVec;
use crate::construction::pattern::rule_set;
use crate::scanner::table::Table;

/// All that a lexer needs. The action of a rule is its index in the definition.
pub struct Program {
    pub table: Table,
    pub quick: Option<Quick>,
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
        let quick = Quick::new(&automaton.minimal, |rule| {
            let index = order[rule.index()];
            (index as u32, definition.rules[index].kind == RuleKind::Skip)
        });
        Ok(Self { table, quick, skips_bom })
    }
}
