//! Collects rules, and makes a grammar of them.

use core::fmt;
use core::marker::PhantomData;
use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

use maxmunch_automata::__private::dynamic::{Definition, Program, Rule, RuleKind};
use maxmunch_automata::__private::{DEFAULT_MAX_STATES, Encoding, Source as Written};

use super::lexer::Grammar;
use crate::Source;

/// The rules of a [`Grammar`] whose tokens have kinds of the type `K`, and whose input is an `S`.
///
/// The longest match wins, then the higher priority, then a `token`, then a `skip`, then the earlier rule.
#[derive(Debug)]
#[must_use]
pub struct Builder<K, S: ?Sized = str> {
    definition: Definition,
    /// By rule. A skip has none.
    kinds: Vec<Option<K>>,
    has_stray_priority: bool,
    source: PhantomData<fn(&S)>,
}

impl<K> Grammar<K> {
    /// Starts a grammar for text.
    pub fn builder() -> Builder<K> {
        Builder::new(Encoding::Text)
    }
}

impl<K> Grammar<K, [u8]> {
    /// Starts a grammar for bytes. In its patterns, `(?-u)` turns Unicode off.
    ///
    /// ```
    /// let grammar = maxmunch::dynamic::Grammar::bytes_builder().regex(r"(?-u)\xFF+", ()).build()?;
    /// assert_eq!(grammar.lexer(b"\xFF\xFF").count(), 1);
    /// # Ok::<(), maxmunch::dynamic::BuildError>(())
    /// ```
    pub fn bytes_builder() -> Builder<K, [u8]> {
        Builder::new(Encoding::Bytes)
    }
}

impl<K, S: Source + ?Sized> Builder<K, S> {
    fn new(encoding: Encoding) -> Self {
        let definition = Definition {
            encoding,
            rules: Vec::new(),
            subpatterns: Vec::new(),
            max_states: DEFAULT_MAX_STATES,
        };
        Self { definition, kinds: Vec::new(), has_stray_priority: false, source: PhantomData }
    }

    fn rule(mut self, kind: RuleKind, source: Written, yielded: Option<K>) -> Self {
        self.definition.rules.push(Rule { kind, source, priority: None });
        self.kinds.push(yielded);
        self
    }

    /// Adds a rule that matches exactly `text`.
    pub fn token(self, text: impl AsRef<S>, kind: K) -> Self {
        let bytes = text.as_ref().as_ref();
        let source = core::str::from_utf8(bytes)
            .map_or_else(|_| Written::Bytes(bytes.into()), |it| Written::Text(it.into()));
        self.rule(RuleKind::Token, source, Some(kind))
    }

    /// Adds a rule that matches `pattern`.
    pub fn regex(self, pattern: impl AsRef<str>, kind: K) -> Self {
        self.rule(RuleKind::Regex, Written::Text(pattern.as_ref().into()), Some(kind))
    }

    /// Adds a rule that matches `pattern`, and yields nothing.
    pub fn skip(self, pattern: impl AsRef<str>) -> Self {
        self.rule(RuleKind::Skip, Written::Text(pattern.as_ref().into()), None)
    }

    /// Sets the priority of the rule before it. The default is twice the length of its shortest match.
    pub fn priority(mut self, priority: usize) -> Self {
        match self.definition.rules.last_mut() {
            Some(rule) => rule.priority = Some(priority),
            None => self.has_stray_priority = true,
        }
        self
    }

    /// Defines `(?&name)`, for all rules and for later subpatterns.
    pub fn subpattern(mut self, name: impl AsRef<str>, pattern: impl AsRef<str>) -> Self {
        self.definition.subpatterns.push((name.as_ref().into(), pattern.as_ref().into()));
        self
    }

    /// Limits the states of the automaton, and so the time and the memory of a build. The default is 100,000, and
    /// more than 10,000,000 counts as that.
    pub fn max_states(mut self, count: usize) -> Self {
        self.definition.max_states = count.min(10_000_000);
        self
    }

    /// Builds the minimal automaton.
    ///
    /// # Errors
    ///
    /// For the first mistake in the rules, or the first limit that they pass.
    pub fn build(self) -> Result<Grammar<K, S>, BuildError> {
        let program = match self.has_stray_priority {
            true => Err((
                None,
                "a priority stands before the first rule\nhelp: put it after its rule".into(),
            )),
            false => Program::new(&self.definition),
        };
        let program = program.map_err(|(rule, message)| BuildError::new(rule, &message))?;
        Ok(Grammar { program: Arc::new(program), kinds: self.kinds, source: PhantomData })
    }
}

/// Why rules make no [`Grammar`]. It displays what is wrong, and on further lines where, and what to write.
///
/// ```
/// let error = maxmunch::dynamic::Grammar::builder().skip(" ").regex("a(", ()).build().unwrap_err();
/// assert_eq!(error.rule(), Some(1));
/// assert!(error.to_string().starts_with("in rule 1: unclosed group"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BuildError {
    rule: Option<usize>,
    message: String,
}

impl BuildError {
    /// The advice in `message` is written for the derive, and gets the names of the builder.
    fn new(rule: Option<usize>, message: &str) -> Self {
        let (problem, help) = message.rsplit_once("\nhelp: ").unwrap_or((message, ""));
        let help = help
            .replace("#[lexer(max_states = N)]", ".max_states(n)")
            .replace("add `#[lexer(utf8 = false)]`", "start with `bytes_builder()`")
            .replace("#[token]", ".token(..)")
            .replace("#[regex]", ".regex(..)");
        // The builder has no options of rules, no callbacks and no modes.
        let applies = |it: &&str| {
            !["#[", "closed_by", "callback", "option", "mode"].iter().any(|word| it.contains(word))
        };
        let first = help.split(';').next().unwrap_or_default().split(", ");
        let message = match first.clone().next().filter(|it| !it.is_empty() && applies(it)) {
            Some(_) => {
                [problem, "\nhelp: ", &Vec::from_iter(first.filter(applies)).join(", ")].concat()
            }
            None => problem.into(),
        };
        Self { rule, message }
    }

    /// The index of the rule to blame, among all that were added, from 0. A subpattern is no rule.
    pub fn rule(&self) -> Option<usize> {
        self.rule
    }
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl core::error::Error for BuildError {}
