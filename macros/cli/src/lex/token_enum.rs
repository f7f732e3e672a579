//! The enum that a scanner becomes, as data.

use super::Message;
use super::action::{Kept, ModeChange};
use super::regex::Subpattern;

/// All that the enum says.
#[derive(Default)]
pub struct TokenEnum {
    /// The name of each start condition.
    pub modes: Vec<String>,
    /// The inclusive conditions after the first, if each has all the rules of the first. Else none.
    pub heirs: Vec<usize>,
    pub subpatterns: Vec<Subpattern>,
    /// Each with the C name that it stands for, in the order of their first use.
    pub variants: Vec<(String, String)>,
    /// In the order of the scanner, with the default rules last.
    pub rules: Vec<Rule>,
    pub warnings: Vec<Message>,
    /// The number of the scanner's rules that need a hand.
    pub unfinished_count: usize,
    /// Whether an option, or the code that runs around all actions, needs one too.
    pub has_common_hazard: bool,
}

#[derive(Clone, Default)]
pub struct Rule {
    /// The scanner's rule. There is none for the default rule.
    pub origin: Option<usize>,
    pub form: Form,
    /// An index into [`TokenEnum::variants`]. A rule without one is a skip.
    pub variant: Option<usize>,
    pub is_more: bool,
    /// Whether its match is an error.
    pub is_invalid: bool,
    pub followed_by: Option<String>,
    /// Whether its pattern matches the empty text, which flex never lets win.
    pub can_be_empty: bool,
    pub kept: Option<Kept>,
    pub modes: Vec<usize>,
    pub mode_change: Option<ModeChange>,
    pub priority: Option<usize>,
    /// Whether it is left out, because it can never win.
    pub is_hidden: bool,
    /// Whether its action has C that is not translated.
    pub has_other_code: bool,
    /// The first line of each warning about it.
    pub to_do: Vec<String>,
}

#[derive(Clone, Default, PartialEq)]
pub enum Form {
    /// A plain text, and whether it ignores case though the scanner does not.
    Token(Vec<u8>, bool),
    Regex(String),
    /// `<<EOF>>`.
    #[default]
    End,
}

impl TokenEnum {
    /// The modes that a rule lists, which leaves out those that inherit it. If these are all modes,
    /// it is written with `mode(_)`.
    pub fn listed_modes(&self, rule: &Rule) -> Vec<usize> {
        let is_everywhere =
            rule.modes.len() == self.modes.len() && self.heirs.len() + 1 < self.modes.len();
        let inherits =
            |mode: &usize| !is_everywhere && rule.modes.contains(&0) && self.heirs.contains(mode);
        rule.modes.iter().copied().filter(|mode| !inherits(mode)).collect()
    }
}
