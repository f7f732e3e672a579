//! What a diagnostic can say of one rule or state, whatever the input is.

use maxmunch_automata::__private::{CloserPart, Expected};

use crate::actions::Action;
use crate::model::{Model, Rule};

/// What a token is called if it has no name, or if several had begun.
const NAMELESS: &str = "token";

/// As the runtime's type of this name.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Note {
    pub variant: Option<usize>,
    pub name: String,
    pub message: String,
    pub expected: Vec<Expected>,
    pub is_complete: bool,
}

impl Note {
    pub fn new(model: &Model, variant: Option<usize>, name: Option<String>) -> Self {
        let name = name.or(variant.map(|it| model.variant_in_words(it))).unwrap_or(NAMELESS.into());
        let is_article = |word: &str| ["a", "an", "the"].contains(&word.to_lowercase().as_str());
        let name =
            name.split_once(' ').filter(|it| is_article(it.0)).map_or(&*name, |it| it.1).into();
        Self { variant, name, message: String::new(), expected: Vec::new(), is_complete: false }
    }

    pub fn of_open(name: String, expected: Vec<Expected>) -> Self {
        Self { variant: None, name, message: String::new(), expected, is_complete: false }
    }

    pub fn naming(model: &Model, rule: &Rule) -> Self {
        Self::new(model, rule.owner(), rule.name.as_ref().map(|it| it.value()))
    }

    pub fn of_action(model: &Model, action: Action) -> Self {
        let rule = match action {
            Action::Change(rule) | Action::Piece(rule) | Action::Custom(rule) => model.rule(rule),
            Action::Parse(variant) => return Self::new(model, Some(variant), None),
            // These cannot fail.
            Action::Unit(_) | Action::Skip | Action::Slice(_) => {
                return Self::new(model, None, None);
            }
        };
        let expected = match model.closer(rule).as_deref() {
            Some([CloserPart::Text(text)]) => vec![Expected::Text(text.clone())],
            _ => Vec::new(),
        };
        let message = rule.message.as_ref().map(|it| it.value()).unwrap_or_default();
        Self { message, expected, ..Self::naming(model, rule) }
    }

    /// What is true of both tokens.
    pub fn join(&self, other: &Self, model: &Model) -> Self {
        let variant = self.variant.filter(|_| self.variant == other.variant);
        Self::new(model, variant, (self.name == other.name).then(|| self.name.clone()))
    }
}
