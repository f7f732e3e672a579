//! Changes the text of a file in place. Printing its syntax tree would lose the comments.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Attribute, Meta};

use super::find::{self, Found};
use super::script::{shebang_length, tokens};
use crate::model::Dialect;

/// Replacements of parts of a text, which do not overlap.
pub struct Edits<'a> {
    text: &'a str,
    edits: Vec<(Range<usize>, String)>,
}

impl<'a> Edits<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, edits: Vec::new() }
    }

    pub fn apply(mut self) -> String {
        self.edits.sort_by_key(|edit| (edit.0.start, edit.0.end));
        let (mut result, mut copied) = (String::new(), 0);
        for (range, new) in &self.edits {
            // Two removals may both take the blanks between them.
            result += &self.text[copied..range.start.max(copied)];
            result += new;
            copied = range.end;
        }
        result + &self.text[copied..]
    }

    pub fn replace(&mut self, range: Range<usize>, new: String) {
        self.edits.push((range, new));
    }

    pub fn add_header(&mut self, comment: &str) {
        let start = shebang_length(self.text);
        self.edits.insert(0, (start..start, format!("{comment}\n\n")));
    }

    /// Keeps the compiler quiet about the `use` at `start`.
    pub fn allow_unused_import(&mut self, start: usize) {
        self.edits
            .push((start..start, format!("#[allow(unused_imports)]\n{}", self.indentation(start))));
    }

    /// Takes the derive and its attributes off the enum, and puts `code` after it.
    pub fn replace_derive(&mut self, lexer: &Found, code: &str) {
        for (index, attribute) in find::attributes(&lexer.input).into_iter().enumerate() {
            if index == lexer.derive.0 {
                self.remove_derive(attribute, lexer.derive.1);
            } else if is_helper(attribute, lexer) {
                self.remove(attribute.to_token_stream());
            }
        }
        let Range { start, end } = lexer.input.span().byte_range();
        // A comment after the closing brace stays on its line.
        let rest = self.text[end..].split('\n').next().unwrap_or_default();
        let end = if rest.trim_start().starts_with("//") { end + rest.len() } else { end };
        // A literal with a line break of its own must stay as it is.
        let indentation = if has_broken_literal(code) { "" } else { self.indentation(start) };
        let indent =
            |line: &str| format!("\n{}{line}", if line.is_empty() { "" } else { indentation });
        self.edits.push((end..end, format!("\n{}", code.lines().map(indent).collect::<String>())));
    }

    fn remove_derive(&mut self, attribute: &Attribute, place: usize) {
        let list = find::derives(attribute);
        let pairs: Vec<_> = list.pairs().map(|pair| pair.to_token_stream()).collect();
        if pairs.len() == 1 {
            return self.remove(attribute.to_token_stream());
        }
        if place + 1 == pairs.len() && !list.trailing_punct() {
            let start = pairs[place - 1].span().byte_range().end - 1;
            let between = &self.text[start + 1..pairs[place].span().byte_range().start];
            self.edits.extend(
                between
                    .trim()
                    .is_empty()
                    .then(|| (start..start + 1 + between.len(), String::new())),
            );
        }
        self.remove(pairs[place].clone());
    }

    /// Removes tokens with the blanks after them, or with their lines. Comments among them stay.
    pub fn remove(&mut self, tokens: TokenStream) {
        let Range { start, end } = tokens.span().byte_range();
        let (indentation, leaves) = (self.indentation(start), leaves(tokens));
        let gaps = leaves.windows(2).filter_map(|pair| self.text.get(pair[0].end..pair[1].start));
        let comments = gaps.map(str::trim).filter(|gap| !gap.is_empty());
        let comments: String =
            comments.map(|comment| format!("{comment}\n{indentation}")).collect();
        let (before, after) = (self.text[..start].trim_end_matches([' ', '\t']), &self.text[end..]);
        let follows_attribute = self.edits.last().is_some_and(|last| last.0.end == start);
        let starts_line = before.is_empty() || before.ends_with('\n') || follows_attribute;
        let rest =
            if starts_line { after.trim_start() } else { after.trim_start_matches([' ', '\t']) };
        self.edits.push((start..self.text.len() - rest.len(), comments));
    }

    /// The blanks at the start of the line that holds `offset`.
    fn indentation(&self, offset: usize) -> &'a str {
        let line = &self.text[self.text[..offset].rfind('\n').map_or(0, |end| end + 1)..offset];
        &line[..line.len() - line.trim_start().len()]
    }
}

/// Whether only the derive gives this attribute a meaning.
fn is_helper(attribute: &Attribute, lexer: &Found) -> bool {
    match attribute.path().get_ident().map(ToString::to_string).as_deref() {
        Some("lexer") => lexer.dialect == Dialect::Maxmunch,
        Some("token" | "regex" | "logos") => !lexer.has_twin,
        Some("end") => lexer.dialect == Dialect::Logos && matches!(attribute.meta, Meta::Path(_)),
        Some("extras") => lexer.dialect == Dialect::Logos,
        _ => false,
    }
}

/// The place of each token and each bracket.
fn leaves(tokens: TokenStream) -> Vec<Range<usize>> {
    let mut leaves = Vec::new();
    add_leaves(tokens, &mut leaves);
    leaves
}

fn add_leaves(tokens: TokenStream, leaves: &mut Vec<Range<usize>>) {
    for token in tokens {
        if let TokenTree::Group(group) = token {
            leaves.push(group.span_open().byte_range());
            add_leaves(group.stream(), leaves);
            leaves.push(group.span_close().byte_range());
        } else {
            leaves.push(token.span().byte_range());
        }
    }
}

fn has_broken_literal(code: &str) -> bool {
    leaves(tokens(code).unwrap_or_default()).into_iter().any(|leaf| code[leaf].contains('\n'))
}
