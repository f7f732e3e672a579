//! A callback is any Rust expression that can be called.

use proc_macro2::TokenTree;
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};
use syn::{Expr, Pat, Result, Token};

use crate::mistakes::mistake;
use crate::model::Callback;

impl Parse for Callback {
    fn parse(input: ParseStream) -> Result<Self> {
        let help = "write a closure such as `|lex| lex.slice().len()`, or a function's name";
        let missing = mistake(input.span(), "expected a callback", help);
        if super::list::at_item_end(input) {
            return Err(missing);
        }
        let mut expression: Expr = input.parse().map_err(|error| {
            // A list of all that can start a type or an expression would not help.
            let reason = Some(error.to_string()).filter(|reason| !reason.contains("one of"));
            let reason = reason.map_or(String::new(), |reason| format!(": {reason}"));
            mistake(error.span(), format!("malformed callback{reason}"), help)
        })?;
        if let (Expr::Closure(closure), true) = (&mut expression, input.peek(Token![;])) {
            // logos takes statements for a body, with no braces.
            let mut body = closure.body.to_token_stream();
            while !super::list::at_item_end(input) {
                body.extend([input.parse::<TokenTree>()?]);
            }
            *closure.body = Expr::Verbatim(quote!({ #body }));
        }
        // logos makes a function of a closure's body, where no lint minds parentheses.
        if let Expr::Closure(closure) = &mut expression {
            while let Expr::Paren(parenthesized) = &*closure.body {
                closure.body = parenthesized.expr.clone();
            }
        }
        let (is_closure, skips_from) = match bare(&expression) {
            Expr::Lit(_) => return Err(missing),
            Expr::Closure(closure) => {
                let ignores_lexer =
                    closure.inputs.len() == 1 && matches!(closure.inputs[0], Pat::Wild(_));
                (true, crate_of(&closure.body, "Skip").filter(|_| ignores_lexer))
            }
            function => (false, crate_of(function, "skip")),
        };
        let is_slice = is_slice(&expression);
        Ok(Self { tokens: expression.to_token_stream(), is_closure, skips_from, is_slice })
    }
}

/// Without parentheses, and without the invisible groups that `macro_rules!` puts around a fragment.
fn bare(expression: &Expr) -> &Expr {
    match expression {
        Expr::Group(group) => bare(&group.expr),
        Expr::Paren(parenthesized) => bare(&parenthesized.expr),
        other => other,
    }
}

/// Whether `expression` is `|lex| lex.slice()`, with any name and no type.
fn is_slice(expression: &Expr) -> bool {
    let Expr::Closure(closure) = bare(expression) else { return false };
    let (Some(Pat::Ident(lexer)), Expr::MethodCall(call)) =
        (closure.inputs.first(), bare(&closure.body))
    else {
        return false;
    };
    matches!(bare(&call.receiver), Expr::Path(it) if it.path.is_ident(&lexer.ident))
        && call.method == "slice"
        && (closure.inputs.len(), call.args.len()) == (1, 0)
}

/// The first part of `expression`, if that is the path `some_crate::item`.
fn crate_of(expression: &Expr, item: &str) -> Option<String> {
    let Expr::Path(path) = bare(expression) else { return None };
    let segments = &path.path.segments;
    let is_item = path.qself.is_none() && segments.len() == 2 && segments[1].ident == item;
    is_item.then(|| segments[0].ident.to_string())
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
