//! The input of the pipeline: rules, and the order in which they win.

use std::cmp::Reverse;

use regex_syntax::hir::Class;

use crate::base::error::Error;
use crate::base::ids::RuleId;
use crate::base::symbols::Encoding;
use crate::construction::pattern::Pattern;

/// One pattern, with its context.
#[derive(Clone, Debug)]
pub struct Rule {
    /// What the token matches.
    pub pattern: Pattern,
    /// What must come next, and counts towards the match's length.
    pub followed_by: Option<Pattern>,
    /// The class that the character after the token is not in.
    pub not_followed_by: Option<Class>,
    /// The texts that the token may not be.
    pub except: Option<Pattern>,
    /// Classes, each with whether the character before the token must be in it or must not.
    pub(crate) preceded: Vec<(Class, bool)>,
    /// The higher one wins among equally long matches.
    pub priority: usize,
    /// Whether it beats a rule of equal priority that does not have this set.
    pub wins_ties: bool,
    /// Whether it beats the rules that only the order of declaration would tell from it.
    pub is_preferred: bool,
    /// Whether it loses to every rule that does not have this set, whatever their priorities.
    pub loses_ties: bool,
    /// The modes in which it is active, sorted.
    pub modes: Vec<usize>,
    /// For each of those, if modes inherit: how many ancestors the mode has whose own rule it is there.
    pub depths: Vec<usize>,
    /// If it has conditions: by context, whether they hold.
    pub contexts: Option<Vec<bool>>,
    /// Whether it is a rule of a layout's newline.
    pub is_newline: bool,
    /// Whether it leaves line breaks to such a rule, while it has matched only white space.
    pub leaves_breaks: bool,
    /// Whether the rule does not match the empty string, even if its pattern does.
    pub(crate) drops_empty_match: bool,
}

impl Rule {
    /// A rule of the first mode, with priority 0 and no context.
    pub fn new(pattern: Pattern) -> Self {
        Self {
            pattern,
            followed_by: None,
            not_followed_by: None,
            except: None,
            preceded: Vec::new(),
            priority: 0,
            wins_ties: false,
            is_preferred: false,
            loses_ties: false,
            modes: vec![0],
            depths: Vec::new(),
            contexts: None,
            is_newline: false,
            leaves_breaks: false,
            drops_empty_match: false,
        }
    }

    /// Whether its pattern alone says which texts it matches.
    pub(crate) fn is_plain(&self) -> bool {
        let has_context = self.followed_by.is_some() || self.not_followed_by.is_some();
        !(has_context || self.except.is_some() || self.leaves_breaks)
    }

    /// Whether more than the mode decides if it is active.
    pub(crate) fn has_conditions(&self) -> bool {
        self.contexts.is_some() || !self.preceded.is_empty()
    }

    /// Whether it ranks differently in some of its modes.
    pub(crate) fn ranks_by_mode(&self) -> bool {
        self.depths.iter().any(|&depth| depth != self.depths[0])
    }

    /// The priority of a `#[regex]` that states none.
    pub fn default_priority(&self) -> usize {
        self.pattern.shortest_match().max(self.excepts_empty().into()).saturating_mul(2)
    }

    /// Whether `except` takes the empty string from the rule, wherever that stands.
    fn excepts_empty(&self) -> bool {
        self.except.as_ref().is_some_and(Pattern::always_matches_empty)
    }

    /// Keeps only the matches that are not empty, unless an assertion makes that depend on the input.
    pub fn drop_empty_match(&mut self) {
        self.drops_empty_match = self.pattern.hir.properties().look_set().is_empty();
    }

    /// Lets a class that holds every character past ASCII take any byte past it. For byte lexers.
    pub fn take_stray_bytes(&mut self) {
        self.pattern.hir = super::stray::widened(&self.pattern.hir, false);
    }

    /// If the token could be empty, which would never let the lexer advance: what to do about it.
    pub fn help_if_empty(&self) -> Option<&'static str> {
        let properties = self.pattern.hir.properties();
        let may_repeat_never = ["*", "?", "{0"].iter().any(|it| self.pattern.as_str().contains(it));
        Some(match properties.look_set().is_empty() {
            _ if self.pattern.shortest_match() > 0 || self.drops_empty_match => return None,
            _ if self.excepts_empty() => return None,
            false if properties.maximum_len() == Some(0) => {
                "an assertion takes no character: put it beside one that does; \
                 for a token at the end of the input, write `#[lexer(end)]` on its variant"
            }
            _ if self
                .pattern
                .as_str()
                .chars()
                .all(|it| it.is_ascii_punctuation() && !"\\[.*".contains(it))
                && !self.pattern.as_str().is_empty() =>
            {
                r"for this very text write `#[token]` in place of `#[regex]`, or put `\` before each mark"
            }
            _ if !may_repeat_never && properties.maximum_len() != Some(0) => {
                "a token needs at least one character: remove the alternative that takes none"
            }
            _ => "a token needs at least one character: write `+` for `*`, or drop a `?`",
        })
    }

    /// The entry of `depths` for `mode`, or the first one if the rule is not active there.
    pub fn depth_in(&self, mode: usize) -> Option<usize> {
        self.depths.get(self.modes.binary_search(&mode).unwrap_or(0)).copied()
    }

    /// Whether it can be the first token, and is written for the byte-order mark.
    pub fn is_for_bom(&self) -> bool {
        self.modes.contains(&0) && self.pattern.begins_with("\u{FEFF}")
    }

    /// Adds `preceded_by`, or without `is_wanted` its opposite.
    ///
    /// # Errors
    ///
    /// If `class` matches anything but single characters.
    pub fn look_behind(&mut self, class: &Pattern, is_wanted: bool) -> Result<(), Error> {
        let class = class.as_class().ok_or_else(|| {
            Error::new(
                format!(
                    "`{}preceded_by` takes one character or one class",
                    if is_wanted { "" } else { "not_" }
                ),
                r#"write a class such as "[a-z_]", or remember more in a mode"#,
            )
        })?;
        self.preceded.push((class, is_wanted));
        Ok(())
    }

    /// Sets `not_followed_by`.
    ///
    /// # Errors
    ///
    /// If `class` matches anything but single characters.
    pub fn forbid_next(&mut self, class: &Pattern) -> Result<(), Error> {
        self.not_followed_by = Some(class.as_class().ok_or_else(|| {
            Error::new(
                "`not_followed_by` takes one character or one class",
                r#"write a class such as "[a-z_]", or list what may follow in `followed_by`"#,
            )
        })?);
        Ok(())
    }
}

/// All rules of one lexer.
#[derive(Clone, Debug)]
pub struct RuleSet {
    /// In the order of declaration.
    pub rules: Vec<Rule>,
    /// What the lexer reads.
    pub encoding: Encoding,
    /// At least 1.
    pub mode_count: usize,
    /// At least 1.
    pub context_count: usize,
    /// The most states that the construction may make.
    pub max_states: usize,
}

impl RuleSet {
    /// A text grammar in which the earlier pattern wins.
    #[cfg(feature = "classic")]
    pub(crate) fn in_order(patterns: &[Pattern]) -> Self {
        Self {
            rules: patterns.iter().cloned().map(Rule::new).collect(),
            encoding: Encoding::Text,
            mode_count: 1,
            context_count: 1,
            max_states: crate::base::limits::DEFAULT_MAX_STATES,
        }
    }

    /// A key that is least for the rule that wins among equally long matches in `mode`.
    ///
    /// Ids past the last rule belong to helper patterns, which never compete.
    pub(crate) fn rank(&self, id: RuleId, mode: usize) -> impl Ord + use<> {
        let strength = self.rules.get(id.index()).map(|rule| {
            (
                !rule.loses_ties,
                rule.priority,
                rule.depth_in(mode),
                rule.contexts.is_some(),
                rule.wins_ties,
                rule.is_preferred,
            )
        });
        (Reverse(strength), id)
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId::new)
    }
}
