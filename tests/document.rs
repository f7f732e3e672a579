//! `Document` against a plain string, with positions counted one character at a time.

use fastrand::Rng;
use maxmunch::PositionEncoding::{self, Utf8, Utf16, Utf32};
use maxmunch::{Document, Lexer, LineIndex, Position, TokensErrorKind};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +", extras = bool)]
enum Token {
    #[regex("[a-zé]+", |lex| assert!(!lex.extras || lex.slice() != "panic"))]
    Name,
    #[regex("\r\n?|\n")]
    Newline,
    #[regex("'[^']*'")]
    Quoted,
}

/// Every offset that has a position, with that.
fn positions(text: &str, encoding: PositionEncoding) -> Vec<(usize, Position)> {
    let (mut all, mut position) = (Vec::new(), Position { line: 0, character: 0 });
    for (offset, character) in text.char_indices() {
        if character == '\n' && text[..offset].ends_with('\r') {
            continue;
        }
        all.push((offset, position));
        match (character, encoding) {
            ('\r' | '\n', _) => position = Position { line: position.line + 1, character: 0 },
            (_, Utf8) => position.character += character.len_utf8(),
            (_, Utf16) => position.character += character.len_utf16(),
            _ => position.character += 1,
        }
    }
    all.push((text.len(), position));
    all
}

fn check(document: &Document<Token>, text: &str, near: usize, rng: &mut Rng) {
    assert_eq!(document.text(), text);
    assert!(document.tokens().iter().eq(Token::lexer(text).spanned()));
    let (index, mut lexer) = (LineIndex::new(text), Token::lexer(text));
    for encoding in [Utf8, Utf16, Utf32] {
        let all = positions(text, encoding);
        let far = [(); 6].map(|()| rng.usize(..text.len() + 3));
        for offset in far.into_iter().chain([0, 2, 3, near, near + 1, text.len(), usize::MAX]) {
            let position = all[all.partition_point(|it| it.0 <= offset) - 1].1;
            assert_eq!(document.position(offset, encoding), position, "{offset} in {encoding:?}");
            for (lines, characters) in
                [(0, 0), (0, 1), (0, 40), (1, 0), (0, usize::MAX), (usize::MAX, 0)]
            {
                let asked = Position {
                    line: position.line.saturating_add(lines),
                    character: position.character.saturating_add(characters),
                };
                let expected = all[all.partition_point(|it| it.1 <= asked) - 1].0;
                assert_eq!(document.offset(asked, encoding), expected, "{asked:?} in {encoding:?}");
            }
            assert_eq!(document.location(offset), index.location(offset));
            if text.is_char_boundary(offset) {
                lexer.seek(offset);
                assert_eq!(document.location(offset), lexer.location());
            }
        }
    }
}

#[test]
fn edits_keep_the_text_the_tokens_and_the_positions() {
    const PIECES: [&str; 10] = ["😀", "ab", "é", " ", "€", "\u{FEFF}", "'", "\r", "\n", "\r\n"];
    for seed in 0..12 {
        let rng = &mut Rng::with_seed(seed);
        // Some texts are one line, and some nothing but ends of lines.
        let usual = &PIECES[[0..10, 0..7, 7..10, 0..1][seed as usize % 4].clone()];
        let words = |rng: &mut Rng, pieces: &[&str], count: usize| -> String {
            (0..count).map(|_| pieces[rng.usize(..pieces.len())]).collect()
        };
        let mut text = ["", "\u{FEFF}", ""][seed as usize % 3].to_owned()
            + &words(rng, usual, 100 * seed as usize);
        let mut document = Document::<Token>::new(text.clone()).unwrap();
        for _ in 0..60 {
            let whole =
                |offset: usize| (0..=offset).rfind(|&it| text.is_char_boundary(it)).unwrap();
            // Counts are kept at multiples of this, at first.
            let at = rng.usize(..text.len() + 9);
            let start = whole(if rng.bool() { at / 256 * 256 } else { at });
            let range = start..whole(start + [0, 0, 1, 4, 30, 900][rng.usize(..6)]);
            let new = match rng.usize(..6) {
                0 => words(rng, usual, 400),
                count => words(rng, &PIECES, count / 2),
            };
            let old_count = document.tokens().len();
            let change = document.replace(range.clone(), &new).unwrap();
            assert_eq!(
                old_count - change.removed().len(),
                document.tokens().len() - change.inserted().len()
            );
            text.replace_range(range, &new);
            check(&document, &text, start, rng);
        }
        document.replace(0..text.len(), "").unwrap();
        check(&document.clone(), "", 0, rng);
    }
}

#[test]
fn a_wrong_range_changes_nothing() {
    let mut document = Document::<Token>::new("aé\nb").unwrap();
    for (start, end, message) in [
        (2, 3, "the edit starts or ends inside a character, at byte 2 of the old text"),
        (0, 2, "the edit starts or ends inside a character, at byte 2 of the old text"),
        (4, 6, "the edit replaces bytes 4..6, which is no range of the old text's 5"),
        (3, 1, "the edit replaces bytes 3..1, which is no range of the old text's 5"),
    ] {
        let error = document.replace(start..end, "x").unwrap_err();
        assert_eq!((error.kind(), &*error.to_string()), (TokensErrorKind::EditMismatch, message));
        check(&document, "aé\nb", start, &mut Rng::with_seed(0));
    }
}

#[test]
fn the_edit_after_a_callbacks_panic_lexes_afresh() {
    let mut document = Document::<Token>::with_extras("a\npani b", true).unwrap();
    let typing = std::panic::AssertUnwindSafe(|| document.replace(6..6, "c"));
    assert!(std::panic::catch_unwind(typing).is_err());
    document.replace(2..2, "\nno").unwrap();
    check(&document, "a\n\nnopanic b", 2, &mut Rng::with_seed(0));
}
