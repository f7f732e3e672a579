//! Keeps the precedence of expressions that come from `macro_rules!`.
//!
//! With `$n` as `1 + 1`, the compiler hands us `$n * 2` with an invisible group around `1 + 1`. But
//! it ignores such a group in the code that we hand back, and would compute 3. So the group becomes
//! parentheses. This works on tokens, since the fragment may be an argument of another macro.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Expr;

/// `stream`, with parentheses around each fragment that an operator beside it could tear apart.
pub fn parenthesize(stream: TokenStream) -> TokenStream {
    changed(&stream).unwrap_or(stream)
}

/// `None` if there is no such fragment. Nearly all enums have none, and are then not copied.
fn changed(stream: &TokenStream) -> Option<TokenStream> {
    let (mut tokens, mut is_changed) = (Vec::from_iter(stream.clone()), false);
    for index in 0..tokens.len() {
        let TokenTree::Group(group) = &tokens[index] else { continue };
        let (inside, mut delimiter, mut span) = (group.stream(), group.delimiter(), group.span());
        if delimiter == Delimiter::None && can_be_torn(&inside, tokens.get(index + 1)) {
            // Lints spare what a macro has written, so none calls these parentheses needless.
            (delimiter, span) = (Delimiter::Parenthesis, span.resolved_at(Span::call_site()));
        }
        let new_inside = changed(&inside);
        if new_inside.is_some() || delimiter != group.delimiter() {
            let mut group = Group::new(delimiter, new_inside.unwrap_or(inside));
            group.set_span(span);
            (tokens[index], is_changed) = (group.into(), true);
        }
    }
    is_changed.then(|| quote!(#(#tokens)*))
}

/// The kind of a fragment is not known, so what may be a type or a literal, as `&str` and `-1` may,
/// gets parentheses only where an expression needs them.
fn can_be_torn(fragment: &TokenStream, next: Option<&TokenTree>) -> bool {
    let (has_operator, has_postfix) = match next {
        Some(TokenTree::Punct(mark)) => {
            let is_dot = mark.as_char() == '.' && mark.spacing() == Spacing::Alone;
            (!",;>".contains(mark.as_char()), is_dot || mark.as_char() == '?')
        }
        Some(TokenTree::Group(group)) => {
            (false, matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket))
        }
        _ => (false, false),
    };
    match syn::parse2(fragment.clone()) {
        Ok(
            Expr::Binary(_) | Expr::Cast(_) | Expr::Closure(_) | Expr::Range(_) | Expr::Struct(_),
        ) => true,
        Ok(Expr::Unary(_) | Expr::Reference(_) | Expr::Field(_)) => has_postfix,
        // At the start of a statement, these would end it.
        Ok(Expr::Block(_) | Expr::If(_) | Expr::Match(_) | Expr::Unsafe(_)) => has_operator,
        _ => false,
    }
}
