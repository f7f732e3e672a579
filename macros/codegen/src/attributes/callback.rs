//! A callback is any Rust expression that can be called.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::{Expr, Lit, Result};

use super::expression::{self, is_mark};
use crate::mistakes::mistake;
use crate::model::Callback;

impl Parse for Callback {
    fn parse(input: ParseStream) -> Result<Self> {
        let help = "write a closure such as `|lex| lex.slice().len()`, or a function's name";
        let missing = mistake(input.span(), "expected a callback", help);
        if super::list::at_item_end(input) {
            return Err(missing);
        }
        let malformed = mistake(input.span(), "malformed callback", help);
        let Some(written) = expression::peek(input) else { return Err(malformed) };
        expression::advance(input, written.len())?;
        let inner = bare(&written);
        let Some(closure) = Closure::new(&inner) else {
            if syn::parse2::<Lit>(stream(&inner)).is_ok() {
                return Err(missing);
            } else if written.iter().any(|token| is_mark(token, ';')) {
                return Err(malformed);
            }
            let (tokens, skips_from) = (stream(&written), crate_of(&inner, "skip"));
            return Ok(Self { tokens, is_closure: false, skips_from, is_slice: false });
        };
        let ignores_lexer = matches!(closure.parameters, [TokenTree::Ident(name)] if name == "_");
        Ok(Self {
            tokens: if inner.len() == written.len() { closure.tokens() } else { stream(&written) },
            is_closure: true,
            skips_from: crate_of(closure.body, "Skip").filter(|_| ignores_lexer),
            is_slice: closure.is_slice(),
        })
    }
}

fn stream(tokens: &[TokenTree]) -> TokenStream {
    quote!(#(#tokens)*)
}

/// Without parentheses, and without the invisible groups that `macro_rules!` puts around a fragment.
fn bare(tokens: &[TokenTree]) -> Vec<TokenTree> {
    let [TokenTree::Group(group)] = tokens else { return tokens.to_vec() };
    let inside = Vec::from_iter(group.stream());
    match group.delimiter() {
        Delimiter::None => bare(&inside),
        Delimiter::Parenthesis if expression::is_expression(&inside) => bare(&inside),
        _ => tokens.to_vec(),
    }
}

struct Closure<'a> {
    /// All up to the second `|`.
    head: &'a [TokenTree],
    parameters: &'a [TokenTree],
    /// With the return type, if it has one.
    body: &'a [TokenTree],
}

impl<'a> Closure<'a> {
    fn new(tokens: &'a [TokenTree]) -> Option<Self> {
        let starts_closure = match tokens.first()? {
            TokenTree::Ident(word) => word == "move" || word == "for",
            other => is_mark(other, '|'),
        };
        let mut bars = (0..tokens.len()).filter(|&it| starts_closure && is_mark(&tokens[it], '|'));
        let (open, close) = (bars.next()?, bars.next()?);
        let (head, body) = tokens.split_at(close + 1);
        Some(Self { head, parameters: &tokens[open + 1..close], body })
    }

    /// logos makes a function of the body. So it may be statements without braces, and no lint minds
    /// parentheses around it.
    fn tokens(&self) -> TokenStream {
        let (head, body) = (stream(self.head), stream(&bare(self.body)));
        match self.body.iter().any(|token| is_mark(token, ';')) {
            true => quote!(#head { #body }),
            false => quote!(#head #body),
        }
    }

    /// Whether it is `|lex| lex.slice()`, with any name and no type.
    fn is_slice(&self) -> bool {
        let ([TokenTree::Ident(lexer)], Ok(Expr::MethodCall(call))) =
            (self.parameters, syn::parse2(stream(&bare(self.body))))
        else {
            return false;
        };
        matches!(&*call.receiver, Expr::Path(it) if it.path.is_ident(lexer))
            && call.method == "slice"
            && call.args.is_empty()
    }
}

/// The first part of `tokens`, if they are the path `some_crate::item`.
fn crate_of(tokens: &[TokenTree], item: &str) -> Option<String> {
    let segments = syn::parse2::<syn::Path>(stream(&bare(tokens))).ok()?.segments;
    (segments.len() == 2 && segments[1].ident == item).then(|| segments[0].ident.to_string())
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
