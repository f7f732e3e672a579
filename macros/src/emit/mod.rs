//! Writes the code. Generated names start with `__`, and the runtime's hidden module is `__mm`.

mod actions;
mod bytes;
mod compact;
mod context;
mod data;
mod display;
mod fields;
mod front;
mod groups;
mod impls;
mod located;
mod masks;
mod states;
mod tokens;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::actions::{Action, ActionId, Actions};
use crate::context::Context;
use crate::explain::Explanation;
use crate::generics::Signature;
use crate::model::{Dialect, Model};
use crate::plan::{BackEnd, Program};
use data::{Data, number};
use impls::inlining;

/// So few nodes do less than a call of them costs, so each caller of `next` gets a copy.
const MOST_INLINE_NODES: usize = 6;

/// Everything that the derive adds. Without a program, the lexer is a stand-in that only checks.
pub fn items(
    model: &Model,
    signature: &Signature,
    context: &Context,
    actions: &Actions,
    program: Option<&Program>,
    explanation: &Explanation,
) -> TokenStream {
    let runtime = model.options.runtime.as_ref().map_or(quote!(::maxmunch), |path| quote!(#path));
    let scanning = program.map_or_else(stand_in, scanning);
    let mut members = members(model, signature, actions, program);
    members.extend(context::members(model, signature, context, actions));
    let custom = actions::custom_item(model, signature, actions, program);
    let display = model.options.display.then(|| display::implementation(model));
    let mode_enum = impls::mode_enum(model);
    let impls = impls::all(model, signature, actions, explanation, (&members, &custom));
    quote! {
        #mode_enum
        const _: () = {
            use #runtime::__private as __mm;
            #scanning
            #impls
            #display
        };
    }
}

fn stand_in() -> TokenStream {
    let scan = scan_function(0, &inlining(false), &quote!(__mm::unreachable()));
    quote!(#scan fn __table() -> &'static __mm::Table { __mm::unreachable() })
}

/// The functions `__scan` and `__table`, which are not generic even if the enum is, and their data.
///
/// Each caller gets a copy of the front, so a token of one byte costs no call and saves no register.
fn scanning(program: &Program) -> TokenStream {
    let mut data = Data::default();
    let front = front::body(&program.fronts, &mut data);
    let at_end = front::at_end(&program.fronts, &mut data);
    let rest = match &program.back_end {
        BackEnd::Direct(direct) => states::scan(direct, &program.table, &mut data),
        BackEnd::Table(compact) => compact::scan(compact, &program.table, &mut data),
    };
    let risky_count = program.table.risky_count;
    let walk = states::leave_to_walk();
    let guard = (risky_count > 0)
        .then(|| quote!(if __mm::Words::any(__doomed) { __place.begin(__from); #walk }));
    let is_tiny = matches!(&program.back_end, BackEnd::Direct(direct) if direct.graph.nodes.len() <= MOST_INLINE_NODES);
    // Where modes differ much, one choice of the mode for both parts gains more than a saved call.
    let is_split = program.fronts.iter().all(|front| front.blanks == program.fronts[0].blanks);
    let (outer, inline) = (inlining(is_tiny || is_split), inlining(is_tiny || !is_split));
    let body = quote! {
        let (__bytes, __length, __from) = (__mm::metered(__bytes), __bytes.len(), __place.resume());
        let mut __pos = __from;
        #guard
        #front
        #inline
        fn __states(
            __bytes: &[__mm::u8],
            __place: &mut __mm::Place<'_>,
            __doomed: &mut __Doomed,
            __situation: __mm::Situation,
            __start: __mm::usize,
        ) -> __mm::u32 {
            let (__bytes, __length, mut __pos) = (__mm::metered(__bytes), __bytes.len(), __start);
            __place.begin(__start);
            #at_end
            #rest
        }
        __states(&__bytes, __place, __doomed, __situation, __pos)
    };
    let scan = scan_function(risky_count, &outer, &body);
    let searches = (program.groups.iter().zip(0..))
        .filter_map(|(search, rule)| Some(groups::item(rule, search.as_ref()?, &mut data)));
    let searches: TokenStream = searches.collect();
    let masks = program.masks().map(|masks| masks::item(masks, program.fronts.len(), &mut data));
    let table = data.table(&program.table);
    let data = data.into_items();
    quote! {
        #data
        const __TABLE: &__mm::Table = &#table;
        #scan
        #searches
        #masks

        #[inline]
        fn __table() -> &'static __mm::Table {
            __TABLE
        }
    }
}

fn scan_function(risky_count: usize, inline: &TokenStream, body: &TokenStream) -> TokenStream {
    let doomed_words = if risky_count == 0 { 0 } else { 1 + (risky_count + 1).div_ceil(64) };
    quote! {
        type __Doomed = [__mm::u64; #doomed_words];

        #inline
        fn __scan(
            __bytes: &[__mm::u8],
            __place: &mut __mm::Place<'_>,
            __doomed: &mut __Doomed,
            __situation: __mm::Situation,
        ) -> __mm::u32 {
            #body
        }
    }
}

/// The members of `Generated` that the runtime's loop calls.
fn members(
    model: &Model,
    signature: &Signature,
    actions: &Actions,
    program: Option<&Program>,
) -> TokenStream {
    let (skips, last_action) = (actions.has_skips(), actions.count() - 1);
    let (last_change, makes_errors_alone) =
        (actions.last_change.0, model.options.error_callback.is_none());
    let keeps_bom = model.options.keep_bom || program.is_some_and(|it| it.has_rule_for_bom);
    let skips_bom = !model.reads_bytes() && !keeps_bom;
    let action = |id: Option<ActionId>| {
        id.map_or(quote!(__mm::NO_ACTION), |id| number(id.0).into_token_stream())
    };
    let fallbacks =
        actions.fallbacks.iter().filter(|_| !model.fallbacks.is_empty()).map(|&id| action(id));
    let end = action(model.ends.first().and_then(|end| actions.find(Action::Unit(end.0))));
    let shows_source = model.dialect == Dialect::Logos;
    let for_tokens = tokens::members(model, signature, actions, program);
    quote! {
        const __SKIPS_BOM: __mm::bool = #skips_bom;
        const __SHOWS_SOURCE: __mm::bool = #shows_source;
        const __SKIPS: __mm::bool = #skips;
        const __LAST_CHANGE: __mm::u32 = #last_change;
        const __MAKES_ERRORS_ALONE: __mm::bool = #makes_errors_alone;
        const __LAST_ACTION: __mm::u32 = #last_action;
        const __FALLBACKS: &'static [__mm::u32] = &[#(#fallbacks),*];
        const __END: __mm::u32 = #end;
        const __SCAN: __mm::Scan<__Doomed> = __scan;

        #[inline]
        fn __table() -> &'static __mm::Table {
            __table()
        }

        #for_tokens
    }
}
