// The grammar of `ratios/literals.rs`, with the callbacks that it takes to report the same mistakes.

use logos::{FilterResult, Lexer, Logos};

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Mistake {
    #[default]
    Unexpected,
    Unfinished(&'static str),
    /// With the offset of its backslash.
    BadEscape(usize),
}

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(error = Mistake, skip r"[ \t\r\n\x0C]+", skip(r"//[^\n]*", allow_greedy = true))]
pub enum Token {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
    #[regex(r"[0-9][0-9A-Za-z_]*(\.[0-9]+)?")] Number,
    #[token("\"", string)] String,
    #[regex("r#*\"", raw_string)] RawString,
    #[regex(r"'([^'\\\n]|\\[^\n][^'\n]{0,8})'")] Character,
    #[regex(r"[-+*/%^!&|=<>@.,;:#$?~(){}\[\]'\\]")] Punctuation,
    #[token("/*", comment)] Comment,
}

fn string(lex: &mut Lexer<Token>) -> Result<(), Mistake> {
    let (mut characters, mut outcome) = (lex.remainder().char_indices(), Ok(()));
    while let Some((offset, character)) = characters.next() {
        let mut next = || characters.next().map_or('?', |it| it.1);
        let is_valid = match character {
            '"' => {
                lex.bump(offset + 1);
                return outcome;
            }
            '\\' => match next() {
                'n' | 'r' | 't' | '0' | '\\' | '\'' | '"' | '\n' => true,
                'x' => next().is_ascii_hexdigit() && next().is_ascii_hexdigit(),
                'u' => next() == '{' && std::iter::repeat_with(next).find(|it| !it.is_ascii_hexdigit()) == Some('}'),
                _ => false,
            },
            _ => true,
        };
        if !is_valid {
            outcome = outcome.and(Err(Mistake::BadEscape(lex.span().end + offset)));
        }
    }
    lex.bump(lex.remainder().len());
    Err(Mistake::Unfinished("string"))
}

fn raw_string(lex: &mut Lexer<Token>) -> Result<(), Mistake> {
    let (hashes, rest) = (&lex.slice()[1..lex.slice().len() - 1], lex.remainder());
    let end = rest.match_indices('"').map(|it| it.0 + 1).find(|&end| rest[end..].starts_with(hashes));
    lex.bump(end.map_or(rest.len(), |end| end + hashes.len()));
    end.map(drop).ok_or(Mistake::Unfinished("raw string"))
}

fn comment(lex: &mut Lexer<Token>) -> FilterResult<(), Mistake> {
    let (rest, mut offset, mut depth) = (lex.remainder().as_bytes(), 0, 1);
    while depth > 0 && offset < rest.len() {
        (offset, depth) = match rest[offset..] {
            [b'/', b'*', ..] => (offset + 2, depth + 1),
            [b'*', b'/', ..] => (offset + 2, depth - 1),
            _ => (offset + 1, depth),
        };
    }
    lex.bump(offset);
    if depth == 0 { FilterResult::Skip } else { FilterResult::Error(Mistake::Unfinished("comment")) }
}

#[inline(never)]
pub fn run(text: &str) -> u64 {
    let (mut lexer, mut sum) = (Token::lexer(text), 0);
    while let Some(token) = lexer.next() {
        sum = digest(sum, token.ok().map(|token| token as u64), lexer.span());
    }
    sum
}
