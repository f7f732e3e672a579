//! The derive macro of [maxmunch](https://docs.rs/maxmunch). Depend on that crate, not on this one.
//!
//! Each step is a module, and data flows one way: `attributes` are read into a `model`, `validate`
//! turns that into an automaton, `table` and `plan` describe the code as data, and `emit` writes it.
//! `actions` numbers what follows each match, and `generics` works out the parameters of the impls.

mod actions;
mod attributes;
mod context;
mod emit;
mod explain;
mod generics;
mod logos;
mod mistakes;
mod model;
mod names;
mod patterns;
mod plan;
mod table;
#[cfg(test)]
mod tests;
mod validate;

use proc_macro2::TokenStream;
use syn::DeriveInput;

use crate::actions::Actions;
use crate::context::Context;
use crate::explain::Explanation;
use crate::generics::Signature;
use crate::mistakes::Mistakes;
use crate::model::Dialect;
use crate::plan::Program;

// The runtime documents this where it re-exports it; rustdoc appends the line below.
/// `#[logos]` is accepted only so that a leftover one can be reported.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, logos))]
pub fn derive_lexer(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    derive(input, Dialect::Maxmunch)
}

/// `#[error]`, `#[end]` and `#[extras]` are accepted because logos accepts them.
#[proc_macro_derive(Logos, attributes(logos, token, regex, error, end, extras))]
pub fn derive_logos(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    derive(input, Dialect::Logos)
}

fn derive(input: proc_macro::TokenStream, dialect: Dialect) -> proc_macro::TokenStream {
    syn::parse(input).map_or_else(syn::Error::into_compile_error, |it| expand(&it, dialect)).into()
}

fn expand(input: &DeriveInput, dialect: Dialect) -> TokenStream {
    let mut mistakes = Mistakes::default();
    let mut model = attributes::read(input, dialect, &mut mistakes);
    if dialect == Dialect::Logos {
        logos::apply_defaults(&mut model);
    }
    let signature = Signature::new(&model, &mut mistakes);
    signature.resolve_callbacks(&mut model);
    let context = Context::new(&model);
    let automata = validate::automata(&model, &context, &mut mistakes);
    let actions = Actions::new(&model, &signature);
    // Without a program the impls are stand-ins, so that code which uses the enum still checks.
    let automata = automata.filter(|_| mistakes.is_empty());
    let program = automata.as_ref().map(|it| Program::new(it, &model, &context, &actions));
    let explanation = match (&automata, &program) {
        (Some(automata), Some(program)) if model.options.explain => {
            Explanation::new(&automata.lexer, &model, &actions, program)
        }
        _ => Explanation::default(),
    };
    let mut output = mistakes.into_compile_errors(dialect);
    output.extend(emit::items(
        &model,
        &signature,
        &context,
        &actions,
        program.as_ref(),
        &explanation,
    ));
    output
}
