//! The members that only `Tokens` uses. They are constants and inline functions, so a program
//! without it gets no code for them.

use proc_macro2::TokenStream;
use quote::quote;

use super::data::{Data, number};
use super::{bytes, front};
use crate::actions::Actions;
use crate::generics::Signature;
use crate::model::Model;
use crate::plan::{ByteSet, Masks, Program};

/// As in the runtime's `masks`.
const NEEDS_ACTION: u16 = 1 << 15;

/// The constant `__MASK_TABLES`.
pub fn masks_item(masks: &Masks, actions: &Actions, data: &mut Data) -> TokenStream {
    let [mut by_first, by_next] = front::going_on_tables(&masks.firsts);
    for first in &masks.firsts {
        by_first[usize::from(first.byte)] |=
            if actions.is_unit(first.action) { 0 } else { NEEDS_ACTION };
    }
    let initials = masks.keywords.as_ref().map_or(ByteSet::default(), |keywords| keywords.1);
    let candidates = std::array::from_fn(|byte| initials.contains(byte as u8).into());
    let rows = [
        front::actions_by_byte(&masks.firsts),
        by_first,
        by_next.map(|bits| bits | NEEDS_ACTION),
        candidates,
    ];
    let rows = data.halfwords(&rows.concat());
    let keywords = masks.keywords.as_ref().map(|keywords| data.keywords(&keywords.0));
    let keywords = keywords.map_or(quote!(__mm::None), |keywords| quote!(__mm::Some(#keywords)));
    let skips_blanks = masks.skips_blanks;
    quote!(const __MASK_TABLES: &__mm::Masks = &__mm::Masks { rows: #rows, keywords: #keywords, skips_blanks: #skips_blanks };)
}

pub fn members(
    model: &Model,
    signature: &Signature,
    actions: &Actions,
    program: Option<&Program>,
) -> TokenStream {
    let masks = program.and_then(Program::masks).map(|masks| {
        let nothing = || quote!(__mm::Lanes::NONE);
        let [words, blanks] =
            [masks.words, masks.blanks].map(|set| bytes::lanes(&set, true).unwrap_or_else(nothing));
        quote! {
            const __MASKS: __mm::Option<&'static __mm::Masks> = __mm::Some(__MASK_TABLES);

            #[inline(always)]
            fn __classify(__block: __mm::Block) -> [__mm::Lanes; 2] {
                [#words, #blanks]
            }
        }
    });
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
