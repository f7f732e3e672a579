//! Python's INDENT and DEDENT. One line may close many blocks, so its start is lexed again for each.
//!
//! `cargo run --example indent`

use std::cmp::Ordering;

use maxmunch::{Error, FilterResult, Lexer};

/// A line starts in the mode `Initial`. The extras are the widths at which open blocks are indented.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Code, Brackets), extras = Vec<usize>)]
#[lexer(subpattern newline = r"\r\n?|\n", subpattern comment = r"#[^\r\n]*")]
#[lexer(skip(r"[ \t]+|(?&comment)|\\(?&newline)", mode(Code, Brackets)))]
// A line with no code is no line, and inside brackets lines do not count at all.
#[lexer(skip r"[ \t]+|(?&comment)", skip("(?&newline)", mode(Initial, Brackets)))]
enum Token<'s> {
    #[regex("(?&newline)", mode(Code), switch(Initial))]
    Newline,
    #[regex(r"[(\[{]", mode(Code, Brackets), push(Brackets))]
    Open(&'s str),
    #[regex(r"[)\]}]", mode(Code, Brackets), pop())]
    Close(&'s str),
    #[regex(r#"\w+|"[^"\r\n]*"|[-+*/=<>:,.]"#, mode(Code, Brackets))]
    Atom(&'s str),
    #[regex(r"[ \t]*[^ \t#\r\n]", indentation)]
    Indent,
    Dedent,
}

fn indentation<'s>(lex: &mut Lexer<'s, Token<'s>>) -> FilterResult<Token<'s>, ()> {
    let width = lex.slice().chars().count() - 1;
    lex.truncate(0);
    let innermost = |lex: &Lexer<'s, Token<'s>>| lex.extras.last().copied().unwrap_or(0);
    match width.cmp(&innermost(lex)) {
        Ordering::Greater => {
            lex.extras.push(width);
            FilterResult::Emit(Token::Indent)
        }
        Ordering::Less if width == 0 || lex.extras.contains(&width) => {
            lex.extras.pop();
            FilterResult::Emit(Token::Dedent)
        }
        order => {
            lex.set_mode(TokenMode::Code);
            if order.is_eq() { FilterResult::Skip } else { FilterResult::Error(()) }
        }
    }
}

/// The end of the input ends the last line, and every block.
fn tokens(source: &str) -> Vec<Result<Token<'_>, Error>> {
    let mut lexer = Token::lexer(source);
    let mut tokens: Vec<_> = lexer.by_ref().collect();
    tokens.extend((lexer.mode() != TokenMode::Initial).then_some(Ok(Token::Newline)));
    tokens.extend(lexer.extras.iter().map(|_| Ok(Token::Dedent)));
    tokens
}

fn main() {
    let source = "if a:\n    while b:\n        f(1,\n  2)\n\n    # note\nc = 3\n";
    println!("{source}");
    tokens(source).iter().for_each(|token| println!("{token:?}"));
}

#[cfg(test)]
mod tests {
    use super::{Token, tokens};

    fn outline(source: &str) -> String {
        let mark = |token| match token {
            Ok(Token::Indent) => "{",
            Ok(Token::Dedent) => "}",
            Ok(Token::Newline) => ";",
            Ok(Token::Atom(text) | Token::Open(text) | Token::Close(text)) => text,
            Err(_) => "!",
        };
        tokens(source).into_iter().map(mark).collect()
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
        assert_eq!(outline("a:\n    b\n  c\n"), "a:;{b;!c;}");
    }
}
