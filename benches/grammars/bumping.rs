//! JSON whose strings are scanned by a callback that calls `bump` for each character.

use maxmunch::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
pub enum Token {
    #[token("\"", rest_of_string)] String,
    #[regex(r"-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
    #[regex("true|false|null")] Word,
    #[regex(r"[\[{]")] Open,
    #[regex(r"[\]}]")] Close,
    #[regex("[:,]")] Separator,
}

fn rest_of_string(lex: &mut Lexer<Token>) -> bool {
    let mut is_escaped = false;
    for character in lex.remainder().chars() {
        lex.bump(character.len_utf8());
        if character == '"' && !is_escaped {
            return true;
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    false
}
