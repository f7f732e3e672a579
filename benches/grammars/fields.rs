//! Python whose tokens have fields of several types, which callbacks fill.

use maxmunch::Lexer;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(subpattern prefix = "[rRbBuUfF]{0,2}", subpattern escape = r"\\[\x00-\x7F]")]
pub enum Token<'s> {
    #[regex(r"[ \t\x0C]+", |lex| lex.slice().len() as u8)] Space(u8),
    #[regex(r"\\?\r?\n")] Newline,
    #[regex(r"#[^\r\n]*", |lex| &lex.slice()[1..], allow_greedy = true)] Comment(&'s str),
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |lex| lex.slice())] Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse::<u64>().ok())] Integer(u64),
    #[regex(r#"(?&prefix)"([^"\\\n]|(?&escape))*""#, |lex| lex.slice().to_owned())]
    #[regex(r"(?&prefix)'([^'\\\n]|(?&escape))*'", |lex| lex.slice().to_owned())]
    #[regex(r#"(?&prefix)"""("{0,2}([^"\\]|(?&escape)))*""""#, |lex| lex.slice().to_owned())]
    #[regex(r"(?&prefix)'''('{0,2}([^'\\]|(?&escape)))*'''", |lex| lex.slice().to_owned())]
    String(String),
    #[regex(r"[(\[{]")] Open,
    #[regex(r"[)\]}]")] Close,
    // WORDS python_words.txt
}
