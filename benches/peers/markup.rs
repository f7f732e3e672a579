// The markup grammar as logos's users write modes: an enum for each, and `morph` between them.

use logos::Logos;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
pub enum Token {
    #[regex("[^<&]+")]
    Text = 0,
    #[regex("&#?[A-Za-z0-9]+;")]
    Entity = 1,
    #[regex("<!--([^-]|-[^-])*-->")]
    Comment = 2,
    #[regex("<[!?][A-Za-z][^>]*>")]
    Declaration = 3,
    #[token("<")]
    Open = 4,
    #[token("</")]
    OpenEnd = 5,
}

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
enum Tag {
    #[regex("[A-Za-z_:][-A-Za-z0-9_:.]*")]
    Name = 6,
    #[token("=")]
    Equals = 7,
    #[regex(r#""[^"]*"|'[^']*'"#)]
    Value = 8,
    #[token(">")]
    Close = 9,
    #[token("/>")]
    CloseEmpty = 10,
}

#[inline(always)]
fn each(text: &str, mut take: impl FnMut(Option<u64>, std::ops::Range<usize>)) {
    let mut lexer = Token::lexer(text);
    while let Some(token) = lexer.next() {
        take(token.ok().map(|token| token as u64), lexer.span());
        if let Ok(Token::Open | Token::OpenEnd) = token {
            let mut tag = lexer.morph::<Tag>();
            while let Some(token) = tag.next() {
                take(token.ok().map(|token| token as u64), tag.span());
                if let Ok(Tag::Close | Tag::CloseEmpty) = token {
                    break;
                }
            }
            lexer = tag.morph();
        }
    }
}

#[inline(never)]
pub fn run(text: &str) -> u64 {
    let mut sum = 0;
    each(text, |kind, span| sum = digest(sum, kind, span));
    sum
}

pub fn list(text: &str) -> Items {
    let mut items = Vec::new();
    each(text, |kind, span| items.push((kind, span)));
    items
}

pub fn collected(text: &str) -> u64 {
    std::hint::black_box(list(text)).len() as u64
}
