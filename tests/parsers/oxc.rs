//! JavaScript, by our grammar and by `oxc_parser`.

use oxc_allocator::Allocator;
use oxc_parser::config::TokensParserConfig;
use oxc_parser::{Kind, ParseOptions, Parser};
use oxc_span::{SourceType, Span};

use crate::javascript::Token;
use crate::{Item, Language};

pub const LANGUAGE: Language = Language { name: "JavaScript", extensions: &["js", "cjs", "mjs"], ours, theirs };

fn ours(text: &str) -> Vec<Item> {
    let kind = |token, text: &str| match token {
        Err(_) => "error",
        Ok(Token::LineComment | Token::BlockComment) => "comment",
        Ok(Token::PrivateName) => "private name",
        Ok(Token::Number) => "number",
        Ok(Token::BigInt) => "big integer",
        Ok(Token::String) => "string",
        Ok(Token::Pattern) => "pattern",
        Ok(Token::Template) => "template",
        Ok(Token::TemplateHead) => "head",
        Ok(Token::TemplateMiddle) => "middle",
        Ok(Token::TemplateTail) => "tail",
        Ok(Token::Name) => "word",
        Ok(_) if text.starts_with(char::is_alphabetic) => "word",
        Ok(_) => "punctuation",
    };
    Token::lexer(text).spanned().map(|(token, span)| (kind(token, &text[span.clone()]), span)).collect()
}

fn theirs(text: &str) -> Option<Vec<Item>> {
    let allocator = Allocator::new();
    let options = ParseOptions { allow_return_outside_function: true, ..ParseOptions::default() };
    let parser = Parser::new(&allocator, text, SourceType::unambiguous()).with_options(options);
    let parsed = parser.with_config(TokensParserConfig).parse();
    let kind = |kind: Kind, text: &str| match kind {
        Kind::HashbangComment => "comment",
        Kind::PrivateIdentifier => "private name",
        Kind::Str => "string",
        Kind::RegExp => "pattern",
        Kind::NoSubstitutionTemplate => "template",
        Kind::TemplateHead => "head",
        Kind::TemplateMiddle => "middle",
        Kind::TemplateTail => "tail",
        _ if kind.is_number() && text.ends_with('n') => "big integer",
        _ if kind.is_number() => "number",
        _ if kind.is_identifier_name() => "word",
        _ => "punctuation",
    };
    let range = |span: Span| span.start as usize..span.end as usize;
    let tokens = parsed.tokens.iter().map(|it| (kind(it.kind(), &text[range(it.span())]), range(it.span())));
    let comments = parsed.program.comments.iter().map(|comment| comment.span);
    let comments = comments.chain(parsed.program.hashbang.iter().map(|it| it.span));
    let mut items: Vec<Item> = tokens.chain(comments.map(|span| ("comment", range(span)))).collect();
    items.sort_by_key(|item| item.1.start);
    items.dedup();
    (!parsed.panicked && parsed.diagnostics.is_empty()).then_some(items)
}
