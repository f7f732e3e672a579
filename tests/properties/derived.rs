//! Random grammars that are really compiled, on both back ends, whole and in pieces.

use std::fmt::Debug;

use fastrand::Rng;
use maxmunch::{BumpAhead, Diagnostic, Error, ErrorKind, Feed, Filter, Lexer, Location, Span};

use crate::oracle::{Cause, Item, Oracle, past_space};
use random_grammars::Grammar;
use test_support::edits::{Edit, check_edits, check_from_lexer};

/// The cause, the sentence and the opener of a diagnostic.
type Explanation = (Span, String, Option<usize>);

/// Each item with its location.
type Located = Vec<(Item, Location, Option<Explanation>)>;

/// Either of the built-in errors.
pub trait Mistake {
    fn kind_and_span(&self) -> (ErrorKind, Span);
    fn explanation(&self) -> Option<Explanation>;
}

impl Mistake for Error {
    fn kind_and_span(&self) -> (ErrorKind, Span) {
        (self.kind(), self.span())
    }

    fn explanation(&self) -> Option<Explanation> {
        None
    }
}

impl Mistake for Diagnostic {
    fn kind_and_span(&self) -> (ErrorKind, Span) {
        (self.kind(), self.span())
    }

    fn explanation(&self) -> Option<Explanation> {
        let sentence = self.to_string();
        assert!(!sentence.contains(char::is_control), "{sentence:?}");
        Some((self.cause(), sentence, self.opener()))
    }
}

/// Lexes up to an offset with a partial lexer, and the rest with a new one in the saved modes.
type InTwoParts = fn(&[u8], usize) -> Vec<Item>;

struct Compiled {
    seed: u64,
    name: &'static str,
    source: &'static str,
    /// These two also show the final extras.
    whole: fn(&[u8]) -> (Located, String),
    fed: fn(&[&[u8]]) -> (Located, String),
    edited: fn(&[Edit]),
    resumed: fn(&[u8]),
    in_two_parts: &'static [InTwoParts],
}

pub trait FromBytes {
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> &str {
        std::str::from_utf8(bytes).unwrap()
    }
}

impl FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> &[u8] {
        bytes
    }
}

/// A variant's name is `R` and its rule's index.
#[inline(never)]
pub fn item<E: Mistake>(token: Result<&dyn Debug, &E>, span: Span) -> Item {
    let index = |token| format!("{token:?}")[1..].split('(').next().unwrap().parse().unwrap();
    assert!(token.err().is_none_or(|error| error.kind_and_span().1 == span));
    (token.map(index).map_err(|error| error.kind_and_span().0), span)
}

macro_rules! compiled {
    ($seed:literal, $token:ident, $source:literal $(, $resumes:ident)?) => {
        Compiled {
            in_two_parts: &[$(|text, cut| {
                let mut first = Lexer::<$token>::new_partial(FromBytes::from_bytes(&text[..cut]));
                let mut items = Vec::new();
                while let Some(token) = first.next() {
                    items.push(item(token.as_ref().map(|t| t as _), first.span()));
                }
                let start = cut - first.remainder().len();
                let rest = FromBytes::from_bytes(&text[start..]);
                let mut $resumes = $token::lexer_with_extras(rest, first.extras);
                $resumes.restore_modes(&first.save_modes());
                items.extend($resumes.spanned().map(|(token, span)| {
                    let (token, span) = item(token.as_ref().map(|t| t as _), span);
                    (token, start + span.start..start + span.end)
                }));
                items
            })?],
            seed: $seed,
            source: $source,
            name: stringify!($token),
            whole: |text| {
                let (mut lexer, mut items) =
                    ($token::lexer(FromBytes::from_bytes(text)), Vec::new());
                while let Some(token) = lexer.next() {
                    items.push((
                        item(token.as_ref().map(|t| t as _), lexer.span()),
                        lexer.location(),
                        token.as_ref().err().and_then(Mistake::explanation),
                    ));
                }
                (items, format!("{:?}", lexer.extras))
            },
            edited: |edits| check_edits::<$token, _>(edits, FromBytes::from_bytes),
            resumed: |text| check_from_lexer::<$token, _>(FromBytes::from_bytes(text)),
            fed: |pieces| {
                // With a low limit the feed drops lexed text from the start.
                let (mut feed, mut items) = (Feed::<$token>::new().max_token_len(4_000), Vec::new());
                for index in 0..=pieces.len() {
                    if index < pieces.len() {
                        feed.push(pieces[index])
                    } else {
                        feed.finish()
                    }
                    while let Some(lexeme) = feed.next_lexeme().unwrap() {
                        items.push((
                            item(lexeme.token.as_ref().map(|t| t as _), lexeme.span()),
                            lexeme.location(),
                            lexeme.token.as_ref().err().and_then(Mistake::explanation),
                        ));
                    }
                }
                (items, format!("{:?}", feed.extras()))
            },
        }
    };
}

#[allow(dead_code, reason = "fields are read through `Debug`")]
pub mod lexers {
    use super::*;
    include!(concat!(env!("OUT_DIR"), "/random_lexers.rs"));
    pub(super) const ALL: &[Compiled] = LEXERS;
}

/// Calls `check` with each grammar, its two lexers and a seeded generator.
fn for_each_grammar(check: impl Fn(&Grammar, &[Compiled], &mut Rng)) {
    assert!(lexers::ALL.len() >= 2 * 20);
    for pair in lexers::ALL.chunks(2) {
        check(&Grammar::compilable(pair[0].seed).unwrap(), pair, &mut Rng::with_seed(pair[0].seed));
    }
}

fn agree_with_oracle(oracle: &Oracle, pair: &[Compiled], text: &[u8]) {
    let [direct, table] = [0, 1].map(|index| (pair[index].whole)(text).0);
    let shown = text.escape_ascii();
    assert_eq!(direct, table, "{} on \"{shown}\"", pair[0].name);
    let actual: Vec<Item> = direct.into_iter().map(|located| located.0).collect();
    let (expected, causes, openers) = oracle.lex(text, &actual);
    assert_eq!(actual, expected, "{} on \"{shown}\"", pair[0].name);
    let unclosed = table.iter().filter(|it| it.0.0 == Err(ErrorKind::Unclosed));
    for (explanation, opener) in unclosed.flat_map(|it| &it.2).zip(openers) {
        assert_eq!(explanation.2, Some(opener), "{} on \"{shown}\"", pair[0].name);
    }
    for Cause { item, offset, start, rules } in causes {
        let Some((cause, sentence, _)) = &table[item].2 else { continue };
        let about = format!("item {item} of {} on \"{shown}\": {sentence}", pair[0].name);
        assert_eq!(cause.start, offset, "{about}");
        let (expected, found) = claims(sentence);
        assert!(found.is_none_or(|found| found == text[cause.clone()]), "{about}");
        for choice in expected.iter().filter(|_| !rules.is_empty()) {
            let mended = [&text[..offset], choice].concat();
            let reached = oracle.failure(&mended, start..mended.len(), &rules).0;
            assert!(reached == mended.len() && !text[offset..].starts_with(choice), "{about}");
        }
    }
}

/// The start of each text that a sentence calls expected, and what it says was found instead.
fn claims(sentence: &str) -> (Vec<Vec<u8>>, Option<Vec<u8>>) {
    let meaning = |phrase: &str| -> Vec<u8> {
        let phrase = phrase.strip_prefix("character ").unwrap_or(phrase);
        let number = |digits| u32::from_str_radix(digits, 16).unwrap();
        match Vec::from_iter(phrase.split(' '))[..] {
            ["a", "letter"] => "a".into(),
            ["a", ..] => "1".into(),
            ["line", ..] => "\n".into(),
            ["carriage", ..] => "\r".into(),
            ["tab", ..] => "\t".into(),
            ["space", ..] => " ".into(),
            ["backtick", ..] => "`".into(),
            ["byte", code, ..] => vec![number(&code[2..]) as u8],
            [code, ..] if code.starts_with("U+") => {
                char::from_u32(number(&code[2..])).unwrap().to_string().into()
            }
            ref words => words[0].trim_matches('`').into(),
        }
    };
    let (before, found) =
        match sentence.split_once(", found ").or(sentence.split_once("unexpected ")) {
            Some((before, found)) => (before, Some(meaning(found))),
            None => (sentence, None),
        };
    let choices = before.split_once(": expected ").into_iter().flat_map(|it| it.1.split(" or "));
    (choices.flat_map(|it| it.split(", ")).map(meaning).collect(), found)
}

/// The command has a loop of its own. It runs none of the user's code, so it gets the grammars that
/// need none.
#[test]
#[cfg(not(maxmunch_cross))]
fn explain_on_shows_the_items_and_the_sentences_of_the_derive() {
    use maxmunch_codegen::__private::{Question, explain};
    let compared = std::cell::Cell::new(0);
    for_each_grammar(|grammar, pair, rng| {
        let source = pair[0].source;
        let is_exact = !["when =", "extras ^=", "extras &=", "extras.push", "Filter"]
            .iter()
            .any(|it| source.contains(it));
        for _ in 0..if is_exact { 3 } else { 0 } {
            let text: Vec<u8> = (0..8).flat_map(|_| grammar.input(rng)).collect();
            let trace = explain(source.into(), None, Question::Tokens(&text)).unwrap();
            let shown = trace.lines().filter_map(|line| {
                let words = Vec::from_iter(line.split_whitespace());
                let says = line.split_once("; it says: ").map(|it| it.1.to_owned());
                let name = words[2].replace("invalid", "error");
                let is_item = words[0] != "beats" && !["skip", "more"].contains(&words[2]);
                is_item.then(|| (name, words[1].to_owned(), says))
            });
            // Up to a callback that fails, the two must agree.
            let items = (pair[0].whole)(&text).0;
            let count = items.iter().position(|it| it.0.0 == Err(ErrorKind::Rejected));
            let lexed = items.into_iter().map(|((token, span), _, says)| {
                let name = token.map_or("error".into(), |rule| format!("R{rule}"));
                (name, format!("{span:?}"), says.map(|it| it.1))
            });
            let count = count.unwrap_or(usize::MAX);
            let [shown, lexed] =
                [Vec::from_iter(shown.take(count)), Vec::from_iter(lexed.take(count))];
            assert_eq!(shown, lexed, "{source}\n{trace}");
            compared.set(compared.get() + lexed.len());
        }
    });
    assert!(compared.get() > 200, "{compared:?}");
}

#[test]
fn generated_code_agrees_with_the_oracle() {
    for_each_grammar(|grammar, pair, rng| {
        let oracle = Oracle::new(grammar);
        (0..100).for_each(|_| agree_with_oracle(&oracle, pair, &grammar.input(rng)));
    });
}

#[test]
fn the_input_may_end_at_any_offset() {
    for_each_grammar(|grammar, pair, rng| {
        let oracle = Oracle::new(grammar);
        let text = (0..8).map(|_| grammar.input(rng)).max_by_key(Vec::len).unwrap();
        for prefix in (0..text.len().min(70)).map(|end| &text[..end]) {
            if grammar.features.bytes || std::str::from_utf8(prefix).is_ok() {
                agree_with_oracle(&oracle, pair, prefix);
            }
        }
    });
}

#[test]
fn any_cutting_into_pieces_gives_the_whole_texts_items() {
    assert!(lexers::ALL.iter().any(|lexer| lexer.source.contains("bump_past")));
    for_each_grammar(|grammar, pair, rng| {
        for _ in 0..60 {
            let text: Vec<u8> = (0..3).flat_map(|_| grammar.input(rng)).collect();
            let (longest, mut rest, mut pieces) =
                ([1, 3, 20, 200][rng.usize(..4)], &text[..], Vec::new());
            while !rest.is_empty() {
                let (piece, later) = rest.split_at(rng.usize(1..=longest).min(rest.len()));
                pieces.push(piece);
                rest = later;
            }
            for lexer in pair {
                assert_eq!(
                    (lexer.fed)(&pieces),
                    (lexer.whole)(&text),
                    "{} on {pieces:?}",
                    lexer.name
                );
            }
        }
    });
}

#[test]
fn a_partial_lexer_can_be_resumed_in_its_saved_modes() {
    assert!(lexers::ALL.iter().any(|lexer| !lexer.in_two_parts.is_empty()));
    for_each_grammar(|grammar, pair, rng| {
        for lexer in (0..30).flat_map(|_| pair) {
            let [in_two_parts] = lexer.in_two_parts else { return };
            let text = grammar.input(rng);
            let whole: Vec<Item> = (lexer.whole)(&text).0.into_iter().map(|it| it.0).collect();
            for cut in (0..text.len()).filter(|&cut| text[cut] & 0xC0 != 0x80) {
                let shown = text.escape_ascii();
                assert_eq!(in_two_parts(&text, cut), whole, "{} at {cut} of {shown}", lexer.name);
            }
        }
    });
}

#[test]
fn all_tokens_at_once_are_the_lexers_after_every_edit() {
    for_each_grammar(|grammar, pair, rng| {
        let text = (0..60).flat_map(|_| grammar.input(rng)).collect();
        let edits = Edit::series(text, 25, !grammar.features.bytes, rng, |rng| grammar.input(rng));
        println!("seed {}", pair[0].seed);
        pair.iter().for_each(|lexer| (lexer.edited)(&edits));
    });
}

#[test]
fn tokens_go_on_from_wherever_a_lexer_stands() {
    for_each_grammar(|grammar, pair, rng| {
        (0..6).for_each(|round| (pair[round % 2].resumed)(&grammar.input(rng)));
    });
}
