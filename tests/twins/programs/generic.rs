//! Code that is generic over the token type or the source.

use std::fmt::Debug;

use logos::source::Chunk;
use logos::{Lexer, Logos, Source, Span, SpannedIter};

/// Each item with its slice and its span.
pub fn all<'s, T>(source: &'s T::Source) -> Vec<String>
where
    T: Logos<'s> + Debug,
    T::Extras: Default,
{
    let (mut lexer, mut items) = (T::lexer(source), Vec::new());
    while let Some(item) = lexer.next() {
        let slice: <T::Source as Source>::Slice<'s> = lexer.slice();
        assert!(Some(&slice) == source.slice(lexer.span()).as_ref());
        items.push(format!("{item:?} {slice:?} {:?}", lexer.span()));
    }
    items
}

struct Parser<'s, T: Logos<'s>> {
    tokens: SpannedIter<'s, T>,
    first_error: Option<<T as Logos<'s>>::Error>,
}

impl<'s, T: Logos<'s>> Parser<'s, T> {
    fn run(lexer: Lexer<'s, T>) -> (bool, Span, T::Extras)
    where
        T::Extras: Clone,
    {
        let mut parser = Self { tokens: lexer.spanned(), first_error: None };
        parser.first_error = parser.tokens.find_map(|item| item.0.err());
        let length = parser.tokens.source().len();
        let error = parser.first_error.clone();
        (error == Some(T::Error::default()), length..length, parser.tokens.extras.clone())
    }
}

fn rest<'s, S, T>(lexer: &Lexer<'s, T>) -> S::Slice<'s>
where
    S: Source + ?Sized,
    T: Logos<'s, Source = S>,
{
    lexer.remainder()
}

fn first_text<'s, T>(mut lexer: Lexer<'s, T>) -> String
where
    T: Logos<'s>,
    <T::Source as Source>::Slice<'s>: AsRef<str>,
{
    T::lex(&mut lexer);
    lexer.slice().as_ref().to_owned()
}

fn text_length<'s, T>(lexer: &Lexer<'s, T>) -> usize
where
    T: Logos<'s>,
    T::Source: Source<Slice<'s> = &'s str>,
{
    lexer.remainder().chars().count()
}

fn words<T>(text: &str) -> usize
where
    T: for<'a> Logos<'a, Source = str, Extras = u8>,
{
    T::lexer_with_extras(text, 0).filter(Result::is_ok).count()
}

pub fn over_tokens() -> Vec<String> {
    #[derive(Logos, Debug)]
    #[logos(extras = u8, skip " ")]
    enum Token {
        #[regex("[a-z]+", |lex| lex.extras += 1)]
        Word,
    }
    report![
        Parser::run(Token::lexer("a b ? c")),
        rest(&Token::lexer("ab")),
        first_text(<Token as Logos>::lexer("ab c")),
        text_length(&Token::lexer("é")),
        words::<Token>("a ? b"),
    ]
}

#[allow(unsafe_code)]
pub fn sources() -> Vec<String> {
    fn probe<S: logos::source::Source + ?Sized>(source: &S) -> Vec<String> {
        // SAFETY: each source below starts with a whole character.
        let first = unsafe { source.slice_unchecked(0..1) };
        report![
            (source.len(), first, source.slice(1..2), source.slice(1..3), source.slice(2..9)),
            (
                source.read::<u8>(3),
                source.read::<u8>(4),
                source.read::<&[u8; 2]>(2),
                source.read::<&[u8; 2]>(3)
            ),
            [0, 2, 4, 5].map(|index| source.is_boundary(index)),
            [0, 2, 4].map(|index| source.find_boundary(index)),
        ]
    }
    // SAFETY: the literal has two bytes.
    let chunk = unsafe { <&[u8; 2]>::from_ptr(b"ab".as_ptr()) };
    let chunks = report![chunk, u8::SIZE, <&[u8; 3]>::SIZE];
    [
        probe("aéb"),
        probe("aéb".as_bytes()),
        probe(&String::from("aéb")),
        probe(&vec![1_u8, 2, 3, 4]),
        chunks,
    ]
    .concat()
}
