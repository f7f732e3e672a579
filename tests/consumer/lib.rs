//! A user's crate under the strictest settings, with `maxmunch` renamed to `munch`.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unused, rust_2018_idioms, unreachable_pub, clippy::pedantic)]
#![deny(explicit_outlives_requirements, let_underscore_drop, redundant_imports, redundant_lifetimes)]
#![deny(single_use_lifetimes, trivial_casts, trivial_numeric_casts, unnameable_types)]
#![deny(unused_import_braces, unused_lifetimes, unused_results)]

// Generated code must depend on none of these names.
#[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
mod shadows {
    pub(crate) struct Option;
    pub(crate) struct Result;
    pub(crate) struct Some;
    pub(crate) struct Default;
    pub(crate) struct usize;
    pub(crate) struct u32;
    pub(crate) struct bool;
    pub(crate) const source: u8 = 0;
    pub(crate) const pos: u8 = 0;
    pub(crate) mod core {}
}
#[allow(unused_imports, clippy::wildcard_imports)]
use shadows::*;

/// Every feature, and variants whose names mean something else.
#[derive(::munch::Lexer)]
#[lexer(crate = ::munch, modes(None, Self_), extras = u8, explain, skip " +", kinds(macro = token))]
#[lexer(skip(r"(?s)/\*.*?\*/", |lex| lex.extras += 1))]
pub enum Token<'s> {
    /// A keyword.
    #[token("error", ignore(case))]
    Error,
    /// A change of mode.
    #[token("(", push(None))]
    #[token(")", mode(None, Self_), pop())]
    #[token("!", mode(None), switch(Self_))]
    None,
    /// A slice.
    #[regex(r"\p{XID_Start}+")]
    Ok(&'s str),
    /// A callback, with context.
    #[regex("[0-9]+", |lex| lex.slice().parse(), followed_by = " *;")]
    Some(u8),
    /// A whole token.
    #[regex(r"(?m)^#", |_| Token::Err { at: 0 })]
    Err {
        /// A named field.
        at: u8,
    },
    /// The name of an associated type.
    #[token(";")]
    Source,
}

/// The other back end and source, and an own error.
#[derive(::munch::Lexer)]
#[lexer(crate = ::munch, codegen = table, utf8 = false, error = ())]
pub enum Modes {
    /// Any byte.
    #[regex(b"(?s).")]
    Error,
}

#[derive(::munch::Lexer, ::core::clone::Clone, ::core::marker::Copy)]
#[lexer(crate = ::munch, kinds(name = Unused, macro = unused), diagnostics, invalid("!", |_| ()))]
#[lexer(skip("<(?<pos>=*)", closed_by = "{pos}>", nested))]
enum Private {
    #[regex("[a-z]+", except = "not")]
    #[lexer(invalid("[a-z]+[0-9]{2}"))]
    Word,
}

/// Uses only one of the two constructors of a private lexer.
#[must_use]
pub fn starts_with_word(text: &str) -> ::core::primitive::bool {
    ::core::matches!(
        ::core::iter::Iterator::next(&mut Private::lexer(text)),
        ::core::option::Option::Some(::core::result::Result::Ok(Private::Word))
    )
}

mod private {
    macro_rules! lexer {
        ($name:ident) => {
            #[derive(::munch::Lexer)]
            #[lexer(crate = ::munch, explain)]
            #[allow(unreachable_pub)]
            pub enum $name {
                #[token("a")]
                A,
            }
        };
    }
    lexer!(FromMacro);
}

/// Uses only one constructor of a lexer that a macro declares.
#[must_use]
pub fn count_letters(text: &str) -> ::core::primitive::usize {
    ::core::iter::Iterator::count(private::FromMacro::lexer(text))
}

/// Written for logos.
#[derive(::logos::Logos)]
#[logos(skip " +")]
pub enum Switched<'s> {
    /// A slice.
    #[regex("[a-z]+", |lex| lex.slice())]
    Error(&'s str),
}

/// Groups, held text, look-behind, names and the end.
#[derive(::munch::Lexer)]
#[lexer(crate = ::munch, display, ignore(ascii_case), more("~"))]
pub enum Roles<'s> {
    /// Groups.
    #[regex("(?<source>[a-zé]+)=(?<pos>[0-9]+)?", not_preceded_by = "#")]
    Some {
        /// A slice.
        source: &'s str,
        /// A number.
        pos: ::core::option::Option<u8>,
    },
    /// A fallback.
    #[lexer(fallback, name = "text")]
    Error(&'s str),
    /// The end.
    #[lexer(end)]
    None,
}
