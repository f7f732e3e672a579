//! Visitors that change or inspect the types which users write.
//!
//! An impl must name every lifetime, while users leave them out, as in `extras = &str`. The care here is
//! for those that are not the input's: the ones that `for<'a>` binds, and the ones that elision gives to
//! a signature, as in `fn(&str) -> &str`.

use maxmunch_automata::__private::{IntoVec, PushAll};
use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{
    BoundLifetimes, GenericArgument, GenericParam, Ident, Lifetime, Macro,
    ParenthesizedGenericArguments, ReturnType, Token, TraitBound, Type, TypeFnPtr, TypeReference,
    parse_quote,
};

/// The arguments of a macro in a type, where they read as types and lifetimes.
fn visit_arguments(visitor: &mut impl VisitMut, call: &mut Macro) {
    let parser = Punctuated::<GenericArgument, Token![,]>::parse_terminated;
    if let Ok(mut arguments) = call.parse_body_with(parser) {
        for argument in arguments.iter_mut() {
            visitor.visit_generic_argument_mut(argument);
        }
        call.tokens = arguments.to_token_stream();
    }
}

/// An expression with `source` for `'s`, but not in a block or list that may declare one of its own.
pub fn with_source_lifetime(tokens: TokenStream, source: &Lifetime) -> TokenStream {
    let mut tokens: Vec<TokenTree> = tokens.into_iter().into_vec();
    let may_declare = tokens.windows(2).any(|pair| match pair {
        [TokenTree::Ident(word), next] if word == "for" => next.to_string() == "<",
        [TokenTree::Ident(word), TokenTree::Ident(_)] => word == "fn" || word == "struct",
        _ => false,
    });
    // Among tokens, a lifetime is the mark `'` and then a name.
    let mut follows_quote = false;
    for token in tokens.iter_mut().filter(|_| !may_declare) {
        match token {
            TokenTree::Ident(name) if follows_quote && name == "s" => *name = source.ident.clone(),
            TokenTree::Group(group) => {
                let span = group.span();
                *group =
                    Group::new(group.delimiter(), with_source_lifetime(group.stream(), source));
                group.set_span(span);
            }
            _ => {}
        }
        follows_quote = matches!(token, TokenTree::Punct(mark) if mark.as_char() == '\'');
    }
    tokens.into_iter().collect()
}

/// Puts `with` for each free lifetime that `picks`. It is asked `None` for one that is left out.
pub struct Lifetimes<'a> {
    picks: &'a dyn Fn(Option<&Ident>) -> bool,
    with: &'a Lifetime,
    /// Those of the enclosing `for<..>`.
    bound: Vec<Ident>,
    /// Whether one that is left out belongs to an enclosing signature, as in `fn(&str)`.
    in_signature: bool,
    /// How many lifetimes have been passed, written or not.
    passed: usize,
}

impl<'a> Lifetimes<'a> {
    pub fn new(picks: &'a dyn Fn(Option<&Ident>) -> bool, with: &'a Lifetime) -> Self {
        Self { picks, with, bound: Vec::new(), in_signature: false, passed: 0 }
    }

    /// Enters the scope of a `for<..>`, and returns the length of `bound` to go back to.
    fn binding(&mut self, binder: Option<&BoundLifetimes>) -> usize {
        let outer = self.bound.len();
        for parameter in binder.iter().flat_map(|binder| &binder.lifetimes) {
            if let GenericParam::Lifetime(parameter) = parameter {
                self.bound.push(parameter.lifetime.ident.clone());
            }
        }
        outer
    }

    fn signature<'t>(
        &mut self,
        inputs: impl Iterator<Item = &'t mut Type>,
        output: &mut ReturnType,
    ) {
        let (outer, passed) = (std::mem::replace(&mut self.in_signature, true), self.passed);
        for input in inputs {
            self.visit_type_mut(input);
        }
        // The result borrows from the arguments if they have a lifetime. Otherwise it is the input's.
        self.in_signature = outer || self.passed > passed;
        self.visit_return_type_mut(output);
        self.in_signature = outer;
    }
}

impl VisitMut for Lifetimes<'_> {
    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        self.passed += 1;
        if self.bound.contains(&lifetime.ident) {
            // It may not shadow the parameter of the impl.
            if lifetime == self.with {
                *lifetime = Lifetime::new("'__bound", Span::call_site());
            }
        } else if match lifetime.ident == "_" {
            true => !self.in_signature && (self.picks)(None),
            false => (self.picks)(Some(&lifetime.ident)),
        } {
            *lifetime = self.with.clone();
        }
    }

    fn visit_type_reference_mut(&mut self, reference: &mut TypeReference) {
        visit_mut::visit_type_reference_mut(self, reference);
        self.passed += 1;
        if reference.lifetime.is_none() && !self.in_signature && (self.picks)(None) {
            reference.lifetime = Some(self.with.clone());
        }
    }

    fn visit_trait_bound_mut(&mut self, bound: &mut TraitBound) {
        let outer = self.binding(bound.lifetimes.as_ref());
        visit_mut::visit_trait_bound_mut(self, bound);
        self.bound.truncate(outer);
    }

    fn visit_type_fn_ptr_mut(&mut self, function: &mut TypeFnPtr) {
        let outer = self.binding(function.lifetimes.as_ref());
        for binder in function.lifetimes.iter_mut() {
            self.visit_bound_lifetimes_mut(binder);
        }
        self.signature(function.inputs.iter_mut().map(|input| &mut input.ty), &mut function.output);
        self.bound.truncate(outer);
    }

    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        call: &mut ParenthesizedGenericArguments,
    ) {
        self.signature(call.inputs.iter_mut().map(|input| &mut input.ty), &mut call.output);
    }

    fn visit_macro_mut(&mut self, call: &mut Macro) {
        visit_arguments(self, call);
    }
}

/// Puts types for the names of type parameters, or for `Self`.
pub struct Types<'a>(pub &'a [(Ident, Type)]);

impl Types<'_> {
    pub fn applied_to(mut self, ty: &Type) -> Type {
        let mut ty = ty.clone();
        self.visit_type_mut(&mut ty);
        ty
    }
}

impl VisitMut for Types<'_> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        visit_mut::visit_type_mut(self, ty);
        let Type::Path(path) = ty else { return };
        let mut segments = path.path.segments.iter();
        let first =
            segments.next().filter(|_| path.qself.is_none() && path.path.leading_colon.is_none());
        if let Some((_, known)) =
            self.0.iter().find(|pair| first.is_some_and(|s| s.ident == pair.0))
        {
            *ty = if segments.len() == 0 {
                known.clone()
            } else {
                parse_quote!(<#known> #(::#segments)*)
            };
        }
    }

    fn visit_macro_mut(&mut self, call: &mut Macro) {
        visit_arguments(self, call);
    }
}

/// The lifetimes, and the first names of paths, in what it has visited.
#[derive(Default)]
pub struct Mentions {
    pub lifetimes: Vec<Ident>,
    pub names: Vec<Ident>,
}

impl Mentions {
    pub fn of(ty: &Type) -> Self {
        let mut mentions = Self::default();
        mentions.visit_type_mut(&mut ty.clone());
        mentions
    }
}

impl VisitMut for Mentions {
    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        self.lifetimes.push(lifetime.ident.clone());
    }

    fn visit_path_mut(&mut self, path: &mut syn::Path) {
        self.names.push_all(path.segments.first().map(|segment| segment.ident.clone()));
        visit_mut::visit_path_mut(self, path);
    }

    fn visit_macro_mut(&mut self, call: &mut Macro) {
        visit_arguments(self, call);
    }
}
