//! What the user wrote, with its spans. Patterns are not parsed yet.

mod modes;
mod options;
mod rule;
mod sets;
mod types;
mod variant;

use maxmunch_automata::__private::{CloserPart, Encoding, IntoVec, closer_parts};
pub use modes::INITIAL;
pub use options::{KindNames, Options, Pair, SourceLifetime, Warning};
use proc_macro2::TokenStream;
use quote::quote;
pub use rule::{Callback, Closer, Literal, Member, ModeChange, Rule, RuleKind, with_one_text};
pub use sets::Set;
use syn::ext::IdentExt;
use syn::{DeriveInput, Fields, Ident};
pub use types::{argument_of, encoding_of, optional_inside};
pub use variant::{Fallback, Mark, Shape, Variant};

/// Which derive was asked for.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    /// `#[derive(Lexer)]`.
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
    pub variants: Vec<Variant<'a>>,
    pub options: Options,
    /// In the order of declaration, so `skip` rules come first.
    pub rules: Vec<Rule>,
    /// Whether no rule was dropped for a mistake in its attribute.
    pub has_all_rules: bool,
    /// The rules of `insert` and `end(..)`, in the order of declaration. Their patterns are empty.
    pub inserts: Vec<Rule>,
    /// For each mode: itself, its parent, and so on. If modes inherit in a circle, which is reported
    /// later, the list ends before it would repeat.
    pub lineages: Vec<Vec<usize>>,
}

impl Model<'_> {
    /// The rules with a pattern, and then those that insert a token.
    pub fn all_rules(&self) -> impl Iterator<Item = &Rule> + Clone {
        self.rules.iter().chain(&self.inserts)
    }

    /// The rule at this index of [`Self::all_rules`].
    pub fn rule(&self, index: usize) -> &Rule {
        self.rules.get(index).unwrap_or_else(|| &self.inserts[index - self.rules.len()])
    }

    /// The rules with a pattern that yield this variant.
    pub fn rules_of(&self, variant: usize) -> impl Iterator<Item = &Rule> + Clone {
        self.rules.iter().filter(move |rule| rule.variant == Some(variant))
    }

    pub fn variant(&self, name: &Ident) -> Option<usize> {
        self.variants.iter().position(|variant| variant.ident.unraw() == name.unraw())
    }

    /// The index of each variant that has some fact, with that fact.
    pub fn having<'a, F>(
        &'a self,
        fact: impl Fn(&'a Variant) -> Option<F> + Clone,
    ) -> impl Iterator<Item = (usize, F)> + Clone {
        self.variants.iter().enumerate().filter_map(move |(index, it)| Some((index, fact(it)?)))
    }

    pub fn is_trivia(&self, variant: usize) -> bool {
        self.variants[variant].is_trivia
    }

    pub fn has_trivia(&self) -> bool {
        self.variants.iter().any(|it| it.is_trivia)
    }

    pub fn has_fallbacks(&self) -> bool {
        self.variants.iter().any(|it| it.fallback.is_some())
    }

    /// The variant marked `end`.
    pub fn end(&self) -> Option<usize> {
        self.variants.iter().position(|it| it.end.is_some())
    }

    /// The variant that has this mark.
    pub fn marked(&self, mark: Mark) -> Option<usize> {
        self.variants.iter().position(|it| it.mark.is_some_and(|own| own.0 == mark))
    }

    /// Whether `allow(..)` silences this warning, on the enum or on this variant.
    pub fn allows(&self, warning: Warning, variant: Option<usize>) -> bool {
        self.options.allowed.contains(&warning)
            || variant.is_some_and(|it| self.variants[it].allowed.contains(&warning))
    }

    /// Whether the rule's callback is our own `skip`, which is known to do nothing else.
    pub fn only_skips(&self, rule: &Rule) -> bool {
        let skips_from = rule.callback.as_ref().and_then(|it| it.skips_from.as_deref());
        skips_from.is_some_and(|name| ["maxmunch", self.dialect.runtime()].contains(&name))
    }

    /// The path of the crate that generated code calls.
    pub fn runtime(&self) -> TokenStream {
        self.options.runtime.as_ref().map_or(quote!(::maxmunch), |path| quote!(#path))
    }

    pub fn encoding(&self) -> Encoding {
        self.options.encoding.unwrap_or(Encoding::Text)
    }

    pub fn has_diagnostics(&self) -> bool {
        self.options.diagnostics.is_some()
    }

    pub fn reads_bytes(&self) -> bool {
        self.encoding() == Encoding::Bytes
    }

    /// Whether a token can have a prefix, from pieces of `more` or from a fallback.
    pub fn has_prefixes(&self) -> bool {
        self.has_fallbacks() || self.rules.iter().any(|rule| rule.is_more)
    }

    /// The names of the fields, if the rule's groups are to fill them.
    pub fn group_names(&self, rule: &Rule) -> Option<Vec<String>> {
        let Fields::Named(fields) = self.variants[rule.variant?].fields else { return None };
        let names = fields.named.iter().flat_map(|field| &field.ident);
        let names: Vec<String> = names.map_to_vec(|name| name.unraw().to_string());
        (rule.callback.is_none() && !names.is_empty()).then_some(names)
    }

    /// The parts of the rule's closer, if it has one without a mistake.
    pub fn closer(&self, rule: &Rule) -> Option<Vec<CloserPart>> {
        closer_parts(&rule.closer.as_ref()?.text().source, self.encoding()).ok()
    }

    /// The groups that must be found in a match of the rule, for its fields and for its closer.
    pub fn searched_groups(&self, rule: &Rule) -> Vec<String> {
        let mut names = self.group_names(rule).unwrap_or_default();
        names.retain(|name| !rule.fills_content(name));
        for part in self.closer(rule).unwrap_or_default() {
            match part {
                CloserPart::Group(name) if !names.contains(&name) => names.push(name),
                _ => {}
            }
        }
        names
    }

    /// The variants that have rules of `invalid`, sorted.
    pub fn broken_variants(&self) -> Vec<usize> {
        let mut variants: Vec<usize> =
            self.rules.iter().filter_map(Rule::broken_variant).into_vec();
        variants.dedup();
        variants
    }

    /// For a variant's rule of `invalid`: the number that a diagnosis has for that variant's own rules.
    pub fn selection(&self, rule: &Rule) -> Option<usize> {
        let variant = rule.broken_variant()?;
        Some(1 + self.broken_variants().iter().position(|&it| it == variant)?)
    }
}
