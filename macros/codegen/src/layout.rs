//! What each variant and each rule is to the layout.
//!
//! An `Indent` comes before the token that causes it, so the lexer must know whether a match is trivia
//! before it has run any callback, or seen the rest of a token made of pieces. That is decided here.

use maxmunch_automata::__private::{IntoVec, PushAll, SortedSet};

use crate::actions::Action;
use crate::model::{Mark, Model, Rule};

/// As the runtime's type of this name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Plain,
    Opener,
    Closer,
    Trivia,
    Newline,
}

impl Model<'_> {
    /// The pairs of `brackets` whose variants exist.
    pub fn bracket_pairs(&self) -> impl Iterator<Item = [usize; 2]> {
        let pairs = self.options.brackets.iter();
        pairs.filter_map(|[opener, closer]| Some([self.variant(opener)?, self.variant(closer)?]))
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
        let mut roles = vec![Role::Plain; self.variants.len()];
        for [opener, closer] in self.bracket_pairs() {
            (roles[opener], roles[closer]) = (Role::Opener, Role::Closer);
        }
        for trivia in (0..roles.len()).filter(|&it| self.is_trivia(it)).chain(self.otherwise()) {
            roles[trivia] = Role::Trivia;
        }
        if let Some(newline) = self.marked(Mark::Newline) {
            roles[newline] = Role::Newline;
        }
        roles
    }

    /// What a match is taken for. `roles` are those of the variants.
    pub fn role_of_action(&self, action: Action, roles: &[Role]) -> Role {
        match action {
            Action::Unit(variant) | Action::Slice(variant) | Action::Parse(variant) => {
                roles[variant]
            }
            Action::Change(rule) | Action::Custom(rule) if rule < self.rules.len() => {
                self.role_of_rule(&self.rules[rule], roles)
            }
            // An inserted token has no text, and so no place in a line.
            _ => Role::Trivia,
        }
    }

    pub fn role_of_rule(&self, rule: &Rule, roles: &[Role]) -> Role {
        match rule.variant {
            _ if rule.is_invalid() => Role::Plain,
            _ if rule.is_more && self.endings(rule, roles).contains(&true) => Role::Plain,
            Some(variant) if !self.only_skips(rule) => roles[variant],
            _ => Role::Trivia,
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
        endings.iter().map_to_vec(|role| !matches!(role, Role::Trivia | Role::Newline))
    }
}
