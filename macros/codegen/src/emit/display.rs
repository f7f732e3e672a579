//! `#[lexer(display)]`: what a message calls each token.

use proc_macro2::TokenStream;
use quote::quote;

use crate::model::Model;

pub fn implementation(model: &Model) -> TokenStream {
    let name = &model.input.ident;
    let (parameters, arguments, bounds) = model.input.generics.split_for_impl();
    let variants = model.variants.iter().map(|variant| variant.ident);
    let texts = (0..model.variants.len()).map(|variant| model.variant_shown(variant));
    quote! {
        #[automatically_derived]
        impl #parameters __mm::fmt::Display for #name #arguments #bounds {
            fn fmt(&self, __formatter: &mut __mm::fmt::Formatter<'_>) -> __mm::fmt::Result {
                __formatter.pad(match *self { #(Self::#variants { .. } => #texts,)* })
            }
        }
    }
}
