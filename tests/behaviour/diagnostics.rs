//! `invalid` and `Diagnostic`.

use std::fmt::Debug;

use fastrand::Rng;
use maxmunch::{Diagnostic, Error, ErrorKind, Lex, Lexer, Span, Stream, Streamable};

use test_support::edits::{Edit, check_edits};
use crate::support::{HUGE, pieces, show_streamed};

lexer! {
    #[lexer(diagnostics, skip r"\s+", skip(r"/\*", closed_by = "*/", nested, name = "comment"))]
    #[lexer(invalid("0[0-9]+", message = "a number cannot start with 0", priority = 9))]
    enum Token {
        #[regex(r#""([^"\\\n]|\\[nt"\\])*""#)]
        #[lexer(invalid(r#""([^"\\\n]|\\.)*"?"#))]
        String,
        #[regex(r#"r(?<hashes>#*)""#, closed_by = "\"{hashes}")]
        RawString,
        #[regex("[0-9]+")]
        #[lexer(invalid("[0-9][0-9a-z_]*"))]
        Number(u8),
        #[regex("#[0-9a-fA-F]{3}")]
        #[lexer(name = "a colour")]
        Rgb,
        #[token("<=>")]
        Compare,
        #[token("<->")]
        Swap,
        #[regex("[a-z]+")]
        Name,
    }
}

/// The first error, after checking that a stream gives the same however the text is cut.
fn first<T>(text: &'static str) -> Diagnostic
where
    T: Streamable<Source = str, Extras: Default>,
    for<'b> T::Token<'b>: Lex<'b, Source = str, Extras = T::Extras, Error = Diagnostic> + Debug,
{
    let whole: Vec<_> = Lexer::<T::Token<'_>>::new(text).filter_map(Result::err).collect();
    for size in 1..=text.len() {
        let (mut stream, mut errors) = (Stream::<T, _>::new(pieces(text.as_bytes(), size)), Vec::new());
        while let Some(lexeme) = stream.next_lexeme().unwrap() {
            errors.extend(lexeme.token.as_ref().err().copied());
        }
        assert_eq!(errors, whole, "in pieces of {size}");
    }
    whole[0]
}

#[test]
fn a_diagnostic_has_the_kind_the_cause_the_variant_and_a_sentence() {
    use ErrorKind::{Incomplete, Invalid, Rejected, Unexpected};
    for (text, kind, span, cause, variant, sentence) in [
        ("\"ab", Incomplete, 0..3, 3..3, Some(0), "unfinished string: expected `\"`"),
        ("\"ab\nc", Incomplete, 0..3, 3..4, Some(0), "unfinished string: expected `\"`, found line break"),
        (r#""a\qb" x"#, Invalid, 0..6, 3..4, Some(0), r#"invalid string: expected `n`, `t`, `"` or `\`, found `q`"#),
        (r#"x "é\é"#, Invalid, 2..8, 6..8, Some(0), r#"invalid string: expected `n`, `t`, `"` or `\`, found `é` (U+00E9)"#),
        ("12ab", Invalid, 0..4, 2..3, Some(2), "invalid number: unexpected `a`"),
        ("256", Rejected, 0..3, 0..3, Some(2), "number too large to fit in target type"),
        ("/* /* */", Incomplete, 0..8, 8..8, None, "unfinished comment: expected `*/`"),
        ("r##\"a", Incomplete, 0..5, 5..5, Some(1), "unfinished raw string: expected `\"##`"),
        ("r########\"", Incomplete, 0..10, 10..10, Some(1), "unfinished raw string"),
        ("007", Invalid, 0..3, 0..3, None, "a number cannot start with 0"),
        ("#1g", Incomplete, 0..2, 2..3, Some(3), "unfinished colour: expected a hex digit, found `g`"),
        ("<a", Incomplete, 0..1, 1..2, None, "unfinished token: expected `-` or `=`, found `a`"),
        ("<=", Incomplete, 0..2, 2..2, Some(4), "unfinished compare: expected `>`"),
        ("@", Unexpected, 0..1, 0..1, None, "unexpected character `@`"),
    ] {
        let error = first::<Token>(text);
        assert_eq!((error.kind(), error.span(), error.cause(), error.variant()), (kind, span, cause, variant), "{text}");
        assert_eq!(error.to_string(), sentence);
    }
}

#[test]
fn what_cannot_be_seen_is_never_shown_raw() {
    for (text, shown) in [
        ("\0", "character U+0000"), ("\u{1B}", "character U+001B"), ("\u{7F}", "character U+007F"),
        ("\u{AD}", "character U+00AD"), ("\u{301}", "character U+0301"), ("\u{200B}", "character U+200B"),
        ("\u{202E}", "character U+202E"), ("a\u{FEFF}", "character U+FEFF"), ("\u{3164}", "character U+3164"),
        ("`", "backtick"), ("😀", "character `😀` (U+1F600)"),
    ] {
        assert_eq!(first::<Token>(text).to_string(), format!("unexpected {shown}"));
    }
    assert!(first::<Token>("#\u{A0}").to_string().ends_with("found U+00A0"));

    lexer! {
        #[lexer(diagnostics, utf8 = false)]
        enum Frame {
            #[token(b"\x01\xFE\t")] Fixed,
            #[token("<", closed_by = "\nEND\n")] Long,
        }
    }
    let sentence = |bytes| Frame::lexer(bytes).next().unwrap().unwrap_err().to_string();
    assert_eq!(sentence(b"\x01\xC3\xA9"), "unfinished fixed: expected byte 0xFE tab, found byte 0xC3");
    assert_eq!(sentence(b"\xFF"), "unexpected byte 0xFF");
    assert_eq!(sentence(b"<"), "unfinished long: expected line break `END` line break");
}

#[test]
fn the_errors_are_small_and_plain() {
    fn is_plain<E: Copy + Send + Sync + Eq + std::hash::Hash + std::error::Error>() -> usize {
        size_of::<E>()
    }
    assert!(is_plain::<Diagnostic>() <= 32 && is_plain::<Error>() <= 16);
}

#[test]
fn a_broken_token_is_one_error_and_loses_every_tie() {
    lexer! {
        #[lexer(skip " ")]
        enum Plain {
            #[regex(r#""([^"\\]|\\n)*""#)]
            #[lexer(invalid(r#""([^"\\]|\\.)*"?"#, priority = 99))]
            Text,
            #[regex("0x[0-9a-f]+")]
            #[lexer(invalid "0[0-9a-z]*")]
            Hex,
            #[regex("[a-z0-9]", priority = 0)]
            Single,
        }
    }
    assert_eq!(show_streamed::<Plain>(r#""a\qb" x "c" "d"#), r#"Invalid!"a\qb" Single:x Text:"c" Incomplete!"d"#);
    assert_eq!(show_streamed::<Plain>("0 0x 0xg 0xf"), "Single:0 Incomplete!0x Invalid!0xg Hex:0xf");
}

#[test]
fn a_change_of_mode_takes_effect_and_a_prefix_joins_the_error() {
    lexer! {
        #[lexer(diagnostics, modes(Text), more("'", push(Text)), more("[a-z]+", mode(Text)))]
        #[lexer(invalid("\n", mode(Text), pop(), name = "line in a text"), invalid(r"\)", pop()))]
        enum Modal {
            #[token("'", mode(Text), pop())] Text,
            #[token("a")] Letter,
        }
    }
    let items = |text| Modal::lexer(text).map(|it| it.map_err(|it| (it.kind(), it.span()))).collect::<Vec<_>>();
    assert_eq!(items("'b\na)"), [Err((ErrorKind::Invalid, 0..3)), Ok(Modal::Letter), Err((ErrorKind::Invalid, 4..5))]);
    assert_eq!(first::<Modal>("'b\n").to_string(), "invalid line in a text");
    assert_eq!(first::<Modal>("'b").to_string(), "unfinished text: expected `a` to `z` or `'`");
    assert_eq!((first::<Modal>("'b?").span(), first::<Modal>("'b?").cause()), (0..3, 2..3));
}

#[test]
fn a_token_that_undecodable_bytes_cut_short_is_not_called_unfinished() {
    let mut stream = Stream::<Token, _>::new(&b"\"caf\xE9\""[..]);
    assert_eq!(stream.next_lexeme().unwrap_err().kind(), maxmunch::StreamErrorKind::InvalidEncoding);
}

#[test]
fn a_lone_variant_has_not_begun_at_an_unexpected_character() {
    lexer!(#[lexer(diagnostics)] enum Lone { #[token("ab")] Only });
    assert_eq!((first::<Lone>("?").variant(), first::<Lone>("a?").variant()), (None, Some(0)));
}

#[derive(Clone, Debug, PartialEq)]
enum Own {
    Explained(ErrorKind, Span),
    Tabs(usize),
}

impl From<Diagnostic> for Own {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Explained(diagnostic.kind(), diagnostic.cause())
    }
}

lexer! {
    #[lexer(diagnostics, error = Own, skip " ", invalid("\t+", |lex| Own::Tabs(lex.slice().len())))]
    enum Converted {
        #[regex("[0-9]+")]
        #[lexer(invalid("[0-9][0-9a-z]*"))]
        Number,
    }
}

#[test]
fn an_own_error_comes_from_the_diagnostic_or_from_the_callback() {
    let errors: Vec<_> = Converted::lexer("1x\t\t?").filter_map(Result::err).collect();
    assert_eq!(errors, [Own::Explained(ErrorKind::Invalid, 1..2), Own::Tabs(2), Own::Explained(ErrorKind::Unexpected, 4..5)]);

    lexer! {
        #[lexer(error(ErrorKind, |lex| lex.error().kind()), invalid("!"))]
        enum Kinds {
            #[token("ab")]
            #[lexer(invalid("a[c-z]?"))]
            Pair,
        }
    }
    let kinds: Vec<_> = Kinds::lexer("!aca").filter_map(Result::err).collect();
    assert_eq!(kinds, [ErrorKind::Invalid, ErrorKind::Invalid, ErrorKind::Incomplete]);
}

#[test]
fn causes_move_with_edits() {
    let rng = &mut Rng::with_seed(5);
    let piece = |rng: &mut Rng| rng.choice(["\"a\\q\" ", "\"b\n", "1x ", "#1 ", "\t", "é", "a ", "007 ", "12 "]).unwrap().into();
    let edits = Edit::series((0..900).flat_map(|_| piece(rng)).collect(), 100, true, rng, piece);
    check_edits::<Token, _>(&edits, |bytes| std::str::from_utf8(bytes).unwrap());
    check_edits::<Converted, _>(&edits, |bytes| std::str::from_utf8(bytes).unwrap());
}

#[test]
fn an_input_of_nothing_but_errors_takes_linear_time() {
    let text = "\"\\q\"#".repeat(HUGE / 5);
    assert_eq!(Token::lexer(&text).filter(Result::is_err).count(), 2 * (HUGE / 5));
}

#[test]
fn the_cause_may_lie_past_the_broken_token() {
    lexer! {
        #[lexer(diagnostics)]
        enum Short { #[regex("'[a-z]'|<a*>")] #[lexer(invalid("['<]"))] Char, #[regex("[a-z]")] Letter }
    }
    let first = |text: &str| {
        let error = Short::lexer(text).next().unwrap().unwrap_err();
        format!("{:?} {:?} {error}", error.span(), error.cause())
    };
    assert_eq!(first("'ab'"), "0..1 2..3 unfinished char: expected `'`, found `b`");
    assert_eq!(first("'a"), "0..1 2..2 unfinished char: expected `'`");
    assert_eq!(first(&format!("<{}", "a".repeat(300))), "0..1 0..1 unfinished char");
    assert_eq!(first("\u{37E}"), "0..2 0..2 unexpected character `\u{37E}` (U+037E)");
}
