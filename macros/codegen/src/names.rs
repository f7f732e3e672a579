//! What messages, generated items and `display` call the parts of a grammar.

use maxmunch_automata::__private::IntoVec;
use proc_macro2::Span;
use syn::Ident;
use syn::ext::IdentExt;

use crate::model::{Model, Rule, RuleKind};

impl Model<'_> {
    pub fn mode_enum_name(&self) -> Ident {
        self.name_with("Mode")
    }

    /// The enum's name with `suffix`, for an item that the derive adds beside it.
    pub fn name_with(&self, suffix: &str) -> Ident {
        Ident::new(&format!("{}{suffix}", self.input.ident.unraw()), Span::call_site())
    }

    pub fn variant_name(&self, variant: usize) -> String {
        self.variants[variant].ident.unraw().to_string()
    }

    /// What `display` shows for a variant.
    pub fn variant_shown(&self, variant: usize) -> String {
        let has_name = self.names.iter().any(|name| name.0 == variant);
        let mut rules = self.rules.iter().filter(|rule| rule.variant == Some(variant));
        match (rules.next().and_then(Rule::fixed_text), rules.next()) {
            (Some(bytes), None) if !has_name => {
                let text = std::str::from_utf8(bytes)
                    .map_or(bytes.escape_ascii().to_string(), String::from);
                format!("`{text}`")
            }
            _ => self.variant_in_words(variant),
        }
    }

    /// The variant's `name`, or else its own in lower-case words.
    pub fn variant_in_words(&self, variant: usize) -> String {
        let name = self.names.iter().find(|name| name.0 == variant);
        name.map_or_else(|| words(&self.variant_name(variant)), |name| name.1.value())
    }

    /// The name of the rule's variant, or else the keyword that it is written with.
    pub fn name_of(&self, rule: &Rule) -> String {
        match (rule.variant, rule.kind) {
            (Some(variant), _) => self.variant_name(variant),
            (_, RuleKind::Invalid(Some(variant))) => {
                format!("invalid {}", self.variant_name(variant))
            }
            (_, RuleKind::Invalid(None)) => "invalid".into(),
            _ => if rule.is_more { "more" } else { "skip" }.into(),
        }
    }
}

/// `HTTPHeaderName` and `HTTP_HEADER_NAME` are both `http header name`.
fn words(name: &str) -> String {
    let letters: Vec<char> = name.chars().into_vec();
    let mut text = String::new();
    for (index, &letter) in letters.iter().enumerate() {
        let follows_word = index > 0 && !letters[index - 1].is_uppercase();
        let starts_word =
            follows_word || letters.get(index + 1).is_some_and(|next| next.is_lowercase());
        if letter == '_' || (letter.is_uppercase() && starts_word) {
            text.push(' ');
        }
        text.extend(letter.to_lowercase().filter(|&letter| letter != '_'));
    }
    text.split_whitespace().into_vec().join(" ")
}
