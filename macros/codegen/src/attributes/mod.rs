//! Reads the attributes of the enum and its variants into a [`Model`].

mod callback;
mod fragments;
mod include;
mod lexer_options;
mod list;
mod rule_options;
mod variant_options;

use maxmunch_automata::__private::{IntoVec, PushAll};
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Attribute, Data, DeriveInput, Meta};

use crate::mistakes::Mistakes;
use crate::model::{Dialect, Model, Options, RuleKind, Variant};
pub use fragments::parenthesize;
pub use include::Includes;
use list::Seen;

pub fn read<'a>(
    input: &'a DeriveInput,
    dialect: Dialect,
    includes: &mut Includes,
    mistakes: &mut Mistakes,
) -> Model<'a> {
    let mut model = Model {
        dialect,
        input,
        variants: Vec::new(),
        options: Options::default(),
        rules: Vec::new(),
        has_all_rules: true,
        inserts: Vec::new(),
        lineages: vec![vec![0]],
    };
    let Data::Enum(data) = &input.data else {
        let derive = if dialect == Dialect::Logos { "Logos" } else { "Lexer" };
        mistakes.report(
            input.ident.span(),
            format!("`{derive}` can only be derived for an enum"),
            "make each kind of token a variant, with `#[token(\"..\")]` or `#[regex(\"..\")]`",
        );
        return model;
    };
    model.variants = data.variants.iter().map_to_vec(Variant::new);
    read_enum(&mut model, includes, mistakes);
    model.lineages = lineages(&model);
    for index in 0..model.variants.len() {
        read_variant(index, &mut model, mistakes);
    }
    model
}

fn read_enum(model: &mut Model, includes: &mut Includes, mistakes: &mut Mistakes) {
    let (attributes, mut seen) = (&model.input.attrs, Seen::default());
    for attribute in attributes {
        let Some(name) = attribute.path().get_ident() else { continue };
        match name.to_string().as_str() {
            ours if ours == model.dialect.attribute() => {}
            _ if model.dialect == Dialect::Logos => continue,
            "logos" if is_twinned(attribute, attributes) => continue,
            // Its options are read all the same, or their absence would cause more errors.
            "logos" => mistakes.report(
                name.span(),
                "`#[logos(..)]` has no effect on `#[derive(Lexer)]`",
                "rename it to `#[lexer(..)]`",
            ),
            "token" | "regex" => {
                let help = "move it to a variant, or write `#[lexer(skip \"..\")]` for no token";
                mistakes.report(name.span(), format!("`#[{name}]` belongs on a variant"), help);
                model.has_all_rules = false;
                continue;
            }
            _ => continue,
        }
        if let Some(tokens) = arguments(attribute, "skip \" +\"", mistakes) {
            lexer_options::read(tokens, model, (&mut seen, includes), mistakes);
        }
    }
}

fn lineages(model: &Model) -> Vec<Vec<usize>> {
    let mut parents = vec![None; model.options.modes.len() + 1];
    for (child, parent) in &model.options.parents {
        parents[model.mode(child).unwrap_or(0)] = model.mode(parent);
    }
    let lineage = |mode: usize| {
        let mut lineage = vec![mode];
        while let Some(parent) =
            parents[lineage[lineage.len() - 1]].filter(|it| !lineage.contains(it))
        {
            lineage.push(parent);
        }
        lineage
    };
    (0..parents.len()).map_to_vec(lineage)
}

/// Whether `#[lexer]` repeats all of this `#[logos]`, as on an enum that derives both.
fn is_twinned(logos: &Attribute, attributes: &[Attribute]) -> bool {
    let text = |attribute: &Attribute| {
        Some(attribute.meta.require_list().ok()?.tokens.to_string().replace(' ', ""))
    };
    let ours = attributes.iter().filter(|attribute| attribute.path().is_ident("lexer"));
    text(logos).is_some_and(|theirs| ours.filter_map(text).any(|ours| ours.contains(&theirs)))
}

fn read_variant(index: usize, model: &mut Model, mistakes: &mut Mistakes) {
    let Variant { attributes, fields, .. } = model.variants[index];
    let mut seen = Seen::default();
    for attribute in attributes {
        let Some(name) = attribute.path().get_ident() else { continue };
        let kind = match name.to_string().as_str() {
            "token" => RuleKind::Token,
            "regex" => RuleKind::Regex,
            ours if ours == model.dialect.attribute() => {
                if let Some(tokens) = arguments(attribute, "fallback", mistakes) {
                    variant_options::read(tokens, index, model, &mut seen, mistakes);
                }
                continue;
            }
            // `#[error("..")]`, with arguments, belongs to another derive such as thiserror's.
            "error"
                if model.dialect == Dialect::Logos && matches!(attribute.meta, Meta::Path(_)) =>
            {
                let help = "remove it: a lexer yields `Result<Token, ()>`, \
                            and `#[logos(error = E)]` on the enum sets the error's type";
                mistakes.report(name.span(), "`#[error]` is from before logos 0.13", help);
                continue;
            }
            _ if model.dialect == Dialect::Logos => continue,
            "logos" => {
                let problem = format!("`#[{name}]` has no effect on a variant");
                mistakes.report(name.span(), problem, "put `#[lexer(..)]` on the enum");
                continue;
            }
            _ => continue,
        };
        let rule = arguments(attribute, "\"..\"", mistakes).and_then(|tokens| {
            rule_options::read(tokens, name.span(), kind, Some(index), mistakes)
        });
        model.has_all_rules &= rule.is_some();
        model.rules.push_all(rule);
    }
    for (place, field) in fields.iter().enumerate() {
        let mut seen = Seen::default();
        for attribute in &field.attrs {
            let Some(name) = attribute.path().get_ident() else { continue };
            let is_ours = name == model.dialect.attribute();
            // logos ignores all that stands on a field.
            let is_strict = model.dialect == Dialect::Maxmunch;
            if is_ours && (is_strict || variant_options::is_conversion(attribute)) {
                if let Some(tokens) = arguments(attribute, "with = function", mistakes) {
                    let conversion = &mut model.variants[index].conversions[place];
                    variant_options::read_field(tokens, conversion, &mut seen, mistakes);
                }
            } else if is_strict && (name == "token" || name == "regex") {
                let problem = format!("`#[{name}]` has no effect on a field");
                mistakes.report(name.span(), problem, "put rules in front of the variant's name");
            }
        }
    }
}

/// What stands in the attribute's parentheses.
fn arguments(attribute: &Attribute, example: &str, mistakes: &mut Mistakes) -> Option<TokenStream> {
    if let Meta::List(list) = &attribute.meta {
        return Some(list.tokens.clone());
    }
    let name = attribute.path().to_token_stream();
    let message =
        format!("`#[{name}]` takes arguments in parentheses\nhelp: write `#[{name}({example})]`");
    mistakes.push(syn::Error::new_spanned(&attribute.meta, message));
    None
}
