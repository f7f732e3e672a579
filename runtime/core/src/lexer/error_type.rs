//! Makes the error type that a grammar has chosen, in place of the built-in one.

use super::can::Can;
use super::reads::READ_BEHIND;
use super::types::{Generated, Lexer};
use crate::text::diagnostic::{Diagnostic, Finding};
use crate::text::error::Error;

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

/// What the callback of `error(E, callback)` or of `invalid` returns.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the lexer's error type is `{E}`",
    label = "return `{E}`, or a type that converts into it"
)]
pub trait IntoError<E> {
    /// Converts the returned value by `Into`.
    fn convert(self) -> E;
}

#[diagnostic::do_not_recommend]
impl<E, R: Into<E>> IntoError<E> for R {
    #[inline]
    fn convert(self) -> E {
        self.into()
    }
}

/// An own error type that has no callback.
#[diagnostic::on_unimplemented(
    message = "the lexer cannot make a `{Self}`",
    label = "this type does not implement `Default`",
    note = "implement `Default`, or name a callback: `#[lexer(error({Self}, |lex| ..))]`"
)]
pub trait DefaultError {
    /// Makes the value by `Default`.
    fn make() -> Self;
}

#[diagnostic::do_not_recommend]
impl<E: Default> DefaultError for E {
    #[inline]
    fn make() -> Self {
        E::default()
    }
}

/// No type has this.
#[diagnostic::on_unimplemented(
    message = "a lexer makes a `Diagnostic` only with the option `diagnostics`",
    label = "write `diagnostics` in place of `error = ..`"
)]
pub trait MadeWithoutDiagnostics {}

impl Can<Error> {
    /// Keeps the built-in error.
    #[inline]
    pub fn make_error(self, error: Error) -> Error {
        error
    }
}

impl Can<Diagnostic> {
    /// Cannot be called, since the default of a diagnostic would stand for every error.
    pub fn make_error<E: MadeWithoutDiagnostics>(self, _error: E) -> Diagnostic {
        Diagnostic::default()
    }
}

/// The error type `E` is not built in.
pub trait CannotKeepError<E>: Sized {
    /// Makes its default.
    #[inline]
    fn make_error(self, _error: Error) -> E
    where
        E: DefaultError,
    {
        E::make()
    }
}

impl<E> CannotKeepError<E> for Can<E> {}
