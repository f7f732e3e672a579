// Each of these stays a warning. The error at the end only makes the test show them.
#![deny(warnings)]
#![allow(dead_code)]

use maxmunch::Lexer;

#[derive(Lexer)]
#[lexer(skip "#.*", skip(r"#\|", closed_by = "|#"))]
enum Slips {
    #[regex("[a-z0-9]+")] Name,
    #[regex("[0-9A-F]+")] Number,
    #[token("[0-9]+")] Digits,
    #[regex(r"(?s)/\*.*\*/")] Comment,
    #[regex("=0x[0-9a-f]+|0x[0-9a-f]+")] Hex(u32),
    #[regex("@(?<size>[0-9][0-9_]*)")] Size { size: u64 },
    #[regex("'[^']'")] Letter(char),
}

#[derive(Lexer)]
#[lexer(allow(tie), skip(r#"<.*>"#, allow_greedy = true), skip r"#[^\n]*\n")]
enum Quiet {
    #[regex("[a-z0-9]+")] Name,
    #[regex("[0-9A-F]+")] Number,
    #[token("[]")] #[token("++")] #[token(".*")] #[token("||")] #[token("[*]")] Mark,
    #[token("[a-z]")] #[lexer(allow(pattern_in_token, greedy))] Class,
    #[regex(r#""([^"\\]|\\.)*""#)] #[regex(r"\(.*?\)")] #[regex(r"/.*\.txt")] Text,
    #[regex("-[0-9]+")] Negative(i8),
    #[regex("%(?<flag>[a-z]+)=(?<value>[^,]+),")] Pair { flag: bool, value: f64 },
    #[token("!", closed_by = "!")] #[regex("!a+")] Block,
}

#[derive(Lexer)]
#[lexer(allow(ties))]
enum Misspelt {
    #[token("a")] A,
}

fn main() {}
