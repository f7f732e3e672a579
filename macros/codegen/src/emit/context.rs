//! The members for the previous token, for guards, and for the rules that insert a token.

use maxmunch_automata::__private::emit::data::{Data, number};
use maxmunch_automata::__private::{IntoVec, RuleId};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::located::{ends, located};
use crate::actions::{Action, Actions};
use crate::context::Context;
use crate::generics::Signature;
use crate::model::{Callback, Model, Rule, RuleKind};

/// The members of `Generated` that differ from their defaults, which suit a grammar without such rules.
pub fn members(
    model: &Model,
    signature: &Signature,
    context: &Context,
    actions: &Actions,
    data: &mut Data,
) -> TokenStream {
    let source = &signature.source;
    let extras = quote!(<Self as __mm::Parts<#source>>::__Extras);
    let mut members = TokenStream::new();
    if !context.classes.is_empty() {
        let names = model.variants.iter().map(|variant| variant.ident);
        let classes = (0..model.variants.len()).map(|variant| class_of(context, variant));
        members.extend(quote! {
            #[inline]
            fn __class(&self) -> __mm::u16 {
                match *self { #(Self::#names { .. } => #classes,)* }
            }
        });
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
        let [anywhere, at_end] = [RuleKind::Insert, RuleKind::End].map(|kind| {
            let rules = (model.rules.len()..).zip(&model.inserts).filter(|it| it.1.kind == kind);
            let statement = |(index, _)| {
                let test = test(model, context, index);
                let action = data.action(actions.ids.of(RuleId::new(index)));
                quote!(if #test { return __mm::Some(#action); })
            };
            rules.map_to_vec(statement)
        });
        members.extend(quote! {

            #[inline(always)]
            fn __insertion(
                __mode: __mm::usize,
                __previous: __mm::u16,
                __barred: [__mm::u64; 2],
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

/// The member `__broken`, if a rule or a parser can ask for broken tokens.
pub fn broken(
    model: &Model,
    context: &Context,
    actions: &Actions,
    data: &mut Data,
) -> Option<TokenStream> {
    let is_asked =
        model.options.kinds.is_some() || context.broken_classes.iter().any(|&class| class > 0);
    let arms = actions.iter().filter(|it| is_asked && it.0 > actions.last_change).filter_map(
        |(id, action)| {
            let is_inserted = matches!(action, Action::Custom(rule) if rule >= model.rules.len());
            let variant = actions.variant(id, model).filter(|_| !is_inserted)?;
            let class = number(context.broken_classes.get(variant).copied().unwrap_or(0));
            let (id, variant) = (data.action(id), number(variant));
            Some(quote!(#id => __mm::Some((#variant, #class)),))
        },
    );
    let arms = arms.into_vec();
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline]
            fn __broken(__action: __mm::u32) -> __mm::Option<(__mm::usize, __mm::u16)> {
                match __action { #(#arms)* _ => __mm::None }
            }
        }
    })
}

/// The class that a variant has as the previous token.
pub fn class_of(context: &Context, variant: usize) -> TokenStream {
    context.classes[variant].map_or(quote!(__mm::TRIVIA), |it| number(it).into_token_stream())
}

/// The bit that the inserting rule with this index has in the runtime's `Inserted`. Rules with a guard
/// are numbered apart from those without.
pub fn insertion_bit(model: &Model, index: usize) -> u64 {
    let is_alike = |other: &&Rule| other.when.is_some() == model.rule(index).when.is_some();
    1 << (model.inserts[..index - model.rules.len()].iter().filter(is_alike).count() % 64)
}

/// Tests whether the rule with this index is to insert its token.
fn test(model: &Model, context: &Context, index: usize) -> TokenStream {
    let rule = model.rule(index);
    let (word, bit) = (number(u8::from(rule.when.is_some())), insertion_bit(model, index));
    let among = |value: TokenStream, members: Vec<usize>| {
        let members = members.into_iter().map(number);
        quote!(match #value { #(#members => true,)* _ => false })
    };
    let may_follow = context.may_follow(rule);
    let classes = (0..may_follow.len()).filter(|&class| may_follow[class]).into_vec();
    let conditions = [
        Some(among(quote!(__mode), model.active(&rule.modes))),
        rule.asks_previous().then(|| among(quote!(__previous), classes)),
        rule.when.as_ref().map(call),
        Some(quote!(__barred[#word] & #bit == 0)),
    ];
    let conditions = conditions.into_iter().flatten();
    quote!(#((#conditions))&&*)
}

/// Calls a guard on `__extras`.
fn call(guard: &Callback) -> TokenStream {
    let tokens = &guard.tokens;
    let argument = located(quote!((__extras)), ends(tokens).1);
    match guard.is_closure {
        true => quote!(__mm::guard(__extras, #tokens)),
        false => quote!(__mm::guard(__extras, |__extras| #tokens #argument)),
    }
}
