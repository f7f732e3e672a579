//! `#[lexer(display)]`: what a message calls each token.

use proc_macro2::TokenStream;
use quote::quote;

use crate::model::{Model, RuleKind};

pub fn implementation(model: &Model) -> TokenStream {
    let name = &model.input.ident;
    let (parameters, arguments, bounds) = model.input.generics.split_for_impl();
    let variants = model.variants.iter().map(|variant| &variant.ident);
    let texts = (0..model.variants.len()).map(|variant| text(model, variant));
    quote! {
        #[automatically_derived]
        impl #parameters __mm::fmt::Display for #name #arguments #bounds {
            fn fmt(&self, __formatter: &mut __mm::fmt::Formatter<'_>) -> __mm::fmt::Result {
                __formatter.pad(match *self { #(Self::#variants { .. } => #texts,)* })
            }
        }
    }
}

fn text(model: &Model, variant: usize) -> String {
    let has_name = model.names.iter().any(|name| name.0 == variant);
    let mut rules = model.rules.iter().filter(|rule| rule.variant == Some(variant));
    match (rules.next(), rules.next()) {
        (Some(only), None)
            if only.kind == RuleKind::Token && only.closed_by.is_none() && !has_name =>
        {
            let bytes = only.pattern.source.bytes();
            let text =
                std::str::from_utf8(bytes).map_or(bytes.escape_ascii().to_string(), String::from);
            format!("`{text}`")
        }
        _ => model.variant_in_words(variant),
    }
}
