//! Calls the user's callbacks, and reads what they return.
//!
//! Only the compiler knows those types. So the code asks the runtime's `Can`, whose module explains how.

use proc_macro2::TokenStream;
use quote::quote;

use super::located::{covering, ends, located};
use crate::generics::Signature;
use crate::model::{Callback, Model, Rule, Shape};

/// Calls the callback on `__lexer`.
pub fn call(Callback { tokens, is_closure, .. }: &Callback) -> TokenStream {
    // A closure that is called where it stands cannot infer its parameter's type. `call` supplies it.
    if *is_closure {
        return quote!(__mm::call(__lexer, #tokens));
    }
    let argument = located(quote!((__mm::lend(__lexer))), ends(tokens).1);
    quote!(#tokens #argument)
}

/// Passes what `function` has returned to `reader`, after the `leading` arguments.
///
/// A type error should underline the whole function, which takes two tokens: one placed at its
/// start and one at its end. So the value is put in a tuple, and is used as `__value.0`.
pub fn reading(function: &Callback, reader: TokenStream, leading: TokenStream) -> TokenStream {
    let value = covering(&function.tokens, quote!(__value), quote!(.0));
    let read = located(reader, ends(&function.tokens).0);
    quote!(#read(#leading #value))
}

/// Makes the runtime's `Reason` of what `function` has put in an `Err`. `otherwise` takes an error that
/// does not convert into the user's own type, in a grammar without `diagnostics`.
pub fn reason(
    model: &Model,
    signature: &Signature,
    function: &Callback,
    otherwise: TokenStream,
) -> TokenStream {
    let plain = match (model.has_diagnostics(), &signature.error) {
        (true, _) => quote!(message),
        (false, Some(own)) => quote!(#otherwise::<_, #own>),
        (false, None) => return quote!(__mm::dropped),
    };
    let plain = reading(function, quote!(__mm::#plain), quote!());
    let plain = quote!(|__error| { let __value = (__error,); #plain });
    let Some(own) = &signature.error else { return plain };
    quote!(|__error| __mm::own(__mm::Can::<(_, #own)>::of(&__error).convert(__error), #plain))
}

/// Calls the callback of `rule`, and turns what it returns into an `Outcome`. If the layout asks about
/// that type, the code tells it to `__type`.
pub fn outcome(
    model: &Model,
    signature: &Signature,
    callback: &Callback,
    (rule, is_asked): (&Rule, bool),
) -> TokenStream {
    let (call, reason) = (call(callback), reason(model, signature, callback, quote!(unconverted)));
    let Some(index) = rule.variant else {
        let read = reading(callback, quote!(__mm::Can::<Self>::NEW.skipped), quote!());
        return quote!({ let __value = (#call,); #read.explained(#reason) });
    };
    let variant = &model.variants[index];
    let name = variant.ident;
    let as_field = |make: TokenStream| {
        let read = quote!(__mm::Can::of(&__value.0).filling(__make).outcome);
        let read = reading(callback, read, quote!(__make,));
        quote!({ let __make: fn(_) -> Self = #make; #read })
    };
    let read = match variant.shape() {
        Shape::Unit => as_field(quote!(|()| Self::#name {})),
        Shape::Single => as_field(quote!(Self::#name)),
        Shape::Record => reading(callback, quote!(__mm::Can::<Self>::NEW.whole), quote!()),
    };
    let infer = is_asked.then(|| quote!(__type.infer(&__value.0);));
    quote!({
        let __value = (#call,);
        #infer
        let __outcome = #read;
        __outcome.explained(#reason)
    })
}

/// Calls the callback of a rule of `invalid`, and gives the user's own error if the grammar has those.
pub fn error(model: &Model, callback: &Callback) -> TokenStream {
    let (call, convert) =
        (call(callback), reading(callback, quote!(__mm::IntoError::convert), quote!()));
    let error =
        model.options.error.as_ref().map_or(quote!(__mm::None), |_| quote!(__mm::Some(#convert)));
    quote!({ let __value = (#call,); #error })
}
