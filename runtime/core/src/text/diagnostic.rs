//! The error type of `#[lexer(diagnostics)]`, and its sentences.

use core::fmt::{self, Display, Formatter};

use super::Span;
use super::detail::Detail;
use super::error::{Error, ErrorKind};
use super::visible::{Spelled, is_visible};

/// An error that can tell the person who wrote the input what is wrong.
///
/// `#[lexer(diagnostics)]` makes it the error type. `Display` gives a sentence without a position,
/// whose wording may change. It is worked out only when an error occurs.
///
/// ```
/// use maxmunch::{ErrorKind, Lexer};
///
/// #[derive(Lexer, Debug)]
/// #[lexer(diagnostics)]
/// enum Token {
///     #[regex(r#""([^"\\]|\\[n"])*""#)]
///     #[lexer(invalid(r#""([^"\\]|\\.)*"?"#))]
///     String,
/// }
///
/// let error = Token::lexer(r#""a\qb""#).next().unwrap().unwrap_err();
/// assert_eq!((error.kind(), error.span(), error.cause()), (ErrorKind::Invalid, 0..6, 3..4));
/// assert_eq!(error.variant(), Some(Token::String as usize));
/// assert_eq!(error.to_string(), "invalid string: expected `n` or `\"`, found `q`");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    error: Error,
    finding: Finding,
}

/// What a [`Diagnostic`] knows beyond its kind and span. No offset in it depends on where that lies.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Finding {
    pub(crate) note: &'static Note,
    pub(crate) detail: Detail,
}

/// What the macro knows about one rule, or about one state of the valid rules.
#[derive(PartialEq, Eq, Hash)]
pub struct Note {
    /// The index of the variant, if there is just one.
    pub variant: Option<usize>,
    /// What to call the token.
    pub name: &'static str,
    /// The rule's own sentence, or nothing.
    pub message: &'static str,
    /// What should come next, as fixed texts between which there is a choice.
    pub expected: &'static [Expected],
    /// Whether nothing else could come next. Otherwise `expected` is the quickest way to the end.
    pub is_complete: bool,
}

/// One thing that could have come next.
#[derive(PartialEq, Eq, Hash)]
pub enum Expected {
    /// This text. In a byte lexer it need not be UTF-8.
    Text(&'static [u8]),
    /// Any character from the first to the second. Both can be seen.
    Range(char, char),
    /// A kind of character, in words.
    Named(&'static str),
}

impl Note {
    /// The note that says nothing.
    pub const NONE: Self =
        Self { variant: None, name: "token", message: "", expected: &[], is_complete: false };
}

impl Finding {
    pub(crate) const NONE: Self = Self { note: &Note::NONE, detail: Detail::WHOLE };
}

impl Diagnostic {
    #[inline]
    pub(crate) fn new(error: Error, finding: Finding) -> Self {
        Self { error, finding }
    }

    /// The same diagnostic for a text that has moved to `span`.
    pub(crate) fn moved_to(self, span: Span) -> Self {
        Self { error: Error::new(self.kind(), span), ..self }
    }

    /// What went wrong.
    #[inline]
    pub fn kind(&self) -> ErrorKind {
        self.error.kind()
    }

    /// The input that the error covers. Lexing goes on after it.
    #[inline]
    pub fn span(&self) -> Span {
        self.error.span()
    }

    /// The span to underline.
    ///
    /// For a broken token that is the character at which its rules failed, which may lie
    /// after [`span`](Self::span), or an empty span where the text ran out. For other errors
    /// it is the whole span.
    pub fn cause(&self) -> Span {
        self.finding.detail.cause(self.span())
    }

    /// The index of the variant that had begun, if only one had. Variants count from 0.
    pub fn variant(&self) -> Option<usize> {
        self.finding.note.variant
    }

    /// Writes the part after the colon, if there is anything to say.
    #[inline]
    fn write_reason(&self, f: &mut Formatter<'_>, found: Option<&[u8]>) -> fmt::Result {
        let Finding { note, detail } = self.finding;
        // The quickest way to the end is no cure for a wrong character in the middle of a token.
        let helps = note.is_complete || self.kind() == ErrorKind::Incomplete;
        let expected = if helps && detail != Detail::WHOLE { note.expected } else { &[] };
        if let Some(closer) = detail.closer(&mut [0; 8]) {
            return write!(f, ": expected {}", Quoted(closer));
        }
        for (index, choice) in expected.iter().enumerate() {
            f.write_str(match index {
                0 => ": expected ",
                _ if index + 1 == expected.len() => " or ",
                _ => ", ",
            })?;
            match choice {
                Expected::Text(text) => Quoted(text).fmt(f)?,
                Expected::Range(first, last) => write!(f, "`{first}` to `{last}`")?,
                Expected::Named(words) => f.write_str(words)?,
            }
        }
        let lead = if expected.is_empty() { ": unexpected" } else { ", found" };
        found.map_or(Ok(()), |found| write!(f, "{lead} {}", Quoted(found)))
    }
}

/// The sentence of a diagnostic, for `maxmunch explain`, which finds the parts without a lexer.
pub fn sentence(kind: ErrorKind, note: &'static Note, detail: Detail) -> impl Display {
    Diagnostic::new(Error::new(kind, 0..0), Finding { note, detail })
}

/// Shows a text between backticks, with whatever cannot be seen there by name or code.
struct Quoted<'a>(&'a [u8]);

impl Display for Quoted<'_> {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut space = "";
        for chunk in self.0.utf8_chunks() {
            let mut rest = chunk.valid();
            while let Some(first) = rest.chars().next() {
                let plain = rest.find(|it| !is_visible(it) || it == '`').unwrap_or(rest.len());
                match plain {
                    0 => write!(f, "{space}{}", Spelled(first))?,
                    _ => write!(f, "{space}`{}`", &rest[..plain])?,
                }
                // Many characters look like others, as the Greek question mark does like `;`.
                if plain == first.len_utf8() && !first.is_ascii() {
                    write!(f, " ({})", Spelled(first))?;
                }
                (rest, space) = (&rest[plain.max(first.len_utf8())..], " ");
            }
            for byte in chunk.invalid() {
                write!(f, "{}byte 0x{byte:02X}", core::mem::replace(&mut space, " "))?;
            }
        }
        Ok(())
    }
}

impl Display for Diagnostic {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (note, buffer) = (self.finding.note, &mut [0; 4]);
        let found = self.finding.detail.symbol(buffer);
        match (self.kind(), found) {
            (ErrorKind::Incomplete | ErrorKind::Invalid, _) if !note.message.is_empty() => {
                return f.write_str(note.message);
            }
            (ErrorKind::Unexpected, Some(found)) => {
                let is_named = found.is_ascii() && b"\n\r\t `".contains(&found[0]);
                let is_character = !is_named && core::str::from_utf8(found).is_ok();
                let noun = if is_character { "character " } else { "" };
                return write!(f, "unexpected {noun}{}", Quoted(found));
            }
            (ErrorKind::Incomplete, _) => write!(f, "unfinished {}", note.name)?,
            (ErrorKind::Invalid | ErrorKind::Rejected, _) => write!(f, "invalid {}", note.name)?,
            (kind, _) => return write!(f, "{kind}"),
        }
        self.write_reason(f, found)
    }
}

impl fmt::Debug for Diagnostic {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Diagnostic")
            .field("kind", &self.kind())
            .field("span", &self.span())
            .field("cause", &self.cause())
            .field("variant", &self.variant())
            .field("message", &format_args!("{self}"))
            .finish()
    }
}

/// An invalid token with an empty span at 0. `Logos` asks for a default of every error type.
impl Default for Diagnostic {
    fn default() -> Self {
        Self::new(Error::new(ErrorKind::Rejected, 0..0), Finding::NONE)
    }
}

impl core::error::Error for Diagnostic {}
