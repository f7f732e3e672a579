//! Lexers as parsers hold them, and a JSON parser on `Parser` against one that matches on `next` by hand.

use maxmunch::{Lexer, Parser, Span, SyntaxError};
use maxmunch_benches::inputs;
use maxmunch_benches::lexers::Run;

use crate::measure::{ROUNDS, cells, geometric_means, heading, lexing, medians};

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, PartialEq)]
#[lexer(kinds(macro = T), skip r"[ \t\r\n]+")]
enum Token<'s> {
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token("true")] True,
    #[token("false")] False,
    #[token("null")] Null,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number(f64),
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)] String(&'s str),
}

#[derive(PartialEq)]
enum Value<'s> {
    Null,
    Truth(bool),
    Number(f64),
    String(&'s str),
    Array(Vec<Value<'s>>),
    Object(Vec<(&'s str, Value<'s>)>),
}

fn on_parser<'s>(parser: &mut Parser<'s, Token<'s>>) -> Result<Value<'s>, SyntaxError<TokenKind>> {
    const VALUE: TokenSet = TokenSet::of(&[
        T!['{'],
        T!['['],
        T![true],
        T![false],
        T![null],
        TokenKind::Number,
        TokenKind::String,
    ]);
    Ok(match parser.expect(VALUE)? {
        Token::OpenBracket => {
            let mut items = Vec::new();
            while parser.eat(T![']']).is_none() {
                if !items.is_empty() {
                    parser.expect(T![,])?;
                }
                items.push(on_parser(parser)?);
            }
            Value::Array(items)
        }
        Token::OpenBrace => {
            let mut members = Vec::new();
            while parser.eat(T!['}']).is_none() {
                if !members.is_empty() {
                    parser.expect(T![,])?;
                }
                parser.expect(TokenKind::String)?;
                let key = parser.slice();
                parser.expect(T![:])?;
                members.push((key, on_parser(parser)?));
            }
            Value::Object(members)
        }
        Token::True => Value::Truth(true),
        Token::False => Value::Truth(false),
        Token::Number(number) => Value::Number(number),
        Token::String(text) => Value::String(text),
        _ => Value::Null,
    })
}

type Item<'s> = Option<Result<Token<'s>, maxmunch::Error>>;

fn by_hand<'s>(
    first: Item<'s>,
    lexer: &mut Lexer<'s, Token<'s>>,
) -> Result<Value<'s>, (Span, &'static str)> {
    Ok(match first {
        Some(Ok(Token::OpenBracket)) => {
            let mut items = Vec::new();
            loop {
                let first = match lexer.next() {
                    Some(Ok(Token::CloseBracket)) => break Value::Array(items),
                    first if items.is_empty() => first,
                    Some(Ok(Token::Comma)) => lexer.next(),
                    _ => return Err((lexer.span(), "`,` or `]`")),
                };
                items.push(by_hand(first, lexer)?);
            }
        }
        Some(Ok(Token::OpenBrace)) => {
            let mut members = Vec::new();
            loop {
                let first = match lexer.next() {
                    Some(Ok(Token::CloseBrace)) => break Value::Object(members),
                    first if members.is_empty() => first,
                    Some(Ok(Token::Comma)) => lexer.next(),
                    _ => return Err((lexer.span(), "`,` or `}`")),
                };
                let Some(Ok(Token::String(key))) = first else {
                    return Err((lexer.span(), "a string"));
                };
                let Some(Ok(Token::Colon)) = lexer.next() else {
                    return Err((lexer.span(), "`:`"));
                };
                members.push((key, by_hand(lexer.next(), lexer)?));
            }
        }
        Some(Ok(Token::True)) => Value::Truth(true),
        Some(Ok(Token::False)) => Value::Truth(false),
        Some(Ok(Token::Null)) => Value::Null,
        Some(Ok(Token::Number(number))) => Value::Number(number),
        Some(Ok(Token::String(text))) => Value::String(text),
        _ => return Err((lexer.span(), "a value")),
    })
}

fn trees(text: &str, is_by_hand: bool) -> Option<Value<'_>> {
    let mut lexer = Token::lexer(text);
    if is_by_hand {
        by_hand(lexer.next(), &mut lexer).ok()
    } else {
        on_parser(&mut Parser::new(lexer)).ok()
    }
}

pub fn against_matching_by_hand() {
    heading("A JSON parser on `Parser`", &["input", "speed, to matching on `next` by hand"]);
    let runs: [Run; 2] = [
        |text| std::hint::black_box(trees(text, true)).is_some().into(),
        |text| std::hint::black_box(trees(text, false)).is_some().into(),
    ];
    for input in inputs::all().iter().filter(|input| input.grammar.name == "json") {
        let text = input.files.iter().max_by_key(|file| file.len()).expect("an input has a file");
        assert!(trees(text, true).is_some() && trees(text, true) == trees(text, false));
        let times = medians(5 * ROUNDS, runs.map(|run| lexing(run, text)).into());
        println!("| {} | {} |", input.name, cells([times[0] / times[1]]));
    }
}

pub fn in_a_struct() {
    heading(
        "In a parser's struct",
        &["input", "by hand, to logos", "`Parser`, to that", "`Cursor`, to that"],
    );
    let mut all = Vec::new();
    for input in inputs::all() {
        let Some(logos) = input.grammar.logos_held else { continue };
        let ([by_hand, parser, cursor], text) = (input.grammar.held, &input.text[..]);
        let runs = [logos, by_hand, parser, cursor];
        assert!(runs.iter().all(|run| run(text) == runs[0](text)), "{}", input.title());
        let times = medians(ROUNDS, runs.map(|run| lexing(run, text)).into());
        all.push([times[0] / times[1], times[1] / times[2], times[1] / times[3]]);
        println!("| {} | {} |", input.title(), cells(all[all.len() - 1]));
    }
    println!("| geometric mean | {} |", cells(geometric_means(&all)));
}
