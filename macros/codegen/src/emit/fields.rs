//! Fills a variant's fields from text.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{GenericArgument, Member};

use super::located::{covering, ends, located};
use super::reasons::with_reason;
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
            let call = |callee: &TokenStream| match function.is_closure {
                true => quote!(__mm::convert(__text, #callee)),
                false => quote!(#callee #argument),
            };
            let value = covering(tokens, quote!(__value), quote!(.0));
            let read = located(quote!(__mm::Converted::<#target>::value), ends(tokens).0);
            if model.has_diagnostics() {
                let pair = with_reason(function, quote!(of_conversion), call, &quote!(#read(#value)));
                quote!({ let __pair = #pair; __refusal = __mm::in_token(__lexer, __text, __pair.1); __pair.0 }?)
            } else {
                let call = call(tokens);
                quote!({ let __value = (#call,); #read(#value) }?)
            }
        } else {
            // A `Cow` of another lifetime cannot borrow the text.
            let is_copy = matches!(argument_of(target, "Cow"), Some(GenericArgument::Lifetime(it)) if *it != signature.source);
            let method = if is_copy { quote!(__group.copy) } else { quote!(__group.read) };
            let read = covering(&field.ty.to_token_stream(), method, quote!((__text)));
            let explain = model.has_diagnostics().then(|| {
                quote!(.or_else(|| {
                    use __mm::Silent as _;
                    __refusal = __mm::in_token(__lexer, __text, __mm::Group::<#target>::NEW.refusal_of(__text));
                    __mm::None
                }))
            });
            quote!({ let __group = __mm::Group::<#target>::NEW; #read }#explain?)
        };
        match inside {
            Some(_) => quote!(#name: match #text { __mm::Some(__text) => __mm::Some(#value), _ => __mm::None }),
            None => quote!(#name: { let __text = #text?; #value }),
        }
    });
    let mut outcome = quote!(__mm::filled(|| __mm::Some(Self::#name { #(#fields),* })));
    if model.has_diagnostics() {
        outcome = quote!(let mut __refusal = __mm::None; (#outcome, __refusal));
    }
    quote!({
        use __mm::Parsed as _;
        #outcome
    })
}
