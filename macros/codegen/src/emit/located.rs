//! Places generated tokens at the user's own, so that a type error is shown there.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote_spanned;

pub fn ends(tokens: &TokenStream) -> (Span, Span) {
    let mut spans = tokens.clone().into_iter().map(|token| token.span());
    let first = spans.next().unwrap_or_else(Span::call_site);
    (first, spans.last().unwrap_or(first))
}

/// `head` and `tail`, placed so that together they cover `written`.
pub fn covering(written: &TokenStream, head: TokenStream, tail: TokenStream) -> TokenStream {
    let (first, last) = ends(written);
    let (head, tail) = (located(head, first), located(tail, last));
    quote_spanned!(first=> #head #tail)
}

/// Moves tokens to `place`. Their names still resolve as the macro's, and lints still spare them.
pub fn located(tokens: TokenStream, place: Span) -> TokenStream {
    let relocate = |mut token: TokenTree| {
        if let TokenTree::Group(group) = &token {
            token =
                proc_macro2::Group::new(group.delimiter(), located(group.stream(), place)).into();
        }
        token.set_span(Span::call_site().located_at(place));
        token
    };
    tokens.into_iter().map(relocate).collect()
}
