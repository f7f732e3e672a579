//! The mistakes in a file, each with its place.

use std::fmt::{self, Display};
use std::ops::Range;

/// Why no code could be generated. It displays each [`Mistake`] on lines of its own.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    mistakes: Vec<Mistake>,
}

/// One thing that is wrong with a file. It displays as `line:column: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    message: String,
    place: Option<Place>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Place {
    span: Range<usize>,
    line: usize,
    column: usize,
}

impl Error {
    pub(super) fn new(text: &str, errors: Vec<syn::Error>) -> Self {
        let mistake = |error: syn::Error| {
            // The parser has no span for the end of the file.
            let is_at_end =
                error.span().byte_range() == (0..0) && error.to_string().contains("end of input");
            let end = text.trim_end().len();
            let span = if is_at_end { end..end } else { error.span().byte_range() };
            let before = &text[..span.start];
            let line = before.matches('\n').count() + 1;
            let column = before.chars().rev().take_while(|&it| it != '\n').count() + 1;
            Mistake { message: error.to_string(), place: Some(Place { span, line, column }) }
        };
        let mut mistakes: Vec<_> = errors.into_iter().flatten().map(mistake).collect();
        mistakes.sort_by_key(Mistake::location);
        Self { mistakes }
    }

    /// A mistake that has no place.
    pub(super) fn of_file(problem: impl Display, help: impl Display) -> Self {
        let message = format!("{problem}\nhelp: {help}");
        Self { mistakes: vec![Mistake { message, place: None }] }
    }

    /// The mistakes in the order of the file. There is at least one.
    pub fn mistakes(&self) -> &[Mistake] {
        &self.mistakes
    }
}

impl Mistake {
    /// What is wrong. Further lines may say what to write instead.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line and the column in characters, both from 1. `None` if it is about the whole file.
    pub fn location(&self) -> Option<(usize, usize)> {
        self.place.as_ref().map(|place| (place.line, place.column))
    }

    /// The bytes to underline, counted without a byte-order mark and with `\n` for each `\r\n`.
    pub fn span(&self) -> Option<Range<usize>> {
        self.place.as_ref().map(|place| place.span.clone())
    }
}

impl Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((line, column)) = self.location() {
            write!(f, "{line}:{column}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mistakes: Vec<String> = self.mistakes.iter().map(Mistake::to_string).collect();
        f.write_str(&mistakes.join("\n"))
    }
}

/// The same as `Display`, since this is what `unwrap` and `?` print in a build script.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
