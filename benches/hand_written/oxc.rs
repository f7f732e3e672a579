//! JavaScript, by our grammar and by `oxc_parser`.

use oxc_allocator::Allocator;
use oxc_parser::config::{NoTokensLexerConfig, TokensParserConfig};
use oxc_parser::lexer::Lexer;
use oxc_parser::{Kind, ParseOptions, Parser};
use oxc_span::{SourceType, Span};

use crate::javascript::Token;
use crate::{Item, Language};

pub const LANGUAGE: Language =
    Language { name: "JavaScript", extensions: &["js", "cjs", "mjs"], ours, theirs, time };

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
    Token::lexer(text)
        .spanned()
        .map(|(token, span)| (kind(token, &text[span.clone()]), span))
        .collect()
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
    let tokens =
        parsed.tokens.iter().map(|it| (kind(it.kind(), &text[range(it.span())]), range(it.span())));
    let comments = parsed.program.comments.iter().map(|comment| comment.span);
    let comments = comments.chain(parsed.program.hashbang.iter().map(|it| it.span));
    let mut items: Vec<Item> =
        tokens.chain(comments.map(|span| ("comment", range(span)))).collect();
    items.sort_by_key(|item| item.1.start);
    items.dedup();
    (!parsed.panicked && parsed.diagnostics.is_empty()).then_some(items)
}

/// Without its parser, oxc's lexer takes no pattern and no template with holes. They become strings.
fn without_context(text: &str) -> String {
    let mut plain = text.to_owned();
    for (kind, span) in ours(text) {
        if ["pattern", "head", "middle", "tail"].contains(&kind) {
            plain.replace_range(span.clone(), &format!("'{}'", "_".repeat(span.len() - 2)));
        }
    }
    plain
}

fn time(texts: &[String]) {
    let mut allocator = Allocator::new();
    let peer = |text: &str| {
        allocator.reset();
        let mut lexer =
            Lexer::new_for_benchmarks(&allocator, text, SourceType::mjs(), NoTokensLexerConfig);
        let (mut sum, mut token) = (0, lexer.first_token());
        while token.kind() != Kind::Eof {
            sum += token.kind() as usize;
            token = lexer.next_token_for_benchmarks();
        }
        sum
    };
    crate::speed::report(texts, without_context, peer, |token: Token| token as usize);
}
