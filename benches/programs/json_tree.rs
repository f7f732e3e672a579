//! A recursive-descent parser that builds the tree of a JSON text.

include!(concat!(env!("OUT_DIR"), "/values.rs"));

#[allow(dead_code, reason = "the tree is built to be timed")]
enum Value<'s> {
    Scalar(Token<'s>),
    Array(Vec<Value<'s>>),
    Object(Vec<(&'s str, Value<'s>)>),
}

fn value<'s>(first: Token<'s>, lexer: &mut Lexer<'s, Token<'s>>) -> Option<Value<'s>> {
    match first {
        Token::Open if lexer.slice() == "[" => array(lexer),
        Token::Open => object(lexer),
        Token::Close | Token::Separator => None,
        scalar => Some(Value::Scalar(scalar)),
    }
}

fn array<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Option<Value<'s>> {
    let mut items = Vec::new();
    loop {
        match lexer.next()?.ok()? {
            Token::Close if items.is_empty() => return Some(Value::Array(items)),
            first => items.push(value(first, lexer)?),
        }
        if lexer.next()?.ok()? != Token::Separator {
            return Some(Value::Array(items));
        }
    }
}

fn object<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> Option<Value<'s>> {
    let mut members = Vec::new();
    while let Token::Text(key) = lexer.next()?.ok()? {
        lexer.next().filter(|colon| *colon == Ok(Token::Separator))?.ok()?;
        members.push((key, value(lexer.next()?.ok()?, lexer)?));
        if lexer.next()?.ok()? != Token::Separator {
            break;
        }
    }
    Some(Value::Object(members))
}

pub fn run(text: &str) -> u64 {
    let (mut lexer, mut documents) = (Token::lexer(text), Vec::new());
    while let Some(Ok(first)) = lexer.next() {
        documents.push(value(first, &mut lexer).expect("the text is JSON"));
    }
    (std::hint::black_box(documents).len() + lexer.span().end) as u64
}
