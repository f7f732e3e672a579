// The same as `harness.c`, for the translations.

use maxmunch::{Error, ErrorKind, Lex, Lexer};

/// The tokens of `input`. `has_more` tells whether pieces can be left at its end, which flex drops.
fn cuts<'s, T>(input: &'s [u8], has_more: bool) -> String
where
    T: Lex<'s, Source = [u8], Extras = (), Error = Error> + std::fmt::Debug,
{
    let mut line = String::new();
    for (item, span) in Lexer::<T>::new(input).spanned() {
        match item.map(|token| format!("{token:?}")).map_err(|error| error.kind()) {
            Ok(name) if span.start == input.len() => line += &format!("{name} "),
            Ok(name) => line += &format!("{name} {}+{} ", span.start, span.len()),
            Err(ErrorKind::Unclosed) => {}
            Err(ErrorKind::Incomplete) if has_more => {}
            Err(_) => return line + "! ",
        }
    }
    line
}

fn main() {
    let scanner = std::env::args().nth(1).unwrap();
    for line in std::io::stdin().lines().map(Result::unwrap) {
        let byte = |start| u8::from_str_radix(&line[start..start + 2], 16).unwrap();
        println!("{}", lex(&scanner, &Vec::from_iter((0..line.len()).step_by(2).map(byte))));
    }
}
