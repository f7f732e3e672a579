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

#[test]
fn patterns_with_many_ways_to_split_fill_their_fields() {
    lexer! {
        enum Large<'s> {
            #[regex(r#"(?<a>\S+) (?<b>.*?) (?<c>.*?) \[(?<d>.*?)\] "(?<e>.*?)" (?<f>\d+) (?<g>\S+) "(?<h>.*?)" "(?<i>.*?)"\n"#)]
            Line { a: &'s str, b: &'s str, c: &'s str, d: &'s str, e: &'s str, f: u16, g: &'s str, h: &'s str, i: &'s str },
        }
    }
    let line = Large::Line { a: "::1", b: "-", c: "zoë b", d: "x]", e: "GET \" /", f: 200, g: "7", h: "", i: "a\" \"b" };
    let text = "::1 - zoë b [x]] \"GET \" /\" 200 7 \"\" \"a\" \"b\"\n";
    assert_eq!(Large::lexer(text).collect::<Vec<_>>(), [Ok(line)]);

    lexer! {
        enum Host<'s> {
            #[regex(r"(?<w>www\.)?(?<h>[a-z.]{1,256})\.(?<t>[a-z]{1,6})")]
            Name { w: Option<&'s str>, h: &'s str, t: &'s str },
        }
    }
    assert_eq!(Host::lexer("www.a.b.org").next(), Some(Ok(Host::Name { w: Some("www."), h: "a.b", t: "org" })));
    assert_eq!(Host::lexer("www.org").next(), Some(Ok(Host::Name { w: None, h: "www", t: "org" })));
}

#[test]
fn assertions_decide_between_groups_also_in_streams() {
    lexer! {
        #[lexer(skip "[ é]")]
        enum Edge {
            #[regex(r"(?<key>[a-z]+)(;|$)")] Key { key: String },
            #[regex(r"(?<whole>\b[0-9]\b)|(?<part>[0-9])")] Digit { whole: Option<u8>, part: Option<u8> },
        }
    }
    let (whole, part) = (|it| Edge::Digit { whole: Some(it), part: None }, |it| Edge::Digit { whole: None, part: Some(it) });
    let key = |key: &str| Edge::Key { key: key.into() };
    let (text, expected) = ("1 23 4é a;5 b", [whole(1), part(2), part(3), part(4), key("a"), whole(5), key("b")]);
    assert_eq!(Edge::lexer(text).flatten().collect::<Vec<_>>(), expected);
    let mut stream = Stream::<Edge, _>::new(pieces(text.as_bytes(), 1));
    for token in expected {
        assert_eq!(stream.next_lexeme().unwrap().unwrap().token, Ok(token));
    }
}
