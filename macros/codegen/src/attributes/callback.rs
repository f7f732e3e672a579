//! A callback is any Rust expression that can be called.
//!
//! Its tokens are passed on as they are, and the compiler decides what they mean. Only `|lex| lex.slice()`
//! and our own `skip` are known by sight, since they do just what a rule without a callback does.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::discouraged::Speculative;
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{Expr, ExprClosure, Pat, Result, Token};

use super::list::at_item_end;
use crate::mistakes::mistake;
use crate::model::Callback;

impl Parse for Callback {
    fn parse(input: ParseStream) -> Result<Self> {
        let help = "write a closure such as `|lex| lex.slice().len()`, or a function's name";
        let missing = mistake(input.span(), "expected a callback", help);
        let malformed = mistake(input.span(), "malformed callback", help);
        // Only a parse can tell where it ends, since a comma may lie in `::<A, B>` or in `|a, b|`.
        let ahead = input.fork();
        match ahead.parse::<Expr>() {
            _ if at_item_end(input) => Err(missing),
            Ok(written) if !ahead.peek(Token![;]) => {
                input.advance_to(&ahead);
                match bare(&written) {
                    Expr::Lit(_) => Err(missing),
                    Expr::Closure(closure) => Ok(Self::of_closure(closure.clone())),
                    other => Ok(Self {
                        skips_from: crate_of(other, "skip"),
                        ..Self::of_tokens(written.to_token_stream(), false)
                    }),
                }
            }
            _ => {
                let tokens = loose_closure(input).map_err(|_| malformed)?;
                Ok(Self::of_tokens(tokens, true))
            }
        }
    }
}

impl Callback {
    fn of_tokens(tokens: TokenStream, is_closure: bool) -> Self {
        Self { tokens, is_closure, skips_from: None, is_slice: false }
    }

    fn of_closure(mut closure: ExprClosure) -> Self {
        // logos makes a function of the body, so no lint minds parentheses around it.
        *closure.body = bare(&closure.body).clone();
        let parameter = closure.inputs.first().filter(|_| closure.inputs.len() == 1);
        let ignores_lexer = matches!(parameter, Some(Pat::Wild(_)));
        let is_slice = match (parameter, &*closure.body) {
            (Some(Pat::Ident(lexer)), Expr::MethodCall(call)) => {
                matches!(&*call.receiver, Expr::Path(it) if it.path.is_ident(&lexer.ident))
                    && call.method == "slice"
                    && call.args.is_empty()
            }
            _ => false,
        };
        Self {
            tokens: closure.to_token_stream(),
            is_closure: true,
            skips_from: crate_of(&closure.body, "Skip").filter(|_| ignores_lexer),
            is_slice,
        }
    }
}

/// Reads a closure whose body is no expression, and puts that body in braces.
///
/// logos takes statements there. Anything else is passed on too, because the compiler explains a
/// syntax error better than we can, and rust-analyzer needs the tokens to complete `|lex| lex.`.
fn loose_closure(input: ParseStream) -> Result<TokenStream> {
    let capture: Option<Token![move]> = input.parse()?;
    let mut head = input.parse::<Token![|]>()?.to_token_stream();
    while !input.peek(Token![|]) {
        head.extend([input.parse::<TokenTree>()?]);
    }
    head.extend(input.parse::<Token![|]>()?.to_token_stream());
    let mut body = TokenStream::new();
    while !at_item_end(input) {
        // A statement may hold commas, as `f::<A, B>();` does.
        let ahead = input.fork();
        match ahead.parse::<Expr>() {
            Ok(statement) if ahead.peek(Token![;]) || at_item_end(&ahead) => {
                input.advance_to(&ahead);
                statement.to_tokens(&mut body);
            }
            _ => body.extend([input.parse::<TokenTree>()?]),
        }
    }
    let mut block = Group::new(Delimiter::Brace, body);
    block.set_span(if block.stream().is_empty() { head.span() } else { block.stream().span() });
    Ok(quote!(#capture #head #block))
}

/// Without parentheses, and without the invisible groups that `macro_rules!` puts around a fragment.
fn bare(expression: &Expr) -> &Expr {
    match expression {
        Expr::Group(group) => bare(&group.expr),
        Expr::Paren(group) if group.attrs.is_empty() => bare(&group.expr),
        other => other,
    }
}

/// The first part of `expression`, if it is the path `some_crate::item`.
fn crate_of(expression: &Expr, item: &str) -> Option<String> {
    let Expr::Path(path) = expression else { return None };
    let segments = &path.path.segments;
    let fits = path.qself.is_none() && segments.len() == 2 && segments[1].ident == item;
    fits.then(|| segments[0].ident.to_string())
}

#[cfg(test)]
mod tests {
    use proc_macro2::TokenStream;
    use syn::parse::{ParseStream, Parser};

    #[test]
    fn a_callback_ends_at_the_comma_before_the_next_option() {
        for callback in [
            "path::to::<A, B>",
            "<A as B<C, D>>::make",
            "|lex: &mut Lexer<'s, Token>| lex.slice().parse::<Map<A, B>>()",
            "move |lex| -> Result<u8, Error> { Ok(1) }",
            "|lex| lex.extras < 3",
            "|lex| lex.extras << 3 | 1",
            "|lex| lex.a || lex.b()? < 2",
            "|lex| lex.extras as u8 + 1 < 2",
            "|lex| lex.extras as u8 & 1 < 2",
            "|lex| if let Some(a) | Ok(a) = lex.extras { a < 1 } else { false }",
            "|_| <Pair<A, B>>::new()",
            "|_| |a, b| a > b",
            "#[inline] |lex| 1",
            "|lex| let a = f::<A, B>(); a",
            "|lex| lex.",
        ] {
            let split = |input: ParseStream| {
                input.parse::<crate::model::Callback>()?;
                input.parse::<TokenStream>()
            };
            let rest = split.parse_str(&format!("{callback}, priority = 1")).unwrap();
            assert_eq!(rest.to_string(), ", priority = 1", "{callback}");
        }
    }
}
