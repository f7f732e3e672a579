//! The methods of a lexer, and names that a project has for itself.

use logos::Logos;

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(extras = u8, skip " +")]
enum Outer {
    #[regex("[a-z]+")]
    Word,
    #[token("\"")]
    Quote,
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(extras = u32)]
enum Inner {
    #[regex("[^\"]+")]
    Text,
}

#[allow(deprecated)]
pub fn lexer() -> Vec<String> {
    let mut lex = logos::Lexer::<Outer>::new("ab  cd! ");
    let mut spanned = logos::Lexer::<Outer>::with_extras("a b", 3).spanned();
    let mut partial = logos::Lexer::<Outer>::new_partial("ab cd");
    report![
        (lex.span(), lex.slice(), lex.remainder(), lex.source()),
        (lex.next(), lex.span(), lex.range(), lex.clone().next(), lex.slice()),
        (lex.next(), lex.bump(1), lex.slice(), lex.remainder()),
        (lex.next(), lex.span(), lex.next(), lex.slice()),
        (spanned.next(), spanned.clone().next(), spanned.slice(), spanned.bump(1), spanned.extras),
        (partial.next(), partial.next(), partial.remainder()),
        logos::Lexer::<Outer>::partial_with_extras("\"", 1).next(),
        format!("{lex:?}").starts_with("Lexer {"),
    ]
}

pub fn morphing() -> Vec<String> {
    let mut outer = Outer::lexer_with_extras("\"\u{FEFF}a\"", 7);
    outer.next();
    let state = |mut lex: logos::Lexer<Inner>| (lex.span(), lex.next(), lex.span(), lex.extras);
    report![
        state(outer.clone().morph()),
        state(outer.clone().morph_with_extras(1)),
        state(outer.clone().morph_default_extras()),
        state(outer.clone().morph_map_extras(|small| u32::from(small) * 2)),
        state(Inner::lexer(outer.remainder())),
    ]
}

pub fn own_names() -> Vec<String> {
    #[derive(Logos, Debug)]
    enum Token {
        #[token("a")]
        Error,
        #[token("b")]
        Source,
    }
    struct Lexer<'s>(logos::Lexer<'s, Token>);
    struct TokenMode;
    impl Token {
        fn lexer(text: &str) -> Lexer<'_> {
            Lexer(<Self as Logos>::lexer(text))
        }
    }
    report![Token::lexer("ab").0.collect::<Vec<_>>(), size_of_val(&TokenMode)]
}
