//! Items as short text, so that a test states a whole result in one line.

use std::fmt::Debug;
use std::io::{self, Read};

use maxmunch::{Error, Lex, Lexer, Stream, Streamable};

/// The length of an input on which a quadratic lexer would never finish. Optimized tests can afford more.
pub const HUGE: usize = if cfg!(debug_assertions) { 1_000_002 } else { 10_000_002 };

/// `Name:slice` for each token and `Kind!slice` for each error, with spaces between.
pub fn show<'s, T>(text: &'s str) -> String
where
    T: Lex<'s, Source = str, Error = Error, Extras: Default> + Debug,
{
    let items = Lexer::<T>::new(text).spanned().map(|(item, span)| show_item(&item, &text[span]));
    items.collect::<Vec<_>>().join(" ")
}

pub fn show_item<T: Debug, E: Debug + 'static>(item: &Result<T, E>, slice: &str) -> String {
    match item {
        Ok(token) => format!("{}:{slice}", format!("{token:?}").split('(').next().unwrap()),
        Err(error) => {
            let error: &Error = (error as &dyn std::any::Any).downcast_ref().unwrap();
            format!("{:?}!{slice}", error.kind())
        }
    }
}

/// Gives one result of the script for each read, and then the end.
pub struct Script<I>(pub I);

impl<'a, I: Iterator<Item = io::Result<&'a [u8]>>> Read for Script<I> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().unwrap_or(Ok(&[]))?.read(buffer)
    }
}

/// Reads `size` bytes at a time.
pub fn pieces(bytes: &[u8], size: usize) -> impl Read {
    Script(bytes.chunks(size).map(Ok))
}

pub fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 * 1024).spawn(test).unwrap().join().unwrap();
}

/// As [`show`], after checking that a stream gives the same however the text is cut.
pub fn show_streamed<T>(text: &'static str) -> String
where
    T: Streamable<Source = str, Extras: Default>,
    for<'b> T::Token<'b>: Lex<'b, Source = str, Extras = T::Extras, Error = Error> + Debug,
{
    let whole = show::<T::Token<'_>>(text);
    for size in 1..=text.len() {
        let (mut stream, mut items) =
            (Stream::<T, _>::new(pieces(text.as_bytes(), size)), Vec::new());
        while let Some(lexeme) = stream.next_lexeme().unwrap() {
            items.push(show_item(&lexeme.token, lexeme.slice()));
        }
        assert_eq!(items.join(" "), whole, "in pieces of {size}");
    }
    whole
}
