//! Regular definitions: `(?&name)` stands for the text of an earlier subpattern.
//!
//! Each text is checked alone, so a caret points into what the user wrote. Its written-out size is
//! known before anything is written out, so definitions that double cost nothing until refused.
//! Inside a class, a reference becomes a nested class: `[^(?&blank)"]` may be `[^[ \t]"]`.

use std::ops::Range;

use regex_syntax::ast::{Ast, ClassSet, ClassSetItem};
use regex_syntax::hir::Class;

use super::meaning::range;
use super::options::Options;
use super::parsed::{Pattern, Source};
use super::syntax;
use crate::base::error::Error;
use crate::base::limits::MAX_NESTING;
use crate::base::sequence::{IntoVec, PushAll};
use crate::base::suggest::did_you_mean;
use crate::base::symbols::Encoding;

/// Why a pattern could not be read.
#[derive(Debug)]
pub enum ParseFailure {
    /// A mistake in the pattern itself.
    Own(Error),
    /// It uses a subpattern whose mistake has been reported already.
    Inherited,
}

impl From<Error> for ParseFailure {
    fn from(error: Error) -> Self {
        Self::Own(error)
    }
}

/// A pattern whose references are resolved but not yet replaced.
struct Template {
    text: String,
    unicode: bool,
    ends_in_comment: bool,
    /// Each `(?&name)`, with what takes its place.
    references: Vec<(Range<usize>, Replacement)>,
    full_size: usize,
    depth: u32,
}

enum Replacement {
    /// The definition with this index, as a group.
    Group(usize),
    /// This text, inside a class.
    Class(String),
}

/// Where a reference stands.
#[derive(Clone, Copy, PartialEq)]
enum Site {
    Outside,
    InClass,
    /// At either end of a range, as in `[(?&a)-z]`.
    InRange,
}

/// The subpatterns of one lexer.
pub struct Subpatterns {
    names: Vec<String>,
    /// Those defined so far; `None` for one with a mistake.
    definitions: Vec<Option<Template>>,
    /// Whether a reference may stand inside a class.
    pub allows_in_class: bool,
}

impl Subpatterns {
    /// Announces all names, in the order in which [`Self::define_next`] will define them.
    pub fn new(names: Vec<String>) -> Self {
        Self { names, definitions: Vec::new(), allows_in_class: true }
    }

    /// Defines the next name.
    ///
    /// # Errors
    ///
    /// If its pattern is wrong. The name then counts as defined, and faulty.
    pub fn define_next(&mut self, source: &Source) -> Result<(), ParseFailure> {
        // Whether it must be UTF-8 is decided where it is used.
        let options = Options::new(Encoding::Bytes);
        match self.check(source, options) {
            Ok(template) => self.definitions.push(Some(template)),
            Err(fault) => {
                self.definitions.push(None);
                return Err(fault);
            }
        }
        Ok(())
    }

    /// Parses a pattern that may use the subpatterns.
    ///
    /// # Errors
    ///
    /// If the pattern is wrong or past a limit.
    pub fn parse(&self, source: &Source, options: Options) -> Result<Pattern, ParseFailure> {
        let mut text = source.as_pattern();
        if text.contains("(?&") {
            let template = self.check(source, options)?;
            syntax::check_size(template.full_size)?;
            text.clear();
            self.write_out(&template, &mut text);
        }
        Ok(Pattern::parse(text, source.is_unicode(), options)?)
    }

    fn check(&self, source: &Source, options: Options) -> Result<Template, ParseFailure> {
        let text = source.as_pattern();
        // As a plain group of the same length, a reference is found by the real parser, which
        // knows an escape, a class and a comment from a group.
        let parsed = syntax::parse(&text.replace("(?&", "(?:"), &text)?;
        let mut spans = Vec::new();
        find_references(&parsed.ast, &text, &mut spans);
        let mut template = Template {
            unicode: source.is_unicode(),
            ends_in_comment: parsed
                .comments
                .last()
                .is_some_and(|c| c.span.end.offset == text.len()),
            references: Vec::new(),
            full_size: text.len(),
            depth: 0,
            text,
        };
        for (span, site) in spans {
            let written = &template.text[span.clone()];
            let here = |error: Error| error.at(&template.text, span.clone());
            if site != Site::Outside && !self.allows_in_class {
                return Err(here(stands_for_itself(written)).into());
            }
            let name = &written["(?&".len()..written.len() - 1];
            let index = self.resolve(name).map_err(here)?;
            let used = self.definitions[index].as_ref().ok_or(ParseFailure::Inherited)?;
            let (replacement, size) = match site {
                Site::Outside => (Replacement::Group(index), used.full_size),
                Site::InClass => {
                    let class = self.as_class(name, used, template.unicode).map_err(here)?;
                    syntax::check_size(template.full_size + class.len())?;
                    let size = class.len();
                    (Replacement::Class(class), size)
                }
                Site::InRange => {
                    let problem = format!("`{written}` cannot be an end of a range");
                    return Err(
                        here(Error::new(problem, r"write `\-` for the hyphen itself")).into()
                    );
                }
            };
            template.full_size = template.full_size.saturating_add(size);
            template.depth = template.depth.max(used.depth + 1);
            template.references.push((span, replacement));
        }
        if template.depth > MAX_NESTING {
            return Err(ParseFailure::Own(Error::new(
                format!("subpatterns nest deeper than the limit of {MAX_NESTING} levels"),
                "write some of them out, or match nested text with modes",
            )));
        }
        syntax::translate(&template.text, parsed.ast, template.unicode, options)?;
        Ok(template)
    }

    /// The text that stands for `used` inside a class of a pattern in which Unicode is on or off.
    fn as_class(&self, name: &str, used: &Template, unicode: bool) -> Result<String, Error> {
        syntax::check_size(used.full_size)?;
        let mut text = String::new();
        self.write_out(used, &mut text);
        let ast = syntax::parse(&text, &text)?.ast;
        // As it is written, a class is short, and folds its case before it is negated.
        let is_written_so =
            matches!(ast, Ast::ClassBracketed(_) | Ast::ClassPerl(_) | Ast::ClassUnicode(_));
        if is_written_so && used.unicode == unicode {
            return Ok(text);
        }
        let class = Pattern::parse(text, used.unicode, Options::new(Encoding::Bytes))?.as_class();
        let ranges: Vec<(u32, u32)> = match class {
            Some(Class::Unicode(it)) if unicode || it.is_ascii() => {
                it.iter().map_to_vec(|range| (range.start().into(), range.end().into()))
            }
            Some(Class::Bytes(it)) if !unicode || it.is_ascii() => {
                it.iter().map_to_vec(|range| (range.start().into(), range.end().into()))
            }
            Some(_) => {
                let problem =
                    format!("the subpattern `{name}` would mix characters and bytes in one class");
                return Err(Error::new(problem, r#"write both as "..", or both as b"..""#));
            }
            None => {
                let problem =
                    format!("the subpattern `{name}` stands inside a class, but is not one class");
                let help = format!(
                    "let it match single characters, or use it outside, as in `(?&{name})|[a-z]`"
                );
                return Err(Error::new(problem, help));
            }
        };
        let escape = |code: u32| match code {
            ..0x100 => format!(r"\x{code:02X}"),
            _ => format!(r"\x{{{code:X}}}"),
        };
        let ranges = ranges.into_iter().map(|(first, last)| escape(first) + "-" + &escape(last));
        // The intersection adds nothing, but keeps a class without ranges well formed.
        Ok(format!("[[a&&b]{}]", ranges.collect::<String>()))
    }

    fn resolve(&self, name: &str) -> Result<usize, Error> {
        let name = name.strip_prefix("r#").unwrap_or(name);
        match self.names.iter().position(|known| known == name) {
            Some(index) if index < self.definitions.len() => Ok(index),
            Some(index) if index == self.definitions.len() => Err(Error::new(
                format!("the subpattern `{name}` uses itself"),
                "a pattern cannot be recursive: repeat with `*` or `+`, or nest with modes",
            )),
            Some(_) => Err(Error::new(
                format!("the subpattern `{name}` is used before it is defined"),
                format!("move `{name}` up; subpatterns cannot use each other in a circle"),
            )),
            None => Err(Error::new(
                format!("unknown subpattern `{name}`"),
                did_you_mean(name, self.names.iter().map(String::as_str)).unwrap_or_else(|| {
                    format!(r#"define it with `#[lexer(subpattern {name} = "...")]`"#)
                }),
            )),
        }
    }

    fn write_out(&self, template: &Template, out: &mut String) {
        let mut copied = 0;
        for (span, replacement) in &template.references {
            out.push_str(&template.text[copied..span.start]);
            copied = span.end;
            match replacement {
                Replacement::Class(text) => out.push_str(text),
                Replacement::Group(index) => {
                    let Some(used) = &self.definitions[*index] else { continue };
                    out.push_str(if used.unicode { "(?u:" } else { "(?-u:" });
                    self.write_out(used, out);
                    out.push_str(if used.ends_in_comment { "\n)" } else { ")" });
                }
            }
        }
        out.push_str(&template.text[copied..]);
    }
}

fn stands_for_itself(written: &str) -> Error {
    Error::new(
        format!("`{written}` inside a class stands for those very characters"),
        r"write the subpattern's characters out here, or use it outside the class, as in `(?&name)|[a-z]`; for the characters, write `\(`",
    )
}

type References = Vec<(Range<usize>, Site)>;

fn find_references(ast: &Ast, text: &str, found: &mut References) {
    match ast {
        Ast::Group(group) if text[group.span.start.offset..].starts_with("(?&") => {
            found.push((range(&group.span), Site::Outside));
        }
        Ast::ClassBracketed(class) => find_in_class(&class.kind, text, found),
        _ => syntax::children(ast).iter().for_each(|child| find_references(child, text, found)),
    }
}

fn find_in_class(set: &ClassSet, text: &str, found: &mut References) {
    match set {
        ClassSet::Item(item) => find_in_item(item, text, found),
        ClassSet::BinaryOp(it) => {
            find_in_class(&it.lhs, text, found);
            find_in_class(&it.rhs, text, found);
        }
    }
}

fn find_in_item(item: &ClassSetItem, text: &str, found: &mut References) {
    match item {
        ClassSetItem::Bracketed(class) => find_in_class(&class.kind, text, found),
        ClassSetItem::Union(all) => all.items.iter().for_each(|it| find_in_item(it, text, found)),
        ClassSetItem::Range(range) => {
            if let Some(last) =
                found.last_mut().filter(|it| it.0.contains(&range.span.start.offset))
            {
                last.1 = Site::InRange;
            }
            found.push_all(
                reference_at(range.end.span.start.offset, text).map(|it| (it, Site::InRange)),
            );
        }
        other => found
            .push_all(reference_at(other.span().start.offset, text).map(|it| (it, Site::InClass))),
    }
}

/// The reference that starts at `start`, inside a class.
fn reference_at(start: usize, text: &str) -> Option<Range<usize>> {
    let rest = text[start..].strip_prefix("(?&")?;
    let rest = rest.strip_prefix("r#").unwrap_or(rest);
    let after = rest.trim_start_matches(|it: char| it.is_alphanumeric() || it == '_');
    (after.len() < rest.len() && after.starts_with(')'))
        .then(|| start..text.len() - after.len() + 1)
}
