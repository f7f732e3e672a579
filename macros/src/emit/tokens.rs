//! The members that only `Tokens` uses. They are constants and inline functions, so a program
//! without it gets no code for them.

use proc_macro2::TokenStream;
use quote::quote;

use super::data::number;
use super::masks;
use crate::actions::Actions;
use crate::generics::Signature;
use crate::model::Model;
use crate::plan::Program;

pub fn members(
    model: &Model,
    signature: &Signature,
    actions: &Actions,
    program: Option<&Program>,
) -> TokenStream {
    let masks = program.and_then(Program::masks).map(masks::members);
    let unit_action =
        (actions.count() - 1 > actions.last_slice.0 || !model.ends.is_empty()).then(|| {
            let units = model.variants.iter().filter(|variant| variant.fields.is_empty());
            let (names, ids) =
                (units.map(|variant| &variant.ident), (0..actions.skip.0).map(number));
            quote! {
                #[inline]
                fn __unit_action(&self) -> __mm::u32 {
                    match *self { #(Self::#names {} => #ids,)* _ => __mm::NO_ACTION }
                }
            }
        });
    let Signature { source, borrows_nothing, .. } = signature;
    let [extras, error] = [quote!(__Extras), quote!(__Error)]
        .map(|name| quote!(<Self as __mm::Parts<#source>>::#name));
    let place_error = match model.options.error_callback {
        Some(_) => quote!(__mm::None),
        None => quote!(__mm::Can::<#error>::PLACE),
    };
    quote! {
        const __KEEPING: __mm::Keeping<Self, #extras, #error> = {
            use __mm::Cannot as _;
            __mm::Keeping {
                copy_extras: __mm::Can::<#extras>::COPY,
                compare_tokens: __mm::Can::<Self>::COMPARE,
                compare_errors: __mm::Can::<#error>::COMPARE,
                place_error: #place_error,
                borrows_nothing: #borrows_nothing,
            }
        };
        #masks
        #unit_action
    }
}
