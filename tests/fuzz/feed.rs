//! Random bytes in random pieces through `Feed`, and random edits through `Tokens`,
//! against the lexer of the whole text; and hostile callbacks through every interface.

#![no_main]

#[path = "../hostile/callbacks.rs"]
mod hostile;

use maxmunch_examples::grammars::{c, rust};
use test_support::edits;
use maxmunch::{Feed, Lexer, StreamErrorKind, Streamable};

macro_rules! lexer {
    ($($item:tt)*) => {
        #[derive(Lexer, Debug, PartialEq)]
        $($item)*
    };
}

include!("../behaviour/reading_ahead.rs");

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Inner), max_depth = 3, skip(" +", mode(_)), more("~", mode(_)))]
enum Mixed {
    #[token("ab")]
    #[regex("(ab)*c")]
    Pairs,
    #[regex(r"x+é?", followed_by = "x*y+")]
    #[regex(r"\bk\B|(?Rm)^#|;$")]
    Context,
    #[regex("(?s)<.*?>", mode(Initial, Inner))]
    Lazy,
    #[token("(", mode(Initial, Inner), push(Inner))]
    #[token(")", mode(Initial, Inner), pop())]
    Bracket,
    #[token("ask", ignore(case), mode(Inner))]
    Keyword,
    #[regex(r"\pL+", mode(Inner))]
    Word,
    #[regex("(?<digits>[0-9]+)%", not_preceded_by = "-")]
    Share { digits: u8 },
    #[lexer(fallback(mode(Inner)))]
    Other,
    #[lexer(end)]
    End,
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(utf8 = false)]
enum Bytes {
    #[regex(br"\xFF[^\xFF]*\xFF|\xFF")]
    Frame,
    #[regex(r"\b\w+", not_followed_by = "[€!]")]
    Word,
}

/// Each lexeme in words, and the kind of the error that ended the input.
fn fed<T>(bytes: &[u8], sizes: &[u8]) -> (Vec<String>, Option<StreamErrorKind>)
where
    T: Streamable<Extras = ()>,
    for<'b> T::Token<'b>: std::fmt::Debug,
{
    let (mut feed, mut items, mut rest) = (Feed::<T>::new(), Vec::new(), Some(bytes));
    for &size in sizes.iter().cycle() {
        let Some(bytes) = rest else { break };
        let (piece, later) = bytes.split_at(bytes.len().min(1 + usize::from(size % 100)));
        feed.push(piece);
        rest = (!later.is_empty()).then_some(later);
        if rest.is_none() {
            feed.finish();
        }
        loop {
            match feed.next_lexeme() {
                Ok(Some(it)) => items.push(format!("{:?}", (&it.token, it.span(), it.location()))),
                Ok(None) => break,
                Err(error) => return (items, Some(error.kind())),
            }
        }
    }
    (items, None)
}

macro_rules! check {
    ($token:ty, $bytes:expr, $sizes:expr, $whole:expr) => {{
        let in_pieces = fed::<$token>($bytes, $sizes);
        match $whole {
            Some(whole) => {
                let (mut lexer, mut items) = (<$token>::lexer(whole), Vec::new());
                while let Some(token) = lexer.next() {
                    items.push(format!("{:?}", (token, lexer.span(), lexer.location())));
                }
                assert_eq!(in_pieces, (items, None));
            }
            // There is no whole text, but the cuts must still not matter.
            _ => assert_eq!(in_pieces, fed::<$token>($bytes, &[99])),
        }
    }};
}

/// Edits copies of `bytes`, enough for several marks, with its own pieces.
fn edited(bytes: &[u8], seed: [u8; 4], is_text: bool) -> Vec<edits::Edit> {
    let rng = &mut fastrand::Rng::with_seed(u32::from_le_bytes(seed).into());
    let piece = |rng: &mut fastrand::Rng| {
        let rest = &bytes[rng.usize(..=bytes.len())..];
        if is_text { String::from_utf8_lossy(rest).as_bytes().to_vec() } else { rest.to_vec() }
    };
    edits::Edit::series(bytes.repeat(1 + 1_000 / (bytes.len() + 1)), 6, is_text, rng, piece)
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some(([grammar, sizes @ ..], bytes)) = input.split_first_chunk::<5>() else { return };
    let text = std::str::from_utf8(bytes).ok();
    let as_text: fn(&[u8]) -> &str = |bytes| std::str::from_utf8(bytes).unwrap();
    match grammar % 12 {
        0 => check!(c::Token, bytes, sizes, text),
        1 => check!(rust::Token, bytes, sizes, text),
        2 => check!(Mixed, bytes, sizes, text),
        // Each `?` peeks at two tokens, so many in a row take exponential time.
        3 if bytes.iter().filter(|&&byte| byte == b'?').count() > 10 => {}
        3 => check!(Habits, bytes, sizes, text),
        4 => check!(Bytes, bytes, sizes, Some(bytes)),
        5 => edits::check_edits::<Bytes, _>(&edited(bytes, *sizes, false), |bytes| bytes),
        _ if text.is_none() => {}
        6 => edits::check_edits::<c::Token, _>(&edited(bytes, *sizes, true), as_text),
        7 => edits::check_edits::<rust::Token, _>(&edited(bytes, *sizes, true), as_text),
        9.. => hostile::run(u32::from_le_bytes(*sizes).into(), text.unwrap_or("")),
        _ => edits::check_edits::<Mixed, _>(&edited(bytes, *sizes, true), as_text),
    }
});
