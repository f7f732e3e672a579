//! Regular definitions: `(?&name)` stands for the text of an earlier subpattern.
//!
//! Each text is checked alone, so a caret points into what the user wrote. Its written-out size is
//! known before anything is written out, so definitions that double cost nothing until refused.

use std::ops::Range;

use regex_syntax::ast::{Ast, ClassSet, ClassSetItem};

use super::meaning::range;
use super::options::Options;
use super::parsed::{Pattern, Source};
use super::syntax;
use crate::base::error::Error;
use crate::base::limits::MAX_NESTING;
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
    /// Each `(?&name)`, with the index of its definition.
    references: Vec<(Range<usize>, usize)>,
    full_size: usize,
    depth: u32,
}

/// The subpatterns of one lexer.
pub struct Subpatterns {
    names: Vec<String>,
    /// Those defined so far; `None` for one with a mistake.
    definitions: Vec<Option<Template>>,
}

impl Subpatterns {
    /// Announces all names, in the order in which [`Self::define_next`] will define them.
    pub fn new(names: Vec<String>) -> Self {
        Self { names, definitions: Vec::new() }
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
        find_references(&parsed.ast, &text, &mut spans)?;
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
        for span in spans {
            let name = &template.text[span.start + "(?&".len()..span.end - 1];
            let index = self.resolve(name).map_err(|e| e.at(&template.text, span.clone()))?;
            let used = self.definitions[index].as_ref().ok_or(ParseFailure::Inherited)?;
            template.full_size = template.full_size.saturating_add(used.full_size);
            template.depth = template.depth.max(used.depth + 1);
            template.references.push((span, index));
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
        for (span, index) in &template.references {
            out.push_str(&template.text[copied..span.start]);
            copied = span.end;
            if let Some(used) = &self.definitions[*index] {
                out.push_str(if used.unicode { "(?u:" } else { "(?-u:" });
                self.write_out(used, out);
                out.push_str(if used.ends_in_comment { "\n)" } else { ")" });
            }
        }
        out.push_str(&template.text[copied..]);
    }
}

fn find_references(ast: &Ast, text: &str, spans: &mut Vec<Range<usize>>) -> Result<(), Error> {
    match ast {
        Ast::Group(group) if text[group.span.start.offset..].starts_with("(?&") => {
            spans.push(range(&group.span));
        }
        Ast::ClassBracketed(class) => {
            if let Some(span) = reference_in_class(&class.kind, text) {
                let error = Error::new(
                    format!(
                        "`{}` inside a class stands for those very characters",
                        &text[span.clone()]
                    ),
                    r"write the subpattern's characters out here, or use it outside the class, as in `(?&name)|[a-z]`; for the characters, write `\(`",
                );
                return Err(error.at(text, span));
            }
        }
        _ => {
            for child in syntax::children(ast) {
                find_references(child, text, spans)?;
            }
        }
    }
    Ok(())
}

fn reference_in_class(set: &ClassSet, text: &str) -> Option<Range<usize>> {
    match set {
        ClassSet::Item(item) => reference_in_item(item, text),
        ClassSet::BinaryOp(it) => {
            reference_in_class(&it.lhs, text).or_else(|| reference_in_class(&it.rhs, text))
        }
    }
}

fn reference_in_item(item: &ClassSetItem, text: &str) -> Option<Range<usize>> {
    let start = match item {
        ClassSetItem::Bracketed(class) => return reference_in_class(&class.kind, text),
        ClassSetItem::Union(union) => {
            return union.items.iter().find_map(|it| reference_in_item(it, text));
        }
        ClassSetItem::Range(range) => range.end.span.start.offset,
        other => other.span().start.offset,
    };
    let rest = text[start..].strip_prefix("(?&")?;
    let rest = rest.strip_prefix("r#").unwrap_or(rest);
    let after = rest.trim_start_matches(|it: char| it.is_alphanumeric() || it == '_');
    (after.len() < rest.len() && after.starts_with(')'))
        .then(|| start..text.len() - after.len() + 1)
}
