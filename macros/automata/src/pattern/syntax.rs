//! Calls `regex-syntax`, and words its errors for people who write lexers.

use std::ops::Range;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast, ErrorKind};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, Hir};

use super::Options;
use crate::error::Error;
use crate::limits::{MAX_NESTING, MAX_PATTERN_BYTES, MAX_UNICODE_CLASSES};
use crate::symbols::Encoding;

const SYNTAX_HELP: &str = "patterns use the syntax of the `regex` crate";

/// Parses `text`. Errors quote `shown`, which has the same length.
pub(super) fn parse(text: &str, shown: &str) -> Result<ast::WithComments, Error> {
    check_size(text.len())?;
    let classes = [r"\p", r"\P", r"\w", r"\W", r"\d", r"\D"];
    if text.len() > MAX_UNICODE_CLASSES
        && classes.iter().map(|class| text.matches(class).count()).sum::<usize>()
            > MAX_UNICODE_CLASSES
    {
        return Err(Error::new(
            format!("the pattern passes the limit of {MAX_UNICODE_CLASSES} Unicode classes"),
            "repeat a class with `+`, `*` or `{n}` instead of writing it again",
        ));
    }
    let mut parser = ParserBuilder::new().nest_limit(MAX_NESTING).build();
    parser.parse_with_comments(text).map_err(|error| {
        let span = range(error.span());
        explain(error.kind(), text.get(span.clone()).unwrap_or_default()).at(shown, span)
    })
}

pub(super) fn check_size(bytes: usize) -> Result<(), Error> {
    if bytes <= MAX_PATTERN_BYTES {
        return Ok(());
    }
    Err(Error::new(
        format!(
            "with subpatterns written out, the pattern passes the size limit of \
             {MAX_PATTERN_BYTES} bytes"
        ),
        "repeat with `+` or `*` instead of nesting subpatterns, or split the rule into several",
    ))
}

pub(super) fn translate(
    shown: &str,
    mut ast: Ast,
    unicode: bool,
    options: Options,
) -> Result<Hir, Error> {
    keep_alternatives_apart(&mut ast);
    let run = |utf8| {
        TranslatorBuilder::new()
            .utf8(utf8)
            .unicode(unicode)
            .case_insensitive(options.ignore_case)
            .build()
            .translate(shown, &ast)
            .map_err(|error| explain_meaning(error.kind()).at(shown, range(error.span())))
    };
    // The strict pass would refuse `\xC3\xA9`, which is UTF-8, so it only locates a fault.
    let hir = run(false)?;
    if options.encoding == Encoding::Text && !hir.properties().is_utf8() {
        return Err(run(true).err().unwrap_or_else(not_utf8));
    }
    Ok(hir)
}

pub(super) fn not_utf8() -> Error {
    Error::new(
        "the pattern can match bytes that are not UTF-8, but this lexer reads text",
        "add `#[lexer(utf8 = false)]` to lex `&[u8]`, or match whole characters",
    )
}

pub(super) fn range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// Stops `a|b` from becoming `[ab]`, so that positions are the ones the user wrote.
fn keep_alternatives_apart(ast: &mut Ast) {
    match ast {
        Ast::Group(group) => keep_alternatives_apart(&mut group.ast),
        Ast::Repetition(repeat) => keep_alternatives_apart(&mut repeat.ast),
        Ast::Concat(concat) => concat.asts.iter_mut().for_each(keep_alternatives_apart),
        Ast::Alternation(alternation) => {
            for branch in &mut alternation.asts {
                keep_alternatives_apart(branch);
                if let Ast::Literal(literal) = branch {
                    *branch = Ast::group(ast::Group {
                        span: literal.span,
                        kind: ast::GroupKind::CaptureIndex(1),
                        ast: Box::new(branch.clone()),
                    });
                }
            }
        }
        _ => {}
    }
}

fn explain(kind: &ErrorKind, culprit: &str) -> Error {
    let help = match kind {
        ErrorKind::UnsupportedLookAround => return explain_look_around(culprit),
        ErrorKind::UnsupportedBackreference => {
            return Error::new(
                "a back-reference cannot be matched by a finite automaton",
                "match the opening part, and find the rest in a callback \
                 with `lex.remainder()` and `lex.bump(n)`",
            );
        }
        ErrorKind::NestLimitExceeded(_) => {
            return Error::new(
                format!("the pattern nests deeper than the limit of {MAX_NESTING} levels"),
                "remove needless groups, or match nested text with modes",
            );
        }
        ErrorKind::GroupUnclosed => r"close it with `)`, or write `\(` for the character",
        ErrorKind::GroupUnopened => r"open it with `(`, or write `\)` for the character",
        ErrorKind::ClassUnclosed => r"close it with `]`, or write `\[` for the character",
        ErrorKind::ClassRangeInvalid => r"put the lower end first, or write `\-` for the character",
        ErrorKind::RepetitionMissing => {
            r"put `\` before it for the character, or use `#[token]` for fixed text"
        }
        ErrorKind::RepetitionCountUnclosed
        | ErrorKind::RepetitionCountDecimalEmpty
        | ErrorKind::RepetitionCountInvalid => {
            r"write `{n}`, `{n,}` or `{n,m}` with n <= m, or `\{` for the character"
        }
        ErrorKind::EscapeUnrecognized | ErrorKind::EscapeUnexpectedEof => {
            r"write `\\` for a backslash"
        }
        _ => SYNTAX_HELP,
    };
    Error::new(kind.to_string(), help)
}

fn explain_look_around(opening: &str) -> Error {
    let (what, help) = match opening {
        _ if opening.contains('<') => {
            ("look-behind", r"use `^`, `\b` or modes for what came before")
        }
        _ if opening.ends_with('!') => (
            "negative look-ahead `(?!..)`",
            r#"move it to the rule option `not_followed_by = "class"`"#,
        ),
        _ => ("look-ahead `(?=..)`", r#"move it to the rule option `followed_by = "pattern"`"#),
    };
    Error::new(format!("{what} is not supported inside a pattern"), help)
}

fn explain_meaning(kind: &hir::ErrorKind) -> Error {
    let help = match kind {
        hir::ErrorKind::InvalidUtf8 => return not_utf8(),
        hir::ErrorKind::UnicodeNotAllowed => "use a string literal, or put this part in `(?u:..)`",
        hir::ErrorKind::UnicodePropertyNotFound | hir::ErrorKind::UnicodePropertyValueNotFound => {
            r"name a category, script or property, such as `\p{L}`, `\p{Greek}` or `\p{XID_Start}`"
        }
        _ => SYNTAX_HELP,
    };
    Error::new(kind.to_string(), help)
}

pub(super) fn children(ast: &Ast) -> &[Ast] {
    match ast {
        Ast::Group(group) => std::slice::from_ref(&*group.ast),
        Ast::Repetition(repeat) => std::slice::from_ref(&*repeat.ast),
        Ast::Concat(concat) => &concat.asts,
        Ast::Alternation(alternation) => &alternation.asts,
        _ => &[],
    }
}
