//! Draws a mistake in a source, with annotate-snippets.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use maxmunch::{Diagnostic, Kind, LineIndex, Location, Span, SyntaxError};

/// The span to underline, and the sentence.
pub type Mistake = (Span, String);

pub fn lexical(error: &Diagnostic) -> Mistake {
    (error.cause(), error.to_string())
}

/// A lexical error is underlined at its cause, and any other at the token that was found.
pub fn mistake<K: Kind>(error: SyntaxError<K, Diagnostic>) -> Mistake {
    (error.lexical().map_or(error.span(), Diagnostic::cause), error.to_string())
}

pub fn draw(source: &str, mistake: Mistake) -> String {
    render(Snippet::source(source).path("input"), mistake)
}

/// Draws an error of a stream, which no longer has the whole line. `text` is the error's span, and
/// `start` its location.
pub fn draw_token(error: &Diagnostic, text: &str, start: Location) -> String {
    let [from, to] = [error.cause().start, error.cause().end]
        .map(|it| (it - error.span().start).min(text.len()));
    let within = LineIndex::new(text).location(from);
    let line = start.line + within.line - 1;
    let column = if within.line == 1 { start.column + within.column - 1 } else { within.column };
    let since =
        if line > start.line { format!(", in the token from {start}") } else { String::new() };
    let title = format!("{error} at {line}:{column}{since}");
    render(Snippet::source(text).line_start(start.line), (from..to, title))
}

fn render<'a>(
    snippet: Snippet<'a, annotate_snippets::Annotation<'a>>,
    (span, title): Mistake,
) -> String {
    let group = Group::with_title(Level::ERROR.no_name().primary_title(title));
    Renderer::plain()
        .render(&[group.element(snippet.annotation(AnnotationKind::Primary.span(span)))])
}
