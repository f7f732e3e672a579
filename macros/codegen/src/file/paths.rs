//! Points a file's paths at `maxmunch_core`, which is all that generated code depends on.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{
    Block, Expr, File, Ident, Item, ItemExternCrate, ItemMod, ItemUse, Macro, Path, PathSegment,
    Token, UseTree,
};

use super::rewrite::Edits;

/// Changes each path that starts with `maxmunch`, or with `logos` if that is asked for. `file` is
/// the syntax tree of `text`.
pub fn with_core_paths(text: &str, file: &File, has_logos: bool) -> String {
    let mut paths = Paths { edits: Edits::new(text), has_logos, modules: modules(&file.items) };
    paths.visit_file(file);
    paths.edits.apply()
}

struct Paths<'a> {
    edits: Edits<'a>,
    has_logos: bool,
    /// The modules that the current one declares. They hide crates of their names.
    modules: Vec<Ident>,
}

fn modules(items: &[Item]) -> Vec<Ident> {
    let name =
        |item: &Item| if let Item::Mod(module) = item { Some(module.ident.clone()) } else { None };
    items.iter().filter_map(name).collect()
}

impl Paths<'_> {
    /// Replaces `name`, the start of a path, if it is one of our crates. It tells whether it is.
    fn redirect(&mut self, name: &Ident, is_absolute: bool) -> bool {
        let new = match name.to_string().as_str() {
            _ if !is_absolute && self.modules.contains(name) => return false,
            "maxmunch" => "maxmunch_core",
            "logos" if self.has_logos => "maxmunch_core::logos",
            _ => return false,
        };
        self.edits.replace(name.span().byte_range(), new.into());
        true
    }

    /// Lets an import that ends in `last` still declare `name`.
    fn keep_name(&mut self, last: &Ident, name: &Ident) {
        if name == "maxmunch" {
            let end = last.span().byte_range().end;
            self.edits.replace(end..end, " as maxmunch".into());
        }
    }

    fn redirect_import(&mut self, tree: &UseTree, is_absolute: bool) {
        match tree {
            UseTree::Group(group) => {
                group.items.iter().for_each(|it| self.redirect_import(it, is_absolute));
            }
            UseTree::Name(it) if self.redirect(&it.ident, is_absolute) => {
                self.keep_name(&it.ident, &it.ident);
            }
            UseTree::Path(path) if self.redirect(&path.ident, is_absolute) => {
                let UseTree::Group(group) = &*path.tree else { return };
                for item in &group.items {
                    if let UseTree::Name(it) = item {
                        if it.ident == "self" {
                            self.keep_name(&it.ident, &path.ident);
                        }
                    }
                }
            }
            UseTree::Rename(it) => _ = self.redirect(&it.ident, is_absolute),
            _ => {}
        }
    }

    /// The arguments of a macro are mostly expressions or items.
    fn redirect_in_arguments(&mut self, tokens: &TokenStream) {
        if let Ok(list) = Punctuated::<Expr, Token![,]>::parse_terminated.parse2(tokens.clone()) {
            list.iter().for_each(|it| self.visit_expr(it));
        } else if let Ok(statements) = Block::parse_within.parse2(tokens.clone()) {
            statements.iter().for_each(|it| self.visit_stmt(it));
        } else {
            self.redirect_in_tokens(tokens);
        }
    }

    /// Finds paths among tokens that are no Rust syntax, such as the rules of a macro. There, a name
    /// before `::` starts a path unless a name and `::` stand before it.
    fn redirect_in_tokens(&mut self, stream: &TokenStream) {
        let tokens = Vec::from_iter(stream.clone());
        let is_mark =
            |token: &TokenTree, mark| matches!(token, TokenTree::Punct(it) if it.as_char() == mark);
        for (index, token) in tokens.iter().enumerate() {
            let (before, after) = (&tokens[..index], &tokens[index + 1..]);
            let parent = match before {
                [parent @ .., a, b] if is_mark(a, ':') && is_mark(b, ':') => Some(parent),
                _ => None,
            };
            match (token, after) {
                (TokenTree::Ident(name), [a, b, ..]) if is_mark(a, ':') && is_mark(b, ':') => {
                    let has_parent = match parent {
                        Some([.., quote, _]) if is_mark(quote, '\'') => false,
                        Some([.., last]) => syn::parse2::<PathSegment>(last.clone().into()).is_ok(),
                        _ => false,
                    };
                    if !has_parent && !before.last().is_some_and(|it| is_mark(it, '$')) {
                        self.redirect(name, parent.is_some());
                    }
                }
                // After `::` a group lists imports, which have a parent.
                (TokenTree::Group(_), _) if parent.is_some() => {}
                (TokenTree::Group(group), _) => self.redirect_in_arguments(&group.stream()),
                _ => {}
            }
        }
    }
}

impl Visit<'_> for Paths<'_> {
    fn visit_path(&mut self, path: &Path) {
        if path.segments.len() > 1 {
            self.redirect(&path.segments[0].ident, path.leading_colon.is_some());
        }
        visit::visit_path(self, path);
    }

    fn visit_item_use(&mut self, item: &ItemUse) {
        self.redirect_import(&item.tree, item.leading_colon.is_some());
    }

    fn visit_item_extern_crate(&mut self, item: &ItemExternCrate) {
        if !self.redirect(&item.ident, true) {
            return;
        }
        // The core has no macros to import, and has logos's names in a module.
        for attribute in item.attrs.iter().filter(|it| it.path().is_ident("macro_use")) {
            self.edits.remove(attribute.to_token_stream());
        }
        if item.ident == "logos" {
            let keywords =
                item.extern_token.span.byte_range().start..item.crate_token.span.byte_range().end;
            self.edits.allow_unused_import(item.span().byte_range().start);
            self.edits.replace(keywords, "use".into());
        } else if item.rename.is_none() {
            self.keep_name(&item.ident, &item.ident);
        }
    }

    fn visit_item_mod(&mut self, module: &ItemMod) {
        let inner = module.content.as_ref().map_or(Vec::new(), |content| modules(&content.1));
        let outer = std::mem::replace(&mut self.modules, inner);
        visit::visit_item_mod(self, module);
        self.modules = outer;
    }

    fn visit_macro(&mut self, call: &Macro) {
        self.visit_path(&call.path);
        self.redirect_in_arguments(&call.tokens);
    }

    /// The arguments of an attribute, or syntax that syn has no type for.
    fn visit_token_stream(&mut self, tokens: &TokenStream) {
        self.redirect_in_tokens(tokens);
    }
}
