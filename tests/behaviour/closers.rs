//! `closed_by` and `nested`.

use std::cell::Cell;

use fastrand::Rng;
use maxmunch::{ErrorKind, Feed, Lexer, Stream, StreamErrorKind, Tokens};

use test_support::edits::{Edit, check_edits};
use crate::support::{HUGE, pieces, show, show_streamed};

lexer! {
    #[lexer(skip " +", skip(r"/\*", closed_by = "*/", nested))]
    enum Code {
        #[regex("[a-z]+")] Name,
        #[token("/")] Slash,
        #[regex(r#"r(?<hashes>#*)""#, closed_by = "\"{hashes}")] Raw,
        #[token("{-", nested, closed_by = "-}}")] Note,
        #[regex("<<(?<tag>[A-Z]+)", followed_by = "\n", closed_by = "\n{tag}\n")] Heredoc,
    }
}

#[test]
fn a_token_runs_past_the_first_closer() {
    assert_eq!(show_streamed::<Code>(r###"r"a" r##"é"#"## b"###), r###"Raw:r"a" Raw:r##"é"#"## Name:b"###);
    assert_eq!(show_streamed::<Code>("<<E\nEE\nE\na<<E\nE\n"), "Heredoc:<<E\nEE\nE\n Name:a Heredoc:<<E\nE\n");
    assert_eq!(show_streamed::<Code>("a/**//b"), "Name:a Slash:/ Name:b");
}

#[test]
fn each_further_opener_needs_its_own_closer() {
    assert_eq!(show_streamed::<Code>("{-a{-b-}{--}-}c"), "Note:{-a{-b-}{--}-} Name:c");
    assert_eq!(show_streamed::<Code>("/*/*/*/ a"), "Incomplete!/*/*/*/ a");
    assert_eq!(show_streamed::<Code>("/* /*/ */ */a/* */*/ b"), "Name:a Unexpected!* Slash:/ Name:b");
}

#[test]
fn without_a_closer_all_the_rest_is_one_error() {
    assert_eq!(show_streamed::<Code>("a /* /* */ b"), "Name:a Incomplete!/* /* */ b");
    assert_eq!(show_streamed::<Code>("r#\"\""), "Incomplete!r#\"\"");
    assert_eq!(show_streamed::<Code>("/*/"), "Incomplete!/*/");
}

#[test]
fn depth_and_length_have_no_limit() {
    let deep = "/*".repeat(HUGE / 4) + &"*/".repeat(HUGE / 4) + "a";
    assert_eq!(show::<Code>(&deep), "Name:a");
    let hashes = "#".repeat(HUGE / 8);
    let text = format!("r{hashes}\"{}\"{hashes}a", "\"#".repeat(HUGE / 8));
    let mut stream = Stream::<Code, _>::new(pieces(text.as_bytes(), 7));
    assert_eq!(stream.next_lexeme().unwrap().unwrap().span(), 0..text.len() - 1);
}

#[test]
fn fields_take_the_content_and_groups_and_a_callback_sees_all() {
    lexer! {
        enum Quoted<'s> {
            #[regex(r"\[(?<level>=*)\[", closed_by = "]{level}]")]
            #[regex("'(?<content>[a-z]*)'")]
            Long { content: &'s str, level: Option<&'s str> },
            #[token("<", closed_by = ">")] Number { content: u8 },
            #[token("(", closed_by = ")")] Whole(&'s str),
            #[token("`", |lex| lex.slice().len(), closed_by = "`")] Length(usize),
        }
    }
    let items: Vec<_> = Quoted::lexer("[=[a]]]=]'b'<12><x>(c)`dd`").map(|it| it.map_err(|it| it.kind())).collect();
    let long = |content, level| Ok(Quoted::Long { content, level });
    assert_eq!(items, [
        long("a]]", Some("=")), long("b", None), Ok(Quoted::Number { content: 12 }), Err(ErrorKind::Rejected),
        Ok(Quoted::Whole("(c)")), Ok(Quoted::Length(4)),
    ]);
}

#[test]
fn a_closer_may_be_any_bytes_and_a_group_may_be_absent() {
    lexer!(#[lexer(utf8 = false)] enum Frame { #[regex(br"\xFF(?<mark>[\x80-\x8F])?", closed_by = b"\0{mark}\xFE")] Whole });
    let items = Frame::lexer(b"\xFF\x80\0\xFE\0\x80\xFE\xFF\0\xFE\xFF\0").spanned().map(|it| (it.0.is_ok(), it.1));
    assert_eq!(items.collect::<Vec<_>>(), [(true, 0..7), (true, 7..10), (false, 10..12)]);
}

#[test]
fn modes_change_only_once_the_token_is_closed_and_pieces_may_be_closed() {
    lexer! {
        #[lexer(modes(After), more("<", closed_by = ">"))]
        enum Modal {
            #[token("(", closed_by = ")", push(After))] Open,
            #[token(".", mode(After), pop())] Close,
            #[token("!")] Bang,
        }
    }
    assert_eq!(show_streamed::<Modal>("<a><b>!(.)."), "Bang:<a><b>! Open:(.) Close:.");
    assert_eq!(show_streamed::<Modal>("<a>(."), "Incomplete!<a>(.");
}

#[test]
fn a_callback_may_be_called_nested() {
    fn nested(lex: &mut Lexer<Named>) {
        lex.bump(1);
    }
    lexer!(enum Named { #[token("a", nested)] Pair });
    assert_eq!(show::<Named>("ab"), "Pair:ab");
}

#[test]
fn a_partial_lexer_stops_before_an_open_token() {
    let mut lex = Lexer::<Code>::new_partial("a {- b -");
    assert_eq!((lex.next(), lex.next(), lex.remainder()), (Some(Ok(Code::Name)), None, "{- b -"));
}

#[test]
fn a_stream_gives_the_token_as_soon_as_it_is_closed_and_keeps_its_limit() {
    let mut feed = Feed::<Code>::new().lookahead(100);
    for piece in ["{- {-", " -} -"] {
        feed.push(piece.as_bytes());
        assert!(feed.next_lexeme().unwrap().is_none());
    }
    feed.push(b"}");
    assert_eq!(feed.next_lexeme().unwrap().unwrap().span(), 0..11);
    for (text, size) in ["{- 456789 -}", "{- 456789 12"].into_iter().flat_map(|it| [(it, 1), (it, 99)]) {
        let mut stream = Stream::<Code, _>::new(pieces(text.as_bytes(), size)).max_token_len(11);
        assert_eq!(stream.next_lexeme().unwrap_err().kind(), StreamErrorKind::TokenTooLong);
    }
    let mut stream = Stream::<Code, _>::new(&b"{- \xFF -}"[..]);
    assert_eq!(stream.next_lexeme().unwrap_err().kind(), StreamErrorKind::InvalidEncoding);
}

#[test]
fn edits_keep_up_and_one_after_a_literal_does_not_lex_it_again() {
    let rng = &mut Rng::with_seed(3);
    let piece = |rng: &mut Rng| rng.choice(["a ", "b ", "/* a */", "r#\"\"#", "{--}", "c ", "/*", "*/", "\"#"]).unwrap().into();
    let edits = Edit::series((0..900).flat_map(|_| piece(rng)).collect(), 150, true, rng, piece);
    check_edits::<Code, _>(&edits, |bytes| std::str::from_utf8(bytes).unwrap());

    thread_local!(static CALLS: Cell<usize> = const { Cell::new(0) });
    lexer! {
        enum Counted {
            #[token("(", |_| CALLS.set(CALLS.get() + 1), closed_by = ")", nested)] Literal,
            #[token("a")] Letter,
        }
    }
    let text = format!("(()){}", "a".repeat(1_000));
    Tokens::<Counted>::new(&text).unwrap().edit(&text, 900..901, 1).unwrap();
    assert_eq!(CALLS.get(), 1);
}

#[test]
fn a_heredoc_ends_at_the_first_line_that_is_its_tag() {
    lexer! {
        #[lexer(skip r"\s")]
        enum Token<'s> {
            #[regex("<<(?<tag>[A-Z]+)", closed_by_line = "{tag}")] Plain { content: &'s str },
            #[regex("<<~(?<tag>[A-Z]+)", closed_by_line = "{tag}", indented)] Indented { content: &'s str },
            #[regex("[a-z]+")] Name,
        }
    }
    let cases = [
        ("<<E\nE\ncode\n<<E\nx\nE\n", vec![("<<E\nE", ""), ("code", "name"), ("<<E\nx\nE", "x\n")]),
        ("<<E\r\nEE\r\n E\r\nE \r\nE\r\na", vec![("<<E\r\nEE\r\n E\r\nE \r\nE", "EE\r\n E\r\nE \r\n"), ("a", "name")]),
        ("<<E \rx\rE", vec![("<<E \rx\rE", "x\r")]),
        ("<<E E\rx\rE", vec![("<<E E\rx\rE", "other")]),
        ("<<~E\n  x\n \tE\na", vec![("<<~E\n  x\n \tE", "  x\n"), ("a", "name")]),
        ("<<E\nx\nEx", vec![("<<E\nx\nEx", "Incomplete")]),
        ("<<E", vec![("<<E", "Incomplete")]),
    ];
    for (text, expected) in cases {
        let items = Token::lexer(text).spanned().map(|(item, span)| match item {
            Ok(Token::Plain { content } | Token::Indented { content }) => (&text[span], content),
            Ok(Token::Name) => (&text[span], "name"),
            Err(error) => (&text[span], if error.kind() == maxmunch::ErrorKind::Incomplete { "Incomplete" } else { "other" }),
        });
        assert_eq!(items.collect::<Vec<_>>(), expected);
        show_streamed::<Token>(text);
    }
}

#[test]
fn text_after_the_opener_of_a_heredoc_is_an_error() {
    lexer! {
        #[lexer(diagnostics, skip r"\s")]
        enum Shell<'s> { #[regex("<<(?<tag>[A-Z])(#.*)?", closed_by_line = "{tag}")] Heredoc { content: &'s str } }
    }
    let items: Vec<_> = Shell::lexer(" <<A | sort \nx\nA\n<<B \r\ny\nB\n<<C#c\nC").collect();
    assert_eq!(items[1..], ["y\n", ""].map(|content| Ok(Shell::Heredoc { content })));
    let error = items[0].clone().unwrap_err();
    assert_eq!((error.kind(), error.span(), error.cause()), (maxmunch::ErrorKind::Invalid, 1..16, 5..11));
    assert!(error.to_string().contains("A heredoc that starts on the next line"));
}
