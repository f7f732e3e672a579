//! Extends an opener to its closer.

use maxmunch_automata::__private::emit::data::Data;
use maxmunch_automata::__private::{CloserPart, IntoVec};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::group_calls;
use crate::actions::{Action, Actions};
use crate::generics::Signature;
use crate::model::{Closer, Model, Rule};
use crate::program::Program;

/// A value of the runtime's `Closer`, if the rule has one. It reads the groups from `__tags`.
fn closer(model: &Model, rule: &Rule) -> Option<TokenStream> {
    let names = model.searched_groups(rule);
    let parts = model.closer(rule)?.into_iter().map(|part| match part {
        CloserPart::Text(bytes) => {
            let bytes = Literal::byte_string(&bytes);
            quote!(#bytes)
        }
        CloserPart::Group(name) => {
            let offsets = group_calls::offsets(&names, &name);
            quote!(__mm::closer_part(__lexer, #offsets))
        }
    });
    let kind = match rule.closer.as_ref()? {
        Closer::Text { is_nested, .. } => quote!(Text { is_nested: #is_nested }),
        Closer::Line { is_indented, .. } => quote!(Line { is_indented: #is_indented }),
    };
    Some(quote!(__mm::Closer { parts: &[#(#parts),*], kind: __mm::CloserKind::#kind }))
}

/// Statements that extend the match, and put the offsets of the text between into `__content`.
pub fn close(model: &Model, rule: &Rule) -> Option<TokenStream> {
    let closer = closer(model, rule)?;
    Some(quote! {
        let __closer = #closer;
        let __content = match __mm::close(__lexer, __action, __closer) {
            __mm::Continue(__content) => __content,
            __mm::Break(__item) => return __mm::Some(__item),
        };
    })
}

/// The member `__closer`, by which a stream learns what to wait for.
pub fn members(
    model: &Model,
    signature: &Signature,
    actions: &Actions,
    program: Option<&Program>,
    data: &mut Data,
) -> Option<TokenStream> {
    let arms = actions.iter().filter_map(|(id, action)| {
        let Action::Custom(index) = action else { return None };
        let (closer, id) = (closer(model, model.rule(index))?, data.action(id));
        let tags = group_calls::tags(model, index, program, &quote!(return));
        Some(quote!(#id => { #tags __keep(#closer) }))
    });
    let (arms, source): (Vec<_>, _) = (arms.into_vec(), &signature.source);
    (!arms.is_empty()).then(|| {
        quote! {
            #[inline]
            fn __closer(
                __lexer: &mut __mm::Lexer<#source, Self>,
                __action: __mm::u32,
                __keep: &mut dyn __mm::FnMut(__mm::Closer<'_>),
            ) {
                match __action { #(#arms)* _ => {} }
            }
        }
    })
}
