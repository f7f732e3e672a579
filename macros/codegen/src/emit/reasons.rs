//! With `diagnostics`, an outcome comes with the message of the user's code. The runtime's module
//! `refusal` explains how that is found.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Expr, ExprClosure, ReturnType, Stmt};

use super::located::{ends, located};
use crate::attributes::bare;
use crate::model::{Callback, Model};

/// Code that makes a pair of what `read` makes of `__value.0`, and of the message in that.
///
/// `call` calls the function that it is given, and `role` is the method that asks for its signature.
pub fn with_reason(
    function: &Callback,
    role: TokenStream,
    call: impl FnOnce(&TokenStream) -> TokenStream,
    read: &TokenStream,
) -> TokenStream {
    let tokens = &function.tokens;
    let name = located(quote!(__function), ends(tokens).0);
    // A function is named once, so that its generic arguments are inferred from the call.
    let ask = |path: &Expr, role| {
        (quote!(let #name = &#path;), quote!(__mm::Signature::<_, Self>::new(#name).#role()))
    };
    let known = |is_borrowed: bool| (quote!(), quote!(__mm::Borrows::<#is_borrowed>));
    let ((binding, borrows), callee) = match syn::parse2(tokens.clone()) {
        Ok(path @ Expr::Path(_)) => (ask(&path, role), name.clone()),
        Ok(Expr::Closure(mut closure)) => match &mut *closure.body {
            Expr::Call(call) if is_function(&call.func) && call.args.len() == 1 => {
                let role =
                    if let Expr::Path(_) = call.args[0] { role } else { quote!(of_conversion) };
                let path = std::mem::replace(&mut *call.func, Expr::Verbatim(name.clone()));
                (ask(&path, role), closure.to_token_stream())
            }
            _ => (known(may_borrow_error(&closure)), tokens.clone()),
        },
        _ => (known(true), tokens.clone()),
    };
    let call = call(&callee);
    quote!({
        #binding
        __mm::with_reason((#call,), |__value| #read, |__value| {
            use __mm::Silent as _;
            __mm::Returned(&__value.0, #borrows).refusal()
        })
    })
}

/// Whether this names a function, and not a variant such as `Err`.
fn is_function(callee: &Expr) -> bool {
    let Expr::Path(callee) = callee else { return false };
    callee
        .path
        .segments
        .last()
        .is_some_and(|it| !it.ident.to_string().starts_with(char::is_uppercase))
}

/// A closure's error counts as borrowed where it is written so, or made of a variable, as in
/// `Err(lex.slice())` and `.ok_or(text)`. The compiler cannot be asked this of a closure, and to
/// take a borrowed one for `'static` would not compile.
fn may_borrow_error(closure: &ExprClosure) -> bool {
    fn is_variable(error: &Expr) -> bool {
        match bare(error) {
            Expr::Closure(closure) => is_variable(&closure.body),
            Expr::Path(it) => it
                .path
                .get_ident()
                .is_some_and(|name| name.to_string().starts_with(char::is_lowercase)),
            Expr::Block(it) => {
                matches!(it.block.stmts.last(), Some(Stmt::Expr(last, None)) if is_variable(last))
            }
            other => matches!(
                other,
                Expr::MethodCall(_) | Expr::Reference(_) | Expr::Field(_) | Expr::Try(_)
            ),
        }
    }
    fn makes_error_of_variable(body: TokenStream) -> bool {
        let tokens = Vec::from_iter(body);
        tokens.iter().enumerate().any(|(index, token)| {
            let TokenTree::Group(arguments) = token else { return false };
            let makers = ["Err", "Error", "ok_or", "ok_or_else", "map_err"];
            let makes_error = matches!(&tokens[..index], [.., TokenTree::Ident(name)] if makers.iter().any(|it| name == it));
            let is_pattern = matches!(tokens.get(index + 1), Some(TokenTree::Punct(next)) if next.as_char() == '=');
            (makes_error && !is_pattern && syn::parse2(arguments.stream()).is_ok_and(|it| is_variable(&it)))
                || makes_error_of_variable(arguments.stream())
        })
    }
    match &closure.output {
        ReturnType::Type(_, written) => {
            !written.to_token_stream().to_string().contains("'static str")
        }
        ReturnType::Default => makes_error_of_variable(closure.body.to_token_stream()),
    }
}

/// The function that makes an item of an outcome.
pub fn finisher(model: &Model) -> TokenStream {
    if model.has_diagnostics() {
        quote!(__mm::finish_with_reason)
    } else {
        quote!(__mm::finish_match)
    }
}

/// An outcome that cannot fail, in the form that the [`finisher`] takes.
pub fn without_reason(model: &Model, outcome: TokenStream) -> TokenStream {
    if model.has_diagnostics() { quote!((#outcome, __mm::None)) } else { outcome }
}
