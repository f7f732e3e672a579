//! What the user wrote, with its spans. Patterns are not parsed yet.

use maxmunch_automata::__private::{Case, Encoding, Source};
use proc_macro2::{Span, TokenStream};
use syn::ext::IdentExt;
use syn::{
    DeriveInput, Fields, GenericArgument, Ident, Lifetime, LitStr, Path, PathArguments, Type,
    Variant,
};

/// The mode that every lexer has, and starts in.
pub const INITIAL: &str = "Initial";

/// Which derive was asked for.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Maxmunch,
    /// With the names and the defaults of logos.
    Logos,
}

impl Dialect {
    /// The name of its crate.
    pub fn runtime(self) -> &'static str {
        if self == Self::Logos { "logos" } else { "maxmunch" }
    }

    /// The name of its attribute for options.
    pub fn attribute(self) -> &'static str {
        if self == Self::Logos { "logos" } else { "lexer" }
    }
}

pub struct Model<'a> {
    pub dialect: Dialect,
    pub input: &'a DeriveInput,
    pub variants: Vec<&'a Variant>,
    pub options: Options,
    /// In the order of declaration, so `skip` rules come first.
    pub rules: Vec<Rule>,
    /// Whether no rule was dropped for a mistake in its attribute.
    pub has_all_rules: bool,
    pub fallbacks: Vec<Fallback>,
    /// The variants marked `end`, of which one is allowed.
    pub ends: Vec<(usize, Span)>,
    /// The variants that have a `name`.
    pub names: Vec<(usize, LitStr)>,
}

pub struct Fallback {
    pub variant: usize,
    /// As in [`Rule::modes`].
    pub modes: Vec<Ident>,
    pub span: Span,
}

/// The options of `#[lexer(..)]`.
#[derive(Default)]
pub struct Options {
    pub subpatterns: Vec<(Ident, Literal)>,
    pub extras: Option<Type>,
    pub error: Option<Type>,
    pub error_callback: Option<Callback>,
    pub encoding: Option<Encoding>,
    pub case: Case,
    pub lifetime: Option<SourceLifetime>,
    pub concrete_types: Vec<(Ident, Type)>,
    pub runtime: Option<Path>,
    pub by_order: bool,
    /// Without `Initial`.
    pub modes: Vec<Ident>,
    pub max_depth: Option<(usize, Span)>,
    pub keep_bom: bool,
    pub codegen: Option<Codegen>,
    pub max_states: Option<usize>,
    pub explain: bool,
    pub display: bool,
}

pub enum SourceLifetime {
    Named(Lifetime),
    /// `lifetime = none`.
    Unrelated,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Codegen {
    Direct,
    Table,
}

pub struct Literal {
    pub source: Source,
    pub span: Span,
}

pub struct Callback {
    pub tokens: TokenStream,
    pub is_closure: bool,
    /// The crate's name, if this is `some_crate::skip` or `|_| some_crate::Skip`.
    pub skips_from: Option<String>,
}

pub enum ModeChange {
    Push(Ident),
    Pop(Span),
    Switch(Ident),
}

#[derive(Clone, Copy, PartialEq)]
pub enum RuleKind {
    Token,
    Regex,
}

pub struct Rule {
    pub kind: RuleKind,
    /// An index into [`Model::variants`]; `None` for `skip` and `more`.
    pub variant: Option<usize>,
    pub is_more: bool,
    pub pattern: Literal,
    pub callback: Option<Callback>,
    pub priority: Option<usize>,
    pub case: Option<Case>,
    pub followed_by: Option<Literal>,
    pub not_followed_by: Option<Literal>,
    pub preceded_by: Option<Literal>,
    pub not_preceded_by: Option<Literal>,
    /// Empty for `Initial` alone, and just `_` for all.
    pub modes: Vec<Ident>,
    pub mode_change: Option<ModeChange>,
    /// Whether every option was understood. If not, its place among the rules is unknown.
    pub is_sound: bool,
}

impl Model<'_> {
    pub fn encoding(&self) -> Encoding {
        self.options.encoding.unwrap_or(Encoding::Text)
    }

    pub fn reads_bytes(&self) -> bool {
        self.encoding() == Encoding::Bytes
    }

    pub fn mode_enum_name(&self) -> Ident {
        Ident::new(&format!("{}Mode", self.input.ident.unraw()), Span::call_site())
    }

    /// By entry.
    pub fn mode_names(&self) -> Vec<String> {
        let declared = self.options.modes.iter().map(Ident::to_string);
        [INITIAL.to_owned()].into_iter().chain(declared).collect()
    }

    /// The entry of the mode with this name.
    pub fn mode(&self, name: &Ident) -> Option<usize> {
        let declared = self.options.modes.iter().position(|mode| mode == name);
        declared.map(|index| index + 1).or((name == INITIAL).then_some(0))
    }

    /// The entries that a list of modes names, sorted. Unknown names are left out.
    pub fn entries(&self, modes: &[Ident]) -> Vec<usize> {
        let mut entries = match modes {
            [] => vec![0],
            [only] if only == "_" => (0..=self.options.modes.len()).collect(),
            _ => modes.iter().filter_map(|mode| self.mode(mode)).collect(),
        };
        entries.sort_unstable();
        entries.dedup();
        entries
    }

    /// The variant that is the fallback of the mode with this entry.
    pub fn fallback_of(&self, entry: usize) -> Option<usize> {
        let mut fallbacks = self.fallbacks.iter();
        fallbacks.find(|it| self.entries(&it.modes).contains(&entry)).map(|it| it.variant)
    }

    /// Whether text is ever held to become the start of a later token.
    pub fn holds_text(&self) -> bool {
        !self.fallbacks.is_empty() || self.rules.iter().any(|rule| rule.is_more)
    }

    /// The names of the fields, if the rule's groups are to fill them.
    pub fn group_names(&self, rule: &Rule) -> Option<Vec<String>> {
        let Fields::Named(fields) = &self.variants[rule.variant?].fields else { return None };
        let names = fields.named.iter().flat_map(|field| &field.ident);
        let names: Vec<String> = names.map(|name| name.unraw().to_string()).collect();
        (rule.callback.is_none() && !names.is_empty()).then_some(names)
    }

    /// The rule's variant, or `skip` or `more`.
    pub fn name_of(&self, rule: &Rule) -> String {
        let keyword = if rule.is_more { "more" } else { "skip" };
        rule.variant.map_or(keyword.into(), |index| self.variants[index].ident.unraw().to_string())
    }
}

/// What a variant can take from a match.
pub enum Shape<'a> {
    Unit,
    /// One unnamed field, of this type.
    Single(&'a Type),
    /// Named fields, or several.
    Record,
}

impl<'a> Shape<'a> {
    pub fn of(variant: &'a Variant) -> Self {
        match &variant.fields {
            fields if fields.is_empty() => Self::Unit,
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
                Self::Single(&fields.unnamed[0].ty)
            }
            _ => Self::Record,
        }
    }
}

/// The `T` of `Option<T>`.
pub fn optional_inside(ty: &Type) -> Option<&Type> {
    let last = match ty {
        Type::Group(group) => return optional_inside(&group.elem),
        Type::Path(path) => path.path.segments.last().filter(|last| last.ident == "Option")?,
        _ => return None,
    };
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    if let GenericArgument::Type(inside) = arguments.args.first()? { Some(inside) } else { None }
}
