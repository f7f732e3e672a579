//! Shows a diagnostic with a line under its cause. It needs only the error's own text, which is all
//! that a stream still has.

use maxmunch::{Diagnostic, LineIndex, Location};

/// So many characters are shown on each side of the cause.
const RADIUS: usize = 40;

/// The sentence with the location of its cause, and two lines that show that. `text` is the error's
/// span, and `start` its location.
pub fn underlined(error: &Diagnostic, text: &str, start: Location) -> String {
    let [from, to] = [error.cause().start, error.cause().end]
        .map(|it| (it - error.span().start).min(text.len()));
    let within = LineIndex::new(text).location(from);
    let line = start.line + within.line - 1;
    let column = if within.line == 1 { start.column + within.column - 1 } else { within.column };
    let since =
        if line > start.line { format!(", in the token from {start}") } else { String::new() };

    let is_in_line = |character: &char| !['\r', '\n'].contains(character);
    let mut shown: Vec<char> =
        text[..from].chars().rev().take_while(is_in_line).take(RADIUS).collect();
    shown.reverse();
    let indent = " ".repeat(shown.len());
    shown.extend(text[from..].chars().take_while(is_in_line).take(RADIUS));
    let carets = "^".repeat(text[from..to].chars().count().min(shown.len() - indent.len()).max(1));
    // A control character could steer the terminal.
    let shown: String =
        shown.into_iter().map(|it| if it.is_control() { ' ' } else { it }).collect();
    format!("{error} at {line}:{column}{since}\n    {shown}\n    {indent}{carets}")
}
