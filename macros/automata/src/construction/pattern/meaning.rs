//! From a syntax tree to what it matches, by `regex-syntax`.

use std::ops::Range;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{
    self, Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind,
};

use super::options::Case;
use crate::base::error::Error;

pub(super) const SYNTAX_HELP: &str = "patterns use the syntax of the `regex` crate";

#[derive(Clone, Copy)]
pub(super) struct Flags {
    pub unicode: bool,
    pub case: Case,
}

/// With `utf8`, it must match nothing else.
pub(super) fn meaning(shown: &str, ast: &Ast, flags: Flags, utf8: bool) -> Result<Hir, Error> {
    TranslatorBuilder::new()
        .utf8(utf8)
        .unicode(flags.unicode)
        .case_insensitive(flags.case != Case::Matters)
        .build()
        .translate(shown, ast)
        .map_err(|error| explain_meaning(error.kind()).at(shown, range(error.span())))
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

/// The one class that `hir` consists of.
pub(super) fn as_class(hir: &Hir) -> Option<Class> {
    match hir.kind() {
        HirKind::Class(class) => Some(class.clone()),
        HirKind::Capture(group) => as_class(&group.sub),
        HirKind::Literal(literal) => match (std::str::from_utf8(&literal.0), &*literal.0) {
            (Ok(text), _) => {
                let only = text.parse::<char>().ok()?;
                Some(Class::Unicode(ClassUnicode::new([ClassUnicodeRange::new(only, only)])))
            }
            (_, &[only]) => Some(Class::Bytes(ClassBytes::new([ClassBytesRange::new(only, only)]))),
            _ => None,
        },
        HirKind::Alternation(parts) => {
            let classes: Option<Vec<Hir>> =
                parts.iter().map(|part| as_class(part).map(Hir::class)).collect();
            let merged = Hir::alternation(classes?);
            if matches!(merged.kind(), HirKind::Alternation(_)) { None } else { as_class(&merged) }
        }
        _ => None,
    }
}
