//! The arguments of `#[lexer(..)]` on a variant.

use proc_macro2::TokenStream;
use syn::parse::{ParseStream, Parser};
use syn::token;

use super::list::{self, Arguments, Seen};
use crate::diagnostics::{Diagnostics, mistake};
use crate::model::{Fallback, Model};

const USAGES: &[(&str, &str)] = &[
    ("fallback", "`fallback` or `fallback(mode(A, B))`"),
    ("end", "`end` alone"),
    ("name", "`name = \"a number\"`"),
];

pub fn read(
    tokens: TokenStream,
    variant: usize,
    model: &mut Model,
    seen: &mut Seen,
    diagnostics: &mut Diagnostics,
) {
    list::for_each(tokens, diagnostics, |input, _| {
        let option = Arguments::begin(input, USAGES, |name, _| {
            let help = "a variant takes `fallback`, `end` and `name`; other options go on the enum";
            mistake(name.span(), format!("`{name}` is no option of a variant"), help)
        })?;
        let span = option.name.span();
        seen.once(format!("`{}`", option.name), span)?;
        match option.name.to_string().as_str() {
            "name" => model.names.push((variant, option.value()?)),
            "end" => model.ends.push((variant, span)),
            _ if input.peek(token::Paren) => {
                let modes = |input: ParseStream| {
                    Arguments::begin(input, &[("mode", "")], |_, _| option.malformed())?.modes()
                };
                let modes =
                    modes.parse2(option.parenthesized()?).map_err(|_| option.malformed())?;
                model.fallbacks.push(Fallback { variant, modes, span });
            }
            _ => model.fallbacks.push(Fallback { variant, modes: Vec::new(), span }),
        }
        Ok(())
    });
}
