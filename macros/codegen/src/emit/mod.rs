//! Writes the code. Generated names start with `__`, and the runtime's hidden module is `__mm`.

mod actions;
mod bytes;
mod closers;
mod context;
mod data;
mod diagnosis;
mod display;
mod fields;
mod grammar;
mod groups;
mod impls;
mod kind_macro;
mod kinds;
mod located;
mod prologue;
mod states;
mod table_scan;

use maxmunch_automata::__private::BackEnd;
use proc_macro2::TokenStream;
use quote::quote;

use crate::actions::Actions;
use crate::context::Context;
use crate::explain::Explanation;
use crate::generics::Signature;
use crate::model::Model;
use crate::program::Program;
use data::Data;
use impls::inlining;

/// A graph of so few nodes does less than a call costs, so each caller of `next` gets a copy.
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
    let mut data = Data::new(model, actions);
    let scanning = program.map_or_else(stand_in, |program| scanning(program, &mut data));
    let members = impls::Members {
        grammar: grammar::description(model, signature, context, actions, program, &mut data),
        for_closers: closers::member(model, signature, actions, program, &mut data),
        for_tokens: grammar::for_tokens(model, signature, actions),
        for_context: context::members(model, signature, context, actions, &mut data),
        act: actions::act(model, signature, actions, program, &mut data),
    };
    let display = model.options.display.then(|| display::implementation(model));
    let mode_enum = impls::mode_enum(model);
    let impls = impls::all(model, signature, actions, explanation, &members);
    let kinds =
        model.options.kinds.as_ref().map(|names| kinds::items(model, names, &runtime, &mut data));
    let [kind_items, kind_impls] = kinds.unwrap_or_default();
    let data = data.into_items();
    quote! {
        #mode_enum
        #kind_items
        const _: () = {
            use #runtime::__private as __mm;
            #data
            #scanning
            #impls
            #display
            #kind_impls
        };
    }
}

fn stand_in() -> TokenStream {
    let scan = scan_function(0, &inlining(false), &quote!(__mm::unreachable()));
    quote!(#scan fn __table() -> &'static __mm::Table { __mm::unreachable() })
}

/// The functions `__scan` and `__table`, which are not generic even if the enum is.
///
/// Each caller gets a copy of the prologue, so a token of one byte costs no call and saves no register.
fn scanning(program: &Program, data: &mut Data) -> TokenStream {
    let prologue = prologue::body(&program.scanner.prologues, data);
    let at_end = prologue::at_end(&program.scanner.prologues, data);
    let rest = match &program.scanner.back_end {
        BackEnd::Direct(direct) => states::scan(direct, &program.scanner.table, data),
        BackEnd::Table(runs) => table_scan::scan(runs, &program.scanner.table, data),
    };
    let doomable_count = program.scanner.table.doomable_count;
    let walk = states::leave_to_walk();
    // While states are doomed, only the table walk can step them along with a scan.
    let check_doomed = (doomable_count > 0)
        .then(|| quote!(if __mm::DoomedSet::any(__doomed) { __place.begin(__from); #walk }));
    let is_tiny = matches!(&program.scanner.back_end, BackEnd::Direct(direct) if direct.graph.nodes.len() <= MOST_INLINE_NODES);
    // Where modes differ much, one choice of the mode for both parts gains more than a saved call.
    let is_split = program
        .scanner
        .prologues
        .iter()
        .all(|prologue| prologue.blanks == program.scanner.prologues[0].blanks);
    let (outer, inline) = (inlining(is_tiny || is_split), inlining(is_tiny || !is_split));
    let body = quote! {
        let (__bytes, __length, __from) = (__mm::metered(__bytes), __bytes.len(), __place.resume());
        let mut __pos = __from;
        #check_doomed
        #prologue
        #inline
        fn __states(
            __bytes: &[__mm::u8],
            __place: &mut __mm::Place<'_>,
            __doomed: &mut __Doomed,
            __condition: __mm::StartCondition,
            __start: __mm::usize,
        ) -> __mm::u32 {
            let (__bytes, __length, mut __pos) = (__mm::metered(__bytes), __bytes.len(), __start);
            __place.begin(__start);
            #at_end
            #rest
        }
        __states(&__bytes, __place, __doomed, __condition, __pos)
    };
    let scan = scan_function(doomable_count, &outer, &body);
    let searches = (program.groups.iter().zip(0..))
        .filter_map(|(search, rule)| Some(groups::item(rule, search.as_ref()?, data)));
    let searches: TokenStream = searches.collect();
    let table = data.table(&program.scanner.table);
    quote! {
        const __TABLE: &__mm::Table = &#table;
        #scan
        #searches

        #[inline]
        fn __table() -> &'static __mm::Table {
            __TABLE
        }
    }
}

fn scan_function(doomable_count: usize, inline: &TokenStream, body: &TokenStream) -> TokenStream {
    let doomed_words = if doomable_count == 0 { 0 } else { 1 + (doomable_count + 1).div_ceil(64) };
    quote! {
        type __Doomed = [__mm::u64; #doomed_words];

        #inline
        fn __scan(
            __bytes: &[__mm::u8],
            __place: &mut __mm::Place<'_>,
            __doomed: &mut __Doomed,
            __condition: __mm::StartCondition,
        ) -> __mm::u32 {
            #body
        }
    }
}
