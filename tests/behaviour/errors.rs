//! The kinds and spans of errors, and own error types.

use std::num::ParseIntError;

use maxmunch::{Error, ErrorKind};

use crate::support::show;

#[test]
fn errors_cover_what_no_rule_takes() {
    lexer!(enum Token { #[regex("\"[a-zé]*\"")] Text, #[token("abc")] Abc, #[token("d")] D });
    assert_eq!(show::<Token>("世d"), "Unexpected!世 D:d");
    assert_eq!(show::<Token>("abd"), "Incomplete!ab D:d");
    assert_eq!(show::<Token>("\"aéü"), "Incomplete!\"aé Unexpected!ü");
    assert_eq!(show::<Token>("d\"a"), "D:d Incomplete!\"a");
    let error: Box<dyn std::error::Error> = Token::lexer("?").next().unwrap().unwrap_err().into();
    assert!(error.to_string().contains("0..1"), "{error}");
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Own {
    #[default]
    Unknown,
    Number,
    Lexer(ErrorKind, usize),
}

impl From<ParseIntError> for Own {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

impl From<Error> for Own {
    fn from(error: Error) -> Self {
        Self::Lexer(error.kind(), error.span().end)
    }
}

#[test]
fn an_own_error_is_the_default_or_converted() {
    lexer! {
        #[lexer(error = Own)]
        enum Token { #[regex("[0-9]+", |lex| lex.slice().parse())] Byte(u8), #[token("n", |_| false)] No }
    }
    let errors: Vec<_> = Token::lexer("?999n").filter_map(Result::err).collect();
    assert_eq!(errors, [Own::Unknown, Own::Number, Own::Unknown]);
    lexer!(#[lexer(error = ())] enum Plain { #[token("a")] A });
    assert_eq!(Plain::lexer("?").next(), Some(Err(())));
}

#[test]
fn an_error_callback_is_told_what_went_wrong() {
    lexer! {
        #[lexer(error(Own, |lex| lex.error()))]
        enum Token { #[token("ab")] Ab, #[token("n", |_| false)] No }
    }
    let errors: Vec<_> = Token::lexer("?an").filter_map(Result::err).collect();
    let expected = [(ErrorKind::Unexpected, 1), (ErrorKind::Incomplete, 2), (ErrorKind::Rejected, 3)];
    assert_eq!(errors, expected.map(|(kind, end)| Own::Lexer(kind, end)));
    lexer!(#[lexer(error(&'s str, callback = |lex| lex.slice()))] enum Borrowing { #[token("a")] A });
    assert_eq!(Borrowing::lexer("é").next(), Some(Err("é")));
}
