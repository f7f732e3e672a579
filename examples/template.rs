//! A template language. The text between tags is a fallback, and tokens name themselves in errors.
//!
//! `cargo run --example template`

use maxmunch::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(display, modes(Tag), skip(r"\s+", mode(Tag)))]
enum Token {
    #[lexer(fallback)]
    Text,
    #[token("{{", switch(Tag))]
    Open,
    #[token("}}", mode(Tag), switch(Initial))]
    Close,
    #[regex(r"\w+", mode(Tag))]
    #[lexer(name = "a name")]
    Name,
    #[lexer(end, name = "the end of the template")]
    End,
}

fn expect<'s>(lex: &mut Lexer<'s, Token>, wanted: Token) -> Result<&'s str, String> {
    let found = match lex.next() {
        Some(Ok(token)) if token == wanted => return Ok(lex.slice()),
        Some(Ok(token)) => token.to_string(),
        _ => format!("`{}`", lex.slice()),
    };
    Err(format!("{}: expected {wanted}, found {found}", lex.location()))
}

fn render(template: &str, values: &[(&str, &str)]) -> Result<String, String> {
    let (mut lex, mut output) = (Token::lexer(template), String::new());
    while let Some(token) = lex.next() {
        if token != Ok(Token::Open) {
            output += lex.slice();
            continue;
        }
        let name = expect(&mut lex, Token::Name)?;
        let value = values.iter().find(|value| value.0 == name);
        output += value.ok_or_else(|| format!("{}: `{name}` has no value", lex.location()))?.1;
        expect(&mut lex, Token::Close)?;
    }
    Ok(output)
}

fn main() {
    for template in ["Hello, {{ name }}! {Braces} are text.", "Hello, {{ name", "Hello, {{ }}"] {
        println!("{template}\n    {:?}", render(template, &[("name", "world")]));
    }
}

#[test]
fn tags_are_replaced_and_mistakes_are_named() {
    for (template, expected) in [
        ("{a} {{ a }}}", Ok("{a} 1}")),
        ("{{ a", Err("1:5: expected `}}`, found the end of the template")),
        ("\n{{}}", Err("2:3: expected a name, found `}}`")),
        ("{{ a ? }}", Err("1:6: expected `}}`, found `?`")),
        ("{{ b }}", Err("1:4: `b` has no value")),
    ] {
        assert_eq!(
            render(template, &[("a", "1")]),
            expected.map(String::from).map_err(String::from)
        );
    }
}
