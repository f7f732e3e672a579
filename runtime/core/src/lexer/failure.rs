//! Makes the items that are errors.

use super::modes::Modes;
use super::types::{Generated, Item, Lexer};
use crate::engine::NO_ACTION;
use crate::engine::diagnosis::Attempt;
use crate::engine::input::Input;
use crate::text::detail::Detail;
use crate::text::diagnostic::Finding;
use crate::text::error::ErrorKind;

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
        match const { (T::__GRAMMAR.has_diagnostics, T::__GRAMMAR.diagnosis) } {
            (true, Some(diagnosis)) => diagnosis.of_failure(self.place.start, self.attempt()),
            _ => Finding::NONE,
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

    /// The current match, for a diagnosis.
    #[inline(always)]
    fn attempt(&self) -> Attempt<'_> {
        Attempt {
            table: T::__table(),
            input: Input::new(self.source.as_ref(), self.place.frame),
            condition: self.start_condition(),
            span: self.match_start()..self.place.end,
        }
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
    let (mut kind, mut finding) = (ErrorKind::Invalid, Finding::NONE);
    if let Some(diagnosis) = const { T::__GRAMMAR.diagnosis } {
        let examination = diagnosis.of_invalid(action, selection, lexer.attempt());
        if examination.reached == lexer.source.as_ref().len() && lexer.place.is_partial() {
            // The next character may be the cause. If it cannot be decoded, that is the error to report.
            return Some(lexer.defer());
        }
        (kind, finding) = (examination.kind, examination.finding);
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
