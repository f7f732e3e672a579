//! Finds the enums of a file that derive a lexer.

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{
    Attribute, Data, DeriveInput, Ident, Item, ItemUse, Macro, Path, Token, UseRename, UseTree,
};

use crate::mistakes::mistake;
use crate::model::Dialect;

/// An item that derives a lexer.
pub struct Found {
    pub input: DeriveInput,
    /// Its name, after those of the modules and functions around it.
    pub path: String,
    pub dialect: Dialect,
    /// The index of the attribute that has the derive, and of the derive in its list.
    pub derive: (usize, usize),
    /// Whether it derives `Logos` beside `Lexer`. That derive stays, and needs the rules.
    pub has_twin: bool,
    /// An error for each part of it that depends on `cfg`.
    pub conditions: Vec<syn::Error>,
}

#[derive(Default)]
pub struct Lexers {
    pub enums: Vec<Found>,
    /// The offset of each `use` that may import a derive and nothing else that is used.
    pub imports: Vec<usize>,
    /// An error for each lexer that only the expansion of a macro or of `cfg_attr` would show.
    pub in_macros: Vec<syn::Error>,
    /// The names that `use .. as` gives to the derives.
    aliases: Vec<(Ident, Dialect)>,
    /// The modules and functions around the item that is being visited.
    scopes: Vec<String>,
}

/// The paths in `#[derive(..)]`. There are none in any other attribute.
pub fn derives(attribute: &Attribute) -> Punctuated<Path, Token![,]> {
    let list = attribute.path().is_ident("derive").then_some(attribute);
    list.and_then(|it| it.parse_args_with(Punctuated::parse_terminated).ok()).unwrap_or_default()
}

/// The attributes of the item, of its variants and of their fields.
pub fn attributes(input: &DeriveInput) -> Vec<&Attribute> {
    let mut all: Vec<&Attribute> = input.attrs.iter().collect();
    if let Data::Enum(data) = &input.data {
        for variant in &data.variants {
            all.extend(variant.attrs.iter().chain(variant.fields.iter().flat_map(|it| &it.attrs)));
        }
    }
    all
}

impl Lexers {
    pub fn in_file(text: &str) -> Result<Self, Vec<syn::Error>> {
        let tokens: TokenStream = super::script::tokens(text).map_err(|error| {
            let help = "look for a bracket, a quote or a comment that is not closed";
            vec![mistake(error.span(), "this is not Rust", help)]
        })?;
        let file: syn::File = syn::parse2(tokens).map_err(|error| vec![error])?;
        // The first visit learns the aliases, which may stand after their use.
        let mut first = Self::default();
        first.visit_file(&file);
        let mut lexers = Self { aliases: first.aliases, ..Self::default() };
        lexers.visit_file(&file);
        Ok(lexers)
    }

    fn dialect(&self, name: &Ident) -> Option<Dialect> {
        match name.to_string().as_str() {
            "Lexer" => Some(Dialect::Maxmunch),
            "Logos" => Some(Dialect::Logos),
            _ => self.aliases.iter().find(|alias| alias.0 == *name).map(|alias| alias.1),
        }
    }

    fn add(&mut self, input: DeriveInput) {
        let mut ours = Vec::new();
        for (index, attribute) in input.attrs.iter().enumerate() {
            for (place, path) in derives(attribute).iter().enumerate() {
                let dialect = path.segments.last().and_then(|last| self.dialect(&last.ident));
                ours.extend(dialect.map(|dialect| (dialect, (index, place))));
            }
        }
        let conditions = self.conditions(&input, !ours.is_empty());
        let Some(&(dialect, derive)) = ours.iter().min_by_key(|it| it.0 == Dialect::Logos) else {
            return self.in_macros.extend(conditions);
        };
        let path = [&self.scopes[..], &[input.ident.to_string()]].concat().join("::");
        let has_twin = ours.len() > 1;
        self.enums.push(Found { input, path, dialect, derive, has_twin, conditions });
    }

    /// The derive gets an enum after `cfg` has been applied to it, which cannot be done here.
    fn conditions(&self, input: &DeriveInput, is_lexer: bool) -> Vec<syn::Error> {
        let mut errors = Vec::new();
        for (index, attribute) in attributes(input).into_iter().enumerate() {
            let Ok(list) = attribute.meta.require_list() else { continue };
            let has_rule = |tokens| {
                let is_ours =
                    |name: Ident| ["token", "regex", "lexer", "logos"].iter().any(|it| name == it);
                calls(tokens).into_iter().any(|call| is_ours(call.0))
            };
            let matters = match list.path.get_ident().map(Ident::to_string).as_deref() {
                Some("cfg") => is_lexer && index >= input.attrs.len(),
                Some("cfg_attr") => {
                    self.derive_in(list.tokens.clone()).is_some()
                        || (is_lexer && has_rule(list.tokens.clone()))
                }
                _ => false,
            };
            if matters {
                let problem =
                    "this lexer depends on a condition that is known only when it is built";
                let help = "write one enum for each case, with `#[cfg(..)]` on the whole enum, or keep the derive";
                errors.push(mistake(attribute.span(), problem, help));
            }
        }
        errors
    }

    /// Where `tokens` hold `derive(..)` with a lexer's derive, at any depth.
    fn derive_in(&self, tokens: TokenStream) -> Option<Span> {
        let in_list = |(name, list): (Ident, TokenStream)| {
            list.into_iter().filter(|_| name == "derive").find_map(|token| match token {
                TokenTree::Ident(derive) => self.dialect(&derive).map(|_| derive.span()),
                _ => None,
            })
        };
        let deeper = |token| match token {
            TokenTree::Group(group) => self.derive_in(group.stream()),
            _ => None,
        };
        calls(tokens.clone())
            .into_iter()
            .find_map(in_list)
            .or_else(|| tokens.into_iter().find_map(deeper))
    }

    fn in_scope(&mut self, name: &Ident, item: &Item) {
        self.scopes.push(name.to_string());
        visit::visit_item(self, item);
        self.scopes.pop();
    }

    fn may_import_derive(&self, tree: &UseTree) -> bool {
        match tree {
            UseTree::Path(path) => self.may_import_derive(&path.tree),
            UseTree::Group(group) => group.items.iter().any(|it| self.may_import_derive(it)),
            UseTree::Name(name) => self.dialect(&name.ident).is_some(),
            UseTree::Rename(rename) => self.dialect(&rename.ident).is_some(),
            UseTree::Glob(_) => true,
        }
    }
}

/// Each name that a group follows, with the contents of that group.
fn calls(tokens: TokenStream) -> Vec<(Ident, TokenStream)> {
    let call = |pair: &[TokenTree]| match pair {
        [TokenTree::Ident(name), TokenTree::Group(group)] => Some((name.clone(), group.stream())),
        _ => None,
    };
    Vec::from_iter(tokens).windows(2).filter_map(call).collect()
}

impl Visit<'_> for Lexers {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Enum(item) => self.add(item.clone().into()),
            // The derive's own steps say that it needs an enum.
            Item::Struct(item) => self.add(item.clone().into()),
            Item::Union(item) => self.add(item.clone().into()),
            Item::Mod(module) => self.in_scope(&module.ident, item),
            Item::Fn(function) => self.in_scope(&function.sig.ident, item),
            _ => visit::visit_item(self, item),
        }
    }

    fn visit_item_use(&mut self, item: &ItemUse) {
        let is_glob_of_other = matches!(&item.tree, UseTree::Path(path) if path.ident != "maxmunch" && path.ident != "logos" && path.ident != "super");
        if !is_glob_of_other && self.may_import_derive(&item.tree) {
            self.imports.push(item.span().byte_range().start);
        }
        visit::visit_item_use(self, item);
    }

    fn visit_use_rename(&mut self, rename: &UseRename) {
        self.aliases.extend(self.dialect(&rename.ident).map(|it| (rename.rename.clone(), it)));
    }

    fn visit_macro(&mut self, call: &Macro) {
        if let Some(span) = self.derive_in(call.tokens.clone()) {
            let help = "write the enum outside the macro, or keep the derive";
            self.in_macros.push(mistake(span, "a lexer inside a macro cannot be read", help));
        }
    }
}
