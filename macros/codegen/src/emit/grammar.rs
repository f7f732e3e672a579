//! The constants that describe a grammar and its types to the runtime.

use maxmunch_automata::__private::ActionId;
use maxmunch_automata::__private::emit::data::{Data, number, option, runtime_struct};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::actions::mode_change;
use super::context::class_of;
use crate::actions::{Action, Actions};
use crate::context::Context;
use crate::generics::Signature;
use crate::model::{Dialect, Mark, Model};
use crate::program::Program;

/// A value of the runtime's `Grammar`, which documents each field.
pub fn description(
    model: &Model,
    signature: &Signature,
    context: &Context,
    actions: &Actions,
    program: Option<&Program>,
    data: &mut Data,
) -> TokenStream {
    let [skip, last_slice, last_mode_change, last_action] =
        [actions.ids.skip.0, actions.last_slice.0, actions.last_change.0, actions.ids.count - 1]
            .map(number);
    let action = |id: Option<ActionId>| {
        id.map_or(quote!(__mm::NO_ACTION), |id| number(id.0).into_token_stream())
    };
    let end = action(model.end().and_then(|end| actions.find(Action::Unit(end))));
    let fallbacks =
        actions.ids.fallbacks.iter().filter(|_| model.has_fallbacks()).map(|&id| action(id));
    let classes = actions.iter().filter(|_| !context.classes.is_empty()).map(|(_, it)| match it {
        Action::Unit(variant) | Action::Slice(variant) | Action::Parse(variant) => {
            class_of(context, variant)
        }
        _ => quote!(0),
    });
    let changing = actions
        .iter()
        .filter_map(|it| if let Action::Change(rule) = it.1 { Some(rule) } else { None });
    let changes = changing.zip(&actions.unchanged).map(|(rule, &ActionId(plain))| {
        let change = mode_change(model, model.rule(rule));
        quote!((#change, #plain))
    });
    let changes = quote!(&[#(#changes),*]);
    let (has_trivia, has_skips) = (model.has_trivia(), actions.has_skips());
    let has_insertions = !model.inserts.is_empty();
    let has_diagnostics = model.has_diagnostics();
    let has_error_callback = model.options.error_callback.is_some()
        || (has_diagnostics && model.options.error.is_some());
    let lends_lexer =
        model.options.error_callback.is_some() || model.all_rules().any(|it| it.callback.is_some());
    let has_closers = model.rules.iter().any(|rule| rule.closer.is_some());
    let diagnosis = program.and_then(|it| it.diagnosis.as_ref());
    let diagnosis = option(diagnosis.map(|it| super::diagnosis::reference(it, data)));
    let skips_bom = program.is_some_and(|it| it.skips_bom);
    let shows_source = model.dialect == Dialect::Logos;
    let borrows_nothing = signature.borrows_nothing;
    let (fallbacks, previous_classes) = (quote!(&[#(#fallbacks),*]), quote!(&[#(#classes),*]));
    runtime_struct!(Grammar: skip, last_slice, changes, last_mode_change, last_action, end, fallbacks,
        previous_classes, diagnosis, has_diagnostics, has_closers, lends_lexer, has_trivia, has_skips, has_insertions, has_error_callback, skips_bom,
        shows_source, borrows_nothing)
}

/// What the types can do, for `Tokens` and parsers. These members are a constant and an inline function,
/// so a program that does not use them gets no code for them.
pub fn capabilities(model: &Model, signature: &Signature, actions: &Actions) -> TokenStream {
    // Only a callback, a change of mode, the layout or the end makes a token whose action is not at hand.
    let is_needed = actions.ids.count - 1 > actions.last_slice.0
        || model.end().is_some()
        || model.marked(Mark::Newline).is_some();
    let unit_action = is_needed.then(|| {
        let units = model.variants.iter().filter(|variant| variant.fields.is_empty());
        let (names, ids) =
            (units.map(|variant| variant.ident), (0..actions.ids.skip.0).map(number));
        quote! {
            #[inline]
            fn __unit_action(&self) -> __mm::u32 {
                match *self { #(Self::#names {} => #ids,)* _ => __mm::NO_ACTION }
            }
        }
    });
    let source = &signature.source;
    let [extras, error] = [quote!(__Extras), quote!(__Error)]
        .map(|name| quote!(<Self as __mm::Parts<#source>>::#name));
    let move_error = match model.options.error_callback {
        Some(_) => quote!(__mm::None),
        None => quote!(__mm::Can::<#error>::MOVE),
    };
    quote! {
        const __CAPABILITIES: __mm::Capabilities<Self, #extras, #error> = __mm::Capabilities {
            clone_extras: __mm::Can::<#extras>::CLONE,
            extras_are_copy: __mm::Can::<#extras>::IS_COPY,
            extras_share_cells: __mm::Can::<#extras>::SHARES_CELLS,
            extras_compare: __mm::Can::<#extras>::COMPARE.is_some(),
            compare_tokens: __mm::Can::<Self>::COMPARE,
            compare_errors: __mm::Can::<#error>::COMPARE,
            show_error: __mm::Can::<#error>::SHOW,
            move_error: #move_error,
        };
        #unit_action
    }
}
