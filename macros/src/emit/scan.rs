//! The body of `__scan`: find the longest match, then act on it.

use proc_macro2::TokenStream;
use quote::quote;

use super::data::Data;
use super::{actions, states};
use crate::actions::Actions;
use crate::model::Model;
use crate::plan::Program;

/// Direct code leaves by `break '__unit`, `break '__action` or `continue '__token` with a match,
/// and by `break '__walk` without one. The token is then `__start..__pos`.
pub fn body(
    model: &Model,
    actions: &Actions,
    program: Option<&Program>,
    data: &mut Data,
) -> TokenStream {
    let direct = program.and_then(|program| program.direct.as_ref()).map(|direct| {
        let states = states::code(direct, actions, data);
        quote!('__walk: { #states })
    });
    let walk = match program {
        Some(_) => quote!(__mm::walk(__lexer, &__TABLE, __start)),
        None => quote!(__mm::NO_ACTION),
    };
    let splits = program.map_or(&[][..], |program| &program.splits);
    let arms = actions::arms(model, actions, splits);
    let unit = actions::unit_token(model, actions);
    quote! {
        let mut __pos = __mm::end(__lexer);
        '__token: loop {
            let mut __start = __pos;
            let __unit: __mm::u32 = '__unit: {
                let __action: __mm::u32 = '__action: {
                    #direct
                    let __action = #walk;
                    if __action == __mm::NO_ACTION {
                        return __mm::no_token(__lexer);
                    }
                    __pos = __mm::end(__lexer);
                    __action
                };
                match __action {
                    #arms
                    _ => __action,
                }
            };
            __mm::set_span(__lexer, __start, __pos);
            return #unit;
        }
    }
}
