//! What can be written on an enum.

use std::num::ParseIntError;

use logos::{Filter, FilterResult, Lexer, Logos, Skip};

use crate::generic::all;

pub fn defaults() -> Vec<String> {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " +")]
    enum Token {
        #[regex("[a-z]+", priority = 9)]
        Word,
        #[token("if")]
        NeverWins,
        #[regex(r"/\*[a-z*/ ]*?\*/")]
        Lazy,
        #[token("é", ignore(case))]
        Accent,
        #[regex(r"[0-9]+(?-u:\b)")]
        Number,
    }
    report![
        all::<Token>("\u{FEFF}if ?É"),
        all::<Token>("/* a */ b */ /*"),
        all::<Token>("12 3a"),
        Token::lexer("?").next() == Some(Err(())),
    ]
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Mistake {
    #[default]
    Other,
    Number,
    At(usize),
}

impl From<ParseIntError> for Mistake {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

type Checked<T> = Result<T, Mistake>;

pub fn callbacks() -> Vec<String> {
    fn whole<'s>(lex: &mut Lexer<'s, Token<'s>>) -> FilterResult<Token<'s>, Mistake> {
        match lex.extras {
            0 => FilterResult::Skip,
            1 => FilterResult::Emit(Token::Text(lex.remainder())),
            _ => FilterResult::Error(Mistake::At(lex.span().start)),
        }
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error = Mistake, extras = u8)]
    #[logos(skip("\n", |lex| lex.extras += 1))]
    #[logos(skip("!", |_| Checked::<()>::Err(Mistake::At(0))))]
    enum Token<'s> {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        #[token("o", |_| None)]
        #[token("f", |lex| if lex.extras > 0 { Filter::Emit(1) } else { Filter::Skip })]
        Byte(u8),
        #[regex("[A-Z]+")]
        #[token("'", callback = |lex| { lex.bump(1); &lex.slice()[1..] })]
        Text(&'s str),
        #[token("w", whole)]
        #[token("b", |lex| lex.extras == 1)]
        #[token("s", |_| Skip)]
        #[token(" ", logos::skip)]
        #[token("r", |_| Checked::Ok(Skip))]
        #[token("z", |lex| lex.extras = 0;)]
        Plain,
    }
    report![all::<Token>("7 300ofAB'xwbsr!?\nfbw\nwz1")]
}

pub fn options() -> Vec<String> {
    mod elsewhere {
        pub use logos as renamed;
    }
    #[derive(Logos, Debug)]
    #[logos(crate = elsewhere::renamed, subpattern digit = "[0-9]", type N = u64, type S = &'s str)]
    #[logos(error(Mistake, callback = |lex| Mistake::At(lex.span().end)))]
    enum Generic<N, S> {
        #[regex("(?&digit){2}", |lex| lex.slice().parse::<u64>())]
        Pair(N),
        #[regex("#.*", allow_greedy = true)]
        Comment(S),
    }
    #[derive(Logos, Debug)]
    #[logos(utf8 = false, lifetime = none)]
    enum Bytes<'a> {
        #[token(b"\xFF", |_| "mark")]
        Mark(&'a str),
        #[regex(b"[a-z]+", ignore(case))]
        #[regex("é")]
        Word,
    }
    #[derive(Logos, Debug)]
    enum StillText {
        #[token(b"ab")]
        Pair,
    }
    report![
        all::<Generic<u64, &str>>("123#x"),
        all::<Bytes>(b"\xFFaB\xC3\xA9\x80"),
        all::<StillText>("abé"),
        [Generic::<u64, &str>::lexer("12").next(), Generic::lexer("#").next()].map(
            |item| match item {
                Some(Ok(Generic::Pair(number))) => number,
                Some(Ok(Generic::Comment(text))) => text.len() as u64,
                _ => 0,
            }
        ),
        matches!(Bytes::lexer(b"\xFF").next(), Some(Ok(Bytes::Mark("mark")))),
    ]
}
