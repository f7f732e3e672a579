//! What each variant and each rule is to the layout.
//!
//! An `Indent` comes before the token that causes it, so the lexer must know whether a match is trivia
//! before it has run any callback, or seen the rest of a token made of pieces. That is decided here.

use maxmunch_automata::__private::{IntoVec, PushAll, SortedSet};

use crate::actions::Action;
use crate::model::{Mark, Model, Rule, RuleKind};
use crate::note::Note;

/// As the runtime's type of this name.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Part {
    #[default]
    Plain,
    Opener,
    Closer,
    Trivia,
    Newline,
}

/// As the runtime's type of this name.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Role {
    pub part: Part,
    pub pair: u8,
    pub is_statement: bool,
    pub opens_block: bool,
    pub closes_block: bool,
    pub is_called: bool,
}

impl Role {
    fn of(part: Part) -> Self {
        Self { part, ..Self::default() }
    }

    /// The role with each flag that one of `roles` has.
    pub fn any_of(roles: &[Self]) -> Self {
        let any = |flag: fn(&Self) -> bool| roles.iter().any(flag);
        Self {
            is_statement: any(|it| it.is_statement),
            opens_block: any(|it| it.opens_block),
            is_called: any(|it| it.is_called),
            ..Self::default()
        }
    }

    /// Whether it can be the first token of a line.
    pub fn is_token(self) -> bool {
        !matches!(self.part, Part::Trivia | Part::Newline)
    }
}

impl Model<'_> {
    /// The opener and the closer of each pair of `brackets`, and whether lines end in it. Pairs with an
    /// unknown variant are left out.
    pub fn bracket_pairs(&self) -> impl Iterator<Item = (usize, usize, bool)> {
        self.options.brackets.iter().filter_map(|pair| {
            Some((
                self.variant(&pair.names[0])?,
                self.variant(&pair.names[1])?,
                pair.lines.is_some(),
            ))
        })
    }

    /// What a diagnostic says of a pair that is left open.
    pub fn note_of_pair(&self, opener: usize, closer: usize) -> Note {
        let [found, expected] = [opener, closer].map(|it| self.variant_shown(it));
        let message = format!("unclosed {found}: expected {expected}");
        Note { message, ..Note::new(self, Some(opener), None) }
    }

    /// Whether the layout may have to make an item before a token.
    pub fn precedes_tokens(&self) -> bool {
        self.marked(Mark::Indent).is_some() || self.variants.iter().any(|it| it.statement.is_some())
    }

    /// Whether `rule` is a skip or trivia that must leave line breaks to the layout.
    pub fn leaves_breaks(&self, rule: &Rule) -> bool {
        let is_passed =
            rule.variant.is_none_or(|it| self.is_trivia(it) && self.otherwise() != Some(it))
                || self.only_skips(rule);
        let is_meant =
            rule.has_conditions() || rule.followed_by.is_some() || rule.joins_lines.is_some();
        self.marked(Mark::Newline).is_some()
            && is_passed
            && !(is_meant || rule.is_more || rule.is_invalid())
    }

    /// The variant of `newline(otherwise = ..)`.
    pub fn otherwise(&self) -> Option<usize> {
        self.variant(self.variants[self.marked(Mark::Newline)?].otherwise.as_ref()?)
    }

    /// The size of `indent(tab = ..)`, or 0.
    pub fn tab(&self) -> u32 {
        self.marked(Mark::Indent).and_then(|it| self.variants[it].tab).unwrap_or(0) as u32
    }

    /// By variant.
    pub fn roles(&self) -> Vec<Role> {
        let role = |it: &crate::model::Variant| Role {
            is_statement: it.statement.is_some(),
            ..Role::default()
        };
        let mut roles = self.variants.iter().map_to_vec(role);
        for (pair, (opener, closer, _)) in (0..=u8::MAX).zip(self.bracket_pairs()) {
            roles[opener] = Role { part: Part::Opener, pair, ..roles[opener] };
            roles[closer].part = Part::Closer;
        }
        for trivia in (0..roles.len()).filter(|&it| self.is_trivia(it)).chain(self.otherwise()) {
            roles[trivia] = Role::of(Part::Trivia);
        }
        if let Some(newline) = self.marked(Mark::Newline) {
            roles[newline] = Role::of(Part::Newline);
        }
        roles
    }

    /// Whether the layout must ask if the callback of `rule` may skip its match.
    pub fn is_called(&self, rule: &Rule, roles: &[Role]) -> bool {
        let is_matched = matches!(rule.kind, RuleKind::Token | RuleKind::Regex);
        let is_called = rule.callback.is_some() && is_matched && !self.only_skips(rule);
        is_called && rule.variant.is_some_and(|it| roles[it].is_token()) && self.precedes_tokens()
    }

    /// What a match is taken for. `roles` are those of the variants.
    pub fn role_of_action(&self, action: Action, roles: &[Role]) -> Role {
        match action {
            Action::Unit(variant) | Action::Slice(variant) | Action::Parse(variant) => {
                roles[variant]
            }
            Action::Change(rule) | Action::Piece(rule) | Action::Custom(rule)
                if rule < self.rules.len() =>
            {
                self.role_of_rule(&self.rules[rule], roles)
            }
            // An inserted token has no text, and so no place in a line.
            _ => Role::of(Part::Trivia),
        }
    }

    pub fn role_of_rule(&self, rule: &Rule, roles: &[Role]) -> Role {
        match rule.variant {
            _ if rule.is_invalid() => Role::default(),
            _ if rule.is_more && self.endings(rule, roles).contains(&true) => Role::default(),
            Some(variant) if !self.only_skips(rule) => Role {
                opens_block: rule.opens_block.is_some(),
                closes_block: rule.closes_block.is_some(),
                is_called: self.is_called(rule, roles),
                ..roles[variant]
            },
            _ => Role::of(Part::Trivia),
        }
    }

    /// For each way in which the text that `piece` begins can end without an error: whether it is then
    /// a token that begins a line.
    pub fn endings(&self, piece: &Rule, roles: &[Role]) -> Vec<bool> {
        let entered = |rule: &Rule| self.mode(rule.pushed().or(rule.switched())?);
        let mut pending = entered(piece).map_or_else(|| self.active(&piece.modes), |it| vec![it]);
        let (mut seen, mut endings) = (SortedSet::default(), Vec::new());
        while let Some(mode) = pending.pop() {
            if !seen.insert(mode) {
                continue;
            }
            let rules = self
                .rules
                .iter()
                .filter(|it| !it.is_invalid() && self.active(&it.modes).contains(&mode));
            // A piece that pops leads back to a mode that has been seen.
            pending.push_all(rules.clone().filter(|it| it.is_more).filter_map(entered));
            endings.push_all(rules.filter(|it| !it.is_more).map(|it| self.role_of_rule(it, roles)));
            endings.push_all(self.fallback_of(mode).map(|it| roles[it]));
        }
        endings.iter().map_to_vec(|role| role.is_token())
    }
}
