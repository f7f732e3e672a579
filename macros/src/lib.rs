//! The derive macro of [maxmunch](https://docs.rs/maxmunch). Depend on that crate, not on this one.

mod manual;

use maxmunch_codegen::__private::{Dialect, derive};
use proc_macro::TokenStream;

// The runtime documents this where it re-exports it; rustdoc appends the line below.
/// `#[logos]` is accepted only so that a leftover one can be reported.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, logos))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    derive(input.into(), Dialect::Maxmunch).into()
}

/// `#[error]`, `#[end]` and `#[extras]` are accepted because logos accepts them.
#[proc_macro_derive(Logos, attributes(logos, token, regex, error, end, extras))]
pub fn derive_logos(input: TokenStream) -> TokenStream {
    derive(input.into(), Dialect::Logos).into()
}

/// A page of the manual as a string for `#[doc]`. Only the crate `maxmunch` uses this.
#[doc(hidden)]
#[proc_macro]
pub fn __manual_page(name: TokenStream) -> TokenStream {
    let page = manual::page(&name.to_string()).unwrap_or_else(|_| {
        "This copy of the crate lacks the manual. See <https://docs.rs/maxmunch>.".into()
    });
    proc_macro::TokenTree::from(proc_macro::Literal::string(&page)).into()
}
