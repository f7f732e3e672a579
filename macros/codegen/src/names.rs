//! What messages, generated items and `display` call the parts of a grammar.

use maxmunch_automata::__private::IntoVec;
use proc_macro2::Span;
use syn::Ident;
use syn::ext::IdentExt;

use crate::model::{Model, Rule, RuleKind, with_one_text};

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
        let has_name = self.variants[variant].name.is_some();
        let usual = self.rules_of(variant).filter(|rule| rule.is_unconditional());
        let rule = with_one_text(usual).or_else(|| with_one_text(self.rules_of(variant)));
        match rule.and_then(Rule::fixed_text) {
            Some(text) if !has_name => quoted(text),
            _ => self.variant_in_words(variant),
        }
    }

    /// The variant's `name`, or else its own in lower-case words.
    pub fn variant_in_words(&self, variant: usize) -> String {
        let name = self.variants[variant].name.as_ref();
        name.map_or_else(|| words(&self.variant_name(variant)), |name| name.value())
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

/// A token's text for a message. A line break or a control character in it would garble that.
fn quoted(text: &[u8]) -> String {
    let escaped = |it: char| match it.is_control() || (it.is_whitespace() && it != ' ') {
        true => it.escape_default().to_string(),
        false => it.to_string(),
    };
    match std::str::from_utf8(text) {
        Ok("\n") => "line break".into(),
        Ok("\r") => "carriage return".into(),
        Ok("\t") => "tab".into(),
        Ok(text) => format!("`{}`", text.chars().map(escaped).collect::<String>()),
        Err(_) => format!("`{}`", text.escape_ascii()),
    }
}

/// The constant for the set of this name: `operand_end` and `OperandEnd` are both `OPERAND_END`.
pub fn constant_name(set: &Ident) -> Ident {
    let name = words(&set.unraw().to_string()).replace(' ', "_").to_uppercase();
    // A name such as `_1` has no words that could start an identifier.
    syn::parse_str(&name).unwrap_or_else(|_| set.clone())
}

/// Whether a variant, the derive or an earlier set has the name of the constant for the set at `place`.
pub fn is_constant_taken(model: &Model, place: usize) -> bool {
    let constant = &model.options.sets[place].constant;
    model.variant(constant).is_some()
        || ["ALL", "EXPLAIN"].iter().any(|ours| constant == ours)
        || model.options.sets[..place].iter().any(|earlier| earlier.constant == *constant)
}

/// FNV-1a. Unlike the hash of `std`, it is the same with every compiler, so it may be stored.
pub fn fixed_hash(text: &str) -> u64 {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
    text.bytes().fold(0xCBF2_9CE4_8422_2325, step)
}

/// `HTTPHeaderName` and `HTTP_HEADER_NAME` are both `http header name`.
pub fn words(name: &str) -> String {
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
