//! One rule, with its options.

use maxmunch_automata::__private::{Case, Source};
use proc_macro2::{Span, TokenStream};
use syn::{Ident, LitStr};

pub struct Literal {
    pub source: Source,
    pub span: Span,
    /// The option and the file that it stands in, if that is included.
    pub origin: Option<String>,
}

pub struct Callback {
    pub tokens: TokenStream,
    pub is_closure: bool,
    /// The crate's name, if this is `some_crate::skip` or `|_| some_crate::Skip`.
    pub skips_from: Option<String>,
    /// Whether this is `|lex| lex.slice()`.
    pub is_slice: bool,
}

/// One entry of `after(..)`, `not_after(..)` or a set.
#[derive(PartialEq)]
pub struct Member {
    /// That of a variant or of a set.
    pub name: Ident,
    /// Whether it is written as `invalid(Name)`.
    pub is_broken: bool,
}

/// What ends a token whose pattern is only its opener.
pub enum Closer {
    /// `closed_by`.
    Text { text: Literal, is_nested: bool },
    /// `closed_by_line`.
    Line { text: Literal, is_indented: bool },
}

impl Closer {
    pub fn text(&self) -> &Literal {
        let (Self::Text { text, .. } | Self::Line { text, .. }) = self;
        text
    }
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
    pub closer: Option<Closer>,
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
    /// Where each of these options of the layout is written, if it is.
    pub opens_block: Option<Span>,
    pub closes_block: Option<Span>,
    pub joins_lines: Option<Span>,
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
        (self.kind == RuleKind::Token && self.closer.is_none()).then(|| self.pattern.source.bytes())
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

    /// Whether it does more than yield or skip, with none of the user's code.
    pub fn changes_state(&self) -> bool {
        self.mode_change.is_some()
            || self.is_more
            || self.opens_block.or(self.closes_block).is_some()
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
        self.closer.is_some() && field == "content"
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
