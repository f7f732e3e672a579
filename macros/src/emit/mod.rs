//! Writes the code. Generated names start with `__`, and the runtime's hidden module is `__mm`.

mod actions;
mod bytes;
mod data;
mod front;
mod impls;
mod states;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::actions::Actions;
use crate::generics::Signature;
use crate::model::Model;
use crate::plan::Program;
use data::Data;

/// With more modes, their fronts are too much code to copy into every caller.
const MOST_INLINE_MODES: usize = 4;

/// Everything that the derive adds. Without a program, the lexer is a stand-in that only checks.
pub fn items(
    model: &Model,
    signature: &Signature,
    actions: &Actions,
    program: Option<&Program>,
) -> TokenStream {
    let runtime = model.options.runtime.as_ref().map_or(quote!(::maxmunch), |path| quote!(#path));
    let mut data = Data::default();
    let direct = program.and_then(|program| Some((program.direct.as_ref()?, &program.table)));
    let states = direct.map(|(direct, table)| states::function(direct, &table.classes, &mut data));
    let scan = scan_items(model, signature, actions, program, &mut data);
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
            #states
            #impls
        };
    }
}

/// The members of `Lex` that the runtime's loop calls.
fn scan_items(
    model: &Model,
    signature: &Signature,
    actions: &Actions,
    program: Option<&Program>,
    data: &mut Data,
) -> TokenStream {
    let (source, skip, last_slice) = (&signature.source, actions.skip.0, actions.last_slice.0);
    let table = program.map_or(quote!(__mm::unreachable()), |_| quote!(__TABLE));
    let fronts =
        program.and_then(|program| program.direct.as_ref()).map(|direct| &direct.graph.fronts);
    let find = fronts
        .map_or(quote!((__mm::NO_ACTION, __from, __from)), |fronts| front::body(fronts, data));
    let inline = (fronts.map_or(0, Vec::len) <= MOST_INLINE_MODES).then(|| quote!((always)));
    let unit = actions::unit_token(model);
    let slice = actions::slice_token(model, actions);
    let custom =
        actions::custom_item(model, actions, program.map_or(&[], |program| &program.splits));
    quote! {
        const SKIP: __mm::u32 = #skip;
        const LAST_SLICE: __mm::u32 = #last_slice;

        #[inline]
        fn __table() -> &'static __mm::Table {
            #table
        }

        #[cfg_attr(not(debug_assertions), inline #inline)]
        fn __find(
            __scanner: &__mm::Scanner<'_>,
            __modes: &<Self as __mm::Lex<#source>>::Modes,
            __bytes: &[__mm::u8],
            __from: __mm::usize,
        ) -> (__mm::u32, __mm::usize, __mm::usize) {
            #find
        }

        #[inline]
        fn __unit(__action: __mm::u32) -> Self {
            #unit
        }

        #[inline]
        fn __slice(
            __action: __mm::u32,
            __slice: &#source <Self as __mm::Lex<#source>>::Source,
        ) -> Self {
            #slice
        }

        #[inline]
        fn __act(
            __lexer: &mut __mm::Lexer<#source, Self>,
            __action: __mm::u32,
        ) -> __mm::Option<__mm::Item<#source, Self>> {
            #custom
        }
    }
}

/// A number whose type is inferred.
fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}
