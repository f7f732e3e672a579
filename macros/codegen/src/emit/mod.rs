//! Writes the code. Generated names start with `__`, and the runtime's hidden module is `__mm`.

mod actions;
mod callbacks;
mod closers;
mod context;
mod diagnosis;
mod display;
mod fields;
mod grammar;
mod group_calls;
mod impls;
mod kind_macro;
mod kinds;
mod layout;
mod located;

use maxmunch_automata::__private::IntoVec;
use maxmunch_automata::__private::emit::data::Data;
use maxmunch_automata::__private::emit::{scanning, stand_in};
use proc_macro2::TokenStream;
use quote::quote;

use crate::actions::Actions;
use crate::context::Context;
use crate::explain::Explanation;
use crate::generics::Signature;
use crate::model::Model;
use crate::program::Program;

/// Everything that the derive adds. Without a program, the lexer is a stand-in that only checks.
pub fn items(
    model: &Model,
    signature: &Signature,
    context: &Context,
    actions: &Actions,
    program: Option<&Program>,
    explanation: &Explanation,
) -> TokenStream {
    let runtime = model.runtime();
    let mut data = Data::new(
        actions.iter().map_to_vec(|(id, _)| actions.name(id, model)),
        model.rules.iter().map_to_vec(|rule| model.name_of(rule)),
    );
    let scanning = program.map_or_else(stand_in, |it| scanning(&it.scanner, &it.groups, &mut data));
    let diagnosis = program.and_then(|it| it.diagnosis.as_ref());
    let members = impls::Members {
        grammar: grammar::description(model, signature, context, actions, program, &mut data),
        optional: vec![
            Some(grammar::capabilities(model, signature, actions)),
            Some(context::members(model, signature, context, actions, &mut data)),
            context::broken(model, context, actions, &mut data),
            closers::members(model, signature, actions, program, &mut data),
            diagnosis.and_then(|it| diagnosis::open_note(it, actions, &mut data)),
            layout::members(model, actions, program),
        ],
        act: actions::act(model, signature, actions, program, &mut data),
        inlines_act: !actions::inline_actions(model, actions, program).is_empty(),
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
            use __mm::cannot::*;
            #data
            #scanning
            #impls
            #display
            #kind_impls
        };
    }
}
