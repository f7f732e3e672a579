//! Python's INDENT and DEDENT, as an iterator around the lexer: one line may close many blocks.
//!
//! `cargo run --example indent`

use std::collections::VecDeque;

use maxmunch::Lexer;

#[allow(clippy::duplicated_attributes, reason = "two skips name the same mode")]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Brackets), subpattern newline = r"\r\n?|\n", subpattern comment = r"#[^\r\n]*")]
#[lexer(skip(r"[ \t]+|(?&comment)|\\(?&newline)", mode(Initial, Brackets)))]
// A line with no code is no line, and inside brackets lines do not count at all.
#[lexer(skip(r"(?Rm)^[ \t]*(?&comment)?(?&newline)", priority = 3))]
#[lexer(skip("(?&newline)", mode(Brackets)))]
enum Token<'s> {
    #[regex("(?&newline)")]
    Newline,
    #[regex(r"[(\[{]", mode(Initial, Brackets), push(Brackets))]
    Open(&'s str),
    #[regex(r"[)\]}]", mode(Initial, Brackets), pop())]
    Close(&'s str),
    #[regex(r#"\w+|"[^"\r\n]*"|[-+*/=<>:,.]"#, mode(Initial, Brackets))]
    Atom(&'s str),
    Indent,
    Dedent,
}

struct Blocks<'s> {
    lexer: Lexer<'s, Token<'s>>,
    /// The columns of the open blocks.
    columns: Vec<usize>,
    at_line_start: bool,
    pending: VecDeque<Result<Token<'s>, String>>,
}

impl<'s> Blocks<'s> {
    fn new(source: &'s str) -> Self {
        Self {
            lexer: Token::lexer(source),
            columns: Vec::new(),
            at_line_start: true,
            pending: VecDeque::new(),
        }
    }

    fn move_to(&mut self, column: usize) {
        let current = |columns: &[usize]| columns.last().copied().unwrap_or(1);
        if column > current(&self.columns) {
            self.columns.push(column);
            self.pending.push_back(Ok(Token::Indent));
        }
        while self.columns.pop_if(|open| *open > column).is_some() {
            self.pending.push_back(Ok(Token::Dedent));
        }
        if column != current(&self.columns) {
            self.pending
                .push_back(Err(format!("{}: no open block starts here", self.lexer.location())));
        }
    }
}

impl<'s> Iterator for Blocks<'s> {
    type Item = Result<Token<'s>, String>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.pending.is_empty() {
            // The last line ends even without a line break.
            let token = self.lexer.next().or((!self.at_line_start).then_some(Ok(Token::Newline)));
            if self.at_line_start {
                self.move_to(token.as_ref().map_or(1, |_| self.lexer.location().column));
            }
            self.at_line_start = matches!(token, Some(Ok(Token::Newline)) | None);
            self.pending.extend(token.map(|token| token.map_err(|error| error.to_string())));
        }
        self.pending.pop_front()
    }
}

fn main() {
    let source = "if a:\n    while b:\n        f(1,\n  2)\n\n    # note\nc = 3\n";
    println!("{source}");
    Blocks::new(source).for_each(|token| println!("{token:?}"));
}

#[cfg(test)]
mod tests {
    use super::{Blocks, Token};

    fn outline(source: &str) -> String {
        let mark = |token| match token {
            Ok(Token::Indent) => "{",
            Ok(Token::Dedent) => "}",
            Ok(Token::Newline) => ";",
            Ok(Token::Atom(text) | Token::Open(text) | Token::Close(text)) => text,
            Err(_) => "!",
        };
        Blocks::new(source).map(mark).collect()
    }

    #[test]
    fn blocks_open_and_close_with_any_line_ending() {
        for ending in ["\n", "\r\n", "\r"] {
            let source =
                "a:\n  b:\n    c(1,\n2)\n\n # note\nd \\\n  e:\n f\n  ".replace('\n', ending);
            assert_eq!(outline(&source), "a:;{b:;{c(1,2);}}de:;{f;}", "{ending:?}");
        }
        assert_eq!(outline("a:\n b"), "a:;{b;}");
    }

    #[test]
    fn a_dedent_must_return_to_an_open_block() {
        assert_eq!(outline("a:\n    b\n  c\n"), "a:;{b;}!c;");
    }
}
