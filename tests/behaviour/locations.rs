//! Byte-order marks, lines and columns.

use maxmunch::LineIndex;

use crate::support::show;

lexer!(#[lexer(skip r"\s")] enum Token { #[regex(r"\S")] Mark });

#[test]
fn a_byte_order_mark_is_skipped_only_at_the_start() {
    let mut lexer = Token::lexer("\u{FEFF}a\u{FEFF}");
    lexer.next();
    assert_eq!((lexer.span(), lexer.location().to_string()), (3..4, "1:1".into()));
    assert_eq!(lexer.next(), Some(Ok(Token::Mark)));
    lexer!(#[lexer(keep_bom)] enum Keeping { #[token("a")] A });
    assert_eq!(show::<Keeping>("\u{FEFF}a"), "Unexpected!\u{FEFF} A:a");
}

#[test]
fn every_line_ending_counts_once_and_columns_count_characters() {
    let text = "é😀a\nb\r\nc\rd\n\r\te";
    let (mut lexer, index, mut places) = (Token::lexer(text), LineIndex::new(text), Vec::new());
    while lexer.next().is_some() {
        assert_eq!(index.location(lexer.span().start), lexer.location());
        places.push(lexer.location().to_string());
    }
    assert_eq!(places, ["1:1", "1:2", "1:3", "2:1", "3:1", "4:1", "6:2"]);
    }

#[test]
fn long_jumps_agree_with_counting_by_hand() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let text: String = (0..20_000).map(|_| ["a", "é", "\r", "\n", "\r\n", "😀😀😀"][rng.usize(..6)]).collect();
    let (mut lexer, index) = (Token::lexer(&text), LineIndex::new(&text));
    while lexer.nth(rng.usize(..400)).is_some() {
        let before = text[..lexer.span().start].replace("\r\n", "\n").replace('\r', "\n");
        let (line, column) = (before.split('\n').count(), before.rsplit('\n').next().unwrap().chars().count() + 1);
        assert_eq!(lexer.location().to_string(), format!("{line}:{column}"));
        assert_eq!(index.location(lexer.span().start), lexer.location());
    }
}

#[test]
fn locating_every_token_of_one_long_line_is_linear() {
    let text = "é".repeat(1_000_000);
    let (mut lexer, mut column) = (Token::lexer(&text), 0);
    while lexer.next().is_some() {
        column += 1;
        assert_eq!(lexer.location().column, column);
    }
    assert_eq!(column, 1_000_000);
}

#[test]
fn a_rule_for_the_byte_order_mark_gets_it() {
    lexer!(enum Plain { #[token("\u{FEFF}")] Mark, #[token("a")] A });
    assert_eq!(show::<Plain>("\u{FEFF}a"), "Mark:\u{FEFF} A:a");
    lexer!(enum Anchored { #[regex(r"\A(\x{FEFF}#)")] Mark });
    assert_eq!(show::<Anchored>("\u{FEFF}#"), "Mark:\u{FEFF}#");
    let mut stream = maxmunch::Stream::<Plain, _>::new("\u{FEFF}".as_bytes());
    assert_eq!(stream.next_lexeme().unwrap().unwrap().token, Ok(Plain::Mark));
}

#[test]
fn a_kept_byte_order_mark_takes_no_column() {
    lexer!(#[lexer(keep_bom)] enum Any { #[regex("(?s).")] Character });
    let text = "\u{FEFF}a\u{FEFF}\nb";
    let (mut lexer, mut places) = (Any::lexer(text), Vec::new());
    while lexer.next().is_some() {
        assert_eq!(lexer.location(), LineIndex::new(text).location(lexer.span().start));
        places.push(lexer.location().to_string());
    }
    assert_eq!(places, ["1:1", "1:1", "1:2", "1:3", "2:1"]);
}

