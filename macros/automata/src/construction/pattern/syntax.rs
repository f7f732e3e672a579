//! Calls `regex-syntax`, and words its errors for people who write lexers.

use std::ops::Range;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast, ErrorKind};
use regex_syntax::hir::Hir;

use super::folding::Folder;
use super::meaning::{Flags, SYNTAX_HELP, as_class, meaning, not_utf8, range};
use super::options::Options;
use crate::base::error::Error;
use crate::base::limits::{MAX_NESTING, MAX_PATTERN_BYTES, MAX_UNICODE_CLASSES};
use crate::base::symbols::Encoding;

/// Parses `text`. Errors quote `shown`, which has the same length.
pub(super) fn parse(text: &str, shown: &str) -> Result<ast::WithComments, Error> {
    check_size(text.len())?;
    check_classes(if text.len() > MAX_UNICODE_CLASSES { class_count(text) } else { 0 })?;
    // The parser counts a group with its repetition, its choice and its sequence as four levels.
    let mut parser = ParserBuilder::new().nest_limit(4 * (MAX_NESTING + 1)).build();
    let parsed = parser.parse_with_comments(text).map_err(|error| {
        let span = range(error.span());
        explain(error.kind(), text, span.clone()).at(shown, span)
    })?;
    match too_deep(&parsed.ast, MAX_NESTING) {
        Some(span) => Err(nested_too_deeply().at(shown, span)),
        None => Ok(parsed),
    }
}

pub(crate) fn class_count(text: &str) -> usize {
    [r"\p", r"\P", r"\w", r"\W", r"\d", r"\D"].iter().map(|class| text.matches(class).count()).sum()
}

fn check_classes(count: usize) -> Result<(), Error> {
    if count <= MAX_UNICODE_CLASSES {
        return Ok(());
    }
    Err(Error::new(
        format!("the pattern passes the limit of {MAX_UNICODE_CLASSES} Unicode classes"),
        "repeat a class with `+`, `*` or `{n}` instead of writing it again",
    ))
}

/// The first group that lies inside `room` others. A repetition of a repetition counts as one.
fn too_deep(ast: &Ast, room: u32) -> Option<Range<usize>> {
    let is_level = match ast {
        Ast::Repetition(repeat) => matches!(*repeat.ast, Ast::Repetition(_)),
        other => matches!(other, Ast::Group(_)),
    };
    let Some(room) = room.checked_sub(is_level.into()) else { return Some(range(ast.span())) };
    children(ast).iter().find_map(|child| too_deep(child, room))
}

fn nested_too_deeply() -> Error {
    Error::new(
        format!("the pattern nests deeper than the limit of {MAX_NESTING} levels"),
        "remove needless groups, or match nested text with modes",
    )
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
    let (flags, mut folder) = (Flags { unicode, case: options.case }, Folder::new(shown));
    folder.take_out(&mut ast, &mut { flags })?;
    let run = |utf8| meaning(shown, &ast, flags, utf8);
    // The strict pass would refuse `\xC3\xA9`, which is UTF-8, so it only locates a fault.
    let hir = run(false)?;
    if options.encoding == Encoding::Text && !hir.properties().is_utf8() {
        return Err(run(true).err().unwrap_or_else(not_utf8));
    }
    Ok(folder.put_back(hir))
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

fn explain(kind: &ErrorKind, text: &str, span: Range<usize>) -> Error {
    let help = match kind {
        ErrorKind::UnsupportedLookAround => {
            let rest = text.get(span.end..).unwrap_or_default();
            return explain_look_around(text.get(span).unwrap_or_default(), rest);
        }
        ErrorKind::UnsupportedBackreference => return explain_digit_escape(text, span.start),
        ErrorKind::NestLimitExceeded(_) => return nested_too_deeply(),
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

/// A backslash and a digit at `start` are a back-reference in Perl, and an octal escape in lex and C.
fn explain_digit_escape(text: &str, start: usize) -> Error {
    let (before, rest) = (&text[..start], &text[start + 1..]);
    let digits = &rest[..rest.bytes().take(3).take_while(|it| (b'0'..=b'7').contains(it)).count()];
    let is_in_class = ast::parse::Parser::new()
        .parse(before)
        .is_err_and(|error| *error.kind() == ErrorKind::ClassUnclosed);
    let is_octal = digits.starts_with('0') || digits.len() == 3 || is_in_class;
    match u32::from_str_radix(digits, 8).ok().filter(|_| is_octal) {
        Some(code) => Error::new(
            format!(r"the octal escape `\{digits}` is not supported"),
            match code {
                ..0x80 => format!(r"write `\x{code:02X}`"),
                0x80..0x100 => format!(
                    r#"write `\x{code:02X}`; that is a byte in a `b".."` pattern, and else the character U+{code:04X}"#
                ),
                _ => format!(r"write `\u{code:04X}`"),
            },
        ),
        None => Error::new(
            "a back-reference cannot be matched by a finite automaton",
            r#"match the opener alone and let `closed_by` end the token at the text of its group, as in `#[regex("(?<quote>'+)", closed_by = "{quote}")]`"#,
        ),
    }
}

/// `rest` is the pattern after the `opening` of the group.
fn explain_look_around(opening: &str, rest: &str) -> Error {
    let holds_several_characters = || {
        // The first start of `rest` that is a pattern is the inside. None has a look-around itself.
        let insides = rest.match_indices(')').take(8).map(|(end, _)| &rest[..end]);
        let mut patterns = insides.filter(|inside| !inside.contains("(?!")).flat_map(|inside| {
            translate(inside, parse(inside, inside)?.ast, true, Options::new(Encoding::Text))
        });
        patterns.next().is_some_and(|inside| as_class(&inside).is_none())
    };
    let (what, help) = match opening {
        _ if opening.contains('<') => (
            "look-behind",
            r#"move it to the rule option `preceded_by = "class"` or `not_preceded_by`, or use modes"#,
        ),
        _ if opening.ends_with('!') && holds_several_characters() => (
            "negative look-ahead `(?!..)`",
            "for more than one character, give the excluded text a longer rule of its own, \
             or test `lex.remainder()` in a callback",
        ),
        _ if opening.ends_with('!') => (
            "negative look-ahead `(?!..)`",
            r#"move it to the rule option `not_followed_by = "class"`"#,
        ),
        _ => ("look-ahead `(?=..)`", r#"move it to the rule option `followed_by = "pattern"`"#),
    };
    Error::new(format!("{what} is not supported inside a pattern"), help)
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
