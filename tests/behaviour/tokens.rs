//! All tokens at once, and after edits.

use std::cell::Cell;
use std::fmt::Debug;

use fastrand::Rng;
use maxmunch::{Error, Lexer, Location, Span, Storable, Tokens, TokensErrorKind};

use test_support::edits::{Edit, check_edits};

thread_local!(static CALLS: Cell<usize> = const { Cell::new(0) });

fn counted<T>(value: T) -> T {
    CALLS.set(CALLS.get() + 1);
    value
}

lexer! {
    #[lexer(skip "[ \n]+", skip r"/\*[^*]*\*+([^*/][^*]*\*+)*/")]
    enum Code {
        #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name,
        #[token("if")] If,
        #[token("otherwise")] Otherwise,
        #[regex("[0-9]+", |lex| counted(lex.slice().parse()))] Number(u8),
        #[regex(r#"b?"[^"]*""#)] Text,
        #[token("/")] Slash,
        #[token("+")] Plus,
        #[token("+=")] Add,
    }
}

lexer! {
    enum Lossless {
        #[regex("[a-z]+")] Name,
        #[token("if")] If,
        #[regex(r"[\s--\n]+")] Space,
        #[regex("\r?\n")] Newline,
        #[token("\0")] Nul,
    }
}

/// Edits a text of these pieces with more of them.
fn check<T>(pieces: &[&str])
where
    T: for<'s> Storable<'s, Source = str, Extras: Clone + Default + PartialEq, Error = Error>,
    T: Clone + Debug + PartialEq,
{
    for seed in 0..4 {
        let rng = &mut Rng::with_seed(seed);
        // The first pieces are common, so that some stretches have none of the others.
        let piece = |rng: &mut Rng, odds: u32| {
            let count = if rng.u32(..odds) == 0 { pieces.len() } else { 3 };
            pieces[rng.usize(..count)].as_bytes().to_vec()
        };
        let text = (0..2_000).flat_map(|_| piece(rng, 150)).collect();
        let edits = Edit::series(text, 40, true, rng, |rng| piece(rng, 1));
        check_edits::<T, _>(&edits, |bytes| std::str::from_utf8(bytes).unwrap());
    }
}

#[test]
fn tokens_may_end_at_any_offset_of_a_window() {
    for (lead, length) in (0..70).flat_map(|lead| [1, 2, 62, 63, 64, 65, 130].map(|length| (lead, length))) {
        for filler in [" ", "a", "+", "\0"] {
            let text = filler.repeat(lead) + &"x".repeat(length) + &" if+=otherwise é b\"\"\0 \u{2003}\r\n7".repeat(5);
            assert!(Tokens::<Code>::new(&text).unwrap().iter().eq(Code::lexer(&text).spanned()), "{text}");
            assert!(Tokens::<Lossless>::new(&text).unwrap().iter().eq(Lossless::lexer(&text).spanned()), "{text}");
        }
    }
}

#[test]
fn edits_follow_comments_strings_and_marks() {
    check::<Code>(&["a ", "if+", " 12\n", "/*", "*/", "\"", "é", "999", "\u{FEFF}", "="]);
    check::<Lossless>(&["a", " ", "if\n", "\r", "\u{2003}", "?"]);
}

#[test]
fn callbacks_that_look_beyond_their_token_run_again() {
    lexer! {
        #[lexer(skip "[ \n]")]
        enum Far {
            #[regex("[a-z]")] Letter,
            #[token("<", |lex| lex.remainder().len())] Ahead(usize),
            #[token(">", |lex| lex.source().matches('a').count())] Anywhere(usize),
            #[token("@", |lex| lex.span())] At(Span),
            #[token("#", |lex| lex.location())] Line(Location),
            #[token("!", |lex| Some(lex.error()))] Fault(Error),
            #[token("?", |lex| lex.clone().take(3).count())] Copied(usize),
            #[token("&", |lex| _ = lex.next())] Next,
        }
    }
    for rare in ["<", ">", "@", "#", "!", "?", "&"] {
        check::<Far>(&["a", "b ", "\n", rare, "%"]);
    }
}

#[test]
fn edits_follow_modes_and_extras() {
    lexer! {
        #[lexer(extras = u8, modes(Inner), max_depth = 2)]
        enum Counting {
            #[regex("[a-z]", |lex| lex.extras, mode(_))] Letter(u8),
            #[token(";", |lex| lex.extras ^= 1)] Flip,
            #[token("(", mode(_), push(Inner))] Open,
            #[token(")", mode(_), pop())] Close,
            #[lexer(end)] End,
        }
    }
    lexer! {
        #[lexer(extras = Vec<u8>)]
        enum Owning {
            #[regex("[a-z]", |lex| lex.extras.len())] Letter(usize),
            #[token("(", |lex| lex.extras.push(0))] Open,
            #[token(")", |lex| { lex.extras.pop(); lex.truncate(usize::from(lex.extras.is_empty())) })] Close,
        }
    }
    check::<Counting>(&["a", "b", "(c)", "(", ")", ";"]);
    check::<Owning>(&["a", "b", "c", "(", ")"]);
}

#[test]
fn a_callback_may_go_back() {
    lexer! {
        #[lexer(extras = bool)]
        enum Twice {
            #[regex("[a-z]")] Letter,
            #[token("^", |lex| if !std::mem::replace(&mut lex.extras, true) { lex.seek(0) })] Again,
        }
    }
    let mut tokens = Tokens::<Twice>::new("ab").unwrap();
    for (text, removed, inserted) in [("ab^c", 2..2, 2), ("xab^c", 0..0, 1), ("xabc", 3..4, 0)] {
        tokens.edit(text, removed, inserted).unwrap();
        assert!(tokens.iter().eq(Twice::lexer(text).spanned()), "{text}");
        assert_eq!(tokens.index_at(1), Some(1));
    }
}

#[test]
fn typing_lexes_and_reports_little() {
    let mut text = "a 1 ? ".repeat(10_000);
    let mut tokens = Tokens::<Code>::new(&text).unwrap();
    for round in 0..500 {
        text.insert_str(30_000, "2 ");
        CALLS.set(0);
        let change = tokens.edit(&text, 30_000..30_000, 2).unwrap();
        assert_eq!((change.removed(), change.inserted()), (15_000..15_000, 15_000..15_001));
        assert!((1..400).contains(&CALLS.get()), "{} callbacks in round {round}", CALLS.get());
    }
    assert!(tokens.iter().rev().eq(Code::lexer(&text).spanned().collect::<Vec<_>>().into_iter().rev()));
}

#[test]
fn an_edit_that_does_not_fit_changes_nothing() {
    let mut tokens = Tokens::<Code>::new("a é").unwrap();
    for (text, removed, inserted, cause) in [
        ("a", 1..5, 0, "no range of the old text's 4"),
        ("a é", Span { start: 2, end: 1 }, 0, "bytes 2..1"),
        ("a é", 0..1, usize::MAX, "but it has 4"),
        ("a è", 3..4, 1, "inside a character, at byte 3"),
    ] {
        let error = tokens.edit(text, removed, inserted).unwrap_err();
        assert!(error.kind() == TokensErrorKind::EditMismatch && error.to_string().contains(cause), "{error}");
        assert!(tokens.iter().eq(Code::lexer("a é").spanned()));
    }
    assert_eq!((tokens.get(2), tokens.span(2), tokens.index_at(4)), (None, 4..4, None));
}

#[test]
#[cfg(target_pointer_width = "64")]
fn a_text_of_four_gibibytes_is_refused() {
    lexer!(#[lexer(utf8 = false)] enum Zero { #[token("\0")] Nul });
    // Its pages are never touched.
    let error = Tokens::<Zero>::new(&vec![0; 1 << 32]).unwrap_err();
    assert!(error.kind() == TokensErrorKind::TextTooLong && error.to_string().contains("4 GiB"));
}

#[test]
fn enums_may_borrow_and_tokens_be_long_and_extras_lack_clone() {
    struct Unique;
    lexer!(#[lexer(extras = Unique)] enum Token<'s> { #[regex("a+")] Slice(&'s str), #[regex("b+")] Unit });
    let text = "a".to_owned() + &"b".repeat(70_000);
    let tokens = Tokens::<Token>::with_extras(&text, Unique).unwrap();
    assert!(tokens.iter().eq(Lexer::<Token>::with_extras(&text, Unique).spanned()));
}

#[test]
fn extras_that_own_memory_are_copied_at_few_places() {
    use std::rc::Rc;
    lexer! {
        #[lexer(extras = (Rc<()>, Vec<u8>))]
        enum Token {
            #[token("a", |_| counted(()))] Letter,
            #[token("(", |lex| lex.extras.1.push(0))] Open,
            #[token(")", |lex| _ = lex.extras.1.pop())] Close,
        }
    }
    for (piece, most_lexed) in [("a(", 6_000), ("aa(a(a)a)", 300)] {
        let (text, copies) = (piece.repeat(40_000), Rc::new(()));
        let mut tokens = Tokens::<Token>::with_extras(&text, (copies.clone(), Vec::new())).unwrap();
        for round in 0..20 {
            CALLS.set(0);
            let at = round * 7_919 % text.len();
            tokens.edit(&text, at..at + 1, 1).unwrap();
            assert!(Rc::strong_count(&copies) < 55 && (round == 0 || CALLS.get() < most_lexed), "{piece}");
        }
    }
}
