//! Runs the steps from an enum to its code.

use std::path::PathBuf;

use proc_macro2::TokenStream;
use quote::quote;
use syn::DeriveInput;

use crate::actions::Actions;
use crate::attributes::Includes;
use crate::context::Context;
use crate::explain::Explanation;
use crate::generics::Signature;
use crate::mistakes::{Mistakes, warning_items};
use crate::model::{Dialect, Model};
use crate::program::Program;
use crate::validate::Automata;
use crate::{attributes, emit, logos, validate};

/// The code for the enum `input`, with a compile error for each mistake.
pub fn derive(input: TokenStream, dialect: Dialect) -> TokenStream {
    let input = match syn::parse2(attributes::parenthesize(input)) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut mistakes = Mistakes::default();
    let mut includes = Includes::new(manifest_folder().as_deref());
    let (model, signature) = read(&input, dialect, &mut includes, &mut mistakes);
    let code = Compiled::new(&model, &signature, &mut mistakes).code();
    let (errors, warnings) = mistakes.finish(dialect);
    let warnings = warning_items(&warnings, dialect);
    let errors = errors.iter().map(syn::Error::to_compile_error);
    let dependencies = includes.dependencies();
    quote!(#(#errors)* #warnings #dependencies #code)
}

/// The folder of the crate that Cargo is building.
pub fn manifest_folder() -> Option<PathBuf> {
    std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from)
}

/// Reads the attributes and the generic parameters.
pub fn read<'a>(
    input: &'a DeriveInput,
    dialect: Dialect,
    includes: &mut Includes,
    mistakes: &mut Mistakes,
) -> (Model<'a>, Signature) {
    let mut model = attributes::read(input, dialect, includes, mistakes);
    if dialect == Dialect::Logos {
        logos::apply_defaults(&mut model);
    }
    let signature = Signature::new(&model, mistakes);
    signature.resolve_callbacks(&mut model);
    (model, signature)
}

/// A model with all that is worked out from it.
pub struct Compiled<'a> {
    pub model: &'a Model<'a>,
    signature: &'a Signature,
    pub context: Context<'a>,
    pub actions: Actions,
    /// `None` after a mistake. The impls are then stand-ins, so that code which uses the enum still checks.
    pub built: Option<(Automata, Program)>,
}

impl<'a> Compiled<'a> {
    pub fn new(model: &'a Model, signature: &'a Signature, mistakes: &mut Mistakes) -> Self {
        let context = Context::new(model);
        let automata = validate::automata(model, &context, mistakes);
        let actions = Actions::new(model, signature);
        let built = automata.filter(|_| mistakes.is_empty()).map(|automata| {
            let program = Program::new(&automata, model, &context, &actions);
            (automata, program)
        });
        Self { model, signature, context, actions, built }
    }

    pub fn explanation(&self) -> Explanation {
        let Some((automata, program)) = &self.built else { return Explanation::default() };
        Explanation::new(&automata.lexer, self.model, &self.actions, program)
    }

    pub fn code(&self) -> TokenStream {
        let Self { model, signature, context, actions, built } = self;
        let explanation =
            if model.options.explain { self.explanation() } else { Explanation::default() };
        let program = built.as_ref().map(|built| &built.1);
        emit::items(model, signature, context, actions, program, &explanation)
    }
}
