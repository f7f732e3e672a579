//! The members for `newline`, `indent`, `dedent` and `brackets`.

use maxmunch_automata::__private::emit::data::number;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::located::ends;
use crate::actions::{Action, Actions};
use crate::layout::Role;
use crate::model::{Callback, Mark, Model, Warning};

fn path(role: Role) -> TokenStream {
    let name = format_ident!("{role:?}");
    quote!(__mm::Role::#name)
}

pub fn members(model: &Model, actions: &Actions) -> Option<TokenStream> {
    let newline = model.marked(Mark::Newline);
    if newline.is_none() && model.options.brackets.is_empty() {
        return None;
    }
    let roles = model.roles();
    let rules = newline.map(|_| {
        let by_action = actions.iter().map(|(_, action)| path(model.role_of_action(action, &roles)));
        let variants = [newline, model.otherwise(), model.marked(Mark::Indent), model.marked(Mark::Dedent)];
        let ids = variants.map(|variant| match variant.and_then(|it| actions.find(Action::Unit(it))) {
            Some(id) => number(id.0).into_token_stream(),
            None => quote!(__mm::NO_ACTION),
        });
        let tab = number(model.options.tab.unwrap_or(0));
        quote! {
            const __LAYOUT: &'static __mm::LayoutRules = &__mm::LayoutRules::new(&[#(#by_action),*], [#(#ids),*], #tab);
        }
    });
    let arms = model.variants.iter().zip(&roles).filter(|it| *it.1 != Role::Plain).map(
        |(variant, &role)| {
            let (name, role) = (&variant.ident, path(role));
            quote!(Self::#name { .. } => #role,)
        },
    );
    Some(quote! {
        #rules

        #[inline]
        fn __role(&self) -> __mm::Role {
            match *self { #(#arms)* _ => __mm::Role::Plain }
        }
    })
}

/// Makes the compiler warn if the callback of `variant` can skip its match, after that has been taken
/// for a line's first token. `read` is the code that reads the callback's result, `__value.0`.
pub fn warn_of_skips(
    model: &Model,
    variant: usize,
    callback: &Callback,
    read: TokenStream,
) -> TokenStream {
    let matters = model.marked(Mark::Indent).is_some()
        && !matches!(model.roles()[variant], Role::Trivia | Role::Newline)
        && !model.allows(Warning::MaybeTrivia, Some(variant));
    if !matters {
        return read;
    }
    // The compiler gives no warning at a place that it takes for the derive's own.
    let probe = quote_spanned!(ends(&callback.tokens).0=> maybe_trivia());
    // The question comes last, since only the reading may tell the type.
    quote!({
        use __mm::NeverSkips as _;
        let __type = __mm::ResultType::of(&__value.0);
        let __read = #read;
        #[warn(warnings, deprecated)]
        let () = __type.#probe;
        __read
    })
}
