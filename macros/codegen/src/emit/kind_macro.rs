//! The macro of `kinds(macro = T)`, which maps a token's text to its kind.

use std::env;

use maxmunch_automata::__private::IntoVec;
use maxmunch_automata::__private::emit::data::number;
use proc_macro2::{Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::Visibility;

use crate::catalog::Catalog;
use crate::model::Model;
use crate::names::fixed_hash;

/// The punctuation that Rust takes as tokens anywhere. Brackets must pair, and `$` means something to a macro.
const PUNCTUATION: &str = "!#%&*+,-./:;<=>?@^|~";

/// The macro, and the impl through which it names the kinds. The runtime's `Enum` explains that.
pub fn items(
    model: &Model,
    name: &Ident,
    kind: &TokenStream,
    catalog: &Catalog,
    hidden: &TokenStream,
) -> TokenStream {
    let (id, visibility) = (
        model.options.unique_id.unwrap_or_else(|| unique_id(model)),
        super::impls::visibility(model),
    );
    let arms = catalog.descriptions.iter().flat_map(|description| {
        let index = number(description.variant);
        let spellings = description.text.iter().flat_map(|text| spellings(text));
        spellings.map(move |it| quote!((#it) => { <#hidden::Enum<#id> as #hidden::KindAt<_, #index>>::KIND };))
    });
    let inner = format_ident!("__{}_{id}", name);
    // Only an exported macro can be `pub`. It lands in the crate's root, so its name must be unique.
    let export = matches!(model.input.vis, Visibility::Public(_))
        .then(|| quote!(#[macro_export] #[doc(hidden)]));
    let enum_name = &model.input.ident;
    let about = format!(
        "The kind of `{enum_name}` that has this text, which is written bare or in quotes."
    );
    let mistake = format!(
        "` is no token of `{enum_name}`\nhelp: write a text that one variant alone has in a `#[token]`; all but ASCII words, numbers and operators need quotes"
    );
    quote! {
        #[doc = #about]
        #export
        #[allow(unused_macros, unused_macro_rules, non_local_definitions)]
        macro_rules! #inner {
            #(#arms)*
            ($($other:tt)*) => {
                ::core::compile_error!(::core::concat!("`", ::core::stringify!($($other)*), #mistake))
            };
        }
        #[doc(inline)]
        #[allow(unused_imports)]
        #visibility use #inner as #name;

        impl<const __INDEX: #hidden::usize> #hidden::KindAt<#kind, __INDEX> for #hidden::Enum<#id> {
            const KIND: #kind = <#kind as #hidden::Kind>::ALL[__INDEX];
        }
    }
}

/// A number that no other enum of the program has, even one that is written just the same.
fn unique_id(model: &Model) -> u64 {
    // Two crates of one name differ in the compiler's `-C metadata`, even if they have one version.
    // rust-analyzer has no such argument, but sets the variables.
    let arguments = env::args_os().map(|it| it.to_string_lossy().into_owned());
    let mut parts = arguments.filter(|it| it.contains("metadata=")).into_vec();
    parts.extend(
        ["CARGO_CRATE_NAME", "CARGO_PKG_VERSION"].map(|it| env::var(it).unwrap_or_default()),
    );
    // Within a crate, only the span tells two equal enums apart. The compiler shows it as
    // `#7 bytes(10..15)`, where 7 numbers this expansion. The offsets are left out, since they change
    // with each edit, and all code that uses the macro would be compiled again.
    let span = format!("{:?}", Span::call_site());
    parts.push(span.split(" bytes(").next().unwrap_or_default().into());
    parts.push(model.input.to_token_stream().to_string());
    fixed_hash(&parts.join("\0"))
}

/// The ways to write `text` in the macro: as a string, as a character, and bare.
fn spellings(text: &str) -> Vec<TokenStream> {
    // A macro compares literals as they are spelt, and people spell them as `Debug` does.
    let literal = |spelt: String| spelt.parse::<Literal>().ok().map(ToTokens::into_token_stream);
    let character = text.parse::<char>().ok().and_then(|only| literal(format!("{only:?}")));
    [literal(format!("{text:?}")), character, bare(text)].into_iter().flatten().into_vec()
}

/// The Rust tokens that `text` is, if it is a number or has only names and punctuation.
fn bare(text: &str) -> Option<TokenStream> {
    if text == "$" {
        return Some(TokenTree::from(Punct::new('$', Spacing::Alone)).into());
    }
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        return text.parse::<Literal>().ok().map(ToTokens::into_token_stream);
    }
    let is_in_name = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let mut tokens = Vec::<TokenTree>::new();
    for run in text.as_bytes().chunk_by(|a, b| is_in_name(a) == is_in_name(b)) {
        if is_in_name(&run[0]) && !run[0].is_ascii_digit() {
            tokens.push(Ident::new(std::str::from_utf8(run).ok()?, Span::call_site()).into());
            continue;
        }
        for (place, &byte) in run.iter().enumerate() {
            let spacing = if place + 1 < run.len() { Spacing::Joint } else { Spacing::Alone };
            tokens.push(
                PUNCTUATION
                    .contains(char::from(byte))
                    .then(|| Punct::new(byte.into(), spacing))?
                    .into(),
            );
        }
    }
    (!tokens.is_empty()).then(|| tokens.into_iter().collect())
}
