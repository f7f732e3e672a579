//! The members for `newline`, `indent`, `dedent` and `brackets`.

use maxmunch_automata::__private::IntoVec;
use maxmunch_automata::__private::emit::data::{number, runtime_struct};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::diagnosis;
use crate::actions::{Action, Actions};
use crate::layout::Role;
use crate::model::{Mark, Model};
use crate::names::fixed_hash;
use crate::program::Program;

fn value(role: Role) -> TokenStream {
    if role == Role::default() {
        return quote!(__mm::Role::PLAIN);
    }
    let Role { part, pair, is_statement, opens_block, closes_block, is_called } = role;
    let part = format_ident!("{part:?}");
    let part = quote!(__mm::Part::#part);
    runtime_struct!(Role: part, pair, is_statement, opens_block, closes_block, is_called)
}

pub fn members(model: &Model, actions: &Actions, program: Option<&Program>) -> Option<TokenStream> {
    let newline = model.marked(Mark::Newline)?;
    let of_variants = model.roles();
    let roles = actions.iter().map_to_vec(|(_, action)| model.role_of_action(action, &of_variants));
    let any = Role::any_of(&roles);
    let heeds_variants = any.is_statement || any.opens_block || model.has_trivia();
    let any = value(any);
    let mut prologues = program.iter().flat_map(|it| &it.scanner.prologues);
    let has_white_blanks = prologues.all(|it| it.blanks.bytes().trim_ascii().is_empty());
    let roles = roles.into_iter().map(value);
    let variants =
        [Some(newline), model.otherwise(), model.marked(Mark::Indent), model.marked(Mark::Dedent)];
    let [newline, otherwise, indent, dedent] =
        variants.map(|variant| match variant.and_then(|it| actions.find(Action::Unit(it))) {
            Some(id) => number(id.0).into_token_stream(),
            None => quote!(__mm::NO_ACTION),
        });
    let tells_pairs_apart = model.has_diagnostics() || model.bracket_pairs().any(|pair| pair.2);
    let pairs =
        model.bracket_pairs().filter(|_| tells_pairs_apart).map(|(opener, closer, has_lines)| {
            let note = diagnosis::note(&model.note_of_pair(opener, closer));
            runtime_struct!(Pair: has_lines, note)
        });
    let (roles, pairs, tab) = (quote!(&[#(#roles),*]), quote!(&[#(#pairs),*]), model.tab());
    let names = [&model.input.ident].into_iter().chain(model.variants.iter().map(|it| it.ident));
    let id = (fixed_hash(&quote!(#(#names)*).to_string()) >> 32) as u16 & !1;
    let id = id.max(2);
    let rules = runtime_struct!(LayoutRules: roles, pairs, newline, otherwise, indent, dedent, tab, any, heeds_variants, has_white_blanks, id);
    let arms = model.variants.iter().zip(of_variants).filter(|it| it.1 != Role::default());
    let (names, roles): (Vec<_>, Vec<_>) =
        arms.map(|(variant, role)| (variant.ident, value(role))).unzip();
    Some(quote! {
        const __LAYOUT: &'static __mm::LayoutRules = &#rules;

        #[inline]
        fn __role(&self) -> __mm::Role {
            match *self { #(Self::#names { .. } => #roles,)* _ => __mm::Role::PLAIN }
        }
    })
}
