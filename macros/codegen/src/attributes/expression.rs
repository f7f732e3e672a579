//! Passes Rust expressions without syn's feature `full`, which would add a tenth to a clean build.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;
use syn::parse::ParseStream;
use syn::{Expr, Result, Variant};

/// An expression ends at one of so many commas. Trying all of a long list would take quadratic time.
const MOST_COMMAS: usize = 64;

pub fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

/// Whether `tokens` are one expression. Even without `full`, syn checks any that is a discriminant.
pub fn is_expression(tokens: &[TokenTree]) -> bool {
    syn::parse2::<Variant>(quote!(Variant = #(#tokens)*)).is_ok()
}

/// The tokens of the expression that `input` starts with, up to the comma before the next option.
/// `None` if it starts with no expression.
///
/// It may hold commas itself, as `f::<A, B>` does, so each comma is tried in turn. After a
/// semicolon any tokens are taken, since logos takes statements for a closure's body.
pub fn peek(input: ParseStream) -> Option<Vec<TokenTree>> {
    let (mut tokens, mut cursor) = (Vec::new(), input.cursor());
    for _ in 0..MOST_COMMAS {
        while let Some((token, rest)) = cursor.token_tree().filter(|it| !is_mark(&it.0, ',')) {
            tokens.push(token);
            cursor = rest;
        }
        if is_expression(tokens.split(|token| is_mark(token, ';')).next()?) {
            return Some(tokens);
        }
        let (comma, rest) = cursor.token_tree()?;
        tokens.push(comma);
        cursor = rest;
    }
    None
}

/// Passes so many tokens.
pub fn advance(input: ParseStream, count: usize) -> Result<()> {
    for _ in 0..count {
        input.parse::<TokenTree>()?;
    }
    Ok(())
}

/// Puts each length of an array that syn cannot parse, as in `[u8; if WIDE { 8 } else { 4 }]`, into
/// a macro that gives it back.
pub fn hide_array_lengths(stream: TokenStream) -> TokenStream {
    with_hidden_lengths(&stream).unwrap_or(stream)
}

/// `None` if there is nothing to hide.
fn with_hidden_lengths(stream: &TokenStream) -> Option<TokenStream> {
    let mut tokens = Vec::from_iter(stream.clone());
    let (mut is_changed, mut is_in_macro) = (false, false);
    for token in &mut tokens {
        if let (TokenTree::Group(group), false) = (&mut *token, is_in_macro) {
            let inside = group.stream();
            if let Some(new) = hidden_length(group).or_else(|| with_hidden_lengths(&inside)) {
                let span = group.span();
                *group = Group::new(group.delimiter(), new);
                group.set_span(span);
                is_changed = true;
            }
        }
        is_in_macro = is_mark(token, '!');
    }
    is_changed.then(|| quote!(#(#tokens)*))
}

/// The new contents of `group`, if it is an array with such a length.
fn hidden_length(group: &Group) -> Option<TokenStream> {
    let tokens = Vec::from_iter((group.delimiter() == Delimiter::Bracket).then(|| group.stream())?);
    let (element, length) = tokens.split_at(tokens.iter().position(|it| is_mark(it, ';'))? + 1);
    syn::parse2::<Expr>(quote!(#(#length)*)).err()?;
    let element = hide_array_lengths(quote!(#(#element)*));
    Some(quote!(#element __mm::verbatim!(#(#length)*)))
}
