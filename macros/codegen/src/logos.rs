//! The defaults of `#[derive(Logos)]` that are options of ours.

use maxmunch_automata::__private::{Encoding, Source};
use syn::{GenericArgument, PathArguments, Type, parse_quote};

use crate::model::{Model, encoding_of};
use crate::patterns::Patterns;

pub fn apply_defaults(model: &mut Model) {
    let older_encoding = match &model.options.source {
        _ if model.options.encoding.is_some() => None,
        // A macro cannot see through an alias. Generated code checks that it is one of bytes.
        Some(source) => Some(encoding_behind(source).unwrap_or(Encoding::Bytes)),
        None => matches_stray_bytes(model).then_some(Encoding::Bytes),
    };
    let options = &mut model.options;
    options
        .source
        .take_if(|source| options.encoding.is_some() || encoding_behind(source).is_some());
    options.keep_bom = true;
    if options.diagnostics.is_none() {
        options.error.get_or_insert_with(|| parse_quote!(()));
    }
    options.runtime.get_or_insert_with(|| parse_quote!(::logos));
    options.encoding = options.encoding.or(older_encoding);
    options.takes_stray_bytes = older_encoding == Some(Encoding::Bytes);
}

/// What a source is or dereferences to, if its name tells.
fn encoding_behind(ty: &Type) -> Option<Encoding> {
    let last = match ty {
        Type::Group(group) => return encoding_behind(&group.elem),
        Type::Reference(reference) => return encoding_behind(&reference.elem),
        Type::Array(_) => return Some(Encoding::Bytes),
        Type::Path(path) => path.path.segments.last()?,
        other => return encoding_of(other),
    };
    match (last.ident.to_string().as_str(), &last.arguments) {
        ("str" | "String", _) => Some(Encoding::Text),
        ("Box" | "Rc" | "Arc" | "Cow", PathArguments::AngleBracketed(inside)) => {
            let GenericArgument::Type(target) = inside.args.last()? else { return None };
            encoding_behind(target)
        }
        _ => None,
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
