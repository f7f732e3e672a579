//! Fills a variant's fields from text.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{GenericArgument, Member};

use super::callbacks::{reading, reason};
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
    let name = model.variants[variant].ident;
    let fields = model.variants[variant].fields.iter().enumerate().map(|(place, field)| {
        let name = field.ident.clone().map_or(Member::from(place), Member::from);
        let (ty, text) = (signature.concrete_form(&field.ty), text(place));
        let inside = optional_inside(&ty);
        let target = inside.unwrap_or(&ty);
        let (made, reason) = if let Some(function) = &model.variants[variant].conversions[place] {
            let tokens = &function.tokens;
            let argument = located(quote!((__text)), ends(tokens).1);
            let call = match function.is_closure {
                true => quote!(__mm::convert(__text, #tokens)),
                false => quote!(#tokens #argument),
            };
            let read = reading(function, quote!(__mm::Converted::<#target>::value), quote!());
            (quote!({ let __value = (#call,); #read }), reason(model, signature, function, quote!(dropped)))
        } else {
            // A `Cow` of another lifetime cannot borrow the text.
            let is_copy = matches!(argument_of(target, "Cow"), Some(GenericArgument::Lifetime(it)) if *it != signature.source);
            let method = if is_copy { quote!(__can.copy) } else { quote!(__can.read) };
            let read = covering(&field.ty.to_token_stream(), method, quote!((__text)));
            let reason = match model.has_diagnostics() {
                true => quote!(|__error| __mm::Can::of(&__error).message(__error)),
                false => quote!(__mm::dropped),
            };
            (quote!({ let __can = __mm::Can::<#target>::NEW; #read }), reason)
        };
        let value = quote!(__mm::field(__lexer, __text, #made, #reason)?);
        match inside {
            Some(_) => quote!(#name: match #text { __mm::Some(__text) => __mm::Some(#value), _ => __mm::None }),
            None => quote!(#name: match #text { __mm::Some(__text) => #value, _ => return __mm::Err(__mm::None) }),
        }
    });
    quote!(__mm::filled(|| __mm::Ok(Self::#name { #(#fields),* })))
}
