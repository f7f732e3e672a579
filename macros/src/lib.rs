//! x
/// x
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, logos))]
pub fn derive_lexer(i: proc_macro::TokenStream) -> proc_macro::TokenStream {
    i
}
