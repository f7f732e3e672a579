//! Blocks by indentation: as rules, and on logos with the usual wrapper that keeps a stack and a queue.

use std::collections::VecDeque;
use std::ops::Range;

use maxmunch_benches::inputs;
use maxmunch_benches::lexers::Run;

use crate::measure::{apart_and_joined, cells, heading};

/// Declares an enum of Python's tokens, with its own attributes on those of the layout.
macro_rules! tokens {
    ($(#[$option:meta])* $name:ident { $($layout:tt)* }) => {
        #[derive(Clone, Copy, PartialEq)]
        $(#[$option])*
        enum $name {
            $($layout)*
            #[regex(r"[(\[{]")] Open,
            #[regex(r"[)\]}]")] Close,
            #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
            #[regex(r"[0-9][0-9a-zA-Z_]*(\.[0-9]*)?")] Number,
            #[regex(r#"[rbfu]?('([^'\\\n]|\\[^\r])*'|"([^"\\\n]|\\[^\r])*")"#)]
            #[regex(r#"[rbfu]?('{3}('{0,2}([^'\\]|\\[^\r]))*'{3}|"{3}("{0,2}([^"\\]|\\[^\r]))*"{3})"#)]
            Text,
            #[regex(r"[-+*/%&|^<>=!@~]=?|\*\*|//|<<|>>|->")] Operator,
            #[token(",")] Comma, #[token(":")] Colon, #[token(".")] Dot, #[token(";")] Semicolon,
            #[token("def")] Def, #[token("class")] Class, #[token("if")] If, #[token("elif")] Elif,
            #[token("else")] Else, #[token("for")] For, #[token("while")] While, #[token("in")] In,
            #[token("is")] Is, #[token("not")] Not, #[token("and")] And, #[token("or")] Or,
            #[token("return")] Return, #[token("import")] Import, #[token("from")] From,
            #[token("try")] Try, #[token("except")] Except, #[token("raise")] Raise,
            #[token("with")] With, #[token("as")] As, #[token("None")] Nothing,
        }
    };
}

tokens! {
    #[derive(maxmunch::Lexer)]
    #[lexer(skip r"[ \t\x0C]+", skip r"\\\n", skip r"#[^\n]*", brackets((Open, Close)))]
    Ours {
        #[token("\n")] #[lexer(newline)] Newline,
        #[lexer(indent)] Indent,
        #[lexer(dedent)] Dedent,
    }
}

tokens! {
    #[derive(logos::Logos)]
    #[logos(skip r"[ \t\x0C]+", skip r"\\\n", skip(r"#[^\n]*", allow_greedy = true))]
    Theirs {
        // The match takes the blanks of the next line, so its length tells their width.
        #[regex(r"\n *")] Newline,
        Indent,
        Dedent,
    }
}

type Item = (Result<Theirs, ()>, Range<usize>);

/// It does less than the rules: it knows no tabs, and no width is an error.
struct Wrapper<'s> {
    lexer: logos::Lexer<'s, Theirs>,
    widths: Vec<usize>,
    queue: VecDeque<Item>,
    brackets: usize,
    /// That of the current line, until it has had a token.
    width: Option<usize>,
}

impl Iterator for Wrapper<'_> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        if let Some(item) = self.queue.pop_front() {
            return Some(item);
        }
        loop {
            let (token, span) = (self.lexer.next(), self.lexer.span());
            let here = span.start..span.start;
            match token {
                None if self.brackets == 0 && self.width.replace(0).is_none() => {
                    return Some((Ok(Theirs::Newline), here));
                }
                None => return self.widths.pop().map(|_| (Ok(Theirs::Dedent), here)),
                Some(Ok(Theirs::Newline)) => {
                    if self.brackets == 0 && self.width.replace(span.len() - 1).is_none() {
                        return Some((Ok(Theirs::Newline), span.start..span.start + 1));
                    }
                    continue;
                }
                Some(Ok(Theirs::Open)) => self.brackets += 1,
                Some(Ok(Theirs::Close)) => self.brackets = self.brackets.saturating_sub(1),
                _ => {}
            }
            let Some(width) = self.width.take() else { return Some((token?, span)) };
            while self.widths.last().is_some_and(|&open| open > width) {
                self.widths.pop();
                self.queue.push_back((Ok(Theirs::Dedent), here.clone()));
            }
            if width > self.widths.last().copied().unwrap_or(0) {
                self.widths.push(width);
                self.queue.push_back((Ok(Theirs::Indent), here));
            }
            self.queue.push_back((token?, span));
            return self.queue.pop_front();
        }
    }
}

fn digest(sum: u64, kind: u64, span: Range<usize>) -> u64 {
    sum.wrapping_mul(31).wrapping_add(kind ^ (span.start + span.end) as u64)
}

const RUNS: [Run; 2] = [
    |text| {
        let (lexer, widths, queue) = (logos::Lexer::new(text), Vec::new(), VecDeque::new());
        let items = Wrapper { lexer, widths, queue, brackets: 0, width: Some(0) };
        items.fold(0, |sum, (token, span)| digest(sum, token.map_or(99, |it| it as u64), span))
    },
    |text| {
        let items = Ours::lexer(text).spanned();
        items.fold(0, |sum, (token, span)| digest(sum, token.map_or(99, |it| it as u64), span))
    },
];

pub fn against_a_wrapper() {
    heading(
        "Layout by rules, to logos with a stack and a queue",
        &["input", "files that lex alike", "a file at a time", "as one text"],
    );
    for input in inputs::all().iter().filter(|input| input.grammar.name == "python") {
        let alike = input.files.iter().filter(|file| RUNS[0](file) == RUNS[1](file)).count();
        let ratios = apart_and_joined(&RUNS, input).map(|times| times[0] / times[1]);
        println!("| {} | {alike} of {} | {} |", input.title(), input.files.len(), cells(ratios));
    }
}
