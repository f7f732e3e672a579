//! Collects mistakes, so that one build reports them all.

use std::fmt::Display;

use maxmunch_automata::__private::{IntoVec, did_you_mean};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Ident;

use crate::model::Dialect;

#[derive(Default)]
pub struct Mistakes {
    errors: Vec<syn::Error>,
    warnings: Vec<syn::Error>,
}

impl Mistakes {
    pub fn push(&mut self, error: syn::Error) {
        self.errors.push(error);
    }

    pub fn report(&mut self, span: Span, problem: impl Display, help: impl Display) {
        self.push(mistake(span, problem, help));
    }

    pub fn warn(&mut self, span: Span, message: String) {
        self.warnings.push(syn::Error::new(span, message));
    }

    /// The number of errors.
    pub fn len(&self) -> usize {
        self.errors.len()
    }

    pub fn is_empty(&self) -> bool {
        self.errors.is_empty()
    }

    /// The errors, and the warnings.
    ///
    /// Advice is written for `#[lexer(..)]`, and gets the attribute's name in this dialect.
    pub fn finish(self, dialect: Dialect) -> (Vec<syn::Error>, Vec<syn::Error>) {
        let translate = |error: syn::Error| {
            let message = error.to_string();
            let renamed = message.replace("#[lexer(", &format!("#[{}(", dialect.attribute()));
            if renamed == message { error } else { syn::Error::new(error.span(), renamed) }
        };
        (self.errors.into_iter().map_to_vec(translate), self.warnings)
    }
}

/// The items that make the compiler warn.
///
/// A stable macro has no warnings of its own, but the reason of a lint expectation that is not met is
/// shown. The use of something deprecated would be too, but would stop a crate that forbids that.
pub fn warning_items(warnings: &[syn::Error], dialect: Dialect) -> TokenStream {
    // It stays a warning under `deny(warnings)`, but for logos's dialect, which has no `allow(..)` of its own.
    let level = (dialect == Dialect::Maxmunch)
        .then(|| quote!(#[warn(warnings, unfulfilled_lint_expectations)]));
    let item = |warning: &syn::Error| {
        let message = warning.to_string();
        let expectation =
            quote_spanned!(warning.span()=> #[expect(dropping_copy_types, reason = #message)]);
        quote!(#level const _: () = { #expectation const _: () = (); };)
    };
    warnings.iter().map(item).collect()
}

/// What is wrong, and what to write instead.
pub fn mistake(span: Span, problem: impl Display, help: impl Display) -> syn::Error {
    syn::Error::new(span, format!("{problem}\nhelp: {help}"))
}

/// A name that is not among the `known` ones of its `kind`.
pub fn unknown(kind: &str, name: &Ident, known: &[&str]) -> syn::Error {
    let help = did_you_mean(&name.to_string(), known.iter().copied())
        .unwrap_or_else(|| format!("the {kind}s are `{}`", known.join("`, `")));
    mistake(name.span(), format!("unknown {kind} `{name}`"), help)
}
