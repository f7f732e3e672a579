//! Callbacks that read ahead, in streams.

use std::cell::Cell;
use std::io::Read;
use std::rc::Rc;

use maxmunch::{BumpAhead, Feed, Span, Stream, StreamError, StreamErrorKind, Streamable};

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
        let stream = Stream::new(Script(cuts.into_iter()));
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
    let (mut stream, mut paths) = (Stream::<Paths, _>::new(text.as_bytes()).lookahead(2).max_token_len(100), 0);
    while let Some(lexeme) = stream.next_lexeme().unwrap() {
        paths += usize::from(lexeme.token == Ok(Paths::Path));
    }
    assert_eq!((paths, stream.into_extras()), (200_000, 200_000));
}

#[test]
fn what_has_seen_the_remainder_stands_only_at_the_end_or_by_the_users_word() {
    lexer! {
        #[lexer(skip " ")]
        enum Token {
            #[token("#", |lex| lex.bump(lex.remainder().find('#').map_or(0, |end| end + 1)))] Comment,
            #[token("?", |lex| lex.remainder().starts_with(" "))] Spaced,
        }
    }
    let text = format!("#{}#", " ".repeat(100_000));
    assert_eq!(Stream::<Token, _>::new(text.as_bytes()).next_lexeme().unwrap().unwrap().slice(), text);
    let error = Stream::<Token, _>::new(text.as_bytes()).max_token_len(50_000).next_lexeme().unwrap_err();
    assert_eq!(error.kind(), StreamErrorKind::TokenTooLong);
    assert!(["`.lookahead(..)`", "`bump_past`"].iter().all(|it| error.to_string().contains(it)), "{error}");

    for (mut feed, is_early) in [(Feed::<Token>::new(), false), (Feed::new().lookahead(1), true)] {
        feed.push(b"?? ");
        assert_eq!(feed.next_lexeme().unwrap().map(|it| it.token.is_ok()), is_early.then_some(false));
        assert_eq!(feed.next_lexeme().unwrap().map(|it| it.token.is_ok()), is_early.then_some(true));
    }
    let mut stream = Stream::<Token, _>::new(&b"? \xFF"[..]);
    assert_eq!(stream.next_lexeme().unwrap_err().kind(), StreamErrorKind::InvalidEncoding);
}

/// The spans and the final extras, or the error, when `text` arrives in pieces of `size`.
fn run<T: Streamable<Extras: Default>>(text: &str, size: usize) -> Result<(Vec<Span>, T::Extras), StreamError> {
    let (mut stream, mut spans) = (Stream::<T, _>::new(pieces(text.as_bytes(), size)), Vec::new());
    while let Some(lexeme) = stream.next_lexeme()? {
        spans.push(lexeme.span());
    }
    Ok((spans, stream.into_extras()))
}

#[test]
fn an_undone_match_leaves_no_trace_in_the_extras() {
    lexer! {
        #[lexer(extras = Vec<String>, skip " ")]
        enum Shell {
            #[regex("<<[A-Z]", |lex| lex.extras.push(format!("\n{}\n", &lex.slice()[2..])))] Opener,
            #[token("\n", |lex| lex.extras.pop().is_some_and(|tag| lex.bump_past(&tag)), when = |tags| !tags.is_empty())] Body,
            #[regex("[a-z|]+")] Word,
        }
    }
    lexer! {
        #[lexer(extras = u8)]
        enum Counted { #[regex("[a-z<]", |lex| { lex.extras += 1; lex.slice() != "<" || lex.bump_past(">") })] Any }
    }
    for size in 1..12 {
        let spans = vec![0..3, 4..7, 8..9, 9..14, 15..18, 18..23];
        assert_eq!(run::<Shell>("cat <<A |\nx\nA\n <<B\ny\nB\n", size).unwrap(), (spans, Vec::new()));
        assert_eq!(run::<Counted>("a<bcd>", size).unwrap(), (vec![0..1, 1..6], 2));
    }
}

#[test]
fn a_stream_stops_where_it_cannot_serve_a_callback() {
    #[derive(Debug, Default)]
    struct Unique(usize);
    lexer!(#[lexer(extras = Unique)] enum Lone { #[token("<", |lex| { lex.extras.0 += 1; lex.bump_past(">") })] Tag });
    lexer!(#[lexer(extras = Rc<Cell<u8>>)] enum Shared { #[token("<", |lex| lex.bump_past(">"))] Tag });
    lexer! {
        #[lexer(extras = String, skip " +")]
        enum Fickle {
            #[regex("[a<]", |lex| lex.slice() == "a" || lex.bump_past(">"))] Sometimes,
            #[regex("[b(]", |lex| { lex.bump(0); lex.slice() == "b" || lex.bump_past(")") })] Always,
            #[token("^", |lex| lex.seek(0))] Back,
            #[token("$", |lex| lex.source().starts_with("a"))] Whole,
        }
    }
    for (error, advice) in [
        (run::<Lone>("<a>", 1).unwrap_err(), "`Clone`"),
        (run::<Shared>("<a>", 1).unwrap_err(), "no cell or lock"),
        (run::<Fickle>("a<a>", 1).unwrap_err(), "`lex.bump(0)`"),
        (run::<Fickle>("a^", 9).unwrap_err(), "`seek`"),
        (run::<Fickle>(&("a".repeat(200_000) + "$"), 999).unwrap_err(), "`source`"),
    ] {
        assert!(error.kind() == StreamErrorKind::Callback && error.to_string().contains(advice), "{error}");
    }
    assert_eq!(run::<Lone>("<a>", 3).unwrap().1.0, 1);
    assert_eq!(run::<Fickle>("b(b)", 1).unwrap().0, [0..1, 1..4]);
    assert_eq!(run::<Fickle>("aaaaaaaaaaaaaaaaaaaa$aaaa", 1).unwrap().0.len(), 25);
}

#[test]
fn callbacks_that_keep_to_their_token_cost_a_copy_of_the_extras_only_at_first() {
    #[derive(Debug, Default)]
    struct Copies;
    thread_local!(static COPIES: Cell<usize> = const { Cell::new(0) });
    impl Clone for Copies {
        fn clone(&self) -> Self {
            COPIES.set(COPIES.get() + 1);
            Self
        }
    }
    lexer! {
        #[lexer(extras = Copies)]
        enum Token { #[token("a", |_| ())] Called, #[token("(", |_| (), closed_by = ")")] Closed, #[token("1")] Parsed(u8) }
    }
    // The first opener is matched twice, since its closer comes later.
    assert_eq!((run::<Token>(&"a(b)1".repeat(100), 1).unwrap().0.len(), COPIES.get()), (300, 4));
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
fn only_a_callback_that_reads_ahead_waits() {
    /// Sends one message that fills the stream's buffer, and then waits for the answer.
    struct Peer<'a>(&'a [u8]);
    impl Read for Peer<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            if self.0.is_empty() { Err(std::io::ErrorKind::WouldBlock.into()) } else { self.0.read(buffer) }
        }
    }
    let message = "A ".to_owned() + &" ;".repeat(16_383);
    let (mut stream, mut count) = (Stream::<Paths, _>::new(Peer(message.as_bytes())).lookahead(9), 0);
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

#[test]
fn extras_behind_a_shared_lock_stop_the_stream() {
    lexer! {
        #[lexer(extras = std::sync::Arc<std::sync::Mutex<u32>>)]
        enum Locked { #[token("#", |lex| { *lex.extras.lock().unwrap() += 1; lex.bump_past(";") })] Note }
    }
    let mut feed = Feed::<Locked>::new();
    feed.push(b"#a");
    assert_eq!(feed.next_lexeme().err().map(|error| error.kind()), Some(StreamErrorKind::Callback));
}

#[test]
fn a_partial_lexer_stops_before_a_token_whose_end_has_not_come() {
    lexer!(enum Notes { #[token("#", |lex| { lex.bump_past(";"); })] Note });
    let mut lexer = maxmunch::Lexer::<Notes>::new_partial("#a;#b");
    assert_eq!((lexer.by_ref().count(), lexer.remainder()), (1, "#b"));
}
