//! Small grammars that together use every option, and both back ends.

use maxmunch::{BumpAhead, Filter, FilterResult, Lexer, Skip};

/// Keywords, runs, Unicode, every form of callback and of field, and kinds.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(kinds(macro = T), display, extras = u8, skip r"[ \t\n]+", skip r"/\*([^*]|\*+[^*/])*\*+/")]
#[lexer(subpattern digit = "[0-9]", skip("~", |lex| lex.extras = lex.extras.wrapping_add(1)))]
pub enum Code<'s> {
    #[token("if", ignore(ascii_case))]
    If,
    #[token("select", ignore(case))]
    Select,
    #[token("a_keyword_of_many_bytes")]
    Long,
    #[token("new", when = |year| *year > 0)]
    New,
    #[regex("[a-zA-Z_éß][a-zA-Z_éßſ0-9]*")]
    #[lexer(name = "a name")]
    Name(&'s str),
    #[regex("(?&digit)+")]
    Int(u8),
    #[regex("0x(?<value>[0-9a-f]+)")]
    Hex {
        #[lexer(with = |text| u8::from_str_radix(text, 16))]
        value: u8,
    },
    #[regex(r"(?<whole>[0-9])\.(?<part>[0-9é]+)?ß?")]
    Float { whole: &'s str, part: Option<Box<str>> },
    #[regex(r"@(?<word>[a-z]+)(;|(?-u:\b))")]
    At { word: std::borrow::Cow<'s, str> },
    #[regex("r\"[^\"]*\"")]
    Raw,
    #[token("<!--")]
    Opener,
    #[token("/")]
    Slash,
    #[token("*")]
    Star,
    #[token("+")]
    Plus,
    #[token("+=")]
    PlusAssign,
    #[token("?", |lex| lex.extras == 0)]
    #[token("??", |_| Skip)]
    #[token("?!", |_| Filter::Emit(()))]
    Question,
    #[token("%", |lex| lex.bump_past("%"))]
    Percent,
    #[token("&", |lex| Code::Pair(lex.extras, 1))]
    Pair(u8, u8),
    #[regex("#[a-z]*")]
    #[lexer(trivia)]
    Comment,
    #[lexer(end)]
    End,
}

/// Whether the macro for kinds knows this token as `if`.
pub fn is_if(token: &Code) -> bool {
    matches!(maxmunch::HasKind::kind(token), T![if])
}

/// Modes, context, inserted tokens, closers and diagnostics.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(kinds, diagnostics, extras = u8, modes(Text, Inner: Initial), max_depth = 3, skip " +")]
#[lexer(more("<", push(Text)), skip(r"\(\*", closed_by = "*)", nested, name = "comment"))]
#[lexer(invalid("0[0-9]+", priority = 9, message = "a number cannot start with 0"))]
pub enum Context {
    #[regex("[a-z]+", except = "not")]
    Name,
    #[regex("[0-9]+")]
    #[regex("[0-9]+", followed_by = "[0-9]*!+")]
    #[regex("-", followed_by = "[0-9]+")]
    #[regex("=+", followed_by = ">")]
    Number,
    #[regex(r#""([^"\\]|\\[n"])*""#)]
    #[lexer(invalid(r#""([^"\\]|\\.)*"?"#))]
    String,
    #[regex("(?<marks>_+)#", closed_by = "#{marks}")]
    Raw,
    #[regex("(?m)^#", not_followed_by = "[a-z]")]
    #[token("é", preceded_by = "[a-z]")]
    Mark,
    #[regex("/[a-z]+/", not_after(Name, Number))]
    Pattern,
    #[token("{", mode(Text), switch(Text), push(Inner))]
    #[token("}", mode(Inner), pop())]
    #[token(">", mode(Text), pop())]
    Bracket,
    #[token("\n")]
    #[lexer(trivia)]
    Newline,
    #[lexer(fallback(mode(Text)))]
    Content,
    #[token("~", |lex| lex.extras = 2)]
    #[lexer(insert(|lex| lex.extras -= 1, when = |count| *count > 0))]
    Dedent,
    #[lexer(insert(after(Mark)), end(after(Name)), end(mode(Inner), when = |_| true, pop()))]
    Semicolon,
}

/// An error type of the user's own.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mistake(pub usize);

impl From<maxmunch::Diagnostic> for Mistake {
    fn from(diagnostic: maxmunch::Diagnostic) -> Self {
        Self(diagnostic.span().len())
    }
}

/// The table back end, with a long rollback, and errors that are made of diagnostics.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(codegen = table, diagnostics, error = Mistake, modes(Text), skip " +", priority = order)]
#[lexer(invalid("!", |_| Mistake(0)), explain, keep_bom)]
pub enum Table {
    #[token("if")]
    If,
    #[regex(r"(?-u:\b)[a-zé]+")]
    Name(std::borrow::Cow<'static, str>),
    #[regex(r"(?s)/\*.*?\*/", maxmunch::skip)]
    Comment,
    #[token("/")]
    Slash,
    #[regex("[0-9]+", |lex| match lex.slice().len() { 1 => FilterResult::Emit(()), _ => FilterResult::Error(Mistake(0)) })]
    Digit,
    #[token("<", push(Text))]
    #[token(">", mode(Text), pop())]
    #[token("}", mode(_), switch(Initial))]
    Angle,
    #[lexer(fallback(mode(Text)))]
    Content,
}

/// Bytes, a generic parameter, and errors that a callback makes.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(utf8 = false, type N = u16, error(Mistake, |lex| Mistake(lex.slice().len())), ignore(ascii_case))]
pub enum Bytes<'s, N> {
    #[regex(r"(?u)\b[a-zé]+", not_preceded_by = "(?u)é")]
    Word(&'s [u8]),
    #[regex("[0-9]+")]
    Number(N),
    #[token(b"\xC3")]
    Lead,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("+=", |_| [0; if 1 < 2 { 1 } else { 2 }], priority = 5)]
    Array([u8; if 1 < 2 { 1 } else { 2 }]),
}

pub mod moved {
    use logos::Logos;

    /// A name that the macro cannot see through.
    type Input = [u8];

    /// logos's dialect.
    #[derive(Logos, Clone, Debug, PartialEq)]
    #[logos(source = Input, extras = [u8; if cfg!(unix) { 1 } else { 2 }])]
    pub enum Token {
        #[regex("[a-z]+", |lex| lex.slice().len())]
        Word(usize),
        #[token(" ", logos::skip)]
        Blank,
    }
}
