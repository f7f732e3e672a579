//! The parameters of the generated impls, and which lifetime is the input's.
//!
//! `enum Token<'a, S>` with `type S = &str` gives `impl<'a> .. for Token<'a, &'a str>`. An enum that borrows
//! nothing still lexes an input, so its impls get a lifetime of their own. All this is read from the
//! types as they are written: a macro cannot see through an alias.

mod rewrite;

use maxmunch_automata::__private::{IntoVec, PushAll};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use rewrite::{Lifetimes, Mentions, Types};
use syn::visit_mut::VisitMut;
use syn::{GenericParam, Ident, Lifetime, Type, WherePredicate, parse_quote};

use crate::mistakes::Mistakes;
use crate::model::{Model, SourceLifetime};

pub struct Signature {
    /// The lifetime of the input.
    pub source: Lifetime,
    /// Whether `source` occurs in `self_type`, and so is among `parameters`.
    pub borrows: bool,
    /// With their bounds, lifetimes first.
    pub parameters: Vec<TokenStream>,
    pub predicates: Vec<WherePredicate>,
    pub self_type: Type,
    pub extras: Type,
    pub error: Option<Type>,
    /// A `source = ..` that is taken for bytes.
    pub byte_source: Option<Type>,
    /// Whether only tokens borrow from the input, so that a stream may reuse its buffer.
    pub is_streamable: bool,
    /// Whether neither tokens, extras nor errors can hold anything of the input's lifetime.
    pub borrows_nothing: bool,
    /// What stands for `Self`, and for type parameters that are not generic.
    concrete: Vec<(Ident, Type)>,
}

impl Signature {
    pub fn new(model: &Model, mistakes: &mut Mistakes) -> Self {
        let generics = &model.input.generics;
        let declared: Vec<&Lifetime> = generics.lifetimes().map_to_vec(|param| &param.lifetime);
        let source = source_lifetime(model, &declared, mistakes);
        // A lifetime that the enum does not declare, such as `'s`, can only mean the input's.
        let is_known = |name: &Ident| name == "static" || declared.iter().any(|l| l.ident == *name);
        let resolve = |written: &Type, types: &[(Ident, Type)]| {
            let mut ty = written.clone();
            Lifetimes::new(&|name| !name.is_some_and(is_known), &source).visit_type_mut(&mut ty);
            Types(types).applied_to(&ty)
        };
        let mut concrete = Vec::new();
        for (name, ty) in &model.options.concrete_types {
            if generics.type_params().all(|param| param.ident != *name) {
                let problem = format!("`{}` has no type parameter `{name}`", model.input.ident);
                mistakes.report(name.span(), problem, "name one that the enum declares");
            }
            concrete.push((name.clone(), resolve(ty, &[])));
        }
        let Parameters { mut parameters, self_type, mut predicates } =
            Parameters::new(model, &concrete);
        concrete.push((Ident::new("Self", Span::call_site()), self_type.clone()));

        let uses_source = |mentions: &Mentions| mentions.lifetimes.contains(&source.ident);
        let borrows = uses_source(&Mentions::of(&self_type));
        if borrows && !declared.contains(&&source) {
            parameters.insert(0, source.to_token_stream());
        }
        let extras =
            model.options.extras.as_ref().map_or(parse_quote!(()), |ty| resolve(ty, &concrete));
        // A stream drops its buffer's text between tokens, so what outlasts a token may not borrow it.
        let mut outlasting = Mentions::of(&extras);
        for predicate in &mut predicates {
            Types(&concrete).visit_where_predicate_mut(predicate);
            outlasting.visit_where_predicate_mut(predicate);
        }
        // `&'s T` implies `T: 's`, which need not hold for the lifetime of a stream's buffer.
        let implies_bound = |field: &syn::Field| {
            let mentions = Mentions::of(&Types(&concrete).applied_to(&field.ty));
            let mut others = declared.iter().filter(|&&lifetime| *lifetime != source);
            uses_source(&mentions)
                && (others.any(|other| mentions.lifetimes.contains(&other.ident))
                    || generics.type_params().any(|open| mentions.names.contains(&open.ident)))
        };
        let mut fields = model.variants.iter().flat_map(|variant| variant.fields);
        let is_streamable = !uses_source(&outlasting) && !fields.any(implies_bound);
        let error = model.options.error.as_ref().map(|ty| resolve(ty, &concrete));
        let borrows_nothing =
            !borrows && is_streamable && !error.iter().any(|ty| uses_source(&Mentions::of(ty)));
        Self {
            byte_source: model.options.source.as_ref().map(|ty| resolve(ty, &concrete)),
            borrows_nothing,
            source,
            borrows,
            parameters,
            predicates,
            self_type,
            extras,
            error,
            is_streamable,
            concrete,
        }
    }

    /// Lets `'s` in callbacks mean the input's lifetime, as it does in types.
    pub fn resolve_callbacks(&self, model: &mut Model) {
        if self.source.ident == "s"
            || model.input.generics.lifetimes().any(|it| it.lifetime.ident == "s")
        {
            return;
        }
        let rules = model.rules.iter_mut().chain(&mut model.inserts);
        let callbacks = rules.flat_map(|rule| [&mut rule.callback, &mut rule.when]);
        for callback in callbacks.chain([&mut model.options.error_callback]).flatten() {
            callback.tokens = rewrite::with_source_lifetime(callback.tokens.clone(), &self.source);
        }
    }

    /// The type of a field, as the impls know it.
    pub fn concrete_form(&self, ty: &Type) -> Type {
        Types(&self.concrete).applied_to(ty)
    }

    /// `ty`, with `'static` for the input's lifetime unless the enum has that.
    pub fn kept_form(&self, ty: &Type) -> Type {
        let (mut ty, forever) = (ty.clone(), Lifetime::new("'static", Span::call_site()));
        Lifetimes::new(&|name| !self.borrows && name == Some(&self.source.ident), &forever)
            .visit_type_mut(&mut ty);
        ty
    }

    /// The enum's type when it borrows for `lifetime` instead.
    pub fn self_type_for(&self, lifetime: &Lifetime) -> Type {
        let mut ty = self.self_type.clone();
        Lifetimes::new(&|name| name == Some(&self.source.ident), lifetime).visit_type_mut(&mut ty);
        ty
    }
}

/// The enum's own generics, less those that are given a concrete type.
struct Parameters {
    parameters: Vec<TokenStream>,
    self_type: Type,
    predicates: Vec<WherePredicate>,
}

impl Parameters {
    fn new(model: &Model, concrete: &[(Ident, Type)]) -> Self {
        let (name, generics) = (&model.input.ident, &model.input.generics);
        let concrete_of = |name: &Ident| concrete.iter().find(|pair| pair.0 == *name).map(|p| &p.1);
        let (mut parameters, mut arguments, mut predicates) = (Vec::new(), Vec::new(), Vec::new());
        for parameter in &generics.params {
            match parameter {
                GenericParam::Lifetime(param) => {
                    let name = &unlinted(&param.lifetime);
                    parameters.push(name.to_token_stream());
                    arguments.push(name.to_token_stream());
                    predicates
                        .push_all(param.bounds.iter().map(|bound| parse_quote!(#name: #bound)));
                }
                GenericParam::Type(param) => {
                    let name = &param.ident;
                    arguments.push(concrete_of(name).map_or(quote!(#name), |ty| quote!(#ty)));
                    if concrete_of(name).is_none() {
                        parameters.push(name.to_token_stream());
                        predicates
                            .push_all(param.bounds.iter().map(|bound| parse_quote!(#name: #bound)));
                    }
                }
                GenericParam::Const(param) => {
                    let (name, ty) = (&param.ident, &param.ty);
                    parameters.push(quote!(const #name: #ty));
                    arguments.push(name.to_token_stream());
                }
            }
        }
        // A bound on a parameter that has a concrete type is left out, as the impls have no such parameter.
        let is_settled = |predicate: &WherePredicate| match predicate {
            WherePredicate::Type(predicate) => Mentions::of(&predicate.bounded_ty)
                .names
                .iter()
                .any(|name| concrete_of(name).is_some()),
            _ => false,
        };
        let written = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        predicates.push_all(written.filter(|predicate| !is_settled(predicate)).cloned());
        let arguments = (!arguments.is_empty()).then(|| quote!(<#(#arguments),*>));
        Self { parameters, self_type: parse_quote!(#name #arguments), predicates }
    }
}

/// As the macro's own token, so that `single_use_lifetimes` spares the impls.
fn unlinted(lifetime: &Lifetime) -> Lifetime {
    let mut lifetime = lifetime.clone();
    lifetime.set_span(Span::call_site().located_at(lifetime.ident.span()));
    lifetime
}

fn source_lifetime(model: &Model, declared: &[&Lifetime], mistakes: &mut Mistakes) -> Lifetime {
    let name = &model.input.ident;
    match (&model.options.lifetime, declared) {
        (Some(SourceLifetime::Named(named)), _) if declared.contains(&named) => {
            return unlinted(named);
        }
        (Some(SourceLifetime::Named(named)), _) => mistakes.report(
            named.ident.span(),
            format!("`{name}` has no lifetime `{named}`"),
            "name one that the enum declares, or write `lifetime = none`",
        ),
        (None, [first, second, ..]) => mistakes.report(
            second.ident.span(),
            format!("`{name}` has several lifetimes, and it is unclear which is the input's"),
            format!("write `#[lexer(lifetime = {first})]`, or `#[lexer(lifetime = none)]`"),
        ),
        _ => {}
    }
    // After a mistake the first lifetime stands in, so that the rest can still be checked.
    match declared.first() {
        Some(&first) if !matches!(model.options.lifetime, Some(SourceLifetime::Unrelated)) => {
            unlinted(first)
        }
        _ if declared.iter().any(|lifetime| lifetime.ident == "s") => {
            Lifetime::new("'__source", Span::call_site())
        }
        _ => Lifetime::new("'s", Span::call_site()),
    }
}
