//! `#[lexer(display)]`: what a message calls each token.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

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
    if let Some((_, name)) = model.names.iter().find(|name| name.0 == variant) {
        return name.value();
    }
    let mut rules = model.rules.iter().filter(|rule| rule.variant == Some(variant));
    match (rules.next(), rules.next()) {
        (Some(only), None) if only.kind == RuleKind::Token => {
            let bytes = only.pattern.source.bytes();
            let text =
                std::str::from_utf8(bytes).map_or(bytes.escape_ascii().to_string(), String::from);
            format!("`{text}`")
        }
        _ => words(&model.variants[variant].ident.unraw().to_string()),
    }
}

/// `HTTPHeaderName` and `HTTP_HEADER_NAME` are both `http header name`.
fn words(name: &str) -> String {
    let letters: Vec<char> = name.chars().collect();
    let mut text = String::new();
    for (index, &letter) in letters.iter().enumerate() {
        let follows_word = index > 0 && !letters[index - 1].is_uppercase();
        let starts_word =
            follows_word || letters.get(index + 1).is_some_and(|next| next.is_lowercase());
        if letter == '_' || (letter.is_uppercase() && starts_word) {
            text.push(' ');
        }
        text.extend(letter.to_lowercase().filter(|&letter| letter != '_'));
    }
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
