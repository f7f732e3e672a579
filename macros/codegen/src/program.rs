//! All that is planned for one enum, as data.

use maxmunch_automata::__private::{IntoVec, Rule, Scanner, Search, Split};

use crate::actions::Actions;
use crate::context::Context;
use crate::diagnosis::Diagnosis;
use crate::model::Model;
use crate::validate::Automata;

pub struct Program {
    pub scanner: Scanner,
    /// For each rule with `followed_by`: how to find the end of the token in its match.
    pub splits: Vec<Option<Split>>,
    /// What explains errors, if the grammar needs that.
    pub diagnosis: Option<Diagnosis>,
    /// For each rule whose groups fill fields or a closer: how to find them.
    pub groups: Vec<Option<Search>>,
    /// Whether a byte-order mark at the start is no input.
    pub skips_bom: bool,
}

impl Program {
    pub fn new(automata: &Automata, model: &Model, context: &Context, actions: &Actions) -> Self {
        let Automata { lexer, groups, valid_rules } = automata;
        // Blanks are passed within one scan, so nothing can be inserted among them.
        let passes_blanks = !context.inserts_after_skips();
        let scanner = Scanner::new(lexer, &actions.ids, model.options.codegen, passes_blanks);
        let diagnosis = |machine| Diagnosis::new(machine, (lexer, &scanner.table), model, actions);
        Self {
            diagnosis: valid_rules.as_ref().map(diagnosis),
            scanner,
            splits: lexer.splits.clone(),
            groups: groups.iter().map_to_vec(|groups| groups.as_ref().map(Search::new)),
            skips_bom: !(model.reads_bytes()
                || model.options.keep_bom
                || lexer.grammar.rules.iter().any(Rule::is_for_bom)),
        }
    }
}
