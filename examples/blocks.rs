//! A language with blocks by indentation, whose parser reports every mistake of a file in one run.
//!
//! `cargo run --example blocks -- FILE`, or without a file for a sample.

use std::process::ExitCode;

use maxmunch::{ErrorKind, Lexer, Parser, ParserExt};
use maxmunch_examples::support::drawing::{Mistake, draw, lexical, mistake};

const SAMPLE: &str = "\
if ready:
    say(12ab, 'hello')
    total = (1 +
             2) + $
  say(total 3, (@))
while total +:
    say(total)
        done = 1
each(items, item ->
    say(item +)
    say(item), 2)
say((1 + 2)
let last = 1 2
";

/// Parentheses recurse, so their depth is bounded. The lexer bounds that of blocks.
const DEEPEST_NESTING: usize = 200;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, PartialEq)]
#[lexer(diagnostics, kinds(macro = T), skip r"\s+|#[^\r\n]*", brackets((Open, Close)))]
#[lexer(sets(operand = [Name, Number, String], head = [If, While]))]
enum Token {
    #[regex(r"\r\n?|\n")] #[lexer(newline, name = "the end of the line")] Newline,
    #[lexer(indent, name = "an indented block")] Indent,
    #[lexer(dedent, name = "the end of the block")] Dedent,
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")] #[lexer(name = "a name")] Name,
    #[regex("[0-9]+")] #[lexer(name = "a number", invalid(r"[0-9]\w*"))] Number,
    #[regex(r"'[^'\r\n]*'")] #[lexer(name = "a string", invalid(r"'[^'\r\n]*"))] String,
    #[token("if")] #[lexer(statement)] If,
    #[token("while")] #[lexer(statement)] While,
    #[token("let")] #[lexer(statement)] Let,
    #[token("->", opens_block)] Arrow,
    #[token("(")] Open,
    #[token(")")] Close,
    #[token(":")] Colon,
    #[token(",", closes_block)] Comma,
    #[token("=")] Assign,
    #[token("+")] Plus,
}

type Parsed = Result<(), Mistake>;

struct Checker<'s> {
    parser: Parser<'s, Token>,
    mistakes: Vec<Mistake>,
}

impl Checker<'_> {
    /// Takes statements up to the end of their block, or of the input.
    fn block(&mut self) {
        while !self.parser.is_at_end() && self.parser.eat(Token::Dedent).is_none() {
            if self.parser.eat(Token::Indent).is_some() {
                self.mistakes.push((self.parser.span(), "nothing opens this block".into()));
                self.block();
            } else if let Err(mistake) = self.statement() {
                self.pass_line(mistake);
            }
        }
    }

    /// Reports a mistake, and passes the rest of its line. A block after that is checked as usual.
    fn pass_line(&mut self, mistake: Mistake) {
        self.mistakes.push(mistake);
        // A lexical error at which the statement has failed is the mistake that was just reported.
        let reported = self.parser.peek().is_none().then(|| self.parser.next()).flatten();
        if matches!(reported, Some(Err(error)) if error.kind() == ErrorKind::Indentation) {
            return;
        }
        const LINE_END: TokenSet = TokenSet::of(&[Token::Newline, Token::Dedent]);
        loop {
            self.parser.recover(LINE_END, |error| self.mistakes.push(lexical(&error)));
            if self.parser.eat(T![')']).is_some() {
                continue;
            }
            // The line goes on after a lambda's block.
            let is_lambda = self.parser.slice() == "->";
            let has_block =
                self.parser.eat(Token::Newline).and_then(|_| self.parser.eat(Token::Indent));
            if has_block.is_some() {
                self.block();
            }
            if !is_lambda || has_block.is_none() {
                break;
            }
        }
    }

    fn statement(&mut self) -> Parsed {
        let has_block = self.parser.eat(Token::HEAD).is_some();
        if !has_block && self.parser.eat(T![let]).is_some() {
            self.parser
                .expect(Token::Name)
                .and_then(|_| self.parser.expect(T![=]))
                .map_err(mistake)?;
        } else if !has_block
            && self.parser.at(Token::Name)
            && self.parser.peek_nth(1) == Some(T![=])
        {
            self.parser.nth(1);
        }
        self.expression(0)?;
        if has_block {
            self.parser.expect(T![:]).map_err(mistake)?;
        }
        self.parser.expect(Token::Newline).map_err(mistake)?;
        // The next line is a statement of its own if the block is missing, so nothing is passed.
        match has_block.then(|| self.parser.expect(Token::Indent)) {
            Some(Ok(_)) => self.block(),
            Some(Err(error)) if error.lexical().is_none() => self.mistakes.push(mistake(error)),
            _ => {}
        }
        Ok(())
    }

    /// An expression, or a lambda: a name, `->`, and an expression or a block.
    fn argument(&mut self, depth: usize) -> Parsed {
        if self.parser.peek() == Some(Token::Name) && self.parser.peek_nth(1) == Some(T![->]) {
            self.parser.nth(1);
            if self.parser.eat(Token::Newline).is_some() {
                self.parser.expect(Token::Indent).map_err(mistake)?;
                self.block();
                return Ok(());
            }
        }
        self.expression(depth)
    }

    /// Operands, groups and calls, with `+` between them.
    fn expression(&mut self, depth: usize) -> Parsed {
        if depth > DEEPEST_NESTING {
            return Err((self.parser.span(), "this is nested too deeply".into()));
        }
        loop {
            if self.parser.peek_invalid().is_some() {
                // A broken number or string is still an operand.
                self.mistakes
                    .extend(self.parser.next().and_then(|it| it.err()).as_ref().map(lexical));
            } else if self.parser.eat(Token::OPERAND).is_none() && !self.parser.at(T!['(']) {
                return Err(mistake(self.parser.expected("an expression")));
            }
            if self.parser.eat(T!['(']).is_some() {
                self.argument(depth + 1)?;
                while self.parser.eat(T![,]).is_some() {
                    self.argument(depth + 1)?;
                }
                self.parser.expect(T![')']).map_err(mistake)?;
            }
            if self.parser.eat(T![+]).is_none() {
                return Ok(());
            }
        }
    }
}

fn check(source: &str) -> Vec<Mistake> {
    let mut checker = Checker { parser: Parser::new(Token::lexer(source)), mistakes: Vec::new() };
    checker.block();
    checker.mistakes
}

fn main() -> ExitCode {
    let read = |path| std::fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"));
    let reports = match std::env::args().nth(1).map_or(Ok(SAMPLE.into()), read) {
        Ok(source) => check(&source).into_iter().map(|it| draw(&source, it)).collect(),
        Err(message) => vec![message],
    };
    reports.iter().for_each(|report| eprintln!("{report}"));
    ExitCode::from(u8::from(!reports.is_empty()))
}

#[test]
fn every_mistake_is_reported_once() {
    let index = maxmunch::LineIndex::new(SAMPLE);
    let shown = |(span, sentence): Mistake| format!("{} {sentence}", index.location(span.start));
    assert_eq!(
        check(SAMPLE).into_iter().map(shown).collect::<Vec<_>>(),
        [
            "2:11 invalid number: unexpected `a`",
            "4:19 unexpected character `$`",
            "5:3 invalid indentation: it matches no open block",
            "5:13 expected `(`, `)`, `,` or `+`, found a number",
            "5:17 unexpected character `@`",
            "6:14 expected an expression, found `:`",
            "8:9 nothing opens this block",
            "10:15 expected an expression, found `)`",
            "13:1 unclosed `(`: expected `)`",
            "13:14 expected the end of the line, `(` or `+`, found a number",
        ]
    );
}

#[test]
fn a_right_program_has_none_and_any_text_comes_to_an_end() {
    assert_eq!(check("if a:\r\n\twhile (b +\r\nc):\r\n\t\tf(1, 'x') # d\r\n\r\ne = 2"), []);
    assert_eq!(check("if a:\nb"), [(6..7, "expected an indented block, found a name".into())]);
    assert_eq!(check(&"(".repeat(100_000))[0].1, "this is nested too deeply");
    assert_eq!(check(")\n  )\n )").len(), 4);
}

#[test]
fn a_missing_parenthesis_hides_no_later_mistake() {
    let program = "if f(a):\n  g((1 +\n 2), x ->\n    h(x)\n    k(y ->\n      m(y)), 3)\nlet b = f(1)\nlet c = 1 2";
    let last = check(program).pop().expect("the last line is wrong").1;
    for (offset, _) in program.match_indices(')') {
        let broken = [&program[..offset], &program[offset + 1..]].concat();
        let mistakes = check(&broken);
        assert!(mistakes.len() > 1, "{broken}");
        assert_eq!(
            mistakes.last(),
            Some(&(broken.len() - 1..broken.len(), last.clone())),
            "{broken}"
        );
    }
}
