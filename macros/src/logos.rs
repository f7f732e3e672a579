//! The defaults of `#[derive(Logos)]` that are options of ours.

use maxmunch_automata::__private::{Encoding, Source};
use syn::parse_quote;

use crate::model::Model;
use crate::patterns::Patterns;

pub fn apply_defaults(model: &mut Model) {
    let implies_bytes = model.options.encoding.is_none() && matches_stray_bytes(model);
    let options = &mut model.options;
    options.keep_bom = true;
    options.error.get_or_insert_with(|| parse_quote!(()));
    options.runtime.get_or_insert_with(|| parse_quote!(::logos));
    if implies_bytes {
        options.encoding = Some(Encoding::Bytes);
    }
}

/// Before 0.16, any byte string chose `[u8]`. Since then one that is UTF-8 leaves the source `str`.
fn matches_stray_bytes(model: &Model) -> bool {
    let subpatterns = model.options.subpatterns.iter().map(|definition| &definition.1);
    let mut literals = model.rules.iter().map(|rule| &rule.pattern).chain(subpatterns);
    if !literals.any(|literal| matches!(literal.source, Source::Bytes(_))) {
        return false;
    }
    // Mistakes are reported when the patterns are read for good.
    let patterns = Patterns::new(model, Encoding::Bytes, &mut Default::default());
    let mut parsed =
        model.rules.iter().flat_map(|rule| patterns.parse(rule, &rule.pattern, rule.kind));
    parsed.any(|pattern| !maxmunch_automata::__private::is_utf8(&pattern))
}
