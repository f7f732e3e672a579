//! Named fields, filled from groups.

use maxmunch::{ErrorKind, Stream};

use crate::support::pieces;

lexer! {
    #[lexer(skip " ", more("~"))]
    enum Token<'s> {
        #[regex(r"(?<y>\d{4,5})-(?<m>\d\d)(-(?<d>\d\d))?")] Date { y: u16, m: &'s str, d: Option<u8> },
        #[regex(r"<(?<key>[^>]+)=(?<type>[^>]*)>")] Pair { key: String, r#type: &'s str },
        #[regex(r"\b(?<name>\pL+)", followed_by = r"\(")] Call { name: &'s str },
        #[token("(")] Open,
    }
}

#[test]
fn groups_fill_fields_by_name_also_in_streams() {
    let text = "2024-01 ~1999-12-31 <a=b=é> größe(";
    let expected = [
        Token::Date { y: 2024, m: "01", d: None },
        Token::Date { y: 1999, m: "12", d: Some(31) },
        Token::Pair { key: "a=b".into(), r#type: "é" },
        Token::Call { name: "größe" },
        Token::Open,
    ];
    assert_eq!(Token::lexer(text).flatten().collect::<Vec<_>>(), expected);
    let mut stream = Stream::<Token, _>::new(pieces(text.as_bytes(), 1));
    for token in expected {
        assert_eq!(stream.next_lexeme().unwrap().unwrap().token, Ok(token));
    }
}

#[test]
fn a_group_that_does_not_parse_rejects_the_token() {
    for text in ["99999-01", "2024-01-٣٣"] {
        let error = Token::lexer(text).next().unwrap().unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::Rejected, 0..text.len()));
    }
}

#[test]
fn groups_of_bytes_fill_slices_and_numbers() {
    lexer! {
        #[lexer(utf8 = false)]
        enum Frame<'s> { #[regex(br"(?<size>[^:]+):(?<data>[^;]*);")] Whole { size: u8, data: &'s [u8] } }
    }
    let items: Vec<_> = Frame::lexer(b"12:\xFF\x00;\xFF:;").map(Result::ok).collect();
    assert_eq!(items, [Some(Frame::Whole { size: 12, data: b"\xFF\x00" }), None]);
}
