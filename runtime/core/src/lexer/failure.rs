//! Makes the items that are errors.

use super::modes::Modes;
use super::reads::READ_BEHIND;
use super::types::{Generated, Item, Lexer};
use crate::engine::NO_ACTION;
use crate::engine::diagnosis::Examination;
use crate::engine::input::Input;
use crate::text::detail::Detail;
use crate::text::diagnostic::{Diagnostic, Finding};
use crate::text::error::{Error, ErrorKind};

impl<'s, T: Generated<'s>> Lexer<'s, T> {
    /// Makes the current span an error of this kind, in the grammar's own type.
    #[inline(always)]
    pub(crate) fn fail(&mut self, kind: ErrorKind, finding: Finding) -> T::__Error {
        let error = self.place.fail(kind);
        T::__make_error(self, error, finding)
    }

    /// The finding for an error that is about the match of `action`.
    #[inline(always)]
    pub(crate) fn finding_for(action: u32, detail: Detail) -> Finding {
        match const { T::__GRAMMAR.diagnosis } {
            Some(diagnosis) => Finding::new(diagnosis.note_of(action), detail),
            None => Finding::NONE,
        }
    }

    /// The finding for a scan that no rule finished.
    #[inline(always)]
    pub(crate) fn finding_for_scan(&self) -> Finding {
        match const { T::__GRAMMAR.has_diagnostics }.then(|| self.examine(0)).flatten() {
            Some(it) if it.reached > self.place.start => it.finding,
            // No token had begun, even if the mode has only one.
            Some(it) => Finding { detail: it.finding.detail, ..Finding::NONE },
            None => Finding::NONE,
        }
    }

    /// The finding for an input that ends with modes on the stack.
    #[inline(always)]
    pub(crate) fn finding_for_end(&mut self) -> Finding {
        let Some(diagnosis) = (const { T::__GRAMMAR.diagnosis }) else { return Finding::NONE };
        let depth = self.modes.depth();
        let (action, opener) =
            self.modes.openers_mut().first().map_or((NO_ACTION, None), |it| it.get(depth));
        let note = &diagnosis.notes[T::__open_note(action, self.modes.number())];
        Finding { opener, ..Finding::new(note, Detail::RAN_OUT) }
    }

    /// Runs the valid rules of `selection` over the current match.
    #[inline(always)]
    fn examine(&self, selection: usize) -> Option<Examination> {
        let diagnosis = const { T::__GRAMMAR.diagnosis }?;
        let input = Input::new(self.source.as_ref(), self.place.frame);
        let span = self.match_start()..self.place.end;
        Some(diagnosis.examine((T::__table(), &input), (selection, self.start_condition()), span))
    }
}

/// Performs the `action` of a rule of `invalid`. `selection` has the rules of its variant, if it has one.
///
/// `callback` may give the user's own error. The change of mode takes effect. If it fails, that is
/// not reported, since a span is only ever one error.
#[inline]
pub fn invalid<'s, T: Generated<'s>>(
    lexer: &mut Lexer<'s, T>,
    (action, selection): (u32, Option<usize>),
    callback: impl FnOnce(&mut Lexer<'s, T>) -> Option<T::__Error>,
    change_mode: impl FnOnce(&mut T::__Modes) -> Result<(), ErrorKind>,
) -> Option<Item<'s, T>> {
    let (mut kind, mut finding) =
        (ErrorKind::Invalid, Lexer::<T>::finding_for(action, Detail::WHOLE));
    if let Some(Examination { finding: own, reached, can_go_on }) =
        selection.and_then(|it| lexer.examine(it))
    {
        if reached == lexer.source.as_ref().len() && lexer.place.is_partial() {
            // The next character may be the cause. If it cannot be decoded, that is the error to report.
            return Some(lexer.defer());
        }
        let says_more = finding.note.message.is_empty() && own.note.variant.is_some();
        finding = if says_more { own } else { Finding { detail: own.detail, ..finding } };
        kind = if can_go_on { ErrorKind::Incomplete } else { kind };
    }
    let end = lexer.place.end;
    lexer.place.fail(kind);
    let error = callback(lexer).unwrap_or_else(|| {
        // The cause counts from the end, which the callback may have moved.
        let detail = if lexer.place.end == end { finding.detail } else { Detail::WHOLE };
        lexer.fail(kind, Finding { detail, ..finding })
    });
    let _ = lexer.change_mode(action, change_mode);
    Some(Some(Err(error)))
}

/// Makes the error of `#[lexer(diagnostics)]`.
#[inline(always)]
pub fn diagnostic(error: Error, finding: Finding) -> Diagnostic {
    Diagnostic::new(error, finding)
}

/// An own error type beside `#[lexer(diagnostics)]`.
#[diagnostic::on_unimplemented(
    message = "the lexer cannot make a `{Self}` from a `Diagnostic`",
    label = "this type does not implement `From<maxmunch::Diagnostic>`",
    note = "implement that, or remove `error = ..` to get the `Diagnostic` itself"
)]
pub trait FromDiagnostic: Sized {
    /// Converts by `From`.
    fn convert(diagnostic: Diagnostic) -> Self;
}

#[diagnostic::do_not_recommend]
impl<E: From<Diagnostic>> FromDiagnostic for E {
    #[inline]
    fn convert(diagnostic: Diagnostic) -> Self {
        diagnostic.into()
    }
}

/// Makes a diagnostic for the user's conversion, whose result may hold the span.
#[inline]
pub fn diagnostic_to_convert<'s, T: Generated<'s>>(
    lexer: &Lexer<'s, T>,
    error: Error,
    finding: Finding,
) -> Diagnostic {
    lexer.record_reads(READ_BEHIND);
    Diagnostic::new(error, finding)
}
