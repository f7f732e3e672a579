//! Parses the patterns of rules, with the enum's subpatterns and options.

use maxmunch_automata::__private::{
    self as automata, Encoding, IntoVec, Options, ParseFailure, Subpatterns,
};
use maxmunch_automata::Pattern;
use syn::ext::IdentExt;

use crate::mistakes::{Mistakes, from_file};
use crate::model::{Dialect, Literal, Model, Rule, RuleKind};

pub struct Patterns {
    subpatterns: Subpatterns,
    /// For a rule that has none of its own.
    options: Options,
}

impl Patterns {
    pub fn new(model: &Model, encoding: Encoding, mistakes: &mut Mistakes) -> Self {
        let definitions = &model.options.subpatterns;
        let mut subpatterns =
            Subpatterns::new(definitions.iter().map_to_vec(|d| d.0.unraw().to_string()));
        // logos reads such a reference as plain characters, so a grammar that moved would change.
        subpatterns.allows_in_class = model.dialect == Dialect::Maxmunch;
        for (_, literal) in definitions {
            if let Err(ParseFailure::Own(error)) = subpatterns.define_next(&literal.source) {
                mistakes.push(from_file(
                    &syn::Error::new(literal.span, error),
                    literal.origin.as_ref(),
                ));
            }
        }
        let is_greedy = model.dialect == Dialect::Logos;
        Self { subpatterns, options: Options { encoding, case: model.options.case, is_greedy } }
    }

    /// `literal` is the pattern of `rule`, or its context.
    pub fn parse(
        &self,
        rule: &Rule,
        literal: &Literal,
        kind: RuleKind,
    ) -> Result<Pattern, ParseFailure> {
        let options = Options { case: rule.case.unwrap_or(self.options.case), ..self.options };
        match kind {
            RuleKind::Token => {
                automata::literal(&literal.source, options).map_err(ParseFailure::Own)
            }
            _ => self.subpatterns.parse(&literal.source, options),
        }
    }
}
