//! The options of the enum.

use maxmunch_automata::__private::{Case, Codegen, Encoding};
use proc_macro2::Span;
use syn::{Ident, Lifetime, Path, Type};

use super::rule::{Callback, Literal};
use super::sets::Set;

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
    pub brackets: Vec<Pair>,
    pub sets: Vec<Set>,
    /// The warnings that `allow(..)` silences.
    pub allowed: Vec<Warning>,
    /// A number that no other enum of the program has. Without one, the derive picks it.
    pub unique_id: Option<u64>,
}

/// One entry of `brackets(..)`.
pub struct Pair {
    /// The opener and the closer.
    pub names: [Ident; 2],
    /// Where `lines` is written, if it is.
    pub lines: Option<Span>,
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

#[derive(Clone, Copy, PartialEq)]
pub enum Warning {
    Tie,
    PatternInToken,
    Greedy,
    Unparsable,
    HiddenOpener,
}

impl Warning {
    /// In the order of the variants.
    pub const NAMES: [(&str, Self); 5] = [
        ("tie", Self::Tie),
        ("pattern_in_token", Self::PatternInToken),
        ("greedy", Self::Greedy),
        ("unparsable", Self::Unparsable),
        ("hidden_opener", Self::HiddenOpener),
    ];
}
