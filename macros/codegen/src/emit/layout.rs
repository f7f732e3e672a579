//! The members for `newline`, `indent`, `dedent` and `brackets`.

use maxmunch_automata::__private::emit::data::{number, runtime_struct};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};

use super::located::ends;
use crate::actions::{Action, Actions};
use crate::layout::Role;
use crate::mistakes::{expectation, warning_level};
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
        let by_action =
            actions.iter().map(|(_, action)| path(model.role_of_action(action, &roles)));
        let variants =
            [newline, model.otherwise(), model.marked(Mark::Indent), model.marked(Mark::Dedent)];
        let [newline, otherwise, indent, dedent] =
            variants.map(|variant| match variant.and_then(|it| actions.find(Action::Unit(it))) {
                Some(id) => number(id.0).into_token_stream(),
                None => quote!(__mm::NO_ACTION),
            });
        let (roles, tab) = (quote!(&[#(#by_action),*]), model.tab());
        let rules = runtime_struct!(LayoutRules: roles, newline, otherwise, indent, dedent, tab);
        quote!(const __LAYOUT: &'static __mm::LayoutRules = &#rules;)
    });
    let arms = model.variants.iter().zip(&roles).filter(|it| *it.1 != Role::Plain).map(
        |(variant, &role)| {
            let (name, role) = (variant.ident, path(role));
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
    let message = "this callback may skip its match, but by then the match has opened or closed blocks as \
                   the first token of its line\nhelp: mark the variant `#[lexer(trivia)]`, or make this a \
                   `skip` rule; if it is meant, write `#[lexer(allow(maybe_trivia))]`";
    let place = ends(&callback.tokens).0;
    let (level, expectation) = (warning_level(), expectation(place, message));
    let name = quote!(__type);
    let answer = quote_spanned!(place=> ::core::mem::drop(#name.skips()));
    // The question comes last, since only the reading may tell the type.
    quote!({
        let #name = __mm::Can::<(_, __mm::Skip)>::of(&__value.0);
        let __read = #read;
        #level
        let () = { #expectation let () = #answer; };
        __read
    })
}
