//! The error type of `#[lexer(diagnostics)]`, and its sentences.

use core::fmt::{self, Display, Formatter};
use core::hash::{Hash, Hasher};

use super::Span;
use super::detail::Detail;
use super::error::{Error, ErrorKind, Head};
use super::packed::{pack, unpack};
use super::value_error::ValueError;
use super::visible::Quoted;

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
#[derive(Clone, Copy)]
pub struct Diagnostic {
    /// The kind, and then 15 bytes of [packed](super::packed) numbers. The first two are the start and
    /// the length of the span.
    head: Head,
    tail: u64,
    subject: Subject,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Subject {
    /// The further numbers are the halves of a [`Detail`], and the offset of the opener plus one.
    Note(&'static Note),
    /// The further numbers are the variant, the message's symbol and the start of the cause, each plus
    /// one, and the length of the cause.
    Message(&'static str),
}

/// What a [`Diagnostic`] knows beyond its kind and span. Only `opener` depends on where that lies.
#[derive(Clone, Copy)]
pub struct Finding {
    pub(crate) note: &'static Note,
    pub(crate) detail: Detail,
    /// What a callback or a conversion has said. Its range counts from the start of the span.
    pub(crate) message: Option<ValueError>,
    /// For `Unclosed`: where the match starts that pushed the innermost mode.
    pub(crate) opener: Option<usize>,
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
    /// The finding that adds nothing to the kind of error.
    pub const NONE: Self = Self::new(&Note::NONE, Detail::WHOLE);

    /// The finding with no message and no opener.
    #[inline(always)]
    pub const fn new(note: &'static Note, detail: Detail) -> Self {
        Self { note, detail, message: None, opener: None }
    }
}

impl Diagnostic {
    #[inline(always)]
    pub(crate) fn new(error: Error, Finding { note, detail, message, opener }: Finding) -> Self {
        let plus_one = |number: Option<u64>| number.map_or(0, |it| it + 1);
        let (subject, rest) = match message {
            None => {
                let opener = plus_one(opener.map(|it| it as u64));
                (Subject::Note(note), [detail.0 & 0xFFFF_FFFF, detail.0 >> 32, opener, 0])
            }
            Some(error) => {
                let (variant, cause) = (note.variant.map(|it| it as u64), error.range());
                let symbol = plus_one(error.symbol.map(u64::from));
                let rest = [plus_one(variant), symbol, cause.start as u64 + 1, cause.len() as u64];
                (Subject::Message(error.message), rest)
            }
        };
        Self::of_parts(error.kind(), error.span(), subject, rest)
    }

    #[inline(always)]
    fn of_parts(kind: ErrorKind, span: Span, subject: Subject, [a, b, c, d]: [u64; 4]) -> Self {
        let packed =
            pack([span.start as u64, span.end.wrapping_sub(span.start) as u64, a, b, c, d]);
        Self { head: Head::new(kind, packed as u64), tail: (packed >> 56) as u64, subject }
    }

    /// The span, and the further numbers.
    #[inline]
    fn parts(&self) -> (Span, [u64; 4]) {
        let [start, length, rest @ ..] =
            unpack(u128::from(self.tail) << 56 | u128::from(self.head.number()));
        (start as usize..start.wrapping_add(length) as usize, rest)
    }

    /// The same diagnostic for a text that has moved to `span`.
    #[inline]
    pub(crate) fn moved_to(self, span: Span) -> Self {
        let (kind, _, subject, rest) = self.without_opener();
        Self::of_parts(kind, span, subject, rest)
    }

    /// All that takes part in `==`. The opener does not, since an edit can move it and leave the rest.
    #[inline]
    fn without_opener(&self) -> (ErrorKind, Span, Subject, [u64; 4]) {
        let (span, mut rest) = self.parts();
        if let Subject::Note(_) = self.subject {
            rest[2] = 0;
        }
        (self.kind(), span, self.subject, rest)
    }

    /// Of a diagnostic that has a note.
    #[inline]
    fn detail(&self) -> Detail {
        let [low, high, ..] = self.parts().1;
        Detail(high << 32 | low)
    }

    /// What went wrong.
    #[inline]
    pub fn kind(&self) -> ErrorKind {
        self.head.kind
    }

    /// The input that the error covers. Lexing goes on after it.
    #[inline]
    pub fn span(&self) -> Span {
        self.parts().0
    }

    /// The span to underline.
    ///
    /// For a broken token that is the character at which its rules failed, which may lie
    /// after [`span`](Self::span), or an empty span where the text ran out. For a
    /// [`ValueError`] it is that error's range. For other errors it is the whole span.
    #[inline]
    pub fn cause(&self) -> Span {
        match (self.subject, self.parts()) {
            (Subject::Note(_), (span, _)) => self.detail().cause(span),
            (_, (span, [.., 0, _])) => span,
            (_, (span, [.., start, length])) => {
                let start = span.start.wrapping_add(start as usize - 1);
                start..start.wrapping_add(length as usize)
            }
        }
    }

    /// The index of the variant that had begun, if only one had. Variants count from 0.
    #[inline]
    pub fn variant(&self) -> Option<usize> {
        match self.subject {
            Subject::Note(note) => note.variant,
            Subject::Message(_) => (self.parts().1[0] as usize).checked_sub(1),
        }
    }

    /// The offset at which the innermost unfinished thing began. It takes no part in `==`.
    ///
    /// For [`Incomplete`](ErrorKind::Incomplete) that is the start of the span. For
    /// [`Unclosed`](ErrorKind::Unclosed) it is the start of the match that pushed the innermost mode,
    /// which is not known in `Tokens`, after a change of mode by hand, or more than 16 modes deep.
    ///
    /// ```
    /// #[derive(maxmunch::Lexer, Debug)]
    /// #[lexer(diagnostics, modes(Quoted))]
    /// enum Token {
    ///     #[token("'", push(Quoted), name = "string")]
    ///     #[token("'", mode(Quoted), pop())]
    ///     Quote,
    ///     #[regex("[^']+", mode(_))]
    ///     Text,
    /// }
    ///
    /// let error = Token::lexer("say 'hi").find_map(Result::err).unwrap();
    /// assert_eq!((error.span(), error.opener()), (7..7, Some(4)));
    /// assert_eq!(error.to_string(), "unfinished string: expected `'`");
    /// ```
    #[inline]
    pub fn opener(&self) -> Option<usize> {
        match self.kind() {
            ErrorKind::Incomplete => Some(self.span().start),
            ErrorKind::Unclosed => (self.parts().1[2] as usize).checked_sub(1),
            _ => None,
        }
    }

    /// Writes the part after the colon, if there is anything to say.
    #[inline]
    fn write_reason(
        &self,
        f: &mut Formatter<'_>,
        note: &Note,
        found: Option<&[u8]>,
    ) -> fmt::Result {
        let detail = self.detail();
        // The quickest way to the end is no cure for a wrong character in the middle of a token.
        let helps =
            note.is_complete || matches!(self.kind(), ErrorKind::Incomplete | ErrorKind::Unclosed);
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
#[inline]
pub fn sentence(kind: ErrorKind, finding: Finding) -> impl Display {
    Diagnostic::new(Error::new(kind, 0..0), finding)
}

impl Display for Diagnostic {
    #[inline]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let note = match self.subject {
            Subject::Note(note) => note,
            Subject::Message(message) => {
                let mut error = ValueError::new(message);
                error.symbol = (self.parts().1[1] as u32).checked_sub(1).and_then(char::from_u32);
                return error.fmt(f);
            }
        };
        let buffer = &mut [0; 4];
        let found = self.detail().symbol(buffer);
        match (self.kind(), found) {
            (kind, _) if !note.message.is_empty() && kind != ErrorKind::Rejected => {
                return f.write_str(note.message);
            }
            (ErrorKind::Unexpected, Some(found)) => {
                let is_named = found.is_ascii() && b"\n\r\t `".contains(&found[0]);
                let is_character = !is_named && core::str::from_utf8(found).is_ok();
                let noun = if is_character { "character " } else { "" };
                return write!(f, "unexpected {noun}{}", Quoted(found));
            }
            (ErrorKind::Unclosed, _) if *note == Note::NONE => return self.kind().fmt(f),
            (ErrorKind::Incomplete | ErrorKind::Unclosed, _) => {
                write!(f, "unfinished {}", note.name)?
            }
            (ErrorKind::Invalid | ErrorKind::Rejected, _) => write!(f, "invalid {}", note.name)?,
            (kind, _) => return write!(f, "{kind}"),
        }
        self.write_reason(f, note, found)
    }
}

impl PartialEq for Diagnostic {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.without_opener() == other.without_opener()
    }
}

impl Eq for Diagnostic {}

impl Hash for Diagnostic {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.without_opener().hash(state);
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
    #[inline]
    fn default() -> Self {
        Self::new(Error::new(ErrorKind::Rejected, 0..0), Finding::NONE)
    }
}

impl core::error::Error for Diagnostic {}
