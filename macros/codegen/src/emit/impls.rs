//! The impls around the scan, and the enum of modes.
//!
//! One enum gets several traits, since each is asked for under different lifetimes:
//!
//! | trait | holds | is implemented |
//! |---|---|---|
//! | `Parts` | the types of a lexer's fields | for any lifetime, so that a future with a lexer is `Send` |
//! | `Stored` | what `Tokens` needs to make a token again | with no lifetime of the input |
//! | `Generated` | the scanner, the actions and the errors | for the input's lifetime |
//! | `Lex` | only the types that users name | the same |
//! | `Streamable` | the enum's type for a buffer's lifetime | if only tokens borrow |

use maxmunch_automata::__private::emit::inlining;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::actions::{slice_token, unit_names, unit_token};
use super::callbacks::call;
use super::located::{covering, located};
use crate::actions::Actions;
use crate::explain::Explanation;
use crate::generics::Signature;
use crate::model::{Dialect, Mark, Model};

/// A `match` on so few variants compiles to no indirect jump.
const MOST_MATCHED_UNITS: usize = 3;

pub fn mode_enum(model: &Model) -> Option<TokenStream> {
    let modes = &model.options.modes;
    let (name, visibility) = (model.mode_enum_name(), &model.input.vis);
    let about = format!("The modes of the lexer of `{}`.", model.input.ident);
    let modes_about =
        modes.iter().map(|mode| format!("Where rules with `mode({mode})` are active."));
    model.has_modes().then(|| {
        quote! {
            #[doc = #about]
            #[derive(
                ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
                ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
            )]
            #visibility enum #name {
                /// Where the lexer starts, and where rules without `mode(..)` are active.
                Initial,
                #(#[doc = #modes_about] #modes,)*
            }
        }
    })
}

/// The parts of the impls that other modules write.
pub struct Members {
    pub grammar: TokenStream,
    /// The members of `Generated` that depend on which features the grammar uses.
    pub optional: Vec<Option<TokenStream>>,
    /// The body of `__act`.
    pub act: TokenStream,
    /// Whether each caller of `next` gets a copy of that.
    pub inlines_act: bool,
}

pub fn all(
    model: &Model,
    signature: &Signature,
    actions: &Actions,
    explanation: &Explanation,
    Members { grammar, optional, act, inlines_act }: &Members,
) -> TokenStream {
    let Signature { source, parameters, predicates, self_type, extras, .. } = signature;
    let options = &model.options;
    let free_source = (!signature.borrows).then(|| quote!(#source,));
    let any_source = if signature.borrows { quote!('__any) } else { quote!(#source) };
    let source_type = if model.reads_bytes() { quote!([__mm::u8]) } else { quote!(__mm::str) };
    let (modes, mode_impl) = mode_stack(model);
    let (error, make) = errors(model, signature);
    let kept_extras = signature.kept_form(extras);
    let kept_error = signature
        .error
        .as_ref()
        .map_or(error.clone(), |ty| signature.kept_form(ty).into_token_stream());
    let (unit, slice) = (unit_token(model), slice_token(model, actions));
    let has_slices = actions.last_slice > actions.ids.skip;
    let (text, keep) = match has_slices {
        true => (quote!(&#source #source_type), quote!(__source)),
        false => (quote!(()), quote!()),
    };
    let trackers = usize::from(model.has_prefixes());

    let streamable = signature.is_streamable.then(|| {
        let buffer = Lifetime::new("'__buffer", Span::call_site());
        let borrowing = signature.self_type_for(&buffer);
        quote! {
            #[automatically_derived]
            impl<#(#parameters),*> __mm::Streamable for #self_type where #(#predicates),* {
                type Source = #source_type;
                type Extras = #extras;
                type Token<#buffer> = #borrowing;
            }
        }
    });
    let inline = inlining(*inlines_act);
    // In an enum with fields the optimizer would leave `__unit` as a call. In one without, it
    // shrinks the function to nothing before inlining it, and forcing the inlining prevents that.
    let has_fields = model.variants.iter().any(|variant| !variant.fields.is_empty());
    let unit_inline = inlining(has_fields);
    let (units, count) = (unit_names(model), unit_names(model).len());
    // Variants of an enum with fields differ in layout, so a `match` on many becomes an indirect
    // jump. Copying one from a constant table needs none.
    let (unit_table, unit) = match has_fields && count > MOST_MATCHED_UNITS {
        true => (
            quote! {
                #[automatically_derived]
                impl<#(#parameters),*> __mm::Units<#count> for #self_type where #(#predicates),* {
                    const UNITS: [Self; #count] = [#(Self::#units {}),*];
                }
            },
            quote!(match __mm::unit_from_table(__action) { __mm::Some(__token) => __token, __mm::None => #unit }),
        ),
        false => (quote!(), unit),
    };
    let visibility = visibility(model);
    let explain = options.explain.then(|| {
        let Explanation { report, dot, mermaid } = explanation;
        quote! {
            /// The automaton of this lexer, in words and as a graph.
            #visibility const EXPLAIN: __mm::Explanation = __mm::explanation(#report, #dot, #mermaid);
        }
    });
    // A plain bound `Extras: Default` would be an error for extras without a default. With
    // `for<'__lazy>` it is checked only where `lexer` is called.
    let (traits, constructors) = match model.dialect {
        Dialect::Logos => (vec![quote!(__mm::Lex), quote!(__mm::Logos)], quote!()),
        Dialect::Maxmunch => (
            vec![quote!(__mm::Lex)],
            quote! {
                /// A lexer over `source`, with default extras.
                #[inline]
                #visibility fn lexer<#free_source>(__source: &#source #source_type) -> __mm::Lexer<#source, Self>
                where
                    for<'__lazy> #extras: __mm::Default,
                {
                    __mm::Lexer::new(__source)
                }

                /// A lexer over `source`, with the given extras.
                #[inline]
                #visibility fn lexer_with_extras<#free_source>(
                    __source: &#source #source_type,
                    __extras: #extras,
                ) -> __mm::Lexer<#source, Self> {
                    __mm::Lexer::with_extras(__source, __extras)
                }
            },
        ),
    };
    let source_check =
        signature.byte_source.as_ref().map(|ty| quote!(__mm::expect_bytes::<#ty>();));
    let public_impls = traits.iter().map(|name| {
        quote! {
            #[automatically_derived]
            impl<#free_source #(#parameters),*> #name<#source> for #self_type where #(#predicates),* {
                type Source = #source_type;
                type Extras = <Self as __mm::Parts<#source>>::__Extras;
                type Error = <Self as __mm::Parts<#source>>::__Error;
            }
        }
    });
    quote! {
        #mode_impl
        #streamable
        #unit_table

        #[automatically_derived]
        impl<#any_source, #(#parameters),*> __mm::Parts<#any_source> for #self_type where #(#predicates),* {
            type __Source = #source_type;
            type __Extras = #extras;
            type __Error = #error;
            type __Modes = #modes;
            type __Doomed = __Doomed;
            type __Prefix = [__mm::PrefixTracker<#modes>; #trackers];
        }

        #[automatically_derived]
        impl<#(#parameters),*> __mm::Stored for #self_type where #(#predicates),* {
            type StoredExtras = #kept_extras;
            type StoredError = #kept_error;
            type __Text = #text;

            const __GRAMMAR: &'static __mm::Grammar = &#grammar;

            #unit_inline
            fn __unit(__action: __mm::u32) -> Self {
                #unit
            }

            #[inline]
            fn __slice(__action: __mm::u32, __slice: #text) -> Self {
                #slice
            }
        }

        #[automatically_derived]
        impl<#free_source #(#parameters),*> __mm::Generated<#source> for #self_type where #(#predicates),* {
            type __Slice = &#source #source_type;
            const __SCANS: [__mm::Scan<__Doomed>; 2] = [__scan::<false>, __scan::<true>];
            #(#optional)*

            #[inline]
            fn __table() -> &'static __mm::Table<'static> {
                __table()
            }

            #[inline(always)]
            fn __view(__slice: &#source #source_type) -> &#source #source_type {
                #source_check
                __slice
            }

            #[inline(always)]
            fn __text(__source: &#source #source_type) -> Self::__Text {
                #keep
            }

            #inline
            fn __act(
                __lexer: &mut __mm::Lexer<#source, Self>,
                __action: __mm::u32,
            ) -> __mm::Option<__mm::Item<#source, Self>> {
                #act
            }

            #[inline]
            fn __make_error(__lexer: &mut __mm::Lexer<#source, Self>, __error: __mm::Error, __finding: __mm::Finding) -> #error {
                #make
            }
        }

        #(#public_impls)*

        impl<#(#parameters),*> #self_type where #(#predicates),* {
            #explain

            #constructors
        }
    }
}

/// The enum's visibility as the macro's own tokens, so that no lint takes the items for the user's.
pub fn visibility(model: &Model) -> TokenStream {
    located(model.input.vis.to_token_stream(), Span::call_site())
}

/// The type that holds the lexer's modes, and the impl that it needs.
fn mode_stack(model: &Model) -> (TokenStream, TokenStream) {
    if !model.has_modes() {
        return (quote!(()), quote!());
    }
    let name = model.mode_enum_name();
    let modes = &model.options.modes;
    let depth = model.max_depth();
    let has_openers = model.has_diagnostics() && model.all_rules().any(|it| it.pushed().is_some());
    let [insertions, layout, openers] =
        [!model.inserts.is_empty(), model.marked(Mark::Newline).is_some(), has_openers]
            .map(usize::from);
    // The runtime works out the same number of bits for a mode.
    let bits = (modes.len().max(1).ilog2() + 1).next_power_of_two() as usize;
    let words = (depth * bits).div_ceil(64);
    let mode_impl = quote! {
        impl __mm::LexerMode for #name {
            type Stack = [__mm::u64; #words];
            type Insertions = [(__mm::usize, __mm::Inserted); #insertions];
            type Layout = [__mm::Layout; #layout];
            type Openers = [__mm::Openers; #openers];
            const MAX_DEPTH: __mm::usize = #depth;
            const ALL: &'static [Self] = &[#name::Initial, #(#name::#modes),*];

            #[inline]
            fn __number(self) -> __mm::usize {
                self as __mm::usize
            }
        }
    };
    (quote!(__mm::ModeStack<#name>), mode_impl)
}

/// The type of errors, and the code that makes one for the current span.
fn errors(model: &Model, signature: &Signature) -> (TokenStream, TokenStream) {
    let own = signature.error.as_ref().map(ToTokens::to_token_stream);
    let has_diagnostics = model.has_diagnostics();
    let built_in = if has_diagnostics { quote!(__mm::Diagnostic) } else { quote!(__mm::Error) };
    let error = own.clone().unwrap_or(built_in);
    let make = match (&model.options.error_callback, own) {
        (Some(callback), _) => {
            let value = call(callback);
            let convert =
                covering(&callback.tokens, quote!(__mm::IntoError::convert), quote!((__value)));
            quote!(let __value = #value; #convert)
        }
        (None, Some(own)) if has_diagnostics => {
            let convert = covering(&own, quote!(__mm::FromDiagnostic::convert), quote!((__value)));
            quote!(let __value = __mm::diagnostic_to_convert(__lexer, __error, __finding); #convert)
        }
        (None, None) if has_diagnostics => quote!(__mm::diagnostic(__error, __finding)),
        (None, Some(own)) => {
            let make = covering(&own, quote!(__can.make_error), quote!((__error)));
            quote!(let __can = __mm::Can::<#own>::NEW; #make)
        }
        (None, None) => quote!(__error),
    };
    (error, make)
}
