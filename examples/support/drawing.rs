//! Draws a mistake in a source, with ariadne.

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};

/// The span to underline, and the sentence.
pub type Mistake = (maxmunch::Span, String);

pub fn draw(source: &str, (span, message): Mistake) -> String {
    let mut drawing = Vec::new();
    Report::build(ReportKind::Error, span.clone())
        .with_config(Config::new().with_index_type(IndexType::Byte).with_color(false))
        .with_message(message)
        .with_label(Label::new(span).with_message("here"))
        .finish()
        .write(Source::from(source), &mut drawing)
        .expect("writing to memory succeeds");
    String::from_utf8_lossy(&drawing).into_owned()
}
