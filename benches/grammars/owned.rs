//! Python for an interpreter: callbacks build each name and string.

use maxmunch::Lexer;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"[ \t\x0C]+", skip r"\\\r?\n", skip(r"#[^\r\n]*", allow_greedy = true))]
#[lexer(subpattern prefix = "[rRbBuUfF]{0,2}", subpattern escape = r"\\[\x00-\x7F]")]
pub enum Token {
    #[regex(r"\r?\n")] Newline,
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |lex| lex.slice().to_owned())] Name(String),
    #[regex("[0-9]+", |lex| lex.slice().parse::<u64>().ok())] Integer(u64),
    #[regex(r#"(?&prefix)"([^"\\\n]|(?&escape))*""#, |lex| content(lex.slice(), 1))]
    #[regex(r"(?&prefix)'([^'\\\n]|(?&escape))*'", |lex| content(lex.slice(), 1))]
    #[regex(r#"(?&prefix)"""("{0,2}([^"\\]|(?&escape)))*""""#, |lex| content(lex.slice(), 3))]
    #[regex(r"(?&prefix)'''('{0,2}([^'\\]|(?&escape)))*'''", |lex| content(lex.slice(), 3))]
    String(String),
    #[regex(r"[(\[{]")] Open,
    #[regex(r"[)\]}]")] Close,
    // WORDS python_words.txt
}

fn content(literal: &str, quotes: usize) -> String {
    let quoted = literal.trim_start_matches(|letter: char| letter.is_ascii_alphabetic());
    let inner = &quoted[quotes..quoted.len() - quotes];
    if inner.contains('\\') { inner.replace("\\n", "\n").replace('\\', "") } else { inner.into() }
}
