//! The members for the previous token, for guards, and for the rules that insert a token.

use maxmunch_automata::__private::RuleId;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::data::number;
use super::located::{ends, located};
use crate::actions::{Action, Actions};
use crate::context::Context;
use crate::generics::Signature;
use crate::model::{Callback, Model, Rule, RuleKind};

/// None of them, for a grammar without such rules.
pub fn members(
    model: &Model,
    signature: &Signature,
    context: &Context,
    actions: &Actions,
) -> TokenStream {
    let source = &signature.source;
    let extras = quote!(<Self as __mm::Parts<#source>>::__Extras);
    let mut members = TokenStream::new();
    if !context.classes.is_empty() {
        members.extend(classes(model, context, actions));
    }
    if context.count() > 1 {
        let guards = context.guards.iter().map(|guard| call(guard));
        let (count, bits) = (context.guards.len(), 0..context.guards.len());
        members.extend(quote! {
            #[inline(always)]
            fn __context(__previous: __mm::u16, __extras: &#extras) -> __mm::usize {
                (__previous as __mm::usize) << #count #(| (#guards as __mm::usize) << #bits)*
            }
        });
    }
    if !model.inserts.is_empty() {
        let tests = |kind| {
            let rules =
                (model.rules.len()..).zip(&model.inserts).filter(move |it| it.1.kind == kind);
            rules.map(|(index, _)| test(model, context, actions, index))
        };
        let (anywhere, at_end) = (tests(RuleKind::Insert), tests(RuleKind::End));
        members.extend(quote! {
            const __INSERTS: __mm::bool = true;

            #[inline(always)]
            fn __insertion(
                __mode: __mm::usize,
                __previous: __mm::u16,
                __spent: __mm::u64,
                __extras: &#extras,
                __is_end: __mm::bool,
            ) -> __mm::Option<__mm::u32> {
                #(#anywhere)*
                if __is_end { #(#at_end)* }
                __mm::None
            }
        });
    }
    members
}

fn classes(model: &Model, context: &Context, actions: &Actions) -> TokenStream {
    let class = |variant: usize| {
        context.classes[variant]
            .map_or(quote!(__mm::TRIVIA), |class| number(class).into_token_stream())
    };
    let by_action = actions.iter().map(|(_, action)| match action {
        Action::Unit(variant) | Action::Slice(variant) | Action::Parse(variant) => class(variant),
        _ => quote!(0),
    });
    let names = model.variants.iter().map(|variant| &variant.ident);
    let (by_variant, has_trivia) = ((0..model.variants.len()).map(class), !model.trivia.is_empty());
    quote! {
        const __PREVIOUS: &'static [__mm::u16] = &[#(#by_action),*];
        const __HAS_TRIVIA: __mm::bool = #has_trivia;

        #[inline]
        fn __class(&self) -> __mm::u16 {
            match *self { #(Self::#names { .. } => #by_variant,)* }
        }
    }
}

/// The bit of the rule with this index, if it inserts its token only once at a place.
pub fn spent_bit(model: &Model, index: usize) -> Option<u64> {
    let is_single = |rule: &&Rule| rule.when.is_none();
    let place =
        index.checked_sub(model.rules.len()).filter(|&place| is_single(&&model.inserts[place]))?;
    Some(1 << (model.inserts[..place].iter().filter(is_single).count() % 64))
}

/// Returns the action of the rule with this index, if its conditions hold.
fn test(model: &Model, context: &Context, actions: &Actions, index: usize) -> TokenStream {
    let rule = model.rule(index);
    let among = |value: TokenStream, members: Vec<usize>| {
        let members = members.into_iter().map(number);
        quote!(match #value { #(#members => true,)* _ => false })
    };
    let may_follow = context.may_follow(rule);
    let classes = (0..may_follow.len()).filter(|&class| may_follow[class]).collect();
    let conditions = [
        Some(among(quote!(__mode), model.active(&rule.modes))),
        rule.asks_previous().then(|| among(quote!(__previous), classes)),
        spent_bit(model, index).map(|bit| quote!(__spent & #bit == 0)),
        rule.when.as_ref().map(call),
    ];
    let (conditions, action) =
        (conditions.into_iter().flatten(), number(actions.of(RuleId::new(index)).0));
    quote!(if #((#conditions))&&* { return __mm::Some(#action); })
}

/// Whether the guard holds.
fn call(guard: &Callback) -> TokenStream {
    let tokens = &guard.tokens;
    let argument = located(quote!((__extras)), ends(tokens).1);
    match guard.is_closure {
        true => quote!(__mm::guard(__extras, #tokens)),
        false => quote!(__mm::guard(__extras, |__extras| #tokens #argument)),
    }
}
