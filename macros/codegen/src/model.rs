//! What the user wrote, with its spans. Patterns are not parsed yet.

use maxmunch_automata::__private::{
    Case, CloserPart, Codegen, Encoding, IntoVec, Source, closer_parts, sort,
};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::{
    DeriveInput, Fields, GenericArgument, Ident, Lifetime, LitStr, Path, PathArguments, Type,
    Variant,
};

/// The mode that every lexer has, and starts in.
pub const INITIAL: &str = "Initial";

const DEFAULT_MAX_DEPTH: usize = 256;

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
    /// The rules of `insert` and `end(..)`, in the order of declaration. Their patterns are empty.
    pub inserts: Vec<Rule>,
    /// The variants marked `trivia`.
    pub trivia: Vec<(usize, Span)>,
    /// The variants marked `newline`, `indent` and `dedent`, of which one each is allowed.
    pub marks: Vec<(usize, Mark, Span)>,
    /// Each `with`, by its variant and its field.
    pub conversions: Vec<(usize, usize, Callback)>,
    /// Each warning in `allow(..)`, with the variant on which that stands.
    pub allowed: Vec<(Option<usize>, Warning)>,
    /// For each mode: itself, its parent, and so on. If modes inherit in a circle, which is reported
    /// later, the list ends before it would repeat.
    pub lineages: Vec<Vec<usize>>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Warning {
    Tie,
    PatternInToken,
    Greedy,
    Unparsable,
    HiddenOpener,
    MaybeTrivia,
}

impl Warning {
    /// In the order of the variants.
    pub const NAMES: [(&str, Self); 6] = [
        ("tie", Self::Tie),
        ("pattern_in_token", Self::PatternInToken),
        ("greedy", Self::Greedy),
        ("unparsable", Self::Unparsable),
        ("hidden_opener", Self::HiddenOpener),
        ("maybe_trivia", Self::MaybeTrivia),
    ];
}

/// A variant's part in the layout.
#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    Newline,
    Indent,
    Dedent,
}

/// One entry of `after(..)`, `not_after(..)` or a set.
#[derive(PartialEq)]
pub struct Member {
    /// That of a variant or of a set.
    pub name: Ident,
    /// Whether it is written as `invalid(Name)`.
    pub is_broken: bool,
}

pub struct Fallback {
    pub variant: usize,
    /// The modes that it lists, in the form of [`Rule::modes`].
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
    /// The `source = ..` of logos before 0.16. It is kept only if its name does not tell what it is.
    pub source: Option<Type>,
    /// Whether a class such as `[^"]` takes any byte, as it did in byte lexers before logos 0.16.
    pub takes_stray_bytes: bool,
    pub case: Case,
    pub lifetime: Option<SourceLifetime>,
    pub concrete_types: Vec<(Ident, Type)>,
    pub runtime: Option<Path>,
    pub by_order: bool,
    /// The declared modes, which do not include `Initial`.
    pub modes: Vec<Ident>,
    /// Each child with its parent.
    pub parents: Vec<(Ident, Ident)>,
    pub max_depth: Option<(usize, Span)>,
    pub keep_bom: bool,
    pub codegen: Option<Codegen>,
    pub max_states: Option<usize>,
    pub explain: bool,
    pub display: bool,
    /// Where `diagnostics` is written, if it is.
    pub diagnostics: Option<Span>,
    pub kinds: Option<KindNames>,
    /// Each opener with its closer.
    pub brackets: Vec<[Ident; 2]>,
    pub sets: Vec<(Ident, Vec<Member>)>,
    /// The variant of `newline(otherwise = ..)`.
    pub otherwise: Option<Ident>,
    /// The size of `indent(tab = ..)`.
    pub tab: Option<usize>,
    /// A number that no other enum of the program has. Without one, the derive picks it.
    pub unique_id: Option<u64>,
}

/// The names that `kinds(..)` chooses.
#[derive(Default)]
pub struct KindNames {
    pub kind: Option<Ident>,
    pub set: Option<Ident>,
    pub macro_name: Option<Ident>,
}

pub enum SourceLifetime {
    Named(Lifetime),
    /// `lifetime = none`.
    Unrelated,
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
    /// Whether this is `|lex| lex.slice()`.
    pub is_slice: bool,
    /// Whether it may reach the extras. Only a closure can show that it does not.
    pub may_use_extras: bool,
}

pub enum ModeChange {
    Push(Ident),
    Pop(Span),
    Switch(Ident),
    SwitchAndPush(Ident, Ident),
}

#[derive(Clone, Copy, PartialEq)]
pub enum RuleKind {
    Token,
    Regex,
    Insert,
    /// `end(..)`.
    End,
    /// `invalid(..)`, with the variant on which it stands.
    Invalid(Option<usize>),
}

pub struct Rule {
    pub kind: RuleKind,
    /// An index into [`Model::variants`]; `None` for `skip`, `more` and `invalid`.
    pub variant: Option<usize>,
    pub is_more: bool,
    pub pattern: Literal,
    pub callback: Option<Callback>,
    pub priority: Option<usize>,
    pub case: Option<Case>,
    pub allows_greedy: bool,
    pub followed_by: Option<Literal>,
    pub not_followed_by: Option<Literal>,
    pub preceded_by: Option<Literal>,
    pub not_preceded_by: Option<Literal>,
    pub except: Option<Literal>,
    /// The closer, of either `closed_by` or `closed_by_line`.
    pub closed_by: Option<Literal>,
    pub is_closed_by_line: bool,
    /// Where `indented` is written, if it is.
    pub indented: Option<Span>,
    /// Where `nested` is written, if it is.
    pub nested: Option<Span>,
    /// What a diagnostic calls the token.
    pub name: Option<LitStr>,
    /// The sentence of a rule of `invalid`.
    pub message: Option<LitStr>,
    /// The modes of `mode(..)`. No name stands for `Initial`, and the one name `_` for all modes.
    pub modes: Vec<Ident>,
    pub mode_change: Option<ModeChange>,
    /// The members of `after(..)`. It is empty if the option is not given, as `not_after` is.
    pub after: Vec<Member>,
    pub not_after: Vec<Member>,
    pub when: Option<Callback>,
    /// Whether every option was understood. A rule with a mistake is left out of the automaton,
    /// since it might cause false errors about other rules.
    pub is_well_formed: bool,
}

impl Rule {
    pub fn asks_previous(&self) -> bool {
        !self.after.is_empty() || !self.not_after.is_empty()
    }

    /// The text of a `#[token]` that is the whole token.
    pub fn fixed_text(&self) -> Option<&[u8]> {
        (self.kind == RuleKind::Token && self.closed_by.is_none())
            .then(|| self.pattern.source.bytes())
    }

    /// The mode that it pushes.
    pub fn pushed(&self) -> Option<&Ident> {
        match &self.mode_change {
            Some(ModeChange::Push(mode) | ModeChange::SwitchAndPush(_, mode)) => Some(mode),
            _ => None,
        }
    }

    /// The mode that it switches to, if that is all it does.
    pub fn switched(&self) -> Option<&Ident> {
        if let Some(ModeChange::Switch(mode)) = &self.mode_change { Some(mode) } else { None }
    }

    pub fn is_invalid(&self) -> bool {
        matches!(self.kind, RuleKind::Invalid(_))
    }

    /// The variant whose broken tokens this rule matches.
    pub fn broken_variant(&self) -> Option<usize> {
        if let RuleKind::Invalid(variant) = self.kind { variant } else { None }
    }

    /// The variant whose tokens this rule matches, whole or broken.
    pub fn owner(&self) -> Option<usize> {
        self.variant.or(self.broken_variant())
    }

    /// Whether the field of this name takes the text between the opener and the closer.
    pub fn fills_content(&self, field: &str) -> bool {
        self.closed_by.is_some() && field == "content"
    }

    pub fn has_conditions(&self) -> bool {
        self.asks_previous() || self.when.is_some()
    }

    /// Whether it matches in its modes whatever stands around it.
    pub fn is_unconditional(&self) -> bool {
        let context =
            [&self.followed_by, &self.not_followed_by, &self.preceded_by, &self.not_preceded_by];
        !self.has_conditions() && context.iter().all(|it| it.is_none())
    }
}

/// The first of `rules`, if they all have the same fixed text. Several rules may give one text its
/// meaning in several modes.
pub fn with_one_text<'a>(mut rules: impl Iterator<Item = &'a Rule>) -> Option<&'a Rule> {
    let first = rules.next()?;
    let text = first.fixed_text()?;
    rules.all(|other| other.fixed_text() == Some(text)).then_some(first)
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

    pub fn is_trivia(&self, variant: usize) -> bool {
        self.trivia.iter().any(|trivia| trivia.0 == variant)
    }

    /// Whether the lexer has an enum of modes. What it remembers of context is kept with them.
    pub fn has_modes(&self) -> bool {
        !self.options.modes.is_empty()
            || !self.inserts.is_empty()
            || self.rules.iter().any(Rule::asks_previous)
            || self.marked(Mark::Newline).is_some()
    }

    /// The variant that has this mark.
    pub fn marked(&self, mark: Mark) -> Option<usize> {
        self.marks.iter().find(|it| it.1 == mark).map(|it| it.0)
    }

    /// Whether `allow(..)` silences this warning, on the enum or on this variant.
    pub fn allows(&self, warning: Warning, variant: Option<usize>) -> bool {
        self.allowed.contains(&(None, warning)) || self.allowed.contains(&(variant, warning))
    }

    /// Whether the rule's callback is our own `skip`, which is known to do nothing else.
    pub fn only_skips(&self, rule: &Rule) -> bool {
        let skips_from = rule.callback.as_ref().and_then(|it| it.skips_from.as_deref());
        skips_from.is_some_and(|name| ["maxmunch", self.dialect.runtime()].contains(&name))
    }

    /// Each variant that a list names, itself or through sets, and whether it means the broken token.
    /// A set sees only those before it. Unknown names are left out.
    pub fn expand(&self, list: &[Member]) -> Vec<(usize, bool)> {
        let needed = list.iter().filter_map(|it| Some(self.set(&it.name)? + 1)).max().unwrap_or(0);
        let mut sets: Vec<Vec<(usize, bool)>> = Vec::new();
        for list in self.options.sets[..needed].iter().map(|set| &*set.1).chain([list]) {
            let mut members = Vec::new();
            for Member { name, is_broken } in list {
                match self.variant(name) {
                    Some(variant) => members.push((variant, *is_broken)),
                    None => members
                        .extend(self.set(name).and_then(|it| sets.get(it)).into_iter().flatten()),
                }
            }
            sort(&mut members);
            members.dedup();
            sets.push(members);
        }
        sets.pop().unwrap_or_default()
    }

    /// The index of the set with this name.
    pub fn set(&self, name: &Ident) -> Option<usize> {
        self.options.sets.iter().position(|set| set.0.unraw() == name.unraw())
    }

    pub fn conversion(&self, variant: usize, field: usize) -> Option<&Callback> {
        self.conversions.iter().find(|it| (it.0, it.1) == (variant, field)).map(|it| &it.2)
    }

    /// The path of the crate that generated code calls.
    pub fn runtime(&self) -> TokenStream {
        self.options.runtime.as_ref().map_or(quote!(::maxmunch), |path| quote!(#path))
    }

    /// The number of modes that the stack holds.
    pub fn max_depth(&self) -> usize {
        let default = if self.options.modes.is_empty() { 0 } else { DEFAULT_MAX_DEPTH };
        self.options.max_depth.map_or(default, |depth| depth.0)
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

    /// The names of all modes, by number.
    pub fn mode_names(&self) -> Vec<String> {
        let declared = self.options.modes.iter().map(Ident::to_string);
        [INITIAL.to_owned()].into_iter().chain(declared).into_vec()
    }

    /// The number of the mode with this name.
    pub fn mode(&self, name: &Ident) -> Option<usize> {
        let declared = self.options.modes.iter().position(|mode| mode == name);
        declared.map(|index| index + 1).or((name == INITIAL).then_some(0))
    }

    /// The modes that a list names. Unknown names are left out.
    pub fn listed(&self, modes: &[Ident]) -> Vec<usize> {
        match modes {
            [] => vec![0],
            [only] if only == "_" => (0..=self.options.modes.len()).into_vec(),
            _ => modes.iter().filter_map(|mode| self.mode(mode)).into_vec(),
        }
    }

    /// The listed modes and all that inherit from them, sorted. Each comes with the depth of the
    /// listed mode that it gets the rule from. A deeper rule wins a tie, so a mode's own rules beat
    /// inherited ones.
    pub fn inherited(&self, modes: &[Ident]) -> Vec<(usize, usize)> {
        let listed = self.listed(modes);
        let depth = |lineage: &Vec<usize>| {
            let nearest = lineage.iter().position(|mode| listed.contains(mode))?;
            Some((lineage[0], lineage.len() - 1 - nearest))
        };
        self.lineages.iter().filter_map(depth).into_vec()
    }

    /// The modes in which a rule with this list is active, sorted.
    pub fn active(&self, modes: &[Ident]) -> Vec<usize> {
        self.inherited(modes).into_iter().map_to_vec(|pair| pair.0)
    }

    /// The variant that is the fallback of this mode.
    pub fn fallback_of(&self, mode: usize) -> Option<usize> {
        let own = |mode| self.fallbacks.iter().find(|it| self.listed(&it.modes).contains(mode));
        self.lineages[mode].iter().find_map(own).map(|it| it.variant)
    }

    /// Whether a token can have a prefix, from pieces of `more` or from a fallback.
    pub fn has_prefixes(&self) -> bool {
        !self.fallbacks.is_empty() || self.rules.iter().any(|rule| rule.is_more)
    }

    /// The names of the fields, if the rule's groups are to fill them.
    pub fn group_names(&self, rule: &Rule) -> Option<Vec<String>> {
        let Fields::Named(fields) = &self.variants[rule.variant?].fields else { return None };
        let names = fields.named.iter().flat_map(|field| &field.ident);
        let names: Vec<String> = names.map_to_vec(|name| name.unraw().to_string());
        (rule.callback.is_none() && !names.is_empty()).then_some(names)
    }

    /// The parts of the rule's closer, if it has one without a mistake.
    pub fn closer(&self, rule: &Rule) -> Option<Vec<CloserPart>> {
        closer_parts(&rule.closed_by.as_ref()?.source, self.encoding()).ok()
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
}

/// What a variant can take from a match.
pub enum Shape {
    Unit,
    /// One unnamed field.
    Single,
    /// Named fields, or several.
    Record,
}

impl Shape {
    pub fn of(variant: &Variant) -> Self {
        match &variant.fields {
            fields if fields.is_empty() => Self::Unit,
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => Self::Single,
            _ => Self::Record,
        }
    }
}

/// What `ty` is the input of, if it is written as `str` or `[u8]`.
pub fn encoding_of(ty: &Type) -> Option<Encoding> {
    let is = |ty: &Type, name| matches!(ty, Type::Path(path) if path.path.is_ident(name));
    match ty {
        Type::Group(group) => encoding_of(&group.elem),
        Type::Slice(slice) => is(&slice.elem, "u8").then_some(Encoding::Bytes),
        other => is(other, "str").then_some(Encoding::Text),
    }
}

/// The first generic argument of `ty`, if that is a path which ends in `name`.
pub fn argument_of<'a>(ty: &'a Type, name: &str) -> Option<&'a GenericArgument> {
    let last = match ty {
        Type::Group(group) => return argument_of(&group.elem, name),
        Type::Path(path) => path.path.segments.last().filter(|last| last.ident == name)?,
        _ => return None,
    };
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    arguments.args.first()
}

/// The `T` of `Option<T>`.
pub fn optional_inside(ty: &Type) -> Option<&Type> {
    if let GenericArgument::Type(inside) = argument_of(ty, "Option")? { Some(inside) } else { None }
}
