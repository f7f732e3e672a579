//! Settings such as `size = [1, 2];`, parsed by chumsky, with its errors drawn by annotate-snippets.
//!
//! `cargo run -p chumsky-example -- 'a = [1, 2]; b = [1 2]; c = 3x;'`

use std::process::ExitCode;

use chumsky::error::RichPattern;
use chumsky::input::ValueInput;
use chumsky::prelude::*;
use maxmunch::Lexer;
use maxmunch_examples::support::drawing::{Mistake, draw};

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(diagnostics, display, kinds(macro = T), skip r"\s+", modes(List: Initial), max_depth = 32)]
enum Token {
    #[regex("[a-z]+")] #[lexer(name = "a name")] Name,
    #[regex("[0-9]+")] #[lexer(name = "a number", invalid("[0-9][0-9a-z]*"))] Number,
    #[token("=")] Assign,
    #[token(",")] Comma,
    // The stack of modes bounds the nesting, and with it the parser's recursion.
    #[token("[", push(List))] Open,
    #[token("]", pop())] Close,
    #[token(";", end_lists)] Semicolon,
    /// Stands for what the lexer refused, so that the parser can go on after it.
    Error,
}

/// A list that lacks its `]` ends with its setting.
fn end_lists(lex: &mut Lexer<Token>) {
    while lex.pop_mode().is_ok() {}
}

#[derive(Clone, Debug, PartialEq)]
enum Value<'s> {
    Number(&'s str),
    List(Vec<Value<'s>>),
}

type Setting<'s> = (&'s str, Value<'s>);
fn settings<'t, I: ValueInput<'t, Token = Token, Span = SimpleSpan>>(
    source: &'t str,
) -> impl Parser<'t, I, Vec<Setting<'t>>, extra::Err<Rich<'t, Token>>> {
    let text =
        move |kind| just(kind).to_span().map(move |span: SimpleSpan| &source[span.into_range()]);
    let value = recursive(|value| {
        let items = value.separated_by(just(T![,])).collect();
        let list = items.delimited_by(just(T!['[']), just(T![']'])).map(Value::List);
        text(Token::Number).map(Value::Number).or(list)
    });
    let setting = text(Token::Name).then_ignore(just(T![=])).then(value).then_ignore(just(T![;]));
    let rest = none_of(T![;])
        .repeated()
        .at_least(1)
        .then(just(T![;]).or_not())
        .ignored()
        .or(just(T![;]).ignored());
    let settings = setting.map(Some).recover_with(via_parser(rest.to(None))).repeated();
    settings.collect::<Vec<_>>().map(|all| all.into_iter().flatten().collect())
}

/// chumsky's own message puts quotes around each token, so the sentence is made from its parts.
fn sentence(error: &Rich<Token>) -> String {
    let expected = error.expected().filter_map(|pattern| match pattern {
        RichPattern::Token(token) => Some(**token),
        _ => None,
    });
    let found = error.found().map_or("the end".into(), Token::to_string);
    format!("expected {}, found {found}", expected.collect::<TokenSet>())
}

/// The settings that are right, shown by `Debug`, and the mistakes in the others.
fn parse(source: &str) -> (Vec<String>, Vec<Mistake>) {
    let (mut tokens, mut mistakes) = (Vec::new(), Vec::new());
    for (item, span) in Token::lexer(source).spanned() {
        mistakes.extend(item.err().map(|error| (error.cause(), error.to_string())));
        tokens.push((item.unwrap_or(Token::Error), SimpleSpan::from(span)));
    }
    let end = SimpleSpan::from(source.len()..source.len());
    let (settings, errors) =
        settings(source).parse(tokens.map(end, |(token, span)| (token, span))).into_output_errors();
    let unreported = errors.iter().filter(|error| error.found() != Some(&Token::Error));
    mistakes.extend(unreported.map(|error| (error.span().into_range(), sentence(error))));
    mistakes.sort_by_key(|mistake| mistake.0.start);
    (
        settings.iter().flatten().map(|(name, value)| format!("{name}: {value:?}")).collect(),
        mistakes,
    )
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or("size = [1, [2]];".into());
    let (settings, mistakes) = parse(&source);
    settings.iter().for_each(|setting| println!("{setting}"));
    let status = ExitCode::from(u8::from(!mistakes.is_empty()));
    mistakes.into_iter().for_each(|mistake| eprint!("{}", draw(&source, mistake)));
    status
}

#[test]
fn each_mistake_is_one_plain_sentence_and_the_rest_is_parsed() {
    let (settings, mistakes) = parse("a = [1; b = 3x; c = [[2]]; ; d =");
    assert_eq!(settings, [r#"c: List([List([Number("2")])])"#]);
    let expected = [
        (6..7, "expected `,` or `]`, found `;`"),
        (13..14, "invalid number: unexpected `x`"),
        (27..28, "expected a name, found `;`"),
        (32..32, "expected a number or `[`, found the end"),
    ];
    assert_eq!(mistakes, expected.map(|(span, sentence)| (span, sentence.to_owned())));
    assert!(parse(&"[".repeat(100_000)).0.is_empty());
}
