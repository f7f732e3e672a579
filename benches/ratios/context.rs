//! What each kind of context costs: one grammar for Python with it, beside the same without any.

use maxmunch_benches::inputs;
use maxmunch_benches::lexers::Run;
use maxmunch_benches::programs::digest;

use crate::measure::{apart_and_joined, heading};

/// A run of the grammar with these options on its enum, on some of its variants, and further variants.
macro_rules! grammar {
    ($(options($($option:tt)*))? $(comment $comment:meta)? $(brackets $open:tt $close:tt)?
     $(newline $newline:meta)? $({ $($variants:tt)* })?) => {{
        #[derive(maxmunch::Lexer, Clone, Copy)]
        #[lexer(skip r"[ \t\x0C]+", skip r"\\\n", $($($option)*)?)]
        #[allow(dead_code)]
        enum Token {
            #[token("\n")] $(#[$newline])? Newline,
            #[regex("#.*")] $(#[$comment])? Comment,
            #[regex(r"[(\[{]", $(mode(_), push $open)?)] Open,
            #[regex(r"[)\]}]", $(mode(_), pop $close)?)] Close,
            #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
            #[regex(r"[0-9][0-9a-zA-Z_]*(\.[0-9]*)?")] Number,
            #[regex(r#"'([^'\\\n]|\\[^\r])*'|"([^"\\\n]|\\[^\r])*""#)]
            #[regex(r#"'{3}('{0,2}([^'\\]|\\[^\r]))*'{3}|"{3}("{0,2}([^"\\]|\\[^\r]))*"{3}"#)]
            Text,
            #[regex(r"[-+*/%&|^<>=!@~]=?|\*\*|//|<<|>>|->")] Operator,
            #[token(",")] Comma, #[token(":")] Colon, #[token(".")] Dot, #[token(";")] Semicolon,
            #[token("def")] Def, #[token("class")] Class, #[token("if")] If, #[token("else")] Else,
            #[token("for")] For, #[token("in")] In, #[token("not")] Not, #[token("return")] Return,
            $($($variants)*)?
        }
        // It has two callers of `next`, as most programs have.
        |text| {
            let mut lexer = Token::lexer(text);
            let first = lexer.next().and_then(Result::ok).map_or(0, |it| it as u64);
            lexer.spanned().fold(first, |sum, (token, span)| digest(sum, token.ok().map(|it| it as u64), span))
        }
    }};
}

const PLAIN: Run = grammar!();

const WITH_CONTEXT: [(&str, Run); 8] = [
    (
        "`after` on a keyword",
        grammar!({
            #[token("match", after(Newline))]
            Match
        }),
    ),
    (
        "that, and comments as `trivia`",
        grammar!(comment lexer(trivia) { #[token("match", after(Newline))] Match }),
    ),
    (
        "`after` on any name, for properties",
        grammar!({
            #[regex("[A-Za-z_][A-Za-z0-9_]*", after(Dot), priority = 99)]
            Property
        }),
    ),
    (
        "a guard on a keyword",
        grammar!(options(extras = bool) { #[token("match", when = |is_new| *is_new)] Match }),
    ),
    (
        "`preceded_by` on a keyword",
        grammar!({
            #[token("match", preceded_by = " ")]
            Match
        }),
    ),
    (
        "a mode for templates",
        grammar!(options(modes(Template)) {
            #[token("`", push(Template))] #[token("`", mode(Template), pop())] Tick,
            #[regex("[^`]+", mode(Template))] Part
        }),
    ),
    (
        "a push and a pop for every bracket",
        grammar!(options(modes(Nested: Initial)) brackets (Nested) ()),
    ),
    (
        "layout",
        grammar!(options(brackets((Open, Close))) comment lexer(trivia) newline lexer(newline) {
            #[lexer(indent)] Indent, #[lexer(dedent)] Dedent
        }),
    ),
];

pub fn costs() {
    heading("Context, a file at a time", &["the grammar has", "speed, to the same without"]);
    for input in inputs::all().iter().filter(|input| input.grammar.name == "python") {
        for (name, run) in WITH_CONTEXT {
            let [times, _] = apart_and_joined(&[PLAIN, run], input);
            println!("| {name} | {:.2} |", times[0] / times[1]);
        }
    }
}
