//! Collects mistakes, so that one build reports them all.

use std::fmt::Display;

use maxmunch_automata::__private::{IntoVec, did_you_mean};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::Ident;

use crate::model::Dialect;

/// An included option is quoted up to so many characters.
const LONGEST_OPTION: usize = 50;

const FROM_FILE: &str = "\nincluded: ";

#[derive(Default)]
pub struct Mistakes {
    errors: Vec<syn::Error>,
    warnings: Vec<syn::Error>,
    /// The options of included files.
    included: Vec<Included>,
}

struct Included {
    /// Spans cannot be compared, but their debug output can.
    span: String,
    /// Its text, and the words for its place.
    text: String,
    origin: String,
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

    /// Notes that an `option` stands in `file`, adds that to each error from the index `first` on, and
    /// returns the words for it.
    pub fn note_origin(&mut self, file: &str, option: Vec<TokenTree>, first: usize) -> String {
        let text = quote!(#(#option)*).to_string();
        let cut = text.char_indices().nth(LONGEST_OPTION).map(|it| format!("{}..", &text[..it.0]));
        let origin = match cut.as_ref().unwrap_or(&text).replace('\n', " ") {
            shown if shown.is_empty() => format!("a stray `,` of {file}"),
            shown => format!("`{shown}` of {file}"),
        };
        self.errors[first..].iter_mut().for_each(|error| *error = from_file(error, Some(&origin)));
        let span = format!("{:?}", option.first().map_or(Span::call_site(), TokenTree::span));
        self.included.push(Included { span, text, origin: origin.clone() });
        origin
    }

    /// Adds to a mistake in included options, which does not tell its place yet, those that hold a name
    /// which it quotes.
    fn with_origin(&self, error: syn::Error) -> syn::Error {
        if self.included.is_empty() {
            return error;
        }
        let (span, message) = (format!("{:?}", error.span()), error.to_string());
        let here = self.included.iter().filter(|it| it.span == span);
        if here.clone().any(|it| message.contains(&it.origin)) {
            return error;
        }
        let holding = |name: &str| {
            let has_name = |it: &&Included| {
                it.text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == name)
            };
            here.clone().filter(has_name).take(3).map_to_vec(|it| &it.origin[..])
        };
        let origins = message.split('`').skip(1).step_by(2).map(holding).find(|it| !it.is_empty());
        origins.map_or(error.clone(), |it| from_file(&error, Some(&it.join(" or "))))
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
        let placed = |error: &syn::Error| self.with_origin(error.clone());
        (
            self.errors.iter().map(placed).map_to_vec(translate),
            self.warnings.iter().map_to_vec(placed),
        )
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

/// `error` with a last line for the included option that it is about, unless it has one.
pub fn from_file(error: &syn::Error, origin: Option<&String>) -> syn::Error {
    match origin.filter(|_| !error.to_string().contains(FROM_FILE)) {
        Some(origin) => syn::Error::new(error.span(), format!("{error}{FROM_FILE}{origin}")),
        None => error.clone(),
    }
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
