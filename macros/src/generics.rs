//! The parameters of the generated impls, and which lifetime is the input's.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Ident, Lifetime, Type, WherePredicate};

use crate::diagnostics::Diagnostics;
use crate::model::{Model, SourceLifetime};

pub struct Signature {
    /// The lifetime of the input.
    pub source: Lifetime,
    /// Whether `source` occurs in `self_type`, and so is among `parameters`.
    pub borrows: bool,
    /// With their bounds, lifetimes first.
    pub parameters: Vec<TokenStream>,
    pub predicates: Vec<TokenStream>,
    pub self_type: TokenStream,
    pub extras: TokenStream,
    pub error: Option<TokenStream>,
    /// Whether only tokens borrow from the input, so that a stream may reuse its buffer.
    pub is_streamable: bool,
}

impl Signature {
    pub fn new(model: &Model, diagnostics: &mut Diagnostics) -> Self {
        let generics = &model.input.generics;
        let declared: Vec<&Lifetime> = generics.lifetimes().map(|param| &param.lifetime).collect();
        let source = source_lifetime(model, &declared, diagnostics);
        // A lifetime that the enum does not declare, such as `'s`, can only mean the input's.
        let resolve = |written: &Type| {
            let is_known =
                |name: &Ident| name == "static" || declared.iter().any(|l| l.ident == *name);
            replace_lifetimes(
                written.to_token_stream(),
                &|name| !name.is_some_and(is_known),
                &source,
            )
        };
        let concrete: Vec<(&Ident, TokenStream)> =
            model.options.concrete_types.iter().map(|(name, ty)| (name, resolve(ty))).collect();
        for (name, _) in &concrete {
            if generics.type_params().all(|param| param.ident != **name) {
                let problem = format!("`{}` has no type parameter `{name}`", model.input.ident);
                diagnostics.report(name.span(), problem, "name one that the enum declares");
            }
        }
        let concrete_of = |name: &Ident| concrete.iter().find(|pair| pair.0 == name).map(|p| &p.1);

        let (mut parameters, mut arguments, mut bounds) = (Vec::new(), Vec::new(), Vec::new());
        let mut open = Vec::new();
        for parameter in &generics.params {
            match parameter {
                GenericParam::Lifetime(param) => {
                    parameters.push(param.lifetime.to_token_stream());
                    arguments.push(param.lifetime.to_token_stream());
                    open.extend((param.lifetime != source).then_some(&param.lifetime.ident));
                    let name = &param.lifetime;
                    bounds.extend(param.bounds.iter().map(|bound| quote!(#name: #bound)));
                }
                GenericParam::Type(param) => {
                    let name = &param.ident;
                    arguments.push(concrete_of(name).cloned().unwrap_or(name.to_token_stream()));
                    if concrete_of(name).is_none() {
                        parameters.push(name.to_token_stream());
                        open.push(name);
                        bounds.extend(param.bounds.iter().map(|bound| quote!(#name: #bound)));
                    }
                }
                GenericParam::Const(param) => {
                    let (name, ty) = (&param.ident, &param.ty);
                    parameters.push(quote!(const #name: #ty));
                    arguments.push(name.to_token_stream());
                }
            }
        }
        let is_settled = |predicate: &&WherePredicate| match predicate {
            WherePredicate::Type(predicate) => {
                let bounded = predicate.bounded_ty.to_token_stream();
                concrete.iter().any(|pair| mentions(bounded.clone(), pair.0))
            }
            _ => false,
        };
        let written = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        bounds.extend(written.filter(|p| !is_settled(p)).map(ToTokens::to_token_stream));
        let predicates: Vec<_> = bounds.into_iter().map(|b| substitute(b, &concrete)).collect();

        let name = &model.input.ident;
        let self_type =
            if arguments.is_empty() { quote!(#name) } else { quote!(#name<#(#arguments),*>) };
        let uses_source = |tokens: &TokenStream| mentions_lifetime(tokens, &source);
        let borrows = uses_source(&self_type);
        if borrows && !declared.contains(&&source) {
            parameters.insert(0, source.to_token_stream());
        }
        let extras = model.options.extras.as_ref().map_or(quote!(()), resolve);
        // `&'s T` implies `T: 's`, which need not hold for the lifetime of a stream's buffer.
        let mut fields = model.variants.iter().flat_map(|variant| &variant.fields);
        let implies_bound = !open.is_empty()
            && fields.any(|field| {
                let ty = substitute(field.ty.to_token_stream(), &concrete);
                uses_source(&ty) && open.iter().any(|name| mentions(ty.clone(), name))
            });
        let is_streamable =
            !implies_bound && !uses_source(&extras) && !predicates.iter().any(uses_source);
        let error = model.options.error.as_ref().map(resolve);
        Self { source, borrows, parameters, predicates, self_type, extras, error, is_streamable }
    }

    /// The enum's type when it borrows for `lifetime` instead.
    pub fn self_type_for(&self, lifetime: &Lifetime) -> TokenStream {
        let is_source = |name: Option<&Ident>| name == Some(&self.source.ident);
        replace_lifetimes(self.self_type.clone(), &is_source, lifetime)
    }
}

fn source_lifetime(
    model: &Model,
    declared: &[&Lifetime],
    diagnostics: &mut Diagnostics,
) -> Lifetime {
    let name = &model.input.ident;
    match (&model.options.lifetime, declared) {
        (Some(SourceLifetime::Named(named)), _) if declared.contains(&named) => {
            return named.clone();
        }
        (Some(SourceLifetime::Named(named)), _) => diagnostics.report(
            named.ident.span(),
            format!("`{name}` has no lifetime `{named}`"),
            "name one that the enum declares, or write `lifetime = none`",
        ),
        (None, [first, second, ..]) => diagnostics.report(
            second.ident.span(),
            format!("`{name}` has several lifetimes, and it is unclear which is the input's"),
            format!("write `#[lexer(lifetime = {first})]`, or `#[lexer(lifetime = none)]`"),
        ),
        _ => {}
    }
    match declared.first() {
        Some(&first) if !matches!(model.options.lifetime, Some(SourceLifetime::Unrelated)) => {
            first.clone()
        }
        _ if declared.iter().any(|lifetime| lifetime.ident == "s") => {
            Lifetime::new("'__source", Span::call_site())
        }
        _ => Lifetime::new("'s", Span::call_site()),
    }
}

/// Puts `with` for each lifetime that `picks`. It is asked `None` for a `&` that has none.
fn replace_lifetimes(
    tokens: TokenStream,
    picks: &dyn Fn(Option<&Ident>) -> bool,
    with: &Lifetime,
) -> TokenStream {
    let is =
        |token: &TokenTree, symbol| matches!(token, TokenTree::Punct(p) if p.as_char() == symbol);
    let (mut output, mut tokens) = (TokenStream::new(), tokens.into_iter().peekable());
    let mut previous_word = String::new();
    while let Some(token) = tokens.next() {
        // The references in `fn(&str)` and `Fn(&str)` have lifetimes of their own.
        let after_function = matches!(previous_word.as_str(), "fn" | "Fn" | "FnMut" | "FnOnce");
        previous_word = token.to_string();
        match (&token, tokens.peek()) {
            (_, Some(TokenTree::Ident(name))) if is(&token, '\'') && picks(Some(name)) => {
                tokens.next();
                with.to_tokens(&mut output);
            }
            (_, Some(next)) if is(&token, '&') && !is(next, '\'') && picks(None) => {
                output.extend(quote!(&#with));
            }
            (TokenTree::Group(group), _) if !after_function => {
                output.extend([regroup(group, replace_lifetimes(group.stream(), picks, with))]);
            }
            _ => output.extend([token]),
        }
    }
    output
}

fn mentions_lifetime(tokens: &TokenStream, lifetime: &Lifetime) -> bool {
    let other = Lifetime::new("'__other", Span::call_site());
    let replaced = replace_lifetimes(tokens.clone(), &|name| name == Some(&lifetime.ident), &other);
    mentions(replaced, &other.ident)
}

fn mentions(tokens: TokenStream, name: &Ident) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(word) => word == *name,
        TokenTree::Group(group) => mentions(group.stream(), name),
        _ => false,
    })
}

fn substitute(tokens: TokenStream, concrete: &[(&Ident, TokenStream)]) -> TokenStream {
    let replace = |token: TokenTree| match &token {
        TokenTree::Ident(word) => match concrete.iter().find(|pair| pair.0 == word) {
            Some((_, ty)) => ty.clone(),
            None => token.into(),
        },
        TokenTree::Group(group) => regroup(group, substitute(group.stream(), concrete)).into(),
        _ => token.into(),
    };
    tokens.into_iter().map(replace).collect()
}

fn regroup(like: &Group, tokens: TokenStream) -> TokenTree {
    let mut group = Group::new(like.delimiter(), tokens);
    group.set_span(like.span());
    group.into()
}
