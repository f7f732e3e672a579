//! One variant, with its options.

use maxmunch_automata::__private::IntoVec;
use proc_macro2::Span;
use syn::{Attribute, Fields, Ident, LitStr};

use super::options::Warning;
use super::rule::Callback;

pub struct Variant<'a> {
    pub attributes: &'a [Attribute],
    pub ident: &'a Ident,
    pub fields: &'a Fields,
    /// By field: the function of its `with`.
    pub conversions: Vec<Option<Callback>>,
    /// What messages call it.
    pub name: Option<LitStr>,
    pub is_trivia: bool,
    /// Where a plain `end` is written, if it is.
    pub end: Option<Span>,
    /// Where `statement` is written, if it is.
    pub statement: Option<Span>,
    pub fallback: Option<Fallback>,
    pub mark: Option<(Mark, Span)>,
    /// The variant of `newline(otherwise = ..)`.
    pub otherwise: Option<Ident>,
    /// The size of `indent(tab = ..)`.
    pub tab: Option<usize>,
    /// The warnings that `allow(..)` silences.
    pub allowed: Vec<Warning>,
}

pub struct Fallback {
    /// The modes that it lists, in the form of a rule's.
    pub modes: Vec<Ident>,
    pub span: Span,
}

/// A variant's part in the layout.
#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    Newline,
    Indent,
    Dedent,
}

impl Mark {
    pub fn keyword(self) -> &'static str {
        ["newline", "indent", "dedent"][self as usize]
    }
}

/// What a variant can take from a match.
pub enum Shape {
    Unit,
    /// One unnamed field.
    Single,
    /// Named fields, or several.
    Record,
}

impl<'a> Variant<'a> {
    /// A variant without options.
    pub fn new(syn::Variant { attrs, ident, fields, .. }: &'a syn::Variant) -> Self {
        Self {
            attributes: attrs,
            ident,
            fields,
            conversions: fields.iter().map_to_vec(|_| None),
            name: None,
            is_trivia: false,
            end: None,
            statement: None,
            fallback: None,
            mark: None,
            otherwise: None,
            tab: None,
            allowed: Vec::new(),
        }
    }

    pub fn shape(&self) -> Shape {
        match self.fields {
            fields if fields.is_empty() => Shape::Unit,
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => Shape::Single,
            _ => Shape::Record,
        }
    }
}
