//! Fills a variant's fields from text.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{GenericArgument, Member};

use super::located::{covering, ends, located};
use crate::generics::Signature;
use crate::model::{Model, argument_of, optional_inside};

/// The outcome of the variant. `text` gives the `Option` of the text for each field.
pub fn outcome(
    model: &Model,
    signature: &Signature,
    variant: usize,
    text: impl Fn(usize) -> TokenStream,
) -> TokenStream {
    let name = &model.variants[variant].ident;
    let fields = model.variants[variant].fields.iter().enumerate().map(|(place, field)| {
        let name = field.ident.clone().map_or(Member::from(place), Member::from);
        let (ty, text) = (signature.concrete_form(&field.ty), text(place));
        let inside = optional_inside(&ty);
        let target = inside.unwrap_or(&ty);
        let value = if let Some(function) = model.conversion(variant, place) {
            let tokens = &function.tokens;
            let argument = located(quote!((__text)), ends(tokens).1);
            let call = if function.is_closure { quote!(__mm::convert(__text, #tokens)) } else { quote!(#tokens #argument) };
            let value = covering(tokens, quote!(__value), quote!(.0));
            let read = located(quote!(__mm::Converted::<#target>::value), ends(tokens).0);
            quote!({ let __value = (#call,); #read(#value) }?)
        } else {
            // A `Cow` of another lifetime cannot borrow the text.
            let is_copy = matches!(argument_of(target, "Cow"), Some(GenericArgument::Lifetime(it)) if *it != signature.source);
            let method = if is_copy { quote!(__group.copy) } else { quote!(__group.read) };
            let read = covering(&field.ty.to_token_stream(), method, quote!((__text)));
            quote!({ let __group = __mm::Group::<#target>::NEW; #read }?)
        };
        match inside {
            Some(_) => quote!(#name: match #text { __mm::Some(__text) => __mm::Some(#value), _ => __mm::None }),
            None => quote!(#name: { let __text = #text?; #value }),
        }
    });
    quote!({
        use __mm::Parsed as _;
        __mm::filled(|| __mm::Some(Self::#name { #(#fields),* }))
    })
}
