//! The Structured Text of IEC 61131-3: keywords in either case, and literals that start like names.

use maxmunch::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+", skip(r"//[^\r\n]*", allow_greedy = true))]
#[lexer(skip r"\(\*[^*]*\*+([^*)][^*]*\*+)*\)")]
#[lexer(subpattern digits = "[0-9][0-9_]*", subpattern day = "[0-9]+-[0-9]+-[0-9]+")]
#[lexer(subpattern clock = r"[0-9]+:[0-9]+(:[0-9]+(\.[0-9]+)?)?")]
pub enum Token {
    // WORDS plc_keywords.txt, ignore(case)
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
    #[regex("(?i)l?(d|date)#(?&day)")] Date,
    #[regex("(?i)l?(dt|date_and_time)#(?&day)-(?&clock)")] DateAndTime,
    #[regex("(?i)l?(tod|time_of_day)#(?&clock)")] TimeOfDay,
    #[regex(r"(?i)l?(t|time)#-?((?&digits)(\.[0-9]+)?(d|h|m|s|ms|us|ns)_?)+")] Duration,
    #[regex("(?i)(bool|byte|[dl]?word|u?[sdl]?int|l?real)#")] TypePrefix,
    #[regex("(?&digits)|(2|8|16)#[0-9A-Fa-f_]+")] Integer,
    #[regex(r"(?&digits)\.(?&digits)([eE][+-]?[0-9]+)?")] Real,
    #[regex(r"%[IQM]([XBWDL]?[0-9]+(\.[0-9]+)*|\*)")] Address,
    #[regex(r"'([^'$\n]|\$[!-~])*'")] String,
    #[regex(r#""([^"$\n]|\$[!-~])*""#)] WideString,
    #[regex(r"\{[^}]*\}")] Pragma,
    #[token(":=")] Assign,
    #[token("=>")] Output,
    #[token("<>")] Unequal,
    #[token("<=")] LessEqual,
    #[token(">=")] GreaterEqual,
    #[token("**")] Power,
    #[token("..")] Range,
    #[token("=")] Equal,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("^")] Caret,
    #[token("&")] Ampersand,
    #[token(".")] Dot,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token(";")] Semicolon,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
}
