//! Writes the code. Generated names start with `__`, and the runtime's hidden module is `__mm`.

mod actions;
mod data;
mod impls;
mod scan;
mod states;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::actions::Actions;
use crate::generics::Signature;
use crate::model::Model;
use crate::plan::Program;
use data::Data;

/// Everything that the derive adds. Without a program, the lexer is a stand-in that only checks.
pub fn items(
    model: &Model,
    signature: &Signature,
    actions: &Actions,
    program: Option<&Program>,
) -> TokenStream {
    let runtime = model.options.runtime.as_ref().map_or(quote!(::maxmunch), |path| quote!(#path));
    let mut data = Data::default();
    let scan = scan::body(model, actions, program, &mut data);
    let data = data.into_items();
    let table = program.map(|program| data::table(&program.table));
    let mode_enum = impls::mode_enum(model);
    let impls = impls::all(model, signature, program, &scan);
    quote! {
        #mode_enum
        const _: () = {
            use #runtime::__private as __mm;
            #table
            #data
            #impls
        };
    }
}

/// A number whose type is inferred.
fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}
