//! Python, by our grammar and by `ruff_python_parser`.

use ruff_python_ast::token::TokenKind;

use crate::python::Token;
use crate::{Item, Language};

pub const LANGUAGE: Language = Language { name: "Python", extensions: &["py"], ours, theirs, time };

macro_rules! kinds {
    ($($ours:ident $theirs:ident,)*) => {
        fn our_kind(token: Token, text: &str) -> &'static str {
            match token {
                $(Token::$ours => stringify!($ours),)*
                _ if text.starts_with(char::is_alphabetic) => "keyword",
                _ => "operator",
            }
        }

        fn their_kind(kind: TokenKind) -> &'static str {
            match kind {
                $(TokenKind::$theirs => stringify!($ours),)*
                _ if kind.is_soft_keyword() => "Name",
                _ if kind.is_keyword() => "keyword",
                _ => "operator",
            }
        }
    };
}

kinds! {
    Newline Newline, Nl NonLogicalNewline, Comment Comment, Indent Indent, Dedent Dedent,
    Name Name, Integer Int, Float Float, Imaginary Complex, String String,
    FStringStart FStringStart, FStringMiddle FStringMiddle, FStringEnd FStringEnd,
}

fn ours(text: &str) -> Vec<Item> {
    let items = Token::lexer(text).spanned();
    items
        .map(|(token, span)| (token.map_or("error", |it| our_kind(it, &text[span.clone()])), span))
        .collect()
}

fn theirs(text: &str) -> Option<Vec<Item>> {
    let parsed = ruff_python_parser::parse_module(text).ok()?;
    let tokens = parsed.tokens().iter().map(|token| token.as_tuple());
    let item = |(kind, range): (TokenKind, _)| {
        let std::ops::Range::<usize> { start, end } = Into::into(range);
        // Its `Indent` covers the blanks, and ours is empty, after them.
        (their_kind(kind), if kind == TokenKind::Indent { end..end } else { start..end })
    };
    Some(tokens.map(item).collect())
}

fn time(texts: &[String]) {
    let peer = |text: &str| {
        let mut lexer = ruff_python_parser::lexer::lex(text, ruff_python_parser::Mode::Module);
        let kinds = std::iter::repeat_with(|| lexer.next_token());
        kinds.take_while(|&kind| kind != TokenKind::EndOfFile).map(|kind| kind as usize).sum()
    };
    crate::speed::report(texts, str::to_owned, peer, |token: Token| token as usize);
}
