//! Prints errors and warnings as the compiler does.

use std::fmt::Display;
use std::io::Write;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use maxmunch_codegen::__private::{File, warnings};

/// The command has failed, and has said why.
pub struct Failed;

/// A text that messages point into.
pub struct Source {
    /// Its path, or `<stdin>`.
    pub name: String,
    pub text: String,
}

impl Source {
    /// Prints a message with the line that holds `span`. Further lines of the message are advice.
    pub fn report(&self, level: Level, message: &str, span: Option<Range<usize>>) {
        let (problem, advice) = message.split_once("\nhelp: ").unwrap_or((message, ""));
        let (title, details) = problem.split_once('\n').unwrap_or((problem, ""));
        let group = Group::with_title(level.primary_title(title));
        let group = match span {
            Some(span) => {
                let snippet = Snippet::source(&self.text).path(&self.name);
                group.element(snippet.annotation(AnnotationKind::Primary.span(span)))
            }
            None => group.element(Origin::path(&self.name)),
        };
        let notes = [(Level::NOTE.no_name(), details), (Level::HELP, advice)];
        let notes = notes.into_iter().filter(|note| !note.1.is_empty());
        print(group.elements(notes.map(|(level, text)| level.message(text))));
    }

    /// Prints each mistake that the code generator found in this text.
    pub fn report_mistakes(&self, level: &Level, error: &maxmunch_codegen::Error) {
        for mistake in error.mistakes() {
            self.report(level.clone(), mistake.message(), mistake.span());
        }
    }

    /// Prints the warnings about the enum with this `name`, or about all. The file has no mistakes there.
    pub fn warn(&self, file: File, name: Option<&str>) {
        if let Some(warnings) = warnings(file, name) {
            self.report_mistakes(&Level::WARNING, &warnings);
        }
    }

    /// Prints those mistakes as errors.
    pub fn fail(&self, error: &maxmunch_codegen::Error) -> Failed {
        self.report_mistakes(&Level::ERROR, error);
        Failed
    }
}

/// Prints an error that has no place in a text.
pub fn fail(problem: impl Display, help: Option<&str>) -> Failed {
    let group = Group::with_title(Level::ERROR.primary_title(problem.to_string()));
    print(group.elements(help.map(|help| Level::HELP.message(help))));
    Failed
}

/// The stream keeps the colours only on a terminal. If it is closed, nobody is left to tell.
fn print(group: Group) {
    let _ = writeln!(anstream::stderr(), "{}\n", Renderer::styled().render(&[group]));
}
