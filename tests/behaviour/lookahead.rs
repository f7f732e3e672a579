//! Callbacks that read ahead, in streams.

use std::cell::Cell;
use std::io::Read;

use maxmunch::{Feed, Stream, StreamErrorKind};

use crate::support::{Script, pieces};

include!("reading_ahead.rs");

fn whole(text: &str) -> Vec<String> {
    let (mut lexer, mut items) = (Habits::lexer(text), Vec::new());
    while let Some(token) = lexer.next() {
        items.push(format!("{:?}", (token, lexer.span(), lexer.slice(), lexer.location())));
    }
    items
}

fn streamed(mut stream: Stream<Habits, impl Read>) -> Vec<String> {
    let mut items = Vec::new();
    while let Some(it) = stream.next_lexeme().unwrap() {
        items.push(format!("{:?}", (&it.token, it.span(), it.slice(), it.location())));
    }
    items
}

#[test]
fn callbacks_of_every_habit_give_the_same_however_the_input_is_cut() {
    let words = ["ab", "c", " ", " ", "::", ":", "@", "?", "\"", "\\", "<", ">", "#", "%", "(", ")", "\n", "\r", "é"];
    for seed in 0..4_000 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let word = |_| if rng.u8(..60) == 0 { "!" } else { words[rng.usize(..words.len())] };
        let text: String = (0..seed % 40).map(word).collect();
        let (longest, mut rest, mut cuts) = ([1, 3, 20][seed as usize % 3], text.as_bytes(), Vec::new());
        while !rest.is_empty() {
            let (cut, later) = rest.split_at(rng.usize(1..=longest).min(rest.len()));
            cuts.push(Ok(cut));
            rest = later;
        }
        let stream = Stream::new(Script(cuts.into_iter())).lookahead(REACH);
        assert_eq!(streamed(stream), whole(&text), "seed {seed}: {text:?}");
    }
}

#[test]
fn a_nested_next_and_a_second_lexer_need_no_lookahead() {
    lexer! {
        #[lexer(skip " ")]
        enum Token { #[token("@", |lex| matches!(lex.next(), Some(Ok(Token::Word))))] Mention, #[regex("[a-z]+")] Word }
    }
    let mut stream = Stream::<Token, _>::new(Script([Ok(&b"@a"[..]), Ok(b"b cd")].into_iter()));
    for expected in [(Ok(Token::Mention), 1..3), (Ok(Token::Word), 4..6)] {
        let lexeme = stream.next_lexeme().unwrap().unwrap();
        assert_eq!((lexeme.token.clone(), lexeme.span()), expected);
    }
    let text = "\"ab cd\" x";
    (1..text.len()).for_each(|size| assert_eq!(streamed(Stream::new(pieces(text.as_bytes(), size))), whole(text)));
}

lexer! {
    #[lexer(extras = usize, skip "[ :]")]
    enum Paths {
        #[regex("[a-z]+", |lex| { lex.extras += 1; lex.remainder().starts_with("::") && lex.remainder().len() > 1 })]
        Path,
        #[regex("[A-Z]+", |lex| lex.remainder().len())] Seen(usize),
        #[token(";", |_| ())] End,
    }
}

#[test]
fn a_callback_sees_past_the_streams_own_cuts_and_runs_once() {
    let text = "abc::".repeat(200_000);
    let (mut stream, mut paths) = (Stream::<Paths, _>::new(text.as_bytes()), 0);
    while let Some(lexeme) = stream.next_lexeme().unwrap() {
        paths += usize::from(lexeme.token == Ok(Paths::Path));
    }
    assert_eq!((paths, stream.into_extras()), (200_000, 200_000));

    for (blanks, limit) in (0..70_000).step_by(2_003).flat_map(|blanks| [(blanks, 10), (blanks, 1 << 20)]) {
        let text = " ".repeat(blanks) + "A" + &" ".repeat(5_000);
        let mut stream = Stream::<Paths, _>::new(text.as_bytes()).max_token_len(limit);
        assert!(matches!(stream.next_lexeme().unwrap().unwrap().token, Ok(Paths::Seen(4_096..))), "{blanks}");
    }
}

#[test]
fn a_callback_that_does_not_read_ahead_causes_no_read() {
    let reads = Cell::new(0);
    let typed = b";;A;;;;".chunks(1).inspect(|_| reads.set(reads.get() + 1)).map(Ok);
    let (mut stream, mut seen) = (Stream::<Paths, _>::new(Script(typed)).lookahead(2), Vec::new());
    while stream.next_lexeme().unwrap().is_some() {
        seen.push(reads.get());
    }
    assert_eq!(seen, [1, 2, 5, 5, 5, 6, 7]);
}

#[test]
fn a_callback_cannot_take_more_than_the_limit() {
    for (text, size) in ["<123456789>", "<123456789 ", "#123456789\n"].into_iter().flat_map(|text| [(text, 1), (text, 99)]) {
        let mut stream = Stream::<Habits, _>::new(pieces(text.as_bytes(), size)).max_token_len(8);
        assert_eq!(stream.next_lexeme().unwrap_err().kind(), StreamErrorKind::TokenTooLong, "{text} by {size}");
    }
}

#[test]
fn a_feed_outlives_a_panic_in_a_callback() {
    lexer! {
        #[lexer(extras = bool)]
        enum Token { #[regex("[é!]", |lex| if !lex.extras { *lex = Token::lexer("a"); panic!("told to") })] Any }
    }
    let mut feed = Feed::<Token>::new();
    feed.push("é!".as_bytes());
    assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| feed.next_lexeme().is_ok())).is_err());
    *feed.extras_mut() = true;
    assert_eq!(feed.next_lexeme().unwrap().unwrap().slice(), "é");
}

#[test]
fn only_a_callback_that_reads_ahead_waits_after_a_full_read() {
    /// Sends one message that fills the stream's buffer, and then waits for the answer.
    struct Peer<'a>(&'a [u8]);
    impl Read for Peer<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            if self.0.is_empty() { Err(std::io::ErrorKind::WouldBlock.into()) } else { self.0.read(buffer) }
        }
    }
    let message = "A ".to_owned() + &" ;".repeat(16_383);
    let (mut stream, mut count) = (Stream::<Paths, _>::new(Peer(message.as_bytes())), 0);
    let error = loop {
        match stream.next_lexeme() {
            Ok(lexeme) => count += usize::from(lexeme.is_some()),
            Err(error) => break error,
        }
    };
    assert_eq!(count, 16_384);

    // An error chain shows the reader's error once.
    let source = std::error::Error::source(&error).unwrap().to_string();
    assert_eq!((error.to_string().as_str(), source.as_str()), ("cannot read the input at 1:32769", "operation would block"));
}
