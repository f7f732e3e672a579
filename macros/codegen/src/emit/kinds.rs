//! `#[lexer(kinds)]`: the enum of kinds, their set, and the impls for both.

use maxmunch_automata::__private::emit::data::{Data, number, option, runtime_struct};
use maxmunch_automata::__private::{Case, IntoVec};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::{impls, kind_macro};
use crate::catalog::{Catalog, Description};
use crate::model::{KindNames, Model, Set};
use crate::names::is_constant_taken;

/// The items that users name, and the impls, which go where the runtime is `__mm`.
pub fn items(
    model: &Model,
    names: &KindNames,
    runtime: &TokenStream,
    data: &mut Data,
) -> [TokenStream; 2] {
    let (token, generics) = (&model.input.ident, &model.input.generics);
    let variants: Vec<&Ident> = model.variants.iter().map_to_vec(|variant| variant.ident);
    let is_own_kind =
        generics.params.is_empty() && model.variants.iter().all(|it| it.fields.is_empty());
    let kind_name = names.kind.clone().unwrap_or(model.name_with("Kind"));
    let kind = if is_own_kind { token } else { &kind_name }.to_token_stream();
    let set = names.set.clone().unwrap_or(model.name_with("Set"));
    let (catalog, visibility) = (Catalog::new(model), impls::visibility(model));

    let about = format!("The kinds of `{token}`, which are its variants without their fields.");
    let kind_item = match (is_own_kind, &names.kind) {
        (true, Some(alias)) if alias != token => {
            quote!(#[doc = #about] #[allow(dead_code)] #visibility type #alias = #token;)
        }
        (true, _) => quote!(),
        (false, _) => kind_enum(model, &kind_name, &about),
    };
    let hidden = quote!(#runtime::__private);
    let macro_items = names
        .macro_name
        .as_ref()
        .map(|name| kind_macro::items(model, name, &kind, &catalog, &hidden));
    let (about, words) =
        (format!("A set of the kinds of `{token}`."), variants.len().div_ceil(64).max(1));
    let named = quote! {
        #kind_item
        #macro_items
        #[doc = #about]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
        )]
        #visibility struct #set([::core::primitive::u64; #words]);
    };

    let (parameters, arguments, bounds) = generics.split_for_impl();
    let (indices, catalog) =
        ((0..variants.len()).map(number), catalog_value(model, &catalog, data));
    let display = (!is_own_kind)
        .then(|| formatting(quote!(Display), &kind, quote!(__formatter.pad(__mm::shown(*self)))));
    let set_impls = set_impls(&set, &kind, words, &visibility);
    // A name that is taken has been reported, and rustc need not report it again.
    let sets = model.options.sets.iter().enumerate().filter(|it| !is_constant_taken(model, it.0));
    let constants = sets.map_to_vec(|(_, Set { name, constant, members, .. })| {
        let members = members.iter().filter(|member| !member.1).map(|it| variants[it.0]);
        let about = format!("The kinds of the set `{name}`.");
        quote!(#[doc = #about] #visibility const #constant: #set = #set::of(&[#(#kind::#members {}),*]);)
    });
    let constants =
        (!constants.is_empty()).then(|| quote!(#[allow(dead_code)] impl #kind { #(#constants)* }));
    let impls = quote! {
        #constants

        #[inline(always)]
        const fn __index(__kind: #kind) -> __mm::usize {
            match __kind { #(#kind::#variants {} => #indices,)* }
        }

        static __CATALOG: __mm::Catalog = #catalog;

        #[automatically_derived]
        impl __mm::Kind for #kind {
            type Set = #set;
            const ALL: &'static [Self] = &[#(#kind::#variants {}),*];
            const __CATALOG: &'static __mm::Catalog = &__CATALOG;

            #[inline(always)]
            fn index(self) -> __mm::usize {
                __index(self)
            }
        }

        #[automatically_derived]
        impl #parameters __mm::HasKind for #token #arguments #bounds {
            type Kind = #kind;

            #[inline]
            fn kind(&self) -> #kind {
                match *self { #(#token::#variants { .. } => #kind::#variants {},)* }
            }
        }

        #display
        #set_impls
    };
    [named, impls]
}

fn kind_enum(model: &Model, name: &Ident, about: &str) -> TokenStream {
    let (token, visibility) = (&model.input.ident, impls::visibility(model));
    let variants = model.variants.iter().map(|variant| {
        let (name, about) = (variant.ident, format!("The kind of `{token}::{}`.", variant.ident));
        quote!(#[doc = #about] #name)
    });
    let openness = model.input.attrs.iter().filter(|it| it.path().is_ident("non_exhaustive"));
    quote! {
        #[doc = #about]
        #(#openness)*
        #[allow(non_camel_case_types, clippy::enum_variant_names, clippy::upper_case_acronyms)]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq,
            ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord, ::core::hash::Hash,
        )]
        #visibility enum #name { #(#variants,)* }
    }
}

/// A value of the runtime's `Catalog`.
fn catalog_value(model: &Model, catalog: &Catalog, data: &mut Data) -> TokenStream {
    let descriptions = catalog.descriptions.iter().map(
        |Description { variant, shown, text, case, is_keyword, is_trivia }| {
            let case = match case {
                Case::Matters => quote!(__mm::Case::Matters),
                Case::IgnoredInAscii => quote!(__mm::Case::IgnoredInAscii),
                Case::Ignored => quote!(__mm::Case::Ignored),
            };
            let text = option(text.as_ref());
            runtime_struct!(Description: variant, shown, text, case, is_keyword, is_trivia)
        },
    );
    let (others, usual) = (catalog.folds.keys(), catalog.folds.values());
    let (descriptions, folds) = (quote!(&[#(#descriptions),*]), quote!(&[#((#others, #usual)),*]));
    let (slots, end) = (data.column(&catalog.slots), option(model.end()));
    let has_trivia = model.has_trivia();
    let texts = catalog.texts.iter().map(|(variant, texts)| quote!((#variant, &[#(#texts),*])));
    let pairs = catalog.pairs.iter().map(|(opener, closer)| quote!((#opener, #closer)));
    let sets = catalog.named_sets.iter().map(|(words, members)| quote!((#words, &[#(#members),*])));
    let (texts, pairs, named_sets) =
        (quote!(&[#(#texts),*]), quote!(&[#(#pairs),*]), quote!(&[#(#sets),*]));
    runtime_struct!(Catalog: descriptions, slots, folds, texts, pairs, named_sets, end, has_trivia)
}

fn formatting(name: TokenStream, ty: &impl ToTokens, body: TokenStream) -> TokenStream {
    quote! {
        #[automatically_derived]
        impl __mm::fmt::#name for #ty {
            fn fmt(&self, __formatter: &mut __mm::fmt::Formatter<'_>) -> __mm::fmt::Result {
                #body
            }
        }
    }
}

/// The methods are inherent, because those of a trait cannot be `const`.
fn set_impls(
    set: &Ident,
    kind: &TokenStream,
    words: usize,
    visibility: &TokenStream,
) -> TokenStream {
    let display = formatting(
        quote!(Display),
        set,
        quote!(__mm::write_choices(*self, __mm::None, __formatter)),
    );
    let debug = formatting(quote!(Debug), set, quote!(__mm::write_names(*self, __formatter)));
    let places = (0..words).map_to_vec(number);
    quote! {
        #[allow(dead_code)]
        impl #set {
            /// The set without members.
            #visibility const EMPTY: Self = Self([0; #words]);

            /// The set of these kinds.
            #[inline]
            #visibility const fn of(mut __kinds: &[#kind]) -> Self {
                let mut __set = Self::EMPTY;
                while let [__first, __rest @ ..] = __kinds {
                    __set.0[__index(*__first) / 64] |= 1 << (__index(*__first) % 64);
                    __kinds = __rest;
                }
                __set
            }

            /// The set of the kinds that are in either.
            #[inline]
            #[must_use]
            #visibility const fn union(self, __other: Self) -> Self {
                Self([#(self.0[#places] | __other.0[#places]),*])
            }

            /// Whether this kind is a member.
            #[inline]
            #visibility const fn contains(&self, __kind: #kind) -> __mm::bool {
                self.0[__index(__kind) / 64] >> (__index(__kind) % 64) & 1 == 1
            }

            /// The members, in the order of declaration.
            #[inline]
            #visibility fn iter(&self) -> __mm::KindSetIter<Self> {
                __mm::members(*self)
            }
        }

        #[automatically_derived]
        impl __mm::KindSet for #set {
            type Kind = #kind;

            #[inline(always)]
            fn __words(&self) -> &[__mm::u64] {
                &self.0
            }

            #[inline(always)]
            fn __words_mut(&mut self) -> &mut [__mm::u64] {
                &mut self.0
            }
        }

        #[automatically_derived]
        impl __mm::KindOrSet<#kind> for #set {
            #[inline(always)]
            fn __has(self, __kind: #kind) -> __mm::bool {
                self.contains(__kind)
            }

            #[inline(always)]
            fn __add_to(self, __set: &mut Self) {
                *__set = __set.union(self);
            }
        }

        #[automatically_derived]
        impl __mm::Default for #set {
            #[inline]
            fn default() -> Self {
                Self::EMPTY
            }
        }

        #[automatically_derived]
        impl ::core::iter::IntoIterator for #set {
            type Item = #kind;
            type IntoIter = __mm::KindSetIter<Self>;

            fn into_iter(self) -> Self::IntoIter {
                self.iter()
            }
        }

        #[automatically_derived]
        impl ::core::iter::FromIterator<#kind> for #set {
            fn from_iter<__I: ::core::iter::IntoIterator<Item = #kind>>(__kinds: __I) -> Self {
                let mut __set = Self::EMPTY;
                for __kind in __kinds {
                    __mm::KindOrSet::<#kind>::__add_to(__kind, &mut __set);
                }
                __set
            }
        }

        #display
        #debug
    }
}
