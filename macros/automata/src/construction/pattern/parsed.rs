//! A pattern as the user wrote it, and as it has been read.

use regex_syntax::ast::Ast;
use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind,
};

use super::meaning::{as_class, not_utf8};
use super::options::{Case, Options};
use super::syntax;
use crate::base::error::Error;
use crate::base::sequence::IntoVec;
use crate::base::symbols::Encoding;

/// A string or byte-string literal, as the user wrote it.
#[derive(Clone, Debug)]
pub enum Source {
    /// `"..."`: Unicode is on.
    Text(String),
    /// `b"..."`: Unicode is off.
    Bytes(Vec<u8>),
}

impl Source {
    /// The literal's bytes.
    pub fn bytes(&self) -> &[u8] {
        match self {
            Self::Text(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    /// The literal in the syntax of patterns, where a byte past ASCII is an escape.
    pub(super) fn as_pattern(&self) -> String {
        let escape = |&byte: &u8| match byte {
            ..0x80 => char::from(byte).to_string(),
            _ => format!("\\x{byte:02X}"),
        };
        match self {
            Self::Text(text) => text.clone(),
            Self::Bytes(bytes) => bytes.iter().map(escape).collect(),
        }
    }

    pub(super) fn is_unicode(&self) -> bool {
        matches!(self, Self::Text(_))
    }
}

/// Whether all that `pattern` matches is UTF-8.
pub fn is_utf8(pattern: &Pattern) -> bool {
    pattern.hir.properties().is_utf8()
}

/// A parsed regular expression, in the syntax of the `regex` crate.
///
/// ```
/// use maxmunch_automata::Pattern;
///
/// assert_eq!(Pattern::new("[a-z]+")?.as_str(), "[a-z]+");
/// assert!(Pattern::new("[z-a]").is_err());
/// # Ok::<(), maxmunch_automata::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Pattern {
    text: String,
    pub(crate) hir: Hir,
    /// Whether it holds a lazy quantifier, even one that `hir` has simplified away.
    pub(crate) is_lazy: bool,
}

impl Pattern {
    /// Parses a pattern over Unicode text.
    ///
    /// # Errors
    ///
    /// If the syntax is wrong, or the pattern is too large or too deeply nested.
    pub fn new(pattern: &str) -> Result<Self, Error> {
        let options = Options::new(Encoding::Text);
        Self::parse(pattern.to_owned(), true, options)
    }

    /// The pattern's text.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The text with its control characters escaped, and cut short if it is long.
    pub(crate) fn on_one_line(&self) -> String {
        const LONGEST: usize = 80;
        let visible =
            |c: char| if c.is_control() { c.escape_default().to_string() } else { c.into() };
        let rest = self.text.chars().nth(LONGEST).map(|_| "...".into());
        self.text.chars().take(LONGEST).map(visible).chain(rest).collect()
    }

    pub(super) fn parse(text: String, unicode: bool, options: Options) -> Result<Self, Error> {
        let ast = syntax::parse(&text, &text)?.ast;
        let is_written_lazy = is_written_lazy(&ast);
        let hir = syntax::translate(&text, ast, unicode, options)?;
        Ok(Self { text, is_lazy: !options.is_greedy && (is_written_lazy || is_lazy(&hir)), hir })
    }

    /// The length of the shortest match, in characters.
    pub(crate) fn shortest_match(&self) -> usize {
        shortest_match(&self.hir)
    }

    /// Whether it matches the empty string with no assertion that could fail.
    pub(crate) fn always_matches_empty(&self) -> bool {
        always_matches_empty(&self.hir)
    }

    /// Whether it, or one of its alternatives, begins with this very text.
    pub(crate) fn begins_with(&self, text: &str) -> bool {
        begins_with(&self.hir, text.as_bytes())
    }

    /// The one class that this pattern consists of.
    pub(crate) fn as_class(&self) -> Option<Class> {
        as_class(&self.hir)
    }
}

/// The pattern that matches exactly `source`.
///
/// # Errors
///
/// If a text lexer is given bytes that are not UTF-8.
pub fn literal(source: &Source, options: Options) -> Result<Pattern, Error> {
    if options.encoding == Encoding::Text && std::str::from_utf8(source.bytes()).is_err() {
        return Err(not_utf8());
    }
    let hir = match source {
        _ if options.case == Case::Matters => Hir::literal(source.bytes()),
        Source::Text(text) if options.case == Case::Ignored => {
            Hir::concat(text.chars().map_to_vec(either_case))
        }
        _ => Hir::concat(source.bytes().iter().map_to_vec(either_ascii_case)),
    };
    Ok(Pattern { text: source.as_pattern(), hir, is_lazy: false })
}

/// Every case of `character` by simple case folding, sorted.
pub fn cases_of(character: char) -> Vec<char> {
    folded_class(character).iter().flat_map(|range| range.start()..=range.end()).into_vec()
}

fn folded_class(character: char) -> ClassUnicode {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
    class.case_fold_simple();
    class
}

fn either_case(character: char) -> Hir {
    Hir::class(Class::Unicode(folded_class(character)))
}

fn either_ascii_case(&byte: &u8) -> Hir {
    let mut class = ClassBytes::new([ClassBytesRange::new(byte, byte)]);
    class.case_fold_simple();
    Hir::class(Class::Bytes(class))
}

fn always_matches_empty(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Look(_) | HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Repetition(repeat) if repeat.min == 0 => true,
        HirKind::Alternation(parts) => parts.iter().any(always_matches_empty),
        other => other.subs().iter().all(always_matches_empty),
    }
}

fn shortest_match(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => {
            std::str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => 1,
        HirKind::Repetition(repeat) => {
            shortest_match(&repeat.sub).saturating_mul(repeat.min as usize)
        }
        HirKind::Capture(group) => shortest_match(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(shortest_match).fold(0, usize::saturating_add),
        HirKind::Alternation(parts) => parts.iter().map(shortest_match).min().unwrap_or(0),
    }
}

fn begins_with(hir: &Hir, bytes: &[u8]) -> bool {
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.starts_with(bytes),
        HirKind::Concat(parts) => {
            let first = parts.iter().find(|part| part.properties().maximum_len() != Some(0));
            first.is_some_and(|part| begins_with(part, bytes))
        }
        other => other.subs().iter().any(|part| begins_with(part, bytes)),
    }
}

fn is_written_lazy(ast: &Ast) -> bool {
    matches!(ast, Ast::Repetition(repeat) if !repeat.greedy)
        || syntax::children(ast).iter().any(is_written_lazy)
}

/// The flag `(?U)` makes a quantifier lazy that is not written so.
fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repeat) if !repeat.greedy)
        || hir.kind().subs().iter().any(is_lazy)
}
