//! The one error type: what is wrong, where in the pattern, and what to write instead.

use std::fmt;
use std::ops::Range;

use crate::base::ids::RuleId;
use crate::base::limits::{Budget, MAX_MEBIBYTES, MAX_NODES};

/// Characters of a long pattern that are shown on each side of the fault.
const EXCERPT_RADIUS: usize = 40;

/// A pattern that is malformed, or an automaton that is past a limit.
///
/// ```
/// let error = maxmunch_automata::Pattern::new("a(b").unwrap_err();
/// assert!(error.to_string().starts_with("unclosed group"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    excerpt: Option<String>,
    help: String,
    rule: Option<RuleId>,
    is_shared: bool,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        let (message, help) = (message.into(), help.into());
        Self { message, excerpt: None, help, rule: None, is_shared: false }
    }

    pub(crate) fn too_many_states(limit: usize) -> Self {
        Self::new(
            format!("the automaton needs more than {limit} states, the limit `max_states`"),
            "shorten counted repetitions that follow a loop, check the length in a callback, \
             or raise the limit with `#[lexer(max_states = N)]`",
        )
        .shared()
    }

    pub(crate) fn too_much_work(budget: &Budget) -> Self {
        if budget.is_out_of_memory() {
            return Self::new(
                format!("building the automaton takes more than the limit of {MAX_MEBIBYTES} MiB of memory"),
                "shorten counted repetitions that follow a loop, or check the length in a callback",
            )
            .shared();
        }
        Self::new(
            format!("building the automaton takes more than the limit of {} steps", budget.limit),
            "shorten counted repetitions, check the length in a callback, \
             or raise `#[lexer(max_states = N)]`, which this limit grows with",
        )
        .shared()
    }

    pub(crate) fn too_many_nodes() -> Self {
        Self::new(
            format!(
                "with repetitions written out, the patterns pass the size limit of {MAX_NODES} nodes"
            ),
            "repeat with `+` or `*`, and check the length in a callback",
        )
    }

    /// Replaces advice about the derive's attributes, for a caller that has only patterns.
    #[cfg(feature = "classic")]
    pub(crate) fn for_patterns(self) -> Self {
        self.with_help("shorten the counted repetitions, above all those after a loop")
    }

    pub(crate) fn with_help(self, help: &str) -> Self {
        Self { help: help.into(), ..self }
    }

    /// Marks a limit that all rules add up to.
    pub(crate) fn shared(self) -> Self {
        Self { is_shared: true, ..self }
    }

    /// Shows the line of `pattern` that holds `span`, with carets under it.
    pub(crate) fn at(mut self, pattern: &str, span: Range<usize>) -> Self {
        let (before, rest) = pattern.split_at_checked(span.start).unwrap_or((pattern, ""));
        let before = before.rsplit('\n').next().unwrap_or_default();
        let rest = rest.split('\n').next().unwrap_or_default();

        let hidden = before.chars().count().saturating_sub(EXCERPT_RADIUS);
        let mut line = String::from(if hidden > 0 { "..." } else { "" });
        line.extend(before.chars().skip(hidden).map(visible));
        let indent = " ".repeat(line.chars().map(columns).sum());
        let mut carets = 0;
        for (count, (offset, character)) in rest.char_indices().enumerate() {
            if count == EXCERPT_RADIUS {
                line.push_str("...");
                break;
            }
            line.push(visible(character));
            carets += if offset < span.len() { columns(character) } else { 0 };
        }
        self.excerpt = Some(format!("    {line}\n    {indent}{}", "^".repeat(carets.max(1))));
        self
    }

    pub(crate) fn in_rule(mut self, rule: RuleId) -> Self {
        self.rule = Some(rule);
        self
    }

    /// The index of the pattern that is to blame, when several were given.
    pub fn rule(&self) -> Option<usize> {
        self.rule.map(RuleId::index)
    }
}

/// Whether all rules add up to the limit that was passed, so that the one blamed is only the worst.
pub fn is_shared_limit(error: &Error) -> bool {
    error.is_shared
}

fn visible(character: char) -> char {
    if character.is_control() { ' ' } else { character }
}

/// Terminal columns of a character: two in the large East Asian and emoji blocks.
fn columns(character: char) -> usize {
    match character as u32 {
        0x300..=0x36F => 0,
        0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xFF01..=0xFF60 | 0x1F300..=0x1FAFF => 2,
        _ => 1,
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.message)?;
        if let Some(excerpt) = &self.excerpt {
            writeln!(f, "{excerpt}")?;
        }
        write!(f, "help: {}", self.help)
    }
}

impl std::error::Error for Error {}
